package exact

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// MinimalPolynomial returns the irreducible polynomial of a number.
func (x Value) MinimalPolynomial(ctx context.Context) (zpoly.Poly, error) {
	re, im := x.Parts()
	if im.Sign() == 0 {
		return re.MinimalPolynomial().Coefficients(), nil
	}
	square, err := im.Mul(ctx, im.Neg())
	if err != nil {
		return nil, err
	}
	sums, err := zpoly.ComposedSum(ctx, polynomialOf(re), polynomialOf(square).Inflate(2))
	if err != nil {
		return nil, err
	}
	return x.factorOf(ctx, sums)
}

func polynomialOf(x algebraic.Number) zpoly.Poly { return x.MinimalPolynomial().Coefficients() }

// factorOf returns the irreducible factor of f that vanishes at x, a root of f.
func (x Value) factorOf(ctx context.Context, f zpoly.Poly) (zpoly.Poly, error) {
	factors, err := factor.Polynomial(ctx, f)
	if err != nil {
		return nil, err
	}
	for i, g := range factors {
		if i == len(factors)-1 {
			return g.Poly, nil
		}
		var value Value
		for _, c := range slices.Backward(g.Poly) {
			if value, err = value.Mul(ctx, x); err == nil {
				value, err = value.Add(ctx, FromInt(c))
			}
			if err != nil {
				return nil, err
			}
		}
		if value.IsZero() {
			return g.Poly, nil
		}
	}
	return nil, errors.New("a polynomial with a root has no factor")
}

// Primitive returns a number that generates the same field as x and y together. Such
// is x + k·y where the sums of conjugates of x and k·y are all different.
func Primitive(ctx context.Context, x, y Value) (Value, error) {
	f, err := x.MinimalPolynomial(ctx)
	if err != nil {
		return x, err
	}
	g, err := y.MinimalPolynomial(ctx)
	if err != nil {
		return x, err
	}
	for k := int64(1); ; k++ {
		sums, err := zpoly.ComposedSum(ctx, f, g.Dilate(big.NewInt(1), big.NewInt(k)))
		if err != nil {
			return x, err
		}
		distinct, err := zpoly.Radical(ctx, sums)
		if err != nil {
			return x, err
		}
		if distinct.Degree() < sums.Degree() {
			continue
		}
		if y, err = y.Mul(ctx, Small(int(k))); err != nil {
			return x, err
		}
		return x.Add(ctx, y)
	}
}
