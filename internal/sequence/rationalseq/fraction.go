package rationalseq

import (
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// A Fraction has a positive denominator and need not be in lowest terms, which
// saves the greatest common divisors that big.Rat takes at every step. Its
// integers are shared: never modify one.
type Fraction struct{ Num, Den *big.Int }

// Whole returns n/1.
func Whole(n *big.Int) Fraction { return Fraction{n, one} }

// Add returns x + y.
func (x Fraction) Add(y Fraction) Fraction {
	switch {
	case x.Num.Sign() == 0:
		return y
	case x.Den.Cmp(y.Den) == 0:
		return Fraction{new(big.Int).Add(x.Num, y.Num), x.Den}
	}
	sum := product(x.Num, y.Den)
	return Fraction{sum.Add(sum, product(y.Num, x.Den)), product(x.Den, y.Den)}
}

// Mul returns x·y.
func (x Fraction) Mul(y Fraction) Fraction {
	return Fraction{product(x.Num, y.Num), product(x.Den, y.Den)}
}

// Scale returns c·x.
func (x Fraction) Scale(c *big.Int) Fraction { return Fraction{product(x.Num, c), x.Den} }

// Power returns r^k for r > 0 and any k.
func Power(r *big.Rat, k int64) Fraction {
	e := uint64(max(k, -k))
	x := Fraction{bigint.Pow(new(big.Int), r.Num(), e), bigint.Pow(new(big.Int), r.Denom(), e)}
	if k < 0 {
		return Fraction{x.Den, x.Num}
	}
	return x
}

// Rat returns x as a new rational.
func (x Fraction) Rat() *big.Rat {
	if isOne(x.Den) {
		r := new(big.Rat)
		bigint.Set(r.Num(), x.Num)
		return r
	}
	common := bigint.GCD(new(big.Int), x.Num, x.Den)
	// Num and Denom are references, which bypasses the quadratic gcd of SetFrac.
	r := big.NewRat(1, 2)
	bigint.Quo(r.Num(), x.Num, common)
	bigint.Quo(r.Denom(), x.Den, common)
	return r
}

func product(x, y *big.Int) *big.Int { return bigint.Mul(new(big.Int), x, y) }

func isOne(x *big.Int) bool { return x.Cmp(one) == 0 }
