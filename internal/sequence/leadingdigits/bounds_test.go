package leadingdigits

import (
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/tooling/reference"
)

// The sum is 3^500 + 2^k, for each k from well below the precision to well above it.
func TestAnEnclosureHoldsTheWavesThatItNeglects(t *testing.T) {
	const prec, exact = 100, 2000
	r := newRadix(t, 10)
	for k := int64(640); k < 760; k++ {
		s := reference.Must(r.newSum(t.Context(), []Wave{wave(1, 3, 500), wave(1, 2, k)}))
		x := reference.Must(r.enclose(t.Context(), s.measured, prec))
		sum := new(big.Int).Exp(big.NewInt(3), big.NewInt(500), nil)
		sum.Add(sum, new(big.Int).Lsh(big.NewInt(1), uint(k)))
		want := ball.FromRat(new(big.Rat).SetFrac(sum, r.Power(int(x.scale.Int64()))), exact)
		if !x.value.Overlaps(want) || x.value.Accuracy() < prec-8 {
			t.Errorf("with 2^%d: %v does not hold %v tightly", k, x.value, want.Round(2*prec))
		}
	}
}

func TestAVanishingPowerIsEnclosed(t *testing.T) {
	r := newRadix(t, 10)
	for k := range 60 {
		got := reference.Must(r.exponential(t.Context(), ball.FromInt64(int64(-k)), 10, 64))
		if want := ball.FromRat(new(big.Rat).SetFrac(big.NewInt(1), r.Power(k)), 500); !got.Overlaps(want) {
			t.Errorf("10^-%d: got %v", k, got)
		}
	}
}

func TestFloorsOfSmallSums(t *testing.T) {
	for _, radix := range []int64{2, 10} {
		r := newRadix(t, radix)
		for numerator := int64(-60); numerator <= 60; numerator++ {
			w := wave(0, 3, 2)
			w.Exact = rationalseq.Fraction{Num: big.NewInt(numerator), Den: big.NewInt(127)}
			want := new(big.Int).Div(big.NewInt(9*numerator), w.Exact.Den)
			if got, err := r.Floor(t.Context(), []Wave{w}, Brief); err != nil || got.Cmp(want) != 0 {
				t.Errorf("9·%d/127 in radix %d: got %v, %v", numerator, radix, got, err)
			}
		}
	}
}

// Each of the 8 small modes is 2^-k of the first, so they pass below 2^-100 after k = 103.
func TestTheOtherModesAreBoundedTogether(t *testing.T) {
	modes := []Mode{{ball.FromComplex128(1), ball.FromComplex128(2)}}
	for range 8 {
		modes = append(modes, Mode{ball.FromComplex128(1), ball.FromComplex128(1)})
	}
	if from := dominantFrom(modes, 0, 100); from == nil || from.Int64() <= 103 || from.Int64() > 110 {
		t.Errorf("got %v", from)
	}
}
