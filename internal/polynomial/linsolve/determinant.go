// Package linsolve solves square systems of linear equations over the integers, exactly, and
// divides modulo a polynomial.
package linsolve

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// Determinant returns the determinant of a square matrix, by Bareiss's elimination:
// after step k every entry is a minor of order k+1, so each division is exact.
func Determinant(ctx context.Context, rows [][]*big.Int) (*big.Int, error) {
	n := len(rows)
	a := make([][]big.Int, n)
	for i, row := range rows {
		a[i] = make([]big.Int, n)
		for j, c := range row {
			a[i][j].Set(c)
		}
	}
	previous, negate := big.NewInt(1), false
	var left, right big.Int
	for k := range n {
		pivot := k
		for pivot < n && a[pivot][k].Sign() == 0 {
			pivot++
		}
		if pivot == n {
			return new(big.Int), nil
		}
		if pivot != k {
			a[k], a[pivot], negate = a[pivot], a[k], !negate
		}
		for i := k + 1; i < n; i++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for j := k + 1; j < n; j++ {
				bigint.Mul(&left, &a[i][j], &a[k][k])
				bigint.Mul(&right, &a[i][k], &a[k][j])
				bigint.Quo(&a[i][j], left.Sub(&left, &right), previous)
			}
		}
		previous = &a[k][k]
	}
	if negate {
		return new(big.Int).Neg(previous), nil
	}
	return new(big.Int).Set(previous), nil
}
