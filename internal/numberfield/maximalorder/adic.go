package maximalorder

import (
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// adic is arithmetic modulo N^precision.
type adic struct {
	zpoly.Residues
	n         *big.Int
	precision int
	powers    map[int]*big.Int
}

func newAdic(n *big.Int, precision int) *adic {
	z := &adic{n: n, precision: precision, powers: map[int]*big.Int{0: one, 1: n}}
	z.Residues = zpoly.NewResidues(z.power(precision))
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
