// Package poly provides polynomials with integer coefficients, their factors,
// and exact counts of their roots inside, on and outside the unit circle.
//
// Build a [Poly] with [New] or [FromInt64], or read one with package notation.
// [Poly.CountRoots] answers for every polynomial but zero, however near the
// circle its roots lie, and [Poly.Explain] gives a proof to follow by hand. For
// another radius, count the roots of [Poly.Dilate]. [Poly.Roots] gives their
// values. A [Gaussian] has the same methods for complex coefficients.
// [Poly.Factor] factors over the integers. In JSON a polynomial is the string
// that it prints.
//
// Errors, limits and progress are described in package job.
package poly

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Poly is an immutable polynomial in x with integer coefficients. The zero
// value is the zero polynomial.
type Poly struct {
	// The coefficients lie in words if all of them fit, and else in large. The
	// last one is not zero.
	words []int64
	large zpoly.Poly
}

// New returns the polynomial with these coefficients, lowest degree first.
// A nil coefficient is zero.
func New(coefficients ...*big.Int) Poly { return wrap(zpoly.New(clone(coefficients)...)) }

// FromInt64 returns the polynomial with these coefficients, lowest degree first.
func FromInt64(coefficients ...int64) Poly {
	n := len(coefficients)
	for n > 0 && coefficients[n-1] == 0 {
		n--
	}
	words := make([]int64, n)
	copy(words, coefficients)
	return Poly{words: words}
}

// wrap may keep f.
func wrap(f zpoly.Poly) Poly {
	if slices.ContainsFunc(f, func(c *big.Int) bool { return !c.IsInt64() }) {
		return Poly{large: f}
	}
	words := make([]int64, len(f))
	for i, c := range f {
		words[i] = c.Int64()
	}
	return Poly{words: words}
}

// unwrap returns coefficients that must not be modified.
func (p Poly) unwrap() zpoly.Poly {
	if p.large != nil {
		return p.large
	}
	return zpoly.FromInt64(p.words...)
}

// Degree returns the degree, which is -1 for the zero polynomial.
func (p Poly) Degree() int { return len(p.words) + len(p.large) - 1 }

// Coefficients returns a copy of the coefficients, lowest degree first.
func (p Poly) Coefficients() []*big.Int {
	if p.large != nil {
		return clone(p.large)
	}
	return p.unwrap()
}

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool { return slices.Equal(p.words, q.words) && p.large.Equal(q.large) }

// String spells p so that it pastes into PARI/GP and Sage: x^3 - 2*x + 1.
func (p Poly) String() string { return p.unwrap().String() }

// Factor is an irreducible factor of a polynomial.
type Factor struct {
	Poly         Poly `json:"polynomial"` // primitive, with a positive leading coefficient
	Multiplicity int  `json:"multiplicity"`
}

// Factor returns the irreducible factors of p that have positive degree, ordered
// by degree. Their product is p up to a constant. It refuses the zero polynomial.
func (p Poly) Factor(ctx context.Context) ([]Factor, error) {
	found, err := factor.Polynomial(ctx, p.unwrap())
	if err != nil {
		return nil, err
	}
	factors := make([]Factor, len(found))
	for i, f := range found {
		factors[i] = Factor{wrap(f.Poly), f.Multiplicity}
	}
	return factors, nil
}

func clone(values []*big.Int) []*big.Int {
	copies := zpoly.Zeros(len(values))
	for i, value := range values {
		if value != nil {
			copies[i].Set(value)
		}
	}
	return copies
}
