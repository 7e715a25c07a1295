package reading

import (
	"encoding/json"
	"strings"
	"testing"
)

func TestReply(t *testing.T) {
	for _, c := range []struct{ text, as, order, want string }{
		{"(x - 1)(x + 1)", "", "", `"label":"the polynomial","text":"x^2 - 1"`},
		{"1 + sqrt(2)", "", "", `2.4142135623730950488, a root of x^2 - 2*x - 1`},
		{"6/4", "", "", `"text":"3/2"`},
		{"Q(sqrt(5))", "", "", `"kind":"field"`},
		{"[2, 1; 1, 1]", "", "", `"polynomial":"x^2 - 3*x + 1"`},
		{"a->ab, b->a", "", "", `"matrix":[[1,1],[1,0]]`},
		{"z^2 - i", "", "", `"complex":true`},
		{"1, 0, -2", "", "low-first", `"text":"-2*x^2 + 1"`},
		{"1, 0, -2", "", "", `coeffs=`},
		{"1, 0, -2", "", "sideways", `"cause":"input"`},
		{"n^2 - 2", "", "", `a(n) = 3*a(n-1) - 3*a(n-2) + a(n-3)`},
		{"n^2 - 2", "POLY", "", `"kind":"polynomial"`},
		{"(-1/2)^n", "", "", `a(n) = -(1/2)*a(n-1)`},
		{"tribonacci", "", "", `"kind":"number"`},
		{"tribonacci", "SEQUENCE", "", `"polynomial":"x^3 - x^2 - x - 1"`},
		{"x^2 + ?", "", "", `"text":"x^2 + ?","column":7`},
	} {
		reply := Reply(t.Context(), c.text, c.as, c.order)
		if !json.Valid(reply) || !strings.Contains(string(reply), c.want) {
			t.Errorf("%q as %q: got %s, want %s", c.text, c.as, reply, c.want)
		}
	}
}
