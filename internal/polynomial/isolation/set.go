package isolation

import (
	"context"
	"math"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// maxDegree is the highest degree whose roots are all sought. One sweep of the
// search takes the square of the degree in steps.
const maxDegree = 20_000

// CheckDegree refuses a degree that is too high for Isolate.
func CheckDegree(degree int) error {
	if degree > maxDegree {
		return fault.Limit("degree %d is above the limit of %d on a polynomial whose roots are enclosed", degree, maxDegree)
	}
	return nil
}

// A Set holds the roots of a polynomial, each in a disc of its own. They are
// numbered from 0: the real roots in increasing order, and then the conjugate
// pairs from left to right, the upper root of each first. A Set is immutable.
type Set struct {
	whole zpoly.Poly
	f     zpoly.Poly // whole without its root at zero
	discs []disc     // of the real roots and the upper ones
	reals int
}

// All encloses the roots of the squarefree f in disjoint balls, in the order of a
// Set. Each radius is below 2^-prec of the root's modulus. The imaginary part of
// a real root is exactly zero.
func All(ctx context.Context, f zpoly.Poly, prec int) ([]ball.Complex, error) {
	s, err := Isolate(ctx, f)
	if err != nil {
		return nil, err
	}
	return s.Balls(ctx, prec)
}

// Isolate separates the roots of the squarefree f.
func Isolate(ctx context.Context, f zpoly.Poly) (*Set, error) {
	return isolate(ctx, f, true)
}

// IsolateNear is Isolate with a guess at all the roots, which saves the search if it
// is good.
func IsolateNear(ctx context.Context, f zpoly.Poly, guess []float64) (*Set, error) {
	if err := CheckDegree(f.Degree()); err != nil {
		return nil, err
	}
	nodes := make([]node, 0, len(guess))
	for _, x := range guess {
		if x != 0 && math.Abs(x) < math.MaxFloat64 {
			nodes = append(nodes, wideNode(newWide(x, 0, 0)))
		}
	}
	if len(nodes) > 0 && len(nodes) == f.Degree() {
		discs, reals, ok, err := prove(ctx, f, doubles(f), nodes)
		if err != nil {
			return nil, err
		}
		if ok {
			return &Set{whole: f, f: f, discs: discs, reals: reals}, nil
		}
	}
	return Isolate(ctx, f)
}

// isolate is Isolate for any f, but uses doubles alone unless it is to persist. It
// returns nil where they do not suffice. A Set proves that f is squarefree.
func isolate(ctx context.Context, f zpoly.Poly, persist bool) (*Set, error) {
	if len(f) == 0 {
		return nil, fault.Input("every number is a root of the zero polynomial")
	}
	if err := CheckDegree(f.Degree()); err != nil {
		return nil, err
	}
	s := &Set{whole: f, f: f}
	if f[0].Sign() == 0 {
		s.f = f[1:]
	}
	if s.f[0].Sign() == 0 {
		if persist {
			return nil, fault.Input("the polynomial has a repeated root at zero")
		}
		return nil, nil
	}
	if ok, err := s.search(ctx, persist); !ok {
		return nil, err
	}
	if f[0].Sign() == 0 {
		negative := 0
		for negative < s.reals && s.discs[negative].centre.approx.re < 0 {
			negative++
		}
		s.discs = slices.Insert(s.discs, negative, disc{})
		s.reals++
	}
	return s, nil
}

// search fills in the discs. It tries doubles, and then the secular equation if it
// is to persist.
func (s *Set) search(ctx context.Context, persist bool) (ok bool, err error) {
	c := doubles(s.f)
	if c == nil && !persist {
		return false, nil
	}
	points := start(logarithms(s.f))
	if c != nil {
		if err := aberth(ctx, c, points); err != nil {
			return false, err
		}
	}
	nodes := make([]node, len(points))
	for i, p := range points {
		nodes[i] = wideNode(p)
	}
	if c != nil {
		s.discs, s.reals, ok, err = prove(ctx, s.f, c, nodes)
		if ok || err != nil || !persist {
			return ok, err
		}
	}
	return s.persist(ctx, nodes)
}

// sharedBits exceeds the number of leading bits that two roots of the squarefree f can
// have in common, by Mahler's bound on their distance.
func sharedBits(f zpoly.Poly) int { return doubleBits + 2*len(f)*(f.Bits()+bits.Len(uint(len(f)))) }

// persist improves the nodes until they prove the roots.
func (s *Set) persist(ctx context.Context, nodes []node) (ok bool, err error) {
	// A settled node lies so near its root that its disc has room to spare.
	const spare = 1.0 / (64 * separation)
	n := len(nodes)
	search, tolerance := newSecular(s.f, nodes), wideOne.times(spare/float64(n))
	for range sharedBits(s.f) { // a round gains many bits
		unsettled, err := search.weigh(ctx, tolerance)
		if err != nil {
			return false, err
		}
		if len(unsettled) == 0 {
			s.discs, s.reals, ok, err = prove(ctx, s.f, nil, nodes)
			if ok || err != nil {
				return ok, err
			}
			tolerance = tolerance.times(spare)
		}
		if err := search.solve(ctx, unsettled); err != nil {
			return false, err
		}
		if err := search.enterClusters(ctx, unsettled); err != nil {
			return false, err
		}
	}
	return false, fault.Undecided("the roots of a polynomial of degree %d could not be told apart", n)
}

// Poly returns the polynomial.
func (s *Set) Poly() zpoly.Poly { return s.whole }

// Len returns the number of roots.
func (s *Set) Len() int { return 2*len(s.discs) - s.reals }

// Reals returns the number of real roots.
func (s *Set) Reals() int { return s.reals }

// disc returns the disc of root i, or of its conjugate for a lower root.
func (s *Set) disc(i int) (d disc, lower bool) {
	return s.discs[s.discIndex(i)], i >= s.reals && (i-s.reals)%2 == 1
}

func (s *Set) discIndex(i int) int { return min(i, (i+s.reals)/2) }

// Ball encloses root i and no other, with a radius below 2^-prec of its modulus.
func (s *Set) Ball(ctx context.Context, i, prec int) (ball.Complex, error) {
	d, lower := s.disc(i)
	if !d.radius.isZero() && d.accuracy() < prec {
		if err := reserve(ctx, prec, 1); err != nil {
			return ball.Complex{}, err
		}
		e := evaluator{f: s.f}
		refined, ok, err := e.newton(ctx, d, max(prec, d.accuracy())+ballLoss)
		if err != nil {
			return ball.Complex{}, err
		}
		// Newton's method may have run to another root. In the room there is only one.
		if !ok || !refined.centre.minus(&d.centre).abs().add(refined.radius.times(4)).smaller(d.room) {
			return ball.Complex{}, fault.Undecided("a root could not be refined to %d bits", prec)
		}
		d = refined
	}
	z := d.ball(i < s.reals)
	if lower {
		z = z.Conj()
	}
	return z, nil
}

// Balls returns the Ball of every root.
func (s *Set) Balls(ctx context.Context, prec int) ([]ball.Complex, error) {
	if err := reserve(ctx, prec, s.Len()); err != nil {
		return nil, err
	}
	balls := make([]ball.Complex, s.Len())
	pass := newMeter("refining roots", 0, len(balls), len(balls), prec)
	for i := range balls {
		if err := pass.tick(ctx, i); err != nil {
			return nil, err
		}
		if _, lower := s.disc(i); lower {
			balls[i] = balls[i-1].Conj()
			continue
		}
		var err error
		if balls[i], err = s.Ball(ctx, i, prec); err != nil {
			return nil, err
		}
	}
	return balls, ctx.Err()
}

// Modulus bounds the modulus of root i, at no cost. The upper bound may be
// infinite.
func (s *Set) Modulus(i int) (lo, hi float64) {
	const rounding = 0x1p-48 // covers the approximation of the centre and four operations
	const huge = 0x1p1000
	d, _ := s.disc(i)
	modulus := d.centre.approx.abs()
	radius := d.radius.times(roundingCover).add(modulus.times(rounding))
	lo, hi = real(modulus.sub(radius).complex()), real(modulus.add(radius).complex())
	if hi < 1/huge {
		return 0, 1 / huge
	}
	return math.Min(lo, huge), hi
}

// reserve checks that count roots of prec bits fit in memory, with the scratch
// space to refine one.
func reserve(ctx context.Context, prec, count int) error {
	const scratch = 64
	return fault.Reserve(ctx, float64(prec)/8*float64(2*count+scratch), "a root at this precision")
}

// ballLoss is the accuracy, in bits, that a disc may lose in becoming a ball.
const ballLoss = 4

// accuracy returns a number of bits to which the ball of d is right.
func (d disc) accuracy() int { return d.centre.approx.exponent() - d.radius.exponent() - ballLoss }

// ball returns a square, or an interval on the axis, of twice the radius of d: the
// root lies well inside it, which lets a refined ball lie inside too.
func (d disc) ball(onAxis bool) ball.Complex {
	p := d.centre.point()
	radius := ball.FromFloat64(2 * d.radius.re).Shift(int64(d.radius.exp))
	z := ball.Complex{Re: ball.FromDyadic(p.re, int64(p.exp)).AddError(radius)}
	if !onAxis {
		z.Im = ball.FromDyadic(p.im, int64(p.exp)).AddError(radius)
	}
	return z
}
