package exactterm

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

// stepwise runs the recurrence one term at a time.
func stepwise(f zpoly.Poly, initial []*big.Int, count int) []*big.Int {
	terms := append([]*big.Int(nil), initial...)
	for len(terms) < count {
		next := new(big.Int)
		for i, c := range f[:f.Degree()] {
			next.Sub(next, new(big.Int).Mul(c, terms[len(terms)-f.Degree()+i]))
		}
		terms = append(terms, next)
	}
	return terms
}

func randomInts(rng *rand.Rand, count int, radius int64) []*big.Int {
	values := zpoly.Zeros(count)
	for _, v := range values {
		v.SetInt64(rng.Int64N(2*radius+1) - radius)
	}
	return values
}

// Small radii make zero pivots, zero roots, units and repeated roots common.
func TestAgreesWithSteppingTheRecurrence(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for trial := range 600 {
		d, radius := trial%6, []int64{1, 2, 1 << 40}[rng.IntN(3)]
		if trial%100 == 0 {
			d = formDegree + trial/100%2
		}
		f := zpoly.New(append(randomInts(rng, d, radius), big.NewInt(1))...)
		initial := randomInts(rng, d, radius)
		terms, sums := stepwise(f, initial, 130), f.PowerSums(130)
		for _, n := range []uint64{0, 1, 2, 3, 4, 8, 12, 96, 128, rng.Uint64N(130), rng.Uint64N(130)} {
			if got, err := Term(t.Context(), f, initial, n); err != nil || got.Cmp(terms[n]) != 0 {
				t.Fatalf("Term(%v, %v, %d) = %v, %v; want %v", f, initial, n, got, err, terms[n])
			}
			if got, err := PowerSum(t.Context(), f, n); err != nil || got.Cmp(sums[n]) != 0 {
				t.Fatalf("PowerSum(%v, %d) = %v, %v; want %v", f, n, got, err, sums[n])
			}
		}
	}
}

func TestDenseHighOrdersAgreeWithStepping(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	const d, count = 2 * seriesTerms, 8 * seriesTerms
	f := zpoly.New(append(randomInts(rng, d, 2), big.NewInt(1))...)
	initial := randomInts(rng, d, 9)
	terms, sums := stepwise(f, initial, count), f.PowerSums(count)
	for _, n := range []uint64{1, seriesTerms, d - 1, d, 2*d - 2, count - 1} {
		if got, err := Term(t.Context(), f, initial, n); err != nil || got.Cmp(terms[n]) != 0 {
			t.Errorf("wrong term %d; error %v", n, err)
		}
		if got, err := PowerSum(t.Context(), f, n); err != nil || got.Cmp(sums[n]) != 0 {
			t.Errorf("wrong power sum %d; error %v", n, err)
		}
	}
}

func TestLongPowerSumsAgreeWithPARI(t *testing.T) {
	cases := []struct {
		f zpoly.Poly
		n uint64
	}{
		{zpoly.FromInt64(-1, -1, 1), 1_000_000},
		{zpoly.FromInt64(1, -3, 1), 300_001},
		{zpoly.FromInt64(-6, 5, 1), 100_002},
		{zpoly.FromInt64(-1, -1, 0, 1), 1_000_000},
		{zpoly.FromInt64(-1, -1, 0, 1), 1_000_001},
		{zpoly.FromInt64(7, 2, 3, 1), 200_000},
		{zpoly.FromInt64(-1, 2, 0, -3, 1, 4, 1), 100_003},
	}
	script := ""
	for _, c := range cases {
		script += fmt.Sprintf("print(trace(Mod(x, %v)^%d));\n", c.f, c.n)
	}
	for i, want := range reference.GP(t, script) {
		if got, err := PowerSum(t.Context(), cases[i].f, cases[i].n); err != nil || got.String() != want {
			t.Errorf("PowerSum(%v, %d) differs from PARI; error %v", cases[i].f, cases[i].n, err)
		}
	}
}

// The length and the end digits are published values. The last product needs four primes.
func TestTheBillionthFibonacciNumber(t *testing.T) {
	reference.Exhaustive(t)
	x, err := Term(t.Context(), zpoly.FromInt64(-1, -1, 1), zpoly.FromInt64(0, 1), 1e9)
	if err != nil {
		t.Fatal(err)
	}
	text := bigint.Text(x, 10)
	if len(text) != 208987640 || !strings.HasPrefix(text, "79523178745546834678") || !strings.HasSuffix(text, "546875") {
		t.Errorf("got %d digits, %s…%s", len(text), text[:20], text[len(text)-20:])
	}
	const modulus = 1<<59 - 55
	var residue uint64
	for _, digit := range []byte(text) {
		residue = (10*residue + uint64(digit-'0')) % modulus
	}
	want := reference.GP(t, fmt.Sprintf("print(lift(Mod([1, 1; 1, 0], %d)^10^9)[1, 2])", modulus))
	if fmt.Sprint(residue) != want[0] {
		t.Errorf("the digits leave the residue %d, want %s", residue, want[0])
	}
}

func TestSlowGrowthIsAdmittedAtAnyIndex(t *testing.T) {
	// (x − 1)^41 generates every polynomial of degree 40.
	const n, degree = math.MaxUint64, 40
	power := func(k uint64) *big.Int {
		return new(big.Int).Exp(new(big.Int).SetUint64(k), big.NewInt(degree), nil)
	}
	var initial []*big.Int
	for k := range uint64(degree + 1) {
		initial = append(initial, power(k))
	}
	got, err := Term(t.Context(), zpoly.FromInt64(-1, 1).Pow(degree+1), initial, n)
	if err != nil || got.Cmp(power(n)) != 0 {
		t.Errorf("n^40 = %v, %v", got, err)
	}
	if got, err := PowerSum(t.Context(), zpoly.FromInt64(1, 1, 1), 3<<60); err != nil || got.Int64() != 2 {
		t.Errorf("power sum of the cube roots of unity = %v, %v", got, err)
	}
}

func TestRefusals(t *testing.T) {
	golden := zpoly.FromInt64(-1, -1, 1)
	lehmer := zpoly.FromInt64(1, 1, 0, -1, -1, -1, -1, -1, 0, 1, 1)
	for _, f := range []zpoly.Poly{golden, lehmer, zpoly.FromInt64(-2, 1), zpoly.FromInt64(-2, 0, 0, 1)} {
		for _, n := range []uint64{1 << 40, 1e15, math.MaxUint64} {
			if _, err := PowerSum(t.Context(), f, n); !errors.Is(err, job.ErrLimit) {
				t.Errorf("PowerSum(%v, %d): %v, want a limit", f, n, err)
			}
		}
	}
	bonacci := zpoly.FromInt64(append(slices.Repeat([]int64{-1}, 50_000), 1)...)
	trinomial := zpoly.FromInt64(1).Shift(50_000).Sub(zpoly.FromInt64(1, 1))
	for n, f := range map[uint64]zpoly.Poly{1e6: bonacci, 1e11: trinomial} {
		if _, err := PowerSum(t.Context(), f, n); !errors.Is(err, job.ErrLimit) {
			t.Errorf("degree %d at %d: %v, want a limit", f.Degree(), n, err)
		}
	}
	if _, err := PowerSum(t.Context(), zpoly.FromInt64(1, 2), 5); !errors.Is(err, job.ErrInput) {
		t.Errorf("not monic: %v", err)
	}
	if _, err := Term(t.Context(), golden, zpoly.Zeros(1), 5); !errors.Is(err, job.ErrInput) {
		t.Errorf("too few terms: %v", err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := PowerSum(cancelled, golden, 1e8); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestTheEstimateFollowsTheLimit(t *testing.T) {
	// Lucas number 10^7 has 868 kB, and the estimate is 28 times that.
	for memory, want := range map[int64]error{22e6: job.ErrLimit, 27e6: nil} {
		ctx := job.WithLimits(t.Context(), job.Limits{Memory: memory})
		if err := admit(ctx, zpoly.FromInt64(-1, -1, 1), 1e7); !errors.Is(err, want) {
			t.Errorf("within %d bytes: %v, want %v", memory, err, want)
		}
	}
}
