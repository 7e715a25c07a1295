// Package exact is the arithmetic in which a formula is worked out at one index:
// complex algebraic numbers, and vectors and matrices of them. Rational numbers,
// which are nearly all of them, take a short way.
package exact

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
)

// A Value is a number or a list. It is immutable, and the zero value is 0.
type Value struct {
	rational *big.Rat
	parts    *[2]algebraic.Number // real and imaginary; nil if it is rational
	Items    []Value              // nil unless it is a list
}

var zero = new(big.Rat)

// FromRat returns r, which must not change afterwards.
func FromRat(r *big.Rat) Value { return Value{rational: r} }

// FromInt returns n.
func FromInt(n *big.Int) Value { return Value{rational: new(big.Rat).SetInt(n)} }

// Small returns n.
func Small(n int) Value { return Value{rational: new(big.Rat).SetInt64(int64(n))} }

// Truth returns 1 for yes and 0 for no.
func Truth(yes bool) Value {
	if yes {
		return Small(1)
	}
	return Value{}
}

// Complex returns re + i·im.
func Complex(re, im algebraic.Number) Value {
	if r, ok := re.Rat(); ok && im.Sign() == 0 {
		return Value{rational: r}
	}
	return Value{parts: &[2]algebraic.Number{re, im}}
}

// Real returns x.
func Real(x algebraic.Number) Value { return Complex(x, algebraic.Number{}) }

// I returns the imaginary unit.
func I() Value { return Complex(algebraic.Number{}, algebraic.FromInt64(1)) }

// Cis returns e^(πi·q).
func Cis(ctx context.Context, q *big.Rat) (Value, error) {
	re, err := algebraic.Cos(ctx, q)
	if err != nil {
		return Value{}, err
	}
	im, err := algebraic.Sin(ctx, q)
	return Complex(re, im), err
}

// Rat returns x if it is a rational number. The result must not be changed.
func (x Value) Rat() (*big.Rat, bool) {
	if x.rational != nil {
		return x.rational, true
	}
	return zero, x.parts == nil && x.Items == nil
}

// Int returns x if it is an integer. The result must not be changed.
func (x Value) Int() (*big.Int, bool) {
	r, ok := x.Rat()
	return r.Num(), ok && r.IsInt()
}

// Parts returns the real and the imaginary part of a number.
func (x Value) Parts() (re, im algebraic.Number) {
	if x.parts != nil {
		return x.parts[0], x.parts[1]
	}
	r, _ := x.Rat()
	return algebraic.Rational(r), im
}

// IsReal reports whether x is a real number.
func (x Value) IsReal() bool { return x.Items == nil && (x.parts == nil || x.parts[1].Sign() == 0) }

// IsZero reports whether x is the number 0.
func (x Value) IsZero() bool {
	r, ok := x.Rat()
	return ok && r.Sign() == 0
}

// Equal reports whether x and y are the same.
func (x Value) Equal(y Value) bool {
	switch {
	case x.Items != nil || y.Items != nil:
		return slices.EqualFunc(x.Items, y.Items, Value.Equal)
	case x.parts != nil && y.parts != nil:
		return x.parts[0].Equal(y.parts[0]) && x.parts[1].Equal(y.parts[1])
	}
	r, first := x.Rat()
	s, second := y.Rat()
	return first && second && r.Cmp(s) == 0
}

// Bits is about the size of x.
func (x Value) Bits() (bits int) {
	for _, item := range x.Items {
		bits += item.Bits()
	}
	if x.parts != nil {
		for _, part := range x.parts {
			for _, c := range part.MinimalPolynomial().Coefficients() {
				bits += c.BitLen()
			}
		}
	}
	if x.rational != nil {
		bits += x.rational.Num().BitLen() + x.rational.Denom().BitLen()
	}
	return bits
}

// Sign returns the sign of a real number.
func (x Value) Sign() (int, error) {
	if r, ok := x.Rat(); ok {
		return r.Sign(), nil
	}
	if !x.IsReal() {
		return 0, errNotReal()
	}
	return x.parts[0].Sign(), nil
}

func errNotReal() error { return fault.Input("a real number is needed here") }

// Floor returns the greatest integer that is not above a real number.
func (x Value) Floor(ctx context.Context) (*big.Int, error) {
	if r, ok := x.Rat(); ok {
		return bigint.Div(new(big.Int), r.Num(), r.Denom()), nil
	}
	if !x.IsReal() {
		return nil, errNotReal()
	}
	for bits := 64; ; bits *= 2 { // x is no integer, so this ends
		lo, hi, err := x.parts[0].Enclose(ctx, bits)
		if err != nil {
			return nil, err
		}
		below, _ := lo.Int(nil)
		if above, _ := hi.Int(nil); above.Cmp(below) == 0 {
			return below.Add(below, big.NewInt(int64(min(lo.Sign(), 0)))), nil
		}
	}
}

// Each applies f to a number, or to every entry of a list.
func (x Value) Each(f func(Value) (Value, error)) (Value, error) {
	if x.Items == nil {
		return f(x)
	}
	return build(len(x.Items), func(i int) (Value, error) { return x.Items[i].Each(f) })
}

// build returns the list of so many items.
func build(count int, item func(i int) (Value, error)) (list Value, err error) {
	list.Items = make([]Value, count)
	for i := 0; i < count && err == nil; i++ {
		list.Items[i], err = item(i)
	}
	return list, err
}

// Neg returns −x.
func (x Value) Neg() Value {
	negated, _ := x.Each(func(x Value) (Value, error) {
		if r, ok := x.Rat(); ok {
			return FromRat(new(big.Rat).Neg(r)), nil
		}
		return Complex(x.parts[0].Neg(), x.parts[1].Neg()), nil
	})
	return negated
}

// Add returns the sum of two numbers, or of two lists of one length.
func (x Value) Add(ctx context.Context, y Value) (Value, error) {
	r, first := x.Rat()
	s, second := y.Rat()
	switch {
	case first && second && r.IsInt() && s.IsInt():
		sum := new(big.Rat)
		sum.Num().Add(r.Num(), s.Num())
		return FromRat(sum), nil
	case first && second:
		return FromRat(new(big.Rat).Add(r, s)), nil
	case len(x.Items) != len(y.Items):
		return x, fault.Input("only lists of one length can be added")
	case x.Items != nil:
		return build(len(x.Items), func(i int) (Value, error) { return x.Items[i].Add(ctx, y.Items[i]) })
	}
	a, b := x.Parts()
	c, d := y.Parts()
	re, err := a.Add(ctx, c)
	if err != nil {
		return x, err
	}
	im, err := b.Add(ctx, d)
	return Complex(re, im), err
}

// Mul returns the product of numbers, vectors or matrices. A vector is a row on the
// left and a column on the right.
func (x Value) Mul(ctx context.Context, y Value) (Value, error) {
	r, first := x.Rat()
	s, second := y.Rat()
	switch {
	case first && second && r.IsInt() && s.IsInt():
		product := new(big.Rat)
		bigint.Mul(product.Num(), r.Num(), s.Num())
		return FromRat(product), nil
	case first && second:
		return FromRat(new(big.Rat).Mul(r, s)), nil
	case x.Items != nil && y.Items != nil:
		return x.dot(ctx, y)
	case x.Items != nil:
		return y.Mul(ctx, x)
	case y.Items != nil:
		return y.Each(func(entry Value) (Value, error) { return x.Mul(ctx, entry) })
	}
	a, b := x.Parts()
	c, d := y.Parts()
	re, err := crossSum(ctx, a, c, b.Neg(), d)
	if err != nil {
		return x, err
	}
	im, err := crossSum(ctx, a, d, b, c)
	return Complex(re, im), err
}

// crossSum returns a·b + c·d.
func crossSum(ctx context.Context, a, b, c, d algebraic.Number) (algebraic.Number, error) {
	left, err := a.Mul(ctx, b)
	if err != nil {
		return left, err
	}
	right, err := c.Mul(ctx, d)
	if err != nil {
		return right, err
	}
	return left.Add(ctx, right)
}

func (x Value) dot(ctx context.Context, y Value) (total Value, err error) {
	if x.Items[0].Items != nil {
		return build(len(x.Items), func(i int) (Value, error) { return x.Items[i].Mul(ctx, y) })
	}
	if len(x.Items) != len(y.Items) {
		return x, fault.Input("a row of %d entries cannot multiply a column of %d", len(x.Items), len(y.Items))
	}
	for i, entry := range x.Items {
		term, err := entry.Mul(ctx, y.Items[i])
		if err == nil && i > 0 {
			term, err = total.Add(ctx, term)
		}
		if total = term; err != nil {
			return x, err
		}
	}
	return total, ctx.Err()
}

// Size returns the number of rows of a square matrix, and 0 for anything else.
func (x Value) Size() int {
	if slices.ContainsFunc(x.Items, func(row Value) bool { return len(row.Items) != len(x.Items) }) {
		return 0
	}
	return len(x.Items)
}

// Transpose exchanges the rows and the columns of a matrix. A vector stays as it is.
func (x Value) Transpose() (Value, error) {
	if x.Items == nil || x.Items[0].Items == nil {
		return x, nil
	}
	return build(len(x.Items[0].Items), func(j int) (Value, error) {
		return build(len(x.Items), func(i int) (Value, error) {
			if len(x.Items[i].Items) != len(x.Items[0].Items) {
				return x, fault.Input("the rows of a matrix must have one length")
			}
			return x.Items[i].Items[j], nil
		})
	})
}
