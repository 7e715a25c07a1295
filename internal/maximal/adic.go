package maximal

import (
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/bigint"
	"github.com/pisot/pisot/internal/primes"
	"github.com/pisot/pisot/internal/zpoly"
)

// adic is arithmetic modulo N^precision.
type adic struct {
	n         *big.Int
	precision int
	modulus   *big.Int
	powers    map[int]*big.Int
}

func newAdic(n *big.Int, precision int) *adic {
	z := &adic{n: n, precision: precision, powers: map[int]*big.Int{0: one, 1: n}}
	z.modulus = z.power(precision)
	return z
}

func (z *adic) power(k int) *big.Int {
	if z.powers[k] == nil {
		z.powers[k] = bigint.Pow(new(big.Int), z.n, uint64(k))
	}
	return z.powers[k]
}

// leastOrder returns the least exponent of N in the values, up to the precision, and the
// place of a value that has it, which is −1 if all vanish.
func (z *adic) leastOrder(values []*big.Int) (order, place int) {
	order, place = z.precision, -1
	var r big.Int
	for i, c := range values {
		if order > 0 && bigint.Mod(&r, c, z.power(order)).Sign() != 0 {
			order, _ = primes.Remove(&r, z.n)
			place = i
		}
	}
	return order, place
}

func reduceAll(f zpoly.Poly, modulus *big.Int) zpoly.Poly {
	c := zpoly.Zeros(len(f))
	for i := range c {
		bigint.Mod(c[i], f[i], modulus)
	}
	return zpoly.New(c...)
}

// divide returns the reduced quotient and remainder of f by a monic g.
func (z *adic) divide(f, g zpoly.Poly) (q, r zpoly.Poly) {
	d := g.Degree()
	c := zpoly.Zeros(len(f))
	for i := range c {
		c[i].Set(f[i])
	}
	var term, discarded big.Int
	for i, top := range slices.Backward(c) {
		if top.Sign() < 0 {
			bigint.Mod(top, top, z.modulus)
		} else if top.Cmp(z.modulus) >= 0 {
			bigint.QuoRem(&discarded, top, top, z.modulus)
		}
		if i < d || top.Sign() == 0 {
			continue
		}
		for j, w := range c[i-d : i] {
			w.Sub(w, bigint.Mul(&term, top, g[j]))
		}
	}
	d = min(d, len(c))
	return zpoly.New(c[d:]...), zpoly.New(c[:d:d]...)
}
