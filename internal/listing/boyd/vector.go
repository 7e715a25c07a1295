package boyd

import (
	"math/big"
	"math/bits"
	"slices"
)

// wordBits is the length of the integers that a vector keeps in words.
const wordBits = 62

// A vector is a list of integers. It is kept in words while they fit, as they
// do for most of a search below 2, and in big integers from then on.
type vector struct {
	words []int64
	large []big.Int // used in place of words if size > wordBits
	size  int       // no entry has more bits
}

func (v *vector) short() bool { return v.size <= wordBits }

func (v *vector) len() int {
	if v.short() {
		return len(v.words)
	}
	return len(v.large)
}

// at returns entry i, or 0 beyond either end. It may use scratch, and the
// result is only to be read.
func (v *vector) at(i int, scratch *big.Int) *big.Int {
	switch {
	case i < 0 || i >= v.len():
		return scratch.SetInt64(0)
	case v.short():
		return scratch.SetInt64(v.words[i])
	}
	return &v.large[i]
}

// fill sets v to the n entries that set writes.
func (v *vector) fill(n int, set func(i int, z *big.Int)) {
	if len(v.large) != n {
		v.large = make([]big.Int, n)
	}
	v.words, v.size = v.words[:0], 0
	for i := range v.large {
		set(i, &v.large[i])
		v.size = max(v.size, v.large[i].BitLen())
		v.words = append(v.words, v.large[i].Int64())
	}
}

// extend sets v to w followed by last.
func (v *vector) extend(w *vector, last *big.Int) {
	if v.size = max(w.size, last.BitLen()); v.short() {
		v.words = append(append(v.words[:0], w.words...), last.Int64())
		return
	}
	n := w.len()
	v.fill(n+1, func(i int, z *big.Int) {
		if i < n {
			z.Set(w.at(i, z))
		} else {
			z.Set(last)
		}
	})
}

// divisible reports whether d ≠ 0 divides every entry of v.
func (v *vector) divisible(d *big.Int, s *scratch) bool {
	if v.short() && d.IsInt64() {
		divisor := d.Int64()
		return !slices.ContainsFunc(v.words, func(word int64) bool { return word%divisor != 0 })
	}
	for i := range v.len() {
		if s.b.QuoRem(v.at(i, &s.a), d, &s.c); s.c.Sign() != 0 {
			return false
		}
	}
	return true
}

// scratch holds the temporary integers of one walk.
type scratch struct {
	a, b, c, d big.Int
	small      [2*maxShared + 1]*big.Int
}

// maxShared is the size up to which equal coefficients are one big.Int.
const maxShared = 32

// keep returns a lasting integer that equals z.
func (s *scratch) keep(z *big.Int) *big.Int {
	if !z.IsInt64() || z.Int64() < -maxShared || z.Int64() > maxShared {
		return new(big.Int).Set(z)
	}
	slot := &s.small[z.Int64()+maxShared]
	if *slot == nil {
		*slot = new(big.Int).Set(z)
	}
	return *slot
}

// dot sets z to the sum of u[i]·p[i] over the entries of u.
func dot(z *big.Int, u, p *vector, s *scratch) {
	if !u.short() || !p.short() || u.size+p.size+bits.Len(uint(u.len())) > 127 {
		z.SetInt64(0)
		for i := range u.len() {
			z.Add(z, s.c.Mul(u.at(i, &s.a), p.at(i, &s.b)))
		}
		return
	}
	var high, low, carry uint64
	for i, word := range u.words {
		h, l := mulSigned(word, p.words[i])
		low, carry = bits.Add64(low, l, 0)
		high += h + carry
	}
	negative := int64(high) < 0
	if negative {
		low, carry = bits.Sub64(0, low, 0)
		high = -high - carry
	}
	z.SetBits(append(z.Bits()[:0], big.Word(low), big.Word(high)))
	if negative {
		z.Neg(z)
	}
}

// mulSigned returns x·y in two words of two's complement.
func mulSigned(x, y int64) (high, low uint64) {
	high, low = bits.Mul64(uint64(x), uint64(y))
	return high - uint64(x>>63&y) - uint64(y>>63&x), low
}

// step sets v to the polynomial (a·(1+z)·p − b·z·q)/c, where q has one entry
// fewer than p, c is positive, and the division is exact.
func (v *vector) step(a *big.Int, p *vector, b *big.Int, q *vector, c *big.Int, s *scratch) {
	n := p.len() + 1
	longest := max(p.size, q.size, a.BitLen(), b.BitLen(), c.BitLen())
	// The numerator has at most two bits more than its longest product.
	if longest > wordBits || max(a.BitLen()+p.size, b.BitLen()+q.size)+3-c.BitLen() > wordBits {
		v.fill(n, func(i int, z *big.Int) {
			s.c.Mul(a, s.d.Add(p.at(i, &s.a), p.at(i-1, &s.b)))
			s.c.Sub(&s.c, s.d.Mul(b, q.at(i-1, &s.a)))
			z.QuoRem(&s.c, c, &s.d)
		})
		return
	}
	// An exact quotient that fits a word is a product with the inverse of the
	// divisor's odd part modulo 2^64. Each round doubles that inverse's length.
	zeros := c.TrailingZeroBits()
	odd := c.Uint64() >> zeros
	inverse := odd
	for range 5 {
		inverse *= 2 - odd*inverse
	}
	v.words = append(append(v.words[:0], p.words...), 0)
	x, y := a.Int64(), b.Int64()
	var before, other, union int64
	for i, word := range v.words {
		high, low := mulSigned(x, word+before)
		h, l := mulSigned(y, other)
		low, borrow := bits.Sub64(low, l, 0)
		entry := int64((low>>zeros | (high-h-borrow)<<(64-zeros)) * inverse)
		v.words[i], union = entry, union|max(entry, -entry)
		if before, other = word, 0; i < len(q.words) {
			other = q.words[i]
		}
	}
	v.size = bits.Len64(uint64(union))
}
