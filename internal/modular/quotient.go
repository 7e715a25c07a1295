package modular

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/bigint"
	"github.com/pisot/pisot/internal/fault"
	"github.com/pisot/pisot/internal/zpoly"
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
	// quotientCopies estimates the peak memory in units of d + 2 residues.
	quotientCopies = 12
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
		poll := func() error { return pace.tick(ctx, done, d*(words+4)*(words+4)) }
		if err := ring.step(int(n.Bit(pace.total-1-done)), poll); err != nil {
			return nil, err
		}
	}
	if initial == nil {
		initial = append(zpoly.Poly(ring.tail), big.NewInt(1)).PowerSums(d)
	}
	sum := new(big.Int)
	for i, r := range ring.power {
		sum.Add(sum, bigint.Mul(&ring.product, r, initial[i]))
	}
	return bigint.Mod(sum, sum, m), nil
}

// step replaces the element by its square times x^shift, for a shift of 0 or 1.
// It calls poll once for each coefficient of the square.
func (ring *quotient) step(shift int, poll func() error) error {
	d, r, t := len(ring.power), ring.power, ring.square[:2*len(ring.power)-1+shift]
	t[0].SetInt64(0)
	for k, c := range t[shift:] {
		c.SetInt64(0)
		for i := max(0, k-d+1); 2*i < k; i++ {
			c.Add(c, bigint.Mul(&ring.product, r[i], r[k-i]))
		}
		if c.Lsh(c, 1); k%2 == 0 {
			c.Add(c, bigint.Mul(&ring.product, r[k/2], r[k/2]))
		}
		if err := poll(); err != nil {
			return err
		}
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
	}
	return nil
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
