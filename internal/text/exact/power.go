package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
)

// Afford refuses a value of so many bits if no value of the input may be that long.
func Afford(ctx context.Context, bits float64) error {
	if most := float64(job.LimitsOf(ctx).Memory) / fault.InputShare; bits/8 > most {
		return fault.Limit("too large: a value in the input may take %.3g MiB, 1/%d of %w", most/(1<<20), fault.InputShare, fault.ErrMemory)
	}
	return ctx.Err()
}

// Inv returns the inverse of a number or of a square matrix.
func (x Value) Inv(ctx context.Context) (Value, error) {
	switch r, ok := x.Rat(); {
	case x.IsZero():
		return x, fault.Input("division by zero")
	case ok:
		return FromRat(new(big.Rat).Inv(r)), nil
	case x.Items != nil:
		return x.invertMatrix(ctx)
	}
	re, im := x.Parts()
	if im.Sign() == 0 {
		inverse, err := re.Pow(ctx, big.NewRat(-1, 1))
		return Real(inverse), err
	}
	norm, err := crossSum(ctx, re, re, im, im)
	if err != nil {
		return x, err
	}
	return Complex(re, im.Neg()).Div(ctx, Real(norm))
}

// Div returns x/y.
func (x Value) Div(ctx context.Context, y Value) (Value, error) {
	inverse, err := y.Inv(ctx)
	if err != nil {
		return x, err
	}
	return x.Mul(ctx, inverse)
}

// unit returns what leaves x as it is in a product.
func (x Value) unit() (Value, error) {
	size := x.Size()
	switch {
	case x.Items == nil:
		return Small(1), nil
	case size == 0:
		return x, fault.Input("only a number or a square matrix has powers")
	}
	return build(size, func(i int) (Value, error) {
		return build(size, func(j int) (Value, error) { return Truth(i == j), nil })
	})
}

// invertMatrix is the elimination of Gauss and Jordan.
func (x Value) invertMatrix(ctx context.Context) (Value, error) {
	unit, err := x.unit()
	if err != nil {
		return x, err
	}
	size, rows := x.Size(), unit.Items
	for i := range rows {
		rows[i].Items = slices.Concat(x.Items[i].Items, rows[i].Items)
	}
	for j := range size {
		pivot := j + slices.IndexFunc(rows[j:], func(row Value) bool { return !row.Items[j].IsZero() })
		if pivot < j {
			return x, fault.Input("a singular matrix has no negative powers")
		}
		rows[j], rows[pivot] = rows[pivot], rows[j]
		if rows[j], err = rows[j].Div(ctx, rows[j].Items[j]); err != nil {
			return x, err
		}
		for i, row := range rows {
			multiple, err := row.Items[j].Neg().Mul(ctx, rows[j])
			if err == nil && i != j {
				rows[i], err = row.Add(ctx, multiple)
			}
			if err != nil {
				return x, err
			}
		}
	}
	return build(size, func(i int) (Value, error) { return Value{Items: rows[i].Items[size:]}, ctx.Err() })
}

// Pow returns the principal value of x^q, with 0^0 = 1. It refuses an odd root of a
// negative number, on which people and systems differ.
func (x Value) Pow(ctx context.Context, q *big.Rat) (Value, error) {
	if q.IsInt() {
		return x.power(ctx, q.Num())
	}
	if x.Equal(I()) {
		return Cis(ctx, new(big.Rat).Quo(q, big.NewRat(2, 1)))
	}
	sign, err := x.Sign()
	switch {
	case err != nil:
		return x, fault.Input("only a real number has fractional powers here")
	case sign < 0 && q.Denom().Bit(0) == 1:
		return x, fault.Input("an odd root of a negative number may be real or not: take the sign out")
	case sign < 0:
		x = x.Neg()
	}
	re, _ := x.Parts()
	if re, err = re.Pow(ctx, new(big.Rat).SetFrac(big.NewInt(1), q.Denom())); err != nil {
		return x, err
	}
	modulus, err := Real(re).power(ctx, q.Num())
	if err != nil || sign >= 0 {
		return modulus, err
	}
	turn, err := Cis(ctx, q)
	if err != nil {
		return x, err
	}
	return modulus.Mul(ctx, turn)
}

func (x Value) power(ctx context.Context, n *big.Int) (_ Value, err error) {
	if n.Sign() < 0 {
		if x, err = x.Inv(ctx); err != nil {
			return x, err
		}
		n = new(big.Int).Neg(n)
	}
	if r, ok := x.Rat(); ok {
		return rationalPower(ctx, r, n)
	}
	power, err := x.unit()
	for i := n.BitLen() - 1; i >= 0 && err == nil; i-- {
		if power, err = power.Mul(ctx, power); err == nil && n.Bit(i) == 1 {
			power, err = power.Mul(ctx, x)
		}
		if err == nil {
			err = Afford(ctx, 2*float64(power.Bits()))
		}
	}
	return power, err
}

func rationalPower(ctx context.Context, r *big.Rat, n *big.Int) (Value, error) {
	growth := max(r.Num().BitLen()-1, 0) + r.Denom().BitLen() - 1
	if growth == 0 && n.Sign() > 0 { // the powers of 0, 1 and −1 repeat
		n = big.NewInt(2 - int64(n.Bit(0)))
	}
	count, _ := n.Float64()
	if err := Afford(ctx, count*float64(growth)); err != nil {
		return Value{}, err
	}
	// Set gives the result a denominator of its own. Powers of coprime numbers are coprime.
	power := new(big.Rat).Set(r)
	bigint.Pow(power.Num(), r.Num(), n.Uint64())
	bigint.Pow(power.Denom(), r.Denom(), n.Uint64())
	return FromRat(power), nil
}

// Binomial returns x choose k, which is a polynomial in x for k ≥ 0.
func (x Value) Binomial(ctx context.Context, k *big.Int) (Value, error) {
	top, whole := x.Int()
	if whole && top.Sign() >= 0 {
		if rest := new(big.Int).Sub(top, k); rest.Cmp(k) < 0 {
			k = rest
		}
	}
	switch {
	case k.Sign() < 0 && whole && top.Sign() < 0 && top.Cmp(k) >= 0:
		return x, fault.Input("systems differ on binomial(%v, %v)", top, k)
	case k.Sign() < 0:
		return Value{}, nil
	}
	count, _ := k.Float64()
	err := Afford(ctx, count*float64(x.Bits()+k.BitLen()))
	if err == nil && whole && top.IsInt64() && top.Sign() >= 0 {
		return FromInt(new(big.Int).Binomial(top.Int64(), k.Int64())), nil
	}
	product := Small(1)
	for j := 0; j < int(count) && err == nil; j++ {
		var factor Value
		if factor, err = x.Add(ctx, Small(-j)); err == nil {
			factor, err = factor.Div(ctx, Small(j+1))
		}
		if err == nil {
			product, err = product.Mul(ctx, factor)
		}
		if err == nil {
			err = ctx.Err()
		}
	}
	return product, err
}
