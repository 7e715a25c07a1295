// Package poly provides polynomials with integer coefficients.
package poly

import (
	"math/big"

	"github.com/pisot/pisot/internal/zpoly"
)

// Poly is an immutable polynomial in x with integer coefficients. The zero
// value is the zero polynomial.
type Poly struct{ coefficients zpoly.Poly }

// New returns the polynomial with these coefficients, lowest degree first.
// A nil coefficient is zero.
func New(coefficients ...*big.Int) Poly { return Poly{zpoly.New(clone(coefficients)...)} }

// FromInt64 returns the polynomial with these coefficients, lowest degree first.
func FromInt64(coefficients ...int64) Poly { return Poly{zpoly.FromInt64(coefficients...)} }

// Degree returns the degree, which is -1 for the zero polynomial.
func (p Poly) Degree() int { return p.coefficients.Degree() }

// Coefficients returns a copy of the coefficients, lowest degree first.
func (p Poly) Coefficients() []*big.Int { return clone(p.coefficients) }

// Equal reports whether p and q are the same polynomial.
func (p Poly) Equal(q Poly) bool { return p.coefficients.Equal(q.coefficients) }

// String spells p so that it pastes into PARI/GP and Sage: x^3 - 2*x + 1.
func (p Poly) String() string { return p.coefficients.String() }

func clone(values []*big.Int) []*big.Int {
	copies := zpoly.Zeros(len(values))
	for i, value := range values {
		if value != nil {
			copies[i].Set(value)
		}
	}
	return copies
}
