package field

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/linsolve"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// powerCopies is how many times its result a product holds at its peak.
const powerCopies = 12

// Inv returns 1/e.
func (e Element) Inv(ctx context.Context) (Element, error) {
	if err := e.Err(); err != nil {
		return Element{}, err
	}
	k := e.field
	switch e.numerator.Degree() {
	case -1:
		return Element{}, errDivision()
	case 0:
		return k.element(zpoly.New(e.under()), e.numerator[0]), nil
	case 1:
		// With s·f = q·g + r and r constant, 1/g = −q/r.
		g := e.numerator
		scale := bigint.Pow(new(big.Int), g[1], uint64(k.Degree()))
		q, r, _ := k.modulus().Scale(scale).Divide(g)
		return k.element(q.Scale(e.under()).Neg(), r[0]), nil
	}
	g, t, err := linsolve.Quotient(ctx, zpoly.New(e.under()), e.numerator, k.modulus())
	if err != nil {
		return Element{}, err
	}
	return k.element(g, t), nil
}

// Div returns e/y.
func (e Element) Div(ctx context.Context, y Element) (Element, error) {
	inverse, err := y.Inv(ctx)
	if err != nil {
		return Element{}, err
	}
	quotient := e.Mul(inverse)
	return quotient, quotient.Err()
}

func (k *Field) one() Element { return k.element(zpoly.FromInt64(1), big.NewInt(1)) }

// size returns the bit length of the largest integer in e.
func (e Element) size() int { return max(e.numerator.Bits(), e.under().BitLen()) }

// Pow returns e^n, for n of either sign. It takes 0^0 to be 1.
func (e Element) Pow(ctx context.Context, n *big.Int) (Element, error) {
	if err := e.Err(); err != nil {
		return Element{}, err
	}
	if n == nil {
		return Element{}, fault.Input("the exponent is missing")
	}
	if n.Sign() < 0 {
		inverse, err := e.Inv(ctx)
		if err != nil {
			return Element{}, err
		}
		return inverse.Pow(ctx, new(big.Int).Neg(n))
	}
	// A root of unity stays below the size steady. Any power that passes it doubles from then on.
	d := e.field.Degree()
	steady := 64 + 4*d*(e.field.modulus().Bits()+bits.Len(uint(d)))
	power := e.field.one()
	for i := n.BitLen() - 1; i >= 0; i-- {
		if err := ctx.Err(); err != nil {
			return Element{}, err
		}
		if size := power.size(); size > steady {
			bytes := math.Ldexp(float64(size)*float64(len(power.numerator))/8, i+1)
			if err := fault.Reserve(ctx, powerCopies*bytes, "the power of the element"); err != nil {
				return Element{}, err
			}
		}
		power = power.Mul(power)
		if n.Bit(i) == 1 {
			power = power.Mul(e)
		}
	}
	return power, nil
}
