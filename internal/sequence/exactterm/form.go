package exactterm

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// formDegree is the largest degree whose last step is a quadratic form. Above
// it, the d² small multiples cost more than the products that the form saves.
const formDegree = 32

// hankelForm returns Σ terms[i+j]·r_i·r_j with one large product for each r_i,
// nearly always a square. It completes squares as Lagrange did: for a symmetric
// matrix h with h_00 ≠ 0,
//
//	h_00·h(r) = (Σ h_0j·r_j)² + h′(r_1, …),  h′_ij = h_00·h_ij − h_0i·h_0j.
func hankelForm(ctx context.Context, terms, r []*big.Int) (*big.Int, error) {
	h := make([][]*big.Int, len(r))
	for i := range h {
		h[i] = terms[i : i+len(r)]
	}
	return quadraticForm(ctx, h, r, big.NewInt(1))
}

// quadraticForm returns Σ h_ij·r_i·r_j. The divisor is the pivot that made h; by
// Sylvester's identity it divides every 2×2 minor of h, so entries stay short.
func quadraticForm(ctx context.Context, h [][]*big.Int, r []*big.Int, divisor *big.Int) (*big.Int, error) {
	if len(r) == 0 {
		return new(big.Int), nil
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	pivot, rest := h[0][0], make([][]*big.Int, len(r)-1)
	if pivot.Sign() == 0 {
		for i := range rest {
			rest[i] = h[i+1][1:]
		}
		sum, err := quadraticForm(ctx, rest, r[1:], divisor)
		if err != nil {
			return nil, err
		}
		cross := times(r[0], dot(r, h[0]))
		return sum.Add(sum, cross.Lsh(cross, 1)), nil
	}
	for i := range rest {
		for j := range rest {
			minor := times(pivot, h[i+1][j+1])
			minor.Sub(minor, times(h[0][i+1], h[0][j+1]))
			rest[i] = append(rest[i], bigint.Quo(minor, minor, divisor))
		}
	}
	sum, err := quadraticForm(ctx, rest, r[1:], pivot)
	if err != nil {
		return nil, err
	}
	square := dot(r, h[0])
	bigint.Mul(square, square, square)
	square.Add(square, bigint.Mul(sum, sum, divisor))
	return bigint.Quo(square, square, pivot), nil
}
