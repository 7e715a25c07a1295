// Package listed has what all complete lists share: the proof that a polynomial
// belongs in one, the order of their numbers, and the memory that they take.
package listed

import (
	"cmp"
	"context"
	"math"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/parallel"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

const (
	// bracketBits is the accuracy of a number's first enclosure. One exact Newton
	// step from a float64 reaches it, and it decides 20 digits nearly always.
	bracketBits = 86
	// numbersPerJob is the number of roots that a thread takes at once.
	numbersPerJob = 64
)

// A Number is the largest real root of its minimal polynomial. Its other real
// conjugates are not counted, which would cost more than finding it.
type Number struct {
	Poly      zpoly.Poly
	Enclosure ball.Real // may be left zero for Sort, if no other root is above 1
}

// Unplaced returns the number as a root that does not know its place among its
// conjugates, so that it must not be compared with one of them.
func (x Number) Unplaced() realalgebraic.Root { return realalgebraic.New(x.Poly, 0, 0, x.Enclosure) }

// Unenclosed returns the Pisot or Salem numbers with these minimal polynomials.
func Unenclosed(polynomials []zpoly.Poly) []Number {
	numbers := make([]Number, len(polynomials))
	for i, f := range polynomials {
		numbers[i].Poly = f
	}
	return numbers
}

// Sort encloses distinct numbers and puts them in increasing order. It sorts by
// approximations, and refines neighbours until their enclosures prove the order.
func Sort(ctx context.Context, numbers []Number) error {
	err := inParallel(ctx, "enclosing the numbers", len(numbers), func(ctx context.Context, i int, s *scratch) (err error) {
		if x := &numbers[i]; x.Enclosure.IsZero() {
			x.Enclosure, err = s.enclose(ctx, x.Poly)
		}
		return err
	})
	if err != nil {
		return err
	}
	return realalgebraic.Climb(ctx, 2*bracketBits, func(prec int) (bool, error) {
		slices.SortFunc(numbers, compareMidpoints)
		var crowded []int
		for i := 1; i < len(numbers); i++ {
			if !numbers[i-1].Enclosure.Less(numbers[i].Enclosure) {
				crowded = append(crowded, i-1, i)
			}
		}
		crowded = slices.Compact(crowded)
		return len(crowded) == 0, inParallel(ctx, "sorting", len(crowded), func(ctx context.Context, i int, _ *scratch) (err error) {
			x := &numbers[crowded[i]]
			x.Enclosure, err = x.Unplaced().Enclose(ctx, prec)
			return err
		})
	})
}

func compareMidpoints(x, y Number) int {
	if order := cmp.Compare(x.Enclosure.Float64(), y.Enclosure.Float64()); order != 0 {
		return order
	}
	order, _ := x.Enclosure.Mid().Compare(y.Enclosure.Mid())
	return order
}

// inParallel calls do for all i below count, and returns the first error.
func inParallel(ctx context.Context, stage string, count int, do func(ctx context.Context, i int, s *scratch) error) error {
	errs := make([]error, (count+numbersPerJob-1)/numbersPerJob)
	var finished atomic.Int64
	silent := job.WithProgress(ctx, nil)
	parallel.For(len(errs), func(j int) {
		var s scratch
		for i := j * numbersPerJob; i < min((j+1)*numbersPerJob, count) && errs[j] == nil; i++ {
			if errs[j] = ctx.Err(); errs[j] == nil {
				errs[j] = do(silent, i, &s)
			}
		}
		job.Report(ctx, job.Progress{Stage: stage, Done: finished.Add(1), Total: int64(len(errs))})
	})
	return cmp.Or(errs...)
}

// scratch holds the temporary integers of one thread.
type scratch struct{ a, b, c big.Int }

// enclose brackets the only root of f from 1 on by a change of sign.
func (s *scratch) enclose(ctx context.Context, f zpoly.Poly) (ball.Real, error) {
	n := f.Degree()
	if n == 1 {
		return ball.FromInt(f[0]).Neg(), nil
	}
	if x, slope := guessRoot(f); 1 < x && x < 1<<40 && slope > 0 && !math.IsInf(slope, 0) {
		const work = bracketBits + 16
		point := ball.FromFloat64(x)
		step := ball.FromFloat64(s.dyadic(f, point).Float64() / slope)
		point = point.Sub(step, work).Mid()
		radius := ball.FromInt64(1).Shift(point.Magnitude() - bracketBits)
		low, high := point.Sub(radius, 2*work), point.Add(radius, 2*work)
		if ball.FromInt64(1).Less(low) && s.dyadic(f, low).Neg().Positive() && s.dyadic(f, high).Positive() {
			return point.AddError(radius), nil
		}
	}
	intervals, err := isolation.Real(ctx, f)
	if err != nil {
		return ball.Real{}, err
	}
	return isolation.Refine(ctx, f, intervals[len(intervals)-1], bracketBits)
}

// dyadic returns the exact value of f at the midpoint of x.
func (s *scratch) dyadic(f zpoly.Poly, x ball.Real) ball.Real {
	man, exp := x.Dyadic()
	if exp > 0 {
		man, exp = man.Lsh(man, uint(exp)), 0
	}
	value, n := s.a.Set(f.Lead()), f.Degree()
	for i := n - 1; i >= 0; i-- {
		value.Add(s.b.Mul(value, man), s.c.Lsh(f[i], uint(-exp)*uint(n-i)))
	}
	return ball.FromDyadic(value, exp*int64(n))
}

// guessRoot runs Newton's method down to the largest root of f. As all other
// roots lie to its left, f is convex there. It also returns f′.
func guessRoot(f zpoly.Poly) (x, slope float64) {
	coefficients := make([]float64, len(f))
	for i, c := range f {
		coefficients[i] = float64(c.Int64())
	}
	n := float64(f.Degree())
	// The root's square is the second power sum, give or take n.
	trace, second := -coefficients[len(f)-2], coefficients[len(f)-3]
	x = math.Sqrt(trace*trace - 2*second + n)
	for range 16 * (len(f) + 4) {
		// g(y) = yⁿ·f(1/y) cannot overflow.
		var g, derivative float64
		y := 1 / x
		for _, c := range coefficients {
			g, derivative = g*y+c, derivative*y+g
		}
		slope = n*g - y*derivative
		next := x - x*g/slope
		if !(next < x) {
			break
		}
		x = next
	}
	return x, slope * math.Pow(x, n-1)
}
