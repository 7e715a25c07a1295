package mahler

import (
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

// Each start is off by a known distance: a long one tries the curvature, and a short one the roundings.
func TestANewtonStepEndsWithinItsBound(t *testing.T) {
	random := rand.New(rand.NewPCG(24, 1))
	for range 40 {
		// Eisenstein's criterion at 2 makes f irreducible.
		c := []int64{2}
		for range 2 + random.IntN(10) {
			c = append(c, 2*random.Int64N(9)-8)
		}
		f := zpoly.FromInt64(append(c, 1)...)
		set := reference.Must(isolation.Isolate(t.Context(), f.Reverse()))
		for _, root := range reference.Must(set.Balls(t.Context(), 256)) {
			for _, offset := range []float64{0, 0x1p-24} {
				w := root.Complex128() + complex(offset, 0)
				step, stray := newtonStep(exactDoubles(f), w, offset+0x1p-46)
				end := ball.FromComplex128(w).Add(ball.FromComplex128(step), 256)
				if ball.FromFloat64(stray).Less(end.Sub(root, 256).Abs(256)) {
					t.Fatalf("%v: the step from %v ends further than %g from the root", f, w, stray)
				}
			}
		}
	}
}

// Repeated roots on the circle meet the bounds on the coefficients, and rounding moves them off it.
func TestRoundingDoesNotRaiseAMeasureOfOne(t *testing.T) {
	for order := 1; order <= 6; order++ {
		for power := 1; power <= 30; power++ {
			if Exceeds(zpoly.Cyclotomic(order).Pow(power), 1) {
				t.Errorf("Phi%d^%d exceeds 1", order, power)
			}
		}
	}
}

func TestRoundingHidesNoCyclotomicFactor(t *testing.T) {
	for order := 1; order <= 60; order++ {
		if !newCircleValues(zpoly.Cyclotomic(order).Mul(zpoly.FromInt64(-1, -1, 1))).mayVanish(order) {
			t.Errorf("Phi%d is ruled out", order)
		}
	}
}
