package modterm

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Many-word moduli on processors with AVX-512 IFMA, which forms eight products of
// 52 bits at once. This is halveSchoolbook with each residue held in L limbs of 52
// bits, lazily, as an integer from 0 to 4m. The two halves of each limb product
// are added into 64-bit columns, and carries are taken once for a whole dot
// product. A column gathers at most 2L(d + 1) halves, which suitsLimbs keeps
// below 2^12.
//
// Barrett's method then reduces the sum t ≤ 16(d + 1)·m². With B = 2^52,
// B^s ≤ m < B^(s+1) and W = L + 1, the part ⌊t/B^s⌋ has at most W limbs, and
//
//	q = ⌊ ⌊t/B^s⌋ · ⌊(B^(s+W) − 1)/m⌋ / B^W ⌋
//
// is at most t/m. Each of the three floors loses at most 1, and leaving out the
// columns below W − 2 loses far less. So t − q·m lies in [0, 4m), and its L low
// limbs, those of t + q·(B^L − m), are all of it.

const (
	limbBits = 52
	limbMask = 1<<limbBits - 1
	// quotientBits is what L limbs must hold beyond the bits of m, for q to fit:
	// q ≤ t/m ≤ 16(d + 1)·m < 2^16·m, since suitsLimbs keeps d + 1 below 2^12.
	quotientBits = 16
	// lanes is the number of columns in a block, and unroll that of limbs in a turn.
	lanes, unroll = 8, 4
	// padding is the zeros on each side of a number, which a block may read.
	padding = lanes + unroll
	// Up to this degree and this many limbs, the other kernels are slower.
	limbDegree, maxLimbs = 200, 160
)

func limbCount(m *big.Int) int { return (m.BitLen() + quotientBits + limbBits - 1) / limbBits }

// suitsLimbs reports whether limbTerm is exact and worth while.
func suitsLimbs(d int, m *big.Int) bool {
	return 1 < d && d <= limbDegree && limbCount(m) <= maxLimbs && 2*limbCount(m)*(d+1) < 1<<(64-limbBits)
}

// A blockSummer is sumBlockGo or its twin in assembly.
type blockSummer func(columns, slab []uint64, a, b, count, pairs, stride int)

// sumBlockGo adds to each columns[c], for c < lanes, the low half of
// slab[a+i]·slab[b−i+c] and the high half of slab[a+i−1]·slab[b−i+c], for i < count.
// It does so pairs times, with a and b advancing by stride. count is a positive
// multiple of unroll, and pairs is positive.
func sumBlockGo(columns, slab []uint64, a, b, count, pairs, stride int) {
	for ; pairs > 0; pairs, a, b = pairs-1, a+stride, b+stride {
		for i := range count {
			for c, y := range slab[b-i:][:lanes] {
				high, low := bits.Mul64(slab[a+i-1], y)
				columns[c] += slab[a+i]*y&limbMask + (high<<(64-limbBits) | low>>limbBits)
			}
		}
	}
}

// limbRing holds numbers at equal steps in one slab. A number is its offset there.
type limbRing struct {
	sumBlock      blockSummer
	slab          []uint64
	length, start int // L and s
	stride        int

	// The constants 4m, B^L − m and the reciprocal, and a number of scratch space.
	fourM, negM, reciprocal, factor int
	sum, estimate                   []uint64 // columns
}

// limbTerm is term where suitsLimbs holds, for a modulus of many words.
func limbTerm(ctx context.Context, f zpoly.Poly, initial []*big.Int, n, m *big.Int, sumBlock blockSummer) (*big.Int, error) {
	d, r := f.Degree(), newLimbRing(m, sumBlock)
	p, q, nextP, nextQ, mirror := r.allocate(d), r.allocate(d+1), r.allocate(d), r.allocate(d+1), r.allocate(d+1)
	at := func(polynomial, i int) int { return polynomial + i*r.stride }
	numerator, denominator := bigSeries(f, initial, m)
	for i, c := range slices.Concat(numerator, denominator) { // q follows p
		r.set(at(p, i), c)
	}
	pace, length := pacer{total: n.BitLen()}, d+1
	for i := range pace.total {
		// The coefficient q[0] = 1 is never read: its products are plain sums.
		for j := 1; j < length; j++ {
			r.copySigned(at(mirror, length-1-j), at(q, j), j%2 == 1)
		}
		top, lengthP := length-1, min(d, length)
		length = lengthAfter(n, i+1, length)
		for k := range min(d, length) {
			t := 2*k + int(n.Bit(i))
			first := max(0, t-top)
			if t < lengthP {
				r.add(at(p, t))
			}
			r.addProducts(at(p, first), at(mirror, top-t+first), min(t, lengthP)-first)
			r.reduce(at(nextP, k))
		}
		for k := 1; k < length; k++ {
			first := max(1, 2*k-top)
			if 2*k <= top {
				r.add(at(q, 2*k))
			}
			r.addProducts(at(q, first), at(mirror, top-2*k+first), k-first)
			for c, column := range r.sum {
				r.sum[c] = 2 * column
			}
			r.addProducts(at(q, k), at(mirror, top-k), 1)
			r.reduce(at(nextQ, k))
		}
		p, q, nextP, nextQ = nextP, nextQ, p, q
		if err := pace.tick(ctx, i, length*length*r.stride*r.stride/lanes); err != nil {
			return nil, err
		}
	}
	value := r.integer(p)
	return bigint.Mod(value, value, m), nil
}

func newLimbRing(m *big.Int, sumBlock blockSummer) *limbRing {
	length := limbCount(m)
	r := &limbRing{
		sumBlock: sumBlock, slab: make([]uint64, padding),
		length: length, start: (m.BitLen() - 1) / limbBits, stride: length + 1 + padding,
		sum: make([]uint64, 2*length+lanes), estimate: make([]uint64, length+2+lanes),
	}
	r.fourM, r.negM, r.reciprocal, r.factor = r.allocate(1), r.allocate(1), r.allocate(1), r.allocate(1)
	x, one := new(big.Int), big.NewInt(1)
	r.set(r.fourM, x.Lsh(m, 2))
	r.set(r.negM, x.Sub(x.Lsh(one, uint(limbBits*length)), m))
	r.set(r.reciprocal, bigint.Quo(x, x.Sub(x.Lsh(one, uint(limbBits*(r.start+length+1))), one), m))
	return r
}

// allocate returns the first of count new numbers, which are zero.
func (r *limbRing) allocate(count int) int {
	first := len(r.slab)
	r.slab = append(r.slab, make([]uint64, count*r.stride)...)
	return first
}

// set sets z, which is zero, to x, which has at most L + 1 limbs.
func (r *limbRing) set(z int, x *big.Int) {
	words := append(slices.Clip(x.Bits()), 0)
	for i := 0; i*limbBits < x.BitLen(); i++ {
		at, shift := i*limbBits/64, i*limbBits%64
		r.slab[z+i] = uint64(words[at]>>shift|words[at+1]<<(64-shift)) & limbMask
	}
}

func (r *limbRing) integer(x int) *big.Int {
	z, limb := new(big.Int), new(big.Int)
	for i := r.length - 1; i >= 0; i-- {
		z.Or(z.Lsh(z, limbBits), limb.SetUint64(r.slab[x+i]))
	}
	return z
}

// copySigned sets z to x, or to 4m − x.
func (r *limbRing) copySigned(z, x int, negate bool) {
	to, from := r.slab[z:][:r.length], r.slab[x:][:r.length]
	if !negate {
		copy(to, from)
		return
	}
	var borrow uint64
	for i, limb := range r.slab[r.fourM:][:r.length] {
		limb -= from[i] + borrow
		to[i], borrow = limb&limbMask, limb>>63
	}
}

// add adds x to the sum.
func (r *limbRing) add(x int) {
	sum := r.sum[:r.length]
	for i, limb := range r.slab[x:][:len(sum)] {
		sum[i] += limb
	}
}

// addProducts adds to the sum the products of so many consecutive numbers from a
// and from b.
func (r *limbRing) addProducts(a, b, pairs int) {
	if pairs > 0 {
		r.convolve(r.sum, 0, 2*r.length, a, b, r.length, pairs)
	}
}

// convolve adds columns from to end of the products of pairs of numbers with so
// many limbs, and up to lanes − 1 further ones. Column from goes to columns[0].
func (r *limbRing) convolve(columns []uint64, from, end, a, b, limbs, pairs int) {
	for k := from; k < end; k += lanes {
		first, last := max(0, k-limbs+1), min(limbs, k+lanes-1)
		r.sumBlock(columns[k-from:][:lanes], r.slab, a+first, b+k-first, (last-first+unroll)/unroll*unroll, pairs, r.stride)
	}
}

// reduce sets z to the sum less a multiple of m, and clears the sum.
func (r *limbRing) reduce(z int) {
	length, wide := r.length, r.length+1
	factor := r.slab[r.factor:][:wide]
	carry(r.sum, r.sum[:2*length])
	copy(factor, r.sum[r.start:])
	r.convolve(r.estimate, wide-2, wide+length, r.factor, r.reciprocal, wide, 1)
	carry(r.estimate, r.estimate[:length+2])
	copy(factor, r.estimate[2:length+2])
	factor[length] = 0
	r.convolve(r.sum, 0, length, r.factor, r.negM, length, 1)
	carry(r.slab[z:], r.sum[:length])
	clear(r.sum)
	clear(r.estimate)
}

// carry writes columns as limbs, and drops what is carried out of the last.
func carry(limbs, columns []uint64) {
	limbs = limbs[:len(columns)]
	var c uint64
	for i, column := range columns {
		c += column
		limbs[i], c = c&limbMask, c>>limbBits
	}
}
