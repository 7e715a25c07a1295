package pisot_test

import (
	"context"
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

func classified(t *testing.T, f poly.Poly) pisot.Classification {
	t.Helper()
	c, err := pisot.ClassifyPolynomial(t.Context(), f)
	if err != nil {
		t.Fatal(f, err)
	}
	return c
}

func classifiedValue(t *testing.T, c pisot.Classification, digits int) string {
	t.Helper()
	x, _ := c.Number()
	text, err := x.Decimal(t.Context(), digits)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestClassify(t *testing.T) {
	for _, test := range []struct {
		number string
		kind   pisot.Kind
		unit   bool
		reason string
		bound  string
	}{
		{"plastic", pisot.Pisot, true, "inside the unit circle", "0.868837"},
		{"2", pisot.Pisot, false, "an integer", "0"},
		{"1", pisot.Other, true, "not greater than 1", "0"},
		{"0", pisot.Other, false, "not greater than 1", "0"},
		{"-golden", pisot.Other, true, "not greater than 1", "0.618034"},
		{"3/2", pisot.Other, false, "not an algebraic integer", "0"},
		{"2x^2-6x+1", pisot.Other, false, "not an algebraic integer", "0.177125"},
		{"x^2-2", pisot.Other, false, "same modulus", "1.41422"},
		{"x^6-x^3-1", pisot.Other, true, "same modulus", "1.17399"},
		{"x^2+x-3", pisot.Other, false, "larger modulus", "2.30278"},
		{"3-sqrt(2)", pisot.Other, false, "larger modulus", "4.41422"},
		{"x^2-x-3", pisot.Perron, false, "1 of them outside", "1.30278"},
		{"x^2-10^10*x-10^10", pisot.Pisot, false, "inside", "0.99999999991"},
		{"x^4-22x^3+3x^2-18x+11", pisot.Perron, false, "2 of them outside", "1.00029"},
		{"10^100+sqrt(2)", pisot.Perron, false, "exceeds", "1e100"},
		{"10^100-sqrt(2)", pisot.Other, false, "larger modulus", "1.00001e100"},
		{"x^2-x-10^200", pisot.Perron, false, "exceeds", "1e100"},
		{"x^4-x^3-x^2-x+1", pisot.Salem, true, "2 conjugates on", "1"},
		{"root(x^4-x^3-x^2-x+1, 1)", pisot.Other, true, "not greater than 1", "1.72209"},
		{"x^2-3x+1", pisot.Pisot, true, "inside", "0.381967"},
	} {
		x, err := notation.Number(t.Context(), test.number)
		if err != nil {
			t.Fatal(err)
		}
		c, err := pisot.Classify(t.Context(), x)
		if err != nil {
			t.Fatal(err)
		}
		bound, err := c.ConjugateBound(t.Context(), 6)
		if err != nil || c.Kind() != test.kind || c.Unit() != test.unit || !strings.Contains(c.Reason(), test.reason) || bound != test.bound {
			t.Errorf("%s: %v, unit %v, %q, bound %s, %v", test.number, c.Kind(), c.Unit(), c.Reason(), bound, err)
		}
	}
}

// peerClassification prints the kind of the largest real root of f, then whether
// the minimal polynomial, the value and the bound that it is given are right.
const peerClassification = `default(realprecision, 100); tiny = 1e-80;
describe(f, m, value, bound) = {
  my(reals = polrootsreal(f), a, g, others, top, kind);
  if(#reals == 0, print("other ", m == f/content(f)); return);
  a = reals[#reals];
  g = select(h -> abs(subst(h, x, a)) < 1e-50, factor(f)[, 1])[1];
  others = select(z -> abs(z - a) > tiny, polroots(g));
  top = if(#others, vecmax(abs(others)), 0);
  kind = if(pollead(g) != 1 || a < 1 + tiny || top > a - tiny, "other", top < 1 - tiny, "pisot", top < 1 + tiny, "salem", "perron");
  print(kind, " ", g == m && abs(value - a) <= abs(a)*1e-24 + tiny && bound > top - tiny && bound <= top*(1 + 2e-24) + tiny);
}
`

func TestClassifyAgreesWithPARI(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	draw := func(degree int, palindrome bool) string {
		c := make([]int64, degree+1)
		for i := range c {
			c[i] = rng.Int64N(5) - 2
		}
		c[degree], c[degree-1] = 1+rng.Int64N(9)/8, c[degree-1]-rng.Int64N(8)
		for i := 0; palindrome && 2*i < degree; i++ {
			c[i] = c[degree-i]
		}
		return "(" + poly.FromInt64(c...).String() + ")"
	}
	script, kinds := []string{peerClassification}, map[pisot.Kind]int{}
	var want []string
	for i := range 1500 {
		text := draw(1+rng.IntN(8), i%3 == 0)
		switch i % 7 {
		case 0:
			text += "*" + draw(1+rng.IntN(5), i%2 == 0)
		case 1:
			text = strings.ReplaceAll(text, "x", "(x^"+strconv.Itoa(1+rng.IntN(5))+")")
		}
		f, err := notation.Polynomial(t.Context(), text)
		if err != nil {
			t.Fatal(err)
		}
		c := classified(t, f)
		bound, err := c.ConjugateBound(t.Context(), 25)
		if err != nil {
			t.Fatal(err)
		}
		script = append(script, fmt.Sprintf("describe(%v, %v, %s, %s)", f, c.Polynomial(), classifiedValue(t, c, 25), bound))
		want = append(want, c.Kind().String()+" 1")
		kinds[c.Kind()]++
	}
	got := reference.GP(t, strings.Join(script, "\n"))
	if len(got) != len(want) || len(kinds) != 4 {
		t.Fatalf("%d answers to %d questions, of the kinds %v", len(got), len(want), kinds)
	}
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("%s prints %q, want %q", script[i+1], got[i], want[i])
		}
	}
}

func TestClassifyPisotTable(t *testing.T) {
	for _, row := range reference.Table(t, "pisot-1-2.tsv") {
		f := poly.New(reference.Coefficients(t, row[1])...)
		if c := classified(t, f); c.Kind() != pisot.Pisot || c.Reducible() || !strings.HasPrefix(classifiedValue(t, c, 5), "1.") {
			t.Errorf("%v: %v", f, c.Reason())
		}
	}
}

func TestClassifySalemTable(t *testing.T) {
	for _, row := range reference.Table(t, "small-salem.tsv") {
		f := poly.New(reference.Coefficients(t, row[2])...)
		c := classified(t, f)
		// The last digit of the table is rounded.
		got, _ := new(big.Rat).SetString(classifiedValue(t, c, 40))
		want, _ := new(big.Rat).SetString(row[3])
		gap, _ := got.Sub(got, want).Abs(got).Float64()
		if c.Kind() != pisot.Salem || !c.Unit() || c.Counts().On != f.Degree()-2 || gap > 1e-30 {
			t.Errorf("%v: %v, %v from the table's value", f, c.Reason(), gap)
		}
	}
}

func TestClassifyMahlerTable(t *testing.T) {
	for _, row := range reference.Table(t, "small-mahler.tsv") {
		f := poly.New(reference.Coefficients(t, row[3])...)
		c := classified(t, f)
		outside := c.Counts().Outside
		aboveOne := strings.HasPrefix(classifiedValue(t, c, 5), "1.")
		if c.Reducible() || strconv.Itoa(outside) != row[2] || (c.Kind() == pisot.Salem) != (outside == 1 && aboveOne) || c.Kind() == pisot.Pisot {
			t.Errorf("%v: %v, %+v", f, c.Reason(), c.Counts())
		}
	}
}

// The counts come from the discs where those are clear of the circle.
func TestClassifyCountsBesideTheCircle(t *testing.T) {
	for digits := 1; digits <= 40; digits++ {
		for text, want := range map[string]poly.Counts{
			"x^2 - 10^%d*(x + 1)":     {Inside: 1, Outside: 1},
			"x^2 - 10^%d*(x - 1)":     {Outside: 2},
			"x^3 - 10^%d*(x^2 + 1)":   {Inside: 2, Outside: 1},
			"x^4 + 1 - 10^%d*(x^3+x)": {Inside: 1, On: 2, Outside: 1},
		} {
			f, err := notation.Polynomial(t.Context(), fmt.Sprintf(text, digits))
			if err != nil {
				t.Fatal(err)
			}
			if got := classified(t, f).Counts(); got != want {
				t.Errorf("%v: got %v, want %v", f, got, want)
			}
		}
	}
}

func TestClassifyBonacci(t *testing.T) {
	coefficients := make([]int64, 1001)
	for i := range coefficients {
		coefficients[i] = int64(2*(i/1000) - 1)
	}
	c := classified(t, poly.FromInt64(coefficients...))
	if bound, err := c.ConjugateBound(t.Context(), 12); c.Kind() != pisot.Pisot || bound != "0.999999960405" || err != nil {
		t.Errorf("%v, with the bound %s, %v", c.Kind(), bound, err)
	}
}

func TestClassifyRefusals(t *testing.T) {
	for _, f := range []poly.Poly{{}, poly.FromInt64(3)} {
		if _, err := pisot.ClassifyPolynomial(t.Context(), f); !errors.Is(err, job.ErrInput) {
			t.Errorf("%v: %v", f, err)
		}
	}
	huge := make([]int64, 100_001)
	huge[0], huge[1], huge[100_000] = -1, -1, 1
	if _, err := pisot.ClassifyPolynomial(t.Context(), poly.FromInt64(huge...)); !errors.Is(err, job.ErrLimit) {
		t.Errorf("a huge degree: %v", err)
	}
	var none pisot.Classification
	if bound, err := none.ConjugateBound(t.Context(), 5); bound != "0" || err != nil || none.Unit() || none.Kind() != pisot.Other {
		t.Errorf("the zero value has the bound %q, %v", bound, err)
	}
}

func ExampleClassify() {
	ctx := context.Background()
	x, _ := notation.Number(ctx, "1 + 2*cos(2*pi/7)")
	c, _ := pisot.Classify(ctx, x)
	bound, _ := c.ConjugateBound(ctx, 5)
	fmt.Println(c.Kind(), c.Polynomial(), bound)
	// Output: pisot x^3 - 2*x^2 - x + 1 0.80194
}

func ExampleClassifyPolynomial() {
	c, _ := pisot.ClassifyPolynomial(context.Background(), poly.FromInt64(-1, 0, 0, 0, -1, 1))
	fmt.Println(c.Kind(), c.Reducible(), c.Polynomial())
	// Output: pisot true x^3 - x - 1
}
