package field

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/numberfield/maximalorder"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Trace returns the sum of the images of e under all embeddings of its field.
func (e Element) Trace(ctx context.Context) (*big.Rat, error) {
	if err := e.Err(); err != nil {
		return nil, err
	}
	y := e.field.integral(e)
	sums := maximalorder.MonicForm(e.field.modulus()).PowerSums(len(y.h) + 1)
	return new(big.Rat).SetFrac(trace(y.h, sums), y.scale), ctx.Err()
}

// Norm returns the product of the images of e under all embeddings of its field.
func (e Element) Norm(ctx context.Context) (*big.Rat, error) {
	if err := e.Err(); err != nil {
		return nil, err
	}
	if e.IsZero() {
		return new(big.Rat), nil
	}
	// The resultant of f and g is lead(f)^deg g times the product of g over the roots of f.
	f := e.field.modulus()
	above, err := zpoly.Resultant(ctx, f, e.numerator)
	if err != nil {
		return nil, err
	}
	below := bigint.Pow(new(big.Int), f.Lead(), uint64(e.numerator.Degree()))
	bigint.Mul(below, below, bigint.Pow(new(big.Int), e.under(), uint64(f.Degree())))
	return new(big.Rat).SetFrac(above, below), nil
}
