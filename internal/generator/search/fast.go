package search

import (
	"context"
	"math"

	"github.com/pisot/pisot/internal/arith/lattice"
	"github.com/pisot/pisot/job"
)

// The fast method raises the bound until a short vector is a Pisot generator,
// which happens long before the weight of the paper.
//
// It jumps, by a reduction at full precision, to a bound at which the basis is
// short enough for doubles, and goes on from there with a lattice.Gradual. Up to
// the onset, where a generator can first be expected, the steps are long and the
// reduction is weak. After it they are short, the reduction is deep, and sums of
// basis vectors are tried. Where doubles or the precision give out, it jumps again.
// A reduced basis at the weight of the paper starts with a generator, so the
// bound never has to pass that, and the time is polynomial.
const (
	evenBits = 8 // length of the basis vectors, in bits, at which doubles take over

	// A deeply reduced basis of dimension k has vectors of about deepFactor^k times
	// the k-th root of the determinant, and among the sums that are tried, the
	// largest coordinate is at best peakFactor times their root mean square.
	deepFactor = 1.015
	peakFactor = 1.7

	// Plain LLL needs up to k²/horizonDivisor bits beyond the onset.
	horizonDivisor = 128
	horizonBits    = 16

	stepsPerDoubling = 16 // fine steps in which the vectors shrink by half

	// inner keeps out 1 and other points with a conjugate on the circle.
	inner = 1 - 0x1p-30
	// leastImaginary keeps out the points that are real at a complex place.
	leastImaginary = 0x1p-30
)

// Fast returns a small generator. With an error it returns one that it has seen, if any.
func (p *Problem) Fast(ctx context.Context) (*Result, error) {
	k := p.Places.Degree()
	if k == 1 {
		return p.rational(ctx)
	}
	if k == p.shape().Lead {
		return p.imaginaryQuadratic(ctx)
	}
	// The values must reach past the generator, or they are computed twice.
	if err := lattice.Reserve(ctx, k, 2*k, 2*float64(p.horizon(0))); err != nil {
		return nil, err
	}
	if err := p.evaluate(ctx, p.horizon(0)+lattice.GuardBits+p.epsilonBits()); err != nil {
		return nil, err
	}
	// The basis itself may hold a generator far below the onset, as x often is.
	f := p.start()
	best, err := p.tryFrame(ctx, f, false)
	for bits := max(0, (int(p.logVolume())-evenBits*k)/p.shape().Lead); err == nil; {
		if best != nil && float64(bits) >= best.Modulus.Log2() {
			return best, nil
		}
		job.Report(ctx, job.Progress{Stage: "reducing the lattice"})
		if f, err = p.reduce(ctx, f, powerOfTwo(bits), false); err != nil {
			break
		}
		var found *Result
		if found, err = p.tryFrame(ctx, f, bits >= p.onset()); found == nil && err == nil {
			found, bits, err = p.feed(ctx, f, best)
		}
		if found != nil {
			return lesser(ctx, best, found)
		}
		bits += max(k, (p.onset()-bits)/2)
	}
	return best, err
}

// onset returns the bits of the least bound at which a generator can be expected.
func (p *Problem) onset() int {
	k := float64(p.Places.Degree())
	// The box has the volume 2^k, so below volume/2^k it is most likely empty.
	return int(p.logVolume()+k*max(-1, k*math.Log2(deepFactor)+math.Log2(peakFactor/math.Sqrt(k)))) / p.shape().Lead
}

// horizon returns the bits of a bound by which a generator is all but certain,
// for a search that has come to the given bits.
func (p *Problem) horizon(bits int) int {
	k := p.Places.Degree()
	return max(bits, p.onset()) + horizonBits + k + k*k/horizonDivisor
}

// feed raises the bound of f step by step. It returns a generator, or else the bits
// of the last bound. It gives up where the bound passes best, which may be nil.
func (p *Problem) feed(ctx context.Context, f frame, best *Result) (*Result, int, error) {
	bits, onset := f.bound.BitLen()-1, p.onset()
	fraction := p.horizon(bits) - bits + lattice.GuardBits
	rows, err := p.embed(ctx, f.coordinates, f.bound, fraction)
	if err != nil {
		return nil, 0, err
	}
	g := lattice.NewGradual(rows, fraction, p.shape().Lead)
	for best == nil || float64(bits) < best.Modulus.Log2() {
		job.Report(ctx, job.Progress{Stage: "raising the weight", Done: int64(bits), Total: int64(max(bits+1, onset))})
		deep, step := bits >= onset, onset-bits
		if deep {
			step = max(1, len(rows)/stepsPerDoubling)
		}
		fed, err := g.Shrink(ctx, step, deep)
		if fed == 0 {
			return nil, bits, err
		}
		bits += fed
		if x := pick(g.Rows(), p.shape(), deep); x != nil {
			if found, err := p.try(ctx, f.combine(g.Combination(x))); found != nil || err != nil {
				return found, bits, err
			}
		}
	}
	return nil, bits, nil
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
