package duffin

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

// highFirst reads coefficients as the tables give them.
func highFirst(t testing.TB, text string) zpoly.Poly { return reference.Coefficients(t, text) }

func randomWords(random *rand.Rand, degree int, height int64) []int64 {
	f := make([]int64, degree+1)
	for j := range f {
		f[j] = random.Int64N(2*height+1) - height
	}
	for f[degree] == 0 {
		f[degree] = random.Int64N(2*height+1) - height
	}
	return f
}

func bonacci(n int) zpoly.Poly { return zpoly.FromInt64(append(slices.Repeat([]int64{-1}, n), 1)...) }

func checkCount(t *testing.T, use filters, f zpoly.Poly, want Counts) {
	t.Helper()
	if got, err := use.count(t.Context(), f); err != nil || got != want {
		t.Fatalf("filters %04b on %v: got %v, %v; want %v", use, f, got, err, want)
	}
}

func TestKnownCounts(t *testing.T) {
	for text, want := range map[string]Counts{
		"7":                           {},
		"3,0,0,0":                     {3, 0, 0},
		"1,-1,0,0,0,-1":               {2, 2, 1},
		"2,-5,2":                      {1, 0, 1},
		"5,-6,5":                      {0, 2, 0},
		"1,7,21,35,35,21,7,1":         {0, 7, 0},
		"1,-10000000000,-10000000000": {1, 0, 1},
		"1,-22,3,-18,11":              {1, 0, 3},
		"1,0,0,-1,0,0,-1":             {3, 0, 3},
		"1,1,0,-1,-1,-1,-1,-1,0,1,1":  {1, 8, 1},
	} {
		f := highFirst(t, text)
		for use := range allFilters + 1 {
			checkCount(t, use, f, want)
		}
		if got, _, err := Explain(t.Context(), Poly{Re: f}); err != nil || got != want {
			t.Errorf("the chain of %v gives %v, %v", f, got, err)
		}
	}
}

// knownFactor draws a polynomial whose counts follow from its form. Some have
// roots as near the circle as 2^−200.
func knownFactor(random *rand.Rand) (zpoly.Poly, Counts) {
	a := new(big.Int).Lsh(big.NewInt(1+random.Int64N(5)), []uint{0, 0, 0, 20, 45, 70, 200}[random.IntN(7)])
	b := new(big.Int).Add(a, big.NewInt(1+random.Int64N(3)))
	middle := big.NewInt(random.Int64N(3) - 1) // middle² < 4ab, so a quadratic has complex roots
	switch random.IntN(8) {
	case 0:
		return zpoly.FromInt64(0, 1), Counts{Inside: 1}
	case 1:
		k := 1 + random.IntN(4)
		return zpoly.New(a).Sub(zpoly.New(b).Shift(k)), Counts{Inside: k}
	case 2:
		return zpoly.New(b, a), Counts{Outside: 1}
	case 3:
		return zpoly.New(a, middle, b), Counts{Inside: 2}
	case 4:
		return zpoly.New(b, middle, a).Mul(zpoly.New(a, middle, b)), Counts{Inside: 2, Outside: 2}
	case 5:
		return zpoly.New(b, a, b), Counts{On: 2}
	case 6:
		f := zpoly.Cyclotomic(1 + random.IntN(12))
		return f, Counts{On: f.Degree()}
	}
	n := 2 + random.IntN(5)
	return bonacci(n), Counts{Inside: n - 1, Outside: 1}
}

func TestProductsOfKnownFactorsWithEachFilterOnAndOff(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 250 {
		f, want := zpoly.FromInt64(-3), Counts{}
		for range 1 + random.IntN(4) {
			factor, counts := knownFactor(random)
			power := 1 + random.IntN(5)/4
			f, want = f.Mul(factor.Pow(power)), want.plus(counts.times(power))
		}
		for use := range allFilters + 1 {
			checkCount(t, use, f, want)
		}
		if got, _, err := Explain(t.Context(), Poly{Re: f}); err != nil || got != want {
			t.Fatalf("the chain of %v gives %v, %v; want %v", f, got, err, want)
		}
		checkRungs(t, f.Shift(-f.Valuation()), Counts{want.Inside - f.Valuation(), want.On, want.Outside})
	}
}

// checkRungs shows f to each inexact rung directly. A rung may pass, but must not
// err: in particular it must pass if a root lies on the circle. It returns which
// rungs decided.
func checkRungs(t *testing.T, f zpoly.Poly, want Counts) (decided filters) {
	t.Helper()
	check := func(rung filters, inside int, ok bool) {
		if ok && (want.On > 0 || inside != want.Inside) {
			t.Fatalf("rung %04b finds %d inside and none on the circle for %v; want %v", rung, inside, f, want)
		}
		if ok {
			decided |= rung
		}
	}
	for _, rung := range []filters{dominanceFilter, floatFilter, windingFilter} {
		inside, ok := rung.insideRounded(t.Context(), round(f))
		check(rung, inside, ok)
	}
	for _, precision := range []int{8, 24, 64, firstPrecision} {
		inside, ok, _ := reduceFixed(t.Context(), f, precision)
		check(fixedFilter, inside, ok)
	}
	return decided
}

// Tiny coefficients make singular steps and roots on the circle common.
func TestRungsAgreeWithTheChainAndMostlyDecide(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	clear, decided := 0, map[filters]int{}
	for range 3000 {
		words := randomWords(random, 1+random.IntN(18), 1+random.Int64N(2))
		words[0] = 1
		f := zpoly.FromInt64(words...)
		want, _, err := Explain(t.Context(), Poly{Re: f})
		if got, _ := CountInt64(t.Context(), words); err != nil || got != want {
			t.Fatalf("%v: got %v, and from the chain %v, %v", f, got, want, err)
		}
		rungs := checkRungs(t, f, want)
		if want.On == 0 {
			clear++
		}
		for rung := dominanceFilter; rung < allFilters; rung *= 2 {
			if rungs&rung != 0 {
				decided[rung]++
			}
		}
	}
	if decided[dominanceFilter] == 0 || decided[windingFilter] != clear || min(decided[floatFilter], decided[fixedFilter]) < clear*9/10 {
		t.Errorf("of %d polynomials with no root on the circle, the rungs decided %v", clear, decided)
	}
}

// A pair of roots moves toward the circle, through the distances at which each
// rung has to give up, and onto it.
func TestRungsAtTheEdgeOfTheirBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for _, degree := range []int{0, 1, 3, 8, 20, 45, 62, 130} {
		cofactor := zpoly.FromInt64(randomWords(random, degree, 1000)...)
		base, _, err := Explain(t.Context(), Poly{Re: cofactor})
		if err != nil {
			t.Fatal(err)
		}
		for bits := 20; bits < 70; bits++ {
			a := new(big.Int).Lsh(big.NewInt(1000+random.Int64N(1000)), uint(bits-10))
			middle := new(big.Int).Lsh(big.NewInt(random.Int64N(3999)-1999), uint(bits-10))
			for offset, pair := range map[int64]Counts{-1: {Outside: 2}, 0: {On: 2}, 1: {Inside: 2}} {
				f := cofactor.Mul(zpoly.New(a, middle, new(big.Int).Add(a, big.NewInt(offset))))
				checkRungs(t, f, base.plus(pair))
			}
		}
	}
}

func TestCountsAgreeWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	var script strings.Builder
	script.WriteString("count(f)=my(r=abs(polroots(f)),e=1e-30);print(#[1|a<-r,a<1-e],\" \",#[1|a<-r,abs(a-1)<e],\" \",#[1|a<-r,a>1+e]);\n")
	var cases []Poly
	for i := range 400 {
		degree, height := 1+random.IntN(9), int64(1+i%3)
		if i%100 == 0 {
			degree, height = 60, 99
		}
		f := Poly{Re: zpoly.FromInt64(randomWords(random, degree, height)...)}
		if i%2 == 1 {
			f.Im = zpoly.FromInt64(randomWords(random, random.IntN(degree+2), height)...)
		}
		if i%10 == 1 && f.sub(f.J()).Degree() > 0 {
			f = f.sub(f.J())
		}
		cases = append(cases, f)
		fmt.Fprintf(&script, "count(%v)\n", f)
	}
	for i, line := range reference.GP(t, script.String()) {
		fast, err := CountGaussian(t.Context(), cases[i])
		exact, _, chainErr := Explain(t.Context(), cases[i])
		if err != nil || chainErr != nil || fast != exact || fmt.Sprint(fast) != "{"+line+"}" {
			t.Errorf("%v: got %v, %v and from the chain %v, %v; want %s", cases[i], fast, err, exact, chainErr, line)
		}
	}
}

func TestPublishedTables(t *testing.T) {
	for _, row := range reference.Table(t, "small-mahler.tsv") {
		f := highFirst(t, row[3])
		outside, err := strconv.Atoi(row[2])
		if err != nil {
			t.Fatal(err)
		}
		checkCount(t, allFilters, f, Counts{outside, f.Degree() - 2*outside, outside})
	}
	for _, use := range []filters{0, allFilters} {
		for _, row := range reference.Table(t, "small-salem.tsv") {
			f := highFirst(t, row[2])
			checkCount(t, use, f, Counts{1, f.Degree() - 2, 1})
		}
		for _, row := range reference.Table(t, "pisot-1-2.tsv") {
			f := highFirst(t, row[1])
			checkCount(t, use, f, Counts{f.Degree() - 1, 0, 1})
		}
	}
}

func TestHighDegreesNeedOnlyFloat64(t *testing.T) {
	for _, n := range []int{1000, 20000} {
		if got, ok := Quick(t.Context(), bonacci(n)); !ok || got != (Counts{n - 1, 0, 1}) {
			t.Errorf("%d-bonacci: got %v, %v", n, got, ok)
		}
	}
	f := zpoly.FromInt64(randomWords(rand.New(rand.NewPCG(4, 4)), 500, 99)...)
	got, ok := Quick(t.Context(), f)
	if !ok {
		t.Fatal("float64 fails on a random polynomial of degree 500")
	}
	checkCount(t, fixedFilter, f, got)
}

func TestExtremeWords(t *testing.T) {
	for _, words := range [][]int64{
		{math.MinInt64, math.MinInt64}, {math.MinInt64, math.MaxInt64}, {math.MaxInt64, math.MaxInt64 - 1},
		{1, math.MinInt64, -1}, {1, math.MinInt64, math.MinInt64, -1}, {0, 0, 1 << 53, 1<<53 + 1},
	} {
		want, _, _ := Explain(t.Context(), Poly{Re: zpoly.FromInt64(words...)})
		if got, err := CountInt64(t.Context(), words); err != nil || got != want {
			t.Errorf("%v: got %v, %v; want %v", words, got, err, want)
		}
	}
}

func TestTwiddlesMeetTheirBound(t *testing.T) {
	const size = 1 << 10
	var script strings.Builder
	for k, z := range twiddles(size) {
		fmt.Fprintf(&script, "print(abs(%v+I*%v-exp(2*Pi*I*%d/%d))<%d/2^53)\n",
			new(big.Rat).SetFloat64(real(z)), new(big.Rat).SetFloat64(imag(z)), k, size, twiddleError)
	}
	if lines := reference.GP(t, script.String()); len(lines) != size/2 || slices.Contains(lines, "0") {
		t.Errorf("twiddle %d is too far off", slices.Index(lines, "0"))
	}
}

func TestRefusals(t *testing.T) {
	if _, err := Count(t.Context(), nil); !errors.Is(err, job.ErrInput) {
		t.Errorf("zero: got %v", err)
	}
	f := zpoly.FromInt64(randomWords(rand.New(rand.NewPCG(5, 5)), 200, 99)...)
	if _, _, err := Explain(job.WithLimits(t.Context(), job.Limits{Memory: 1 << 20}), Poly{Re: f}); !errors.Is(err, job.ErrLimit) {
		t.Errorf("a long chain in little memory: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Count(ctx, f.Mul(zpoly.FromInt64(1, 1))); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func BenchmarkCountInt64(b *testing.B) {
	for _, size := range []struct {
		degree int
		height int64
	}{{10, 1}, {20, 1}, {20, 99}, {40, 99}, {500, 99}} {
		random := rand.New(rand.NewPCG(6, 6))
		cases := make([][]int64, 4096)
		for i := range cases {
			cases[i] = randomWords(random, size.degree, size.height)
		}
		b.Run(fmt.Sprintf("degree=%d/height=%d", size.degree, size.height), func(b *testing.B) {
			b.ReportAllocs()
			for i := 0; b.Loop(); i++ {
				if _, err := CountInt64(b.Context(), cases[i%len(cases)]); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
