package field

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
)

// Of returns the field that the numbers generate. With one generator, x stands for
// it. With more, x stands for a sum of small multiples of them, which
// [Field.Generator] returns; [Field.Express] finds the generators in terms of x.
func Of(ctx context.Context, generators ...algebraic.Number) (*Field, error) {
	if len(generators) == 0 {
		return nil, fault.Input("a field needs at least one generator")
	}
	x := generators[0]
	for _, a := range generators[1:] {
		var err error
		if x, err = adjoin(ctx, x, a); err != nil {
			return nil, err
		}
	}
	return Generated(x), nil
}

// generates reports whether a lies in Q(x).
func generates(ctx context.Context, x, a algebraic.Number) (bool, error) {
	_, ok, err := Generated(x).express(ctx, a)
	return ok, err
}

// adjoin returns a generator of Q(x, a): x, a, or the first x + m·a that is one.
func adjoin(ctx context.Context, x, a algebraic.Number) (algebraic.Number, error) {
	if ok, err := generates(ctx, x, a); ok || err != nil {
		return x, err
	}
	if ok, err := generates(ctx, a, x); ok || err != nil {
		return a, err
	}
	// x + m·a fails only if it equals x′ + m·a′ for conjugates with a′ ≠ a, and each
	// such pair spoils one m at most. So the loop ends within deg x · deg a steps.
	for m := int64(1); ; m++ {
		sum, err := a.Mul(ctx, algebraic.Rational(big.NewRat(m, 1)))
		if err == nil {
			sum, err = sum.Add(ctx, x)
		}
		if err != nil || sum.Degree() == x.Degree()*a.Degree() {
			return sum, err
		}
		if ok, err := generates(ctx, sum, a); ok || err != nil {
			return sum, err
		}
	}
}
