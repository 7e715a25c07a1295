// Package bigint multiplies, divides and converts large integers in quasi-linear
// time, on the transforms of package ntt. Small operands go straight to math/big.
// A result z may alias any operand.
//
// Comments write B for 2^64, the radix of the words.
package bigint

import (
	"math/big"
	"math/bits"
	"slices"
	"unsafe"

	"github.com/pisot/pisot/internal/arith/ntt"
	"github.com/pisot/pisot/internal/base/hugepages"
)

// thresholds are the sizes, in words, at which each method takes over from the
// simpler one. BenchmarkThresholds measures where a method starts to pay.
type thresholds struct {
	product    int // the shorter factor, for a transform
	division   int // the shorter of divisor and quotient, for a reciprocal
	reciprocal int // its precision, for Newton's iteration
	format     int // the number, for the tree of fractions
	formatLeaf int // the shortest transform in that tree; a power of two
	parse      int // the number, for splitting it in two
	gcd        int // the shorter operand, for the half-gcd
	halfGCD    int // the operands, for its recursion
}

var (
	vectorThresholds = thresholds{
		product: 90, division: 170, reciprocal: 80, format: 450, formatLeaf: 128, parse: 64, gcd: 600, halfGCD: 40,
	}
	portableThresholds = thresholds{
		product: 1100, division: 2200, reciprocal: 500, format: 10000, formatLeaf: 1024, parse: 64, gcd: 2200, halfGCD: 40,
	}

	threshold = thresholdsHere()
)

func thresholdsHere() thresholds {
	if ntt.Vectorized() {
		return vectorThresholds
	}
	return portableThresholds
}

// Set sets z to x. A long copy lies on huge pages.
func Set(z, x *big.Int) *big.Int {
	if size(x) >= hugepages.LeastWords && size(x) > cap(z.Bits()) {
		setWords(z, newWords(size(x))[:0])
	}
	return z.Set(x)
}

// size returns the number of words in x.
func size(x *big.Int) int { return len(x.Bits()) }

// words returns the words of |x|, not a copy.
func words(x *big.Int) []uint64 {
	w := x.Bits()
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(w))), cap(w))[:len(w)]
}

// setWords makes w, with its spare capacity, the storage of z.
func setWords(z *big.Int, w []uint64) *big.Int {
	return z.SetBits(unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(w))), cap(w))[:len(w)])
}

// view returns the integer with the words w. It must not be modified.
func view(w []uint64) *big.Int { return setWords(new(big.Int), w[:len(w):len(w)]) }

// above returns a view of ⌊|x|/B^n⌋.
func above(x *big.Int, n int) *big.Int { return view(words(x)[min(n, size(x)):]) }

// below returns a view of |x| modulo B^n.
func below(x *big.Int, n int) *big.Int { return view(words(x)[:min(n, size(x))]) }

// spareWords of capacity let math/big add to a result in place.
const spareWords = 4

// newWords returns n zero words.
func newWords(n int) []uint64 { return hugepages.Make[uint64](n + spareWords)[:n] }

// storage returns n words of undefined contents for z: its own if they suffice.
func storage(z *big.Int, n int) []uint64 {
	if w := words(z); cap(w) >= n {
		return w[:n]
	}
	return newWords(n)
}

// withSign makes z ≥ 0 negative if asked.
func withSign(z *big.Int, negative bool) *big.Int {
	if negative {
		return z.Neg(z)
	}
	return z
}

// addWords adds x to z, where the sum fits.
func addWords(z, x []uint64) {
	var carry uint64
	for i, word := range x {
		z[i], carry = bits.Add64(z[i], word, carry)
	}
	for i := len(x); carry != 0; i++ {
		z[i], carry = bits.Add64(z[i], 0, carry)
	}
}

func complement(z []uint64) {
	for i := range z {
		z[i] = ^z[i]
	}
}

// shifted returns x·2^k as a new number.
func shifted(x *big.Int, k uint) *big.Int {
	return setWords(new(big.Int), newWords(size(x) + int(k/64))[:0]).Lsh(x, k)
}

// highBits returns ⌊x/2^k⌋ for x ≥ 0. It may be a view.
func highBits(x *big.Int, k uint) *big.Int {
	if k%64 == 0 {
		return above(x, int(k/64))
	}
	return new(big.Int).Rsh(x, k)
}

// lowBits returns x modulo 2^k for x ≥ 0. It may be a view.
func lowBits(x *big.Int, k uint) *big.Int {
	n := int(k / 64)
	if k%64 == 0 || size(x) <= n {
		return below(x, n)
	}
	w := slices.Clone(words(x)[:n+1])
	w[n] &= 1<<(k%64) - 1
	return view(w)
}
