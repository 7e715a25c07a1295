package exactterm

// High degrees. With the power series 1/F, where F(x) = x^d·f(1/x), both the
// quotient by f and the first power sums are single products of polynomials.

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	// seriesTerms is the number of terms in f, or of power sums, from which the series
	// is faster than working one coefficient at a time.
	seriesTerms = 200
	// A product of polynomials needs about packedCopies times its own size.
	packedCopies = 8
)

// lowProduct returns the first count coefficients of g·h, zeros included.
func lowProduct(ctx context.Context, g, h []*big.Int, count int) ([]*big.Int, error) {
	a, b := zpoly.New(g[:min(count, len(g))]...), zpoly.New(h[:min(count, len(h))]...)
	bytes := packedCopies * float64(len(a)+len(b)) * float64(a.Bits()+b.Bits()) / 8
	if err := fault.Reserve(ctx, bytes, "the exact result"); err != nil {
		return nil, err
	}
	product := a.Mul(b)
	return append(product, zpoly.Zeros(max(count-len(product), 0))...)[:count], ctx.Err()
}

// overReversed returns the first count coefficients of g/F. It extends the series
// 1/F as far as that needs, by Newton's iteration.
func (q *quotient) overReversed(ctx context.Context, g []*big.Int, count int) ([]*big.Int, error) {
	for known := len(q.series); known < count; known = len(q.series) {
		next := min(2*known, count)
		excess, err := lowProduct(ctx, q.f.Reverse(), q.series, next)
		if err != nil {
			return nil, err
		}
		more, err := lowProduct(ctx, excess[known:], q.series, next-known)
		if err != nil {
			return nil, err
		}
		for _, c := range more {
			q.series = append(q.series, new(big.Int).Neg(c))
		}
	}
	return lowProduct(ctx, g, q.series, count)
}

// reduceBySeries returns g modulo f, where deg g ≥ deg f.
func (q *quotient) reduceBySeries(ctx context.Context, g []*big.Int) (zpoly.Poly, error) {
	d := q.f.Degree()
	top := slices.Clone(g[d:])
	slices.Reverse(top)
	ratio, err := q.overReversed(ctx, top, len(top))
	if err != nil {
		return nil, err
	}
	slices.Reverse(ratio)
	multiple, err := lowProduct(ctx, ratio, q.f, d)
	return zpoly.New(g[:d]...).Sub(zpoly.New(multiple...)), err
}

// firstPowerSums returns the power sums below count. Their generating function is
// the reversed derivative of f over F.
func firstPowerSums(ctx context.Context, f zpoly.Poly, count int) ([]*big.Int, error) {
	if count < seriesTerms {
		return f.PowerSums(count), nil
	}
	return newQuotient(f).overReversed(ctx, f.Derivative().Reverse(), count)
}
