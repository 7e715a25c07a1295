package pisot_test

import (
	"strings"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/notation"
)

func classifyText(t *testing.T, text string) pisot.Classification {
	return reference.Must(pisot.ClassifyPolynomial(t.Context(), reference.Must(notation.Polynomial(t.Context(), text))))
}

func TestABoundIsTheLeastDecimal(t *testing.T) {
	for _, c := range []struct {
		f      string
		digits int
		want   string
	}{
		{"x^2+4", 1, "2"},
		{"x^2+4", 30, "2"},
		{"x^2+3*x+9", 1, "3"},
		{"100*x^2+x+9", 1, "0.3"},
		{"9*x^2+x+1", 3, "0.334"},
		{"x^3-8*10^90-1", 1, "3e30"},
		{"x^3-8*10^90+1", 1, "2e30"},
		{"10^80*x^2+4*10^80+1", 1, "3"},
		{"10^80*x^2+4*10^80-1", 1, "2"},
		{"(x^2+4)*(x^2+x+4)*(x^2+1)", 5, "2"},
		{"(x^2+4)*(10^80*x^2+4*10^80+1)", 2, "2.1"},
		{"x^4-2*x^3-4*x^2-8*x+16", 3, "2"},    // twice a Salem number
		{"(x-1)*(10^80*x+2*10^80)-1", 1, "3"}, // just beyond −2, with the number near 1
		{"(x-5)*(10^80*x+2*10^80)+1", 1, "2"}, // just short of −2
		{"(x-5)*(10^80*x+2*10^80)-1", 1, "3"}, // just beyond −2
		{"x^2-10^30*x-(10^30-1)", 5, "0." + strings.Repeat("9", 30)},
	} {
		if got := reference.Must(classifyText(t, c.f).ConjugateBound(t.Context(), c.digits)); got != c.want {
			t.Errorf("%s to %d digits: got %s, want %s", c.f, c.digits, got, c.want)
		}
	}
}

func TestComplexPisot(t *testing.T) {
	for text, want := range map[string]bool{
		"x^3-x^2+1": true, "x^2+2": true, "x^4+x+1": true, "x^3+x+1": true, "(x^3-x^2+1)*(x+5)": true,
		"x^2+1": false, "2*x^2+5": false, "x^3-x-1": false, "x^2-5": false, "x^3-2": false,
		"x^3-7*x^2+11*x-1": false, "x^3+7*x^2+11*x+1": false, // both outside are real, on one side
		"(x^2+2)*(x^2+1)": false, "(x^2+2)^2": false, "x^6+x^5+3*x^4+x^3+3*x^2+x+1": false,
	} {
		if got := classifyText(t, text).ComplexPisot(); got != want {
			t.Errorf("%s: got %v", text, got)
		}
	}
}
