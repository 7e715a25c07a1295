// Package cosine recognises the fields Q(2cos(2π/n)), whose rings of integers are known.
package cosine

import (
	"context"
	"iter"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// totientRatio bounds n/φ(n) for every n below 10^15.
const totientRatio = 7

// Conductor returns the n for which f is the minimal polynomial of 2cos(2π/n), or 0 if there is none.
func Conductor(ctx context.Context, f zpoly.Poly) (int, error) {
	d := f.Degree()
	// The roots spread over [−2, 2], which gives coefficients of some 0.7·d bits, and their
	// sum is μ(n) for n > 2.
	if d < 1 || !f.IsMonic() || f.Bits() > 2*d || f.Bits() < d/4 || d > 1 && f[d-1].BitLen() > 1 {
		return 0, nil
	}
	// The squares of the roots add up to 2d + c_n(2) for n > 2, and the Ramanujan sum is at most 2.
	if d > 1 {
		excess := new(big.Int).Mul(f[d-1], f[d-1])
		excess.Sub(excess, new(big.Int).Lsh(f[d-2], 1)).Sub(excess, big.NewInt(int64(2*d)))
		if excess.CmpAbs(big.NewInt(2)) > 0 {
			return 0, nil
		}
	}
	// Hundreds of n may share the degree, and their polynomials are slow to build. But
	// 2^d·f(2 + 1/2) is the value at 2 of the cyclotomic polynomial of an n > 2.
	two := big.NewInt(2)
	value := f.EvalFraction(big.NewInt(5), two)
	for n := 1; n <= totientRatio*2*d; n++ {
		if degree(n) != d {
			continue
		}
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if n > 2 && zpoly.Cyclotomic(n).Eval(two).Cmp(value) != 0 {
			continue
		}
		g, err := zpoly.CosinePolynomial(ctx, n)
		if err != nil {
			return 0, err
		}
		if f.Equal(g) {
			return n, nil
		}
	}
	return 0, nil
}

// Basis yields 1 and the polynomials that take 2cos t to 2cos jt for 0 < j < degree.
// At 2cos(2π/n) they span the ring of integers of its field.
func Basis(degree int) iter.Seq[zpoly.Poly] {
	return func(yield func(zpoly.Poly) bool) {
		previous, current := zpoly.FromInt64(2), zpoly.FromInt64(0, 1)
		if !yield(zpoly.FromInt64(1)) {
			return
		}
		for j := 1; j < degree && yield(current); j++ {
			previous, current = current, current.Shift(1).Sub(previous)
		}
	}
}

// Discriminant returns the discriminant of the field of 2cos(2π/n).
//
// The cyclotomic field has |D| = n^φ / ∏ p^(φ/(p−1)), which is the square of our discriminant
// times the norm of the relative one. That norm is 4 for a power of 2, p for a power of an odd
// prime p, and 1 otherwise.
func Discriminant(n int) *big.Int {
	if n%4 == 2 {
		n /= 2
	}
	result := big.NewInt(1)
	if degree(n) == 1 {
		return result
	}
	totient := 2 * degree(n)
	for p, rest := 2, n; rest > 1; p++ {
		if rest%p != 0 {
			continue
		}
		exponent, first := -totient/(p-1), rest == n
		for ; rest%p == 0; rest /= p {
			exponent += totient
		}
		if first && rest == 1 {
			exponent -= 2 - p%2
		}
		bigint.Mul(result, result, bigint.Pow(new(big.Int), big.NewInt(int64(p)), uint64(exponent/2)))
	}
	return result
}

// degree returns the degree of 2cos(2π/n).
func degree(n int) int { return max(zpoly.Totient(n)/2, 1) }
