package recurrence_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/recurrence"
)

// Each change makes the claim false, or gives a hint that proves nothing.
func TestCertificatesRefuseFalseClaims(t *testing.T) {
	positive := func(text string) certifiable {
		return reference.Must(recurrence.ProvePositive(t.Context(), linearSequence(t, text), recurrence.PositiveOptions{}))
	}
	zeros := func(text string, twoSided bool) certifiable {
		return reference.Must(recurrence.ProveZeros(t.Context(), linearSequence(t, text), recurrence.ZerosOptions{TwoSided: twoSided}))
	}
	equal := func(a, b string) certifiable {
		return reference.Must(recurrence.ProveEqual(t.Context(), anySequence(t, a), anySequence(t, b)))
	}
	rule := func(text string) certifiable {
		return reference.Must(recurrence.ProveRule(t.Context(), anySequence(t, text), recurrence.RuleOptions{}))
	}
	for _, c := range []struct {
		result  certifiable
		changes []string
	}{
		{positive("10^40*99^n - 100^n"), []string{"failure = 9164", "failure = 9166"}},
		{positive("(1001/1000)^n - n^3"), []string{"from = 31045", "from = 31047", "failure = 3"}},
		{positive("lucas"), []string{
			"a = 10^40/(1-99*x) - 1/(1-100*x)",
			"a = 1/(1-x) - x^500",
			"a = 1/(1-x) - x/(1-999/1000*x)^2/300",
			"a = 1/(1-x) - x/(1-999999/10^6*x)^2/10^5",
			"a = 99999/100000/(1-x) + " + cosine,
			"a = 2/(1-(1-10^-60)*x) + " + cosine,
			"a = 1000/(1-x) + 1/(1+x)^2",
			"a = 1000/(1-x) + 1/(1+2*x)/10^99; hint = []",
			"a = 1/(1-x^2); hint = [0, 0]",
		}},
		{positive("(sqrt(2) - 1)^n"), []string{"place = 3 - place"}},
		{positive("1 - n"), []string{"a = 1/(1-x) - x", "a = 2/(1-x) + " + cosine + " - 9*x"}},
		{zeros("recurrence([2,-4,4],[0,0,1])", false), []string{
			"zeros = [0, 1, 4, 6, 13]",
			"zeros = [0, 1, 4, 6, 13, 52, 200]",
			"zeros = hint[2] = [0, 1, 4, 6, 13]",
			"zeros = hint[2] = hint[3] = [0, 1, 4, 6, 13]",
			"zeros = [0, 1, 4, 6, 13]; hint[2] = [0, 1, 4, 6, 13, -13]",
			"zeros = [0, 1, 4, 6, 13]; hint[2] = [0, 0, 1, 4, 6, 13]",
			"zeros = []; hint = [3, [], [], 1, 1/(1-x)]~",
			"hint[1] = 2",
		}},
		{zeros("recurrence([4,-14,20,-25],[-900,-899,2694,9867])", false), []string{"zeros = []"}},
		{zeros("recurrence([1,1,1],[0,1,1])", true), []string{"zeros = [-4, -1, 0]", "zeros = [-18, -17, -4, -1, 0]"}},
		{zeros("2^n + (-2)^n", false), []string{
			"progressions = []", "progressions = [[3, 2]]", "progressions = [[1, 4]]", "progressions = [[1, 1]]",
			"progressions = []; zeros = [1, 3]", "progressions = [[1, 2], [1000, 4]]",
		}},
		{equal("round(plastic^n)", "perrin"), []string{"from = 9", "from = 11", "failure = 1"}},
		{equal("floor(n/500)", "0"), []string{"failure = 499", "failure = 501"}},
		{equal("floor(1/2)", "0"), []string{"B = x^300/3/(1-x)"}},
		{equal("fibonacci", "fibonacci"), []string{"B += x^1000"}},
		{equal("floor(n/5000)", "floor(n/6000)"), []string{"failure = 4999", "failure = 6000"}},
		{rule("E(30, 989)"), []string{"failure = 15887", "failure = 15889", "signature[1]++", "from = 1", "A[2]++"}},
		{rule("E(4, 7)"), []string{
			"A = [10, 219]; signature = [22, -3, 18, -11]; B = (10 - x + 8*x^2 - 5*x^3)/(1 - x*Polrev(signature))",
		}},
		{rule("round(plastic^n)"), []string{"from = 9", "from = 11"}},
	} {
		script := reference.Must(c.result.Certificate(t.Context()))
		for _, change := range c.changes {
			changed := regexp.MustCompile(`(?m)^\\\\ The proof\.$`).ReplaceAllLiteralString(script, change+";")
			if ok, output := reference.Verifies(t, changed); ok || !strings.HasPrefix(output, "FAILED: ") {
				t.Errorf("after %q, gp printed:\n%s", change, output)
			}
		}
	}
}
