// Package beta expands numbers greedily in a real algebraic base β > 1.
//
// The digits of x in [0, 1] are those of Rényi's map T(x) = βx − ⌊βx⌋: the n-th
// is ⌊β·Tⁿ⁻¹(x)⌋. [New] takes any x ≥ 0 in Q(β), and [One] takes 1, whose
// expansion describes all others in that base. [Expansion.Digits] streams the
// digits, and [Expansion.Cycle] finds their preperiod and period in constant
// memory. All arithmetic is exact.
//
// In a Pisot base every expansion is finite or repeats (Bertrand, Schmidt). In a
// Salem base that is an open question, and in any other base some never do.
//
// Errors, limits and progress are described in package job.
package beta

import (
	"context"
	"iter"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/poly"
)

// The default limits of a search for the period. The states in a Salem base stay
// short, while those in the remaining bases may grow with every digit.
const (
	salemDigits = 10_000_000
	otherDigits = 10_000
)

// Expansion is the greedy expansion x = β^k·(d₁/β + d₂/β² + ...). It is immutable.
// A nil or zero Expansion is that of 0.
type Expansion struct {
	base      *base
	x         field.Element
	numerator zpoly.Poly // of x/β^k
	divisor   *big.Int
	exponent  int64
	maxDigits int64
}

// One returns the expansion of 1, whose first digit is ⌊β⌋.
func One(ctx context.Context, base algebraic.Number) (*Expansion, error) {
	x, err := field.Generated(base).Element(poly.FromInt64(1), nil)
	if err != nil {
		return nil, err
	}
	return New(ctx, base, x)
}

// New returns the expansion of x ≥ 0, an element of field.Generated(base).
func New(ctx context.Context, base algebraic.Number, x field.Element) (*Expansion, error) {
	if order, err := base.Cmp(ctx, algebraic.Rational(big.NewRat(1, 1))); err != nil {
		return nil, err
	} else if order <= 0 {
		return nil, fault.Input("the base must be greater than 1")
	}
	x, err := adopt(base, x)
	if err != nil {
		return nil, err
	}
	e := &Expansion{x: x}
	if e.base, err = newBase(ctx, base); err != nil {
		return nil, err
	}
	if e.exponent, x, err = scaleDown(ctx, base, x); err != nil {
		return nil, err
	}
	numerator, divisor := x.Fraction()
	e.numerator, e.divisor = numerator.Coefficients(), divisor
	e.maxDigits, err = defaultDigits(ctx, e.base.f)
	return e, err
}

// adopt returns x as an element of the field that the base generates.
func adopt(base algebraic.Number, x field.Element) (field.Element, error) {
	if err := x.Err(); err != nil {
		return x, err
	}
	numerator, divisor := x.Fraction()
	generator, embedded := x.Field().Generator()
	if numerator.Degree() > 0 && (!x.Field().Polynomial().Equal(base.MinimalPolynomial()) || embedded && !generator.Equal(base)) {
		return x, fault.Input("the element is not written in terms of the base")
	}
	return field.Generated(base).Element(numerator, divisor)
}

func defaultDigits(ctx context.Context, f zpoly.Poly) (int64, error) {
	counts, err := duffin.Count(ctx, f)
	switch {
	case !f.IsMonic() || counts.Outside > 1:
		return otherDigits, err
	case counts.On > 0:
		return salemDigits, err
	}
	return 0, err
}

// scaleDown returns 0 and x for x ≤ 1, and otherwise the least k with x/β^k < 1
// and that quotient.
func scaleDown(ctx context.Context, base algebraic.Number, x field.Element) (int64, field.Element, error) {
	if sign, err := compare(ctx, base, x, 0); err != nil {
		return 0, x, err
	} else if sign < 0 {
		return 0, x, fault.Input("a negative number has no greedy expansion")
	}
	if sign, err := compare(ctx, base, x, 1); err != nil || sign <= 0 {
		return 0, x, err
	}
	// The integer n nearest to the logarithm leaves k = n or k = n + 1.
	var k *big.Int
	err := realalgebraic.Climb(ctx, firstBits, func(prec int) (bool, error) {
		b, err := realalgebraic.Of(base).Enclose(ctx, prec)
		if err != nil {
			return false, err
		}
		// A cancelled logarithm is the whole line, and Climb reports the cause.
		top, _ := ball.Log(ctx, value(x, b, prec), prec)
		bottom, _ := ball.Log(ctx, b, prec)
		quotient := top.Div(bottom, prec)
		if !quotient.Finite() || quotient.Rad().Magnitude() > -2 {
			return false, nil
		}
		k = quotient.Nearest()
		return true, nil
	})
	if err != nil {
		return 0, x, err
	}
	scale, err := x.Field().X().Pow(ctx, new(big.Int).Neg(k))
	if err != nil {
		return 0, x, err
	}
	x = x.Mul(scale)
	if sign, err := compare(ctx, base, x, 1); err != nil || sign < 0 {
		return k.Int64(), x, err
	}
	inverse, err := x.Field().X().Inv(ctx)
	return k.Int64() + 1, x.Mul(inverse), err
}

// value encloses x, given a ball about the base.
func value(x field.Element, base ball.Real, prec int) ball.Real {
	numerator, divisor := x.Fraction()
	return ball.Eval(numerator.Coefficients(), base, prec).Div(ball.FromInt(divisor), prec)
}

// compare returns the sign of x − n.
func compare(ctx context.Context, base algebraic.Number, x field.Element, n int64) (sign int, err error) {
	constant, err := x.Field().Element(poly.FromInt64(n), nil)
	if err != nil {
		return 0, err
	}
	// The ball about an element that is 0 is exact.
	difference := x.Sub(constant)
	err = realalgebraic.Climb(ctx, firstBits, func(prec int) (ok bool, err error) {
		b, err := realalgebraic.Of(base).Enclose(ctx, prec)
		sign, ok = value(difference, b, prec).Sign()
		return ok, err
	})
	return sign, err
}

// Exponent returns k, the number of digits before the point. It is 0 for x ≤ 1.
func (e *Expansion) Exponent() int64 {
	if e == nil {
		return 0
	}
	return e.exponent
}

// MaxDigits returns the limit that [Expansion.Cycle] takes by default: 0, for
// none, in a Pisot base, ten million in a Salem base, and otherwise ten thousand.
func (e *Expansion) MaxDigits() int64 {
	if e == nil {
		return 0
	}
	return e.maxDigits
}

// Digits yields d₁, d₂, ... up to the last digit of a finite expansion, and
// otherwise until the caller stops or an error, which comes last. Each digit is
// the caller's to keep or change.
func (e *Expansion) Digits(ctx context.Context) iter.Seq2[*big.Int, error] {
	return func(yield func(*big.Int, error) bool) {
		if e == nil || e.base == nil {
			return
		}
		var store digitStore
		for o := e.start(); !o.isZero(); {
			if err := o.step(ctx); err != nil {
				yield(nil, err)
				return
			}
			if !yield(o.lastDigit(&store), nil) {
				return
			}
		}
	}
}
