package lattice

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// Exact LLL keeps the Gram-Schmidt data as integers, after de Weger (Cohen, A
// Course in Computational Algebraic Number Theory, 2.6.3): d[i] is the Gram
// determinant of the first i rows, and lambda[i][j] is d[j+1]·μ(i, j).

var errDependent = errors.New("the rows of the lattice are dependent")

type exactBasis struct {
	rows   [][]*big.Int
	d      []*big.Int
	lambda [][]*big.Int
}

// GramDeterminants returns, at index i, the Gram determinant of rows[:i+1]. The
// squared Gram-Schmidt length of row i is that entry divided by the one before.
func GramDeterminants(ctx context.Context, rows [][]*big.Int) ([]*big.Int, error) {
	b, err := newExactBasis(ctx, rows)
	if err != nil {
		return nil, err
	}
	return b.d[1:], nil
}

func newExactBasis(ctx context.Context, rows [][]*big.Int) (*exactBasis, error) {
	b := &exactBasis{rows: rows, d: []*big.Int{big.NewInt(1)}, lambda: make([][]*big.Int, len(rows))}
	product := new(big.Int)
	for i, row := range rows {
		b.lambda[i] = make([]*big.Int, i+1)
		for j := range i + 1 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			x := new(big.Int)
			for c := range row {
				x.Add(x, bigint.Mul(product, row[c], rows[j][c]))
			}
			for m := range j {
				bigint.Mul(x, x, b.d[m+1])
				x.Sub(x, bigint.Mul(product, b.lambda[i][m], b.lambda[j][m]))
				bigint.Quo(x, x, b.d[m])
			}
			b.lambda[i][j] = x
		}
		if b.lambda[i][i].Sign() == 0 {
			return nil, errDependent
		}
		b.d, b.lambda[i] = append(b.d, b.lambda[i][i]), b.lambda[i][:i]
	}
	return b, nil
}

// reduceExactly runs LLL in integers. It reorders and replaces the elements of
// rows, but leaves their contents alone.
func reduceExactly(ctx context.Context, rows [][]*big.Int) ([][]*big.Int, error) {
	b, err := newExactBasis(ctx, rows)
	if err != nil {
		return nil, err
	}
	for i := 1; i < len(rows); {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		b.sizeReduce(i, i-1)
		if b.swapIfShorter(i) {
			i = max(i-1, 1)
			continue
		}
		for j := i - 2; j >= 0; j-- {
			b.sizeReduce(i, j)
		}
		i++
	}
	return rows, nil
}

// sizeReduce subtracts from row i the nearest multiple of row j.
func (b *exactBasis) sizeReduce(i, j int) {
	d := b.d[j+1]
	c := new(big.Int).Lsh(b.lambda[i][j], 1)
	if c.CmpAbs(d) <= 0 {
		return
	}
	bigint.Div(c, c.Add(c, d), d).Rsh(c, 1)
	minus := func(x, y *big.Int) *big.Int {
		z := bigint.Mul(new(big.Int), c, y)
		return z.Sub(x, z)
	}
	row := make([]*big.Int, len(b.rows[i]))
	for m, y := range b.rows[j] {
		row[m] = minus(b.rows[i][m], y)
	}
	b.rows[i] = row
	for m, y := range b.lambda[j] {
		b.lambda[i][m] = minus(b.lambda[i][m], y)
	}
	b.lambda[i][j] = minus(b.lambda[i][j], d)
}

// swapIfShorter exchanges rows i−1 and i where they fail the Lovász condition.
func (b *exactBasis) swapIfShorter(i int) bool {
	const percent = 100 * strongDelta
	mul := func(x, y *big.Int) *big.Int { return bigint.Mul(new(big.Int), x, y) }
	lambda := b.lambda[i][i-1]
	d := mul(b.d[i-1], b.d[i+1])
	bigint.Quo(d, d.Add(d, mul(lambda, lambda)), b.d[i])
	if mul(d, big.NewInt(100)).Cmp(mul(b.d[i], big.NewInt(percent))) >= 0 {
		return false
	}
	b.rows[i-1], b.rows[i] = b.rows[i], b.rows[i-1]
	for j := range i - 1 {
		b.lambda[i-1][j], b.lambda[i][j] = b.lambda[i][j], b.lambda[i-1][j]
	}
	for _, row := range b.lambda[i+1:] {
		own := mul(b.d[i+1], row[i-1])
		bigint.Quo(own, own.Sub(own, mul(lambda, row[i])), b.d[i])
		above := mul(d, row[i])
		bigint.Quo(above, above.Add(above, mul(lambda, own)), b.d[i+1])
		row[i-1], row[i] = above, own
	}
	b.d[i] = d
	return true
}
