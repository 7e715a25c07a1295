package roundedpower

import (
	"math"
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/tooling/reference"
)

func conjugatesOf(t *testing.T, f string) *conjugates {
	return reference.Must(reference.Must(newBase(t.Context(), number(t, f), false)).others(t.Context()))
}

func powerOfTwo(k int64) ball.Real { return ball.FromInt64(1).Shift(k) }

func TestTheTermsLeftOutCanOverturnASign(t *testing.T) {
	for size, decided := range map[int64]bool{-70: false, -60: true} {
		e := expansion{small: true, terms: []term{{value: ball.Complex{Re: powerOfTwo(size)}}}, rest: powerOfTwo(-64), prec: 128}
		if _, ok := e.correction(Floor); ok != decided {
			t.Errorf("2^%d beside a rest of 2^-64 decides: %t", size, ok)
		}
	}
}

// An expansion must keep each term that a finer one shows to exceed its share of the rest.
func TestTheRestBoundsTheTermsLeftOut(t *testing.T) {
	const f = "1,-5,1,2,-1,1"
	leftOut := 0
	for k := int64(1); k < 600; k += 7 {
		c, n := conjugatesOf(t, f), big.NewInt(k)
		coarse, _, err := c.expand(t.Context(), n, 64, true)
		if err != nil {
			t.Fatal(err)
		}
		fine, ok, err := c.expand(t.Context(), n, 1024, true)
		if !ok || fine.small != coarse.small {
			t.Fatal(k, ok, err)
		}
		share, large := coarse.rest.Div(ball.FromInt64(int64(c.set.Len())), 64), 0
		for _, z := range fine.terms {
			if !z.value.Abs(64).Less(share) {
				large++
			}
		}
		if large > len(coarse.terms) {
			t.Errorf("at %d, %d terms are large and %d are kept", k, large, len(coarse.terms))
		}
		leftOut += len(fine.terms) - len(coarse.terms)
	}
	if leftOut == 0 {
		t.Error("no term was ever left out")
	}
}

func TestASumIsSmallFromTheThresholdOn(t *testing.T) {
	// The two other conjugates have the modulus 0.86883…, and 2·ρ^n < 1/2 from n = 10.
	c := conjugatesOf(t, plastic)
	for n := int64(1); n < 20; n++ {
		if e, ok, err := c.expand(t.Context(), big.NewInt(n), 64, false); !ok || e.small != (n >= 10) {
			t.Errorf("at %d: small is %t (%t, %v)", n, e.small, ok, err)
		}
	}
}

// The small roots of x^3 − 10^60·x^2 + 1 are opposite to 90 digits.
func TestTheLargestConjugateIsProvedToBeSo(t *testing.T) {
	c := conjugatesOf(t, "1,-"+powerOfTen(60).String()+",0,1")
	for _, prec := range []int{64, 512} {
		if _, ok, err := c.expand(t.Context(), big.NewInt(3), prec, true); err != nil || ok != (prec == 512) {
			t.Errorf("at %d bits: %t, %v", prec, ok, err)
		}
	}
}

// The derivation in walker.go, carried out step by step.
func TestTheBoundOfTheWalkerCoversItsDerivation(t *testing.T) {
	w := walker{conjugates: conjugatesOf(t, lehmer)}
	d := float64(w.set.Len())
	delta := math.Ldexp(math.Sqrt2, startError)
	for k, drift := 0, delta; k < walkLength; k++ {
		need := d*(drift+negligible) + d*0x1p-128 + d*d*0x1p-52
		if _, bound := w.step(); bound < need {
			t.Fatalf("after %d steps the bound is %g and the error may be %g", k, bound, need)
		}
		drift = (1+delta)*drift + delta + 0x1p-51*(1+drift)*(1+delta)
	}
}

func TestTheWalkerDefersNearAnInteger(t *testing.T) {
	c, n := conjugatesOf(t, lehmer), big.NewInt(1000)
	_, want, err := c.decide(t.Context(), n, Floor, startPrecision)
	if err != nil {
		t.Fatal(err)
	}
	for _, wrong := range []float64{100 + 0x1p-44, 100 - 0x1p-44} {
		w := walker{conjugates: c, started: true, terms: []doubleTerm{{1, complex(wrong, 0), 1}}}
		if got, err := w.next(t.Context(), n, Floor); err != nil || got != want {
			t.Errorf("a false sum of %v gives %d against %d (%v)", wrong, got, want, err)
		}
	}
}

func TestADoubleMustBeNearTheWholeBall(t *testing.T) {
	half := powerOfTwo(-1)
	wide := half.AddError(powerOfTwo(-49))
	for i, z := range []ball.Complex{{Re: half, Im: half}, {Re: wide, Im: half}, {Re: half, Im: wide}} {
		if got := near(z, 0.5+0.5i, 128); got != (i == 0) {
			t.Errorf("%v: got %t", z, got)
		}
	}
}

func TestABallOnAJumpIsNotRounded(t *testing.T) {
	for _, mode := range modes {
		jump := ball.FromInt64(3)
		if mode == Nearest {
			jump = ball.FromInt64(7).Shift(-1)
		}
		for _, y := range []ball.Real{jump, jump.AddError(powerOfTwo(-20))} {
			if got, ok := roundBall(y, mode, 64); ok {
				t.Errorf("%v in mode %d: got %v", y, mode, got)
			}
		}
	}
}
