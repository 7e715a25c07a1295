package search

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/lattice"
)

// imaginaryQuadratic returns the least generator in a lattice of an imaginary
// quadratic field, where any number outside the circle and off the axis is one.
//
// Gauss's reduction gives a basis u, v with |u| ≤ |v| and |Re(v/u)| ≤ 1/2, so that
// |iu + jv|² ≥ (i² − |ij| + j²)·|u|². If u is not real, then 2u is a generator, and no
// shorter number has |i| or |j| above 2. If u is real, nothing off the axis is shorter
// than v or ties with it but v ± u; and where |v| = 1, 2v bounds i and j as before.
func (p *Problem) imaginaryQuadratic(ctx context.Context) (best *Result, err error) {
	basis := lattice.Identity(2)
	u, v := basis[0], basis[1]
	for {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		square := p.pairing(u, u)
		// The integer nearest to ⟨u, v⟩/⟨u, u⟩.
		c := p.pairing(u, v)
		bigint.Div(c, c.Add(c.Lsh(c, 1), square), square).Rsh(c, 1)
		v = lattice.Combination([]*big.Int{c.Neg(c), big.NewInt(1)}, [][]*big.Int{u, v})
		if p.pairing(v, v).Cmp(square) >= 0 {
			break
		}
		u, v = v, u
	}
	for j := range int64(3) {
		for i := int64(-2); i <= 2; i++ {
			found, err := p.try(ctx, lattice.Combination(integers([]int64{i, j}), [][]*big.Int{u, v}))
			if err == nil {
				best, err = lesser(ctx, best, found)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return best, nil
}

// pairing returns a fixed positive multiple of Re(u·v̄). For a root θ of ax² + bx + c,
// 2a·Re((r + sθ)(t + wθ̄)) is 2a·rt − b·(rw + st) + 2c·sw.
func (p *Problem) pairing(u, v []*big.Int) *big.Int {
	f, g, h := p.Places.Polynomial, p.claim(u).Numerator, p.claim(v).Numerator
	gh := g.Mul(h)
	return bigint.Sums([]bigint.Product{
		{X: new(big.Int).Lsh(f[2], 1), Y: gh.At(0)},
		{X: f[1], Y: gh.At(1), Negative: true},
		{X: new(big.Int).Lsh(f[0], 1), Y: gh.At(2)},
	})[0]
}
