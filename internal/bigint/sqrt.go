package bigint

// Zimmermann's square root. Write x = h·4^k + a·2^k + b with a, b < 2^k and
// h ≥ 4^k/4, and let h = s² + r. With q = ⌊(r·2^k + a)/(2s)⌋, the root of x is
// s·2^k + q or one less.

import (
	"math"
	"math/big"
)

// sqrtGuard extra bits of the root nearly always settle it with no remainder.
const sqrtGuard = 16

// Sqrt sets z to the floor of the square root of x ≥ 0.
func Sqrt(z, x *big.Int) *big.Int {
	if x.Sign() < 0 {
		panic("bigint: square root of a negative number")
	}
	if x.IsUint64() {
		return z.SetUint64(sqrtWord(x.Uint64()))
	}
	scaled := new(big.Int).Lsh(x, 2*sqrtGuard)
	s, dividend, k := sqrtTop(scaled)
	q := Quo(dividend, dividend.Rsh(dividend, 1), s)
	s.Lsh(s, k).Add(s, q)
	doubtful := s.TrailingZeroBits() >= sqrtGuard
	if s.Rsh(s, sqrtGuard); doubtful && Mul(scaled, s, s).Cmp(x) > 0 {
		s.Sub(s, one)
	}
	*z = *s
	return z
}

// sqrtTop returns s, r·2^k + a and k.
func sqrtTop(x *big.Int) (s, dividend *big.Int, k uint) {
	k = uint(x.BitLen() / 4)
	upper := new(big.Int).Rsh(x, k)
	s, r := sqrtRem(new(big.Int).Rsh(upper, k))
	return s, r.Lsh(r, k).Add(r, lowBits(upper, k)), k
}

// sqrtRem returns the floor s of the square root of x, and x − s².
func sqrtRem(x *big.Int) (s, r *big.Int) {
	if x.IsUint64() {
		root := sqrtWord(x.Uint64())
		return new(big.Int).SetUint64(root), new(big.Int).SetUint64(x.Uint64() - root*root)
	}
	s, dividend, k := sqrtTop(x)
	q, r := QuoRem(new(big.Int), dividend, dividend, s.Lsh(s, 1))
	s.Lsh(s, k-1).Add(s, q)
	r.Lsh(r, k).Add(r, lowBits(x, k)).Sub(r, Mul(new(big.Int), q, q))
	if r.Sign() < 0 {
		r.Add(r, s).Add(r, s.Sub(s, one))
	}
	return s, r
}

// sqrtWord corrects a floating-point guess by exact comparisons.
func sqrtWord(x uint64) uint64 {
	s := min(uint64(math.Sqrt(float64(x)))+1, math.MaxUint32)
	for s*s > x {
		s--
	}
	return s
}

// lowBits returns |x| modulo 2^k.
func lowBits(x *big.Int, k uint) *big.Int {
	z := new(big.Int).Set(below(x, int(k/64)+1))
	if w := words(z); len(w) > int(k/64) {
		w[k/64] &= 1<<(k%64) - 1
		setWords(z, w)
	}
	return z
}
