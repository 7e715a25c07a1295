package realroot

import (
	"context"
	"errors"
	"slices"

	"github.com/pisot/pisot/internal/ball"
	"github.com/pisot/pisot/internal/factor"
	"github.com/pisot/pisot/internal/roots"
	"github.com/pisot/pisot/internal/zpoly"
)

var errNoCandidate = errors.New("self-check failed: a number is not a root of its polynomial")

// Conjugates returns the real roots of the minimal polynomial f, in increasing
// order.
func Conjugates(ctx context.Context, f zpoly.Poly) ([]Root, error) {
	if f.Degree() == 1 {
		return []Root{{f: f}}, nil
	}
	intervals, err := roots.Real(ctx, f)
	found := make([]Root, len(intervals))
	for i, x := range intervals {
		found[i] = New(f, i, len(intervals)-1-i, x)
	}
	return found, err
}

// Largest returns the largest real root in the set of a minimal polynomial. There
// must be one.
func Largest(set *roots.Set) Root {
	f := set.Poly()
	if f.Degree() == 1 {
		return Root{f: f}
	}
	last := set.Reals() - 1
	return New(f, last, 0, set.Interval(last))
}

// Unsorted returns the distinct real roots of f ≠ 0, factor by factor.
func Unsorted(ctx context.Context, f zpoly.Poly) ([]Root, error) {
	factors, err := factor.Polynomial(ctx, f)
	if err != nil {
		return nil, err
	}
	var all []Root
	for _, g := range factors {
		found, err := Conjugates(ctx, g.Poly)
		if err != nil {
			return nil, err
		}
		all = append(all, found...)
	}
	return all, nil
}

// Sort puts all in increasing order.
func Sort(ctx context.Context, all []Root) (err error) {
	slices.SortFunc(all, func(r, s Root) (sign int) {
		if err == nil {
			sign, err = Compare(ctx, r, s)
		}
		return sign
	})
	return err
}

// An Encloser returns balls about one number, which shrink to it as prec grows.
type Encloser func(prec int) (ball.Real, error)

// Select returns the index of the one among count distinct candidates that equals
// the target.
func Select(ctx context.Context, target Encloser, count int, candidate func(i, prec int) (ball.Real, error)) (int, error) {
	left := make([]int, count)
	for i := range left {
		left[i] = i
	}
	err := Climb(ctx, 0, func(prec int) (bool, error) {
		x, err := target(prec)
		if err != nil {
			return false, err
		}
		left = slices.DeleteFunc(left, func(i int) bool {
			var y ball.Real
			if err == nil {
				y, err = candidate(i, prec)
			}
			return !y.Overlaps(x)
		})
		return len(left) <= 1, err
	})
	if err != nil {
		return 0, err
	}
	if len(left) == 0 {
		return 0, errNoCandidate
	}
	return left[0], nil
}

// Among returns the candidate that equals the target.
func Among(ctx context.Context, candidates []Root, target Encloser) (Root, error) {
	i, err := Select(ctx, target, len(candidates), func(i, prec int) (ball.Real, error) {
		return candidates[i].Enclose(ctx, prec)
	})
	if err != nil {
		return Root{}, err
	}
	return candidates[i], nil
}

// Locate returns the target, given its minimal polynomial f.
func Locate(ctx context.Context, f zpoly.Poly, target Encloser) (Root, error) {
	candidates, err := Conjugates(ctx, f)
	if err != nil {
		return Root{}, err
	}
	return Among(ctx, candidates, target)
}
