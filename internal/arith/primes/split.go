package primes

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/job"
)

// Budget is the work that may still go into factoring and proofs, in products of words.
type Budget float64

// DefaultBudget finds most factors of up to 17 digits in a number of 60, or proves a prime of 200.
const DefaultBudget Budget = 4e8

// productOverhead is the fixed cost of a modular product with the sums around it.
const productOverhead = 10

// Spend pays for modular products of n's size, or reports that they cost too much.
func (b *Budget) Spend(products float64, n *big.Int) bool {
	words := float64(len(n.Bits()))
	cost := Budget(products * (words*words + productOverhead))
	if cost > *b {
		return false
	}
	*b -= cost
	return true
}

// Split returns a proper divisor of n, or nil if the budget does not reach to one.
// n is composite and no perfect power, and has no prime factor below TrialBound.
func Split(ctx context.Context, n *big.Int, budget *Budget) (*big.Int, error) {
	m := newMontgomery(n)
	if d, err := rho(ctx, m, budget); d != nil || err != nil {
		return d, err
	}
	var plan *ecmPlan
	for curve, available := 0, *budget; ; curve++ {
		bound := firstStageBound(curve)
		if !budget.Spend(productsPerBound*float64(bound), n) {
			return nil, nil
		}
		job.Report(ctx, job.Progress{Stage: "factoring", Done: int64(available - *budget), Total: int64(available)})
		if plan == nil || plan.bound != bound {
			plan = newECMPlan(bound)
		}
		if d, err := plan.try(ctx, m, firstSigma+int64(curve)); d != nil || err != nil {
			return d, err
		}
	}
}

const (
	// rhoLength is the longest stretch of rho, which finds primes of some 26 bits.
	// Curves are quicker beyond.
	rhoLength = 1 << 13
	// rhoBatch differences are multiplied before each gcd.
	rhoBatch = 128
)

// rho is Pollard's method on x² + 1, with Brent's search for the cycle.
func rho(ctx context.Context, m *montgomery, budget *Budget) (*big.Int, error) {
	one := m.from(big.NewInt(1))
	x, product, difference := m.from(big.NewInt(2)), one.clone(), m.zero()
	for length := rhoBatch; length <= rhoLength && budget.Spend(2*float64(length), m.modulus); length *= 2 {
		anchor := x.clone()
		for step := 1; step <= length; step++ {
			m.mul(x, x, x)
			m.add(x, x, one)
			m.sub(difference, x, anchor)
			m.mul(product, product, difference)
			if step%rhoBatch != 0 {
				continue
			}
			if g := m.gcd(product); g.BitLen() > 1 || ctx.Err() != nil {
				return m.proper(g), ctx.Err()
			}
		}
	}
	return nil, nil
}

// proper returns the divisor g of the modulus, or nil if it is trivial.
func (m *montgomery) proper(g *big.Int) *big.Int {
	if g.BitLen() == 1 || g.Cmp(m.modulus) == 0 {
		return nil
	}
	return g
}
