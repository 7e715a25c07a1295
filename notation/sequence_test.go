package notation

import (
	"math/big"
	"strings"
	"testing"

	"github.com/pisot/pisot/job"
)

func TestSequenceSpellings(t *testing.T) {
	// The terms from n = 1 on.
	for want, spellings := range map[string][]string{
		"1 1 2 3 5 8 13": {
			"fibonacci", "Fibonacci[n]", "FIBONACCI(n)", "a(n) = a(n-1) + a(n-2); a(0) = 0; a(1) = 1",
			"F(n) = F(n-1) + F(n-2) with F(1) = F(2) = 1.", "a(0)=0, a(1)=1, a(n+2) = a(n+1) + a(n) for n >= 0",
			"a(n) = a(n-1) + a(n-2) for n > 1, with a(0) = 0 and a(1) = 1", "$a_n = a_{n-1} + a_{n-2}, a_0 = 0, a_1 = 1$",
			"aₙ = aₙ₋₁ + aₙ₋₂; a₀ = 0; a₁ = 1", "u[k] == u[k-1] + u[k-2], u[0] == 0, u[1] == 1",
			"a(n) - a(n-1) - a(n-2) = 0; a(-1) = 1; a(0) = 0", "recurrence([1,1],[0,1])", "recurrence([1,1], [1,1], 1)",
			"LinearRecurrence[{1,1},{1,1}]", "LinearRecurrence[{1, 1}, {1, 1}, 40]", "gf(x/(1-x-x^2))", "G.f.: x/(1-x-x^2).",
			"O.g.f.: A(z) = z/(1 - z - z^2)", "gf(1/(1/x-1-x))", "(golden^n - (1-golden)^n)/sqrt(5)",
			`\frac{\varphi^n - (-\varphi)^{-n}}{\sqrt 5}`,
		},
		"1 3 4 7 11 18 29":      {"lucas", "LucasL[n]", "powersum(x^2-x-1)", "powersum(t^2 = t+1)"},
		"1 2 5 12 29 70 169":    {"pell"},
		"0 2 3 2 5 5 7":         {"perrin"},
		"0 0 1 0 1 1 1":         {"padovan"},
		"0 1 1 2 4 7 13":        {"tribonacci"},
		"1 3 7 15 31 63 127":    {"2^n-1", "2ⁿ − 1", "a(n) = 2^n - 1", "a(n) = 2a(n-1) + 1; a(0) = 0", "sqrt(4^N) - 1", "2*2^(n-1) - 1^n"},
		"3 9 25 65 161 385 897": {"n*2^n + 1", "n 2^n + 1", "a(n+1) = a(n) + (n+2)*2^n; a(1) = 3"},
		"1 3 6 10 15 21 28":     {"n(n+1)/2", "a(n) = a(n-1) + n; a(0) = 0", "((n+1)^2 - n - 1)/2"},
		"3/2 9/4 27/8":          {"(3/2)^n", "1.5^n", "2a(n) = 3a(n-1); a(0) = 1", "LinearRecurrence[{3/2},{3/2}]", "3^n/2^n"},
		"5 7 14 28":             {"a(n) = 2*a(n-1) for n > 2; a(1) = 5; a(2) = 7", "recurrence([2],[5,7],1)"},
		"9 4 8":                 {"a(n) = 2^n; a(1) = 9"},
		"9 0 0":                 {"a(n) = 0; a(1) = 9"},
		"7 7 7":                 {"7"},
		"0 0 0":                 {"0", "2^n-2^n"},
	} {
		for _, text := range spellings {
			sequence, err := Sequence(t.Context(), text)
			if err != nil {
				t.Errorf("%q: %v", text, err)
				continue
			}
			for i, term := range strings.Fields(want) {
				if got, err := sequence.Term(t.Context(), big.NewInt(int64(i+1))); err != nil || got.RatString() != term {
					t.Errorf("%q: term %d is %v, %v; want %s", text, i+1, got, err, term)
				}
			}
		}
	}
}

func TestSequenceRefusals(t *testing.T) {
	checkRefusals(t, Sequence, job.ErrInput, refusals{
		"banana":                                  "unknown word",
		"a(n) = a(n-1) + a(n-2)":                  "initial terms are missing",
		"a(n) = a(n-1) + a(n-2); a(0) = 1":        "a(1) is missing",
		"a(n) = a(n-1); a(0) = 1; a(2) = 1":       "a(1) is missing",
		"a(n) = 2a(n-1) for n > 2; a(0) = 1":      "a(1) is missing",
		"a(n) = a(n-1); a(0) = 1; a(0) = 2":       "two values",
		"a(n) = n*a(n-1); a(0) = 1":               "linear",
		"a(n) = a(n-1)^2; a(0) = 2":               "linear",
		"a(n) = a(2n); a(0) = 1":                  "index such as n-1",
		"a(n) = a(n); a(0) = 1":                   "cancel",
		"a(n) = a(n-1) + b(n-1); a(0) = 1":        `"b"`,
		"a(n) = a(n-1); a(n) = 2a(n-1); a(0) = 1": "second rule",
		"a(n) = a(n-1) + sqrt(2); a(0) = 1":       "irrational",
		"a(0) = 1; a(1) = 1":                      "rule is missing",
		"1, 1, 2, 3, 5":                           "list of terms",
		"recurrence([1,1],[1])":                   "initial",
		"x^2-x-1":                                 "powersum",
		"n^n":                                     "no linear recurrence",
		"2^2^n":                                   "tower",
		"2^(n^2)":                                 "linear in n",
		"2^2n":                                    "exponent",
		"1/n":                                     "denominator",
		"floor((3/2)^n)":                          "integer part",
		"gf(x/(1-x)(1-x^2))":                      "above or below",
		"gf(1/(x-x))":                             "division by zero",
		"powersum(1,0,-1,-1)":                     "needs its order",
	})
	checkRefusals(t, Sequence, job.ErrLimit, refusals{
		"a(n) = a(n-10^9); a(0) = 1": "degree limit", "(n+1)^99999999": "limit", "n^10^30": "limit", "2^(10^20*n)": "limit",
	})
}
