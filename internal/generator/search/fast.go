package search

import (
	"context"
	"math"

	"github.com/pisot/pisot/internal/arith/lattice"
	"github.com/pisot/pisot/job"
)

// The fast method raises the weight until a short vector is a Pisot generator, which
// happens long before the weight of the paper.
//
// It jumps, by a reduction at full precision, to a weight at which the basis is short
// enough for doubles, and goes on from there with a lattice.Gradual. Up to the onset, the
// weight at which a generator can first be expected, the steps are long and the reduction
// is weak. After it they are short, the reduction is strong, and short vectors are listed.
// Where doubles give out, it takes shorter steps, and at last jumps again. A reduced basis
// at the weight of the paper starts with a generator, so the weight never has to pass that,
// and the time is polynomial. All constants here only tune the search.
const (
	evenBits = 8 // length of the basis vectors, in bits, at which doubles take over

	// The largest coordinate of the best of the vectors that are tried is about peakFactor
	// times their root mean square.
	peakFactor = 1.7

	// The horizon is the weight up to which precision is kept. Plain LLL needs up to
	// k²/horizonDivisor bits beyond the onset.
	horizonDivisor = 128
	horizonBits    = 16

	// Bits in a round before the onset: in one window, in several, and at the least.
	longestStride, windowedStride, shortestStride = 24, 12, 3

	// inner keeps out 1 and other points with a conjugate on the circle.
	inner = 1 - 0x1p-30
	// leastImaginary keeps out the points that are real at a complex place.
	leastImaginary = 0x1p-30
)

// An effort tells how hard the fast method tries after the onset.
type effort struct {
	lattice.Strength
	step   float64 // bits fed in a round
	nodes  int     // of the search for a point of the box, in each round
	factor float64 // the first vector has about factor^k times the k-th root of the determinant
}

// usualEffort spends about as long after the onset as before it.
func usualEffort(k int) effort {
	const low, high = 110, 260
	e := effort{lattice.Strength{Deep: true, Tours: 2, Block: 36, Thoroughness: 0.1}, 1.5, 24 * k * k, 1.014}
	switch {
	case k <= low:
		e = effort{lattice.Strength{Deep: true, Tours: 1, Block: min(32, k/2), Thoroughness: 0.02}, max(1, float64(k)/50), 4*k*k + 200, 1.016}
	case k > high:
		e.step, e.nodes, e.factor = float64(k)/64, 4*k*k, 1.016
	case k > (low+high)/2:
		e.step, e.nodes = float64(k)/80, 8*k*k
	}
	return e
}

// harder returns an effort that takes two or three times as long.
func (e effort) harder() effort {
	e.Block, e.Tours, e.Thoroughness = e.Block+2, max(e.Tours, 2), max(e.Thoroughness, 0.1)
	e.step, e.nodes, e.factor = e.step*0.7, min(2*e.nodes, math.MaxInt32), max(1.01, e.factor-0.0007)
	return e
}

// Fast returns a small generator. With an error it returns one that it has seen, if any.
func (p *Problem) Fast(ctx context.Context) (*Result, error) {
	k := p.Places.Degree()
	if k == 1 {
		return p.rational(ctx)
	}
	if k == p.shape().Lead {
		return p.imaginaryQuadratic(ctx)
	}
	job.Report(ctx, job.Progress{Stage: "embedding the basis"})
	// The basis itself may hold a generator far below the onset, as x often is.
	best, err := p.tryFrame(ctx, p.start(), false)
	if err != nil {
		return nil, err
	}
	return p.climb(ctx, best, usualEffort(k))
}

// climb raises the weight until it finds a generator, or passes best, which may be nil.
// It returns the lesser of the two.
func (p *Problem) climb(ctx context.Context, best *Result, e effort) (*Result, error) {
	k, f, plain := p.Places.Degree(), p.start(), p.plain()
	bits := max(0, (int(plain.logVolume())-evenBits*k)/p.shape().Lead)
	stride := float64(longestStride)
	if k > lattice.WindowRows {
		stride = windowedStride
	}
	for float64(bits) < p.passing(best) {
		job.Report(ctx, job.Progress{Stage: "reducing the lattice", Best: shownBest(best)})
		var found *Result
		var err error
		if f, err = plain.reduce(ctx, f, powerOfTwo(bits), false); err != nil {
			return best, err
		}
		if bound := int(float64(bits) - p.magnification()); bound >= 0 {
			found, err = p.tryFrame(ctx, frame{bound: powerOfTwo(bound), coordinates: f.coordinates, fraction: f.fraction}, bits >= p.onset(e))
		}
		for stuck := true; found == nil && err == nil && stuck; {
			found, bits, stuck, err = p.feed(ctx, f, best, e, stride)
			if stuck = stuck && stride > shortestStride; stuck {
				stride /= 2
			}
		}
		if err != nil {
			return best, err
		} else if found != nil {
			return lesser(ctx, best, found)
		}
		bits += max(k, (p.onset(e)-bits)/2)
	}
	return best, nil
}

// passing returns the bits of the weight that stands for the bound best, which may be nil.
func (p *Problem) passing(best *Result) float64 {
	if best == nil {
		return math.Inf(1)
	}
	return best.Modulus.Log2() + p.magnification()
}

// onset returns the bits of the least weight at which a generator can be expected.
func (p *Problem) onset(e effort) int {
	k := float64(p.Places.Degree())
	// The box has the volume 2^k, so below volume/2^k it is most likely empty.
	volume := p.logVolume() + k*max(-1, k*math.Log2(e.factor)+math.Log2(peakFactor/math.Sqrt(k)))
	return int(volume/float64(p.shape().Lead) + p.magnification())
}

// feed raises the weight of f, a frame of the plain problem, in strides and then in steps.
// It returns a generator, or else the bits of the last weight and whether doubles gave out.
// It gives up where the bound passes best, which may be nil.
func (p *Problem) feed(ctx context.Context, f frame, best *Result, e effort, stride float64) (_ *Result, bits int, stuck bool, _ error) {
	k, first, onset := p.Places.Degree(), f.bound.BitLen()-1, p.onset(e)
	horizon := max(first, onset) + horizonBits + k + k*k/horizonDivisor
	g, err := p.plain().gradual(ctx, f, horizon-first)
	if g == nil {
		return nil, first, false, err
	}
	var point []int64
	var nodes int
	magnification, passed, shown := p.magnification(), p.passing(best), shownBest(best)
	visit := func(head *lattice.Head) bool {
		bits := first + g.Fed()
		job.Report(ctx, job.Progress{Stage: "raising the weight", Done: int64(bits), Total: int64(max(bits+1, onset+k)), Best: shown})
		point = head.Pick(p.shape(), magnification, nodes, func(v []float64) bool { return promising(v, p.shape()) })
		return point != nil || float64(bits) >= passed+1
	}
	for bits = first; bits < horizon && float64(bits) < passed+1 && !g.Stuck(); bits = first + g.Fed() {
		goal, pace := horizon, lattice.Pace{Step: e.step, Strength: e.Strength, Visit: visit}
		point, nodes = nil, e.nodes
		if bits < onset {
			goal, pace, nodes = onset, lattice.Pace{Step: stride, Visit: visit}, 2*k
		}
		if err := g.Feed(ctx, goal-bits, pace); err != nil {
			return nil, 0, false, err
		}
		if point == nil {
			continue
		}
		coordinates, err := g.Combination(ctx, point)
		if err != nil {
			return nil, 0, false, err
		}
		if found, err := p.try(ctx, coordinates); found != nil || err != nil {
			return found, 0, false, err
		}
	}
	return nil, bits, g.Stuck(), nil
}

// gradual prepares a frame for so many more bits. It returns nil if that is too skew.
func (p *Problem) gradual(ctx context.Context, f frame, bits int) (*lattice.Gradual, error) {
	rows, err := p.embed(ctx, f.coordinates, f.bound, f.fraction)
	if err != nil {
		return nil, err
	}
	// The way into the frame multiplies an error by the size of the values over that of the rows.
	weight := f.bound.BitLen() - 1
	fraction := weight + bits + 2*lattice.GuardBits + lattice.MaxBits(p.kept.values...) - p.kept.fraction
	units, err := p.units(ctx, fraction)
	if err != nil {
		return nil, err
	}
	return lattice.NewGradual(ctx, rows, f.fraction, f.coordinates, units, fraction-weight)
}

// tryFrame returns the generator that pick sees in a frame, or nil.
func (p *Problem) tryFrame(ctx context.Context, f frame, sums bool) (*Result, error) {
	points, err := p.points(ctx, f)
	if err != nil {
		return nil, err
	}
	if x := pick(points, p.shape(), sums); x != nil {
		return p.try(ctx, f.combine(integers(x)))
	}
	return nil, nil
}

// pick looks among the rows, and if asked their sums and differences in pairs, for
// points whose other places are all small. It returns the coefficients of the one
// that is least at the chosen place, or nil.
func pick(rows [][]float64, shape lattice.Shape, sums bool) []int64 {
	var best []int64
	least, v := math.Inf(1), make([]float64, len(rows))
	consider := func(i, j int, sign int64) {
		a, b := rows[i], rows[j]
		for c := range v {
			// No coordinate of a point in the box is above √2, and most sums fail early.
			if v[c] = a[c] + float64(sign)*b[c]; c >= shape.Lead && math.Abs(v[c]) > math.Sqrt2 {
				return
			}
		}
		if (best == nil || shape.Size(v) < least) && promising(v, shape) {
			best, least = make([]int64, len(rows)), shape.Size(v)
			best[j] = sign
			best[i] = 1
		}
	}
	for i := range rows {
		consider(i, i, 0)
		for j := 0; sums && j < i; j++ {
			consider(i, j, 1)
			consider(i, j, -1)
		}
	}
	return best
}

// promising reports whether v looks like a generator.
func promising(v []float64, shape lattice.Shape) bool {
	return shape.Within(v, inner) && (shape.Lead == 1 || math.Abs(v[1]) > leastImaginary)
}
