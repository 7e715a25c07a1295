package exactterm

// Power sums up to degree 3. Let e1, e2 and e3 be the elementary symmetric
// functions of the k-th powers of the roots, so that e1 is the power sum.
// Graeffe's step gives those of the 2k-th powers:
//
//	e1² − 2·e2,  e2² − 2·e1·e3,  e3².
//
// Each factor 2 of the exponent thus costs one squaring for a quadratic unit and
// two for a cubic one, and the last costs one in every case.

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// graeffeDegree is the largest degree at which Graeffe's step saves products.
const graeffeDegree = 3

func powerSum(ctx context.Context, f zpoly.Poly, n uint64) (*big.Int, error) {
	d, steps := f.Degree(), bits.TrailingZeros64(n)
	// A cubic starts from two power sums, which a single step does not repay.
	if n == 0 || d < 2 || d > graeffeDegree || steps < d-1 {
		// Below the degree, the sum wanted is the last of those found directly.
		sums, err := firstPowerSums(ctx, f, int(min(n, uint64(d)))+1)
		if err != nil {
			return nil, err
		}
		return term(ctx, f, sums, n)
	}
	e1, e2, e3, err := symmetricFunctions(ctx, f, n>>steps)
	if err != nil {
		return nil, err
	}
	for step := range steps {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next := squareLessTwice(e1, e2)
		if step < steps-1 {
			e2 = squareLessTwice(e2, times(e1, e3))
		}
		if step < steps-2 {
			e3 = times(e3, e3)
		}
		e1 = next
	}
	return e1, nil
}

// symmetricFunctions returns e1, e2 and e3 for an odd k and f of degree 2 or 3.
func symmetricFunctions(ctx context.Context, f zpoly.Poly, k uint64) (e1, e2, e3 *big.Int, err error) {
	if e1, err = powerSum(ctx, f, k); err != nil {
		return nil, nil, nil, err
	}
	power := bigint.Pow(new(big.Int), f[0], k)
	if f.Degree() == 2 {
		return e1, power, new(big.Int), nil
	}
	// The roots of pairs are the products of two roots of f.
	constant := times(f[0], f[0])
	pairs := zpoly.New(constant.Neg(constant), times(f[0], f[2]), new(big.Int).Neg(f[1]), f[3])
	e2, err = powerSum(ctx, pairs, k)
	return e1, e2, power.Neg(power), err
}

// squareLessTwice returns x² − 2·y.
func squareLessTwice(x, y *big.Int) *big.Int {
	z := times(x, x)
	return z.Sub(z, y).Sub(z, y)
}
