package certificate

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

func forceRoutine(t *testing.T, work float64) {
	old := maxSturmWork
	maxSturmWork = work
	t.Cleanup(func() { maxSturmWork = old })
}

// The factors put roots on both circles, mirrored in them, repeated, and at 0 and ±1.
func TestBothRoutinesCountAsDuffinDoes(t *testing.T) {
	factors := []zpoly.Poly{
		zpoly.FromInt64(0, 1), zpoly.FromInt64(-1, 1), zpoly.FromInt64(1, 1), zpoly.FromInt64(1, 0, 1), zpoly.FromInt64(4, 1, 4),
		zpoly.FromInt64(1, -3, 1), zpoly.FromInt64(9, 1, 4), zpoly.FromInt64(-3, 2), zpoly.FromInt64(-1, -1, 0, 1),
		zpoly.FromInt64(1, -1, -1, -1, 1), zpoly.FromInt64(1e15+1, 0, 1e15),
	}
	for _, work := range []float64{0, math.Inf(1)} {
		forceRoutine(t, work)
		random := rand.New(rand.NewPCG(1, 6))
		var scripts strings.Builder
		const cases = 60
		for i := range cases {
			f := duffin.Poly{Re: zpoly.FromInt64(-3)}
			for range random.IntN(6) {
				f.Re = f.Re.Mul(factors[random.IntN(len(factors))])
			}
			if i%3 == 0 {
				f = duffin.Poly{Re: f.Re.Shift(1), Im: f.Re.Scale(big.NewInt(1 + random.Int64N(2)))}
			}
			radius := big.NewRat(2+random.Int64N(2), 2)
			counts := reference.Must(duffin.CountGaussian(t.Context(), reference.Must(f.Dilate(t.Context(), radius.Num(), radius.Denom()))))
			scripts.WriteString(reference.Must(Roots(t.Context(), f, radius, counts)))
		}
		if _, output := reference.Verifies(t, scripts.String()); output != strings.Repeat("verified\n", cases) {
			t.Errorf("at work %g: %s", work, output)
		}
	}
}

// Each case is a false count, with hints that would pass it but for one check.
func TestFalseHintsAreRejected(t *testing.T) {
	for _, c := range []struct{ f, hints, counts, failure string }{
		{"(2*x - 1)*(x - 2)*(x - 3)", "[500, 2000, 100]", "[2, 0, 1]", "a small disc for each root"},
		{"(2*x - 1)*(x - 3)", "[500, 501]", "[2, 0, 0]", "lie apart"},
		{"1001*x - 1000", "[999]", "[0, 1, 0]", "miss the circle"},
		{"(1001*x - 1000)*(1000*x - 1001)", "[998, 1002]", "[0, 2, 0]", "lie apart"},
		{"(101*x - 100)*(100*x - 101)", "[990, 1010]", "[0, 2, 0]", "lie apart"},
	} {
		s := New("a claim.", "the rest.")
		s.Code("S = 1000; R = 11; hints = " + c.hints + ";\n" + discsRoutine)
		s.Must("circle("+c.f+", 1) == "+c.counts, "the counts")
		if ok, output := reference.Verifies(t, s.String()); ok || !strings.Contains(output, c.failure) {
			t.Errorf("%s: %s", c.f, output)
		}
	}
}
