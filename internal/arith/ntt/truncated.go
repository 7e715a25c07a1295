package ntt

// Truncated transforms. A length a little above a power of two h need not pay for
// 2h. A polynomial with h+s coefficients, where s < h is a power of two, is
// determined by two blocks of the transform of size 2h: the first half, modulo
// X^h − 1, and the s cells after it, modulo a factor X^s − c of X^h + 1.

import "github.com/pisot/pisot/internal/base/parallel"

// transform sets the block to the values of the words.
func (b block) transform(words []uint64) {
	if half := len(b.x) / 2; len(words) <= half && half >= minSize {
		// The words are their own residues in both halves.
		b.part(0, 2).transform(words)
		b.part(1, 2).transform(words)
		return
	}
	b.split(words)
}

// twist returns c, where the block is taken modulo X^s − c.
func (b block) twist() uint64 {
	w := b.root(b.roots.ladder, b.index())
	return b.p.mul(w, w)
}

// fill sets the cells from start to end to those of the words modulo X^s − c, by
// Horner's rule on pieces of s words. twist is c, encoded.
func (b block) fill(words []uint64, start, end int, twist uint64) {
	x, first, p := b.x[start:end], start, uint64(b.p)
	for first+len(b.x) < len(words) {
		first += len(b.x)
	}
	top := words[min(first, len(words)):min(first+len(x), len(words))]
	whole := len(top) &^ (b.lanes - 1)
	if whole > 0 {
		b.load(x[:whole], top, p)
	}
	clear(x[whole:])
	if last := x[whole:]; copy(last, top[whole:]) > 0 {
		b.load(last[:b.lanes], last, p)
	}
	for first -= len(b.x); first >= 0; first -= len(b.x) {
		b.loadOnto(x, words[first:], twist, p)
	}
}

// untangle turns the two residues of P = A + X^h·B into A and B, both times h.
// The main block holds h·L with L = A + B, and the extra block holds s·R with
// R ≡ A − B = L − 2B modulo X^s − c.
func untangle(main, extra block) {
	if len(main.x) <= cachedSize {
		untangleColumns(main, extra, 0, len(extra.x))
		return
	}
	parallel.For(len(extra.x)/stripWidth, func(i int) {
		untangleColumns(main, extra, i*stripWidth, (i+1)*stripWidth)
	})
}

func untangleColumns(main, extra block, start, end int) {
	p, c, x := main.p, extra.twist(), extra.x[start:end]
	combine := func(x, y []uint64, alpha, beta uint64) {
		main.combine(x, y, main.encode(p, alpha), main.encode(p, beta), uint64(p))
	}
	scale, weight := p.neg(uint64(len(main.x)/len(extra.x)/2)), p.half(1)
	for first := start; first < len(main.x); first += len(extra.x) {
		combine(x, main.x[first:], scale, weight)
		scale, weight = 1, p.mul(weight, c)
	}
	combine(main.x[start:end], x, 1, p.neg(1))
}
