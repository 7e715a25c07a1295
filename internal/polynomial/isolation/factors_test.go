package isolation

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

func TestQuickFactorsAgreeWithModularFactoring(t *testing.T) {
	const trials = 1000
	rng, answered := rand.New(rand.NewPCG(13, 14)), 0
	for i := range trials {
		f := monomial(rng.IntN(5) / 3)
		for range 1 + rng.IntN(3) {
			f = f.Mul(random(rng, 1+rng.IntN(5), []int{0, 0, 0, 12}[i%4]).Inflate(1 + rng.IntN(4)/3))
		}
		sets, err := QuickFactors(t.Context(), f.Primitive())
		if err != nil {
			t.Fatal(err)
		}
		if sets == nil {
			continue
		}
		answered++
		want, err := factor.Polynomial(t.Context(), f)
		if err != nil || len(want) != len(sets) {
			t.Fatalf("%v has %d factors, not %d; %v", f, len(want), len(sets), err)
		}
		for _, g := range want {
			if !slices.ContainsFunc(sets, func(s *Set) bool { return s.Poly().Equal(g.Poly) }) {
				t.Errorf("the factor %v of %v is missing", g.Poly, f)
			}
		}
	}
	if answered < trials/2 {
		t.Errorf("only %d of %d were answered", answered, trials)
	}
}

// The real roots of x^4 − 2 pass the test of their sum and fail that of their squares.
// Those of x^8 − 2 on the axes pass both, and are still no factor.
func TestFalseFactorsAreNotReported(t *testing.T) {
	if sets, err := QuickFactors(t.Context(), zpoly.FromInt64(-2, 0, 0, 0, 1)); len(sets) != 1 || err != nil {
		t.Errorf("x^4 - 2 gives %d factors, %v", len(sets), err)
	}
	if sets, err := QuickFactors(t.Context(), monomial(8).Sub(zpoly.FromInt64(2))); sets != nil || err != nil {
		t.Errorf("x^8 - 2 gives %d factors, %v", len(sets), err)
	}
}
