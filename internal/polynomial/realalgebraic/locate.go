package realalgebraic

import (
	"context"
	"errors"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/cosine"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

var errNoCandidate = errors.New("self-check failed: a number is not a root of its polynomial")

// Conjugates returns the real roots of the minimal polynomial f, in increasing
// order.
func Conjugates(ctx context.Context, f zpoly.Poly) ([]Root, error) {
	if f.Degree() == 1 {
		return []Root{{f: f}}, nil
	}
	if isLongCyclotomic(f) {
		return nil, nil
	}
	intervals, err := isolation.Real(ctx, f)
	found := make([]Root, len(intervals))
	for i, x := range intervals {
		found[i] = New(f, i, len(intervals)-1-i, x)
	}
	return found, err
}

// Isolate separates all the conjugates of r.
func (r Root) Isolate(ctx context.Context) (*isolation.Set, error) {
	f := r.Poly()
	if r.cosines == nil {
		return isolation.Isolate(ctx, f)
	}
	return isolation.IsolateNear(ctx, f, r.cosines.Approximations(f.Degree()))
}

// FromCosines returns the number s, which value encloses.
func FromCosines(ctx context.Context, s cosine.Sum, value Encloser) (Root, error) {
	f, err := s.MinimalPolynomial(ctx)
	if err != nil || f.Degree() == 1 {
		return Root{f: f}, err
	}
	set, err := Root{f: f, cosines: &s}.Isolate(ctx)
	if err != nil {
		return Root{}, err
	}
	candidates := make([]Root, set.Reals())
	for i := range candidates {
		candidates[i] = New(f, i, set.Reals()-1-i, set.Interval(i))
	}
	r, err := Among(ctx, candidates, value)
	return r.WithCosines(s), err
}

// Largest returns the largest real root in the set of a minimal polynomial. There
// must be one.
func Largest(set *isolation.Set) Root {
	f := set.Poly()
	if f.Degree() == 1 {
		return Root{f: f}
	}
	last := set.Reals() - 1
	return New(f, last, 0, set.Interval(last))
}

// Unsorted returns the distinct real roots of f ≠ 0, factor by factor.
func Unsorted(ctx context.Context, f zpoly.Poly) ([]Root, error) {
	if err := isolation.CheckDegree(f.Degree()); err != nil {
		return nil, err
	}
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

// Among returns the one of the distinct candidates that equals the target.
func Among(ctx context.Context, candidates []Root, target Encloser) (Root, error) {
	left := slices.Clone(candidates)
	err := Climb(ctx, 0, func(prec int) (bool, error) {
		x, err := target(prec)
		left = slices.DeleteFunc(left, func(r Root) bool {
			var y ball.Real
			if err == nil {
				y, err = r.Enclose(ctx, prec)
			}
			return !y.Overlaps(x)
		})
		return len(left) <= 1, err
	})
	if err != nil {
		return Root{}, err
	}
	if len(left) == 0 {
		return Root{}, errNoCandidate
	}
	return left[0], nil
}

// Locate returns the target, given its minimal polynomial f.
func Locate(ctx context.Context, f zpoly.Poly, target Encloser) (Root, error) {
	candidates, err := Conjugates(ctx, f)
	if err != nil {
		return Root{}, err
	}
	return Among(ctx, candidates, target)
}

// isLongCyclotomic spares the search for real roots where that would be slow and find none.
func isLongCyclotomic(f zpoly.Poly) bool {
	const long = 200
	return f.Degree() >= long && f.IsMonic() && f.Equal(f.Reverse()) && slices.ContainsFunc(zpoly.CyclotomicOrders(f.Degree()), func(n int) bool {
		return zpoly.Totient(n) == f.Degree() && zpoly.Cyclotomic(n).Equal(f)
	})
}
