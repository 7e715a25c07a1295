package rationalseq

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Starting a range. A cursor fills its window with single far terms, which is
// slow at a high order. There it walks from the seeds to a near start. To a far
// one it leaps: if p/f is the Tail of a sequence, then (x^k·p mod f)/f is the
// Tail of the same sequence k places on.

const (
	// singleTerms is how many far terms cost about as much as one leap.
	singleTerms = 8
	// maxWalk bounds the products spent on walking to the start of a range.
	maxWalk = 1 << 20
	// maxExactLeapOrder keeps the quadratic division of an exact leap short.
	maxExactLeapOrder = 512
)

// seek returns a cursor at first, for a range of the given length.
func (s *Sequence) seek(ctx context.Context, first, length, m *big.Int) (*cursor, error) {
	c := &cursor{evaluator: evaluator{Sequence: s, m: m}, n: new(big.Int).Set(first)}
	d := s.f.Degree()
	k := new(big.Int).Sub(first, big.NewInt(s.RuleStart()))
	switch {
	case k.Sign() <= 0 || d <= singleTerms || length.Cmp(big.NewInt(singleTerms)) <= 0:
		return c, nil
	case k.Cmp(big.NewInt(int64(d+maxWalk/len(newRule(s.f))))) <= 0:
		for c.n.SetInt64(s.RuleStart()); c.n.Cmp(first) < 0; {
			if _, err := c.next(ctx); err != nil {
				return nil, err
			}
			if err := ctx.Err(); err != nil {
				return nil, err
			}
		}
		return c, nil
	case m == nil && (d > maxExactLeapOrder || !s.f.IsMonic()):
		return c, nil
	}
	// The first term also refuses a start that is out of reach.
	if _, err := c.term(ctx, first); err != nil {
		return nil, err
	}
	return c.leap(ctx, k)
}

// leap returns a cursor k places after the start of the rule.
func (e *evaluator) leap(ctx context.Context, k *big.Int) (*cursor, error) {
	if err := e.expand(ctx, e.count); err != nil {
		return nil, err
	}
	reduce, err := e.reducer(ctx)
	if err != nil {
		return nil, err
	}
	power := zpoly.FromInt64(1)
	for i := k.BitLen() - 1; i >= 0; i-- {
		power = reduce(power.Mul(power).Shift(int(k.Bit(i))))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	p := reduce(power.Mul(reduce(tailNumerator(e.seeds[e.head():], e.monic))))
	moved := FromTail(p, e.scale, e.monic)
	return &cursor{evaluator: evaluator{Sequence: moved, m: e.m}, n: new(big.Int)}, nil
}

// reducer returns the remainder by the monic polynomial, for degrees below
// twice its own. Modulo m the quotient is a product with an inverse series.
func (e *evaluator) reducer(ctx context.Context) (func(zpoly.Poly) zpoly.Poly, error) {
	if e.m == nil {
		return func(p zpoly.Poly) zpoly.Poly {
			_, r, _ := p.Divide(e.monic)
			return r
		}, nil
	}
	d := e.f.Degree()
	f := lowMod(e.monic, d+1, e.m)
	series, err := seriesMod(ctx, zpoly.FromInt64(1), f.Reverse(), d, e.m)
	inverse := zpoly.New(series...)
	return func(p zpoly.Poly) zpoly.Poly {
		top := lowMod(p.Reflect(2*d), d, e.m)
		quotient := lowMod(top.Mul(inverse), d, e.m).Reflect(d)
		return lowMod(p.Sub(quotient.Mul(f)), d, e.m)
	}, err
}
