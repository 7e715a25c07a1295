package zpoly

// A palindrome is a sum of terms c(k)·V(k), where V(k) = x^k + x^−k is a
// polynomial in y = x + 1/x, except that c(0) stands alone. Since
// V(m+j) = V(m)·V(j) − V(m−j), the sum splits into two of half the length.

import (
	"context"
	"math/big"
	"slices"
)

// clenshawLength is the longest sum that is folded term by term.
const clenshawLength = 256

// Fold returns the g with f(x) = x^d · g(x + 1/x), for a palindrome f of
// degree 2d.
func (f Poly) Fold(ctx context.Context) (Poly, error) { return foldSum(ctx, f[f.Degree()/2:]) }

func foldSum(ctx context.Context, c []*big.Int) (Poly, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if len(c) <= clenshawLength {
		return clenshaw(c), nil
	}
	m := (len(c) + 1) / 2
	rest := slices.Clone(c[:m])
	for j := 1; m+j < len(c); j++ { // j < m, so c(0) is left alone
		rest[m-j] = new(big.Int).Sub(c[m-j], c[m+j])
	}
	high, err := foldSum(ctx, c[m:])
	if err != nil {
		return nil, err
	}
	low, err := foldSum(ctx, rest)
	if err != nil {
		return nil, err
	}
	return high.Mul(dickson(m)).Add(low), nil
}

// clenshaw sums by b(k) = c(k) + y·b(k+1) − b(k+2). The result is b(0) − b(2).
func clenshaw(c []*big.Int) Poly {
	next, after := Zeros(len(c)), Zeros(len(c))
	for k, term := range slices.Backward(c) {
		for i, b := range after[:len(c)-k] {
			if k == 0 {
				b.Lsh(b, 1)
			}
			if i > 0 {
				term = next[i-1]
			}
			b.Sub(term, b)
		}
		next, after = after, next
	}
	return New(next...)
}

// dickson returns V(m) for m ≥ 1, whose coefficient of y^(m−2i) is
// (−1)^i · m/(m−i) · binomial(m−i, i).
func dickson(m int) Poly {
	v := Zeros(m + 1)
	v[m].SetInt64(1)
	for i, k := 1, m; k >= 2; i, k = i+1, k-2 {
		v[k-2].Mul(v[k], big.NewInt(-int64(k)*int64(k-1)))
		v[k-2].Quo(v[k-2], big.NewInt(int64(i)*int64(m-i)))
	}
	return v
}
