package pisot

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/poly"
)

// Kind is the class of a number. All kinds but Other are algebraic integers above 1.
type Kind int

// The kinds. Pisot and Salem numbers are Perron numbers too; a number has the last
// of these kinds that applies.
const (
	// Other is any number of none of the kinds below.
	Other Kind = iota
	// Perron has its other conjugates smaller than itself in modulus.
	Perron
	// Salem has no other conjugate outside the unit circle, and some on it.
	Salem
	// Pisot has all its other conjugates inside the unit circle.
	Pisot
)

// String returns the name of the kind, in lower case.
func (k Kind) String() string {
	switch k {
	case Perron:
		return "perron"
	case Salem:
		return "salem"
	case Pisot:
		return "pisot"
	}
	return "other"
}

// Classification is the proved kind of a number, with the facts that decide it. It
// is immutable. The zero value describes no number.
type Classification struct {
	kind       Kind
	reason     string
	f          zpoly.Poly
	counts     duffin.Counts
	number     realalgebraic.Root
	real       bool
	reducible  bool
	conjugates conjugates
}

// Kind returns the kind of the number.
func (c Classification) Kind() Kind { return c.kind }

// Reason says in one line why the number is of that kind.
func (c Classification) Reason() string { return c.reason }

// Number returns the number. It reports false for a polynomial with no real root.
func (c Classification) Number() (algebraic.Number, bool) {
	return realalgebraic.As[algebraic.Number](c.number), c.real
}

// Polynomial returns the minimal polynomial of the number or, where there is no
// number, the primitive part of the polynomial that was given.
func (c Classification) Polynomial() poly.Poly { return poly.New(c.f...) }

// Reducible reports whether a polynomial was given that is reducible.
func (c Classification) Reducible() bool { return c.reducible }

// Unit reports whether the roots of Polynomial are algebraic units.
func (c Classification) Unit() bool { return c.f.IsMonic() && c.f[0].BitLen() == 1 }

// Counts places the roots of Polynomial against the unit circle.
func (c Classification) Counts() poly.Counts { return poly.Counts(c.counts) }

// ConjugateBound returns the greatest modulus of the other roots of Polynomial,
// rounded up to so many significant digits. It is "0" where there are none. For a
// Pisot number it has as many more digits as it takes to stay below 1.
func (c Classification) ConjugateBound(ctx context.Context, digits int) (string, error) {
	prec, err := realalgebraic.Precision(ctx, digits)
	if err != nil {
		return "", err
	}
	if c.counts.On > 1 && (c.counts.Outside == 0 || c.counts.Outside == 1 && c.conjugates.ownIsOutside()) {
		return "1", nil
	}
	modulus, err := c.conjugates.largest(ctx, prec)
	if err != nil {
		return "", err
	}
	text := modulus.UpperDecimal(digits)
	if c.kind == Pisot && (text == "1" || !modulus.Less(ball.FromInt64(1))) {
		return c.ConjugateBound(ctx, 2*digits)
	}
	return text, nil
}

// Classify decides whether x is a Pisot, Salem or Perron number.
func Classify(ctx context.Context, x algebraic.Number) (Classification, error) {
	number := realalgebraic.Of(x)
	set, err := number.Isolate(ctx)
	if err != nil {
		return Classification{}, err
	}
	return classify(ctx, number, set)
}

// ClassifyPolynomial classifies the largest real root of f, which may be reducible.
// With no real root the kind is Other.
func ClassifyPolynomial(ctx context.Context, f poly.Poly) (Classification, error) {
	if f.Degree() < 1 {
		return Classification{}, fault.Input("the polynomial is constant, so it defines no number")
	}
	g := zpoly.Poly(f.Coefficients()).Primitive()
	sets, err := rootsByFactor(ctx, g)
	if err != nil {
		return Classification{}, err
	}
	var largest realalgebraic.Root
	var own *isolation.Set
	for _, set := range sets {
		if set.Reals() == 0 {
			continue
		}
		candidate, order := realalgebraic.Largest(set), 1
		if own != nil {
			if order, err = realalgebraic.Compare(ctx, candidate, largest); err != nil {
				return Classification{}, err
			}
		}
		if order > 0 {
			largest, own = candidate, set
		}
	}
	c := Classification{f: g, reason: "the polynomial has no real root", conjugates: conjugates{sets, -1}}
	if own == nil {
		c.counts, err = duffin.Count(ctx, g)
	} else {
		c, err = classify(ctx, largest, own)
	}
	if err != nil {
		return Classification{}, err
	}
	c.reducible = sets[0].Len() < g.Degree()
	return c, nil
}

// rootsByFactor returns the roots of each distinct irreducible factor of the
// primitive f.
func rootsByFactor(ctx context.Context, f zpoly.Poly) ([]*isolation.Set, error) {
	if sets, err := isolation.QuickFactors(ctx, f); sets != nil || err != nil {
		return sets, err
	}
	if err := isolation.CheckDegree(f.Degree()); err != nil {
		return nil, err
	}
	factors, err := factor.Polynomial(ctx, f)
	if err != nil {
		return nil, err
	}
	sets := make([]*isolation.Set, len(factors))
	for i, g := range factors {
		if sets[i], err = isolation.Isolate(ctx, g.Poly); err != nil {
			return nil, err
		}
	}
	return sets, nil
}

// classify classifies a number, given the roots of its minimal polynomial.
func classify(ctx context.Context, number realalgebraic.Root, set *isolation.Set) (c Classification, err error) {
	index, _ := number.Place()
	c = Classification{f: number.Poly(), number: number, real: true, conjugates: conjugates{[]*isolation.Set{set}, index}}
	if c.counts, err = countRoots(ctx, set); err != nil {
		return Classification{}, err
	}
	if c.kind, c.reason, err = c.decide(ctx); err != nil {
		return Classification{}, err
	}
	return c, nil
}

// countRoots places the roots by their discs, unless one of those touches the circle.
func countRoots(ctx context.Context, set *isolation.Set) (counts duffin.Counts, err error) {
	for i := range set.Len() {
		switch lo, hi := set.Modulus(i); {
		case hi < 1:
			counts.Inside++
		case lo > 1:
			counts.Outside++
		default:
			return duffin.Count(ctx, set.Poly())
		}
	}
	return counts, nil
}

func (c Classification) decide(ctx context.Context) (Kind, string, error) {
	const aboveOne = "an algebraic integer above 1"
	if !c.f.IsMonic() {
		return Other, "not an algebraic integer: the minimal polynomial is not monic", nil
	}
	if order, err := realalgebraic.Compare(ctx, c.number, realalgebraic.Fraction(big.NewInt(1), big.NewInt(1))); order <= 0 {
		return Other, "not greater than 1", err
	}
	switch {
	case c.f.Degree() == 1:
		return Pisot, "an integer above 1", nil
	case c.counts.Outside == 1 && c.counts.On == 0:
		return Pisot, aboveOne + " whose other conjugates all lie inside the unit circle", nil
	case c.counts.Outside == 1:
		return Salem, fmt.Sprintf("%s with %d conjugates on the unit circle and no other outside it", aboveOne, c.counts.On), nil
	}
	// An irreducible f has another root of the same modulus as a positive root of the
	// largest modulus only if f(x) = g(x^k) for some k > 1 (Boyd, 1994). Without such a
	// k the moduli differ, and enclosures tell them apart.
	if _, k := c.f.Deflate(); k > 1 {
		return Other, fmt.Sprintf("another conjugate has the same modulus: the minimal polynomial is one in x^%d", k), nil
	}
	if dominant, err := c.conjugates.allBelow(ctx, c.number); !dominant {
		return Other, "another conjugate has a larger modulus", err
	}
	return Perron, fmt.Sprintf("%s that exceeds its other conjugates in modulus, with %d of them outside the unit circle",
		aboveOne, c.counts.Outside-1), nil
}
