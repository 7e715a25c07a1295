package pisot_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

func tryList(t *testing.T, low, high string, options pisot.ListOptions) ([]pisot.Listed, error) {
	t.Helper()
	from, err := notation.Number(t.Context(), low)
	to, other := notation.Number(t.Context(), high)
	if err != nil || other != nil {
		t.Fatal(err, other)
	}
	return pisot.List(t.Context(), from, to, options)
}

func listPolynomials(t *testing.T, low, high string, options pisot.ListOptions) []string {
	t.Helper()
	list, err := tryList(t, low, high, options)
	if err != nil {
		t.Fatalf("[%s, %s]: %v", low, high, err)
	}
	var names []string
	for _, x := range list {
		names = append(names, x.MinimalPolynomial().String())
	}
	return names
}

func TestListMatchesTheTable(t *testing.T) {
	want := []string{"x - 2"}
	for _, row := range reference.Table(t, "pisot-1-2.tsv") {
		want = append(want, poly.New(reference.Coefficients(t, row[1])...).String())
	}
	got := listPolynomials(t, "1", "2", pisot.ListOptions{MaxDegree: 14})
	if slices.Sort(want); !slices.Equal(slices.Sorted(slices.Values(got)), want) {
		t.Errorf("%d numbers, want %d", len(got), len(want))
	}
}

func TestListIsInOrderWithTheValuesOfPARI(t *testing.T) {
	// At degree 90 the numbers next to the golden ratio differ by under 10^-18.
	list, err := tryList(t, "1.6", "1.65", pisot.ListOptions{MaxDegree: 90})
	if err != nil {
		t.Fatal(err)
	}
	script := "default(realprecision,60)\n"
	for _, x := range list {
		script += fmt.Sprintf("print(solve(x=1.5,2,%v))\n", x.MinimalPolynomial())
	}
	want := reference.GP(t, script)
	if len(want) < 300 || !slices.IsSorted(want) {
		t.Errorf("the %d numbers are too few or not in order", len(want))
	}
	for i, x := range list {
		for _, digits := range []int{20, 40} {
			if got, err := x.Decimal(t.Context(), digits); err != nil || got != want[i][:digits+1] {
				t.Errorf("%v has the root %s, %v; want %s", x.MinimalPolynomial(), got, err, want[i])
			}
		}
	}
}

func TestListWithoutADegree(t *testing.T) {
	if got := listPolynomials(t, "1", "1.6", pisot.ListOptions{}); len(got) != 12 || got[0] != "x^3 - x - 1" {
		t.Errorf("below 1.6: %v", got)
	}
	// The last interval ends nearer to a limit point than its end is first rounded.
	for _, c := range [][2]string{{"1.62", "1.75"}, {"1.9999", "1.99991"}, {"-5", "golden-10^-40"}} {
		got, want := listPolynomials(t, c[0], c[1], pisot.ListOptions{}), listPolynomials(t, c[0], c[1], pisot.ListOptions{MaxDegree: 220})
		if len(got) == 0 || !slices.Equal(got, want) {
			t.Errorf("%v: %d numbers, want %d", c, len(got), len(want))
		}
	}
}

func TestListNamesALimitPoint(t *testing.T) {
	// The limit points below 2 are those of Amara's list (1966).
	for _, c := range [][3]string{
		{"1", "2", "x^2 - x - 1"}, {"1", "golden", "x^2 - x - 1"}, {"golden", "1.62", "x^2 - x - 1"},
		{"golden+10^-42", "1.76", "x^3 - 2*x^2 + x - 1"}, {"1.86", "1.87", "x^4 - 2*x^3 + x - 1"},
		{"1.9", "1.91", "x^4 - x^3 - 2*x^2 + 1"}, {"2.618", "2.61804", "x^2 - 3*x + 1"},
		{"2", "3", "x - 2"}, {"10^30", "10^40", "x - 1" + strings.Repeat("0", 30)},
	} {
		var infinite *pisot.LimitPointError
		list, err := tryList(t, c[0], c[1], pisot.ListOptions{})
		if list != nil || !errors.Is(err, job.ErrLimit) || !errors.As(err, &infinite) || infinite.Point.MinimalPolynomial().String() != c[2] {
			t.Errorf("%v: %v", c, err)
		}
	}
	if _, err := tryList(t, "1", "1.618", pisot.ListOptions{Effort: 1e-6}); !errors.Is(err, job.ErrUndecided) {
		t.Errorf("with too little effort: %v", err)
	}
}

func TestListIncludesItsEndsAndNoMore(t *testing.T) {
	for _, c := range []struct {
		low, high string
		degree    int
		want      string
	}{
		{"plastic", "supergolden", 3, "x^3 - x - 1, x^3 - x^2 - 1"},
		{"plastic+10^-60", "supergolden-10^-60", 4, "x^4 - x^3 - 1"},
		{"golden", "golden", 0, "x^2 - x - 1"}, {"golden", "golden", 1, ""}, {"3", "3", 0, "x - 3"},
		{"1-golden", "1-golden", 0, ""}, {"sqrt(2)", "sqrt(2)", 0, ""}, {"3/2", "3/2", 0, ""}, {"1", "1", 0, ""},
		{"-3", "1", 0, ""}, {"-3", "1", 5, ""}, {"10^20", "10^20+1/2", 1, "x - 100000000000000000000"},
	} {
		if got := strings.Join(listPolynomials(t, c.low, c.high, pisot.ListOptions{MaxDegree: c.degree}), ", "); got != c.want {
			t.Errorf("%+v: got %s", c, got)
		}
	}
}

func TestShardsMakeUpTheList(t *testing.T) {
	for _, c := range []struct {
		low, high      string
		degree, shards int
	}{{"1", "2", 16, 3}, {"sqrt(2)", "3+sqrt(2)", 4, 7}, {"1", "1.6", 0, 5}, {"1", "20", 1, 3}, {"1", "2", 3, 40}, {"2", "2", 0, 2}} {
		var union []string
		for shard := range c.shards {
			union = append(union, listPolynomials(t, c.low, c.high, pisot.ListOptions{MaxDegree: c.degree, Shard: shard + 1, Shards: c.shards})...)
		}
		want := listPolynomials(t, c.low, c.high, pisot.ListOptions{MaxDegree: c.degree})
		slices.Sort(union)
		if slices.Sort(want); !slices.Equal(union, want) || len(slices.Compact(union)) != len(want) {
			t.Errorf("%+v: %d numbers in the shards, want %d", c, len(union), len(want))
		}
	}
}

func TestListRefusals(t *testing.T) {
	for _, options := range []pisot.ListOptions{{MaxDegree: -1}, {Shard: 0, Shards: 2}, {Shard: 3, Shards: 2}, {Effort: -1}} {
		if _, err := tryList(t, "1", "1.5", options); !errors.Is(err, job.ErrInput) {
			t.Errorf("%+v: %v", options, err)
		}
	}
	low, high := algebraic.Rational(big.NewRat(2, 1)), algebraic.Rational(big.NewRat(3, 1))
	small := job.WithLimits(t.Context(), job.Limits{Memory: 1 << 20})
	if list, err := pisot.List(small, low, high, pisot.ListOptions{MaxDegree: 10}); list != nil || !errors.Is(err, job.ErrLimit) {
		t.Errorf("in 1 MiB: %d numbers, %v", len(list), err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = job.WithProgress(ctx, func(job.Progress) { cancel() })
	if list, err := pisot.List(ctx, low, high, pisot.ListOptions{MaxDegree: 9}); list != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %d numbers, %v", len(list), err)
	}
}

func ExampleList() {
	ctx := context.Background()
	low, high := algebraic.Rational(big.NewRat(1, 1)), algebraic.Rational(big.NewRat(3, 2))
	list, err := pisot.List(ctx, low, high, pisot.ListOptions{})
	if err != nil {
		fmt.Println(err)
	}
	for _, x := range list {
		value, _ := x.Decimal(ctx, 6)
		fmt.Println(value, x.MinimalPolynomial())
	}
	// Output:
	// 1.32471 x^3 - x - 1
	// 1.38027 x^4 - x^3 - 1
	// 1.44326 x^5 - x^4 - x^3 + x^2 - 1
	// 1.46557 x^3 - x^2 - 1
}
