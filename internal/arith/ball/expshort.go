package ball

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
)

// An exponential of a few hundred bits would spend most of its time allocating, so
// it is computed in fixed point, in a few words on the stack. There are four steps.
//
//  1. Reduce. Write x = n·log 2 + t with 0 < t < 3/4, so that e^x = 2^n·e^t.
//  2. Shrink. Take u = t/2^shortHalvings. Each term of the series of e^u is then at
//     least shortHalvings bits smaller than the one before.
//  3. Sum f = e^u − 1 = u + u²·(1/2! + u·(1/3! + …)), from the inside out. Without
//     the leading 1 every value lies in [0, 1), and needs no word for a whole part.
//  4. Double u back to t. Since e^(2u) = (1 + f)², each doubling takes f to 2f + f².
//     The last one may pass 1, so it is a squaring of balls.
//
// Every rounding is downward, so no value leaves [0, 1) by an error.

const (
	fractionWords = 12
	shortHalvings = 8
	// shortTerms is enough terms for fractionWords words.
	shortTerms = 64
	// shortExpBits and shortExpSize bound the precision and the argument's size.
	shortExpBits = 64*fractionWords - shortSpareBits
	shortExpSize = 40
	// shortSpareBits keeps halfExpError well below the precision.
	shortSpareBits = 18
)

// The errors, in units of the last place of the words in use.
const (
	mulAddError = fractionWords + 1
	// A step of the sum also cuts u and 1/k!.
	hornerError = mulAddError + 3
	// The step for 1/k! has a last place up to 2^(k·shortHalvings) times as large,
	// but its result is later multiplied by u^k. That leaves (3/4)^k of its error,
	// and those shares add up to less than 4. Then come two more products, the cut
	// of u at a slope below 2, and 1 for the terms left out.
	seriesError = 4*hornerError + 2*mulAddError + 2 + 1
	// A doubling takes an error e to at most 2(1 + f)·e + mulAddError, and so
	// multiplies e + mulAddError by at most 2(1 + f). Over the shortHalvings − 1
	// doublings, the factors 1 + f multiply to less than e^(t/2) < 2.
	halfExpError = (seriesError + mulAddError) << shortHalvings
)

// A fraction is a number in [0, 1), most significant word first.
type fraction [fractionWords]uint64

// A factorialTable holds, for k ≥ 2, 1/k! and the floor of log₂ k!.
type factorialTable [shortTerms + 2]struct {
	inverse fraction
	size    int
}

var factorials = sync.OnceValue(func() *factorialTable {
	var table factorialTable
	table[2].inverse[0], table[2].size = 1<<63, 1
	product := big.NewInt(2)
	for k := 3; k < len(table); k++ {
		remainder := uint64(0)
		for i, word := range table[k-1].inverse {
			table[k].inverse[i], remainder = bits.Div64(remainder, word, uint64(k))
		}
		table[k].size = product.Mul(product, big.NewInt(int64(k))).BitLen() - 1
	}
	return &table
})

// mulAdd sets the first n words of z to x·y + a, less an error below n + 1 units
// of the last place. The sum must be below 1. Any arguments may be the same.
func (z *fraction) mulAdd(x, y, a *fraction, n int) {
	var result fraction
	var low, high, top, carry uint64
	for column := n - 1; column >= 0; column-- {
		for i, word := range x[:column+1] {
			h, l := bits.Mul64(word, y[column-i])
			low, carry = bits.Add64(low, l, 0)
			high, carry = bits.Add64(high, h, carry)
			top, _ = bits.Add64(top, 0, carry)
		}
		if column < n-1 {
			result[column+1] = low
		}
		low, carry = bits.Add64(high, a[column], 0)
		high, top = top+carry, 0
	}
	result[0] = low
	*z = result
}

// expShort encloses e^x for a point x, within the limits shortExpSize and shortExpBits.
func expShort(x Real, prec int) Real {
	words := (max(prec, 0) + shortSpareBits + 63) / 64
	work := 64*words + shortExpSize
	// The quotient is off by far less than 1/32, so t lies between 0 and (17/16)·log 2.
	n := int64(math.Floor(x.Float64()/math.Ln2 - 1.0/32))
	t := x.Sub(storedLog2().Mul(FromInt64(n), work), work)
	root := halfExp(t, words)
	return root.Mul(root, prec).Shift(n)
}

// halfExp encloses e^(t/2) for 0 < t < 3/4, in fractions of n words.
func halfExp(t Real, n int) Real {
	var u fraction
	for i, word := range t.fixed(64*n - shortHalvings).Bits() {
		u[n-1-i] = uint64(word)
	}
	f := expMinusOne(&u, n)
	for range shortHalvings - 1 {
		twice := f.twice(n)
		f.mulAdd(&f, &f, &twice, n)
	}
	// The slope of e^(t/2) is below 1.
	return f.plusOne(n).widen(t.rad.add(roundUp(halfExpError, -64*int64(n))))
}

// expMinusOne sums the series of e^u − 1 to n words, for u < (3/4)/2^shortHalvings.
func expMinusOne(u *fraction, n int) fraction {
	table := factorials()
	last := 2 // the last term that reaches into the n words
	for shortHalvings*(last+1)+table[last+1].size <= 64*n {
		last++
	}
	var f, zero fraction
	for k := last; k >= 2; k-- {
		// The factor u^k that is still to come pushes the low words out of sight.
		needed := max(n-k*shortHalvings/64, 1)
		f.mulAdd(&f, u, &table[k].inverse, needed)
	}
	f.mulAdd(&f, u, &zero, n)
	f.mulAdd(&f, u, u, n)
	return f
}

// twice returns 2z, for a z below 1/2 that has n words.
func (z *fraction) twice(n int) fraction {
	var result fraction
	for i := range n - 1 {
		result[i] = z[i]<<1 | z[i+1]>>63
	}
	result[n-1] = z[n-1] << 1
	return result
}

// plusOne returns the exact ball 1 + z, for a z that has n words.
func (z *fraction) plusOne(n int) Real {
	words := make([]big.Word, n+1)
	for i := range n {
		words[n-1-i] = big.Word(z[i])
	}
	words[n] = 1
	return Real{man: mantissa{words: words}, exp: -64 * int64(n)}
}
