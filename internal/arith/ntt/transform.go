package ntt

// Whole transforms. The block of s cells at position j·s holds the sequence, as
// a polynomial, modulo X^s − w(j)². A stage splits it into its residues modulo
// X^(s/2) − w(j) and X^(s/2) + w(j), in place, and nothing is ever reordered. The
// inverse joins them without halving, so a block comes back multiplied by s.
//
// The recursion is depth first, which keeps small blocks in the cache. Blocks
// beyond the cache take four stages in one pass, a strip of columns at a time.

import (
	"math/bits"

	"github.com/pisot/pisot/internal/base/parallel"
)

const (
	// cachedSize cells fit the second-level cache. Larger blocks go by strips,
	// and on all threads.
	cachedSize = 1 << 16
	// A strip has stripRows rows of stripWidth cells.
	stripRows, stripWidth = 16, 1 << 12
)

// block is a node of the recursion.
type block struct {
	*tables
	x        []uint64
	position int
}

// index returns the number of the block among those of its size.
func (b block) index() int { return b.position >> bits.TrailingZeros(uint(len(b.x))) }

// part returns the i-th of count equal parts.
func (b block) part(i, count int) block {
	size := len(b.x) >> bits.TrailingZeros(uint(count))
	return block{b.tables, b.x[i*size : (i+1)*size], b.position + i*size}
}

// split transforms the block. Where words is not nil, it replaces the cells first.
func (b block) split(words []uint64) {
	size, p := len(b.x), uint64(b.p)
	var twist uint64
	if len(words) > size {
		twist = b.encode(b.p, b.twist())
	}
	if size > cachedSize {
		b.splitLarge(words, twist)
		return
	}
	for start := 0; words != nil && start < size; start += b.leafSize() {
		b.fill(words, start, min(start+b.leafSize(), size), twist)
	}
	if size <= b.leafSize() {
		b.splitLeaf()
		return
	}
	b.forward.radix4(b.x, size/4, size/4, 1, b.roots.blocks, b.index(), p)
	for i := range 4 {
		b.part(i, 4).split(nil)
	}
}

func (b block) splitLarge(words []uint64, twist uint64) {
	row := len(b.x) / stripRows
	parallel.For(row/stripWidth, func(strip int) {
		column := strip * stripWidth
		for start := column; words != nil && start < len(b.x); start += row {
			b.fill(words, start, start+stripWidth, twist)
		}
		b.outerStages(&b.forward, b.roots.blocks, column)
		b.innerStages(&b.forward, b.roots.blocks, column)
	})
	parallel.For(stripRows, func(i int) { b.part(i, stripRows).split(nil) })
}

func (b block) splitLeaf() {
	size, first, p := len(b.x), b.index(), uint64(b.p)
	blocks := 1
	if b.oddStages() {
		b.forward.radix2(b.x[:size/2], b.x[size/2:], b.roots.blocks[first], p)
		size, blocks = size/2, 2
	}
	for ; size > b.lanes; size, blocks = size/4, blocks*4 {
		b.forward.radix4(b.x, size/4, size/4, blocks, b.roots.blocks, first*blocks, p)
	}
	b.tailStages(&b.forward, &b.roots)
}

// join sets the block to the values of sum and undoes split.
func (b block) join(sum source) {
	size := len(b.x)
	switch {
	case size > cachedSize:
		b.joinLarge(sum)
	case size > b.leafSize():
		for i := range 4 {
			b.part(i, 4).join(sum)
		}
		b.inverse.radix4(b.x, size/4, size/4, 1, b.unroot.blocks, b.index(), uint64(b.p))
	default:
		sum.evaluate(b)
		b.joinLeaf()
	}
}

func (b block) joinLarge(sum source) {
	parallel.For(stripRows, func(i int) { b.part(i, stripRows).join(sum) })
	parallel.For(len(b.x)/stripRows/stripWidth, func(strip int) {
		b.innerStages(&b.inverse, b.unroot.blocks, strip*stripWidth)
		b.outerStages(&b.inverse, b.unroot.blocks, strip*stripWidth)
	})
}

func (b block) joinLeaf() {
	size, first, p := len(b.x), b.index(), uint64(b.p)
	b.tailStages(&b.inverse, &b.unroot)
	blocks := size >> bits.TrailingZeros(uint(4*b.lanes))
	for stride := b.lanes; blocks > 0; stride, blocks = stride*4, blocks/4 {
		b.inverse.radix4(b.x, stride, stride, blocks, b.unroot.blocks, first*blocks, p)
	}
	if b.oddStages() {
		b.inverse.radix2(b.x[:size/2], b.x[size/2:], b.unroot.blocks[first], p)
	}
}

// oddStages reports whether an odd number of stages work on whole vectors.
func (b block) oddStages() bool { return bits.TrailingZeros(uint(len(b.x)*b.lanes))%2 == 1 }

// outerStages does the top two stages of the block on one strip.
func (b block) outerStages(way *butterflies, roots []uint64, column int) {
	quarter := len(b.x) / 4
	for ; column < quarter; column += quarter / 4 {
		way.radix4(b.x[column:], quarter, stripWidth, 1, roots, b.index(), uint64(b.p))
	}
}

// innerStages does the two stages below those.
func (b block) innerStages(way *butterflies, roots []uint64, column int) {
	way.radix4(b.x[column:], len(b.x)/stripRows, stripWidth, 4, roots, 4*b.index(), uint64(b.p))
}

// tailStages does the stages within the vectors of a block that lies in one leaf.
func (b block) tailStages(way *butterflies, r *rootTable) {
	vector := b.position >> bits.TrailingZeros(uint(b.lanes))
	way.tail(b.x, r.tail[vector%leafVectors*(b.lanes-1):], &r.leaves[vector/leafVectors], uint64(b.p))
}
