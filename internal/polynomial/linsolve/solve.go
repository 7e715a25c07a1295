package linsolve

// Solve follows Dixon. The matrix is inverted once modulo a word prime p. Each step then
// yields the next p-adic digit of the solution and divides the residual by p. Whenever the
// number of digits has grown by a quarter, fractions are guessed from them and put into the
// equations, so the work follows the size of the answer and no bound needs to be trusted.

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/word"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// ErrSingular reports a matrix whose determinant is zero.
var ErrSingular = errors.New("the matrix is singular")

const (
	// unluckyPrimes is how many primes may find a matrix singular before its determinant is computed.
	unluckyPrimes = 2
	// spareBits below the square root of the modulus make a false guess of a fraction rare.
	spareBits = 4
)

// Solve returns the x with rows·x = b, as numerators over one positive denominator.
func Solve(ctx context.Context, rows [][]*big.Int, b []*big.Int) (numerators []*big.Int, denominator *big.Int, err error) {
	n := len(rows)
	if err := fault.Reserve(ctx, 16*float64(n)*float64(n), "a linear system"); err != nil {
		return nil, nil, err
	}
	failures := 0
	for k := range fppoly.LargeFields() {
		inverse, err := invert(ctx, rows, k.Prime())
		if err == nil {
			return lift(ctx, rows, b, inverse, new(big.Int).SetUint64(k.Prime()))
		}
		if !errors.Is(err, ErrSingular) {
			return nil, nil, err
		}
		if failures++; failures == unluckyPrimes {
			determinant, err := Determinant(ctx, rows)
			if err != nil {
				return nil, nil, err
			}
			if determinant.Sign() == 0 {
				break
			}
		}
	}
	return nil, nil, ErrSingular
}

// invert returns the inverse modulo the prime p, by Gauss-Jordan elimination.
func invert(ctx context.Context, rows [][]*big.Int, p uint64) ([][]uint64, error) {
	n, w := len(rows), word.New(p)
	a := make([][]uint64, n)
	for i, row := range rows {
		a[i] = make([]uint64, 2*n)
		for j, c := range row {
			a[i][j] = w.Reduce(c)
		}
		a[i][n+i] = 1
	}
	for k := range n {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		pivot := k
		for pivot < n && a[pivot][k] == 0 {
			pivot++
		}
		if pivot == n {
			return nil, ErrSingular
		}
		a[k], a[pivot] = a[pivot], a[k]
		scale := w.Pow(a[k][k], p-2)
		for j, c := range a[k] {
			a[k][j] = w.Mul(c, scale)
		}
		for i, row := range a {
			factor := row[k]
			if i == k || factor == 0 {
				continue
			}
			for j, c := range a[k] {
				if c != 0 {
					row[j] = w.Sub(row[j], w.Mul(factor, c))
				}
			}
		}
	}
	for i := range a {
		a[i] = a[i][n:]
	}
	return a, nil
}

func lift(ctx context.Context, rows [][]*big.Int, b []*big.Int, inverse [][]uint64, p *big.Int) ([]*big.Int, *big.Int, error) {
	n, w := len(rows), word.New(p.Uint64())
	residual, x, digits := make([]big.Int, n), zpoly.Zeros(n), make([]big.Int, n)
	for i, c := range b {
		residual[i].Set(c)
	}
	residues := make([]uint64, n)
	modulus := big.NewInt(1)
	var term big.Int
	for step, nextTry := 1, 1; ; step++ {
		for i := range residual {
			residues[i] = w.Reduce(&residual[i])
		}
		for i, row := range inverse {
			digits[i].SetUint64(w.Dot(row, residues))
			x[i].Add(x[i], term.Mul(modulus, &digits[i]))
		}
		for i, row := range rows {
			if err := ctx.Err(); err != nil {
				return nil, nil, err
			}
			for j, c := range row {
				residual[i].Sub(&residual[i], term.Mul(c, &digits[j]))
			}
			residual[i].Quo(&residual[i], p)
		}
		modulus.Mul(modulus, p)
		if step < nextTry {
			continue
		}
		nextTry = step + step/4 + 1
		if err := fault.Reserve(ctx, float64(n)*float64(modulus.BitLen()), "the solution of a linear system"); err != nil {
			return nil, nil, err
		}
		numerators, denominator := fractions(ctx, x, modulus)
		if denominator != nil && solves(rows, b, numerators, denominator) {
			return numerators, denominator, nil
		}
	}
}

func solves(rows [][]*big.Int, b, numerators []*big.Int, denominator *big.Int) bool {
	var sum, term big.Int
	for i, row := range rows {
		bigint.Mul(&sum, b[i], denominator)
		for j, c := range row {
			sum.Sub(&sum, bigint.Mul(&term, c, numerators[j]))
		}
		if sum.Sign() != 0 {
			return false
		}
	}
	return true
}

// fractions guesses fractions with a common denominator from their residues. It returns nil
// where numerators and denominator do not fit well below the square root of the modulus, and
// once ctx is done.
func fractions(ctx context.Context, residues []*big.Int, modulus *big.Int) ([]*big.Int, *big.Int) {
	limit := modulus.BitLen()/2 - spareBits
	numerators, denominator := make([]*big.Int, len(residues)), big.NewInt(1)
	for i, residue := range residues {
		c := bigint.Mul(new(big.Int), residue, denominator)
		c, extra := bigint.Rational(bigint.Mod(c, c, modulus), modulus)
		if max(c.BitLen(), bigint.Mul(denominator, denominator, extra).BitLen()) > limit || ctx.Err() != nil {
			return nil, nil
		}
		if extra.BitLen() > 1 {
			for _, earlier := range numerators[:i] {
				bigint.Mul(earlier, earlier, extra)
			}
		}
		numerators[i] = c
	}
	return numerators, denominator
}
