package exactterm

// Doubling for f = x² − P·x + Q with Q = ±1 and P ≠ 0. Writing x^k = u·x + v,
// the norm v² + P·u·v + Q·u² = Q^k is known, and gives u·v for nothing.

import (
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// norm returns Q^k.
func (q *quotient) norm(k uint64) *big.Int { return bigint.Pow(new(big.Int), q.f[0], k%2) }

// lucasSquare returns the coefficients of r² for r = x^k, from two squarings.
func (q *quotient) lucasSquare(r zpoly.Poly, k uint64) []*big.Int {
	v, u := r.At(0), r.At(1)
	vv, uu := times(v, v), times(u, u)
	cross := times(uu, q.f[0])
	cross.Add(cross, vv).Sub(cross, q.norm(k))
	bigint.Quo(cross, cross, q.f[1])
	return []*big.Int{vv, cross.Lsh(cross, 1), uu}
}

// lucasTerm returns a(2k) = a(k)·trace(x^k) − Q^k·a(0) for r = x^k, from one
// product. terms starts with a(0) and a(1).
func (q *quotient) lucasTerm(r zpoly.Poly, k uint64, terms []*big.Int) *big.Int {
	value := dot(r, terms)
	bigint.Mul(value, value, dot(r, q.f.PowerSums(2)))
	return value.Sub(value, times(q.norm(k), terms[0]))
}
