package zpoly

// Dense products and exact quotients go through one operation on integers
// (Kronecker substitution). A polynomial whose coefficients lie strictly between
// ±2^(64w−1) is determined by its value at 2^(64w), and that value is assembled
// and taken apart word by word.

import (
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// The costs that choose a method, in products of two words.
const (
	termProductCost = 24 // overhead of one product of coefficients
	packedWordCost  = 96 // one word of a packed product
)

// Mul returns f·g.
func (f Poly) Mul(g Poly) Poly {
	if len(f) == 0 || len(g) == 0 {
		return nil
	}
	fTerms, fWords := f.weight()
	gTerms, gWords := g.weight()
	slot := productSlot(f, g)
	// Beyond packedWordCost words a product of coefficients is no longer quadratic.
	plain := fTerms*gTerms*termProductCost + min(fWords*gWords, packedWordCost*(fWords*gTerms+gWords*fTerms))
	if plain > packedWordCost*float64(slot*(len(f)+len(g))) {
		return f.mulPacked(g, slot)
	}
	if gTerms*float64(len(f)) < fTerms*float64(len(g)) {
		return g.mulPlain(f)
	}
	return f.mulPlain(g)
}

// weight returns the number of terms and their total length in words.
func (f Poly) weight() (terms, words float64) {
	for _, c := range f {
		if c.Sign() != 0 {
			terms++
			words += float64(len(c.Bits()))
		}
	}
	return terms, words
}

// productSlot returns a number of words that holds any coefficient of f·g.
func productSlot(f, g Poly) int {
	return (f.Bits()+g.Bits()+bits.Len(uint(min(len(f), len(g)))))/bits.UintSize + 1
}

// mulPlain skips the zero coefficients of f.
func (f Poly) mulPlain(g Poly) Poly {
	h, product := Zeros(len(f)+len(g)-1), new(big.Int)
	for i, a := range f {
		if a.Sign() == 0 {
			continue
		}
		for j, b := range g {
			h[i+j].Add(h[i+j], bigint.Mul(product, a, b))
		}
	}
	return h
}

func (f Poly) mulPacked(g Poly, slot int) Poly {
	a := f.pack(slot)
	b := a
	if len(f) != len(g) || &f[0] != &g[0] {
		b = g.pack(slot)
	}
	return unpack(bigint.Mul(new(big.Int), a, b), slot)
}

// pack returns f(2^(64·slot)), for coefficients of at most slot words.
func (f Poly) pack(slot int) *big.Int {
	positive, negative := make([]big.Word, len(f)*slot), make([]big.Word, len(f)*slot)
	for i, c := range f {
		if c.Sign() < 0 {
			copy(negative[i*slot:], c.Bits())
		} else {
			copy(positive[i*slot:], c.Bits())
		}
	}
	value := new(big.Int).SetBits(positive)
	return value.Sub(value, new(big.Int).SetBits(negative))
}

// unpack returns the digits of value in base 2^(64·slot), each of the least
// size. They take over the memory of value.
func unpack(value *big.Int, slot int) Poly {
	h := Zeros(len(value.Bits())/slot + 1)
	words := append(value.Bits(), make([]big.Word, len(h)*slot-len(value.Bits()))...)
	var carry uint
	for i, c := range h {
		digit := words[i*slot : (i+1)*slot : (i+1)*slot]
		negative := digit[slot-1]>>(bits.UintSize-1) == 1
		// A negative digit d + carry − base has the size ^d + 1 − carry.
		var flip big.Word
		add := carry
		carry = 0
		if negative {
			flip, add, carry = ^flip, 1-add, 1
		}
		for j, word := range digit {
			var sum uint
			sum, add = bits.Add(uint(word^flip), 0, add)
			digit[j] = big.Word(sum)
		}
		if c.SetBits(digit); negative != (value.Sign() < 0) {
			c.Neg(c)
		}
	}
	return New(h...)
}

// packedCopies bounds the memory of a quotient, in units of its packed dividend.
const packedCopies = 16

// QuotientBytes estimates the memory that Quotient needs for a factor of f.
// Every coefficient takes as much room there as the longest.
func (f Poly) QuotientBytes() float64 {
	return packedCopies * float64(len(f)) * float64(productSlot(f, f)) * bits.UintSize / 8
}

// Quotient returns f/g and true where g ≠ 0 divides f over the integers. Unlike
// Divide, it is quick to say no.
func (f Poly) Quotient(g Poly) (Poly, bool) {
	if len(f) < len(g) {
		return nil, len(f) == 0
	}
	// By Mignotte's bound, the slot that f·g·2^deg f needs is wide enough.
	enough := productSlot(f, g) + (len(f)+bits.Len(uint(len(f))))/bits.UintSize + 1
	for slot := productSlot(f, g); ; slot *= 2 {
		value, rest := bigint.QuoRem(new(big.Int), new(big.Int), f.pack(slot), g.pack(slot))
		if rest.Sign() != 0 {
			return nil, false
		}
		// q·g has the value of f, so it is f if its coefficients fit the slot.
		if q := unpack(value, slot); productSlot(q, g) <= slot {
			return q, true
		}
		if slot >= enough {
			return nil, false
		}
	}
}
