package duffin

// The algorithms of the paper, under its names. A polynomial has type (i, k) if
// i roots lie inside the circle, none on it and k outside. Every reduction drops
// the integer content, without which coefficients double in length at each step.

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
)

// A0 reports whether all roots of f ≠ 0 lie inside the circle.
func A0(ctx context.Context, f Poly) (bool, error) {
	for f.Degree() > 0 {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		reduced, applies := A(f)
		if !applies {
			return false, nil
		}
		f = reduced
	}
	return true, nil
}

// A applies where |c(n)| > |c(0)|. It returns Rf, which has one root fewer
// inside the circle and as many on and outside it.
func A(f Poly) (reduced Poly, applies bool) {
	if f.balance() <= 0 {
		return Poly{}, false
	}
	return f.R().primitive(), true
}

// B applies where |c(0)| > |c(n)|. It returns Sf, which has a lower degree and
// as many roots inside and on the circle.
func B(f Poly) (reduced Poly, applies bool) {
	if f.balance() >= 0 {
		return Poly{}, false
	}
	return f.S().primitive(), true
}

// B1 reports whether f has type (n − 1, 1). It needs |c(0)| > |c(n)|.
func B1(ctx context.Context, f Poly) (bool, error) {
	reduced, applies := B(f)
	if !applies {
		return false, fault.Input("algorithm B1 needs a constant coefficient larger than the leading one")
	}
	if reduced.Degree() < f.Degree()-1 {
		return false, nil
	}
	return A0(ctx, reduced)
}

// C reports whether f has type (n − 1, 1). It needs real coefficients, n > 2
// and |c(0)| = |c(n)|.
func C(ctx context.Context, f Poly) (bool, error) {
	if !f.isReal() || f.Degree() <= 2 || f.balance() != 0 {
		return false, fault.Input("algorithm C needs real coefficients, a degree above 2 and end coefficients of one size")
	}
	beta, exists := Beta(f)
	if !exists {
		return false, nil
	}
	reduced, _ := B(f.T(1, beta))
	return B1(ctx, reduced)
}

// Beta chooses the β of algorithm C, for a real f with |c(0)| = |c(n)|. It must
// satisfy β² − 1 > |β² − 1 − βd| > 0, where d = c(1)/c(0) − c(n−1)/c(n), and so
// exists unless d = 0. Duffin's rule gives β the sign of d, and the size |d| + 1
// up to |d| = 3 and |d| − 1 beyond. It is meant for an integer d; any other gets
// the size ⌈|d|⌉ + 1.
func Beta(f Poly) (beta *big.Int, exists bool) {
	first, last := f.Re.At(0), f.Re.Lead()
	numerator := new(big.Int).Mul(f.Re.At(f.Degree()-1), big.NewInt(int64(first.Sign()*last.Sign())))
	if numerator.Sub(f.Re.At(1), numerator).Sign() == 0 {
		return nil, false
	}
	beta, rest := bigint.QuoRem(new(big.Int), new(big.Int), numerator, first)
	beta.Abs(beta)
	switch {
	case rest.Sign() != 0:
		beta.Add(beta, big.NewInt(2))
	case beta.Cmp(big.NewInt(3)) <= 0:
		beta.Add(beta, big.NewInt(1))
	default:
		beta.Sub(beta, big.NewInt(1))
	}
	if numerator.Sign() != first.Sign() {
		beta.Neg(beta)
	}
	return beta, true
}

// D applies where one |c(i)| exceeds the sum of the others. Then f has type
// (i, n − i), and D returns i.
func D(f Poly) (inside int, applies bool) {
	i, excess := dominance(f)
	return i, excess.Sign() > 0
}

// DPrime applies where one |c(i)| equals the sum of the others and no root lies
// on the circle. Then f has type (i, n − i), and DPrime returns i. It proves the
// second condition by showing that f and Jf have no common root.
func DPrime(ctx context.Context, f Poly) (inside int, applies bool, err error) {
	i, excess := dominance(f)
	if excess.Sign() != 0 {
		return 0, false, nil
	}
	integral := f.Re
	if !f.isReal() {
		integral = f.Norm()
	}
	mirrored, _, err := splitMirrored(ctx, integral)
	return i, mirrored.Degree() == 0, err
}

// modulusBits is the number of binary places to which dominance takes the
// irrational modulus of a Gaussian coefficient.
const modulusBits = 64

// dominance returns the index of the largest coefficient of f ≠ 0, and a lower
// bound, times 2^modulusBits, on how far its modulus exceeds the sum of the
// others. The bound is exact where the moduli are integers.
func dominance(f Poly) (index int, excess *big.Int) {
	sum, largest, largestLow := new(big.Int), new(big.Int), new(big.Int)
	for j := range f.Degree() + 1 {
		c := f.at(j)
		low := new(big.Int).Lsh(c.re, modulusBits)
		high := low.Abs(low)
		if c.im.Sign() != 0 {
			square := new(big.Int).Lsh(c.norm(), 2*modulusBits)
			bigint.Sqrt(low, square)
			if bigint.Mul(new(big.Int), low, low).Cmp(square) != 0 {
				high = new(big.Int).Add(low, big.NewInt(1))
			}
		}
		sum.Add(sum, high)
		if high.Cmp(largest) > 0 {
			index, largest, largestLow = j, high, low
		}
	}
	return index, sum.Sub(largestLow, sum.Sub(sum, largest))
}

// E reports whether |c(j)| < binomial(n, j)·|c(n)| for all j < n. That holds
// whenever all roots lie inside the circle.
func E(f Poly) bool {
	n := f.Degree()
	bound := f.lead().norm() // times binomial(n, j)²
	for j := range n {
		if f.at(j).norm().Cmp(bound) >= 0 {
			return false
		}
		up, down := big.NewInt(int64(n-j)), big.NewInt(int64(j+1))
		bound.Quo(bound.Mul(bound, up.Mul(up, up)), down.Mul(down, down))
	}
	return true
}
