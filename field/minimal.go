package field

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/numberfield/maximalorder"
	"github.com/pisot/pisot/internal/polynomial/linsolve"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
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
	y := e.field.integral(e)
	characteristic, _, err := y.characteristic(ctx, e.field.integral(Element{}))
	if err != nil {
		return poly.Poly{}, err
	}
	minimal, err := y.minimal(ctx, characteristic)
	return poly.New(minimal...), err
}

// In writes e as a polynomial in another generator of its field. The result lies in the field
// of the generator's minimal polynomial, where x stands for the generator.
func (e Element) In(ctx context.Context, generator Element) (Element, error) {
	k, ok := e.shared(generator)
	if !ok {
		return Element{}, Element{invalid: true}.Err()
	}
	y, z := k.integral(generator), k.integral(e)
	characteristic, traces, err := y.characteristic(ctx, z)
	if err != nil {
		return Element{}, err
	}
	minimal, err := y.minimal(ctx, characteristic)
	if err != nil {
		return Element{}, err
	}
	d := k.Degree()
	if minimal.Degree() < d {
		return Element{}, fault.Input("%v has degree %d, so it does not generate the field of degree %d", generator, minimal.Degree(), d)
	}
	// Let χ be the characteristic polynomial of y. Summed over the embeddings, z·χ(T)/(T − y) is
	// the polynomial part of χ(T)·Σ Tr(z·y^j)/T^(j+1), and its value at y is z·χ′(y).
	one := big.NewInt(1)
	slices.Reverse(traces)
	above := characteristic.Mul(zpoly.New(traces...)).Shift(-d).Dilate(y.scale, one)
	below := characteristic.Derivative().Dilate(y.scale, one).Scale(z.scale)
	common := bigint.GCD(new(big.Int), above.Content(), below.Content())
	g, t, err := linsolve.Quotient(ctx, above.Unscale(common), below.Unscale(common), minimal)
	if err != nil {
		return Element{}, err
	}
	return (&Field{f: minimal}).element(g, t), nil
}

// An integral is the algebraic integer scale·e for an element e. It equals h(a·x), where a is
// the leading coefficient of the field's polynomial.
type integral struct {
	field *Field
	h     zpoly.Poly
	scale *big.Int
}

func (k *Field) integral(e Element) integral {
	lead := k.modulus().Lead()
	scale := bigint.Pow(new(big.Int), lead, uint64(max(e.numerator.Degree(), 0)))
	return integral{k, e.numerator.Dilate(big.NewInt(1), lead), bigint.Mul(scale, scale, e.under())}
}

// characteristic returns the characteristic polynomial of y, from the traces of its powers by
// Newton's identities. It also returns the traces of z·y^j for j below the degree.
func (y integral) characteristic(ctx context.Context, z integral) (zpoly.Poly, []*big.Int, error) {
	f, d := y.field.modulus(), y.field.Degree()
	// Each coordinate of a power may be as long as the norm.
	if err := fault.Reserve(ctx, float64(d)*float64(d)*float64(64+max(y.h.Bits(), y.scale.BitLen())+f.Bits()), "the minimal polynomial"); err != nil {
		return nil, nil, err
	}
	monic := maximalorder.MonicForm(f)
	sums, weights := monic.PowerSums(d+len(z.h)), make([]*big.Int, d)
	for i := range weights {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		weights[i] = trace(z.h, sums[i:])
	}
	own, mixed, power := []*big.Int{sums[0]}, make([]*big.Int, d), zpoly.FromInt64(1)
	for j := range mixed {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		mixed[j] = trace(power, weights)
		power, _ = remainder(power.Mul(y.h), monic)
		own = append(own, trace(power, sums))
	}
	characteristic, err := zpoly.FromPowerSums(ctx, own)
	return characteristic, mixed, err
}

// trace returns that of a combination g of numbers whose traces are given.
func trace(g zpoly.Poly, traces []*big.Int) *big.Int {
	sum, term := new(big.Int), new(big.Int)
	for i, c := range g {
		sum.Add(sum, bigint.Mul(term, c, traces[i]))
	}
	return sum
}

// minimal returns the minimal polynomial of y/scale. That of y has the characteristic
// polynomial as a power.
func (y integral) minimal(ctx context.Context, characteristic zpoly.Poly) (zpoly.Poly, error) {
	return zpoly.Radical(ctx, characteristic.Dilate(y.scale, big.NewInt(1)).Primitive())
}
