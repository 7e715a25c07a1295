package recurrence_test

import (
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/recurrence"
)

func TestProveEqual(t *testing.T) {
	r := referee{t: t}
	defer r.check()
	for _, c := range []struct{ a, b, want string }{
		{"(golden^n - (1-golden)^n)/sqrt(5)", "fibonacci", "holds"},
		{"recurrence([1,1],[55,89],10)", "fibonacci", "holds"},
		{"gf(x/(1-x-x^2) + x^5 + x^90)", "fibonacci", "fails at 5, holds from 91"},
		{"fibonacci", "lucas", "fails at 0"},
		{"round(golden^n/sqrt(5))", "fibonacci", "holds"},
		{"perrin", "round(plastic^n)", "fails at 0, holds from 10"},
		{"floor(golden^n)", "lucas", "fails at 0"},
		// Each bound is met exactly, by all terms or by one.
		{"floor(2^n)", "2^n", "holds"},
		{"floor(2^n + 1)", "2^n", "fails at 0"},
		{"floor(n/500)", "0", "fails at 500"},
		{"ceil(-n/500)", "0", "fails at 500"},
		{"round(n/1000)", "0", "fails at 500"},
		{"round(-n/1000)", "0", "fails at 501"},
		{"ceil(2^n - 1/2)", "2^n", "holds"},
		// The bounds hold, and the linear terms are no integers.
		{"floor(1/2)", "gf(x^300/3/(1-x))", "fails at 300"},
		{"floor(2^n/8 + 1/2)", "2^n/8", "fails at 0, holds from 3"},
		{"floor(3/4)", "gf(1/2/(1-x))", "fails at 0"},
		{"E(4, 7)", "recurrence([2,-1,1],[4,7,12])", "holds"},
		{"E(4, 7)", "recurrence([2,-1,1],[21,37,65],3)", "holds"},
		{"E(4, 7)", "2^n", "fails at 0"}, // a Pisot sequence too, from another pair
		{"E(1, 2)", "gf(1/(1-2*x) + x^200/3)", "fails at 200"},
		{"E(2, 3)", "round(golden^(n+3)/sqrt(5))", "holds"},
		{"E(10, 219)", "E(10, 219)", "holds"},
		{"floor(sqrt(2)*n + 1/2)", "round(sqrt(2)*n)", "holds"},
		{"floor(sqrt(2)*n)", "round(sqrt(3)*n)", "fails at 1"},
		{"floor(n/5000)", "floor(n/6000)", "fails at 5000"},
	} {
		v, err := recurrence.ProveEqual(t.Context(), anySequence(t, c.a), anySequence(t, c.b))
		if err != nil {
			t.Errorf("%s and %s: %v", c.a, c.b, err)
			continue
		}
		if summary(v) != c.want {
			t.Errorf("%s and %s: %s, want %s", c.a, c.b, summary(v), c.want)
		}
		r.add(c.a+" and "+c.b, v)
	}
}

// The denominators grow, so the roundings have no linear rule of their own, and the
// first terms show no difference.
func TestLateFailuresOfARounding(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want int64
	}{
		{"floor((3/2)^(n-200))", "0", 200},
		{"floor(1 - (3/2)^(n-200))", "0", 201},
		{"floor(1/2 + (1/3)^(n+1))", "gf(x^300/3/(1-x))", 300},
	} {
		v, err := recurrence.ProveEqual(t.Context(), anySequence(t, c.a), anySequence(t, c.b))
		if err != nil || v.FirstFailure == nil || v.FirstFailure.Int64() != c.want {
			t.Errorf("%s and %s: got %+v, %v; want a failure at %d", c.a, c.b, v, err, c.want)
		}
	}
}

// Both are 0 before n = 1100, and 1 there and at the next index.
func TestLeavingARuleTogetherIsNoDifference(t *testing.T) {
	v, err := recurrence.ProveEqual(t.Context(), anySequence(t, "floor((3/2)^(n-1100))"), anySequence(t, "floor((4/3)^(n-1100))"))
	if v == nil || v.Holds || v.FirstFailure != nil && v.FirstFailure.Int64() != 1102 {
		t.Errorf("got %+v, %v", v, err)
	}
}

func TestProveRule(t *testing.T) {
	r := referee{t: t}
	defer r.check()
	for _, c := range []struct{ text, want string }{
		{"E(4, 7)", "2,-1,1 from 0 holds"},
		{"E(6, 8)", "1,1,0,-1 from 0 holds"},
		{"E(10, 219)", "22,-3,18,-11 from 0 fails at 1402"},
		{"E(30, 989)", "33,-2,30,-11 from 0 fails at 15888"},
		{"E(605, 36312)", "61,-59,11,-48,65,-25 from 0 fails at 13138671"},
		{"round(plastic^n)", "0,1,1 from 10 holds"},
		{"floor(golden^n)", "1,2,-1,-1 from 0 holds"},
		{"floor(n^2/4)", "2,0,-2,1 from 0 holds"},
		{"gf(x^3 + 1/(1-x))", "1 from 4 holds"},
		{"golden^n", "1,1 from 0 holds"},
	} {
		rule, err := recurrence.ProveRule(t.Context(), anySequence(t, c.text), recurrence.RuleOptions{})
		if err != nil {
			t.Errorf("%s: %v", c.text, err)
			continue
		}
		var signature []string
		for _, c := range rule.Signature {
			signature = append(signature, c.RatString())
		}
		if got := fmt.Sprintf("%s from %d %s", strings.Join(signature, ","), rule.From, summary(&rule.Verdict)); got != c.want {
			t.Errorf("%s: %s, want %s", c.text, got, c.want)
		}
		r.add(c.text, rule)
	}
}

// compareRule checks a rule against the terms from n = 0 on.
func compareRule(t *testing.T, name string, rule *recurrence.Rule, terms []*big.Int) {
	t.Helper()
	obeys := func(n int) bool {
		sum := new(big.Rat)
		for i, c := range rule.Signature {
			sum.Add(sum, new(big.Rat).Mul(c, new(big.Rat).SetInt(terms[n-1-i])))
		}
		return sum.IsInt() && sum.Num().Cmp(terms[n]) == 0
	}
	from, order := int(rule.From), len(rule.Signature)
	if from > 0 && from+order <= len(terms) && obeys(from+order-1) {
		t.Errorf("%s obeys %v before n = %d", name, rule, from)
	}
	compareVerdict(t, name, &rule.Verdict, len(terms)-from, func(k int) bool { return k < order || obeys(from+k) })
}

func surveyPisot(t *testing.T, largest int64) {
	r := referee{t: t}
	defer r.check()
	for a := int64(1); a <= largest; a++ {
		for b := a; b <= a+a*a/2+1; b++ {
			terms := []*big.Int{big.NewInt(a), big.NewInt(b)}
			for n := 2; n < 400; n++ {
				twice := new(big.Int).Lsh(new(big.Int).Mul(terms[n-1], terms[n-1]), 1)
				terms = append(terms, twice.Div(twice.Add(twice, terms[n-2]), new(big.Int).Lsh(terms[n-2], 1)))
			}
			name := fmt.Sprintf("E(%d, %d)", a, b)
			rule, err := recurrence.ProveRule(t.Context(), anySequence(t, name), recurrence.RuleOptions{})
			if err != nil && (a <= 3 || !errors.Is(err, job.ErrUndecided)) { // Pisot solved a ≤ 3
				t.Fatalf("%s: %v", name, err)
			}
			if rule != nil {
				compareRule(t, name, rule, terms)
			}
			if err == nil {
				r.add(name, rule)
			}
		}
	}
	t.Logf("%d rules are decided", len(r.scripts))
}

func TestRulesOfPisotSequences(t *testing.T) { surveyPisot(t, 5) }

func TestRulesOfManyPisotSequences(t *testing.T) {
	reference.Exhaustive(t)
	surveyPisot(t, 12)
}

func TestRoundedPowersAgainstPARI(t *testing.T) {
	const count = 300
	r := referee{t: t}
	defer r.check()
	for _, c := range []struct{ text, gp string }{
		{"golden^n/3", "((1+sqrt(5))/2)^n/3"},
		{"-7*silver^n/2", "-7*(1+sqrt(2))^n/2"},
		{"sqrt(3)*(2+sqrt(3))^n", "sqrt(3)*(2+sqrt(3))^n"},
		{"1000*supergolden^n", "1000*polrootsreal(x^3-x^2-1)[1]^n"},
		{"5*3^n/14", "5*3^n/14"},
	} {
		for _, rounding := range []string{"floor", "ceil", "round"} {
			name := rounding + "(" + c.text + ")"
			want := reference.GP(t, fmt.Sprintf("default(realprecision, 1000); for(n = 0, %d, print(%s(%s)))", count-1, rounding, c.gp))
			terms, s := reference.Ints(t, strings.Join(want, ",")), anySequence(t, name)
			n := 0
			for term, err := range s.Terms(t.Context(), new(big.Int), big.NewInt(count-1)) {
				if err != nil || term.RatString() != want[n] {
					t.Fatalf("%s at %d: %v, %v; want %s", name, n, term, err, want[n])
				}
				n++
			}
			rule, err := recurrence.ProveRule(t.Context(), s, recurrence.RuleOptions{})
			if strings.Contains(c.text, "supergolden") && rounding != "round" {
				// The error turns about 0, so its sign follows no rule.
				if err == nil && rule.Holds {
					t.Errorf("%s obeys %v for ever", name, rule)
				}
				continue
			}
			if err != nil || !rule.Holds || n != count {
				t.Fatalf("%s: %d terms, %v, %v", name, n, rule, err)
			}
			compareRule(t, name, rule, terms)
			r.add(name, rule)
		}
	}
}

// Far terms may come from a rule only as far as it holds.
func TestFarTermsLeaveTheRuleWhereItFails(t *testing.T) {
	const failure, modulus = 15888, 1_000_003
	pisot, rule := anySequence(t, "E(30, 989)"), anySequence(t, "recurrence([33,-2,30,-11],[30,989,32604,1074844])")
	residue := func(s recurrence.AnySequence, n int64) (r int64) {
		for term, err := range s.TermsMod(t.Context(), big.NewInt(n), big.NewInt(n), big.NewInt(modulus)) {
			r = reference.Must(term, err).Int64()
		}
		return r
	}
	if got, want := residue(pisot, failure-1), residue(rule, failure-1); got != want {
		t.Errorf("before the failure: %d, want %d", got, want)
	}
	reference.Exhaustive(t)
	if got, linear := residue(pisot, failure), residue(rule, failure); got != linear+1 {
		t.Errorf("at the failure: %d, where the rule gives %d", got, linear)
	}
}
