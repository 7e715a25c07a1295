// Package fppoly is the arithmetic of polynomials modulo a prime that fits a
// word: products, quotients, common divisors, factors and roots.
package fppoly

import (
	"iter"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/word"
)

// Field is the field of integers modulo a prime p. Its elements lie in [0, p),
// and its methods are the operations on polynomials over it.
type Field struct {
	scalars word.Modulus
}

// NewField returns the field with p elements. p must be prime.
func NewField(p uint64) Field { return Field{word.New(p)} }

// Prime returns the number of elements.
func (k Field) Prime() uint64 { return k.scalars.M }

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
		x := k.scalars.Pow(base, (n-1)>>twos)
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
func (k Field) Residue(x *big.Int) uint64 { return k.scalars.Reduce(x) }

// Inverse returns 1/a for an element a that is not zero.
func (k Field) Inverse(a uint64) uint64 {
	inverse, _ := k.scalars.Inv(a)
	return inverse
}

// Times returns the product of two elements.
func (k Field) Times(a, b uint64) uint64 { return k.scalars.Mul(a, b) }

// subMul subtracts c·src from the start of dst.
func (k Field) subMul(dst, src []uint64, c uint64) {
	dst = dst[:len(src)]
	if k.scalars.M >= 1<<63 {
		for i, x := range src {
			dst[i] = k.scalars.Sub(dst[i], k.Times(c, x))
		}
		return
	}
	// Shoup's product: c·x − q·p lies in [0, 2p), which fits a word.
	scaled, _ := bits.Div64(c, 0, k.scalars.M)
	for i, x := range src {
		q, _ := bits.Mul64(scaled, x)
		dst[i] = k.scalars.Sub(dst[i], k.scalars.Sub(c*x-q*k.scalars.M, k.scalars.M))
	}
}
