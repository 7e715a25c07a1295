package lattice

import (
	"context"
	"errors"
	"math/big"
	"math/bits"
	"slices"
)

var errNotUnimodular = errors.New("a transform of the lattice is not unimodular")

// solve returns the rows z with z·u = x, where the square u has the determinant ±1 and
// the entries of z are expected to have at most so many bits.
//
// It follows Dixon, in the radix 2^width: each step takes the next digit of z from the
// inverse of u modulo the radix, and divides the residual by the radix. The radix is so
// large that there are about as many steps as rows, which makes the time quasi-linear.
func solve(ctx context.Context, u, x [][]*big.Int, expected int) ([][]*big.Int, error) {
	inverse, width := inverseModuloWord(u), bits.UintSize
	if inverse == nil {
		return nil, errNotUnimodular
	}
	for ; 2*width*len(u) < expected; width *= 2 {
		// Newton's step is inverse·(2 − u·inverse).
		defect, err := Product(ctx, centered(u, 2*width), inverse)
		if err != nil {
			return nil, err
		}
		for i, row := range defect {
			row[i].Sub(row[i], big.NewInt(2))
			for _, entry := range row {
				entry.Neg(entry)
			}
		}
		if inverse, err = Product(ctx, inverse, centered(defect, 2*width)); err != nil {
			return nil, err
		}
		inverse = centered(inverse, 2*width)
	}
	z, term := make([][]*big.Int, len(x)), new(big.Int)
	limit := MaxBits(x...) + len(u)*(MaxBits(u...)+bits.Len(uint(len(u)))) + width // by Cramer's rule
	for i := range z {
		z[i] = zeros(len(u))
		residual := shifted(x[i:i+1], 0)
		for done := 0; MaxBits(residual...) > 0; done += width {
			if err := ctx.Err(); err != nil {
				return nil, err
			} else if done > limit {
				return nil, errNotUnimodular
			}
			digit := centered([][]*big.Int{Combination(centered(residual, width)[0], inverse)}, width)[0]
			for j, y := range Combination(digit, u) {
				residual[0][j].Rsh(y.Sub(residual[0][j], y), uint(width))
				z[i][j].Add(z[i][j], term.Lsh(digit[j], uint(done)))
			}
		}
	}
	return z, nil
}

// centered returns the residues of least absolute value modulo 2^width, for a width
// of whole words.
func centered(rows [][]*big.Int, width int) [][]*big.Int {
	radix, result := new(big.Int).Lsh(big.NewInt(1), uint(width)), make([][]*big.Int, len(rows))
	for i, row := range rows {
		result[i] = zeros(len(row))
		for j, x := range row {
			words := x.Bits()
			z := result[i][j].SetBits(slices.Clone(words[:min(len(words), width/bits.UintSize)]))
			if z.BitLen() == width {
				z.Sub(z, radix)
			}
			if x.Sign() < 0 {
				z.Neg(z)
			}
		}
	}
	return result
}

// inverseModuloWord inverts u modulo the radix of words, by Gauss-Jordan elimination in
// place. It returns nil if the determinant is even.
func inverseModuloWord(u [][]*big.Int) [][]*big.Int {
	n := len(u)
	a, pivots := make([][]big.Word, n), make([]int, n)
	for i, row := range u {
		a[i] = make([]big.Word, n)
		for j, x := range row {
			if x.Sign() != 0 {
				a[i][j] = big.Word(x.Sign()) * x.Bits()[0]
			}
		}
	}
	for k := range n {
		offset := slices.IndexFunc(a[k:], func(row []big.Word) bool { return row[k]%2 == 1 })
		if offset < 0 {
			return nil
		}
		pivots[k] = k + offset
		a[k], a[k+offset] = a[k+offset], a[k]
		pivot, scale := a[k], big.Word(1)
		for scale*pivot[k] != 1 {
			scale *= 2 - scale*pivot[k]
		}
		pivot[k] = 1
		for j := range pivot {
			pivot[j] *= scale
		}
		spread(n, blockColumns*n*n, func(i int) {
			if row, c := a[i][:len(pivot)], a[i][k]; i != k && c != 0 {
				row[k] = 0
				for j, y := range pivot {
					row[j] -= c * y
				}
			}
		})
	}
	inverse := make([][]*big.Int, n)
	for i, row := range a {
		for k, pivot := range slices.Backward(pivots) {
			row[k], row[pivot] = row[pivot], row[k]
		}
		inverse[i] = zeros(n)
		for j := range row {
			inverse[i][j].SetBits(row[j : j+1 : j+1])
		}
	}
	return inverse
}

// Transposed returns the columns of a matrix, and shares its entries.
func Transposed(rows [][]*big.Int) [][]*big.Int {
	columns := make([][]*big.Int, len(rows[0]))
	for j := range columns {
		columns[j] = make([]*big.Int, len(rows))
		for i, row := range rows {
			columns[j][i] = row[j]
		}
	}
	return columns
}
