package generating

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Rat returns t if it is rational.
func (t Term) Rat() (*big.Rat, bool) {
	if zpoly.New(t.Coordinates...).Degree() > 0 {
		return nil, false
	}
	return new(big.Rat).SetFrac(t.Coordinates[0], t.Den), true
}

func (t Term) isInteger() bool {
	return zpoly.New(t.Coordinates...).Degree() < 1 && bigint.Mod(new(big.Int), t.Coordinates[0], t.Den).Sign() == 0
}

// FirstFraction returns the least k whose term is no integer, or −1.
func (s *Sequence) FirstFraction(ctx context.Context) (int, error) {
	if s.IsIntegral() {
		return -1, nil
	}
	for k, t := range s.Terms() {
		if !t.isInteger() || ctx.Err() != nil {
			return k, ctx.Err()
		}
	}
	panic("the terms have no end")
}

// IntegersFrom returns the least k from which every term is an integer, or −1.
//
// Fatou's lemma demands that Den(0) = 1. Modulo the denominator D of the terms after
// the head, the windows of Order terms then lie in a module of length at most
// Order·log₂ D, in which whatever the shift kills at all is dead after so many steps.
func (s *Sequence) IntegersFrom(ctx context.Context) (int, error) {
	tail, err := s.Drop(ctx, s.Head())
	if err != nil || tail.Field != nil || tail.Den[0].Cmp(one) != 0 {
		return -1, err
	}
	from, end := 0, s.Head()+s.Order()*tail.Scale.BitLen()
	for k, t := range s.Terms() {
		if k == end+s.Order() || ctx.Err() != nil {
			break
		}
		if !t.isInteger() {
			from = k + 1
		}
	}
	if from > end {
		return -1, ctx.Err()
	}
	return from, ctx.Err()
}

// Hankel returns the sequence k ↦ s(k)·s(k+2) − s(k+1)² of a rational s. After the
// head, its roots are among the products of two roots of s.
func (s *Sequence) Hankel(ctx context.Context) (*Sequence, error) {
	den := zpoly.FromInt64(1)
	if d := float64(s.Order()); d > 0 {
		if err := fault.Reserve(ctx, 4*d*d*d*d*float64(s.Den.Bits()), "multiplying the terms of the rule"); err != nil {
			return nil, err
		}
		products, err := zpoly.ComposedProduct(ctx, s.Den.Reverse(), s.Den.Reverse())
		if err != nil {
			return nil, err
		}
		den = products.Reverse()
	}
	var terms []Term
	var earlier, middle Term
	for k, t := range s.Terms() {
		if len(terms) == s.Head()+den.Degree() || ctx.Err() != nil {
			break
		}
		if k >= 2 {
			// The denominators of Terms are a geometric sequence.
			value := bigint.Mul(new(big.Int), earlier.Coordinates[0], t.Coordinates[0])
			value.Sub(value, bigint.Mul(new(big.Int), middle.Coordinates[0], middle.Coordinates[0]))
			terms = append(terms, Term{[]*big.Int{value}, bigint.Mul(new(big.Int), middle.Den, middle.Den)})
		}
		earlier, middle = middle, t
	}
	return fromTerms(ctx, terms, den, nil)
}
