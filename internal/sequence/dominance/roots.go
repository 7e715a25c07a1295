package dominance

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// maxTieDegree bounds the degree of a root whose modulus is proved equal to an
// irrational one. That takes a polynomial of the square of the degree.
const maxTieDegree = 48

// Roots keeps the roots of the polynomials met so far, which the residue classes
// of one sequence mostly share.
type Roots map[string][]*root

// conjugates are the roots of one irreducible factor.
type conjugates struct {
	g       zpoly.Poly
	repeats int // the multiplicity of g
	set     *isolation.Set
	roots   []*root
	slopes  map[*conjugates]zpoly.Poly // see hasModulus
}

// A root is real, or the upper one of a pair.
type root struct {
	*conjugates
	index int // in set
	ball  ball.Complex
	bits  int // the precision of ball
}

func (known Roots) of(ctx context.Context, f zpoly.Poly) ([]*root, error) {
	key := f.String()
	if known[key] != nil {
		return known[key], nil
	}
	if err := isolation.CheckDegree(f.Degree()); err != nil {
		return nil, err
	}
	factors, err := factor.Polynomial(ctx, f)
	if err != nil {
		return nil, err
	}
	var all []*root
	for _, g := range factors {
		c := &conjugates{g: g.Poly, repeats: g.Multiplicity, slopes: map[*conjugates]zpoly.Poly{}}
		if c.set, err = isolation.Isolate(ctx, g.Poly); err != nil {
			return nil, err
		}
		for i := range c.set.Len() {
			if i < c.set.Reals() || (i-c.set.Reals())%2 == 0 {
				c.roots = append(c.roots, &root{conjugates: c, index: i})
			}
		}
		all = append(all, c.roots...)
	}
	known[key] = all
	return all, nil
}

func (r *root) isReal() bool { return r.index < r.set.Reals() }

func (r *root) isPositive() bool { return r.isReal() && r.set.Interval(r.index).Positive() }

func (r *root) enclose(ctx context.Context, prec int) (z ball.Complex, err error) {
	if prec > r.bits {
		if z, err = r.set.Ball(ctx, r.index, prec); err != nil {
			return z, err
		}
		r.ball, r.bits = z, prec
	}
	return r.ball.Round(prec + 8), ctx.Err()
}

// order marks the poles on top. Equal moduli are proved only where a positive pole
// is among them, since nothing else depends on them.
func (e *Expansion) order(ctx context.Context) error {
	for prec := firstBits; prec <= maxBits; prec *= 2 {
		top, err := e.contenders(ctx, prec)
		if err != nil {
			return err
		}
		i := slices.IndexFunc(top, func(p *pole) bool { return p.isPositive() })
		if i < 0 {
			return nil
		}
		tied := true
		for _, p := range top {
			if tied && p != top[i] {
				tied, err = p.hasModulus(ctx, top[i].root, prec)
			}
		}
		if errors.Is(err, job.ErrUndecided) {
			e.unordered = err
			return nil
		}
		if err != nil {
			return err
		}
		if tied {
			e.unit, e.positive = top[i], top[i]
			return nil
		}
	}
	e.unordered = fault.Undecided("the moduli of the largest roots cannot be told apart")
	return nil
}

// contenders marks and returns the poles that prec bits do not show to be smaller
// than another.
func (e *Expansion) contenders(ctx context.Context, prec int) ([]*pole, error) {
	sizes, largest := make([]ball.Real, len(e.poles)), 0
	for i, p := range e.poles {
		z, err := p.enclose(ctx, prec)
		if err != nil {
			return nil, err
		}
		sizes[i] = z.Norm(prec)
		if sizes[largest].Mid().Less(sizes[i].Mid()) {
			largest = i
		}
	}
	e.unit = e.poles[largest]
	var top []*pole
	for i, p := range e.poles {
		if p.onTop = !sizes[i].Less(sizes[largest]); p.onTop {
			top = append(top, p)
		}
	}
	return top, nil
}

// hasModulus reports whether prec bits prove |r| = positive.
//
// Both |r|² and positive² are real roots of one polynomial h. By Rolle's theorem
// they are equal if h′ has no zero on an interval that holds both.
func (r *root) hasModulus(ctx context.Context, positive *root, prec int) (bool, error) {
	if positive.g.Degree() == 1 {
		return r.onCircle(ctx, new(big.Rat).SetFrac(new(big.Int).Neg(positive.g[0]), positive.g[1]), prec)
	}
	if r.g.Degree() > maxTieDegree {
		return false, fault.Undecided("a root of degree %d may be as large as the largest positive root", r.g.Degree())
	}
	if r.slopes[positive.conjugates] == nil {
		norms, err := zpoly.ComposedProduct(ctx, r.g, r.g)
		if err != nil {
			return false, err
		}
		squares, err := positive.g.RootPowers(ctx, 2)
		if err != nil {
			return false, err
		}
		h, err := zpoly.Radical(ctx, norms.Mul(squares))
		if err != nil {
			return false, err
		}
		r.slopes[positive.conjugates] = h.Derivative()
	}
	z, err := r.enclose(ctx, prec)
	if err != nil {
		return false, err
	}
	w, err := positive.enclose(ctx, prec)
	if err != nil {
		return false, err
	}
	both := z.Norm(prec).Union(w.Norm(prec), prec)
	return !ball.Eval(r.slopes[positive.conjugates], both, prec).Overlaps(ball.Real{}), nil
}

// onCircle reports whether prec bits prove |r| = radius. Reflection in the circle
// must permute the conjugates, and take r to none but itself.
func (r *root) onCircle(ctx context.Context, radius *big.Rat, prec int) (bool, error) {
	scaled := r.g.Dilate(radius.Num(), radius.Denom()).Primitive()
	if !scaled.Reverse().Primitive().Equal(scaled) {
		return false, nil
	}
	z, err := r.enclose(ctx, prec)
	if err != nil {
		return false, err
	}
	image := ball.Complex{Re: ball.FromRat(radius, prec).Pow(2, prec)}.Div(z.Conj(), prec)
	for _, other := range r.roots {
		w, err := other.enclose(ctx, prec)
		if err != nil || other != r && image.Overlaps(w) {
			return false, err
		}
	}
	return true, nil
}
