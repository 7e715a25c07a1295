package notation

import (
	"math/big"
	"slices"
	"sort"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/text/exact"
	"github.com/pisot/pisot/internal/text/syntax"
)

// The functions here move a class on to where a formula has become simple: constant,
// linear, of one sign, or periodic modulo 1. They ask for finer classes if it is
// simple only on those.

// plainShape is shape for a formula that must not be recursive.
func (p *program) plainShape(node *syntax.Node, c *class) (shape, error) {
	s, err := p.shape(node, *c)
	if err == nil && s.recursive {
		err = place(node, errNotLinear())
	}
	if err == nil {
		*c = s.class
	}
	return s, err
}

func errNotLinear() error {
	return fault.Input("the recurrence must be linear, with constant rational coefficients")
}

// polynomialOn reports whether node is a polynomial of at most this degree.
func (p *program) polynomialOn(node *syntax.Node, c *class, degree int) (bool, error) {
	s, err := p.plainShape(node, c)
	switch {
	case err != nil || s.polynomial:
		return err == nil && s.order <= degree+1, err
	case s.period > 0:
		if s.period > 1 {
			err = finer(s.period)
		}
		return err == nil, err
	case s.rule == nil:
		return false, nil
	}
	// It is a polynomial on residue classes if all its roots are roots of unity.
	roots, err := zpoly.Radical(p.ctx, s.rule.Den)
	if err != nil || s.rule.Den[0].BitLen() > 1 || s.rule.Den.Lead().BitLen() > 1 {
		return false, err
	}
	if roots[0].Sign() < 0 {
		roots = roots.Neg()
	}
	impulse := zpoly.Zeros(roots.Degree())
	impulse[len(impulse)-1].SetInt64(1)
	_, period, err := p.cycle(roots, impulse, big.NewInt(1<<61-1))
	if err != nil || period < 2 {
		return false, err
	}
	// The period was found modulo a prime, but the finer classes decide for themselves.
	return false, finer(period)
}

// constantOn returns the value of a formula that is constant.
func (p *program) constantOn(node *syntax.Node, c *class, refusal error) (exact.Value, error) {
	if ok, err := p.polynomialOn(node, c, 0); err != nil {
		return exact.Value{}, err
	} else if !ok {
		return exact.Value{}, place(node, refusal)
	}
	return p.value(node, c.at(0))
}

// isConstantOn is like constantOn, but only says whether the formula is so.
func (p *program) isConstantOn(node *syntax.Node, c *class) (bool, error) {
	s, err := p.plainShape(node, c)
	return s.period == 1, err
}

// linearOn returns the first value of a rational linear function, and its step.
func (p *program) linearOn(node *syntax.Node, c *class, refusal error) (start, slope *big.Rat, err error) {
	ok, err := p.polynomialOn(node, c, 1)
	if err != nil {
		return nil, nil, err
	}
	var values [2]*big.Rat
	for k := 0; k < 2 && ok; k++ {
		value, err := p.value(node, c.at(k))
		if err != nil {
			return nil, nil, err
		}
		values[k], ok = value.Rat()
	}
	if !ok {
		return nil, nil, place(node, refusal)
	}
	return values[0], new(big.Rat).Sub(values[1], values[0]), nil
}

// signOn returns the sign that a polynomial keeps from some index on. It keeps it
// from where its value has the sign of each of its differences that is not zero.
func (p *program) signOn(node *syntax.Node, c *class) (int, error) {
	ok, err := p.polynomialOn(node, c, mostOrder)
	if err != nil {
		return 0, err
	}
	if !ok {
		return 0, place(node, errNoRule("a formula that depends on this sign"))
	}
	s, err := p.plainShape(node, c)
	sign := 0
	settled := func(k int) bool {
		var signs []int
		if err == nil {
			signs, err = p.differenceSigns(node, class{c.at(k).value, c.step}, max(s.order, 1))
		}
		if err != nil {
			return true
		}
		sign = signs[0]
		return !slices.ContainsFunc(signs, func(other int) bool { return other != 0 && other != sign })
	}
	far := 0
	for !settled(far) {
		if far = 2*far + 1; far > 128*mostOrder {
			return 0, place(node, fault.Limit("this sign settles only beyond the limit of %d terms", 64*mostOrder))
		}
	}
	k := sort.Search(far, settled)
	settled(k)
	c.first = c.at(k).value
	return sign, err
}

// differenceSigns returns the signs of the first value and of its differences.
func (p *program) differenceSigns(node *syntax.Node, c class, count int) (signs []int, err error) {
	row := make([]exact.Value, count)
	for k := 0; k < count && err == nil; k++ {
		row[k], err = p.value(node, c.at(k))
	}
	for ; len(row) > 0 && err == nil; row = row[:len(row)-1] {
		var sign int
		sign, err = row[0].Sign()
		signs = append(signs, sign)
		for k := 0; k+1 < len(row) && err == nil; k++ {
			row[k], err = row[k+1].Add(p.ctx, row[k].Neg())
		}
	}
	return signs, err
}

// fractionPeriod returns the period of node/divisor modulo 1, and 0 if the
// denominators of node grow or its terms are irrational.
func (p *program) fractionPeriod(node *syntax.Node, divisor *big.Rat, c *class) (int, error) {
	s, err := p.plainShape(node, c)
	switch {
	case err != nil || s.period > 0 && s.rule == nil:
		return s.period, err
	case s.rule == nil || s.rule.Den[0].BitLen() > 1:
		return 0, nil
	case s.order == 0:
		return 1, nil
	}
	window := make([]*big.Rat, s.order)
	for k := range window {
		value, err := p.value(node, c.at(k))
		if err != nil {
			return 0, err
		}
		r, _ := value.Rat()
		window[k] = new(big.Rat).Quo(r, divisor)
	}
	numerators, denominator := zpoly.ClearDenominators(window)
	skipped, period, err := p.cycle(s.rule.Den, numerators, denominator)
	if err == nil && period == 0 {
		err = place(node, fault.Limit("the period of this modulo an integer is above the limit of %d", mostOrder))
	}
	c.first = c.at(skipped).value
	return period, err
}

// cycle runs a rule, given as a denominator with den(0) = 1, modulo m from a window of
// terms. It returns the period and the terms before it, or 0 if those are above
// mostOrder. It is Brent's method: the window is held against that at the last power of 2.
func (p *program) cycle(den zpoly.Poly, window []*big.Int, m *big.Int) (skipped, period int, err error) {
	d, terms := len(window), zpoly.Zeros(len(window))
	for k, x := range window {
		bigint.Mod(terms[k], x, m)
	}
	same := func(j, k int) bool {
		return slices.EqualFunc(terms[j:j+d], terms[k:k+d], func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
	}
	var taps []int
	for i := 1; i <= d; i++ {
		if den[i].Sign() != 0 {
			taps = append(taps, i)
		}
	}
	var scratch big.Int
	for mark, k := 0, 1; k <= 4*mostOrder; k++ {
		next := new(big.Int)
		for _, i := range taps {
			next.Sub(next, scratch.Mul(den[i], terms[len(terms)-i]))
		}
		terms = append(terms, bigint.Mod(next, next, m))
		if same(mark, k) {
			for period = k - mark; !same(skipped, skipped+period); {
				skipped++
			}
			if period > mostOrder {
				break
			}
			return skipped, period, nil
		}
		if k&(k-1) == 0 {
			mark = k
		}
		if err := fault.Reserve(p.ctx, float64(len(terms))*float64(m.BitLen()/8), "finding a period"); err != nil {
			return 0, 0, err
		}
		if err := p.ctx.Err(); err != nil {
			return 0, 0, err
		}
	}
	return 0, 0, nil
}
