package recurrence_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/recurrence"
)

func read(t *testing.T, sequence, n string) (*recurrence.Sequence, *big.Int) {
	return reference.Must(notation.Sequence(t.Context(), sequence)), reference.Must(notation.Integer(t.Context(), n))
}

// PARI gets each term as a formula that it can reduce.
func TestFarResiduesBeyondTheGivenRule(t *testing.T) {
	const m = 1000003
	cases := []struct{ sequence, n, formula string }{
		{"2^(n/3)", "1500000", "Mod(2, m)^(n/3)"},
		{"2^(n/3)", "-3*10^100 - 3", "Mod(2, m)^(n/3)"},
		{"2^((n+2)/3) + n^2*3^(n/5) + 7^n", "10^100", "Mod(2, m)^((n+2)/3) + n^2*Mod(3, m)^(n/5) + Mod(7, m)^n"},
		{"(-2^(1/3))^n/5", "3*10^50 + 3", "Mod(-2, m)^(n/3)/5"},
		{"2^(n/3) + (-2^(1/3))^n + 2^(n/2)*sqrt(2)", "10^50 + 1", "Mod(2, m)^((n+1)/2)"},
		{"(3/2)^(n/100)", "10^50", "Mod(3/2, m)^(n/100)"},
		{"golden^(n/2) + golden^(-n/2)", "10^100", "trace(Mod(x*Mod(1, m), x^2-x-1)^(n/2))"},
		{"gf((1000003-x)/((1000003-x)*(1-2x)*(1-x^200)) - 1/((1-2x)*(1-x^200)) + 1/(1-3x))", "10^40", "Mod(3, m)^n"},
	}
	var script strings.Builder
	for _, c := range cases {
		fmt.Fprintf(&script, "m = %d; n = %s; print(lift(%s))\n", m, c.n, c.formula)
	}
	for i, want := range reference.GP(t, script.String()) {
		s, n := read(t, cases[i].sequence, cases[i].n)
		if got, err := s.TermMod(t.Context(), n, big.NewInt(m)); err != nil || got.String() != want {
			t.Errorf("%s: got %v (%v), want %s", cases[i].sequence, got, err, want)
		}
	}
}

func TestFarTermsOfRulesThatAreNotMinimal(t *testing.T) {
	// The terms 1, 1, 1, …, under the rule (x − 1)·(x^200 − 2x − 2).
	listed := "recurrence([1," + strings.Repeat("0,", 197) + "2,0,-2],[" + strings.Repeat("1,", 200) + "1])"
	for _, c := range []struct{ sequence, n, want string }{
		{"gf((1-2x)/((1-2x)*(1-x^101)*(1-x^7)))", "10^40", "14144271570014144271570014144271570014"},
		{"gf((1-2x)/((1-2x)*(1-x^101)*(1-x^7)))", "-10^40", "-14144271570014144271570014144271570014"},
		{"gf((3x-1)*x^300/((3x-1)*(1-x^150)^2))", "150*10^30", "999999999999999999999999999999"},
		{listed, "10^15", "1"},
	} {
		s, n := read(t, c.sequence, c.n)
		if got, err := s.Term(t.Context(), n); err != nil || got.RatString() != c.want {
			t.Errorf("%.40s: got %v (%v)", c.sequence, got, err)
		}
	}
}

func TestOnlyIrrationalTermsAreCalledSo(t *testing.T) {
	for _, c := range []struct {
		sequence, n string
		want        error
	}{
		{"2^(n/3)", "10^100", job.ErrInput},
		{"golden^n + 2^n", "10^30", job.ErrInput},
		{"golden^n/golden", "1", nil},
		{"golden^n/golden^4", "4", nil},
		{"(n-6)*sqrt(2)*3^n", "6", nil},
	} {
		s, n := read(t, c.sequence, c.n)
		if _, err := s.TermMod(t.Context(), n, big.NewInt(7)); !errors.Is(err, c.want) {
			t.Errorf("%s at %s: got %v", c.sequence, c.n, err)
		}
	}
}

// The values are those of PARI.
func TestLastDigitsWhereABaseIsNearOne(t *testing.T) {
	for _, c := range []struct{ sequence, n, last string }{
		{"root(x^4-x^3-x^2-x+1,2)^n", "10^51", "91682"},
		{"root(x^4-x^3-x^2-x+1,2)^n", "10^52", "17026"},
		{"root(x^4-x^3-x^2-x+1,2)^n", "10^1000", "17026"},
		{"(1+10^-100)^n", "10^102", "11118"},
		{"(1+sqrt(2)*10^-1000)^n", "10^1003", "85470"},
	} {
		s, n := read(t, c.sequence, c.n)
		ctx := job.WithLimits(t.Context(), job.Limits{Memory: 1 << 24})
		if got, err := s.Digits(ctx, n, recurrence.DigitsOptions{Last: 5}); err != nil || got.Last.String() != c.last {
			t.Errorf("%s at %s: got %v (%v)", c.sequence, c.n, got.Last, err)
		}
	}
}

// Each piece of these terms would fit by itself, or its numerator would.
func TestALongTermIsRefusedAsAWhole(t *testing.T) {
	ctx := job.WithLimits(t.Context(), job.Limits{Memory: 1 << 25})
	for _, c := range []struct{ sequence, n string }{
		{"(2/3)^n + (5/7)^n", "3*10^6"}, {"(1/3)^n", "2*10^7"}, {"3^n", "-2*10^7"}, {"gf(1/(3-x))", "2*10^7"},
	} {
		s, n := read(t, c.sequence, c.n)
		if _, err := s.Term(ctx, n); !errors.Is(err, job.ErrLimit) {
			t.Errorf("%s: got %v", c.sequence, err)
		}
		if _, err := s.Term(ctx, n.Rsh(n, 8)); err != nil {
			t.Errorf("%s at %v: %v", c.sequence, n, err)
		}
	}
}

func TestTooManyLastDigitsAreRefusedForTheirOwnReason(t *testing.T) {
	s, n := read(t, "gf(1/(1-x-x^30))", "10^18")
	ctx := job.WithLimits(t.Context(), job.Limits{Memory: 1 << 22})
	_, err := s.Digits(ctx, n, recurrence.DigitsOptions{Last: 50000})
	if !errors.Is(err, recurrence.ErrLastDigits) || !strings.Contains(err.Error(), "above the memory limit") {
		t.Errorf("got %v", err)
	}
}

// The second power is too small for the first enclosure, yet pulls the first below 10^n.
func TestANegligiblePowerStillCounts(t *testing.T) {
	s, n := read(t, "(10+10^-55)^n-10^-43*(10-10^-90)^n", "10^10")
	if got, err := s.Digits(t.Context(), n, recurrence.DigitsOptions{}); err != nil || got.First.String() != strings.Repeat("9", 20) {
		t.Errorf("got %v, %v", got, err)
	}
}
