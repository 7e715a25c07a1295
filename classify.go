package pisot

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/certificate"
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
	verdict      certificate.Verdict
	f            zpoly.Poly
	given        zpoly.Poly // set only where a reducible polynomial was given
	counts       duffin.Counts
	number       realalgebraic.Root
	conjugates   conjugates
	complexPisot bool
}

// Kind returns the kind of the number.
func (c Classification) Kind() Kind {
	switch c.verdict {
	case certificate.Pisot:
		return Pisot
	case certificate.Salem:
		return Salem
	case certificate.Perron:
		return Perron
	}
	return Other
}

// Reason says in one line why the number is of that kind.
func (c Classification) Reason() string {
	const aboveOne = "an algebraic integer above 1"
	switch c.verdict {
	case certificate.NotInteger:
		return "not an algebraic integer: the minimal polynomial is not monic"
	case certificate.NotAboveOne:
		return "not greater than 1"
	case certificate.SameModulus:
		_, k := c.f.Deflate()
		return fmt.Sprintf("another conjugate has the same modulus: the minimal polynomial is one in x^%d", k)
	case certificate.LargerConjugate:
		return "another conjugate has a larger modulus"
	case certificate.Perron:
		return fmt.Sprintf("%s that exceeds its other conjugates in modulus, with %d of them outside the unit circle",
			aboveOne, c.counts.Outside-1)
	case certificate.Salem:
		return fmt.Sprintf("%s with %d conjugates on the unit circle and no other outside it", aboveOne, c.counts.On)
	case certificate.Pisot:
		if c.f.Degree() == 1 {
			return "an integer above 1"
		}
		return aboveOne + " whose other conjugates all lie inside the unit circle"
	}
	if c.f == nil {
		return ""
	}
	return "the polynomial has no real root"
}

// ComplexPisot reports whether Polynomial is the minimal polynomial of a complex Pisot
// number: it is monic and irreducible, has one pair of non-real roots outside the unit
// circle, and has all its other roots inside.
func (c Classification) ComplexPisot() bool { return c.complexPisot }

// Number returns the number. It reports false for a polynomial with no real root.
func (c Classification) Number() (algebraic.Number, bool) {
	return realalgebraic.As[algebraic.Number](c.number), c.verdict != certificate.NoRealRoot
}

// Polynomial returns the minimal polynomial of the number or, where there is no
// number, the primitive part of the polynomial that was given.
func (c Classification) Polynomial() poly.Poly { return poly.New(c.f...) }

// Reducible reports whether a polynomial was given that is reducible.
func (c Classification) Reducible() bool { return c.given != nil }

// Unit reports whether the roots of Polynomial are algebraic units.
func (c Classification) Unit() bool { return c.f.IsMonic() && c.f[0].BitLen() == 1 }

// Counts places the roots of Polynomial against the unit circle.
func (c Classification) Counts() poly.Counts { return poly.Counts(c.counts) }

// ConjugateBound returns the least decimal of so many significant digits that none of
// the other roots of Polynomial exceeds in modulus. It is "0" where there are none. For
// a Pisot number it has as many more digits as it takes to stay below 1.
func (c Classification) ConjugateBound(ctx context.Context, digits int) (string, error) {
	if _, err := realalgebraic.Precision(ctx, digits); err != nil {
		return "", err
	}
	if c.counts.On > 1 && (c.counts.Outside == 0 || c.counts.Outside == 1 && c.conjugates.ownIsOutside()) {
		return "1", nil
	}
	text, err := c.conjugates.bound(ctx, digits)
	if text == "1" && c.verdict == certificate.Pisot {
		return c.conjugates.boundBelowOne(ctx)
	}
	return text, err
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
	c := Classification{f: g, conjugates: conjugates{sets, -1}}
	if own == nil {
		c.counts, err = duffin.Count(ctx, g)
	} else {
		c, err = classify(ctx, largest, own)
	}
	if err != nil {
		return Classification{}, err
	}
	if sets[0].Len() < g.Degree() {
		c.given = g
	} else if own == nil {
		c.complexPisot = c.hasTwoOutside()
	}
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
	c = Classification{f: number.Poly(), number: number, conjugates: conjugates{[]*isolation.Set{set}, index}}
	if c.counts, err = countRoots(ctx, set); err != nil {
		return Classification{}, err
	}
	if c.verdict, err = c.decide(ctx); err != nil {
		return Classification{}, err
	}
	if c.hasTwoOutside() {
		if c.complexPisot, err = realRootsInside(ctx, set); err != nil {
			return Classification{}, err
		}
	}
	return c, nil
}

// hasTwoOutside reports whether the roots are algebraic integers, of which two lie
// outside the unit circle and the others inside.
func (c Classification) hasTwoOutside() bool {
	return c.counts.Outside == 2 && c.counts.On == 0 && c.f.IsMonic()
}

// realRootsInside reports whether the real roots lie inside the unit circle. There must
// be some, and none on it.
func realRootsInside(ctx context.Context, set *isolation.Set) (bool, error) {
	for _, end := range []int{0, set.Reals() - 1} {
		if order, err := compareModulus(ctx, set, end, big.NewRat(1, 1)); order > 0 || err != nil {
			return false, err
		}
	}
	return true, nil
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

func (c Classification) decide(ctx context.Context) (certificate.Verdict, error) {
	if !c.f.IsMonic() {
		return certificate.NotInteger, nil
	}
	order, err := realalgebraic.Compare(ctx, c.number, realalgebraic.Fraction(big.NewInt(1), big.NewInt(1)))
	switch {
	case order <= 0:
		return certificate.NotAboveOne, err
	case c.counts.Outside == 1 && c.counts.On == 0:
		return certificate.Pisot, nil
	case c.counts.Outside == 1:
		return certificate.Salem, nil
	}
	// An irreducible f has another root of the same modulus as a positive root of the
	// largest modulus only if f(x) = g(x^k) for some k > 1 (Boyd, 1994). Without such a
	// k the moduli differ, and enclosures tell them apart.
	if _, k := c.f.Deflate(); k > 1 {
		return certificate.SameModulus, nil
	}
	if dominant, err := c.conjugates.allBelow(ctx, c.number); !dominant {
		return certificate.LargerConjugate, err
	}
	return certificate.Perron, nil
}
