package pisot_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

const lehmerPolynomial = "x^10+x^9-x^7-x^6-x^5-x^4-x^3+x+1"

func measureOf(t *testing.T, text string) pisot.Mahler {
	t.Helper()
	return reference.Must(pisot.Measure(t.Context(), reference.Must(notation.Polynomial(t.Context(), text))))
}

func sieveBelow(t *testing.T, bound string) pisot.Sieve {
	t.Helper()
	return reference.Must(pisot.NewSieve(t.Context(), reference.Must(notation.Number(t.Context(), bound))))
}

// near reports whether two decimals differ by under 10^-places, times the second if that is above 1.
func near(a, b string, places int) bool {
	x, xOK := new(big.Float).SetPrec(400).SetString(a)
	y, yOK := new(big.Float).SetPrec(400).SetString(strings.ReplaceAll(b, " ", ""))
	if !xOK || !yOK {
		return false
	}
	gap, _ := x.Sub(x, y).Abs(x).Float64()
	size, _ := y.Float64()
	return gap < reference.Must(strconv.ParseFloat(fmt.Sprint("1e-", places), 64))*max(size, 1)
}

func TestMeasuresMatchTheTable(t *testing.T) {
	sieve := sieveBelow(t, "1.3")
	for i, row := range reference.Table(t, "small-mahler.tsv") {
		m, passes, err := sieve.Measure(t.Context(), poly.New(reference.Coefficients(t, row[3])...))
		if err != nil || !passes || !near(m.String(), row[1], 12) || strconv.Itoa(m.Outside()) != row[2] {
			t.Errorf("row %d: %v with %d outside, %v, %v; want %v", i+1, m, m.Outside(), passes, err, row[1:3])
		}
	}
}

func TestMeasuresThatAreKnownExactly(t *testing.T) {
	for text, want := range map[string]string{
		"(5x^2-6x+5)*(x-3)^2":              "45 true 3 2 []",
		"polcyclo(105)":                    "1 true 1 0 [Phi105]",
		"x^3*(x-1)^2*(x^2+1)*(2x-1)":       "2 true 1 0 [Phi1^2 Phi4]",
		"-7":                               "7 true  0 []",
		"x^4":                              "1 true 0 0 []",
		"4x^2+1":                           "4 true 0.5 0 []",
		"x^6-64":                           "64 true 2 6 []",
		"x^2-2":                            "2 true 1.41421 2 []",
		"x^3000-x^1500-1":                  "1.61803 false 1.00032 1500 []",
		"(10^40*x-10^40-1)*(x^2-x-1)":      "1.61803e40 false 1.61803 2 []",
		"x^2-10^30*x+1":                    "9.99999e29 false 9.99999e29 1 []",
		"(x^2-x-1)^3*(x^2+x+1)^2*6":        "25.4164 false 1.61803 3 [Phi3^2]",
		"(x+1)*(" + lehmerPolynomial + ")": "1.17628 false 1.17628 1 [Phi2]",
	} {
		s, err := measureOf(t, text).Summary(t.Context(), 6)
		if got := fmt.Sprintf("%s %v %s %d %v", s.Measure, s.Integer, s.House, s.Outside, s.Cyclotomic); err != nil || got != want {
			t.Errorf("%s: %s, %v; want %s", text, got, err, want)
		}
	}
	if _, err := pisot.Measure(t.Context(), poly.Poly{}); !errors.Is(err, job.ErrInput) {
		t.Errorf("the zero polynomial: %v", err)
	}
}

// drawMeasured gives products, palindromes and polynomials with long coefficients.
func drawMeasured(random *rand.Rand, maxDegree int) poly.Poly {
	draw := func() poly.Poly {
		c, height := make([]*big.Int, 2+random.IntN(maxDegree)), []int64{1, 1, 9, 1 << 55}[random.IntN(4)]
		palindrome := random.IntN(2) == 0
		for i := range c {
			if c[i] = big.NewInt(random.Int64N(2*height+1) - height); i == 0 || i == len(c)-1 {
				c[i].SetInt64(1 + random.Int64N(min(height, 3)))
			}
			if palindrome && 2*i >= len(c) {
				c[i] = c[len(c)-1-i]
			}
		}
		return poly.New(c...)
	}
	f := draw()
	switch random.IntN(6) {
	case 0:
		return f.Mul(f)
	case 1:
		return f.Mul(draw())
	}
	return f
}

const measureInGP = "default(realprecision,150)\n" +
	"M(f)=my(r=abs(polroots(f)));abs(pollead(f))*vecprod([a|a<-r,a>1]);\n"

func TestMeasuresAgreeWithPARI(t *testing.T) {
	random, script := rand.New(rand.NewPCG(18, 1)), measureInGP
	var measures []pisot.Mahler
	for range 80 {
		f := drawMeasured(random, 14)
		measures = append(measures, reference.Must(pisot.Measure(t.Context(), f)))
		script += fmt.Sprintf("f=%v;r=abs(polroots(f));m=1.*M(f);print(m,\";\",log(m),\";\",vecmax(r),\";\",#[a|a<-r,a>1+1e-60])\n", f)
	}
	for i, line := range reference.GP(t, script) {
		want := strings.Split(line, ";")
		for _, digits := range []int{20, 50} {
			s, err := measures[i].Summary(t.Context(), digits)
			if err != nil || !near(s.Measure, want[0], digits-1) || !near(s.Logarithm, want[1], digits-1) ||
				!near(s.House, want[2], digits-1) || strconv.Itoa(s.Outside) != want[3] {
				t.Errorf("%+v, %v; want %v", s, err, want)
			}
		}
	}
}

func TestMinimalPolynomialsOfMeasuresAgreeWithPARI(t *testing.T) {
	random, script := rand.New(rand.NewPCG(18, 2)), measureInGP
	var inputs []poly.Poly
	for len(inputs) < 50 {
		if f := drawMeasured(random, 6); f.Degree() <= 7 {
			g := reference.Must(reference.Must(pisot.Measure(t.Context(), f)).MinimalPolynomial(t.Context()))
			script += fmt.Sprintf("g=%v;print(polisirreducible(g)&&pollead(g)==1&&abs(vecmax(polrootsreal(g))/M(%v)-1)<1e-60)\n", g, f)
			inputs = append(inputs, f)
		}
	}
	for i, verdict := range reference.GP(t, script) {
		if verdict != "1" {
			t.Errorf("PARI rejects the minimal polynomial of the measure of %v", inputs[i])
		}
	}
	if _, err := measureOf(t, "x^50-x-1").MinimalPolynomial(t.Context()); !errors.Is(err, job.ErrLimit) {
		t.Errorf("at degree 50: %v", err)
	}
}

func TestSieveDecidesItsBoundExactly(t *testing.T) {
	for _, c := range []struct {
		polynomial, bound string
		passes            bool
	}{
		{"x^3-x-1", "plastic", false},
		{"x^3-x-1", "plastic+10^-200", true},
		{"x^3-x-1", "plastic-10^-200", false},
		{"x^3-x^2+1", "plastic", false},
		{"x^4-x-1", "root(x^4-x^3-1,2)", false},
		{"(x^2-x-1)^2", "golden+1", false},
		{"(5x^2-6x+5)*(x-3)^2", "45", false},
		{"(5x^2-6x+5)*(x-3)^2", "45+10^-90", true},
		{"polcyclo(105)*x", "2", false},
		{"polcyclo(7)^5*(" + lehmerPolynomial + ")", "1.1763", true},
		{"x-10^400", "10^401", true},
	} {
		f := reference.Must(notation.Polynomial(t.Context(), c.polynomial))
		if _, passes, err := sieveBelow(t, c.bound).Measure(t.Context(), f); err != nil || passes != c.passes {
			t.Errorf("%s below %s: %v, %v", c.polynomial, c.bound, passes, err)
		}
	}
}

func TestMeasureSurvivesJSON(t *testing.T) {
	for _, m := range []pisot.Mahler{{}, measureOf(t, lehmerPolynomial)} {
		var back pisot.Mahler
		text := reference.Must(json.Marshal(m))
		if err := json.Unmarshal(text, &back); err != nil || back.String() != m.String() || !back.Polynomial().Equal(m.Polynomial()) {
			t.Errorf("%s reads back as %v, %v", text, back, err)
		}
	}
}
