// Package fppoly is the arithmetic of polynomials modulo a prime that fits a
// word: products, quotients, common divisors, factors and roots.
package fppoly

import (
	"iter"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// Field is the field of integers modulo a prime p. Its elements lie in [0, p),
// and its methods are the operations on polynomials over it.
type Field struct {
	p          uint64
	reciprocal uint64 // ⌊(2^64 − 1)/p⌋
}

// NewField returns the field with p elements. p must be prime.
func NewField(p uint64) Field { return Field{p, math.MaxUint64 / p} }

// Prime returns the number of elements.
func (k Field) Prime() uint64 { return k.p }

// largeStart is the first prime of LargeFields, 2^62 − 57.
const largeStart = 1<<62 - 57

// LargeFields yields the fields of the primes below 2^62, largest first, for
// algorithms that join images by the Chinese remainder theorem.
func LargeFields() iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for p := uint64(largeStart); ; p -= 2 {
			if (p == largeStart || isPrime(p)) && !yield(NewField(p)) {
				return
			}
		}
	}
}

// FieldsFrom yields the fields of the primes from start upward.
func FieldsFrom(start uint64) iter.Seq[Field] {
	return func(yield func(Field) bool) {
		for p := start; ; p++ {
			if isPrime(p) && !yield(NewField(p)) {
				return
			}
		}
	}
}

// witnesses are the primes up to 37. No composite below 2^64 is a strong
// probable prime to all these bases.
var witnesses = [...]uint64{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37}

func isPrime(n uint64) bool {
	for _, p := range witnesses {
		if n%p == 0 {
			return n == p
		}
	}
	if n < 41*41 {
		return n > 1
	}
	k, twos := NewField(n), bits.TrailingZeros64(n-1)
	for _, base := range witnesses {
		x := k.power(base, (n-1)>>twos)
		if x == 1 {
			continue
		}
		for i := 1; i < twos && x != n-1; i++ {
			x = k.Times(x, x)
		}
		if x != n-1 {
			return false
		}
	}
	return true
}

// Residue returns x modulo p.
func (k Field) Residue(x *big.Int) uint64 {
	var r uint64
	for _, word := range slices.Backward(x.Bits()) {
		_, r = bits.Div64(r, uint64(word), k.p)
	}
	if x.Sign() < 0 {
		return k.minus(0, r)
	}
	return r
}

// Inverse returns 1/a for an element a that is not zero.
func (k Field) Inverse(a uint64) uint64 {
	// The cofactors of Euclid's algorithm alternate in sign; s and t are their sizes.
	r, s, t, negative := k.p, uint64(0), uint64(1), false
	for a > 1 {
		q := r / a
		r, a, s, t, negative = a, r-q*a, t, s+q*t, !negative
	}
	if negative {
		return k.p - t
	}
	return t
}

// Times returns the product of two elements.
func (k Field) Times(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	_, r := bits.Div64(high, low, k.p)
	return r
}

func (k Field) plus(a, b uint64) uint64 { return k.minus(a, k.p-b) }

func (k Field) minus(a, b uint64) uint64 {
	difference, borrow := bits.Sub64(a, b, 0)
	return difference + k.p&-borrow
}

func (k Field) power(a, n uint64) uint64 {
	result := uint64(1)
	for ; n > 0; n, a = n/2, k.Times(a, a) {
		if n%2 == 1 {
			result = k.Times(result, a)
		}
	}
	return result
}

// reduceWord returns x modulo p. The estimated quotient is at most one short.
func (k Field) reduceWord(x uint64) uint64 {
	q, _ := bits.Mul64(x, k.reciprocal)
	return k.minus(x-q*k.p, k.p)
}

// reduceWide returns top·2^128 + high·2^64 + low modulo p.
func (k Field) reduceWide(top, high, low uint64) uint64 {
	if top|high == 0 {
		return k.reduceWord(low)
	}
	_, r := bits.Div64(k.reduceWord(top), high, k.p)
	_, r = bits.Div64(r, low, k.p)
	return r
}

// dot returns the sum of a[i]·b[i], with a single reduction.
func (k Field) dot(a, b []uint64) uint64 {
	var top, high, low, carry uint64
	b = b[:len(a)]
	for i, x := range a {
		h, l := bits.Mul64(x, b[i])
		low, carry = bits.Add64(low, l, 0)
		high, carry = bits.Add64(high, h, carry)
		top, _ = bits.Add64(top, 0, carry)
	}
	return k.reduceWide(top, high, low)
}

// subMul subtracts c·src from the start of dst.
func (k Field) subMul(dst, src []uint64, c uint64) {
	dst = dst[:len(src)]
	if k.p >= 1<<63 {
		for i, x := range src {
			dst[i] = k.minus(dst[i], k.Times(c, x))
		}
		return
	}
	// Shoup's product: c·x − q·p lies in [0, 2p), which fits a word.
	scaled, _ := bits.Div64(c, 0, k.p)
	for i, x := range src {
		q, _ := bits.Mul64(scaled, x)
		dst[i] = k.minus(dst[i], k.minus(c*x-q*k.p, k.p))
	}
}
