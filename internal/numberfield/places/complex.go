package places

import (
	"context"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/rootdigits"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	firstBits = 32  // precision at which roots are first compared
	tieBits   = 512 // real parts that agree this far are tested for equality
)

// NewComplex returns the places of the irreducible f, with a chosen root that is
// not real. The roots above the real axis are numbered from 1 by falling real part,
// and where real parts are equal by falling imaginary part.
func NewComplex(ctx context.Context, f zpoly.Poly, place int) (*Places, error) {
	set, err := isolation.Isolate(ctx, f)
	if err != nil {
		return nil, err
	}
	var upper []int
	for i := set.Reals(); i < set.Len(); i += 2 {
		upper = append(upper, i)
	}
	switch {
	case len(upper) == 0:
		return nil, fault.Input("the field is totally real, so it holds no complex Pisot number")
	case place > len(upper):
		return nil, fault.Input("there is no complex place %d: the field has %d", place, len(upper))
	}
	order := rootOrder{set: set}
	slices.SortFunc(upper, func(i, j int) (sign int) {
		if err == nil {
			sign, err = order.compare(ctx, j, i)
		}
		return sign
	})
	return &Places{Polynomial: f, Reals: set.Reals(), chosen: upper[place-1], set: set}, err
}

// Decimals returns the first digits of the parts of a chosen root that is not real.
func (p *Places) Decimals(ctx context.Context, digits int) (re, im string, err error) {
	return rootdigits.Spell(ctx, p.set, p.chosen, digits)
}

// rootOrder compares roots by their real parts, and then by their imaginary parts.
type rootOrder struct {
	set *isolation.Set
	// Twice a real part is a sum of two roots. slope is the derivative of the
	// squarefree polynomial of all such sums, once it is needed.
	slope zpoly.Poly
}

// compare returns the sign of root i minus root j.
func (o *rootOrder) compare(ctx context.Context, i, j int) (int, error) {
	for prec := firstBits; i != j; prec *= 2 {
		a, err := o.set.Ball(ctx, i, prec)
		if err != nil {
			return 0, err
		}
		b, err := o.set.Ball(ctx, j, prec)
		if err != nil {
			return 0, err
		}
		if sign, ok := a.Re.Compare(b.Re); ok && sign != 0 {
			return sign, nil
		}
		if prec < tieBits {
			continue
		}
		tied, err := o.holdsOneSum(ctx, a.Re.Union(b.Re, prec).Shift(1), prec)
		if sign, ok := a.Im.Compare(b.Im); err != nil || tied && ok {
			return sign, err
		}
	}
	return 0, nil
}

// holdsOneSum reports whether x is proved to hold at most one sum of two roots. By
// Rolle's theorem the slope has a zero between any two of them.
func (o *rootOrder) holdsOneSum(ctx context.Context, x ball.Real, prec int) (bool, error) {
	if o.slope == nil {
		sums, err := zpoly.ComposedSum(ctx, o.set.Poly(), o.set.Poly())
		if err == nil {
			sums, err = zpoly.Radical(ctx, sums)
		}
		if err != nil {
			return false, err
		}
		o.slope = sums.Derivative()
	}
	sign, ok := ball.Eval(o.slope, x, prec).Sign()
	return ok && sign != 0, nil
}
