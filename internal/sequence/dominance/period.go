package dominance

import (
	"context"
	"math"
	"math/cmplx"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
)

// Periods suggests steps by which to split the sequence: one that merges the leading
// roots that seem to differ by roots of unity, and one that merges all such roots.
// A step above limit is given as 0.
func (e *Expansion) Periods(ctx context.Context, limit int) (leading, all int, err error) {
	modes, err := e.modesAt(ctx, firstBits)
	if err != nil {
		return 0, 0, err
	}
	return period(leaders(modes), limit), period(modes, limit), nil
}

func period(modes []mode, limit int) int {
	turns := make([]float64, len(modes))
	for i, m := range modes {
		turns[i] = cmplx.Phase(m.z.Div(ball.Complex{Re: m.size}, 64).Complex128()) / (2 * math.Pi)
	}
	step := 1
	for i, m := range modes {
		for j, other := range modes[:i+1] {
			if !m.size.Overlaps(other.size) {
				continue
			}
			angles := []float64{turns[i] - turns[j], turns[i] + turns[j]}
			if i == j {
				angles = turns[i : i+1]
			}
			for _, angle := range angles {
				// A root of unity of order q has degree φ(q), which is above q/8.
				q := denominator(angle, min(limit, 16*m.g.Degree()*other.g.Degree()))
				if step *= q / bigint.SmallGCD(step, q); step > limit {
					return 0
				}
			}
		}
	}
	return step
}

// denominator returns that of a fraction very near x, if there is one up to bound,
// and otherwise 1.
func denominator(x float64, bound int) int {
	rest := x - math.Floor(x)
	for previous, q := 0.0, 1.0; q <= float64(bound); {
		if math.Abs(q*x-math.Round(q*x)) < 1e-14*q {
			return int(q)
		}
		whole, fraction := math.Modf(1 / rest)
		previous, q, rest = q, whole*q+previous, fraction
	}
	return 1
}

// Fading estimates the k from which the modes inside the unit circle, if any, stay
// below 2^-bits.
func (e *Expansion) Fading(ctx context.Context, bits int) (float64, error) {
	modes, err := e.modesAt(ctx, firstBits)
	if err != nil {
		return 0, err
	}
	latest := 0.0
	for _, m := range modes {
		if size := m.ball.Abs(firstBits); size.Less(ball.FromInt64(1)) {
			rate := -math.Log2(real(ball.Complex{Re: size}.Complex128()))
			k := max(float64(m.weight(firstBits).Magnitude())+float64(bits), 1) / math.Abs(rate)
			latest = max(latest, k+float64(m.multiplicity-1)*math.Log2(2*k+2)/math.Abs(rate))
		}
	}
	return latest, nil
}
