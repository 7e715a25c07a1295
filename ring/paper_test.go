package ring

// Algorithm 23 as the paper writes it, the twin of the fast path. Its time is cubic in the
// length of the denominator.

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// algorithm23 solves f·H ≡ g modulo n^limit, one n-adic digit of H at a time. It returns how
// many steps succeed, and their partial sum S. The digits are centered here, and
// W = (g − S·f)/n^k is kept from step to step.
func (c congruence) algorithm23(ctx context.Context, m modulus, limit int) (steps int, sum zpoly.Poly, err error) {
	residues := m.power(1)
	f := residues.Reduce(c.f)
	inverse := new(big.Int).ModInverse(f.Lead(), m.n)
	monic := residues.Reduce(f.Scale(inverse))
	w, power := c.g, big.NewInt(1)
	for ; steps < limit; steps++ {
		if err := ctx.Err(); err != nil {
			return 0, nil, err
		}
		q, r := residues.Divide(w, monic)
		if len(r) > 0 {
			break
		}
		digit := residues.Reduce(q.Scale(inverse))
		sum, w = sum.Add(digit.Scale(power)), w.Sub(digit.Mul(c.f)).Unscale(m.n)
		bigint.Mul(power, power, m.n)
	}
	return steps, sum, nil
}

func (c congruence) stepsAsInPaper(ctx context.Context, m modulus, limit int) (int, error) {
	steps, _, err := c.algorithm23(ctx, m, limit)
	return steps, err
}

// digitsAsInPaper joins the solutions by the formula (12), forms T = (G − F·H)/t as in
// Theorem 4, and returns the terms of the reduced T from the degree of F up.
func digitsAsInPaper(ctx context.Context, c congruence, moduli []modulus) (zpoly.Poly, error) {
	var h zpoly.Poly
	for _, m := range moduli {
		_, solution, err := c.algorithm23(ctx, m, m.exponent)
		if err != nil {
			return nil, err
		}
		part := m.power(m.exponent).Modulus()
		delta := bigint.Quo(new(big.Int), c.t, part)
		bigint.Mul(delta, delta, new(big.Int).ModInverse(delta, part))
		h = h.Add(solution.Scale(delta))
	}
	witness := c.g.Sub(c.f.Mul(zpoly.NewResidues(c.t).Reduce(h))).Unscale(c.t)
	if err := reduceFromTop(ctx, witness, c.f); err != nil {
		return nil, err
	}
	copy(witness, zpoly.Zeros(c.f.Degree()))
	return zpoly.New(witness...), nil
}
