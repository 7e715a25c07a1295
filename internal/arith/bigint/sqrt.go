package bigint

// Zimmermann's square root. Write x = h·4^k + a·2^k + b with a, b < 2^k and
// h ≥ 4^k/4, and let h = s² + r. With q = ⌊(r·2^k + a)/(2s)⌋, the root of x is
// s·2^k + q or one less.

import (
	"math"
	"math/big"
	"math/bits"
)

const (
	// shortRootBits is the length up to which a root is found in words.
	shortRootBits = 126
	// From guardedRootWords on, a root is found with sqrtGuard extra bits, which
	// nearly always settle it with no remainder.
	guardedRootWords = 32
	sqrtGuard        = 16
)

// Sqrt sets z to the floor of the square root of x ≥ 0.
func Sqrt(z, x *big.Int) *big.Int {
	switch {
	case x.Sign() < 0:
		panic("bigint: square root of a negative number")
	case x.BitLen() <= shortRootBits:
		s, _ := shortRoot(x)
		return z.SetUint64(s)
	case size(x) < guardedRootWords:
		s, _ := sqrtRem(x)
		return z.Set(s)
	}
	scaled := shifted(x, 2*sqrtGuard)
	s, dividend, k := sqrtTop(scaled)
	q := Quo(dividend, dividend.Rsh(dividend, 1), s)
	s = shifted(s, k)
	doubtful := s.Add(s, q).TrailingZeroBits() >= sqrtGuard
	if s.Rsh(s, sqrtGuard); doubtful && Mul(scaled, s, s).Cmp(x) > 0 {
		s.Sub(s, one)
	}
	*z = *s
	return z
}

// sqrtTop returns s, r·2^k + a and k. A long x is cut between words.
func sqrtTop(x *big.Int) (s, dividend *big.Int, k uint) {
	k = uint(x.BitLen() / 4)
	if size(x) >= guardedRootWords {
		k -= k % 64
	}
	upper := highBits(x, k)
	s, r := sqrtRem(highBits(upper, k))
	dividend = shifted(r, k)
	return s, dividend.Add(dividend, lowBits(upper, k)), k
}

// sqrtRem returns the floor s of the square root of x, and x − s².
func sqrtRem(x *big.Int) (s, r *big.Int) {
	if x.BitLen() <= shortRootBits {
		root, rest := shortRoot(x)
		return new(big.Int).SetUint64(root), new(big.Int).SetUint64(rest)
	}
	s, dividend, k := sqrtTop(x)
	q, r := QuoRem(new(big.Int), dividend, dividend, s.Lsh(s, 1))
	s, r = shifted(s, k-1), shifted(r, k)
	s.Add(s, q)
	r.Add(r, lowBits(x, k)).Sub(r, Mul(dividend, q, q))
	if r.Sign() < 0 {
		r.Add(r, s).Add(r, s.Sub(s, one))
	}
	return s, r
}

// shortRoot is sqrtRem below 2^126. From any guess, one of Newton's steps lands at
// or above the root, and exact comparisons bring it down.
func shortRoot(x *big.Int) (s, r uint64) {
	var w [2]uint64
	copy(w[:], words(x))
	s = uint64(math.Sqrt(float64(w[1])*0x1p64+float64(w[0]))) + 1
	q, _ := bits.Div64(w[1], w[0], s)
	for s = s/2 + q/2 + 1; ; s-- {
		if high, low := bits.Mul64(s, s); high < w[1] || high == w[1] && low <= w[0] {
			return s, w[0] - low
		}
	}
}
