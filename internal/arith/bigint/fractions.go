package bigint

// Conversion to chunks of radix R by a tree of fractions, after Bernstein.
//
// A node of c chunks holds its integer X as a fraction y = (X + θ)/R^c, with the
// offset θ well inside (0, 1). The fractional part f of y·R^(c/2) stands for the
// lower half of X, with the same offset. y itself stands for the upper half, with
// the offset f. So a node costs one product, of which only the middle is wanted,
// and no division. In a leaf, each multiplication by R carries out one chunk.
//
// The offset f may lie near 0 or 1, where a small error would change a digit. A
// nudge of between 1/8 and 1/4 toward the middle puts it in (1/8, 7/8). Fractions
// keep one word more than R^c has, so each cut or inexact product moves θ by less
// than 3/B. There is one for each level and one for each chunk of a leaf, which
// is far too few to take θ out of (0, 1). Hence every chunk is exact.

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/base/hugepages"
	"github.com/pisot/pisot/internal/base/parallel"
)

const (
	// mostPieces is the largest number of trees into which divisions, with one
	// reciprocal between them, cut a number.
	mostPieces = 3
	// A product's length exceeds its share of a node by at most lengthSlack words.
	lengthSlack = 6
	// Nodes of threadedChunks or more give their halves to different threads.
	threadedChunks = 1 << 11
)

// tree holds what the nodes share. A node of level i has levels[i].count chunks.
type tree struct {
	radix
	levels []power
	halves []factor // halves[i] is the odd part of levels[i], to split level i+1
}

// split returns the chunks of |x|, lowest first. The top ones may be zero.
func (r radix) split(x *big.Int) []uint64 {
	x = view(words(x))
	// The logarithm of the radix is at least (length − 1)/16, where R^16 has length bits.
	sample := r.power(16)
	chunks := newWords(16*x.BitLen()/(sample.odd.BitLen()+sample.twos-1) + 1)
	if size(x) < threshold.format {
		rest, chunk, remainder := new(big.Int).Set(x), new(big.Int).SetUint64(r.chunk), new(big.Int)
		for i := range chunks {
			rest.QuoRem(rest, chunk, remainder)
			chunks[i] = remainder.Uint64()
		}
		return chunks
	}
	t := newTree(r, len(chunks))
	top := len(t.levels) - 1
	outputs := slices.Collect(slices.Chunk(chunks, t.levels[top].count))
	rooms, release := hugepages.Map(len(outputs) * t.room(top))
	defer release()
	pieces := slices.Collect(slices.Chunk(rooms, t.room(top)))
	t.cut(pieces, x)
	t.halves = make([]factor, top)
	parallel.For(top, func(i int) { t.halves[top-1-i] = t.newHalf(top - 1 - i) })
	for i, piece := range pieces {
		t.descend(outputs[i], piece, top)
	}
	for _, f := range t.halves {
		f.release()
	}
	return chunks
}

// newTree sizes the leaves so that every product just fits a power of two.
func newTree(r radix, chunks int) *tree {
	bitsPerChunk := 2*bits.Len64(r.chunk) - bits.TrailingZeros64(r.chunk)
	t := &tree{radix: r, levels: []power{r.power((threshold.formatLeaf - lengthSlack) * 64 / bitsPerChunk)}}
	for top := t.levels[0]; mostPieces*top.count < chunks; t.levels = append(t.levels, top) {
		top = top.squared()
	}
	return t
}

// precision returns the words in the fraction of count chunks.
func (t *tree) precision(count int) int { return (count*bits.Len64(t.chunk)+63)/64 + 1 }

// room returns the words that a node owns. Its fraction fills the top of them, and
// its halves own one half each, so the whole descent works in place.
func (t *tree) room(level int) int {
	return (t.precision(t.levels[0].count) + 1 + skippedMargin) << level
}

// cut fills the room of each piece of the top level. The quotient of x by R^c,
// taken past the point, is the other pieces followed by the fraction of the lowest,
// with an offset in (−1/B, 0].
func (t *tree) cut(pieces [][]uint64, x *big.Int) {
	level := len(t.levels) - 1
	top, precision := t.levels[level], t.precision(t.levels[level].count)
	d := newDivisor(top.odd, longestBlock(top.odd))
	defer d.release()
	length := size(x) + precision + spareWords
	scratch, release := hugepages.Map(2 * length)
	defer release()
	scaled := setWords(new(big.Int), scratch[:0:length])
	for _, room := range pieces {
		q, _ := d.divide(scratch[length:], scaled.Lsh(x, uint(64*precision-top.twos)), false)
		copy(room[len(room)-precision:], words(q))
		t.nudge(room, level, true)
		x = above(q, precision)
	}
}

// fractional returns the words of a fraction of level i+1 that matter to its lower
// half. Those above them become integers under the twos of levels[i] alone.
func (t *tree) fractional(i int) int {
	return t.precision(2*t.levels[i].count) - t.levels[i].twos/64
}

// newHalf lets the product wrap around, but only into words that lie a whole word
// below those that descend keeps.
func (t *tree) newHalf(i int) factor {
	odd := words(t.levels[i].odd)
	return newWrappingFactor(odd, t.fractional(i), len(odd)+t.precision(t.levels[i].count)+2)
}

// descend writes the lowest len(out) chunks of the node, whose others are zero.
func (t *tree) descend(out, room []uint64, level int) {
	if level == 0 {
		t.leaf(out, room)
		return
	}
	half, low, high := t.levels[level-1], room[:len(room)/2], room[len(room)/2:]
	y := room[len(room)-t.precision(2*half.count):][:t.fractional(level-1)]
	kept := min(t.precision(half.count)+1+skippedMargin, len(y))
	f := low[len(low)-kept:]
	t.halves[level-1].mul(f, y, len(y)-kept)
	shiftLeft(f, uint(half.twos%64))
	if len(out) <= half.count {
		t.descend(out, low, level-1)
		return
	}
	t.nudge(high, level-1, f[len(f)-1]>>63 == 0)
	if len(out) < threadedChunks {
		t.descend(out[:half.count], low, level-1)
		t.descend(out[half.count:], high, level-1)
		return
	}
	outputs, rooms := [][]uint64{out[:half.count], out[half.count:]}, [][]uint64{low, high}
	parallel.For(2, func(i int) { t.descend(outputs[i], rooms[i], level-1) })
}

// nudge moves the offset of a node by 2^−(n+2)·R^c, where R^c has n bits.
func (t *tree) nudge(room []uint64, level int, up bool) {
	bit := 64*len(room) - (t.levels[level].odd.BitLen() + t.levels[level].twos + 2)
	for i, carry := bit/64, uint64(1)<<(bit%64); carry != 0; i++ {
		if up {
			room[i], carry = bits.Add64(room[i], carry, 0)
		} else {
			room[i], carry = bits.Sub64(room[i], carry, 0)
		}
	}
}

// leaf drops the words of the fraction as the chunks that needed them come out.
func (t *tree) leaf(out, room []uint64) {
	for i := t.levels[0].count - 1; i >= 0; i-- {
		if chunk := mulAddWords(room[len(room)-t.precision(i+1):], t.chunk, 0); i < len(out) {
			out[i] = chunk
		}
	}
}

// shiftLeft multiplies z by 2^shift modulo B^len(z), for shift < 64.
func shiftLeft(z []uint64, shift uint) {
	if shift == 0 {
		return
	}
	var carry uint64
	for i, word := range z {
		z[i], carry = word<<(shift&63)|carry, word>>(-shift&63)
	}
}
