// Package rationalseq computes terms of sequences that obey a linear recurrence
// with constant rational coefficients, exactly or modulo an integer.
//
// Far terms come from exactterm and modterm, which want integers and a monic
// polynomial. This package supplies what lies around them: offsets, terms that
// precede the rule, denominators, generating functions, indices before the
// offset, and ranges.
package rationalseq

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A Sequence is immutable. Its first count terms, the seeds, are given; the
// recurrence yields each later one.
type Sequence struct {
	f      zpoly.Poly // characteristic polynomial: primitive, with f(0) ≠ 0
	offset int64      // index of the first seed
	count  int        // at least deg f

	// The seeds times denominator are listed, or else they are the first
	// coefficients of the series numerator / f reversed. Over the integers those
	// can take memory quadratic in the order, so they are expanded on demand.
	listed      []*big.Int
	numerator   zpoly.Poly
	denominator *big.Int
	powerSums   bool // the terms are the power sums of the roots of f
}

var one = big.NewInt(1)

// New returns the sequence with a(n) = Σ signature[i]·a(n−1−i) after the
// initial terms, which start at offset and are no fewer than the signature.
func New(signature, initial []*big.Rat, offset int64) *Sequence {
	d := len(signature)
	for d > 0 && signature[d-1].Sign() == 0 {
		d--
	}
	f, lead := commonDenominator(signature[:d])
	for _, c := range f {
		c.Neg(c)
	}
	slices.Reverse(f)
	s := &Sequence{f: append(f, lead), offset: offset, count: len(initial)}
	s.listed, s.denominator = commonDenominator(initial)
	return s
}

// commonDenominator returns new integers over the least common denominator.
func commonDenominator(values []*big.Rat) (numerators []*big.Int, denominator *big.Int) {
	denominator = big.NewInt(1)
	for _, v := range values {
		if !v.IsInt() {
			denominator = bigint.LCM(new(big.Int), denominator, v.Denom())
		}
	}
	numerators = zpoly.Zeros(len(values))
	for i, v := range values {
		z := numerators[i].Set(v.Num())
		if !isOne(denominator) {
			bigint.Mul(z, z, bigint.Quo(new(big.Int), denominator, v.Denom()))
		}
	}
	return numerators, denominator
}

// Series returns the coefficients of p/q for q ≠ 0. The offset is 0, or minus
// the order of the pole at 0.
func Series(ctx context.Context, p, q zpoly.Poly) (*Sequence, error) {
	if p.Degree() < 0 {
		return New(nil, nil, 0), nil
	}
	pole := q.Valuation()
	common := min(p.Valuation(), pole)
	p, q = p[common:], q[pole:]
	// A common factor must not make integer terms look fractional.
	if q[0].CmpAbs(one) != 0 {
		var err error
		if _, q, p, err = zpoly.Cofactors(ctx, q, p); err != nil {
			return nil, err
		}
	}
	if q[0].Sign() < 0 {
		p, q = p.Neg(), q.Neg()
	}
	content := q.Content()
	return &Sequence{
		f:           q.Unscale(content).Reverse(),
		offset:      int64(common - pole),
		count:       max(len(p), q.Degree()),
		numerator:   p,
		denominator: content,
	}, nil
}

// PowerSums returns the sums of the n-th powers of the roots of f ≠ 0.
func PowerSums(f zpoly.Poly) *Sequence {
	zeros := f.Valuation()
	f = f[zeros:].Primitive()
	// The series of 1/(1 − αx), summed over the roots α.
	p := f.Derivative().Reverse()
	if zeros > 0 {
		p = p.Add(f.Reverse().Scale(big.NewInt(int64(zeros))))
	}
	return &Sequence{f: f, count: max(len(p), f.Degree()), numerator: p, denominator: one, powerSums: zeros == 0}
}

// Offset returns the index of the first term.
func (s *Sequence) Offset() int64 { return s.offset }

// Polynomial returns the characteristic polynomial, which need not be minimal.
func (s *Sequence) Polynomial() zpoly.Poly { return s.f }

// RuleStart returns the index from which the terms are sums of exponentials.
func (s *Sequence) RuleStart() int64 { return s.offset + int64(s.head()) }

// head returns the number of seeds that the rule never reads.
func (s *Sequence) head() int { return s.count - s.f.Degree() }

// Tail returns p and c for which a(RuleStart + k) is the coefficient of
// x^(−k−1) in p/(c·f), expanded at infinity.
func (s *Sequence) Tail(ctx context.Context) (p zpoly.Poly, c *big.Int, err error) {
	seeds, c, err := s.exactSeeds(ctx, s.count)
	if err != nil {
		return nil, nil, err
	}
	return tailNumerator(seeds[s.head():], s.f), c, nil
}

// maxCancelWork bounds the product of the degrees in a greatest common divisor, which
// then takes a fraction of a second.
const maxCancelWork = 1 << 26

// Minimal returns the sequence of the shortest rule that agrees with s from RuleStart
// on. It returns s itself where that is the shortest, or would take long to shorten.
func (s *Sequence) Minimal(ctx context.Context) (*Sequence, error) {
	if s.f.Degree()*(len(s.numerator)+len(s.listed)) > maxCancelWork {
		return s, nil
	}
	if len(s.numerator) > 0 {
		// A series cancels as it stands, where its first terms could be very long.
		common, q, p, err := zpoly.Cofactors(ctx, s.f.Reverse(), s.numerator)
		if err != nil || common.Degree() == 0 {
			return s, err
		}
		if q[0].Sign() < 0 {
			p, q = p.Neg(), q.Neg()
		}
		return &Sequence{f: q.Reverse(), offset: s.offset, count: max(len(p), q.Degree()), numerator: p, denominator: s.denominator}, nil
	}
	p, c, err := s.Tail(ctx)
	if err != nil {
		return nil, err
	}
	common, f, p, err := zpoly.Cofactors(ctx, s.f, p)
	if err != nil || common.Degree() == 0 {
		return s, err
	}
	minimal := FromTail(p, c, f)
	minimal.offset = s.RuleStart()
	return minimal, nil
}

// tailNumerator returns the p for which p/f = Σ window[k]·x^(−k−1) + ⋯.
func tailNumerator(window, f zpoly.Poly) zpoly.Poly {
	p := window.Reflect(len(window)).Mul(f)
	return p[min(len(window), len(p)):]
}

// Mirror returns the sequence j ↦ a(−j) for the indices before the offset, found
// by running the rule backwards. It refuses a sequence with seeds that break the rule.
func (s *Sequence) Mirror(ctx context.Context) (*Sequence, error) {
	if s.powerSums {
		return PowerSums(s.f.Reverse()), nil
	}
	d := s.f.Degree()
	rule := newRule(s.f)
	f := s.f.Reverse().Primitive()
	for i := range s.head() {
		// A series has a head only if it has a polynomial part, which breaks the rule.
		if s.listed == nil || rule.apply(s.listed[i:]).Cmp(product(s.listed[i+d], s.f.Lead())) != 0 {
			return nil, fault.Input("the sequence starts at n = %d and has no earlier terms, as its first terms do not follow the rule", s.offset)
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	if s.listed == nil {
		// If G(x) is the series of the terms, −G(1/x) is that of the earlier ones.
		p := s.numerator.Reflect(d)
		if s.f[0].Sign() > 0 {
			p = p.Neg()
		}
		return &Sequence{f: f, offset: 1 - s.offset, count: d, numerator: p, denominator: s.denominator}, nil
	}
	listed := slices.Clone(s.listed[:d])
	slices.Reverse(listed)
	return &Sequence{f: f, offset: 1 - s.offset - int64(d), count: d, listed: listed, denominator: s.denominator}, nil
}

// FromTail returns the sequence with offset 0 whose Tail is p and c > 0. The
// polynomial f is primitive, with f(0) ≠ 0 and a higher degree than p.
func FromTail(p zpoly.Poly, c *big.Int, f zpoly.Poly) *Sequence {
	return &Sequence{f: f, count: f.Degree(), numerator: p.Reflect(f.Degree()), denominator: c}
}

// Term returns the exact term n.
func (s *Sequence) Term(ctx context.Context, n *big.Int) (Fraction, error) {
	return (&evaluator{Sequence: s}).term(ctx, n)
}

// Congruent returns a fraction that differs from term n by a multiple of m.
// The polynomial must be monic, and n at least the offset.
func (s *Sequence) Congruent(ctx context.Context, n, m *big.Int) (Fraction, error) {
	return (&evaluator{Sequence: s, m: product(m, s.denominator)}).term(ctx, n)
}
