package field

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/bigint"
	"github.com/pisot/pisot/internal/maximal"
	"github.com/pisot/pisot/internal/zpoly"
	"github.com/pisot/pisot/poly"
)

// MinimalPolynomial returns the minimal polynomial of e: primitive, with a positive leading
// coefficient.
func (e Element) MinimalPolynomial(ctx context.Context) (poly.Poly, error) {
	if err := e.Err(); err != nil {
		return poly.Poly{}, err
	}
	if e.numerator.Degree() < 1 {
		return poly.New(new(big.Int).Neg(e.numerator.At(0)), e.under()), nil
	}
	characteristic, err := e.characteristic(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	// The characteristic polynomial is a power of the minimal one.
	minimal, err := zpoly.Radical(ctx, characteristic)
	if err != nil {
		return poly.Poly{}, err
	}
	return poly.New(minimal...), nil
}

// characteristic returns the primitive characteristic polynomial of e, from the traces of
// the powers of the algebraic integer s·e, by Newton's identities.
func (e Element) characteristic(ctx context.Context) (zpoly.Poly, error) {
	if err := e.reserveSquare(ctx, "the minimal polynomial"); err != nil {
		return nil, err
	}
	f := e.field.modulus()
	d, lead := f.Degree(), f.Lead()
	monic := maximal.MonicForm(f)
	h := e.numerator.Dilate(big.NewInt(1), lead) // h(lead·x) = s·e
	s := bigint.Pow(new(big.Int), lead, uint64(e.numerator.Degree()))
	bigint.Mul(s, s, e.under())

	sums := monic.PowerSums(d)
	traces := zpoly.Zeros(d + 1)
	traces[0].Set(sums[0])
	power := zpoly.FromInt64(1)
	var term big.Int
	for k := 1; k <= d; k++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		power, _ = remainder(power.Mul(h), monic)
		for i, a := range power {
			traces[k].Add(traces[k], bigint.Mul(&term, a, sums[i]))
		}
	}
	c, err := zpoly.FromPowerSums(ctx, traces)
	return c.Dilate(s, big.NewInt(1)).Primitive(), err
}
