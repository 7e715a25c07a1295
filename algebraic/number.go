// Package algebraic provides exact real algebraic numbers.
//
// A [Number] is a real root of an irreducible integer polynomial. Make one with
// [FromInt64] or [Rational], with [LargestRoot], [Root], [RootIn] or [RealRoots], or with [Cos]
// and [Sin]; combine numbers with their methods Add, Sub, Mul, Div and Pow. Every
// result knows its minimal polynomial, so equality is exact, and [Number.Decimal]
// and [Number.Enclose] give as many proved digits as are asked for.
//
// Arithmetic with a rational is cheap, and so is arithmetic among cosines. Other
// sums and products factor a polynomial whose degree is the product of the two
// degrees, which may be at most 2048. For long computations inside one number
// field, use package field.
//
// Errors match those of package job.
package algebraic

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/poly"
)

// Number is an immutable real algebraic number. The zero value is 0.
type Number struct {
	holder //nolint:unused // realalgebraic.As and Of convert through it
}

type holder = realalgebraic.Holder //nolint:unused // keeps the internal name out of the documentation

func numberOf(r realalgebraic.Root) Number { return realalgebraic.As[Number](r) }

func (x Number) root() realalgebraic.Root { return realalgebraic.Of(x) }

// FromInt64 returns n.
func FromInt64(n int64) Number { return FromInt(big.NewInt(n)) }

// FromInt returns n. A nil n is 0.
func FromInt(n *big.Int) Number {
	if n == nil {
		return Number{}
	}
	return numberOf(realalgebraic.Fraction(n, big.NewInt(1)))
}

// Rational returns r. A nil r is 0.
func Rational(r *big.Rat) Number {
	if r == nil {
		return Number{}
	}
	return numberOf(realalgebraic.Fraction(r.Num(), r.Denom()))
}

// Rat returns x as a fraction, if it is rational.
func (x Number) Rat() (*big.Rat, bool) {
	p, q, ok := x.root().Fraction()
	if !ok {
		return nil, false
	}
	// The fraction is in lowest terms, so SetFrac's slow reduction is avoided.
	r := new(big.Rat).SetInt(p)
	r.Denom().Set(q)
	return r, true
}

// MinimalPolynomial returns the irreducible polynomial that has x as a root. It is
// primitive, with a positive leading coefficient.
func (x Number) MinimalPolynomial() poly.Poly { return poly.New(x.root().Poly()...) }

// Degree returns the degree of the minimal polynomial.
func (x Number) Degree() int { return x.root().Poly().Degree() }

// Index returns the place of x among the real roots of its minimal polynomial,
// counted from below and from 1.
func (x Number) Index() int {
	below, _ := x.root().Place()
	return below + 1
}

// Sign returns -1, 0 or 1.
func (x Number) Sign() int { return x.root().Sign() }

// Equal reports whether x and y are the same number.
func (x Number) Equal(y Number) bool { return x.root().Equal(y.root()) }

// Cmp returns -1, 0 or 1 as x is below, equal to or above y.
func (x Number) Cmp(ctx context.Context, y Number) (int, error) {
	return realalgebraic.Compare(ctx, x.root(), y.root())
}

// Enclose returns lo ≤ x ≤ hi with hi − lo at most 2^-bits of |x|.
func (x Number) Enclose(ctx context.Context, bits int) (lo, hi *big.Float, err error) {
	if bits < 1 {
		return nil, nil, fault.Input("the number of bits must be positive, not %d", bits)
	}
	if bits > math.MaxInt32 {
		return nil, nil, fault.Limit("%d bits do not fit a big.Float", bits)
	}
	const guard = 8
	b, err := x.root().Enclose(ctx, bits+guard)
	if err != nil {
		return nil, nil, err
	}
	return b.Lower(bits + guard).BigFloat(), b.Upper(bits + guard).BigFloat(), nil
}

// Decimal returns the first significant digits of x, truncated toward zero. Every
// digit is proved. A very large or small number reads like 1.25e130.
func (x Number) Decimal(ctx context.Context, digits int) (text string, err error) {
	prec, err := realalgebraic.Precision(ctx, digits)
	if err != nil {
		return "", err
	}
	if r, ok := x.Rat(); ok {
		return ball.RatDecimal(r, digits), nil
	}
	// An irrational number is on no digit boundary.
	err = realalgebraic.Climb(ctx, prec, func(prec int) (ok bool, err error) {
		b, err := x.root().Enclose(ctx, prec)
		if err == nil {
			text, ok = b.Decimal(digits)
		}
		return ok, err
	})
	return text, err
}

// Float64 returns the float64 nearest to x, which is ±Inf or 0 beyond the range of
// that type.
func (x Number) Float64(ctx context.Context) (nearest float64, err error) {
	if r, ok := x.Rat(); ok {
		nearest, _ = r.Float64()
		return nearest, nil
	}
	// An irrational number is not halfway between two floats.
	const guardedBits = 53 + 16
	err = realalgebraic.Climb(ctx, guardedBits, func(prec int) (bool, error) {
		lo, hi, err := x.Enclose(ctx, prec)
		if err != nil {
			return false, err
		}
		nearest, _ = lo.Float64()
		above, _ := hi.Float64()
		return nearest == above, nil
	})
	return nearest, err
}
