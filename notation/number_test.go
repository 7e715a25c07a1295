package notation

import (
	"testing"

	"github.com/pisot/pisot/job"
)

// The decimals are PARI's.
func TestNumberSpellings(t *testing.T) {
	for want, spellings := range map[string][]string{
		"1.618033988": {
			"golden", "GoldenRatio", "golden_ratio", "φ", `\varphi`, "(1+sqrt(5))/2", "1/2 (1 + Sqrt[5])", "1/2*sqrt(5) + 1/2",
			`$\frac{1+\sqrt{5}}{2}$`, `\dfrac{1+\sqrt5}2`, "(1+√5)/2", "x^2-x-1", "x^2 = x + 1", "root(x^2-x-1, 2)",
			"root(x^2-x-1, 1, 2)", "root(x^2-x-1, sqrt(2), 7/4)", "2*cos(pi/5)", "2 Cos[Pi/5]", `2\cos\frac{\pi}{5}`, "2cos π/5",
			"2*sin(3*pi/10)", "2cos(1/5*pi)", "Root[-1 - #1 + #1^2 & , 2, 0]", "Root[#^2 - # - 1 &, 2]", "CRootOf(x**2 - x - 1, 1)",
			"Rational(1,2) + 5**Rational(1,2)/2", "1 - root(y^2-y-1, 1)", "1/(golden-1)", "Pol([1,-1,-1])", "(x^2-x-1)(x+3)",
			"Root[x^2 (x^2-x-1), 4]", "root(x^2 (x^2-x-1), 3)", "GOLDEN;",
		},
		"1.259921049":  {"2^(1/3)", "cbrt(2)", `\sqrt[3]{2}`, "∛2", "root(2, 3)", "Surd[2, 3]", "sqrtn(2,3)", "CubeRoot[2]", "-(-2)^(1/3)"},
		"1.324717957":  {"plastic", "x³ − x − 1"},
		"2.414213562":  {"silver", "1 + 2^0.5"},
		"1.465571231":  {"supergolden"},
		"1.839286755":  {"tribonacci", "(1 + cbrt(19+3sqrt(33)) + cbrt(19-3sqrt(33)))/3"},
		"1.246979603":  {"2*cos(2*pi/7)", `2\cos\left(\frac{2\pi}{7}\right)`, "2cos(2π/7)"},
		"-1.414213562": {"-sqrt(2)", "root(x^2-2, 1)"},
	} {
		for _, text := range spellings {
			number, err := Number(t.Context(), text)
			if err != nil {
				t.Errorf("%q: %v", text, err)
				continue
			}
			if got, err := number.Decimal(t.Context(), 10); err != nil || got != want {
				t.Errorf("%q: got %s, %v; want %s", text, got, err, want)
			}
			if again, err := Number(t.Context(), number.String()); err != nil || !again.Equal(number) {
				t.Errorf("%q prints as %s, which reads as %v, %v", text, number, again, err)
			}
		}
	}
}

func TestNumberRefusals(t *testing.T) {
	checkRefusals(t, Number, job.ErrInput, refusals{
		"pi":                 "not an algebraic number",
		"e":                  "not an algebraic number",
		"1+i":                "not real",
		"sqrt(-1)":           "column 1",
		"cos(1)":             "multiple of pi",
		"cos(pi^2)":          "multiple of pi",
		"cos pi/7*2":         "add brackets",
		"tanh(pi/7)":         `unknown function "tanh"`,
		"1/2sqrt(5)":         "above or below",
		"1,1":                "decimal with a point",
		"1.324...":           "left out",
		"x^2+1":              "no real root",
		"x-x+2":              "constant",
		"root(x^2-2, 3)":     "column 1",
		"root(x^2-2, -2, 2)": "column 1",
		"root(x^2-2, 2, 3)":  "column 1",
		"root(x^2-2)":        "root(POLY, i)",
		"Root[#^3-2&, 2]":    "no real root",
		"1/(sqrt(2)^2-2)":    "column 2 of \"1/(sqrt(2)^2-2)\": division by zero",
		"2^sqrt(2)":          "irrational",
		"[golden]":           "square brackets",
	})
	checkRefusals(t, Number, job.ErrLimit, refusals{
		"2*cos(2*pi/1000000007)": "limit", "golden^10^15": "limit", "2^(1/10^12)": "limit",
	})
}
