package ntt

// Truncated transforms, after van der Hoeven. A polynomial with m coefficients is
// determined by the first m values of its transform, so a length just above a
// power of two need not pay for the next one. One block at each level is partly
// wanted; those to its left are whole, and those to its right are skipped.

import "github.com/pisot/pisot/internal/parallel"

// sweepWidth is the number of cells that a pointwise pass takes at a time.
const sweepWidth = 1 << 12

// transform sets the first wanted cells to the values of the words.
func (b block) transform(words []uint64, wanted int) {
	half := len(b.x) / 2
	switch {
	case len(words) <= half && half >= minSize:
		// The words are their own residues in both halves.
		b.part(0, 2).transform(words, min(wanted, half))
		if wanted > half {
			b.part(1, 2).transform(words, wanted-half)
		}
	case wanted == len(b.x):
		b.split(words)
	default:
		b.sweep(0, len(b.x), pass{kind: filling, words: words})
		b.splitPart(wanted)
	}
}

// splitPart is split for the first wanted cells.
func (b block) splitPart(wanted int) {
	for half := len(b.x) / 2; wanted > 0 && wanted < len(b.x); half /= 2 {
		if wanted <= half {
			b.mix(0, half, toLow, 1, b.root(b.roots.ladder, b.index()))
			b = b.part(0, 2)
			continue
		}
		b.sweep(0, half, pass{kind: splitting})
		b.part(0, 2).split(nil)
		b, wanted = b.part(1, 2), wanted-half
	}
	if wanted > 0 {
		b.split(nil)
	}
}

// joinPart finds the first known coefficients of the block from that many values
// of sum. The cells above hold the other coefficients, times the size s of the
// block, and are spoiled. With the block as A + X^(s/2)·B, its halves are
// L = A + w·B and R = A − w·B, which come back multiplied by s/2.
func (b block) joinPart(sum source, known int) {
	if known == len(b.x) {
		b.join(sum)
		return
	}
	half, p, w := len(b.x)/2, b.p, b.root(b.roots.ladder, b.index())
	if known < half {
		b.mix(known, half, toLow, p.half(1), p.half(w)) // L from A and B
		b.part(0, 2).joinPart(sum, known)
		b.mix(0, known, toLow, 2, p.neg(w)) // A from L and B
		return
	}
	b.part(0, 2).join(sum)
	b.mix(known-half, half, toHigh, 1, p.neg(w)) // R from L and B
	b.mix(known-half, half, toLow, 1, 1)         // A from L and R
	if known > half {
		b.part(1, 2).joinPart(sum, known-half)
		b.sweep(0, known-half, pass{kind: joining})
	}
}

// pass is a pointwise operation on a block, or on its two halves.
type pass struct {
	kind        passKind
	words       []uint64 // for filling
	alpha, beta uint64   // for toLow and toHigh
}

type passKind int

const (
	filling   passKind = iota // fill
	splitting                 // one forward stage
	joining                   // one inverse stage
	toLow                     // low = alpha·low + beta·high
	toHigh                    // high = alpha·low + beta·high
)

func (b block) mix(start, end int, target passKind, alpha, beta uint64) {
	b.sweep(start, end, pass{kind: target, alpha: b.encode(b.p, alpha), beta: b.encode(b.p, beta)})
}

// sweep applies a pass from start to end, on all threads if the range is long.
func (b block) sweep(start, end int, op pass) {
	if end-start <= cachedSize {
		b.apply(start, end, op)
		return
	}
	parallel.For((end-start+sweepWidth-1)/sweepWidth, func(i int) {
		b.apply(start+i*sweepWidth, min(start+(i+1)*sweepWidth, end), op)
	})
}

func (b block) apply(start, end int, op pass) {
	if op.kind == filling {
		b.fill(op.words, start, end)
		return
	}
	low, high, p := b.x[start:end], b.x[len(b.x)/2:][start:end], uint64(b.p)
	switch op.kind {
	case splitting:
		b.forward.radix2(low, high, b.roots.blocks[b.index()], p)
	case joining:
		b.inverse.radix2(low, high, b.unroot.blocks[b.index()], p)
	case toLow:
		b.combine(low, low, high, op.alpha, op.beta, p)
	default:
		b.combine(high, low, high, op.alpha, op.beta, p)
	}
}
