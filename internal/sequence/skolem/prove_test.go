package skolem

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/arith/word"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/internal/tooling/reference"
)

// withZeros returns a sequence with the quartic denominator den that vanishes at 0 and
// at m ≥ 1, or nil if its order is lower.
func withZeros(t *testing.T, random *rand.Rand, den zpoly.Poly, m int64) *generating.Sequence {
	t.Helper()
	var numerators [2]zpoly.Poly
	var terms [2]*big.Int // at m
	for i := range numerators {
		numerators[i] = zpoly.FromInt64(0, 1+random.Int64N(9), random.Int64N(9), random.Int64N(9))
		series := zpoly.Zeros(int(m) + 1)
		for n, term := range series {
			term.Set(numerators[i].At(n))
			for j := 1; j <= min(n, 4); j++ {
				term.Sub(term, new(big.Int).Mul(den[j], series[n-j]))
			}
		}
		terms[i] = series[m]
	}
	numerator := numerators[0].Scale(terms[1]).Sub(numerators[1].Scale(terms[0]))
	if len(numerator) == 0 {
		return nil
	}
	if u := reference.Must(generating.Rational(t.Context(), numerator.Primitive(), den)); u.Order() == 4 {
		return u
	}
	return nil
}

// The second zero lies in the class of the first, or one step beyond it.
func TestNoPrimeExcludesAZero(t *testing.T) {
	random, proved := rand.New(rand.NewPCG(23, 1)), 0
	for range 400 {
		p := []int64{3, 3, 3, 5}[random.IntN(4)]
		den := zpoly.FromInt64(1, random.Int64N(19)-9, random.Int64N(19)-9, random.Int64N(19)-9, 1+random.Int64N(2))
		impulse := &generating.Sequence{Parts: []zpoly.Poly{zpoly.FromInt64(1)}, Den: den}
		least := period(newStepper(impulse, word.New(uint64(p))), smallPeriod)
		m := least*(1+random.Int64N(4)) + random.Int64N(4)/3
		u := withZeros(t, random, den, m)
		if u == nil {
			continue
		}
		if reference.Must(Proof{Zeros: []int64{0}, Prime: p, Period: least}.excludesOthers(t.Context(), u)) {
			t.Fatalf("%v: the prime %d excludes the zero at %d", den, p, m)
		}
		ring, _ := newQuotient(u, big.NewInt(p))
		if step, _ := ring.step(least); m%least == 0 && ring.strassman(0, step) < 2 {
			t.Fatalf("%v: the %d-adic series has no room for the zero at %d", den, p, m)
		}
		if reference.Must(Proof{Zeros: []int64{0, m}, Prime: p, Period: least}.excludesOthers(t.Context(), u)) {
			proved++
		}
	}
	if proved < 10 {
		t.Errorf("only %d true lists are proved", proved)
	}
}

// Modulo 7 the first zero of Fibonacci's sequence after 0 is at 8.
func TestAPeriodMustGiveAConstantPower(t *testing.T) {
	u := reference.Must(generating.Rational(t.Context(), zpoly.FromInt64(0, 1), zpoly.FromInt64(1, -1, -1)))
	for period := int64(1); period <= 8; period++ {
		if got := reference.Must(Proof{Zeros: []int64{0}, Prime: 7, Period: period}.excludesOthers(t.Context(), u)); got != (period == 8) {
			t.Errorf("period %d: got %v", period, got)
		}
	}
}

func TestOnlyAnEvenSymmetryMakesADoubleZero(t *testing.T) {
	for _, c := range []struct {
		name           string
		numerator, den zpoly.Poly
		want           bool
	}{
		{"Fibonacci's, which is odd", zpoly.FromInt64(0, 1), zpoly.FromInt64(1, -1, -1), false},
		{"4^n - 2*2^n + 1", zpoly.FromInt64(0, 1, 2), zpoly.FromInt64(1, -7, 14, -8), true},
	} {
		u := reference.Must(generating.Rational(t.Context(), c.numerator, c.den))
		if got, err := isDouble(t.Context(), u, 0); got != c.want || err != nil {
			t.Errorf("%s: got %v, %v", c.name, got, err)
		}
	}
}
