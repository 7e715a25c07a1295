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
	traces, c := zpoly.Zeros(d+1), zpoly.Zeros(d+1)
	c[d].SetInt64(1)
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
		for i := 1; i <= k; i++ {
			c[d-k].Sub(c[d-k], bigint.Mul(&term, traces[i], c[d-k+i]))
		}
		c[d-k].Quo(c[d-k], big.NewInt(int64(k)))
	}
	return zpoly.Poly(c).Dilate(s, big.NewInt(1)).Primitive(), nil
}
