package pisot_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

func TestSalemListMatchesTheTable(t *testing.T) {
	check := func(t *testing.T, degree int) {
		var want []string
		for _, row := range reference.Table(t, "small-salem.tsv") {
			if reference.Must(strconv.Atoi(row[1])) <= degree {
				want = append(want, poly.New(reference.Coefficients(t, row[2])...).String())
			}
		}
		if got := listPolynomials(t, "1", "1.3", pisot.ListOptions{Kind: pisot.Salem, MaxDegree: degree}); !slices.Equal(got, want) {
			t.Errorf("%d numbers, want %d: %q", len(got), len(want), got)
		}
	}
	t.Run("20", func(t *testing.T) { check(t, 20) })
	t.Run("28", func(t *testing.T) { reference.Exhaustive(t); check(t, 28) })
}

// bruteForce tries every polynomial within the bounds that the sizes of the roots put on
// the coefficients. A Salem polynomial is given by that of τ + 1/τ.
const bruteForce = `
default(realprecision, 60); tiny = 1e-40;
is(kind, f, low, high) = {
  my(real, tau, others);
  if(subst(f, x, high + tiny) < 0 || !polsturm(f, [floor(low * 1000), ceil(high * 1000)] / 1000) || !polisirreducible(f), return(0));
  tau = vecmax(polrootsreal(f));
  if(tau < low - tiny || tau > high + tiny || tau < 1 + tiny, return(0));
  others = vecmax(concat(0, [abs(z) | z <- polroots(f), abs(z - tau) > tiny]));
  tau * if(kind == "perron", others < tau - tiny, kind == "salem", abs(others - 1) < tiny, others < 1 - tiny);
}
brute(kind, low, high, degree) = {
  my(found = List(), salem = kind == "salem");
  for(n = 1, degree / (1 + salem),
    my(box = Vec((x + high + salem / high) * (x + if(salem, 2, kind == "perron", high, 1))^(n - 1)));
    forvec(a = vector(n, j, [-1, 1] * floor(box[j + 1] + tiny)),
      my(f = Pol(concat(1, a)), tau);
      if(salem, f = x^n * subst(f, x, x + 1/x));
      if(tau = is(kind, f, low, high), listput(found, [tau, f]))));
  foreach(vecsort(Vec(found), 1), entry, print(entry[2]));
}
`

func TestListsEqualABruteForceSearchInPARI(t *testing.T) {
	for _, c := range []struct {
		kind      pisot.Kind
		low, high string
		degree    int
	}{
		{pisot.Salem, "1", "3", 6},
		{pisot.Salem, "(1+sqrt(13)+sqrt(2*sqrt(13)-2))/4", "(1+sqrt(2)+sqrt(2*sqrt(2)-1))/2", 7}, // both are Salem numbers
		{pisot.Salem, "7+sqrt(2)", "12", 4},
		{pisot.Perron, "1", "1.45", 4},
		{pisot.Perron, "(1+sqrt(5))/2", "1+sqrt(2)", 3},
		{pisot.Perron, "sqrt(2)", "2", 3},
		{pisot.Perron, "3+sqrt(5)", "11/2", 2},
		{pisot.Pisot, "2+sqrt(3)", "3+sqrt(5)", 3},
		{pisot.Pisot, "1", "20", 2},
	} {
		want := reference.GP(t, bruteForce+fmt.Sprintf("brute(%q, %s, %s, %d)", c.kind, c.low, c.high, c.degree))
		if got := listPolynomials(t, c.low, c.high, pisot.ListOptions{Kind: c.kind, MaxDegree: c.degree}); !slices.Equal(got, want) || len(want) < 2 {
			t.Errorf("%+v: %d numbers, and PARI has %d", c, len(got), len(want))
		}
	}
}

func TestAnIntervalOfOnePointHasItsKind(t *testing.T) {
	const lehmer = "x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1"
	for _, c := range []struct{ point, kinds string }{
		{lehmer, "salem perron"}, {"golden", "pisot perron"}, {"2", "pisot perron"}, {"x^4 - x - 1", "perron"},
		{"sqrt(2)", ""}, {"x^2 + x - 3", ""}, {"(7-sqrt(5))/2", ""}, {"1", ""},
	} {
		for _, kind := range []pisot.Kind{pisot.Pisot, pisot.Salem, pisot.Perron} {
			got := listPolynomials(t, c.point, c.point, pisot.ListOptions{Kind: kind, MaxDegree: 10})
			if len(got) == 1 != strings.Contains(c.kinds, kind.String()) {
				t.Errorf("%s as %v: %q", c.point, kind, got)
			}
		}
	}
}

func TestListedSurvivesJSON(t *testing.T) {
	list := reference.Must(tryList(t, "1", "2", pisot.ListOptions{Kind: pisot.Perron, MaxDegree: 3}))
	list = append(list, pisot.Listed{})
	text := reference.Must(json.Marshal(list))
	if want := `[{"value":"1.3247179572447460259","degree":3,"minimal_polynomial":"x^3 - x - 1"},`; !strings.HasPrefix(string(text), want) {
		t.Errorf("got %.100s", text)
	}
	var back []pisot.Listed
	if err := json.Unmarshal(text, &back); err != nil || fmt.Sprint(back) != fmt.Sprint(list) {
		t.Errorf("read back as %v, %v", back, err)
	}
	for _, f := range []string{"x^2 - 2", "x^2 + 1", "x^2 - 5*x + 6", "2*x - 5", "x - 1", "0"} {
		if err := json.Unmarshal([]byte(`{"minimal_polynomial":"`+f+`"}`), new(pisot.Listed)); !errors.Is(err, job.ErrInput) {
			t.Errorf("%s: %v", f, err)
		}
	}
}
