package field

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/numberfield/maximalorder"
	"github.com/pisot/pisot/internal/polynomial/cosine"
)

// IntegersOptions adjust [Field.Integers]. The zero value is a sound default.
type IntegersOptions struct {
	// Primes are known factors of the discriminant. Nothing rests on their being prime, or
	// on their dividing it.
	Primes []*big.Int
	// Effort scales the work spent on factoring the discriminant and on proving its primes.
	// Zero means 1, which finds most primes of 17 digits. A negative value leaves only
	// trial division, perfect powers and proofs for primes below 2^256.
	Effort float64
}

// Integers returns the ring of integers, or the largest order that it finds where the
// discriminant resists factoring; [Order.Maximal] tells which. The result does not depend on
// the speed of the machine.
//
// The basis starts with 1, and its j-th element has the degree j in x. For the field of
// x = 2cos(2π/n) that element is 2cos(2πj/n). Otherwise the basis is in Hermite's normal form.
func (k *Field) Integers(ctx context.Context, options IntegersOptions) (*Order, error) {
	if k == nil {
		k = new(Field)
	}
	budget, err := options.budget()
	if err != nil {
		return nil, err
	}
	f, one := k.modulus(), big.NewInt(1)
	o := &Order{field: k}
	// This is the size of a cosine basis, whose coefficients grow to the size of f's.
	d := float64(f.Degree())
	if err := fault.Reserve(ctx, d*d*(24+min(d, float64(f.Bits()))/24), "the ring of integers"); err != nil {
		return nil, err
	}
	if n, err := cosine.Conductor(ctx, f); err != nil {
		return nil, err
	} else if n > 0 {
		for g := range cosine.Basis(f.Degree()) {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			o.basis = append(o.basis, k.element(g, one))
		}
		o.discriminant, o.maximal = cosine.Discriminant(n), true
		return o, nil
	}
	found, err := maximalorder.Compute(ctx, f, options.Primes, budget)
	if err != nil {
		return nil, err
	}
	for _, b := range found.Basis {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		o.basis = append(o.basis, k.element(b.Numerator.Dilate(f.Lead(), one), b.Denominator))
	}
	o.discriminant, o.unfactored, o.probable = found.Discriminant, found.Unfactored, found.Probable
	o.maximal = len(o.unfactored)+len(o.probable) == 0
	return o, nil
}

// budget checks the options and returns the work that they allow.
func (o IntegersOptions) budget() (primes.Budget, error) {
	for _, p := range o.Primes {
		if p == nil || p.Cmp(big.NewInt(2)) < 0 {
			return 0, fault.Input("a known prime must be at least 2, not %v", p)
		}
	}
	switch {
	case math.IsNaN(o.Effort) || o.Effort > maxEffort:
		return 0, fault.Input("the effort must be a number up to %g, not %g", maxEffort, o.Effort)
	case o.Effort == 0:
		return primes.DefaultBudget, nil
	}
	return primes.DefaultBudget * primes.Budget(max(o.Effort, 0)), nil
}

// maxEffort is weeks of work, and keeps the count of operations exact.
const maxEffort = 1e6
