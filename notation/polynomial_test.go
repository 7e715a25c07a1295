package notation

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

// refusals maps an input to a part of the message that it must get.
type refusals map[string]string

func checkRefusals[T any](t *testing.T, read func(context.Context, string) (T, error), kind error, cases refusals) {
	t.Helper()
	for text, want := range cases {
		_, err := read(t.Context(), text)
		if !errors.Is(err, kind) || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "\n") {
			t.Errorf("%.60q: got %v, want one line of %v with %q", text, err, kind, want)
		}
	}
}

func TestPolynomialSpellings(t *testing.T) {
	for want, spellings := range map[string][]string{
		"x^3 - x - 1": {
			"x^3-x-1", "-1 - x + x^3", "x**3 - x - 1", "x³ − x − 1", "X^3–X—1", "t^3 = t + 1", "x^3 - x - 1 == 0",
			"$x^{3}-x-1$", `\(x^3-x-1\)`, `{\displaystyle x^{3}-x-1}`, "x^3\u00a0-\u2009x\u200b - 1;", "x^3-x-1.", `"x^3-x-1"`,
			"Pol([1,0,-1,-1])", "Polrev([-1,-1,0,1])", "POL([1, 0, -1, -1], 'y)", "%12 = x^3 - x - 1", "Out[3]= -1 - x + x^3",
			"f(x) = x^3 - x - 1", "Poly(x**3 - x - 1, x, domain='ZZ')", "Eq(x**3, x + 1)", "x(x+1)(x-1) = 1", "𝑥³−𝑥−1",
			`\lambda^3 - \lambda - 1`, "β³ − β − 1", "x·x×x - x - 1", "\ufeffx^3-x-1", "(x^5-x^4-1)/(x^2-x+1)", "e^3-e-1",
			"x^3/7 - x/7 - 1/7", "0.5x^3 - .5x - 5e-1", `\frac{x^3}{2} - \frac12 x - ½`, "q(q^2-1) - 1", "x^3＋（-x－1）",
		},
		"x^3 + 2*x^2 + x":  {"x(x+1)^2", "x (x+1)²", `x\left(x+1\right)^{2}`},
		"x^2 - 6":          {"1/2x^2 - 3", "1/2 x^2 - 3", "x^2 - 2*3", "x^2 - sqrt(36)"},
		"-x^2 + 4":         {"-x^2 + 2^2", "4 - x^2", "-x^2 - -4"},
		"x^10 - 1000000":   {"x^{10} - 1_000_000", "x¹⁰ − 10⁶", "x^10 - 1*^6", "x^10 - 1E6"},
		"x^4 - x^2 + 1":    {"polcyclo(12)", "Cyclotomic[12, z]", "1,0,-1,0,1", "[1 0 -1 0 1]"},
		"x^256 + 1":        {"x^2^2^3 + 1"},
		"x^2 - 3*x + 1":    {"1, -3, 1", "1;-3;1;", "1\t−3\t1", "{1,-3,1}", `"1","-3","1"`, "(1, -3, 1)", "1|-3|1", "１，-３，１", "[ 1\t-3\t1\t]", "1\u00a0-3\u00a01", `"1,-3,1",,`},
		"x - 1":            {"1,-1"},
		"0":                {"x-x", "0"},
		"x^2 + 2*x + 1000": {"x^2+x+x+1000"},
	} {
		for _, text := range spellings {
			if got, err := Polynomial(t.Context(), text); err != nil || got.String() != want {
				t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
			}
		}
	}
}

func TestListOrders(t *testing.T) {
	for order, want := range map[ListOrder]string{
		HighFirst: "2*x^2 - 3", LowFirst: "-3*x^2 + 2", Half: "2*x^4 - 3*x^2 + 2",
	} {
		for _, text := range []string{"2,0,-3", "2 0 -3", "[2, 0, -3]", "2;0;−3", "1 0 -3/2", "2,0,-9^(1/2)", "2.0\t0.0\t-3.0"} {
			if got, err := (Reader{order}).Polynomial(t.Context(), text); err != nil || got.String() != want {
				t.Errorf("%q in order %d: got %v, %v; want %s", text, order, got, err, want)
			}
		}
	}
	checkRefusals(t, Reader{Half}.Polynomial, job.ErrInput, refusals{"0,1,2": "cannot start with zero"})
}

func TestPolynomialRefusals(t *testing.T) {
	checkRefusals(t, Polynomial, job.ErrInput, refusals{
		"":                  "empty",
		"banana":            `column 1 of "banana": unknown word "banana"`,
		"x^2 + y":           `column 7 of "x^2 + y": a second variable "y"`,
		"X^2 + x":           "second variable",
		"y = x^2 - 2":       "second variable",
		"x³ − * 1":          "column 6",
		"x^2 +":             "found the end",
		"(x+1":              `column 1 of "(x+1": this "(" is never closed`,
		"x+1)":              `unexpected ")"`,
		"x3 - x - 1":        "write x^3",
		"x^2 3":             "operator is missing",
		"x^2x":              "exponent",
		"x^2 - 1 000":       "operator is missing",
		"x^2 - 1,5":         "decimals with a point",
		"x^2 - 1'000":       "unexpected character",
		"x^2 - 1½":          "mixed number",
		"x^(1/2)":           "radical",
		"x^x":               `unexpected variable "x"`,
		"x + 1/(x-1)":       "no polynomial",
		"x/(1-1)":           "column 2 of \"x/(1-1)\": division by zero",
		"x^2 - sqrt(2)":     "irrational",
		"x^2 + i":           "not real",
		"e^2+2e+1":          "both the variable",
		"x^3 + ... + 1":     "left out",
		"2[x+1]":            "square brackets",
		"1,0,-1,-1":         "HighFirst reads x^3 - x - 1, and Reader.Order = LowFirst reads -x^3 - x^2 + 1",
		"1 -1 -1":           "needs its order",
		"1,(3),1":           "negative number in brackets",
		"1\t-1 000\t1":      "mixes separators",
		"1\t\t1":            "missing",
		"1 -1\u00a0000 1":   "thousands",
		"１＋＊":               "column 3",
		"1,,1":              "missing",
		"1;0,5;1":           "mixes separators",
		"1, 0 -1":           "mixes separators",
		"x = 1 = 2":         `unexpected "="`,
		"x^2 \xff 1":        "UTF-8",
		"x^2-2\nx^2-3":      "line break",
		"Pol([1,x])":        "unexpected variable",
		"x^2 - 2; x^2 - 3;": "one value",
	})
}

func TestLimits(t *testing.T) {
	checkRefusals(t, Polynomial, job.ErrLimit, refusals{
		"x^1000000000-1":                  "degree limit",
		"(x+1)^99999999":                  "degree limit",
		"(x+1)^999999":                    "memory limit",
		"x^10^100":                        "degree limit",
		"x^999999*x^999999":               "degree limit",
		"x - 10^10^10":                    "memory limit",
		"x - 1e99999999999999999999":      "memory limit",
		strings.Repeat("(", 50_000) + "x": "nested",
		strings.Repeat("-", 50_000) + "x": "nested",
		strings.Repeat("√", 50_000) + "2": "nested",
	})
	checkRefusals(t, Integer, job.ErrLimit, refusals{"10^10^10^10": "memory limit"})
	raised := job.WithLimits(t.Context(), job.Limits{Degree: 2_000_000})
	if f, err := Polynomial(raised, "x^1000001 - 1"); err != nil || f.Degree() != 1_000_001 {
		t.Errorf("under a raised limit: degree %d, %v", f.Degree(), err)
	}
}

func TestGaussianPolynomial(t *testing.T) {
	for _, text := range []string{"(2+i)*z^2 - 3*i", "(2+I)x^2-3I", "5z^2/(2-i) + 3/i", "Pol([2+i, 0, -3i])", "2+i, 0, -3i"} {
		f, err := Reader{HighFirst}.GaussianPolynomial(t.Context(), text)
		if err != nil || f.Re.String() != "2*x^2" || f.Im.String() != "x^2 - 3" {
			t.Errorf("%q: got %v + i*(%v), %v", text, f.Re, f.Im, err)
		}
	}
	checkRefusals(t, GaussianPolynomial, job.ErrInput, refusals{"i^2-2": "imaginary unit", "z - 1/2i": "above or below"})
}

func TestIntegers(t *testing.T) {
	for want, spellings := range map[string][]string{
		"1000000": {"1000000", "1_000_000", "10^6", "10**6", "1e6", "10⁶", "0.1e7", "$10^{6}$", `2\times 5\cdot 10^5`},
		"170141183460469231731687303715884105727": {"2^127-1"},
		"65536": {"2^2^4"},
		"-4":    {"-2^2", "−4"},
		"1":     {"(-1)^10^100", "0^0", "2^-1*2"},
		"10":    {"010"},
	} {
		for _, text := range spellings {
			if got, err := Integer(t.Context(), text); err != nil || got.String() != want {
				t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
			}
		}
	}
	checkRefusals(t, Integer, job.ErrInput, refusals{
		"1.5": "an integer is needed", "1,000,000": "1_000", "n": "variable", "0^-1": "division by zero", "0x10": "write", "1..2": "unexpected",
	})
}

func TestRange(t *testing.T) {
	for text, want := range map[string]string{"1..5": "1 5", "-3 .. -1": "-3 -1", "10^3…10^3+1": "1000 1001", "7": "7 <nil>"} {
		if first, last, err := Range(t.Context(), text); err != nil || fmt.Sprint(first, " ", last) != want {
			t.Errorf("%q: got %v..%v, %v", text, first, last, err)
		}
	}
	for _, text := range []string{"5..1", "1..", "..3", "1..2..3", "1...5"} {
		if _, _, err := Range(t.Context(), text); !errors.Is(err, job.ErrInput) {
			t.Errorf("%q: got %v", text, err)
		}
	}
}

func randomExpression(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"x", "x", fmt.Sprint(random.IntN(20))}[random.IntN(3)]
	}
	left, right := randomExpression(random, depth-1), randomExpression(random, random.IntN(depth))
	form := []string{"%s + %s", "%s - %s", "%s*%s", "(%s)*(%s)", "(-(%s)^2 - %s)", "(%s)/3*6 + %s", "%s*-(%s)"}[random.IntN(7)]
	return fmt.Sprintf(form, left, right)
}

func TestExpressionsAgreeWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var texts []string
	for range 300 {
		texts = append(texts, randomExpression(random, 5))
	}
	lines := reference.GP(t, "print("+strings.Join(texts, ")\nprint(")+")")
	for i, text := range texts {
		if got, err := Polynomial(t.Context(), text); err != nil || got.String() != lines[i] {
			t.Errorf("%s: got %v, %v; PARI has %s", text, got, err, lines[i])
		}
	}
}
