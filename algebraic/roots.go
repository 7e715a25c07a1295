package algebraic

import (
	"context"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/poly"
)

// RealRoots returns the distinct real roots of f, in increasing order.
func RealRoots(ctx context.Context, f poly.Poly) ([]Number, error) {
	if f.Degree() < 0 {
		return nil, fault.Input("every number is a root of the zero polynomial")
	}
	all, err := realalgebraic.Unsorted(ctx, f.Coefficients())
	if err != nil {
		return nil, err
	}
	if err := realalgebraic.Sort(ctx, all); err != nil {
		return nil, err
	}
	numbers := make([]Number, len(all))
	for i, r := range all {
		numbers[i] = numberOf(r)
	}
	return numbers, nil
}

// someRealRoots is RealRoots where having none is an error.
func someRealRoots(ctx context.Context, f poly.Poly) ([]Number, error) {
	all, err := RealRoots(ctx, f)
	if err == nil && len(all) == 0 {
		return nil, fault.Input("the polynomial has no real root")
	}
	return all, err
}

// LargestRoot returns the largest real root of f.
func LargestRoot(ctx context.Context, f poly.Poly) (Number, error) {
	all, err := someRealRoots(ctx, f)
	if err != nil {
		return Number{}, err
	}
	return all[len(all)-1], nil
}

// Root returns the i-th of the distinct real roots of f, counted from below and
// from 1.
func Root(ctx context.Context, f poly.Poly, i int) (Number, error) {
	all, err := someRealRoots(ctx, f)
	if err != nil {
		return Number{}, err
	}
	if i < 1 || i > len(all) {
		return Number{}, fault.Input("there is no root %d: the real roots are numbered from 1 to %d", i, len(all))
	}
	return all[i-1], nil
}

// RootIn returns the only root of f in the closed interval from lo to hi. It is an
// error if there is none, or more than one.
func RootIn(ctx context.Context, f poly.Poly, lo, hi Number) (Number, error) {
	if order, err := lo.Cmp(ctx, hi); err != nil {
		return Number{}, err
	} else if order > 0 {
		return Number{}, fault.Input("the interval is empty: its lower end is above its upper end")
	}
	all, err := someRealRoots(ctx, f)
	if err != nil {
		return Number{}, err
	}
	var within []Number
	for _, x := range all {
		fromLo, err := x.Cmp(ctx, lo)
		if err != nil {
			return Number{}, err
		}
		fromHi, err := x.Cmp(ctx, hi)
		if err != nil {
			return Number{}, err
		}
		if fromLo >= 0 && fromHi <= 0 {
			within = append(within, x)
		}
	}
	switch len(within) {
	case 0:
		return Number{}, fault.Input("the interval holds no root of the polynomial")
	case 1:
		return within[0], nil
	}
	return Number{}, fault.Input("the interval holds %d roots of the polynomial, not one", len(within))
}
