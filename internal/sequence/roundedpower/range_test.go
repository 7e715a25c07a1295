package roundedpower

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// checkRange compares every stride-th line of a range with the single power.
func checkRange(t *testing.T, a algebraic.Number, first *big.Int, lines, stride int, mode Mode, m *big.Int) {
	t.Helper()
	line := 0
	for got, err := range Range(t.Context(), a, first, new(big.Int).Add(first, big.NewInt(int64(lines-1))), mode, m) {
		if err != nil {
			t.Fatalf("%v from %v: %v", a, first, err)
		}
		if n := new(big.Int).Add(first, big.NewInt(int64(line))); line%stride == 0 || line == lines-1 {
			if want := mustRound(t, a, n, mode, m); got.Cmp(want) != 0 {
				t.Fatalf("%v to the power %v, mode %d, modulo %v: got %v, want %v", a, n, mode, m, got, want)
			}
		}
		got.SetInt64(-1) // the consumer owns each value
		line++
	}
	if line != lines {
		t.Fatalf("%v from %v: got %d lines, want %d", a, first, line, lines)
	}
}

func TestRangesAgreeWithSinglePowers(t *testing.T) {
	moduli := moduli(t)
	for i, f := range slices.Concat(pisotPolynomials, otherPolynomials, []string{nearCircle}) {
		a := number(t, f)
		for j, mode := range modes {
			checkRange(t, a, big.NewInt(-6), 40, 1, mode, nil)
			checkRange(t, a.Neg(), big.NewInt(-12), 25, 1, mode, moduli[(i+j)%len(moduli)])
		}
		for _, ends := range [][2]int{{-3, 2}, {-1, 2}, {0, 2}, {7, 1}} {
			checkRange(t, a, big.NewInt(int64(ends[0])), ends[1], 1, Floor, nil)
		}
	}
	checkRange(t, algebraic.Number{}, new(big.Int), 5, 1, Ceil, nil)
}

func TestLongRangesCrossTheirBlocks(t *testing.T) {
	m := big.NewInt(1000)
	checkRange(t, number(t, plastic), one, 2*walkLength+100, 997, Floor, m)
	checkRange(t, number(t, plastic), powerOfTen(100), 300, 7, Ceil, m)
	checkRange(t, number(t, nearCircle), powerOfTen(30), 50, 1, Floor, m)
	checkRange(t, number(t, multinacci(30)), one, 6000, 293, Floor, m)
	checkRange(t, number(t, multinacci(30)), one, 6000, 31*13, Nearest, m)
	checkRange(t, number(t, multinacci(60)), one, 1200, 7, Ceil, m) // runs of close calls
	checkRange(t, number(t, "1,1,-1"), big.NewInt(-batchLines-50), batchLines+100, 331, Floor, m)
	for _, f := range []string{lehmer, "3,-4", "2,-2,-1"} {
		checkRange(t, number(t, f), one, 3000, 101, Nearest, nil)
	}
}

// The two sides of the error bound: a sum that doubles cannot sign is left to the balls.
func TestWalkerDefersWithinItsBound(t *testing.T) {
	b, err := newBase(t.Context(), number(t, plastic), false)
	if err != nil {
		t.Fatal(err)
	}
	others, err := b.others(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	n := big.NewInt(1000)
	_, want, err := others.decide(t.Context(), n, Floor, startPrecision)
	if err != nil {
		t.Fatal(err)
	}
	for size, trusted := range map[float64]bool{0x1p-50: false, 0x1p-30: true} {
		wrong := complex(size*float64(2*want+1), 0) // a positive sum gives −1, a negative one 0
		w := walker{conjugates: others, started: true, small: true, terms: []doubleTerm{{1, wrong, 1}}}
		if got, err := w.next(t.Context(), n, Floor); err != nil || (got != want) != trusted {
			t.Errorf("a false sum of %g gives %d against %d (%v)", size, got, want, err)
		}
	}
}

func TestRangesRefuseBeforeTheyStart(t *testing.T) {
	for _, c := range []struct {
		f           string
		first, last *big.Int
		want        error
	}{
		{golden, one, powerOfTen(15), job.ErrLimit},
		{"1,-1,-3", one, powerOfTen(15), ErrNotPisotOrSalem},
		{"1,1,-1", big.NewInt(-1e15), one, job.ErrLimit},
		{golden, big.NewInt(2), one, job.ErrInput},
		{golden, one, nil, job.ErrInput},
		{"1,0", big.NewInt(-1), one, job.ErrInput},
	} {
		yields := 0
		for _, err := range Range(t.Context(), number(t, c.f), c.first, c.last, Floor, nil) {
			if yields++; !errors.Is(err, c.want) {
				t.Fatalf("%s from %v to %v: got %v, want %v", c.f, c.first, c.last, err, c.want)
			}
		}
		if yields != 1 {
			t.Errorf("%s from %v to %v yields %d times", c.f, c.first, c.last, yields)
		}
	}
}

func TestEndlessRangesStop(t *testing.T) {
	for _, f := range []string{plastic, "2,-1", "1,-1"} {
		for _, err := range Range(t.Context(), number(t, f), one, powerOfTen(30), Floor, big.NewInt(10)) {
			if err != nil {
				t.Errorf("%s: %v", f, err)
			}
			break
		}
		ctx, cancel := context.WithCancel(t.Context())
		var last error
		for _, last = range Range(ctx, number(t, f), one, powerOfTen(30), Floor, big.NewInt(10)) {
			cancel()
		}
		if cancel(); !errors.Is(last, context.Canceled) {
			t.Errorf("%s: got %v", f, last)
		}
	}
}

// The numbers are any real roots of random polynomials, and Pisot numbers near 2 and the golden ratio.
func TestManyRangesAgreeWithPARI(t *testing.T) {
	reference.Exhaustive(t)
	const first, last = -20, 400
	random := rand.New(rand.NewPCG(5, 6))
	var numbers []algebraic.Number
	for range 150 {
		coefficients := []int64{1 + random.Int64N(4)}
		for range 1 + random.IntN(7) {
			coefficients = append(coefficients, random.Int64N(7)-3)
		}
		all, err := algebraic.RealRoots(t.Context(), poly.FromInt64(append(coefficients, 1+random.Int64N(2))...))
		if err != nil {
			t.Fatal(err)
		}
		numbers = append(append(numbers, all...), number(t, randomPisot(random)))
	}
	for d := 3; d <= 40; d += 3 {
		numbers = append(numbers, number(t, multinacci(d)), number(t, "1,-1,-1"+strings.Repeat(",0", d)+",1,0,-1"))
	}
	script := `default(realprecision, 1500);
value(f, r, n) = my(y = simplify(lift(Mod(x, f)^n))); if(type(y) == "t_POL", r^n, y);
`
	var got []string
	for _, a := range numbers {
		mode, line := modes[random.IntN(3)], []string{}
		for value, err := range Range(t.Context(), a, big.NewInt(first), big.NewInt(last), mode, big.NewInt(1e9)) {
			if err != nil {
				t.Fatal(err)
			}
			line = append(line, value.String())
		}
		got = append(got, "["+strings.Join(line, ", ")+"]")
		script += fmt.Sprintf("f = %v; r = polrootsreal(f)[%d]; print([%s %% 10^9 | n <- [%d..%d]])\n", a.MinimalPolynomial(), a.Index(),
			[]string{"floor(value(f, r, n) + 1/2)", "floor(value(f, r, n))", "ceil(value(f, r, n))"}[mode], first, last)
	}
	for i, want := range reference.GP(t, script)[:len(got)] {
		if got[i] != want {
			t.Errorf("%v: got %s, want %s", numbers[i], got[i], want)
		}
	}
}
