// Package exactterm computes exact terms of monic integer recurrences.
//
// If x^m ≡ Σ r_i·x^i modulo the characteristic polynomial, then
// a(m+k) = Σ r_i·a(i+k) for every k. So a(n) follows from x^(n/2), found by
// repeated squaring, as a quadratic form in r. Numbers double in length at each
// step, and the last two or three steps take nearly all the time: the special
// cases in this package exist to save products there.
package exactterm

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Term returns a(n) for the sequence with the monic characteristic polynomial f
// whose first deg f terms are initial.
func Term(ctx context.Context, f zpoly.Poly, initial []*big.Int, n uint64) (*big.Int, error) {
	if f.IsMonic() && len(initial) != f.Degree() {
		return nil, fault.Input("a recurrence of order %d needs as many initial terms, not %d", f.Degree(), len(initial))
	}
	if err := admit(ctx, f, n); err != nil {
		return nil, err
	}
	if f.Degree() <= graeffeDegree && slices.EqualFunc(initial, f.PowerSums(f.Degree()), equal) {
		return powerSum(ctx, f, n)
	}
	return term(ctx, f, initial, n)
}

// PowerSum returns the sum of the n-th powers of the roots of the monic f.
func PowerSum(ctx context.Context, f zpoly.Poly, n uint64) (*big.Int, error) {
	if err := admit(ctx, f, n); err != nil {
		return nil, err
	}
	return powerSum(ctx, f, n)
}

// term reads initial only below deg f, and no further than n.
func term(ctx context.Context, f zpoly.Poly, initial []*big.Int, n uint64) (*big.Int, error) {
	d := f.Degree()
	switch {
	case d == 0:
		return new(big.Int), nil
	case n < uint64(d):
		return new(big.Int).Set(initial[n]), nil
	case d == 1:
		power := bigint.Pow(new(big.Int), new(big.Int).Neg(f[0]), n)
		return bigint.Mul(power, power, initial[0]), nil
	}
	ring := newQuotient(f)
	if d > formDegree {
		r, err := ring.power(ctx, n)
		if err != nil {
			return nil, err
		}
		return dot(r, initial), nil
	}
	r, err := ring.power(ctx, n/2)
	if err != nil {
		return nil, err
	}
	terms := extend(f, initial[:d], 2*d)[n%2:]
	if ring.lucas {
		return ring.lucasTerm(r, n/2, terms), nil
	}
	return hankelForm(ctx, terms, r)
}

// extend returns the first count terms of the sequence.
func extend(f zpoly.Poly, initial []*big.Int, count int) []*big.Int {
	terms, d := slices.Clone(initial), f.Degree()
	for len(terms) < count {
		next := dot(f[:d], terms[len(terms)-d:])
		terms = append(terms, next.Neg(next))
	}
	return terms
}

// dot returns Σ x_i·y_i over the indices of x.
func dot(x, y []*big.Int) *big.Int {
	sum, product := new(big.Int), new(big.Int)
	for i := range x {
		// The longer number has the room for the sum.
		bigint.Mul(product, x[i], y[i])
		if len(product.Bits()) > len(sum.Bits()) {
			sum, product = product, sum
		}
		sum.Add(sum, product)
	}
	return sum
}

func times(x, y *big.Int) *big.Int { return bigint.Mul(new(big.Int), x, y) }

func equal(x, y *big.Int) bool { return x.Cmp(y) == 0 }
