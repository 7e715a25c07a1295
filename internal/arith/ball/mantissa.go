package ball

import (
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// shortWords is the length up to which math/big is called directly, which keeps
// the operands off the heap.
const shortWords = 16

// A mantissa is an integer whose words are never written, so that copies of a
// ball may share them. It is no big.Int, because math/big does not support a copy
// of one; it does support sharing the words, through Bits and SetBits.
type mantissa struct {
	words    []big.Word // least significant first, with no leading zero
	negative bool       // false for 0
}

// mantissaOf takes over the words of n, which must not be written again.
func mantissaOf(n *big.Int) mantissa { return mantissa{n.Bits(), n.Sign() < 0} }

// view returns m as an integer, for reading only.
func (m mantissa) view() *big.Int { return m.shareWith(new(big.Int)) }

func (m mantissa) shareWith(z *big.Int) *big.Int {
	z.SetBits(m.words)
	if m.negative {
		z.Neg(z)
	}
	return z
}

func (m mantissa) isZero() bool { return len(m.words) == 0 }

func (m mantissa) sign() int {
	if m.negative {
		return -1
	}
	return min(len(m.words), 1)
}

func (m mantissa) neg() mantissa { return mantissa{m.words, !m.negative && !m.isZero()} }

func (m mantissa) bitLen() int {
	last := len(m.words) - 1
	if last < 0 {
		return 0
	}
	return last*bits.UintSize + bits.Len(uint(m.words[last]))
}

// trailingZeros counts the zero bits at the low end of an m that is not 0.
func (m mantissa) trailingZeros() int {
	i := 0
	for m.words[i] == 0 {
		i++
	}
	return i*bits.UintSize + bits.TrailingZeros(uint(m.words[i]))
}

// leadingWord returns the first 64 bits of |m|, or all if it has fewer, and
// the number of bits that follow them.
func (m mantissa) leadingWord() (word uint64, rest int64) {
	last := len(m.words) - 1
	switch last {
	case -1:
		return 0, 0
	case 0:
		return uint64(m.words[0]), 0
	}
	used := uint(bits.Len64(uint64(m.words[last])))
	return uint64(m.words[last])<<(64-used) | uint64(m.words[last-1])>>used, int64(last-1)*64 + int64(used)
}

// times returns the product, as a square where the two share their words.
func (m mantissa) times(other mantissa) mantissa {
	a, b := m.words, other.words
	var size []big.Word
	switch {
	case min(len(a), len(b)) <= shortWords:
		size = new(big.Int).Mul(new(big.Int).SetBits(a), new(big.Int).SetBits(b)).Bits()
	case &a[0] == &b[0] && len(a) == len(b):
		both := new(big.Int).SetBits(a)
		size = bigint.Mul(new(big.Int), both, both).Bits()
	default:
		size = bigint.Mul(new(big.Int), new(big.Int).SetBits(a), new(big.Int).SetBits(b)).Bits()
	}
	return mantissa{size, len(size) > 0 && m.negative != other.negative}
}

// over returns the quotient, truncated toward zero, and whether that is exact.
func (m mantissa) over(divisor mantissa) (quotient mantissa, exact bool) {
	if len(divisor.words) <= shortWords {
		q, r := new(big.Int).QuoRem(m.view(), divisor.view(), new(big.Int))
		return mantissaOf(q), r.Sign() == 0
	}
	q, r := bigint.QuoRem(new(big.Int), new(big.Int), m.view(), divisor.view())
	return mantissaOf(q), r.Sign() == 0
}
