package modterm

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Many-word moduli at low degree. If x^n = Σ r_i·x^i modulo f, then
// a(n) = Σ r_i·a(i). Halving would make the coefficients of f as long as the
// modulus; squaring modulo f keeps them short, so the reduction by f is nearly
// free and a step costs d(d+1)/2 long products and only d remainders.

const (
	// quotientDegree and quotientDegreeShort are the degrees up to which this
	// beats kroneckerTerm, for any f and for coefficients of one word.
	quotientDegree      = 6
	quotientDegreeShort = 24
	// From packedDegree and an element of packedWords on, one long square beats
	// the products of the coefficients.
	packedDegree, packedWords = 4, 256
	// quotientCopies estimates the peak memory in units of d + 2 residues.
	quotientCopies = 24
)

func suitsQuotient(f zpoly.Poly) bool {
	return f.Degree() <= quotientDegree || f.Degree() <= quotientDegreeShort && f.Bits() <= bits.UintSize
}

// quotient is the ring (Z/m)[x]/(f).
type quotient struct {
	reducer
	tail     []*big.Int // f without its leading term, each below m in size
	tailBits int
	power    []*big.Int // the element: d coefficients below 3m in size
	square   []*big.Int // 2d coefficients of scratch space
	product  big.Int
}

// quotientTerm is term for any modulus and a degree of at least 1.
func quotientTerm(ctx context.Context, f zpoly.Poly, initial []*big.Int, n, m *big.Int) (*big.Int, error) {
	d, words := f.Degree(), len(m.Bits())
	if err := fault.Reserve(ctx, quotientCopies*8*float64(words)*float64(d+2), "the modular power"); err != nil {
		return nil, err
	}
	ring := quotient{reducer: newReducer(m), tail: zpoly.Zeros(d), power: zpoly.Zeros(d), square: zpoly.Zeros(2 * d)}
	for i, c := range ring.tail {
		bigint.QuoRem(&ring.product, c, f[i], m)
		ring.tailBits = max(ring.tailBits, c.BitLen())
	}
	ring.power[0].SetInt64(1)
	pace := pacer{total: n.BitLen()}
	for done := range pace.total {
		poll := func() error { return pace.tick(ctx, done, 2*d*(words+4)*(words+4)) }
		if err := ring.step(int(n.Bit(pace.total-1-done)), poll); err != nil {
			return nil, err
		}
	}
	return combine(append(zpoly.Poly(ring.tail), big.NewInt(1)), ring.power, initial, m), nil
}

// combine returns a(n) modulo m from the coefficients of x^n modulo f and m.
func combine(f zpoly.Poly, power, initial []*big.Int, m *big.Int) *big.Int {
	if initial == nil {
		initial = f.PowerSums(f.Degree())
	}
	sum, product := new(big.Int), new(big.Int)
	for i, r := range power {
		sum.Add(sum, bigint.Mul(product, r, initial[i]))
	}
	return bigint.Mod(sum, sum, m)
}

// step replaces the element by its square times x^shift, for a shift of 0 or 1.
// It calls poll once for each coefficient.
func (ring *quotient) step(shift int, poll func() error) error {
	r := ring.power
	d := len(r)
	t := ring.square[:2*d-1+shift]
	t[0].SetInt64(0)
	if d >= packedDegree && d*len(ring.m.Bits()) >= packedWords {
		ring.squarePacked(t[shift:])
	} else {
		ring.squarePlain(t[shift:])
	}
	for k := len(t) - 1; k >= d; k-- {
		// A coefficient gathers fewer than 2^headroom products.
		const headroom = 16
		if t[k].BitLen()+ring.tailBits+headroom > ring.capacity() {
			ring.reduce(t[k], t[k])
		}
		for j, c := range ring.tail {
			ring.subtractMultiple(t[k-d+j], t[k], c)
		}
	}
	for i, c := range r {
		ring.reduce(c, t[i])
		if err := poll(); err != nil {
			return err
		}
	}
	return nil
}

// squarePlain sets t to the square of the element.
func (ring *quotient) squarePlain(t []*big.Int) {
	r := ring.power
	for k, c := range t {
		c.SetInt64(0)
		for i := max(0, k-len(r)+1); 2*i < k; i++ {
			c.Add(c, bigint.Mul(&ring.product, r[i], r[k-i]))
		}
		c.Lsh(c, 1)
		if k%2 == 0 {
			c.Add(c, bigint.Mul(&ring.product, r[k/2], r[k/2]))
		}
	}
}

// squarePacked is squarePlain by one long square. It first brings the
// coefficients into [0, 3m), so that those of the square are below 9d·m².
func (ring *quotient) squarePacked(t []*big.Int) {
	for _, c := range ring.power {
		for c.Sign() < 0 {
			c.Add(c, ring.m)
		}
	}
	slot := newPacking(9*len(ring.power), ring.m)
	packed := slot.pack(ring.power, 0, 1)
	bigint.Mul(&ring.product, packed, packed)
	var view big.Int
	for k, c := range t {
		c.Set(slot.view(&view, &ring.product, k))
	}
}

// subtractMultiple subtracts x·c from z.
func (ring *quotient) subtractMultiple(z, x, c *big.Int) {
	switch {
	case c.BitLen() > 1:
		z.Sub(z, bigint.Mul(&ring.product, x, c))
	case c.Sign() > 0:
		z.Sub(z, x)
	case c.Sign() < 0:
		z.Add(z, x)
	}
}
