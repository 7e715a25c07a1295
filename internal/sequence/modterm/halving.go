package modterm

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/arith/word"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// wordTerm is term for a modulus from 2 to 2^64 − 1 and a degree of at least 1.
// Transforms take over where q has at least long ≥ 2 coefficients.
func wordTerm(ctx context.Context, w wordRing, f zpoly.Poly, initial []*big.Int, n *big.Int, long int) (uint64, error) {
	if len(f) >= long {
		if err := fault.Reserve(ctx, transformBytes*float64(len(f)), "the modular power"); err != nil {
			return 0, err
		}
	}
	q := w.reduceAll(f)
	slices.Reverse(q)
	p := w.numerator(q, initial, long)
	switch {
	case len(q) >= long:
		return halveByTransform(ctx, w, p, q, n, long)
	case len(p) <= cubicDegree && w.M <= cubicModulus:
		return halveCubic(ctx, w, p, q, n)
	}
	return halveSchoolbook(ctx, w, p, q, n, 0)
}

// numerator returns the p for which the series p/q starts with initial, or is
// that of the power sums where initial is nil.
func (w wordRing) numerator(q []uint64, initial []*big.Int, long int) []uint64 {
	if initial != nil && len(q) >= long {
		return lowProduct(w, w.reduceAll(initial), q)
	}
	d, reversed := len(q)-1, w.reduceAll(initial)
	slices.Reverse(reversed)
	p := make([]uint64, d)
	for i := range p {
		if initial == nil {
			p[i] = w.Mul(q[i], uint64(d-i)) // f′ reversed
		} else {
			p[i] = w.Dot(reversed[d-1-i:], q)
		}
	}
	return p
}

// halveSchoolbook returns the coefficient of x^(n >> from) in p/q, where
// q[0] = 1 and len(p) ≤ len(q). It overwrites p and q. A step forms only the
// half of each product that is kept and uses the symmetry of q(x)·q(−x): about
// 3d²/4 word products and 2d reductions.
func halveSchoolbook(ctx context.Context, w wordRing, p, q []uint64, n *big.Int, from int) (uint64, error) {
	scratch := make([]uint64, 3*len(q))
	nextP, nextQ, mirror := scratch[:len(q)], scratch[len(q):2*len(q)], scratch[2*len(q):]
	pace := pacer{total: n.BitLen()}
	for i := from; i < pace.total; i++ {
		mirror = mirror[:len(q)]
		w.mirror(mirror, q)
		length := lengthAfter(n, i+1, len(q))
		nextP, nextQ = nextP[:min(len(p), length)], nextQ[:length]
		w.halveNumerator(nextP, p, mirror, int(n.Bit(i)))
		w.halveDenominator(nextQ, q, mirror)
		p, q, nextP, nextQ = nextP, nextQ, p, q
		if err := pace.tick(ctx, i, len(q)*(len(q)+16)); err != nil {
			return 0, err
		}
	}
	return p[0], nil
}

// mirror sets h to q(−x) reversed, so that a coefficient of a product is a dot
// product, and scaled as w.Normal is, so that its reduction needs no shift.
func (w wordRing) mirror(h, q []uint64) {
	for j, c := range q {
		if c <<= w.Shift & 63; j&1 == 1 {
			c = w.Normal - c
		}
		h[len(h)-1-j] = c
	}
}

// halveNumeratorGo sets next to the even or odd coefficients of p(x)·q(−x).
func (w wordRing) halveNumeratorGo(next, p, mirror []uint64, odd int) {
	d := len(mirror) - 1
	for k := range next {
		t := 2*k + odd
		first := max(0, t-d)
		next[k] = w.unscale(word.LongDot(p[first:min(t+1, len(p))], mirror[d-t+first:]))
	}
}

// halveDenominatorGo sets next to the even coefficients of q(x)·q(−x).
func (w wordRing) halveDenominatorGo(next, q, mirror []uint64) {
	d := len(mirror) - 1
	for k := range next {
		first := max(0, 2*k-d)
		top, high, low := word.LongDot(q[first:k], mirror[d-2*k+first:])
		top, high, low = top<<1|high>>63, high<<1|low>>63, low<<1
		h, l := bits.Mul64(q[k], mirror[d-k])
		low, carry := bits.Add64(low, l, 0)
		high, carry = bits.Add64(high, h, carry)
		next[k] = w.unscale(top+carry, high, low)
	}
}

// unscale returns the residue for a three-word sum that is scaled as w.Normal is.
func (w wordRing) unscale(top, high, low uint64) uint64 {
	if top != 0 || high >= w.Normal {
		high = w.Remainder(top, high)
	}
	return w.Remainder(high, low) >> (w.Shift & 63)
}
