package spectrum

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/leadingdigits"
)

// Sorting roots into classes, within which every ratio is a root of unity. Both
// answers are proved for each pair, as the zero test needs whole classes.
//
// A ratio α/β of order N has φ(N) ≤ deg α·deg β, which bounds N. An enclosure of
// its angle then leaves at most one candidate for N. The powers α^N and β^N are
// roots of a known squarefree polynomial h: they are equal if a rectangle about
// the values of h′ on a rectangle about both misses 0. A difference quotient of h
// is a mean of such values, so h is then one-to-one there.

const (
	// classBits is the first precision. It tells apart fractions whose
	// denominators are within the bound on N.
	classBits = 128
	// maxExactBits ends the refinements that are certain to succeed.
	maxExactBits = 1 << 24
)

// A root is one root of a component.
type root struct {
	*component
	set   *isolation.Set
	index int // in set

	ball  ball.Complex
	bits  int // the precision of ball
	class *class
	order int // of the root over the first of its class

	turns ball.Real // the angle, in whole turns; the zero value until needed
}

// A class lists related roots, a real one first if there is any.
type class struct {
	members   []*root
	base      *leadingdigits.Base
	conjugate *root // of the first member
	mirrored  bool  // the conjugate class stands for this one too
}

func (c *class) first() *root { return c.members[0] }

func (r *root) isReal() bool { return r.index < r.set.Reals() }

func (r *root) enclose(ctx context.Context, prec int) (ball.Complex, error) {
	if prec > r.bits {
		z, err := r.set.Ball(ctx, r.index, prec)
		if err != nil {
			return ball.Complex{}, err
		}
		r.ball, r.bits = z, prec
	}
	return r.ball.Round(prec + guardBits), nil
}

// isolate returns the roots of c, in the order of an isolation.Set.
func isolate(ctx context.Context, c *component) ([]*root, error) {
	set, err := isolation.Isolate(ctx, c.g)
	if err != nil {
		return nil, err
	}
	all := make([]*root, set.Len())
	for i := range all {
		all[i] = &root{component: c, set: set, index: i, order: 1}
	}
	return all, nil
}

// classify sorts the roots of the components into classes.
func classify(ctx context.Context, components []*component) ([]*class, error) {
	var reals, pairs []*root
	for _, c := range components {
		all, err := isolate(ctx, c)
		if err != nil {
			return nil, err
		}
		count := all[0].set.Reals()
		reals, pairs = append(reals, all[:count]...), append(pairs, all[count:]...)
	}
	var classes []*class
	prover := prover{}
	for _, r := range append(reals, pairs...) {
		for _, c := range classes {
			order, err := prover.order(ctx, r, c.first())
			if err != nil {
				return nil, err
			}
			if order > 0 {
				r.class, r.order = c, order
				c.members = append(c.members, r)
				break
			}
		}
		if r.class == nil {
			r.class = &class{members: []*root{r}, conjugate: r, base: r.modulus()}
			classes = append(classes, r.class)
		}
	}
	for i, r := range pairs {
		if c := r.class; c.first() == r {
			c.conjugate = pairs[i^1]
			c.mirrored = i%2 == 1
		}
	}
	return classes, nil
}

// modulus returns |r|.
func (r *root) modulus() *leadingdigits.Base {
	if r.isReal() {
		return leadingdigits.NewBase(r.g, func(ctx context.Context, prec int) (ball.Real, error) {
			z, err := r.enclose(ctx, prec)
			return z.Re, err
		})
	}
	return leadingdigits.NewBase(nil, func(ctx context.Context, prec int) (ball.Real, error) {
		z, err := r.enclose(ctx, prec)
		return z.Abs(prec), err
	})
}

// angle encloses an argument of r. That of a complex root comes from a ball
// that may touch the negative axis, so such a root is turned by π first.
func (r *root) angle(ctx context.Context, prec int) (ball.Real, error) {
	z, err := r.enclose(ctx, prec)
	if err != nil {
		return ball.Real{}, err
	}
	if !z.Re.Neg().Positive() {
		return ball.Atan2(ctx, z.Im, z.Re, prec)
	}
	opposite, err := ball.Atan2(ctx, z.Im.Neg(), z.Re.Neg(), prec)
	if err != nil {
		return ball.Real{}, err
	}
	pi, err := ball.Pi(ctx, prec)
	return opposite.Add(pi, prec), err
}

func (r *root) measureTurns(ctx context.Context) error {
	if !r.turns.IsZero() {
		return nil
	}
	angle, err := r.angle(ctx, classBits)
	if err != nil {
		return err
	}
	pi, err := ball.Pi(ctx, classBits)
	r.turns = angle.Div(pi.Shift(1), classBits)
	return err
}

// A prover keeps the derivative h′ for each pair of components and order.
type prover map[relation]zpoly.Poly

type relation struct {
	a, b  *component
	order int
}

// order returns the order of a/b as a root of unity, or 0 if it is none.
func (p prover) order(ctx context.Context, a, b *root) (int, error) {
	aLow, aHigh := a.set.Modulus(a.index)
	bLow, bHigh := b.set.Modulus(b.index)
	if aHigh < bLow || bHigh < aLow {
		return 0, nil
	}
	for _, r := range []*root{a, b} {
		if err := r.measureTurns(ctx); err != nil {
			return 0, err
		}
	}
	order, ok := denominatorIn(a.turns.Sub(b.turns, classBits), int64(powersPerDegree*a.g.Degree()*b.g.Degree()))
	if !ok {
		return 0, fault.Undecided("the angle between two roots has no tight enclosure")
	}
	if order == 0 {
		return 0, ctx.Err()
	}
	for prec := classBits; prec <= maxExactBits; prec *= 2 {
		var powers [2]ball.Complex
		for i, r := range []*root{a, b} {
			z, err := r.enclose(ctx, prec)
			if err != nil {
				return 0, err
			}
			powers[i] = z.Pow(uint64(order), prec)
		}
		if !powers[0].Overlaps(powers[1]) {
			return 0, nil
		}
		slope, err := p.derivative(ctx, relation{a.component, b.component, order})
		if err != nil {
			return 0, err
		}
		both := ball.Complex{Re: powers[0].Re.Union(powers[1].Re, prec), Im: powers[0].Im.Union(powers[1].Im, prec)}
		if !ball.EvalComplex(slope, both, prec).Overlaps(ball.Complex{}) {
			return order, nil
		}
	}
	return 0, fault.Undecided("two roots may differ by a root of unity")
}

// denominatorIn returns the denominator of the one fraction in x that has it at
// most bound, or 0 if there is none. It reports false if x is too wide to tell.
// By Legendre's theorem such a fraction is a convergent of the midpoint.
func denominatorIn(x ball.Real, bound int64) (int, bool) {
	limit := ball.FromInt64(bound)
	if !x.Rad().Mul(limit.Mul(limit, classBits), classBits).Shift(1).Less(ball.FromInt64(1)) {
		return 0, false
	}
	den := new(big.Int).Lsh(one, 2*classBits)
	num := x.Shift(2 * classBits).Nearest()
	num.Mod(num, den)
	var quotient big.Int
	for previous, q := int64(0), int64(1); q <= bound; {
		if multiple := x.Mul(ball.FromInt64(q), 2*classBits); multiple.Overlaps(ball.FromInt(multiple.Nearest())) {
			return int(q), true
		}
		if num.Sign() == 0 {
			break
		}
		quotient.QuoRem(den, num, den)
		num, den = den, num
		if quotient.Cmp(big.NewInt(bound/q)) > 0 {
			break
		}
		previous, q = q, quotient.Int64()*q+previous
	}
	return 0, true
}

// derivative returns h′, where h is squarefree and has as roots the powers of
// the roots of both components.
func (p prover) derivative(ctx context.Context, r relation) (zpoly.Poly, error) {
	if p[r] != nil {
		return p[r], nil
	}
	h, err := r.a.g.RootPowers(ctx, uint64(r.order))
	if err != nil {
		return nil, err
	}
	if r.b != r.a {
		other, err := r.b.g.RootPowers(ctx, uint64(r.order))
		if err != nil {
			return nil, err
		}
		h = h.Mul(other)
	}
	if h, err = zpoly.Radical(ctx, h); err != nil {
		return nil, err
	}
	p[r] = h.Derivative()
	return p[r], nil
}
