package ball

import (
	"math"
	"math/big"
	"math/bits"
)

const (
	// magnitudeBits is the length of a radius; two of them multiply in a word.
	magnitudeBits = 30
	// maxExponent leaves room to add a few exponents without overflow.
	maxExponent = 1 << 60
)

// A magnitude is the non-negative number man·2^exp, used as a bound. Either
// both fields are zero, or man has exactly magnitudeBits bits. Operations round
// up unless their name says otherwise.
type magnitude struct {
	man uint64
	exp int64
}

// unbounded exceeds every other magnitude and absorbs all that it meets.
var unbounded = magnitude{1 << (magnitudeBits - 1), 2 * maxExponent}

func (a magnitude) isZero() bool { return a.man == 0 }
func (a magnitude) finite() bool { return a.exp <= maxExponent }

// top returns the t with 2^(t-1) ≤ a < 2^t, for a not zero.
func (a magnitude) top() int64 { return a.exp + magnitudeBits }

// roundUp returns the least magnitude that is at least man·2^exp.
func roundUp(man uint64, exp int64) magnitude {
	if man == 0 {
		return magnitude{}
	}
	excess := bits.Len64(man) - magnitudeBits
	if excess <= 0 {
		man <<= uint(-excess)
	} else {
		man = (man-1)>>uint(excess) + 1
	}
	if man == 1<<magnitudeBits {
		man >>= 1
		exp++
	}
	exp += int64(excess)
	switch {
	case exp > maxExponent:
		return unbounded
	case exp < -maxExponent:
		return magnitude{man, -maxExponent}
	}
	return magnitude{man, exp}
}

// roundDown returns a magnitude that is at most man·2^exp.
func roundDown(man uint64, exp int64) magnitude {
	excess := bits.Len64(man) - magnitudeBits
	if excess <= 0 {
		man <<= uint(-excess)
	} else {
		man >>= uint(excess)
	}
	exp += int64(excess)
	if man == 0 || exp < -maxExponent {
		return magnitude{}
	}
	return magnitude{man, min(exp, maxExponent)}
}

func powerOfTwo(exp int64) magnitude { return roundUp(1, exp) }

// above returns the least magnitude that is at least |n|·2^exp, or a greater one
// if that is below every magnitude but zero.
func above(n mantissa, exp int64) magnitude {
	word, rest := n.leadingWord()
	if rest > 0 && word<<magnitudeBits == 0 && int64(n.trailingZeros()) < rest {
		word |= 1
	}
	return roundUp(word, exp+rest)
}

// below returns a magnitude that is at most |n|·2^exp.
func below(n mantissa, exp int64) magnitude {
	word, rest := n.leadingWord()
	return roundDown(word, exp+rest)
}

func (a magnitude) less(b magnitude) bool {
	if a.isZero() || b.isZero() || a.exp == b.exp {
		return a.man < b.man
	}
	return a.exp < b.exp
}

func (a magnitude) add(b magnitude) magnitude {
	if a.less(b) {
		a, b = b, a
	}
	if b.isZero() {
		return a
	}
	gap := a.exp - b.exp
	if gap > magnitudeBits {
		return roundUp(a.man+1, a.exp)
	}
	return roundUp(a.man<<uint(gap)+b.man, b.exp)
}

// subDown returns a lower bound on max(a − b, 0).
func (a magnitude) subDown(b magnitude) magnitude {
	if b.isZero() {
		return a
	}
	if !b.less(a) {
		return magnitude{}
	}
	gap := a.exp - b.exp
	if gap > magnitudeBits {
		return roundDown(a.man-1, a.exp)
	}
	return roundDown(a.man<<uint(gap)-b.man, b.exp)
}

func (a magnitude) mul(b magnitude) magnitude {
	if !a.finite() || !b.finite() {
		return unbounded
	}
	return roundUp(a.man*b.man, a.exp+b.exp)
}

// div returns an upper bound on a/b, where b is finite.
func (a magnitude) div(b magnitude) magnitude {
	if !a.finite() || b.isZero() {
		return unbounded
	}
	return roundUp((a.man<<32+b.man-1)/b.man, a.exp-b.exp-32)
}

// shift returns a·2^n, for |n| ≤ 4·maxExponent.
func (a magnitude) shift(n int64) magnitude {
	if !a.finite() {
		return a
	}
	return roundUp(a.man, a.exp+n)
}

// hypot returns an upper bound on √(a² + b²).
func hypot(a, b magnitude) magnitude {
	if a.less(b) {
		a, b = b, a
	}
	if b.isZero() || !a.finite() {
		return a
	}
	side := (b.man-1)>>uint64(a.exp-b.exp) + 1
	// The sum is below 2^61, so its root in float64 is off by less than 2^-20.
	return roundUp(uint64(math.Sqrt(float64(a.man*a.man+side*side)))+2, a.exp)
}

// real returns a as an exact ball.
func (a magnitude) real() Real {
	if !a.finite() {
		return Whole()
	}
	return Real{man: mantissaOf(new(big.Int).SetUint64(a.man)), exp: a.exp}
}
