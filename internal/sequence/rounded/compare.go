package rounded

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/everyterm"
	"github.com/pisot/pisot/internal/sequence/generating"
)

// A Comparison is what has been proved about the claim that A and B have the same
// terms. They have one offset, and B is Linear if either is.
type Comparison struct {
	A, B Sequence
	// HoldsBelow is an index before which they agree, or nil if they always do.
	HoldsBelow *big.Int
	// Failure is an index where they differ, or nil. It is the first if it equals
	// HoldsBelow.
	Failure *big.Int
	// HoldsFrom is the least index from which they agree, if one is proved.
	HoldsFrom *big.Int

	// Bounds are the lower and the upper bound on B, where they were needed.
	Bounds []*everyterm.Signs
	// Via compares A and B, if neither is Linear, with one sequence that is.
	Via []*Comparison

	Argument []string
	obstacle error // why HoldsBelow, unless it is nil or Failure, is no larger
}

// firstTerms are compared one by one, which spares most false claims an argument.
const firstTerms = 64

// Compare compares a and b from the later of their offsets on. An error that
// matches job.ErrUndecided may come with what has been proved.
func Compare(ctx context.Context, a, b Sequence) (*Comparison, error) {
	return compare(ctx, a, b, true)
}

// compare seeks HoldsFrom after a failure only if eventually is set.
func compare(ctx context.Context, a, b Sequence, eventually bool) (_ *Comparison, err error) {
	if a.Kind == Linear && b.Kind != Linear {
		a, b = b, a
	}
	c, offset := &Comparison{}, max(a.Offset, b.Offset)
	if c.A, err = a.From(ctx, offset); err != nil {
		return nil, err
	}
	if c.B, err = b.From(ctx, offset); err != nil {
		return nil, err
	}
	switch {
	case a.Kind == Linear:
		err = c.subtract(ctx)
	case b.Kind != Linear:
		err = c.bothRounded(ctx)
	case a.Kind == Pisot:
		err = c.withPisot(ctx)
	default:
		err = c.withFloor(ctx, eventually)
	}
	switch {
	case err != nil:
		return nil, err
	case c.HoldsBelow == nil:
		c.HoldsFrom = c.at(0)
	case c.Failure == nil || c.Failure.Cmp(c.HoldsBelow) > 0:
		return c, c.obstacle
	}
	return c, nil
}

// at returns the index of term k.
func (c *Comparison) at(k int) *big.Int { return big.NewInt(c.A.Offset + int64(k)) }

func (c *Comparison) fail(n *big.Int) {
	c.Failure, c.HoldsBelow = everyterm.Lesser(c.Failure, n), everyterm.Lesser(c.HoldsBelow, n)
}

// stop notes that nothing is known from n on, unless obstacle is nil.
func (c *Comparison) stop(n *big.Int, obstacle error) {
	if obstacle != nil && everyterm.Lesser(c.HoldsBelow, n) != c.HoldsBelow {
		c.HoldsBelow, c.obstacle = n, obstacle
	}
}

// say adds a line to the argument, and the steps below it.
func (c *Comparison) say(line string, steps ...string) {
	c.Argument = append(c.Argument, line)
	for _, step := range steps {
		c.Argument = append(c.Argument, "  "+step)
	}
}

func (c *Comparison) subtract(ctx context.Context) error {
	difference, err := c.A.X.Sub(ctx, c.B.X)
	if err != nil {
		return err
	}
	if difference.IsZero() {
		c.say("the two generating functions are the same")
		return nil
	}
	c.fail(c.at(difference.FirstNonzero()))
	if difference.Order() == 0 {
		c.HoldsFrom = c.at(difference.Head())
		c.say("the two generating functions differ by a polynomial")
	} else {
		c.say(fmt.Sprintf("their difference follows a recurrence of order %d, and no shorter one, so it never vanishes for good", difference.Order()))
	}
	return nil
}

// step compares the first count terms, and reports whether they differ.
func (c *Comparison) step(ctx context.Context, count int) (bool, error) {
	terms, err := c.A.first(ctx, count)
	if err != nil {
		return false, err
	}
	b := c.B
	if b.Kind == Linear {
		b.Kind = Floor
	}
	others, err := b.first(ctx, count)
	if err != nil {
		return false, err
	}
	for k := range count {
		if terms[k].Cmp(others[k]) != 0 {
			c.fail(c.at(k))
			return true, nil
		}
	}
	return false, nil
}

// start finds the first term of the Linear B that is no integer, and compares the
// first terms. It reports whether that has found the first failure.
func (c *Comparison) start(ctx context.Context) (bool, error) {
	k, err := c.B.X.FirstFraction(ctx)
	if err != nil {
		return false, err
	}
	if k >= 0 {
		c.fail(c.at(k))
		c.say(fmt.Sprintf("b(%v) is no integer", c.at(k)))
	}
	// A long rule that fits by chance fails soon, and its roots are dear.
	count := min(firstTerms+16*c.B.X.Order(), mostLateTerms)
	differ, err := c.step(ctx, count)
	return differ || 0 <= k && k <= count, err
}

// bound finds the first failure of lower ≥ 0 and of upper > 0, whose terms 0 speak
// of term lag.
func (c *Comparison) bound(ctx context.Context, lower, upper *generating.Sequence, lag int64) error {
	for i, s := range []*generating.Sequence{lower, upper} {
		signs, err := everyterm.Inequality{Sequence: s, Offset: c.A.Offset + lag, Strict: i == 1}.FirstFailure(ctx, c.HoldsBelow)
		if signs == nil {
			return err
		}
		c.Bounds = append(c.Bounds, signs)
		c.stop(signs.HoldsBelow, err)
		if signs.Failure != nil {
			c.fail(signs.Failure)
		}
	}
	return nil
}

// explainBounds gives the arguments for the two bounds, under their names.
func (c *Comparison) explainBounds(names ...string) {
	for i, signs := range c.Bounds {
		line := names[i]
		if signs.Failure != nil && signs.Failure.Cmp(c.HoldsBelow) == 0 {
			line += ", which first fails at n = " + everyterm.Brief(signs.Failure)
		}
		c.say(line+":", signs.Argument()...)
	}
}

func (c *Comparison) withPisot(ctx context.Context) error {
	if found, err := c.start(ctx); found || err != nil {
		c.say("the first terms are computed exactly")
		return err
	}
	if c.B.X.Field != nil {
		// Its irrational parts start late, and only the terms before them count.
		k := int(c.Failure.Int64() - c.A.Offset)
		c.say("the earlier terms are computed exactly")
		_, err := c.step(ctx, k)
		return err
	}
	h, err := c.B.X.Hankel(ctx)
	if err != nil {
		return err
	}
	if h, err = h.Add(ctx, h); err != nil {
		return err
	}
	lower, err := c.B.X.Sub(ctx, h)
	if err != nil {
		return err
	}
	upper, err := c.B.X.Add(ctx, h)
	if err != nil {
		return err
	}
	if err := c.bound(ctx, lower, upper, 2); err != nil {
		return err
	}
	c.say("the linear sequence b follows Pisot's rule where -b(n-2) < 2*h(n) <= b(n-2), for h(n) = b(n)*b(n-2) - b(n-1)^2")
	c.explainBounds("b(n-2) - 2*h(n) >= 0", "b(n-2) + 2*h(n) > 0")
	return nil
}

// boundNames spell the two bounds on b, for the x that is rounded.
var boundNames = map[Kind][]string{
	Floor:   {"x(n) - b(n) >= 0", "b(n) + 1 - x(n) > 0"},
	Ceiling: {"b(n) - x(n) >= 0", "x(n) + 1 - b(n) > 0"},
	Nearest: {"x(n) + 1/2 - b(n) >= 0", "b(n) + 1/2 - x(n) > 0"},
}

func (c *Comparison) withFloor(ctx context.Context, eventually bool) error {
	if found, err := c.start(ctx); found && !eventually || err != nil {
		c.say("the first terms are computed exactly")
		return err
	}
	y, err := c.A.Floored(ctx)
	if err != nil {
		return err
	}
	b := c.B.X
	if c.A.Kind == Ceiling {
		b = b.Neg()
	}
	lower, err := y.Sub(ctx, b)
	if err != nil {
		return err
	}
	upper, err := generating.Constant(1, 1).Sub(ctx, lower)
	if err != nil {
		return err
	}
	if err := c.bound(ctx, lower, upper, 0); err != nil {
		return err
	}
	if c.HoldsBelow != nil && eventually {
		if err := c.findLastFailure(ctx); everyterm.OutOfReach(err) {
			c.say("whether they agree from some later index is undecided: " + everyterm.Reason(err))
		} else if err != nil {
			return err
		}
	}
	c.say("a term b(n) of the linear sequence is x(n), rounded, where it is an integer within two bounds")
	c.explainBounds(boundNames[c.A.Kind]...)
	return nil
}

// findLastFailure sets HoldsFrom, if there is such an index.
func (c *Comparison) findLastFailure(ctx context.Context) error {
	k, err := c.B.X.IntegersFrom(ctx)
	if k < 0 || err != nil {
		return err
	}
	from := c.at(k)
	for _, signs := range c.Bounds {
		if err := signs.FindLastFailure(ctx); err != nil || signs.HoldsFrom == nil {
			return err
		}
		if signs.HoldsFrom.Cmp(from) > 0 {
			from = signs.HoldsFrom
		}
	}
	c.HoldsFrom = from
	return nil
}

// bothRounded compares the definitions and the first terms, and then each sequence
// with the rule of the other.
func (c *Comparison) bothRounded(ctx context.Context) error {
	if same, err := c.sameDefinition(ctx); same || err != nil {
		c.say("the two definitions are the same")
		return err
	}
	const count = 16 * firstTerms
	for _, count := range []int{firstTerms, count} {
		if differ, err := c.step(ctx, count); differ || err != nil {
			c.say("the first terms are computed exactly")
			return err
		}
	}
	for _, s := range []Sequence{c.A, c.B} {
		rule, err := FindRule(ctx, s, 0)
		if everyterm.OutOfReach(err) {
			continue
		}
		if err != nil {
			return err
		}
		if done, err := c.compareWithRule(ctx, s, rule); done || err != nil {
			return err
		}
	}
	c.stop(c.at(count), fault.Undecided("they agree before n = %v, and no linear rule settles the rest", c.at(count)))
	return nil
}

func (c *Comparison) sameDefinition(ctx context.Context) (bool, error) {
	a, b := c.A, c.B
	if a.Kind == Pisot || b.Kind == Pisot {
		return a.Kind == b.Kind && a.A.Cmp(b.A) == 0 && a.B.Cmp(b.B) == 0, nil
	}
	if (a.Kind == Ceiling) != (b.Kind == Ceiling) {
		return false, nil
	}
	x, err := a.Floored(ctx)
	if err != nil {
		return false, err
	}
	y, err := b.Floored(ctx)
	if err != nil {
		return false, err
	}
	difference, err := x.Sub(ctx, y)
	return err == nil && difference.IsZero(), err
}

// compareWithRule compares both sequences with the first terms of s and then its
// rule. That decides, unless both leave it at one index.
func (c *Comparison) compareWithRule(ctx context.Context, s Sequence, rule *Rule) (bool, error) {
	den := rule.Sequence.Den
	terms, err := s.first(ctx, int(rule.Start-s.Offset)+len(den))
	if err != nil {
		return false, err
	}
	linear := Sequence{Offset: s.Offset}
	if linear.X, err = generating.Continuing(ctx, terms, den); err != nil {
		return false, err
	}
	var via []*Comparison
	for _, side := range []Sequence{c.A, c.B} {
		part, err := compare(ctx, side, linear, false)
		if everyterm.OutOfReach(err) {
			return false, nil
		}
		if err != nil {
			return false, err
		}
		via = append(via, part)
	}
	if p, q := via[0].Failure, via[1].Failure; p != nil && q != nil && p.Cmp(q) == 0 {
		return false, nil
	}
	c.Via = via
	c.fail(everyterm.Lesser(via[0].Failure, via[1].Failure))
	c.say("the first is compared with a sequence that ends in "+Spell("b", Signature(den))+":", via[0].Argument...)
	c.say("the second is compared with b:", via[1].Argument...)
	return true, nil
}
