// Package mahler computes the Mahler measure of an integer polynomial: its leading
// coefficient times all its roots outside the unit circle, in absolute value.
//
// Cyclotomic factors are divided out (cyclotomic.go), the roots of the rest are
// isolated, and an exact count tells how many lie outside. Their product is
// enclosed in pairs of doubles at first (modulus.go), and in balls where that is
// too coarse. Enclosures decide digits only of an irrational number, so the
// rational cases are recognised exactly (digits.go). minimal.go finds the minimal
// polynomial of a measure, and sieve.go rejects large measures without any root.
package mahler

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A Measure is the Mahler measure of a polynomial. It is immutable.
type Measure struct {
	Poly       zpoly.Poly
	Cyclotomic []Cyclotomic // by increasing order
	Outside    int          // roots outside the circle, with multiplicity
	Integer    *big.Int     // the measure if it is rational, and else nil

	// Poly is rest(x^stride) times cyclotomic factors and a power of x, none of
	// which changes the measure.
	rest     zpoly.Poly
	stride   int
	parts    []part // the squarefree factors of rest
	onCircle bool   // whether Poly has a root on the circle
	first    ball.Real
}

// A part is a squarefree factor, with its roots outside the circle.
type part struct {
	roots        *isolation.Set
	multiplicity int
	outside      []root
}

// A root stands for itself and, unless it is real, for its complex conjugate.
type root struct {
	index int       // in the set
	norm  ball.Real // a first enclosure of its squared modulus
}

var one = ball.FromInt64(1)

// Of returns the measure of f.
func Of(ctx context.Context, f zpoly.Poly) (*Measure, error) {
	if len(f) == 0 {
		return nil, fault.Input("the zero polynomial has no Mahler measure")
	}
	if err := isolation.CheckDegree(f.Degree() - f.Valuation()); err != nil {
		return nil, err
	}
	cyclotomic, rest, err := RemoveCyclotomic(ctx, f.Shift(-f.Valuation()))
	if err != nil {
		return nil, err
	}
	m := &Measure{Poly: f, Cyclotomic: cyclotomic, onCircle: len(cyclotomic) > 0}
	m.rest, m.stride = rest.Deflate()
	if err := isolation.CheckDegree(m.rest.Degree()); err != nil {
		return nil, err
	}
	factors, err := zpoly.SquareFree(ctx, m.rest)
	if err != nil {
		return nil, err
	}
	for _, g := range factors {
		if err := m.addPart(ctx, g); err != nil {
			return nil, err
		}
	}
	if m.first, err = m.Enclose(ctx, 0); err != nil {
		return nil, err
	}
	m.Integer, err = m.integer(ctx)
	return m, err
}

// addPart finds the roots of g that lie outside the circle. Where a disc touches
// the circle they are counted exactly, and discs shrink until so many are clear of it.
func (m *Measure) addPart(ctx context.Context, g zpoly.Factor) error {
	set, err := isolation.Isolate(ctx, g.Poly)
	if err != nil {
		return err
	}
	p, found := part{roots: set, multiplicity: g.Multiplicity}, 0
	coefficients := exactDoubles(g.Poly)
	var touching []int
	for _, i := range p.distinct() {
		switch lo, hi := set.Modulus(i); {
		case lo > 1:
			p.outside = append(p.outside, root{i, quickNorm(coefficients, set, i)})
			found += p.weight(i)
		case hi >= 1:
			touching = append(touching, i)
		}
	}
	counts := duffin.Counts{Outside: found}
	if len(touching) > 0 {
		if counts, err = duffin.Count(ctx, g.Poly); err != nil {
			return err
		}
	}
	if found < counts.Outside {
		err = realalgebraic.Climb(ctx, 2*firstBits, func(prec int) (bool, error) {
			var still []int
			for _, i := range touching {
				norm, err := p.norm(ctx, root{i, ball.Whole()}, prec)
				if err != nil {
					return false, err
				}
				if one.Less(norm) {
					p.outside = append(p.outside, root{i, norm})
					found += p.weight(i)
				} else if !norm.Less(one) {
					still = append(still, i)
				}
			}
			touching = still
			return found == counts.Outside, nil
		})
	}
	m.parts = append(m.parts, p)
	m.Outside += found * g.Multiplicity * m.stride
	m.onCircle = m.onCircle || counts.On > 0
	return err
}

// distinct lists the real roots, and the upper one of each conjugate pair.
func (p part) distinct() []int {
	indices := make([]int, 0, p.roots.Len())
	for i := 0; i < p.roots.Len(); i += p.weight(i) {
		indices = append(indices, i)
	}
	return indices
}

// weight is the number of roots that root i stands for.
func (p part) weight(i int) int {
	if i < p.roots.Reals() {
		return 1
	}
	return 2
}

// firstBits is the accuracy that is asked of a first enclosure where doubles fail,
// and about what they give.
const firstBits = 90

// norm encloses the squared modulus of r to about prec bits, or as it comes for prec = 0.
func (p part) norm(ctx context.Context, r root, prec int) (ball.Real, error) {
	if r.norm.Finite() && r.norm.Accuracy() >= prec {
		return r.norm, nil
	}
	prec = max(prec, firstBits)
	z, err := p.roots.Ball(ctx, r.index, prec)
	return z.Norm(prec + guardBits), err
}

// guardBits keeps the rounding of a product of up to a million factors below its accuracy.
const guardBits = 24

// Enclose returns a ball about the measure that shrinks to it as prec grows. For
// prec = 0 it is the first enclosure, which costs nothing more.
func (m *Measure) Enclose(ctx context.Context, prec int) (ball.Real, error) {
	switch {
	case m.Integer != nil:
		return ball.FromInt(m.Integer), nil
	case !m.first.IsZero() && (prec == 0 || m.first.Accuracy() >= prec):
		return m.first, nil
	}
	work := max(prec, firstBits) + guardBits
	square := one
	for _, p := range m.parts {
		product := one
		for _, r := range p.outside {
			norm, err := p.norm(ctx, r, prec)
			if err != nil {
				return ball.Real{}, err
			}
			for range p.weight(r.index) {
				product = product.Mul(norm, work)
			}
		}
		square = square.Mul(product.Pow(uint64(p.multiplicity), work), work)
	}
	return square.Sqrt(work).Mul(ball.FromInt(m.rest.Lead()).Abs(), work), nil
}

// integer returns the measure if it is rational. It is an algebraic integer, so it
// is an integer then, and every automorphism fixes it. But no other set of equally
// many roots has so large a product as those outside the circle. So automorphisms
// permute these, and each irreducible factor has all its roots outside or none.
func (m *Measure) integer(ctx context.Context) (*big.Int, error) {
	measure := new(big.Int).Abs(m.rest.Lead())
	if m.Outside == 0 {
		return measure, nil
	}
	if _, noInteger := m.first.Floor(); noInteger && !m.first.Contains(ball.FromInt(m.first.Nearest())) {
		return nil, nil
	}
	measure = m.rest.Content()
	for _, p := range m.parts {
		factors, err := factor.Polynomial(ctx, p.roots.Poly())
		if err != nil {
			return nil, err
		}
		for _, g := range factors {
			counts, err := duffin.Count(ctx, g.Poly)
			if err != nil {
				return nil, err
			}
			share := integerShare(g.Poly, counts.Outside)
			if share == nil {
				return nil, nil
			}
			bigint.Mul(measure, measure, bigint.Pow(new(big.Int), share, uint64(p.multiplicity)))
		}
	}
	return measure, nil
}

// integerShare returns the measure of the irreducible g, with so many roots outside
// the circle, if that is an integer.
func integerShare(g zpoly.Poly, outside int) *big.Int {
	if ends := []int{0, g.Degree()}; slices.Contains(ends, outside) {
		return new(big.Int).Abs(g[g.Degree()-outside])
	}
	return nil
}
