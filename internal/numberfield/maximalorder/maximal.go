// Package maximalorder computes the ring of integers of a number field.
//
// The discriminant is factored as late as possible, as Buchmann and Lenstra propose. Its small
// primes are divided out, and what is left is treated as a prime until an inverse fails and
// splits it. The order found at such a modulus N is maximal there if its discriminant is prime
// to N, or if N is squarefree. Only in the second case must N be proved prime or be factored,
// so a large index costs no factoring at all. Where that fails, the lattice is checked to be a
// ring, and N is reported.
package maximalorder

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// Order is an order of the field of f. It is maximal if Unfactored and Probable are empty.
type Order struct {
	Basis        []Fraction // in the algebraic integer a·x, where a is the leading coefficient of f
	Discriminant *big.Int
	Unfactored   []*big.Int // divisors of the discriminant that may hide a square
	Probable     []*big.Int // divisors of the discriminant that are probable primes
}

// MonicForm returns the minimal polynomial of a·x, where a is the leading coefficient of f.
func MonicForm(f zpoly.Poly) zpoly.Poly { return f.Dilate(one, f.Lead()).Unscale(f.Lead()) }

// builder enlarges Z[a·x] at one modulus after another.
type builder struct {
	Order
	monic              zpoly.Poly
	lead, discriminant *big.Int // of f
	budget             primes.Budget
	locals             []local
}

// Compute returns the largest order that it can find within the budget, for an irreducible f
// with a positive leading coefficient. The positive hints help to factor the discriminant.
func Compute(ctx context.Context, f zpoly.Poly, hints []*big.Int, budget primes.Budget) (Order, error) {
	d := f.Degree()
	if d == 1 {
		return Order{Basis: []Fraction{{zpoly.Poly{one}, one}}, Discriminant: one}, nil
	}
	if err := fault.Reserve(ctx, float64(d)*float64(d)*(64+float64(d)*float64(f.Lead().BitLen()-1)/8), "the ring of integers"); err != nil {
		return Order{}, err
	}
	discriminant, err := zpoly.Discriminant(ctx, f)
	if err != nil {
		return Order{}, err
	}
	b := builder{monic: MonicForm(f), lead: f.Lead(), discriminant: discriminant, budget: budget}
	b.Discriminant = big.NewInt(int64(discriminant.Sign()))
	small, large, err := b.moduli(ctx, hints)
	if err != nil {
		return Order{}, err
	}
	for i, p := range small {
		job.Report(ctx, job.Progress{Stage: "enlarging the order", Done: int64(i), Total: int64(len(small) + len(large))})
		l, exponent := local{}, b.exponent(p)
		if exponent > 1 {
			if l, err = localBasis(ctx, b.monic, p, exponent); err != nil {
				return Order{}, err
			}
		}
		b.accept(p, exponent, l)
	}
	for len(large) > 0 {
		parts, err := b.tryLarge(ctx, large[0])
		if err != nil {
			return Order{}, err
		}
		large = append(large[1:], parts...)
		slices.SortFunc(large, (*big.Int).Cmp)
	}
	b.Basis, err = merge(ctx, b.locals, d)
	return b.Order, err
}

// moduli returns small primes and coprime integers without small primes. The discriminant and
// the leading coefficient are products of their powers.
func (b *builder) moduli(ctx context.Context, hints []*big.Int) (small, large []*big.Int, err error) {
	for _, n := range []*big.Int{b.discriminant, b.lead} {
		found, rest, err := primes.TrialDivide(ctx, n, max(primes.TrialBound, uint64(b.monic.Degree())))
		if err != nil {
			return nil, nil, err
		}
		small, large = append(small, found...), append(large, rest)
		for _, hint := range hints {
			large = append(large, bigint.GCD(new(big.Int), hint, rest))
		}
	}
	slices.SortFunc(small, (*big.Int).Cmp)
	return slices.CompactFunc(small, func(p, q *big.Int) bool { return p.Cmp(q) == 0 }), primes.CoprimeBase(large...), nil
}

// exponent returns that of a modulus in the discriminant of the monic form.
func (b *builder) exponent(n *big.Int) int {
	d := b.monic.Degree()
	inDiscriminant, _ := primes.Remove(b.discriminant, n)
	inLead, _ := primes.Remove(b.lead, n)
	return inDiscriminant + (d-1)*(d-2)*inLead
}

func (b *builder) accept(n *big.Int, exponent int, l local) {
	b.locals = append(b.locals, l)
	bigint.Mul(b.Discriminant, b.Discriminant, bigint.Pow(new(big.Int), n, uint64(exponent-2*l.index)))
}

// tryLarge settles the modulus n, or returns coprime moduli that replace it.
func (b *builder) tryLarge(ctx context.Context, n *big.Int) ([]*big.Int, error) {
	n, err := primes.PowerBase(ctx, n)
	if err != nil {
		return nil, err
	}
	l, exponent, d := local{}, b.exponent(n), float64(b.monic.Degree())
	// With the exponent 1 the search cannot enlarge the order, but it may split n.
	if exponent > 1 || exponent == 1 && b.budget.Spend(d*d, n) {
		l, err = localBasis(ctx, b.monic, n, exponent)
	}
	if split, ok := errors.AsType[*zeroDivisor](err); ok {
		return coprimeParts(n, split.divisor), nil
	}
	if err != nil {
		return nil, err
	}
	if l.ramified || exponent > 2*l.index {
		divisor, prime, err := b.factor(ctx, n)
		if err != nil {
			return nil, err
		}
		if divisor != nil {
			return coprimeParts(n, divisor), nil
		}
		if !prime {
			if l, err = ringOrNothing(ctx, l, b.monic); err != nil {
				return nil, err
			}
		}
	}
	b.accept(n, exponent, l)
	return nil, nil
}

func coprimeParts(n, divisor *big.Int) []*big.Int {
	return primes.CoprimeBase(divisor, bigint.Quo(new(big.Int), n, divisor))
}

// ringOrNothing returns l if it is a ring, and otherwise Z[x].
func ringOrNothing(ctx context.Context, l local, f zpoly.Poly) (local, error) {
	if closed, err := l.isRing(ctx, f); !closed {
		return local{}, err
	}
	return l, nil
}

// factor returns a proper divisor of n. Failing that, it records n unless n is proved prime.
func (b *builder) factor(ctx context.Context, n *big.Int) (divisor *big.Int, prime bool, err error) {
	status, err := primes.Test(ctx, n, &b.budget)
	switch {
	case err != nil || status == primes.Prime:
	case status == primes.Probable:
		b.Probable = append(b.Probable, n)
	default:
		divisor, err = primes.Split(ctx, n, &b.budget)
		if divisor == nil {
			b.Unfactored = append(b.Unfactored, n)
		}
	}
	return divisor, status == primes.Prime, err
}
