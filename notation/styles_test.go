package notation

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pisot/pisot/poly"
)

// A polynomialStyle says how a system prints a sum of monomials.
type polynomialStyle struct {
	frame, times, power, plus, minus, variable string
	lowFirst                                   bool
}

var polynomialStyles = []polynomialStyle{
	{"%%7 = %s", "*", "^%d", " + ", " - ", "x", false},
	{"Poly(%s, t, domain='ZZ')", "*", "**%d", " + ", " - ", "t", false},
	{"Out[4]= %s", " ", "^%d", " + ", " - ", "x", true},
	{"$%s$", "", "^{%d}", "+", "-", `\lambda`, false},
	{`\[ %s = 0 \]`, ` \, `, "^{%d}", " + ", " - ", "z", false},
	{"f(X) = %s.", "·", "^%d", "\u00a0+\u00a0", " − ", "X", true},
	{"%s;", "*", "^%d", "+\n    ", "-\n    ", "y", false},
}

func (s polynomialStyle) print(coefficients []int64) string {
	var terms []string
	for k, c := range slices.Backward(coefficients) {
		sign, size := s.plus, strconv.FormatInt(max(c, -c), 10)
		if c < 0 {
			sign = s.minus
		}
		monomial := s.variable
		if k > 1 {
			monomial += fmt.Sprintf(s.power, k)
		}
		switch {
		case c == 0:
		case k == 0:
			terms = append(terms, sign+size)
		case size == "1":
			terms = append(terms, sign+monomial)
		default:
			terms = append(terms, sign+size+s.times+monomial)
		}
	}
	if s.lowFirst {
		slices.Reverse(terms)
	}
	return fmt.Sprintf(s.frame, strings.TrimPrefix(strings.Join(terms, ""), s.plus))
}

// listStyles hold what stands around a list, the form of a cell, and what parts two.
var listStyles = [][3]string{
	{"[%s]", "%d", ", "}, {"[%s]~", "%d", ", "}, {"{%s}", "%d", ","}, {"(%s)", "%d", ", "}, {"[%s]", "%4d.", " "},
	{"array([%s])", "%3d.0", ", "}, {"a = [%s];", "%d", " "}, {"%s", "%d", "\t"}, {"%s", "%d", ";"}, {"[%s]", "%de+00", " "},
}

func TestRandomPolynomialsAndListsInEachStyle(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 6))
	for range 200 {
		coefficients := make([]int64, 3+random.IntN(12))
		for k := range coefficients {
			coefficients[k] = []int64{0, 1, -1, random.Int64N(199) - 99, random.Int64() >> 2}[random.IntN(5)]
		}
		coefficients[len(coefficients)-1] |= 1
		want := poly.FromInt64(coefficients...)
		check := func(text string) {
			if got, err := (Reader{LowFirst}).Polynomial(t.Context(), text); err != nil || !got.Equal(want) {
				t.Fatalf("%q: got %v, %v; want %v", text, got, err, want)
			}
		}
		for _, s := range polynomialStyles {
			check(s.print(coefficients))
		}
		for _, s := range listStyles {
			var cells []string
			for _, c := range coefficients {
				cells = append(cells, fmt.Sprintf(s[1], c))
			}
			check(fmt.Sprintf(s[0], strings.Join(cells, s[2])))
		}
	}
}
