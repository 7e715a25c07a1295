package bigint

import (
	"math"
	"math/big"
	"math/bits"
)

// letterBases is the largest base whose digits are single characters. In larger
// ones a digit is a decimal number, and digitSeparator joins them.
const (
	letterBases    = 36
	digitSeparator = ':'
	alphabet       = "0123456789abcdefghijklmnopqrstuvwxyz"
)

// radix groups the digits of a base into chunks that fit a word.
type radix struct {
	base   uint64
	digits int    // in a chunk
	chunk  uint64 // base^digits
}

func newRadix(base int) radix {
	if base < 2 {
		panic("bigint: the base is below 2")
	}
	r := radix{uint64(base), 1, uint64(base)}
	for r.chunk <= math.MaxUint64/r.base {
		r.digits, r.chunk = r.digits+1, r.chunk*r.base
	}
	return r
}

// power is chunk^count as odd·2^twos: the twos cost only a shift.
type power struct {
	odd   *big.Int
	twos  int
	count int
}

func (r radix) power(count int) power {
	twos := bits.TrailingZeros64(r.chunk)
	odd := new(big.Int).SetUint64(r.chunk >> twos)
	return power{Pow(odd, odd, uint64(count)), twos * count, count}
}

func (p power) squared() power {
	return power{Mul(new(big.Int), p.odd, p.odd), 2 * p.twos, 2 * p.count}
}

// mulAddWords sets z to z·factor + carry and returns the word carried out.
func mulAddWords(z []uint64, factor, carry uint64) uint64 {
	for i, word := range z {
		high, low := bits.Mul64(word, factor)
		low, overflow := bits.Add64(low, carry, 0)
		z[i] = low
		carry, _ = bits.Add64(high, 0, overflow)
	}
	return carry
}
