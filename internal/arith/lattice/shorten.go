package lattice

import (
	"context"
	"math"
	"math/big"
	"slices"
)

const (
	multiplierBits = 52 // bits of a huge multiplier that are taken at a time

	// Multipliers of more bits than this for each pair of short rows are found by exact division,
	// whose time is not quadratic.
	exactMultiplierBits = 1 << 11
)

// shorten subtracts from each of the long rows a combination of the reduced short
// ones, by Babai's nearest planes. It reports whether a row changed enough for a
// lift to see it. Every row has its own exponent, so the multipliers may be of any
// size; each round finds their leading bits.
func shorten(ctx context.Context, long, short [][]*big.Int) (bool, error) {
	n, columns := len(short), len(short[0])
	if MaxBits(long...)-MaxBits(short[0]) > exactMultiplierBits*n*n {
		return shortenExactly(ctx, long, short)
	}
	basis, q, l := newMatrix(n, columns), newMatrix(n, columns), newMatrix(n, n).rowSlices()
	exponents := make([]int, n)
	for j, row := range short {
		exponents[j] = MaxBits(row)
		copy(basis.row(j), Floats(row, exponents[j]))
	}
	basis.orthogonalize(l, q)

	turned := false
	target, projection := make([]float64, q.stride), make([]float64, len(l[0]))
	for i := range long {
		for {
			if err := ctx.Err(); err != nil {
				return false, err
			}
			row, exponent, moved := long[i], MaxBits(long[i]), 0.0
			copy(target, Floats(row, exponent))
			for j := range n {
				projection[j] = dot(target, q.row(j))
			}
			for j := n - 1; j >= 0; j-- {
				c, shift := splitMultiplier(projection[j]/l[j][j], exponent-exponents[j])
				if c != 0 {
					scaled := math.Ldexp(float64(c), shift+exponents[j]-exponent)
					addMultiple(projection, l[j], -scaled)
					row, moved = minusMultiple(row, short[j], c, shift), max(moved, math.Abs(scaled))
				}
			}
			long[i] = row
			turned = turned || moved > math.Ldexp(1, -liftBits)
			if MaxBits(row) >= exponent-leastGain {
				break
			}
		}
	}
	return turned, nil
}

// shortenExactly is shorten in integers.
func shortenExactly(ctx context.Context, long, short [][]*big.Int) (turned bool, err error) {
	n := len(short)
	for i, row := range long {
		b, err := newExactBasis(ctx, append(short[:n:n], row))
		if err != nil {
			return false, err
		}
		for j := n - 1; j >= 0; j-- {
			b.sizeReduce(n, j)
		}
		long[i] = b.rows[n]
		turned = turned || MaxBits(minusMultiple(row, long[i], 1, 0)) > MaxBits(row)-liftBits
	}
	return turned, nil
}

// splitMultiplier returns an integer near x·2^exponent as c·2^shift, and 0 for an
// x that is not finite or needs no reduction.
func splitMultiplier(x float64, exponent int) (c int64, shift int) {
	if math.IsInf(x, 0) || !(math.Abs(math.Ldexp(x, exponent)) > sizeSlack) {
		return 0, 0
	}
	_, bits := math.Frexp(x)
	shift = max(0, bits+exponent-multiplierBits)
	return int64(math.RoundToEven(math.Ldexp(x, exponent-shift))), shift
}

// minusMultiple returns a − c·2^shift·b.
func minusMultiple(a, b []*big.Int, c int64, shift int) []*big.Int {
	row, factor := slices.Clone(a), big.NewInt(c)
	for m, y := range b {
		if y.Sign() != 0 {
			z := new(big.Int).Mul(factor, y)
			row[m] = z.Sub(a[m], z.Lsh(z, uint(shift)))
		}
	}
	return row
}
