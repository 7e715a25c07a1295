package ntt

// The portable twin of the vector kernels, in integer arithmetic alone.
//
// Cells and constants are in Montgomery form, and a product by a constant lies
// in (0, 2p). A forward stage adds at most 2p to a cell, so forward cells stay
// below (2 + 2·maxLog)·p < 2^57 with no reduction at all. Inverse cells are kept
// below 4p.

import "math/bits"

var portable = kernels{
	name:       "portable",
	lanes:      4,
	encode:     prime.shifted,
	load:       loadGo,
	loadOnto:   loadOntoGo,
	forward:    butterflies{forward2Go, forward4Go, forwardTailGo},
	inverse:    butterflies{inverse2Go, inverse4Go, inverseTailGo},
	combine:    combineGo,
	product:    productGo,
	accumulate: accumulateGo,
	digit:      digitGo,
}

// fold takes a < 2^57 to a congruent number below 2^50 + 2^7·2^40 < 2p.
func (p prime) fold(a uint64) uint64 { return a - a>>primeBits*uint64(p) }

// split returns a + w·b and a − w·b.
func (p prime) split(a, b, w uint64) (uint64, uint64) {
	b = p.lazyMul(b, w)
	return a + b, a + 2*uint64(p) - b
}

// join returns a + b and w·(a − b), for b ≤ 8p.
func (p prime) join(a, b, w uint64) (uint64, uint64) {
	return a + b, p.lazyMul(a+8*uint64(p)-b, w)
}

func loadGo(x, words []uint64, modulus uint64) {
	p := prime(modulus)
	square := p.shifted(p.shifted(1))
	for i, word := range words[:len(x)] {
		x[i] = p.lazyMul(word, square)
	}
}

func loadOntoGo(x, words []uint64, c, modulus uint64) {
	p := prime(modulus)
	square := p.shifted(p.shifted(1))
	for i, word := range words[:len(x)] {
		x[i] = p.fold(p.lazyMul(x[i], c) + p.lazyMul(word, square))
	}
}

func forward2Go(low, high []uint64, root, modulus uint64) {
	for i, b := range high[:len(low)] {
		low[i], high[i] = prime(modulus).split(low[i], b, root)
	}
}

func inverse2Go(low, high []uint64, root, modulus uint64) {
	p := prime(modulus)
	for i, b := range high[:len(low)] {
		sum, difference := p.join(low[i], b, root)
		low[i], high[i] = p.fold(sum), difference
	}
}

func forward4Go(x []uint64, stride, width, blocks int, roots []uint64, first int, modulus uint64) {
	p := prime(modulus)
	for block := range blocks {
		j, rest := first+block, x[4*stride*block:]
		w, w0, w1 := roots[j], roots[2*j], roots[2*j+1]
		x0, x1, x2, x3 := rest[:width], rest[stride:][:width], rest[2*stride:][:width], rest[3*stride:][:width]
		for i := range x0 {
			a, c := p.split(x0[i], x2[i], w)
			b, d := p.split(x1[i], x3[i], w)
			x0[i], x1[i] = p.split(a, b, w0)
			x2[i], x3[i] = p.split(c, d, w1)
		}
	}
}

func inverse4Go(x []uint64, stride, width, blocks int, roots []uint64, first int, modulus uint64) {
	p := prime(modulus)
	for block := range blocks {
		j, rest := first+block, x[4*stride*block:]
		w, w0, w1 := roots[j], roots[2*j], roots[2*j+1]
		x0, x1, x2, x3 := rest[:width], rest[stride:][:width], rest[2*stride:][:width], rest[3*stride:][:width]
		for i := range x0 {
			a, b := p.join(x0[i], x1[i], w0)
			c, d := p.join(x2[i], x3[i], w1)
			a, x2[i] = p.join(a, c, w)
			x0[i] = p.fold(a)
			x1[i], x3[i] = p.join(b, d, w)
		}
	}
}

// In the tails a root is below 2p. It meets cells below 2^57, so their product
// still lies below 2^64·p.

func forwardTailGo(x, roots []uint64, factors *[3]uint64, modulus uint64) {
	p := prime(modulus)
	for ; len(x) > 0; x, roots = x[16:], roots[12:] {
		for lane := range 4 {
			y, r := (*[4]uint64)(x[4*lane:]), (*[12]uint64)(roots)
			w := p.lazyMul(r[lane], factors[0])
			a, c := p.split(y[0], y[2], w)
			b, d := p.split(y[1], y[3], w)
			y[0], y[1] = p.split(a, b, p.lazyMul(r[4+lane], factors[1]))
			y[2], y[3] = p.split(c, d, p.lazyMul(r[8+lane], factors[1]))
		}
	}
}

func inverseTailGo(x, roots []uint64, factors *[3]uint64, modulus uint64) {
	p := prime(modulus)
	for ; len(x) > 0; x, roots = x[16:], roots[12:] {
		for lane := range 4 {
			y, r := (*[4]uint64)(x[4*lane:]), (*[12]uint64)(roots)
			a, b := p.join(y[0], y[1], p.lazyMul(r[4+lane], factors[1]))
			c, d := p.join(y[2], y[3], p.lazyMul(r[8+lane], factors[1]))
			w := p.lazyMul(r[lane], factors[0])
			a, y[2] = p.join(a, c, w)
			y[0] = p.fold(a)
			y[1], y[3] = p.join(b, d, w)
		}
	}
}

func combineGo(x, y []uint64, alpha, beta, modulus uint64) {
	p := prime(modulus)
	for i := range x {
		x[i] = p.fold(p.lazyMul(x[i], alpha) + p.lazyMul(y[i], beta))
	}
}

// Forward cells are below 70p, and (70p)² < 2^64·p.

func productGo(x, a, b []uint64, modulus uint64) {
	a, b = a[:len(x)], b[:len(x)]
	for i := range x {
		x[i] = prime(modulus).lazyMul(a[i], b[i])
	}
}

func accumulateGo(x, a, b []uint64, negate bool, modulus uint64) {
	p := prime(modulus)
	for i := range x {
		sum, difference := p.split(x[i], a[i], b[i])
		if negate {
			sum = difference
		}
		x[i] = p.fold(sum)
	}
}

// digitGo sums up to four products, each below 2^103, and reduces them once.
func digitGo(x, digits []uint64, stride, earlier int, factors *[maxPrimes]uint64, modulus uint64) {
	p := prime(modulus)
	own := p.lazyMul(factors[0], 1) // this also takes the cell out of Montgomery form
	for i, cell := range x {
		high, low := bits.Mul64(cell, own)
		for j, factor := range factors[1 : earlier+1] {
			termHigh, termLow := bits.Mul64(digits[j*stride+i], factor)
			sum, carry := bits.Add64(low, termLow, 0)
			high, low = high+termHigh+carry, sum
		}
		x[i] = p.canonical(p.montgomery(high, low))
	}
}
