package duffin

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// lowFirst takes coefficients in the order of the paper.
func lowFirst(coefficients ...int64) Poly { return Poly{Re: zpoly.FromInt64(coefficients...)} }

func proportional(f, g Poly) bool { return f.scale(g.lead()).sub(g.scale(f.lead())).Degree() < 0 }

// forSmallPolys calls check on polynomials, a third of them Gaussian, with their
// counts from the inexact rungs and Cohn's rule.
func forSmallPolys(t *testing.T, check func(f Poly, counts Counts)) {
	random := rand.New(rand.NewPCG(7, 7))
	for i := range 3000 {
		degree := 1 + random.IntN(5)
		words := randomWords(random, degree, 2)
		words[random.IntN(degree+1)] *= 1 + random.Int64N(4)
		f := lowFirst(words...)
		if i%3 == 0 {
			f.Im = zpoly.FromInt64(randomWords(random, random.IntN(degree+1), 1)...)
		}
		check(f, countOf(t, f))
	}
}

func countOf(t *testing.T, f Poly) Counts {
	counts, err := CountGaussian(t.Context(), f)
	if err != nil {
		t.Fatal(err)
	}
	return counts
}

func TestExamplesOfThePaperStepByStep(t *testing.T) {
	type link struct {
		rule string
		poly Poly
	}
	for _, example := range []struct {
		section string
		f       Poly
		links   []link
		counts  Counts
	}{
		{"3", lowFirst(2, 1, -1, -4, 1), []link{
			{"B", lowFirst(-3, -6, 1, 9)},
			{"A", lowFirst(-51, -9, 72)},
			{"A", lowFirst(-1107, 2583)},
			{"D", lowFirst(-1107, 2583)},
		}, Counts{3, 0, 1}},
		{"5", lowFirst(1, 1, -1, -3, 1), []link{
			{"C", lowFirst(3, 4, -2, -10, 0, 1)},
			{"B", lowFirst(-2, -3, -1, 7, 1)},
			{"B", lowFirst(-3, 1, -3, 11)},
			{"A", lowFirst(1, -15, 56)},
			{"A", lowFirst(-825, 3135)},
			{"D", lowFirst(-825, 3135)},
		}, Counts{3, 0, 1}},
		// The paper takes 1 − x + x² for type (1, 1), but its roots lie on the circle.
		{"6", lowFirst(-1, 0, 0, 0, -1, 1), []link{
			{"C", lowFirst(-2, -1, 0, 0, -2, 1, 1)},
			{"B", lowFirst(3, 1, 2, 0, 4, -1)},
			{"B", lowFirst(8, 7, 6, 2, 13)},
			{"A", lowFirst(5, 2, -2, 7)},
			{"A", lowFirst(1, -1, 1)},
			{"derivative", lowFirst(-1, 2)},
			{"D", lowFirst(-1, 2)},
		}, Counts{2, 2, 1}},
	} {
		counts, steps, err := Explain(t.Context(), example.f)
		same := slices.EqualFunc(steps, example.links, func(step Step, want link) bool {
			return step.Rule == want.rule && proportional(step.Poly, want.poly) && step.Beyond == (want.rule == "derivative")
		})
		if err != nil || counts != example.counts || !same {
			t.Errorf("section %s: got %v, %v by %v", example.section, counts, err, steps)
		}
	}
}

func TestOperatorsGiveThePapersCoefficients(t *testing.T) {
	f := lowFirst(2, 1, -1, -4, 1)
	for want, got := range map[string]Poly{
		"2*x^4 + x^3 - x^2 - 4*x + 1":    f.J(),
		"9*x^3 + x^2 - 6*x - 3":          f.S(),
		"72*x^2 - 9*x - 51":              f.S().R(),
		"2583*x - 1107":                  f.S().R().R(),
		"x^5 - 10*x^3 - 2*x^2 + 4*x + 3": lowFirst(1, 1, -1, -3, 1).T(1, big.NewInt(3)),
		"3*I*x^2 + (2 - I)":              Poly{zpoly.FromInt64(0, 0, 2), zpoly.FromInt64(-3, 0, 1)}.J(),
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestA0(t *testing.T) {
	forSmallPolys(t, func(f Poly, counts Counts) {
		if got, err := A0(t.Context(), f); err != nil || got != (counts.Inside == f.Degree()) {
			t.Fatalf("%v has the counts %v, but A0 gives %v, %v", f, counts, got, err)
		}
	})
}

func TestA(t *testing.T) {
	forSmallPolys(t, func(f Poly, counts Counts) {
		g, applies := A(f)
		if applies != (f.balance() > 0) || applies && countOf(t, g).plus(Counts{Inside: 1}) != counts {
			t.Fatalf("%v has the counts %v, but A gives %v, %v", f, counts, g, applies)
		}
	})
}

func TestB(t *testing.T) {
	forSmallPolys(t, func(f Poly, counts Counts) {
		g, applies := B(f)
		if applies != (f.balance() < 0) || applies && countOf(t, g).plus(Counts{Outside: f.Degree() - g.Degree()}) != counts {
			t.Fatalf("%v has the counts %v, but B gives %v, %v", f, counts, g, applies)
		}
	})
}

// checkPowerful checks an algorithm for the type (n − 1, 1), and its refusals.
func checkPowerful(t *testing.T, algorithm func(Poly) (bool, error), applies func(Poly) bool) {
	answers := map[bool]int{}
	forSmallPolys(t, func(f Poly, counts Counts) {
		got, err := algorithm(f)
		if !applies(f) && errors.Is(err, job.ErrInput) {
			return
		}
		if answers[got]++; err != nil || !applies(f) || got != (counts == Counts{f.Degree() - 1, 0, 1}) {
			t.Fatalf("%v has the counts %v, but the algorithm gives %v, %v", f, counts, got, err)
		}
	})
	if len(answers) < 2 {
		t.Errorf("the cases gave only %v", answers)
	}
}

func TestB1(t *testing.T) {
	checkPowerful(t, func(f Poly) (bool, error) { return B1(t.Context(), f) }, func(f Poly) bool { return f.balance() < 0 })
}

func TestC(t *testing.T) {
	checkPowerful(t, func(f Poly) (bool, error) { return C(t.Context(), f) },
		func(f Poly) bool { return f.isReal() && f.Degree() > 2 && f.balance() == 0 })
}

func TestBetaSatisfiesInequality7(t *testing.T) {
	for end := int64(-3); end <= 3; end++ {
		for c1 := int64(-30); c1 <= 30 && end != 0; c1++ {
			beta, exists := Beta(lowFirst(end, c1, 0, -end))
			if exists != (c1 != 0) {
				t.Fatalf("d = %d/%d: got %v", c1, end, exists)
			}
			if !exists {
				continue
			}
			b := beta.Int64()
			outer, inner := big.NewInt((b*b-1)*end), big.NewInt((b*b-1)*end-b*c1)
			if inner.Sign() == 0 || inner.CmpAbs(outer) >= 0 {
				t.Errorf("d = %d/%d: β = %d fails", c1, end, b)
			}
		}
	}
	for d, want := range map[int64]int64{1: 2, -2: -3, 3: 4, 4: 3, -9: -8} {
		if beta, _ := Beta(lowFirst(1, d, 0, 1)); beta.Int64() != want {
			t.Errorf("d = %d: got β = %v, want %d", d, beta, want)
		}
	}
}

func TestD(t *testing.T) {
	forSmallPolys(t, func(f Poly, counts Counts) {
		if inside, applies := D(f); applies && counts != (Counts{inside, 0, f.Degree() - inside}) {
			t.Fatalf("%v has the counts %v, but D finds %d inside", f, counts, inside)
		}
	})
	if inside, applies := D(lowFirst(-3, 1, -3, 11)); !applies || inside != 3 {
		t.Errorf("the shortcut of section 6: got %d, %v", inside, applies)
	}
	// |3 + 3i| = |1 + i| + |2 + 2i|, and 1 is a root.
	if _, applies := D(Poly{zpoly.FromInt64(-1, -2, 3), zpoly.FromInt64(-1, -2, 3)}); applies {
		t.Error("D applies to an equality of irrational moduli")
	}
}

func TestDPrime(t *testing.T) {
	forSmallPolys(t, func(f Poly, counts Counts) {
		inside, applies, err := DPrime(t.Context(), f)
		if err != nil || applies && counts != (Counts{inside, 0, f.Degree() - inside}) {
			t.Fatalf("%v has the counts %v, but D' finds %d inside, %v", f, counts, inside, err)
		}
	})
	if inside, applies, _ := DPrime(t.Context(), lowFirst(3, 4, -2, -10, 0, 1)); !applies || inside != 3 {
		t.Errorf("the shortcut of section 6: got %d, %v", inside, applies)
	}
	if _, applies, _ := DPrime(t.Context(), lowFirst(1, 0, -2, 1)); applies {
		t.Error("D' applies despite the root 1")
	}
}

func TestE(t *testing.T) {
	forSmallPolys(t, func(f Poly, counts Counts) {
		if counts.Inside == f.Degree() && !E(f) {
			t.Fatalf("all roots of %v lie inside, but E fails", f)
		}
	})
	if !E(lowFirst(0, 3, 5, 3, 1)) || E(lowFirst(0, 3, 6, 3, 1)) || E(lowFirst(1, 0, 1)) {
		t.Error("E does not compare strictly with the binomial coefficients")
	}
}

// Corollary 1: x^n − b·x^(n−1) − 1 has a Pisot root for every b ≥ 2.
func TestCorollary1(t *testing.T) {
	for n := 2; n <= 60; n++ {
		for b := int64(2); b <= 9; b++ {
			f := Poly{Re: zpoly.FromInt64(-b, 1).Shift(n - 1).Sub(zpoly.FromInt64(1))}
			rule := "D"
			if b == 2 {
				rule = "D'"
			}
			counts, steps, err := Explain(t.Context(), f)
			if want := (Counts{n - 1, 0, 1}); err != nil || counts != want || countOf(t, f) != want || steps[0].Rule != rule {
				t.Errorf("%v: got %v, %v by %v", f, counts, err, steps)
			}
			if f.Re.Eval(big.NewInt(1)).Sign() >= 0 {
				t.Errorf("%v need not have a root above 1", f)
			}
		}
	}
}
