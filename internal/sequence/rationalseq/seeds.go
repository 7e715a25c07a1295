package rationalseq

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A rule lists the coefficients of a polynomial, below the leading one, that
// are not zero. Recurrences of high order are mostly sparse.
type rule []tap

type tap struct {
	degree      int
	coefficient *big.Int
}

func newRule(f zpoly.Poly) rule {
	var r rule
	for i, c := range f[:f.Degree()] {
		if c.Sign() != 0 {
			r = append(r, tap{i, c})
		}
	}
	return r
}

// apply returns the leading coefficient times the term that follows window.
func (r rule) apply(window []*big.Int) *big.Int {
	sum := new(big.Int)
	var scratch big.Int
	for _, t := range r {
		switch x := window[t.degree]; {
		case t.coefficient.BitLen() > 1:
			sum.Sub(sum, bigint.Mul(&scratch, t.coefficient, x))
		case t.coefficient.Sign() > 0:
			sum.Sub(sum, x)
		default:
			sum.Add(sum, x)
		}
	}
	return sum
}

// timesPowers returns values[i]·c^i, or values[i]·c^(len − 1 − i) if falling.
func timesPowers(ctx context.Context, values []*big.Int, c *big.Int, falling bool) ([]*big.Int, error) {
	if isOne(c) {
		return values, nil
	}
	count := float64(len(values))
	if err := fault.Reserve(ctx, count*count*float64(c.BitLen())/8, "clearing the denominators of the recurrence"); err != nil {
		return nil, err
	}
	scaled, power := make([]*big.Int, len(values)), big.NewInt(1)
	for i := range values {
		if falling {
			i = len(values) - 1 - i
		}
		scaled[i] = product(values[i], power)
		bigint.Mul(power, power, c)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return scaled, nil
}

// monicScaled returns the monic polynomial whose roots are those of f times its
// leading coefficient, which must be positive.
func monicScaled(ctx context.Context, f zpoly.Poly) (zpoly.Poly, error) {
	if f.IsMonic() {
		return f, nil
	}
	low, err := timesPowers(ctx, f[:f.Degree()], f.Lead(), true)
	return append(low, one), err
}

// exactSeeds returns at least the first count seeds, over one denominator.
func (s *Sequence) exactSeeds(ctx context.Context, count int) (seeds []*big.Int, denominator *big.Int, err error) {
	if s.listed != nil {
		return s.listed, s.denominator, nil
	}
	f, err := monicScaled(ctx, s.f)
	if err != nil {
		return nil, nil, err
	}
	lead, d := s.f.Lead(), f.Degree()
	p, err := timesPowers(ctx, s.numerator[:min(count, len(s.numerator))], lead, false)
	if err != nil {
		return nil, nil, err
	}
	// After d zeros, series[d+k] is coefficient k times lead^(k+1).
	series := zpoly.Zeros(d)
	rule := newRule(f)
	bytes := 0.0
	for k := range count {
		next := rule.apply(series[k:])
		series = append(series, next.Add(next, zpoly.Poly(p).At(k)))
		bytes += float64(next.BitLen()) / 8
		if err := fault.Reserve(ctx, bytes, "expanding the first terms"); err != nil {
			return nil, nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
	}
	if seeds, err = timesPowers(ctx, series[d:], lead, true); err != nil {
		return nil, nil, err
	}
	return seeds, product(s.denominator, bigint.Pow(new(big.Int), lead, uint64(count))), nil
}

// seriesMod returns count coefficients of p/q modulo m, for q(0) ≡ 1. Newton's
// iteration doubles the known part of 1/q at each step.
func seriesMod(ctx context.Context, p, q zpoly.Poly, count int, m *big.Int) ([]*big.Int, error) {
	const copies = 32 // of the series, in a product by Kronecker's substitution
	if err := fault.Reserve(ctx, copies*float64(count)*float64(m.BitLen()/8+8), "expanding the first terms"); err != nil {
		return nil, err
	}
	low := func(f zpoly.Poly, length int) zpoly.Poly { return lowMod(f, length, m) }
	inverse := zpoly.FromInt64(1)
	for known := 1; known < count; {
		known = min(2*known, count)
		defect := low(zpoly.FromInt64(2).Sub(low(q, known).Mul(inverse)), known)
		inverse = low(inverse.Mul(defect), known)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	series := low(low(p, count).Mul(inverse), count)
	return append(series, zpoly.Zeros(count-len(series))...), nil
}

// timesMod returns the residues of c·values[i].
func timesMod(values []*big.Int, c, m *big.Int) []*big.Int {
	residues := zpoly.Zeros(len(values))
	for i, z := range residues {
		bigint.Mod(z, bigint.Mul(z, values[i], c), m)
	}
	return residues
}

// lowMod returns f modulo x^length and m.
func lowMod(f zpoly.Poly, length int, m *big.Int) zpoly.Poly {
	return zpoly.New(timesMod(f[:min(length, len(f))], one, m)...)
}
