package generating

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/linsolve"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// PolynomialFactor returns p and v with s(k) = p(k)·v(k), for a rational s that has no
// head and is not zero. Where it can, it gives a v without repeated roots. Otherwise
// p is 1.
func (s *Sequence) PolynomialFactor(ctx context.Context) (zpoly.Poly, *Sequence, error) {
	p, v, err := s.guessFactor(ctx)
	if err != nil || p == nil || !s.isProduct(p, v) {
		return zpoly.FromInt64(1), s, err
	}
	return p, v, nil
}

// guessFactor returns the only p and v that may do, or nil.
//
// Multiplying term k by k applies x·d/dx. Done m − 1 times, that takes V/g to a
// multiple of V·(x·g′)^(m−1)/g^m and poles of lower order, which gives V.
func (s *Sequence) guessFactor(ctx context.Context) (zpoly.Poly, *Sequence, error) {
	layers, err := zpoly.SquareFree(ctx, s.Den)
	if err != nil || len(layers) != 1 || layers[0].Multiplicity == 1 {
		return nil, nil, err
	}
	g, m := layers[0].Poly, layers[0].Multiplicity
	if err := fault.Reserve(ctx, float64(m*m)*float64(s.Order()*s.Den.Bits()), "dividing by a polynomial"); err != nil {
		return nil, nil, err
	}
	numerator, _, err := linsolve.Quotient(ctx, s.Parts[0], g.Derivative().Shift(1).Pow(m-1), g)
	if err != nil {
		return nil, nil, err
	}
	v, err := Rational(ctx, numerator, g)
	if err != nil {
		return nil, nil, err
	}
	// No g.Degree() terms of v in a row are zero, so these give m values of p.
	var rows [][]*big.Int
	var values []*big.Int
	ours := s.rationalTerms(s.Order())
	for k, t := range v.rationalTerms(s.Order()) {
		if t.Sign() == 0 || len(rows) == m {
			continue
		}
		value := new(big.Rat).Quo(ours[k], t)
		row := []*big.Int{value.Denom()}
		for len(row) < m {
			row = append(row, new(big.Int).Mul(row[len(row)-1], big.NewInt(int64(k))))
		}
		rows, values = append(rows, row), append(values, value.Num())
	}
	p, scale, err := linsolve.Solve(ctx, rows, values)
	if err != nil {
		return nil, nil, err
	}
	v, err = Rational(ctx, numerator, g.Scale(scale))
	return zpoly.New(p...), v, err
}

// isProduct reports whether s(k) = p(k)·v(k), where both sides follow the recurrence of s.
func (s *Sequence) isProduct(p zpoly.Poly, v *Sequence) bool {
	ours := s.rationalTerms(s.Order())
	for k, t := range v.rationalTerms(s.Order()) {
		if t.Mul(t, new(big.Rat).SetInt(p.Eval(big.NewInt(int64(k))))).Cmp(ours[k]) != 0 {
			return false
		}
	}
	return true
}

func (s *Sequence) rationalTerms(count int) []*big.Rat {
	terms := make([]*big.Rat, count)
	for k, t := range s.Terms() {
		if k == count {
			break
		}
		terms[k], _ = t.Rat()
	}
	return terms
}
