package beta_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/beta"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
)

func number(t *testing.T, text string) algebraic.Number {
	return reference.Must(notation.Number(t.Context(), text))
}

func expand(t *testing.T, base, element string) *beta.Expansion {
	t.Helper()
	b := number(t, base)
	x, err := notation.Element(t.Context(), field.Generated(b), element)
	if err != nil {
		t.Fatal(err)
	}
	e, err := beta.New(t.Context(), b, x)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func digits(t *testing.T, e *beta.Expansion, count int64) string {
	t.Helper()
	var all []string
	for digit, err := range e.Digits(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		if all = append(all, digit.String()); int64(len(all)) == count {
			break
		}
	}
	return strings.Join(all, " ")
}

func TestKnownExpansions(t *testing.T) {
	for _, c := range []struct {
		base, element, digits       string
		preperiod, period, exponent int64
	}{
		{"tribonacci", "1", "1 1 1", 3, 0, 0}, {"plastic", "1", "1 0 0 0 1", 5, 0, 0}, {"golden^2", "1", "2 1", 1, 1, 0},
		{"golden", "1/2", "0 1 0", 0, 3, 0}, {"golden", "0", "", 0, 0, 0}, {"golden", "5", "1 0 0 0 1 0 0 1", 8, 0, 4},
		{"golden", "x", "1", 1, 0, 2}, {"golden", "x^1000", "1", 1, 0, 1001}, {"2", "1", "2", 1, 0, 0},
		{"10", "1/14", "0 7 1 4 2 8 5", 1, 6, 0}, {"10", "999", "9 9 9", 3, 0, 3}, {"10", "100/3", "3", 0, 1, 2},
		{"10^30", "1/4", "25" + strings.Repeat("0", 28), 1, 0, 0}, {"sqrt(2)", "1/3", "0 0 0 1", 0, 4, 0},
		{"3/2", "2/3", "1", 1, 0, 0}, {"5/2", "2/3", "1", 0, 1, 0}, {"2x^2-3x-1", "x/(x^2-1)", "1 0", 0, 2, 0},
		{"x^70 - 2*x^69 + 1", "1", strings.Repeat("1 ", 68) + "1", 69, 0, 0},
	} {
		e := expand(t, c.base, c.element)
		cycle, err := e.Cycle(t.Context(), 0)
		got := digits(t, e, c.preperiod+c.period)
		if err != nil || cycle != (beta.Cycle{Preperiod: c.preperiod, Period: c.period}) || got != c.digits || e.Exponent() != c.exponent {
			t.Errorf("%s in base %s: %+v, exponent %d, digits %s, %v", c.element, c.base, cycle, e.Exponent(), got, err)
		}
	}
}

// The cases cross the border between short and long states, and come close to
// the digits' boundaries.
func TestDigitsAgreeWithPARI(t *testing.T) {
	const count = 400
	for _, f := range []string{"x^2-x-1", "x^3-x-1", "x^4-x^3-x^2-x+1", "x^2-x-3", "2*x-3", "3*x^3-5*x-7", "x^2-10^7*x-3", "x^2-10^18*x+1"} {
		for _, element := range []string{"1/1009", "(2^49-5)/(2^50-27)", "1/x-1/x^60/7", "1/x+1/x^70/7", "1/(10^20+39)"} {
			want := reference.GP(t, fmt.Sprintf(`default(realprecision,9000); b=vecmax(polrootsreal(%s)); y=subst(%s,x,b);
print(strjoin(vector(%d,i,y*=b;d=floor(y);y-=d;d)," "))`, f, element, count))[0]
			if got := digits(t, expand(t, f, element), count); got != want {
				t.Errorf("%s in the base %s:\n got %.200s\nwant %.200s", element, f, got, want)
			}
		}
	}
}

// In a base above 2, 1/β + 1/β^k has the digits 1, 0, …, 0, 1. The first floor is
// decided by a part in β^k of terms that cancel, which runs through the margin of float64.
func TestDigitsJustAboveABoundary(t *testing.T) {
	for _, base := range []string{"x^3-3x^2+2x-1", "x^2-2x-1", "x^3-2x^2-1", "x^4-3x^3+x-1"} {
		for k := 20; k < 90; k++ {
			want := "1" + strings.Repeat(" 0", k-2) + " 1"
			if got := digits(t, expand(t, base, fmt.Sprintf("(x^%d+1)/x^%d", k-1, k)), 200); got != want {
				t.Fatalf("1/x + 1/x^%d in the base %s has the digits %.100s", k, base, got)
			}
		}
	}
}

func TestDigitsAreTheCallersToKeep(t *testing.T) {
	const count = 200
	for base, element := range map[string]string{"10": "1/983", "golden": "1/1009", "7/2": "1", "10^30": "1/983"} {
		e := expand(t, base, element)
		large := new(big.Int).Lsh(big.NewInt(1), 200)
		var kept []*big.Int
		for digit, err := range e.Digits(t.Context()) {
			if err != nil {
				t.Fatal(err)
			}
			if kept = append(kept, digit.Add(digit, large)); len(kept) == count {
				break
			}
		}
		var texts []string
		for _, digit := range kept {
			texts = append(texts, digit.Sub(digit, large).String())
		}
		if got, want := strings.Join(texts, " "), digits(t, e, count); got != want {
			t.Errorf("%s in base %s:\n got %.100s\nwant %.100s", element, base, got, want)
		}
	}
}

func TestSalemTable(t *testing.T) {
	for _, row := range reference.Table(t, "salem-expansions.tsv") {
		if row[1] == "unknown" {
			continue
		}
		preperiod, period := reference.Int(t, row[1]).Int64(), reference.Int(t, row[2]).Int64()
		t.Run(row[0], func(t *testing.T) {
			if preperiod+period > 1e7 {
				reference.Exhaustive(t)
			}
			got, err := expand(t, "Pol(["+row[0]+"])", "1").Cycle(t.Context(), max(preperiod+period, 1e7))
			if want := (beta.Cycle{Preperiod: preperiod, Period: period}); err != nil || got != want {
				t.Errorf("got %+v, %v; want %+v", got, err, want)
			}
		})
	}
}

// The table has no entry for this base. The values were confirmed in PARI/GP.
func TestALongPreperiod(t *testing.T) {
	got, err := expand(t, "Pol([1,-7,-29,-43,-29,-7,1])", "1").Cycle(t.Context(), 0)
	if err != nil || got != (beta.Cycle{Preperiod: 1039779, Period: 90}) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestTheLimitIsSharp(t *testing.T) {
	// The Salem bases are from Boyd's table (Math. Comp. 65, 1996).
	for base, length := range map[string]int64{
		"tribonacci": 3, "golden^2": 2, "Pol([1,0,-4,-7,-4,0,1])": 1 + 60, "Pol([1,-1,-7,-11,-7,-1,1])": 2438 + 863,
	} {
		e := expand(t, base, "1")
		if cycle, err := e.Cycle(t.Context(), length); err != nil || cycle.Preperiod+cycle.Period != length {
			t.Errorf("%s within %d digits: %+v, %v", base, length, cycle, err)
		}
		var tooLong *beta.TooLongError
		if _, err := e.Cycle(t.Context(), length-1); !errors.As(err, &tooLong) || !errors.Is(err, job.ErrLimit) {
			t.Errorf("%s within %d digits: %v", base, length-1, err)
		}
	}
	for base, want := range map[string]int64{"plastic": 0, "7": 0, "x^4-x^3-x^2-x+1": 1e7, "sqrt(2)": 1e4, "3/2": 1e4} {
		if got := expand(t, base, "1").MaxDigits(); got != want {
			t.Errorf("the default limit in base %s is %d", base, got)
		}
	}
}

func TestRefusals(t *testing.T) {
	golden := number(t, "golden")
	for name, c := range map[string]struct {
		base algebraic.Number
		x    field.Element
	}{
		"base 0":          {},
		"base 1":          {base: number(t, "1")},
		"a negative x":    {golden, field.Generated(golden).X().Neg()},
		"another field":   {golden, field.Generated(number(t, "sqrt(2)")).X()},
		"another meaning": {golden, field.Generated(number(t, "1-golden")).X()},
	} {
		if _, err := beta.New(t.Context(), c.base, c.x); !errors.Is(err, job.ErrInput) {
			t.Errorf("%s: %v", name, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, element := range []string{"1/(10^12+39)", "1/(10^40+121)"} {
		if _, err := expand(t, "golden", element).Cycle(ctx, 0); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled: %v", err)
		}
	}
	for _, e := range []*beta.Expansion{nil, {}} {
		if cycle, err := e.Cycle(t.Context(), 0); err != nil || cycle != (beta.Cycle{}) || digits(t, e, 5) != "" {
			t.Errorf("the zero expansion: %+v, %v", cycle, err)
		}
	}
}

func ExampleOne() {
	ctx := context.Background()
	base, _ := notation.Number(ctx, "tribonacci")
	one, _ := beta.One(ctx, base)
	for digit, err := range one.Digits(ctx) {
		if err != nil {
			break
		}
		fmt.Print(digit)
	}
	// Output: 111
}

func ExampleExpansion_Cycle() {
	ctx := context.Background()
	base, _ := notation.Number(ctx, "golden")
	x, _ := notation.Element(ctx, field.Generated(base), "1/7")
	expansion, _ := beta.New(ctx, base, x)
	cycle, err := expansion.Cycle(ctx, 0)
	fmt.Printf("%+v %v\n", cycle, err)
	// Output: {Preperiod:0 Period:16} <nil>
}
