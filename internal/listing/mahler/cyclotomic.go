package mahler

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Cyclotomic is a power of the minimal polynomial of the roots of unity of one order.
type Cyclotomic struct{ Order, Multiplicity int }

// RemoveCyclotomic returns the cyclotomic factors of f, with f(0) ≠ 0, and the
// rest. It divides only by those whose root exp(2πi/order) may be a root of f.
func RemoveCyclotomic(ctx context.Context, f zpoly.Poly) ([]Cyclotomic, zpoly.Poly, error) {
	if counts, ok := duffin.Quick(ctx, f); ok && counts.On == 0 {
		return nil, f, nil
	}
	var factors []Cyclotomic
	values := newCircleValues(f)
	for _, order := range zpoly.CyclotomicOrders(f.Degree()) {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if !values.mayVanish(order) || zpoly.Totient(order) > f.Degree() {
			continue
		}
		divisor, multiplicity := zpoly.Cyclotomic(order), 0
		for ctx.Err() == nil {
			quotient, divides := f.Quotient(divisor)
			if !divides {
				break
			}
			f = quotient
			multiplicity++
		}
		if multiplicity > 0 {
			factors = append(factors, Cyclotomic{order, multiplicity})
		}
		// A repeated factor makes f tiny on a whole arc, where doubles rule out nothing.
		if multiplicity > 1 {
			values = newCircleValues(f)
		}
	}
	return factors, f, ctx.Err()
}

// circleValues evaluates a polynomial at roots of unity, in doubles.
type circleValues struct {
	coefficients []float64 // scaled by a power of 2, so that the largest is near 1
	degrees      []int     // of those that are not zero
	tolerance    float64
}

// With u = 2^-53, the point of evaluation errs by under 16u, which moves the value
// by under 16u·n·S, where S sums the coefficients' sizes. Horner's rule adds under
// 8u·n·S. The tolerance is over 40 times their sum.
func newCircleValues(f zpoly.Poly) circleValues {
	v, scale := circleValues{coefficients: make([]float64, len(f))}, f.Bits()
	for k, c := range f {
		switch {
		case c.Sign() == 0:
			continue
		case c.IsInt64():
			v.coefficients[k] = math.Ldexp(float64(c.Int64()), -scale)
		default:
			x := new(big.Float).SetInt(c)
			v.coefficients[k], _ = x.SetMantExp(x, -scale).Float64()
		}
		v.degrees = append(v.degrees, k)
		v.tolerance += math.Abs(v.coefficients[k])
	}
	v.tolerance *= 0x1p-43 * float64(len(f))
	return v
}

// mayVanish reports false only if exp(2πi/order) is no root.
func (v circleValues) mayVanish(order int) bool {
	const stepsPerSine = 16
	power := func(k int) complex128 {
		sin, cos := math.Sincos(2 * math.Pi * float64(k%order) / float64(order))
		return complex(cos, sin)
	}
	var value complex128
	if stepsPerSine*len(v.degrees) < len(v.coefficients) {
		for _, k := range v.degrees {
			value += complex(v.coefficients[k], 0) * power(k)
		}
	} else {
		z := power(1)
		for k := len(v.coefficients) - 1; k >= 0; k-- {
			value = value*z + complex(v.coefficients[k], 0)
		}
	}
	return max(math.Abs(real(value)), math.Abs(imag(value))) <= v.tolerance
}
