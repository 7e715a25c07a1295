package rationalseq

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// A cursor yields consecutive terms. It evaluates them one by one until it
// holds as many as the order, and steps the rule from there.
type cursor struct {
	evaluator
	n      *big.Int // index of the next term
	latest Fraction // the term before it, which a Sum keeps here
	rule   rule
	window []*big.Int // numerators of the latest terms
	den    *big.Int   // and their denominator
}

// next returns the term at the cursor and moves on.
func (c *cursor) next(ctx context.Context) (x Fraction, err error) {
	isSeed := c.n.IsInt64() && c.n.Int64() >= c.offset && c.n.Int64() < c.offset+int64(c.count)
	if d := c.f.Degree(); d > 0 && len(c.window) == d && !isSeed {
		x, err = c.step(ctx)
	} else {
		x, err = c.term(ctx, c.n)
		if err == nil {
			c.push(x)
		}
	}
	c.n.Add(c.n, one)
	return x, err
}

// step applies the rule to a full window.
func (c *cursor) step(ctx context.Context) (Fraction, error) {
	if c.rule == nil {
		c.rule = newRule(c.f)
		if c.m != nil {
			if err := c.makeMonic(ctx); err != nil {
				return Fraction{}, err
			}
			c.rule = newRule(c.monic)
		}
	}
	next := c.rule.apply(c.window)
	if c.m != nil {
		bigint.Mod(next, next, c.m)
	} else {
		c.rescale(c.f.Lead())
	}
	c.window = append(c.window[1:], next)
	return Fraction{next, c.den}, nil
}

// push adds x to the window.
func (c *cursor) push(x Fraction) {
	if len(c.window) == 0 {
		c.den = x.Den
	}
	numerator := x.Num
	if x.Num.Sign() != 0 && x.Den.Cmp(c.den) != 0 {
		common := bigint.LCM(new(big.Int), c.den, x.Den)
		c.rescale(bigint.Quo(new(big.Int), common, c.den))
		numerator = product(numerator, bigint.Quo(common, common, x.Den))
	}
	c.window = append(c.window, numerator)
	c.window = c.window[max(0, len(c.window)-c.f.Degree()):]
}

// rescale multiplies the window's numerators and denominator by factor.
func (c *cursor) rescale(factor *big.Int) {
	if isOne(factor) {
		return
	}
	for i, x := range c.window {
		c.window[i] = product(x, factor)
	}
	c.den = product(c.den, factor)
}
