package isolation

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

func power(base, exponent int64) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(exponent), nil)
}

func linear(root *big.Int) zpoly.Poly { return zpoly.New(new(big.Int).Neg(root), big.NewInt(1)) }

func monomial(n int) zpoly.Poly { return zpoly.FromInt64(0, 1).Pow(n) }

func wilkinson(n int) zpoly.Poly {
	f := zpoly.FromInt64(1)
	for k := range int64(n) {
		f = f.Mul(zpoly.FromInt64(-k-1, 1))
	}
	return f
}

// mignotte returns x^n + c·(a·x − 1)^m, which has m roots very near 1/a.
func mignotte(n, m int, c int64, a *big.Int) zpoly.Poly {
	return monomial(n).Add(zpoly.New(big.NewInt(-1), a).Pow(m).Scale(big.NewInt(c)))
}

func chebyshev(n int) zpoly.Poly {
	previous, f := zpoly.FromInt64(2), monomial(1)
	for range n - 1 {
		previous, f = f, f.Mul(monomial(1)).Sub(previous)
	}
	return f
}

func bonacci(n int) zpoly.Poly {
	c := make([]int64, n+1)
	for i := range c {
		c[i] = -1
	}
	c[n] = 1
	return zpoly.FromInt64(c...)
}

func random(rng *rand.Rand, degree, maxBits int) zpoly.Poly {
	c := zpoly.Zeros(degree + 1)
	for _, a := range c {
		a.SetInt64(2*rng.Int64N(100)-99).Lsh(a, uint(rng.IntN(maxBits+1))).Add(a, big.NewInt(2*rng.Int64N(5)))
	}
	return zpoly.New(c...)
}

// verify checks balls against f by other means than the package's own: they are
// tight, disjoint and in order, and the product of x − ball encloses f.
func verify(t *testing.T, f zpoly.Poly, balls []ball.Complex, prec int) (reals int) {
	t.Helper()
	if len(balls) != f.Degree() {
		t.Fatalf("%d roots at degree %d", len(balls), f.Degree())
	}
	for reals < len(balls) && balls[reals].Im.IsZero() {
		reals++
	}
	working := 2*prec + 2*f.Bits() + 64
	product := []ball.Complex{{Re: ball.FromInt(f.Lead())}}
	for i, z := range balls {
		if bound := z.Abs(64).Shift(int64(-prec)); bound.Less(z.Re.Rad()) || bound.Less(z.Im.Rad()) {
			t.Errorf("root %d is too wide: %v", i, z)
		}
		if i > 0 && i < reals && !balls[i-1].Re.Less(z.Re) || i >= reals && z.Im.Positive() != ((i-reals)%2 == 0) {
			t.Errorf("root %d is out of order", i)
		}
		for j, w := range balls[:i] {
			if z.Overlaps(w) {
				t.Errorf("roots %d and %d overlap", j, i)
			}
		}
		product = append([]ball.Complex{{}}, product...)
		for k := range len(product) - 1 {
			product[k] = product[k].Sub(product[k+1].Mul(z, working), working)
		}
	}
	for k, c := range product {
		if !c.Overlaps(ball.Complex{Re: ball.FromInt(f[k])}) {
			t.Errorf("the roots give coefficient %d as %v", k, c)
		}
	}
	return reals
}

type hardCase struct {
	name  string
	f     zpoly.Poly
	reals int
}

func hardCases() []hardCase {
	near := linear(power(10, 400))
	return []hardCase{
		{"constant", zpoly.FromInt64(7), 0},
		{"x", monomial(1), 1},
		{"dyadic roots", zpoly.FromInt64(0, -1, 0, 4), 3},
		{"imaginary", zpoly.FromInt64(4, 0, 5, 0, 1), 0},
		{"roots of unity", monomial(64).Sub(monomial(0)), 2},
		{"Wilkinson", wilkinson(60), 60},
		{"Chebyshev", chebyshev(101), 101},
		{"bonacci", bonacci(120), 2},
		{"Mignotte", mignotte(40, 2, -2, power(2, 30)), 4},
		{"complex Mignotte", mignotte(40, 2, 2, power(3, 20)), 0},
		{"cluster of five", mignotte(31, 5, -3, power(10, 6)), 3},
		{"far real pair", near.Pow(2).Sub(zpoly.FromInt64(2)), 2},
		{"far complex pair", near.Pow(2).Add(zpoly.FromInt64(2)), 0},
		{"far cluster", near.Pow(7).Sub(zpoly.FromInt64(2)), 1},
		{"cluster about a root", near.Pow(5).Sub(near), 3},
		{"deep cluster", linear(power(10, 20000)).Pow(3).Sub(zpoly.FromInt64(2)), 1},
		{"nested clusters", near.Pow(2).Sub(zpoly.FromInt64(2)).Pow(2).Scale(power(10, 300)).Sub(zpoly.FromInt64(3)), 4},
		{"wide range", linear(power(10, 3000)).Mul(linear(power(7, 900)).Reverse()).Mul(zpoly.FromInt64(1, 1, 1)), 2},
		{"huge Pisot", monomial(30).Sub(chebyshev(29).Scale(power(2, 700))), 30},
	}
}

func TestHardPolynomials(t *testing.T) {
	for _, c := range hardCases() {
		t.Run(c.name, func(t *testing.T) {
			for _, prec := range []int{1, 300} {
				balls, err := All(t.Context(), c.f, prec)
				if err != nil {
					t.Fatal(err)
				}
				if reals := verify(t, c.f, balls, prec); reals != c.reals {
					t.Errorf("%d real roots, want %d", reals, c.reals)
				}
			}
		})
	}
}

func TestRandomPolynomials(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	var script strings.Builder
	var counts []int
	for i := range 240 {
		f := random(rng, 1+rng.IntN(24), []int{0, 40, 400, 1500}[i%4])
		balls, err := All(t.Context(), f, 100)
		if err != nil {
			t.Fatal(f, err)
		}
		reals := verify(t, f, balls, 100)
		intervals, err := Real(t.Context(), f)
		if err != nil || len(intervals) != reals {
			t.Fatalf("Real(%v) = %v, %v", f, intervals, err)
		}
		for j, x := range intervals {
			if x, err = Refine(t.Context(), f, x, 500); err != nil || x.Accuracy() < 500 || !balls[j].Re.Contains(x) {
				t.Errorf("root %d of %v refines to %v, %v", j, f, x, err)
			}
		}
		counts = append(counts, reals)
		fmt.Fprintf(&script, "print(polsturm(%v))\n", f)
	}
	for i, line := range reference.GP(t, script.String()) {
		if line != strconv.Itoa(counts[i]) {
			t.Errorf("polynomial %d has %s real roots, not %d", i, line, counts[i])
		}
	}
}

// TestRandomClusters multiplies factors whose roots crowd about a few centres, at
// many scales.
func TestRandomClusters(t *testing.T) {
	rng := rand.New(rand.NewPCG(15, 16))
	for range 60 {
		f := zpoly.FromInt64(1)
		for range 1 + rng.IntN(2) {
			centre := random(rng, 1+rng.IntN(2), 10)
			for range 1 + rng.IntN(3) {
				f = f.Mul(centre.Pow(1 + rng.IntN(4)).Scale(power(3, rng.Int64N(300))).Add(random(rng, rng.IntN(2), 0)))
			}
		}
		f, err := zpoly.Radical(t.Context(), f)
		if err != nil {
			t.Fatal(err)
		}
		balls, err := All(t.Context(), f, 64)
		if err != nil {
			t.Fatal(f, err)
		}
		verify(t, f, balls, 64)
	}
}

// refinesEverywhere asks for every root of f at many precisions.
func refinesEverywhere(t *testing.T, f zpoly.Poly, stride int) {
	t.Helper()
	s, err := Isolate(t.Context(), f)
	if err != nil {
		t.Fatal(f, err)
	}
	for prec := 40; prec < 1200; prec += stride {
		balls, err := s.Balls(t.Context(), prec)
		if err != nil {
			t.Fatal(f, prec, err)
		}
		for i, z := range balls[:s.Reals()] {
			x, err := Refine(t.Context(), f, s.Interval(i), prec)
			if err != nil || x.Accuracy() < prec || z.Re.Accuracy() < prec || !x.Overlaps(z.Re) {
				t.Fatal(f, prec, x, z.Re, err)
			}
		}
	}
}

// Where f is nearly linear about a root, the bound on f″ loses nothing, and the steps
// have no slack but their own.
func TestEveryPrecisionIsReached(t *testing.T) {
	for _, f := range []zpoly.Poly{
		zpoly.FromInt64(1, 5, 2, -5, -1, 1),
		zpoly.FromInt64(256, 2048, -1504, -2208, 1109, -124, 1),
		zpoly.FromInt64(1, 1<<40, 0, 1),
		zpoly.FromInt64(-1, 3),
	} {
		refinesEverywhere(t, f, 3)
	}
}

func TestTableOfFields(t *testing.T) {
	reference.Exhaustive(t)
	for i, row := range reference.Table(t, "fields.tsv") {
		refinesEverywhere(t, reference.Coefficients(t, row[4]), 131+i%64)
	}
}

func TestRefineAgreesWithSquareRoot(t *testing.T) {
	const prec = 200_000
	x, err := Refine(t.Context(), zpoly.FromInt64(-2, 0, 1), ball.FromInt64(1).AddError(ball.FromInt64(2)), prec)
	if err != nil || x.Accuracy() < prec || !x.Contains(ball.FromInt64(2).Sqrt(prec+200)) {
		t.Errorf("got %v, %v", x, err)
	}
}

// The roots of 2^k·(x² − 1) + 2x − 1 have runs of about k equal bits.
func TestRealRootsWithLongRunsOfBits(t *testing.T) {
	for k := uint(100); k < 400; k++ {
		f := zpoly.FromInt64(-1, 0, 1).Scale(new(big.Int).Lsh(big.NewInt(1), k)).Add(zpoly.FromInt64(-1, 2))
		found, err := Real(t.Context(), f)
		if err != nil || len(found) != 2 {
			t.Fatalf("k = %d: got %v, %v", k, found, err)
		}
		const prec = 4000
		root := ball.FromInt(f[0]).Mul(ball.FromInt(f[2]), prec).Neg().Add(ball.FromInt64(1), prec).Sqrt(prec)
		for i, signed := range []ball.Real{root.Neg(), root} {
			if want := signed.Sub(ball.FromInt64(1), prec).Shift(-int64(k)); !found[i].Contains(want) {
				t.Errorf("k = %d: %v does not hold %v", k, found[i], want)
			}
		}
	}
}

func TestRefineFindsExactRoots(t *testing.T) {
	f := zpoly.FromInt64(0, -9, 0, 1)
	for _, c := range []struct{ lo, hi, root float64 }{{1, 3, 3}, {3, 7, 3}, {-1, 2, 0}, {-100, -1, -3}} {
		x, err := Refine(t.Context(), f, ball.FromFloat64(c.lo).Union(ball.FromFloat64(c.hi), 128), 80)
		if err != nil || x.Accuracy() < 80 || !x.Contains(ball.FromFloat64(c.root)) {
			t.Errorf("[%v, %v] refines to %v, %v", c.lo, c.hi, x, err)
		}
	}
	if _, err := Refine(t.Context(), f, ball.FromInt64(4).Union(ball.FromInt64(5), 128), 80); err == nil {
		t.Error("an interval with no root was refined")
	}
}

func TestProofRejectsFalseClaims(t *testing.T) {
	f := zpoly.FromInt64(-6, 11, -6, 1)
	for _, c := range []struct {
		points []complex128
		want   bool
	}{
		{[]complex128{1, 2, 3}, true},
		{[]complex128{1 + 1e-9i, 2.0001, 3}, true},
		{[]complex128{1, 2, 2 + 1e-12}, false},
		{[]complex128{1, 2, 4}, false},
		{[]complex128{1, 2.5 + 0.5i, 2.5 - 0.5i}, false},
		{[]complex128{1, 3}, false},
	} {
		var nodes []node
		for _, z := range c.points {
			nodes = append(nodes, wideNode(wideComplex(z)))
		}
		for _, coefficients := range [][]float64{nil, doubles(f)} {
			if _, _, ok, err := prove(t.Context(), f, coefficients, nodes); ok != c.want || err != nil {
				t.Errorf("%v: proved %v, %v", c.points, ok, err)
			}
		}
	}
}

func TestGuessesAreNotTrusted(t *testing.T) {
	f := zpoly.FromInt64(-6, 11, -6, 1)
	for _, guess := range [][]float64{{3, 1, 2}, {1, 1, 3}, {0, 2, math.NaN()}, {5, 6, math.Inf(1)}, {1.5, 2.5, 9}, nil} {
		s, err := IsolateNear(t.Context(), f, guess)
		if err != nil {
			t.Fatal(err)
		}
		balls, err := s.Balls(t.Context(), 80)
		if err != nil {
			t.Fatal(err)
		}
		verify(t, f, balls, 80)
	}
}

func TestEvaluationErrorIsBoundedAndTight(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		f, d, prec := random(rng, 1+rng.IntN(20), 200), order(rng.IntN(2)), 10+rng.IntN(200)
		z := point{big.NewInt(rng.Int64() - 1<<62), big.NewInt(rng.Int64N(2) * rng.Int64()), rng.IntN(40) - 82}
		e := evaluator{f: f}
		v, err := e.evaluate(t.Context(), d, z, prec)
		if err != nil {
			t.Fatal(err)
		}
		if d == derivative {
			f = f.Derivative()
		}
		const exact = 1 << 13
		want := ball.EvalComplex(f, disc{centre: pointNode(z)}.ball(false), exact)
		if got := (disc{centre: pointNode(v.value), radius: v.err.times(0.5)}).ball(false); !got.Contains(want) {
			t.Fatalf("%v at %v: %v misses %v", f, z, got, want)
		}
		largest := float64(f.Bits()) + max(0, z.wide().log2()*float64(f.Degree()))
		if !v.err.isZero() && v.err.log2() > largest-float64(prec)+4 {
			t.Fatalf("%v at %v: an error of %v at %d bits", f, z, v.err, prec)
		}
	}
}

func TestRepeatedRootsAreNeverProved(t *testing.T) {
	f := zpoly.FromInt64(-2, 0, 1).Pow(2)
	if s, err := QuickFactors(t.Context(), f); s != nil || err != nil {
		t.Errorf("Quick = %v, %v", s, err)
	}
	if _, err := Isolate(t.Context(), f); !errors.Is(err, job.ErrUndecided) {
		t.Errorf("Isolate: %v", err)
	}
}

func TestLimits(t *testing.T) {
	if _, err := All(t.Context(), bonacci(maxDegree+1), 64); !errors.Is(err, job.ErrLimit) {
		t.Errorf("a huge degree: %v", err)
	}
	if _, err := All(t.Context(), bonacci(3), 1<<50); !errors.Is(err, job.ErrLimit) {
		t.Errorf("a huge precision: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := All(ctx, bonacci(5000), 64); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search: %v", err)
	}
}

func BenchmarkIsolate(b *testing.B) {
	rng := rand.New(rand.NewPCG(5, 6))
	for _, c := range []hardCase{
		{name: "random 20", f: random(rng, 20, 0)},
		{name: "random 1000", f: random(rng, 1000, 0)},
		{name: "bonacci 1000", f: bonacci(1000)},
		{name: "Chebyshev 153", f: chebyshev(153)},
		{name: "Chebyshev 400", f: chebyshev(400)},
		{name: "Wilkinson 200", f: wilkinson(200)},
		{name: "Mignotte 200", f: mignotte(200, 2, -2, power(2, 64))},
		{name: "far pair", f: linear(power(10, 10000)).Pow(2).Sub(zpoly.FromInt64(2))},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Isolate(b.Context(), c.f); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
