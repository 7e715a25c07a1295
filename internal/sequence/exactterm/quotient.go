package exactterm

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// sharedDegree is the largest degree at which a square transforms each coefficient
// apart. That takes 3d transforms where one packed product takes 4d, but also d²
// pointwise products.
const sharedDegree = 12

// quotient is the ring Z[x]/(f) for a monic f of positive degree.
type quotient struct {
	f       zpoly.Poly
	support []int      // the degrees below deg f at which f has a term
	lucas   bool       // whether f is x² − P·x ± 1 with P ≠ 0
	series  []*big.Int // the first coefficients of 1/(x^d·f(1/x)), at least one
}

func newQuotient(f zpoly.Poly) *quotient {
	q := &quotient{f: f, series: zpoly.FromInt64(1), lucas: f.Degree() == 2 && f[0].BitLen() == 1 && f[1].Sign() != 0}
	for i, c := range f[:f.Degree()] {
		if c.Sign() != 0 {
			q.support = append(q.support, i)
		}
	}
	return q
}

// power returns x^n.
func (q *quotient) power(ctx context.Context, n uint64) (r zpoly.Poly, err error) {
	r = zpoly.FromInt64(1)
	for i := bits.Len64(n) - 1; i >= 0 && err == nil; i-- {
		r, err = q.double(ctx, r, n>>(i+1), n>>i&1 == 1)
	}
	return r, err
}

// double takes r = x^k to x^(2k), or to x^(2k+1) if odd is set.
func (q *quotient) double(ctx context.Context, r zpoly.Poly, k uint64, odd bool) (zpoly.Poly, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var square []*big.Int
	switch {
	case q.lucas:
		square = q.lucasSquare(r, k)
	case len(r) > 0 && len(r) <= sharedDegree:
		square = sharedSquare(r)
	default:
		square = r.Mul(r)
	}
	if odd {
		square = append(zpoly.Zeros(1), square...)
	}
	return q.reduce(ctx, square)
}

func sharedSquare(r zpoly.Poly) []*big.Int {
	sums := make([][]bigint.Product, 2*len(r)-1)
	for i, x := range r {
		for j, y := range r {
			sums[i+j] = append(sums[i+j], bigint.Product{X: x, Y: y})
		}
	}
	return bigint.Sums(sums...)
}

// reduce returns g modulo f, and may overwrite g.
func (q *quotient) reduce(ctx context.Context, g []*big.Int) (zpoly.Poly, error) {
	d, product := q.f.Degree(), new(big.Int)
	if min(len(q.support), len(g)-d) >= seriesTerms {
		return q.reduceBySeries(ctx, g)
	}
	for top := len(g) - 1; top >= d; top-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if g[top].Sign() == 0 {
			continue
		}
		for _, i := range q.support {
			switch target, c := g[top-d+i], q.f[i]; {
			case c.BitLen() > 1:
				target.Sub(target, bigint.Mul(product, g[top], c))
			case c.Sign() > 0:
				target.Sub(target, g[top])
			default:
				target.Add(target, g[top])
			}
		}
		*g[top] = big.Int{}
	}
	return zpoly.New(g...), nil
}
