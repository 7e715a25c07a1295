package primes

import (
	"math/big"
	"math/bits"
	"slices"
)

// residue is a number below an odd modulus n, in as many words as n has. It stands for
// itself divided by 2^(64·words), which changes no common divisor with n.
type residue []uint64

// montgomery is arithmetic on residues. It has scratch space, so it serves one goroutine.
// A result z may alias any operand.
type montgomery struct {
	modulus *big.Int
	n       residue
	inverse uint64 // −1/n modulo 2^64
	scratch residue
}

func newMontgomery(n *big.Int) *montgomery {
	m := &montgomery{modulus: n, n: make(residue, len(n.Bits()))}
	for i, w := range n.Bits() {
		m.n[i] = uint64(w)
	}
	m.scratch = m.zero()
	// n is its own inverse modulo 8, and each step of Newton's doubles the correct bits.
	inverse := m.n[0]
	for range 5 {
		inverse *= 2 - m.n[0]*inverse
	}
	m.inverse = -inverse
	return m
}

func (m *montgomery) zero() residue { return make(residue, len(m.n)) }

// from returns the residue that stands for x.
func (m *montgomery) from(x *big.Int) residue {
	shifted := new(big.Int).Lsh(x, uint(64*len(m.n)))
	z := m.zero()
	for i, w := range shifted.Mod(shifted, m.modulus).Bits() {
		z[i] = uint64(w)
	}
	return z
}

// gcd returns the greatest common divisor of x and the modulus.
func (m *montgomery) gcd(x residue) *big.Int {
	words := make([]big.Word, len(x))
	for i, w := range x {
		words[i] = big.Word(w)
	}
	g := new(big.Int).SetBits(words)
	return g.GCD(nil, nil, g, m.modulus)
}

// mul sets z to x·y, adding one word of y and dividing by 2^64 in each pass.
func (m *montgomery) mul(z, x, y residue) {
	n := m.n
	t, x := m.scratch[:len(n)], x[:len(n)]
	clear(t)
	var top uint64
	for _, w := range y {
		high, low := mulAdd(x[0], w, t[0], 0)
		q := low * m.inverse
		carry, _ := mulAdd(q, n[0], low, 0)
		for j := 1; j < len(n); j++ {
			high, low = mulAdd(x[j], w, t[j], high)
			carry, t[j-1] = mulAdd(q, n[j], low, carry)
		}
		t[len(n)-1], top = bits.Add64(high, carry, top)
	}
	m.reduce(z, t, top)
}

// mulAdd returns a·b + c + d, which fits two words.
func mulAdd(a, b, c, d uint64) (high, low uint64) {
	var carry uint64
	high, low = bits.Mul64(a, b)
	low, carry = bits.Add64(low, c, 0)
	high, _ = bits.Add64(high, 0, carry)
	low, carry = bits.Add64(low, d, 0)
	high, _ = bits.Add64(high, 0, carry)
	return high, low
}

// reduce sets z to t with the extra word top, less n if that is not negative. z must not alias t.
func (m *montgomery) reduce(z, t residue, top uint64) {
	var borrow uint64
	for i, w := range m.n {
		z[i], borrow = bits.Sub64(t[i], w, borrow)
	}
	keep := -(borrow &^ top)
	for i, w := range t {
		z[i] ^= (z[i] ^ w) & keep
	}
}

func (m *montgomery) add(z, x, y residue) {
	var carry uint64
	for i := range m.scratch {
		m.scratch[i], carry = bits.Add64(x[i], y[i], carry)
	}
	m.reduce(z, m.scratch, carry)
}

func (m *montgomery) sub(z, x, y residue) {
	var borrow, carry uint64
	for i := range z {
		z[i], borrow = bits.Sub64(x[i], y[i], borrow)
	}
	for i, w := range m.n {
		z[i], carry = bits.Add64(z[i], w&-borrow, carry)
	}
}

func (x residue) clone() residue { return slices.Clone(x) }
