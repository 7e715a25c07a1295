package lattice

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/parallel"
)

// Measured bounds between the three ways to multiply matrices of integers.
const (
	slicedOrder  = 16      // least order at which products of sliced matrices pay
	slicedBits   = 1 << 11 // and the most bits in the shorter factor
	spectralBits = 1 << 12 // least bits in both factors at which entries share their transforms
	sparseShare  = 8       // a matrix is sparse if at most one entry in so many is not zero
)

// Product returns the matrix product a·b.
func Product(ctx context.Context, a, b [][]*big.Int) ([][]*big.Int, error) {
	shorter := min(MaxBits(a...), MaxBits(b...))
	switch {
	case isSparse(a):
		return plainProduct(ctx, a, b)
	case shorter >= spectralBits:
		return spectralProduct(ctx, a, b)
	case shorter <= slicedBits && min(len(a), len(b), len(b[0])) >= slicedOrder:
		return slicedProduct(ctx, a, b)
	}
	return plainProduct(ctx, a, b)
}

func isSparse(a [][]*big.Int) bool {
	entries := 0
	for _, row := range a {
		for _, x := range row {
			entries += min(1, x.BitLen())
		}
	}
	return entries*sparseShare <= len(a)*len(a[0])
}

func plainProduct(ctx context.Context, a, b [][]*big.Int) ([][]*big.Int, error) {
	rows := make([][]*big.Int, len(a))
	spread(len(a), len(a)*len(b)*len(b[0])*(entryWork*blockRows+MaxBits(b...)), func(i int) {
		if ctx.Err() == nil {
			rows[i] = Combination(a[i], b)
		}
	})
	return rows, ctx.Err()
}

func slicedProduct(ctx context.Context, a, b [][]*big.Int) ([][]*big.Int, error) {
	product := slice(b)
	if err := product.multiply(ctx, slice(a).limbs); err != nil {
		return nil, err
	}
	return product.integers(), nil
}

// spectralProduct takes the product in square pieces, within which each entry of a
// factor is transformed once.
func spectralProduct(ctx context.Context, a, b [][]*big.Int) ([][]*big.Int, error) {
	const side = 6
	rows, columns := make([][]*big.Int, len(a)), len(b[0])
	for i := range rows {
		rows[i] = make([]*big.Int, columns)
	}
	across := roundUp(columns, side) / side
	parallel.For(roundUp(len(a), side)/side*across, func(piece int) {
		if ctx.Err() != nil {
			return
		}
		top, left := piece/across*side, piece%across*side
		bottom, right := min(top+side, len(a)), min(left+side, columns)
		var sums [][]bigint.Product
		for _, row := range a[top:bottom] {
			for j := left; j < right; j++ {
				sum := make([]bigint.Product, len(row))
				for m, x := range row {
					sum[m] = bigint.Product{X: x, Y: b[m][j]}
				}
				sums = append(sums, sum)
			}
		}
		entries := bigint.Sums(sums...)
		for _, row := range rows[top:bottom] {
			entries = entries[copy(row[left:right], entries):]
		}
	})
	return rows, ctx.Err()
}

// Combination returns Σ x[i]·rows[i].
func Combination(x []*big.Int, rows [][]*big.Int) []*big.Int {
	sum, term := zeros(len(rows[0])), new(big.Int)
	for i, c := range x {
		if c.Sign() == 0 {
			continue
		}
		for j, y := range rows[i] {
			sum[j].Add(sum[j], bigint.Mul(term, c, y))
		}
	}
	return sum
}

// Identity returns the identity matrix of order n.
func Identity(n int) [][]*big.Int {
	rows := make([][]*big.Int, n)
	for i := range rows {
		rows[i] = zeros(n)
		rows[i][i].SetInt64(1)
	}
	return rows
}

func zeros(n int) []*big.Int {
	values, row := make([]big.Int, n), make([]*big.Int, n)
	for i := range row {
		row[i] = &values[i]
	}
	return row
}

// shifted returns rows/2^bits, rounded toward zero. bits may be negative.
func shifted(rows [][]*big.Int, bits int) [][]*big.Int {
	result := make([][]*big.Int, len(rows))
	for i, row := range rows {
		result[i] = zeros(len(row))
		for j, x := range row {
			z := result[i][j]
			if bits < 0 {
				z.Lsh(x, uint(-bits))
			} else if z.Rsh(new(big.Int).SetBits(x.Bits()), uint(bits)); x.Sign() < 0 {
				z.Neg(z)
			}
		}
	}
	return result
}
