// Package word is arithmetic modulo an integer that fits a word.
package word

import (
	"math/big"
	"math/bits"
)

// Modulus is any m from 1 to 2^64 − 1, prime or not. Operands
// and results are residues in [0, m) unless a method says otherwise.
//
// Remainders use the precomputed reciprocal of Möller and Granlund, "Improved
// division by invariant integers", which costs two products and no division.
type Modulus struct {
	M          uint64
	Normal     uint64 // M << Shift, whose top bit is set
	Reciprocal uint64 // ⌊(2^128 − 1)/Normal⌋ − 2^64
	Shift      uint
}

// New prepares arithmetic modulo m ≥ 1.
func New(m uint64) Modulus {
	shift := uint(bits.LeadingZeros64(m))
	normal := m << shift
	reciprocal, _ := bits.Div64(^normal, ^uint64(0), normal)
	return Modulus{m, normal, reciprocal, shift}
}

// Add returns a + b.
func (w Modulus) Add(a, b uint64) uint64 { return w.Sub(a, w.M-b) }

// Sub returns a − b.
func (w Modulus) Sub(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + w.M&-borrow
}

// Neg returns −a.
func (w Modulus) Neg(a uint64) uint64 { return w.Sub(0, a) }

// Mul returns a·b. Only a must be a residue; b may be any word.
func (w Modulus) Mul(a, b uint64) uint64 {
	return w.Remainder(bits.Mul64(a<<(w.Shift&63), b)) >> (w.Shift & 63)
}

// Pow returns a^n, with 0^0 = 1.
func (w Modulus) Pow(a, n uint64) uint64 {
	power := 1 % w.M
	for ; n > 0; n >>= 1 {
		if n&1 == 1 {
			power = w.Mul(power, a)
		}
		a = w.Mul(a, a)
	}
	return power
}

// Inv returns the inverse of a, or false where a and m share a factor.
func (w Modulus) Inv(a uint64) (uint64, bool) {
	// Euclid's cofactors alternate in sign and stay within m, so their
	// absolute values are kept: r ≡ ±s·a and next ≡ ∓nextS·a.
	r, next, s, nextS, negative := w.M, a, uint64(0), uint64(1), true
	for next != 0 {
		q := r / next
		r, next, s, nextS, negative = next, r-q*next, nextS, s+q*nextS, !negative
	}
	if r != 1 {
		return 0, false
	}
	if negative {
		return w.Neg(s), true
	}
	return s, true
}

// Reduce returns the residue of any integer.
func (w Modulus) Reduce(x *big.Int) uint64 {
	var r uint64
	limbs := x.Bits()
	for i := len(limbs) - 1; i >= 0; i-- {
		r = w.ReduceWide(r, uint64(limbs[i]))
	}
	if x.Sign() < 0 {
		return w.Neg(r)
	}
	return r
}

// ReduceWide returns the residue of high·2^64 + low, for high < m and any low.
func (w Modulus) ReduceWide(high, low uint64) uint64 {
	s := w.Shift & 63
	return w.Remainder(high<<s|low>>1>>(63-s), low<<s) >> s
}

// Dot returns the sum of a[i]·b[i], with one reduction in all. The entries may
// be any words, and b must be at least as long as a.
func (w Modulus) Dot(a, b []uint64) uint64 {
	return w.ReduceLong(LongDot(a, b))
}

// ReduceLong returns the residue of top·2^128 + high·2^64 + low.
func (w Modulus) ReduceLong(top, high, low uint64) uint64 {
	if top != 0 || high >= w.M {
		high = w.ReduceWide(w.ReduceWide(0, top), high)
	}
	return w.ReduceWide(high, low)
}

// Remainder returns high·2^64 + low modulo Normal, for high < Normal.
func (w Modulus) Remainder(high, low uint64) uint64 {
	q, fraction := bits.Mul64(w.Reciprocal, high)
	fraction, carry := bits.Add64(fraction, low, 0)
	q, _ = bits.Add64(q, high, carry)
	r := low - (q+1)*w.Normal
	_, over := bits.Sub64(fraction, r, 0)
	r += w.Normal & -over
	if r >= w.Normal {
		r -= w.Normal
	}
	return r
}

// LongDot returns the sum of a[i]·b[i] as three words.
func LongDot(a, b []uint64) (top, high, low uint64) {
	b = b[:len(a)]
	for i, x := range a {
		h, l := bits.Mul64(x, b[i])
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high, carry = bits.Add64(high, h, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	return top, high, low
}
