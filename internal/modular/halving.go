package modular

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/zpoly"
)

// wordTerm is term for a modulus from 2 to 2^64 − 1 and a degree of at least 1.
func wordTerm(ctx context.Context, w Word, f zpoly.Poly, initial []*big.Int, n *big.Int) (uint64, error) {
	d := f.Degree()
	q := w.reduceAll(f)
	slices.Reverse(q)
	p := make([]uint64, d)
	if initial == nil {
		// The power sums are the series of f′ reversed over f reversed.
		for i := range p {
			p[i] = w.Mul(q[i], uint64(d-i))
		}
	} else {
		a := w.reduceAll(initial)
		slices.Reverse(a)
		for i := range p {
			p[i] = w.Dot(a[d-1-i:], q)
		}
	}
	return halveSchoolbook(ctx, w, p, q, n, 0)
}

// halveSchoolbook returns the coefficient of x^(n >> from) in p/q, where
// q[0] = 1 and len(p) ≤ len(q). It overwrites p and q. A step forms only the
// half of each product that is kept and uses the symmetry of q(x)·q(−x): about
// 3d²/4 word products and 2d reductions.
func halveSchoolbook(ctx context.Context, w Word, p, q []uint64, n *big.Int, from int) (uint64, error) {
	scratch := make([]uint64, 3*len(q))
	nextP, nextQ, mirror := scratch[:len(q)], scratch[len(q):2*len(q)], scratch[2*len(q):]
	pace := pacer{total: n.BitLen()}
	for i := from; i < pace.total; i++ {
		// mirror[d−j] is the coefficient of x^j in q(−x).
		d := len(q) - 1
		for j, c := range q {
			if j&1 == 1 {
				c = w.Neg(c)
			}
			mirror[d-j] = c
		}
		length, odd := lengthAfter(n, i+1, len(q)), int(n.Bit(i))
		nextP, nextQ = nextP[:min(len(p), length)], nextQ[:length]
		for k := range nextP {
			t := 2*k + odd
			first := max(0, t-d)
			nextP[k] = w.reduceSum(dot(p[first:min(t+1, len(p))], mirror[d-t+first:]))
		}
		nextQ[0] = 1
		for k := 1; k < length; k++ {
			first := max(0, 2*k-d)
			top, high, low := dot(q[first:k], mirror[d-2*k+first:])
			nextQ[k] = w.reduceSum(twicePlus(top, high, low, q[k], mirror[d-k]))
		}
		p, q, nextP, nextQ = nextP, nextQ, p, q
		if err := pace.tick(ctx, i, len(q)*(len(q)+16)); err != nil {
			return 0, err
		}
	}
	return p[0], nil
}

// twicePlus returns twice a three-word integer, plus a·b.
func twicePlus(top, high, low, a, b uint64) (uint64, uint64, uint64) {
	h, l := bits.Mul64(a, b)
	l, carry := bits.Add64(low<<1, l, 0)
	h, carry = bits.Add64(high<<1|low>>63, h, carry)
	return (top<<1 | high>>63) + carry, h, l
}
