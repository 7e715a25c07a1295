package field

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/bigint"
	"github.com/pisot/pisot/internal/fault"
	"github.com/pisot/pisot/internal/linear"
	"github.com/pisot/pisot/internal/zpoly"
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
	g, t, err := k.one().solve(ctx, e, k.X())
	if err != nil {
		return Element{}, err
	}
	return k.element(g, t), nil
}

// In writes e as a polynomial in another generator of its field. The result lies in the field
// of the generator's minimal polynomial, where x stands for the generator.
func (e Element) In(ctx context.Context, generator Element) (Element, error) {
	k, ok := e.shared(generator)
	if !ok {
		return Element{}, Element{invalid: true}.Err()
	}
	minimal, err := generator.MinimalPolynomial(ctx)
	if err != nil {
		return Element{}, err
	}
	if minimal.Degree() < k.Degree() {
		return Element{}, fault.Input("%v has degree %d, so it does not generate the field of degree %d", generator, minimal.Degree(), k.Degree())
	}
	g, t, err := e.solve(ctx, k.one(), generator)
	if err != nil {
		return Element{}, err
	}
	return (&Field{f: minimal.Coefficients()}).element(g, t), nil
}

func (k *Field) one() Element { return k.element(zpoly.FromInt64(1), big.NewInt(1)) }

// reserveSquare refuses work that holds a number the size of e's norm for each coordinate.
func (e Element) reserveSquare(ctx context.Context, what string) error {
	d := float64(e.field.Degree())
	if err := fault.Reserve(ctx, d*d*(64+float64(e.size()+e.field.modulus().Bits())), what); err != nil {
		return err
	}
	return ctx.Err()
}

// size returns the bit length of the largest integer in e.
func (e Element) size() int { return max(e.numerator.Bits(), e.under().BitLen()) }

// solve returns g and t with e = first·g(ratio)/t, where first·ratio^j runs through a basis.
func (e Element) solve(ctx context.Context, first, ratio Element) (g zpoly.Poly, t *big.Int, err error) {
	d := first.field.Degree()
	basis := []Element{first}
	for last := first; len(basis) < d; basis = append(basis, last) {
		if err := last.reserveSquare(ctx, "the change of basis"); err != nil {
			return nil, nil, err
		}
		last = last.Mul(ratio)
	}
	rows := make([][]*big.Int, d)
	for i := range rows {
		rows[i] = make([]*big.Int, d)
		for j, b := range basis {
			rows[i][j] = b.numerator.At(i)
		}
	}
	c, t, err := linear.Solve(ctx, rows, e.coordinates(d))
	if err != nil {
		return nil, nil, err
	}
	for j, b := range basis {
		bigint.Mul(c[j], c[j], b.under())
	}
	return zpoly.New(c...), bigint.Mul(t, t, e.under()), nil
}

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
