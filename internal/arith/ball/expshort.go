package ball

import (
	"math"
	"math/big"
	"math/bits"
	"sync"
)

// A short exponential is computed in a few words on the stack. With
// x = n·log 2 + t and 0 < t < 3/4, Horner's rule gives f = e^u − 1 for
// u = t/2^shortHalvings, and f becomes 2f + f² when u doubles. Every rounding is
// downward, so all values stay in [0, 1).

const (
	fractionWords = 12
	shortHalvings = 8
	// shortTerms is enough terms for fractionWords words.
	shortTerms = 64
	// shortErrorBits bounds the error in units of the last place. A step of
	// Horner's rule is off by less than 16 units of its own last place, which
	// the powers of u that follow scale down to the common one. With the tail
	// that is less than 2^11 − 13. A doubling multiplies it by 2(1+f) and adds
	// 13, and the product of those 1+f is below 2.
	shortErrorBits = 11 + shortHalvings
	// shortExpBits and shortExpSize bound the precision and the argument's size.
	shortExpBits = 64*fractionWords - shortErrorBits - 3
	shortExpSize = 40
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

func expShort(x Real, prec int) Real {
	n := (max(prec, 0) + shortErrorBits + 3 + 63) / 64
	work := 64*n + shortExpSize
	power := int64(math.Floor(x.Float64()/math.Ln2 - 1.0/32))
	t := x.Sub(storedLog2().Mul(FromInt64(power), work), work)

	var u, f, zero fraction
	for i, word := range t.fixed(64*n - shortHalvings).Bits() {
		u[n-1-i] = uint64(word)
	}
	table := factorials()
	last := 2
	for shortHalvings*(last+1)+table[last+1].size <= 64*n {
		last++
	}
	for k := last; k >= 2; k-- {
		f.mulAdd(&f, &u, &table[k].inverse, max(n-k*shortHalvings/64, 1))
	}
	f.mulAdd(&f, &u, &zero, n)
	f.mulAdd(&f, &u, &u, n)
	for range shortHalvings - 1 {
		var double fraction
		for i := range n - 1 {
			double[i] = f[i]<<1 | f[i+1]>>63
		}
		double[n-1] = f[n-1] << 1
		f.mulAdd(&f, &f, &double, n)
	}

	// The last doubling may pass 2, so it is done in balls. The slope of
	// e^(t/2) is below 1.
	words := make([]big.Word, n+1)
	for i := range n {
		words[n-1-i] = big.Word(f[i])
	}
	words[n] = 1
	root := Real{exp: -64 * int64(n), rad: t.rad.add(powerOfTwo(shortErrorBits - 64*int64(n)))}
	root.man.SetBits(words)
	return root.Mul(root, prec).Shift(power)
}
