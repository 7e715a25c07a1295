package modterm

import (
	"context"
	"math/big"
	"math/bits"
)

// Up to degree 3 the whole state of the halving fits in registers, and a step is
// about nine word products and six reductions with no loop.

const (
	cubicDegree = 3
	// cubicModulus keeps each sum below 2^64·normal: it is at most three products
	// of a residue and a scaled residue, or two and a doubled residue.
	cubicModulus = 1 << 62
	// cubicWork is the cost of a step in word products.
	cubicWork = 24
)

// wide is a two-word sum of products.
type wide struct{ high, low uint64 }

func (s wide) plus(a, b uint64) wide {
	high, low := bits.Mul64(a, b)
	low, carry := bits.Add64(s.low, low, 0)
	high, _ = bits.Add64(s.high, high, carry)
	return wide{high, low}
}

// halveCubic returns the coefficient of x^n in p/q, where q[0] = 1 and
// len(p) < len(q) ≤ 4.
func halveCubic(ctx context.Context, w wordRing, p, q []uint64, n *big.Int) (uint64, error) {
	var state [2 * cubicDegree]uint64
	copy(state[:], p)
	copy(state[cubicDegree:], q[1:])
	pace := pacer{total: n.BitLen()}
	for i, word := range n.Bits() {
		done := i * bits.UintSize
		w.cubicSteps(&state, uint64(word), min(pace.total-done, bits.UintSize))
		if err := pace.tick(ctx, done, cubicWork*bits.UintSize); err != nil {
			return 0, err
		}
	}
	return state[0], nil
}

// cubicSteps halves once for each of the low count bits of n.
func (w wordRing) cubicSteps(state *[2 * cubicDegree]uint64, n uint64, count int) {
	p0, p1, p2, q1, q2, q3 := state[0], state[1], state[2], state[3], state[4], state[5]
	s := w.Shift & 63
	for ; count > 0; count, n = count-1, n>>1 {
		// The coefficients of q(−x), scaled as w.Normal is.
		r1, r2, r3 := w.Normal-q1<<s, q2<<s, w.Normal-q3<<s
		var a, b, c wide
		if n&1 == 0 {
			a = wide{low: p0 << s}
			b = wide{low: p2 << s}.plus(p1, r1).plus(p0, r2)
			c = wide{}.plus(p2, r2).plus(p1, r3)
		} else {
			a = wide{low: p1 << s}.plus(p0, r1)
			b = wide{}.plus(p2, r1).plus(p1, r2).plus(p0, r3)
			c = wide{}.plus(p2, r3)
		}
		p0, p1, p2 = w.Remainder(a.high, a.low)>>s, w.Remainder(b.high, b.low)>>s, w.Remainder(c.high, c.low)>>s
		a = wide{r2 >> 63, r2 << 1}.plus(q1, r1)
		b = wide{}.plus(q2, r2).plus(2*q1, r3)
		c = wide{}.plus(q3, r3)
		q1, q2, q3 = w.Remainder(a.high, a.low)>>s, w.Remainder(b.high, b.low)>>s, w.Remainder(c.high, c.low)>>s
	}
	*state = [...]uint64{p0, p1, p2, q1, q2, q3}
}
