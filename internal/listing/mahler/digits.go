package mahler

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
)

// refine calls try with prec = 0, for the first enclosures, and then with more and
// more bits until it succeeds.
func refine(ctx context.Context, prec int, try func(prec int) (bool, error)) error {
	if done, err := try(0); done || err != nil {
		return err
	}
	return realalgebraic.Climb(ctx, max(prec, firstBits), try)
}

// decimal returns the digits of a number that is no short decimal. The enclosures
// get the precision of refine, and the bits that the digits need.
func decimal(ctx context.Context, digits int, enclose func(prec, needed int) (ball.Real, error)) (text string, err error) {
	needed, err := realalgebraic.Precision(ctx, digits)
	if err != nil {
		return "", err
	}
	err = refine(ctx, needed, func(prec int) (ok bool, err error) {
		x, err := enclose(prec, max(prec, min(needed, firstBits)))
		if err == nil {
			text, ok = x.Decimal(digits)
		}
		return ok, err
	})
	return text, err
}

// Decimal returns so many significant digits of the measure, truncated. An integer
// has all its digits.
func (m *Measure) Decimal(ctx context.Context, digits int) (string, error) {
	if m.Integer != nil && digits > 0 {
		return m.Integer.String(), nil
	}
	return decimal(ctx, digits, func(prec, _ int) (ball.Real, error) { return m.Enclose(ctx, prec) })
}

// IsOne reports whether the measure is 1.
func (m *Measure) IsOne() bool { return m.Integer != nil && m.Integer.BitLen() == 1 }

// Log is Decimal for the natural logarithm, which is transcendental unless it is 0.
func (m *Measure) Log(ctx context.Context, digits int) (string, error) {
	if m.IsOne() && digits > 0 {
		return "0", nil
	}
	return decimal(ctx, digits, func(prec, needed int) (ball.Real, error) {
		x, err := m.Enclose(ctx, prec)
		if err != nil {
			return ball.Real{}, err
		}
		return ball.Log(ctx, x, needed)
	})
}

// House is Decimal for the greatest modulus of a root, and empty for a constant.
func (m *Measure) House(ctx context.Context, digits int) (text string, err error) {
	needed, err := realalgebraic.Precision(ctx, digits)
	switch {
	case err != nil || m.Poly.Degree() == 0:
		return "", err
	case m.Outside == 0 && m.onCircle:
		return "1", nil
	case m.rest.Degree() == 0:
		return "0", nil
	}
	var refuted *big.Int
	lead := new(big.Int).Abs(m.rest.Lead())
	err = refine(ctx, needed, func(prec int) (ok bool, err error) {
		x, err := m.encloseHouse(ctx, prec)
		if err != nil {
			return false, err
		}
		if text, ok = x.Decimal(digits); ok && !x.Exact() {
			return true, nil
		}
		// lead·house is an algebraic integer, so a rational house is an integer over lead.
		top, unique := x.Mul(ball.FromInt(lead), max(prec, firstBits)+guardBits).UniqueInt()
		if !unique || top.Sign() <= 0 || refuted != nil && top.Cmp(refuted) == 0 {
			return ok, nil
		}
		candidate := new(big.Rat).SetFrac(top, lead)
		if equal, err := m.houseIs(ctx, candidate); err != nil || !equal {
			refuted = top
			return ok, err
		}
		text = ball.RatDecimal(candidate, digits)
		return true, nil
	})
	return text, err
}

// houseIs reports whether the circle of that radius has a root on it and none outside.
func (m *Measure) houseIs(ctx context.Context, radius *big.Rat) (bool, error) {
	bits := float64(m.stride) * float64(radius.Num().BitLen()+radius.Denom().BitLen())
	if err := fault.Reserve(ctx, bits*float64(len(m.rest))*float64(len(m.rest)), "the test for a rational house"); err != nil {
		return false, err
	}
	stride := big.NewInt(int64(m.stride))
	p, q := new(big.Int).Exp(radius.Num(), stride, nil), new(big.Int).Exp(radius.Denom(), stride, nil)
	counts, err := duffin.Count(ctx, m.rest.Dilate(p, q))
	return counts.On > 0 && counts.Outside == 0, err
}

// encloseHouse refines only the roots whose discs reach as far out as all others.
func (m *Measure) encloseHouse(ctx context.Context, prec int) (ball.Real, error) {
	least := 0.0
	for _, p := range m.parts {
		for _, r := range m.outermost(p) {
			lo, _ := p.roots.Modulus(r.index)
			least = max(least, lo)
		}
	}
	work := max(prec, firstBits) + guardBits
	var largest ball.Real
	for _, p := range m.parts {
		for _, r := range m.outermost(p) {
			if _, hi := p.roots.Modulus(r.index); hi < least {
				continue
			}
			norm, err := p.norm(ctx, r, prec)
			switch {
			case err != nil:
				return ball.Real{}, err
			case largest.Less(norm):
				largest = norm
			case !norm.Less(largest):
				largest = largest.Union(norm, work)
			}
		}
	}
	if m.stride == 1 {
		return largest.Sqrt(work), nil
	}
	return largest.Root(2*uint64(m.stride), work), nil
}

// outermost returns the roots of p among which the house is to be sought.
func (m *Measure) outermost(p part) []root {
	if m.Outside > 0 {
		return p.outside
	}
	var all []root
	for _, i := range p.distinct() {
		all = append(all, root{i, ball.Whole()})
	}
	return all
}

// Compare returns the sign of the measure minus x. Enclosures decide unless the two
// may be equal. Then x is a Perron number, as every measure above 1 is, and so the
// largest real root of its minimal polynomial, which need only be the measure's too.
func (m *Measure) Compare(ctx context.Context, x realalgebraic.Root) (sign int, err error) {
	// The minimal polynomial is costly, so it waits until so many bits agree.
	const suspicious, hopeless = 256, 4096
	if m.Integer != nil {
		return realalgebraic.Compare(ctx, realalgebraic.Fraction(m.Integer, big.NewInt(1)), x)
	}
	_, above := x.Place()
	mayBeEqual := x.Poly().Degree() > 1 && x.Poly().IsMonic() && above == 0
	var tooHigh error
	err = refine(ctx, 0, func(prec int) (ok bool, err error) {
		own, err := m.Enclose(ctx, prec)
		if err != nil {
			return false, err
		}
		other, err := x.Enclose(ctx, prec)
		if err != nil {
			return false, err
		}
		if sign, ok = own.Compare(other); ok || !mayBeEqual || prec < suspicious {
			return ok, nil
		}
		if tooHigh == nil {
			minimal, err := m.MinimalPolynomial(ctx)
			if err == nil {
				sign, mayBeEqual = 0, false
				return minimal.Equal(x.Poly()), nil
			}
			if !errors.Is(err, errTooHigh) {
				return false, err
			}
			tooHigh = err
		}
		if prec < hopeless {
			return false, nil
		}
		return false, fault.Undecided("the measure equals the bound to %d bits, and %s", prec, tooHigh.Error())
	})
	return sign, err
}
