package notation

import (
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/text/exact"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

// The order of a sequence of complex numbers is the dimension of the space that its
// shifts span. Orders add under sums and multiply under products, so the tree of a
// formula bounds its order, node by node (bound.go). Two sequences of order at most
// L that share 2L terms are equal, since their difference has order at most 2L. So
// a rational rule of order at most L that fits 2L terms is proved for all of them.
// That also gives each node its true order, which keeps the bounds above it small.
//
// Much is simple only on a residue class: floor(n/2) is linear on the odd numbers,
// and a condition is constant there. A node that needs this asks for finer classes,
// and is then bounded on each.

// mostOrder bounds the order of a rule that is found from terms, at quadratic cost.
const mostOrder = generating.MostOrder

// A class is the indices first, first + step, ….
type class struct{ first, step int }

func (c class) at(k int) *point { return &point{name: "n", value: c.first + k*c.step} }

// from drops the indices below n.
func (c class) from(n int) class {
	if n > c.first {
		c.first += (n - c.first + c.step - 1) / c.step * c.step
	}
	return c
}

// A shape is what is proved about a formula on a class, which may start later than
// the one that was asked about. For a list it holds of all the entries together.
type shape struct {
	class
	order      int  // at most
	polynomial bool // it is one, of a degree below order
	period     int  // or 0 where none is known
	// rule is set for rational numbers. Its denominator is their least rule.
	rule *generating.Sequence

	// A recursive formula is a linear form in the terms of open functions, at most
	// lag indices back, with coefficients that repeat after cycle indices. order
	// then describes what is added to that form.
	recursive  bool
	lag, cycle int
}

// join makes s hold only where t does too.
func (s *shape) join(t shape) {
	s.class = s.from(t.first)
	s.recursive, s.lag = s.recursive || t.recursive, max(s.lag, t.lag)
	s.cycle = lcm(max(s.cycle, 1), max(t.cycle, 1))
}

// lcm is 0 if a or b is, and stops growing above mostOrder.
func lcm(a, b int) int {
	if a == 0 || b == 0 {
		return 0
	}
	return min(a/bigint.SmallGCD(a, b)*b, mostOrder+1)
}

// finer asks for a class to be split into so many.
type finer int

func (finer) Error() string { return "the class must be split" }

func errOrder() error {
	return fault.Limit("the rule of this formula may have an order above the limit of %d", mostOrder)
}

func errNoRule(what string) error { return fault.Input("no linear recurrence is known for %s", what) }

func (p *program) shape(node *syntax.Node, c class) (shape, error) {
	s, err := shape{class: c, order: 1, polynomial: true, period: 1}, error(nil)
	if p.mentions(node, "n") {
		s, err = p.bound(node, c)
	}
	if parts, split := errors.AsType[finer](err); split {
		s, err = p.split(node, c, int(parts))
	}
	switch {
	case err != nil:
	case s.order > mostOrder || s.cycle > mostOrder || s.first > 64*mostOrder*c.step:
		err = errOrder()
	case !s.recursive:
		s, err = p.tighten(node, s)
	}
	return s, place(node, err)
}

// split bounds a node on each of so many parts of a class. If the parts obey rules
// in x, the whole obeys their common multiple in x^parts.
func (p *program) split(node *syntax.Node, c class, parts int) (shape, error) {
	if parts*c.step > mostOrder {
		return shape{}, errOrder()
	}
	whole, common := shape{class: c, period: 1}, one()
	for r := range parts {
		s, err := p.shape(node, class{c.first + r*c.step, parts * c.step})
		if err != nil {
			return whole, err
		}
		s.first -= s.step - 1 // no member of this part lies in between
		whole.join(s)
		whole.period = lcm(whole.period, s.period)
		if s.rule == nil {
			whole.order += s.order
			continue
		}
		_, _, missing, err := zpoly.Cofactors(p.ctx, common, s.rule.Den)
		if err != nil {
			return whole, err
		}
		common = common.Mul(missing)
	}
	whole.order, whole.period = parts*(whole.order+common.Degree()), parts*whole.period
	if whole.period > 0 {
		whole.order = min(whole.order, whole.period)
	}
	if whole.recursive {
		whole.cycle = lcm(whole.cycle, parts*c.step)
	}
	return whole, nil
}

// tighten replaces the bound in s by the true order, where the terms are rational.
func (p *program) tighten(node *syntax.Node, s shape) (shape, error) {
	rule, err := p.fit(s.order, func(k int) (exact.Value, error) { return p.value(node, s.at(k)) })
	if err != nil || rule == nil {
		return s, err
	}
	s.first += rule.Head() * s.step
	if s.rule, err = rule.Drop(p.ctx, rule.Head()); err != nil {
		return s, err
	}
	s.order = s.rule.Order()
	s.polynomial = isPowerOfStep(s.rule.Den)
	if s.polynomial && s.order <= 1 {
		s.period = 1
	}
	return s, nil
}

// isPowerOfStep reports whether den is a power of 1 − x.
func isPowerOfStep(den zpoly.Poly) bool {
	d := den.Degree()
	return d == 0 || den[1].Cmp(big.NewInt(int64(-d))) == 0 && den.Equal(zpoly.FromInt64(1, -1).Pow(d))
}

// fit returns the sequence of at most this order that starts with the terms, or nil
// if one of them is no rational number.
func (p *program) fit(order int, term func(k int) (exact.Value, error)) (*generating.Sequence, error) {
	const spare = 2 // terms that would expose a wrong bound
	terms, bytes := make([]*big.Rat, 2*order+spare), 0.0
	for k := range terms {
		value, err := term(k)
		r, ok := value.Rat()
		if err != nil || !ok {
			return nil, err
		}
		terms[k], bytes = r, bytes+float64(value.Bits())/8
		if err := fault.Reserve(p.ctx, 8*bytes, "finding the rule of the formula"); err != nil {
			return nil, err
		}
	}
	rule, err := p.guess(terms, order)
	if err == nil && rule == nil {
		err = errors.New("the terms of a formula break the bound on its order")
	}
	return rule, err
}

// guess returns the shortest rule that fits the terms, or nil if it is longer than order.
func (e *evaluator) guess(terms []*big.Rat, order int) (*generating.Sequence, error) {
	numerators, denominator := zpoly.ClearDenominators(terms)
	rule, err := generating.Guess(e.ctx, numerators, order)
	if err != nil || rule == nil || denominator.BitLen() == 1 {
		return rule, err
	}
	return generating.Rational(e.ctx, rule.Parts[0], rule.Den.Scale(rule.Scale).Scale(denominator))
}

// fitted returns the sequence of the terms from first on, which has at most this
// order after a head of so many.
func (p *program) fitted(first, head, order int, term func(n int) (exact.Value, error)) (*recurrence.Sequence, error) {
	if order > mostOrder {
		return nil, errOrder()
	}
	var initial []*big.Rat
	rational := func(k int) (exact.Value, error) {
		value, err := term(first + k)
		r, ok := value.Rat()
		switch {
		case err != nil:
		case value.Items != nil:
			err = fault.Input("a term must be a number, not a list; square brackets do not group or round")
		case !value.IsReal():
			err = fault.Input("term %d is not real", first+k)
		case !ok:
			err = fault.Input("term %d is irrational, which only a sum of c*n^k*b^n may be", first+k)
		default:
			initial, err = append(initial, r), p.afford(float64(value.Bits()/8))
		}
		return value, err
	}
	for k := range head {
		if _, err := rational(k); err != nil {
			return nil, err
		}
	}
	rule, err := p.fit(order, func(k int) (exact.Value, error) { return rational(head + k) })
	if err != nil {
		return nil, err
	}
	return shortest(rule, initial[:head+rule.Head()+rule.Order()], first)
}

// shortest returns the sequence that goes on from the terms by the rule, without
// the initial terms that the rule gives anyway.
func shortest(rule *generating.Sequence, initial []*big.Rat, first int) (*recurrence.Sequence, error) {
	signature := rationalseq.Signature(rule.Den.Reverse())
	for last := len(initial) - 1; last >= len(signature) && nextTerm(signature, initial[:last]).Cmp(initial[last]) == 0; last-- {
		initial = initial[:last]
	}
	return recurrence.New(signature, initial, int64(first))
}

func nextTerm(signature, terms []*big.Rat) *big.Rat {
	next := new(big.Rat)
	for i, c := range signature {
		if c.Sign() != 0 {
			next.Add(next, new(big.Rat).Mul(c, terms[len(terms)-1-i]))
		}
	}
	return next
}
