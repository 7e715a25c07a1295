package boyd

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/listing/listed"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

func rat(text string) *big.Rat {
	r, _ := new(big.Rat).SetString(text)
	return r
}

func names(polynomials []zpoly.Poly) []string {
	var list []string
	for _, f := range polynomials {
		list = append(list, f.String())
	}
	slices.Sort(list)
	return list
}

func run(t *testing.T, low, high *big.Rat, degree int) []zpoly.Poly {
	t.Helper()
	found, err := Search{Low: low, High: high, MaxDegree: degree, Shards: 1}.Run(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func between(polynomials []zpoly.Poly, low, high *big.Rat) []zpoly.Poly {
	return slices.DeleteFunc(slices.Clone(polynomials), func(f zpoly.Poly) bool {
		return f.EvalFraction(low.Num(), low.Denom()).Sign() > 0 || f.EvalFraction(high.Num(), high.Denom()).Sign() < 0
	})
}

// bruteForce tries all polynomials within the bounds that roots of size at most
// high, 1, ..., 1 put on the coefficients.
func bruteForce(t *testing.T, high int64, degree int) []zpoly.Poly {
	var found []zpoly.Poly
	f := make([]int64, degree+1)
	f[degree] = 1
	var choose func(i int, sum int64)
	choose = func(i int, sum int64) {
		if i < 0 {
			if f[0] == 0 || sum >= 0 {
				return
			}
			if counts, _ := duffin.CountInt64(t.Context(), f); counts.Inside == degree-1 {
				found = append(found, zpoly.FromInt64(f...))
			}
			return
		}
		binomial := func(k int) int64 { return new(big.Int).Binomial(int64(degree-1), int64(k)).Int64() }
		bound := high*binomial(degree-1-i) + binomial(degree-i)
		for f[i] = -bound; f[i] <= bound; f[i]++ {
			choose(i-1, sum+f[i])
		}
	}
	choose(degree-1, 1)
	return found
}

func TestBruteForceAgrees(t *testing.T) {
	for _, c := range []struct {
		low, high int64
		degree    int
	}{{1, 40, 1}, {2, 30, 2}, {2, 9, 3}, {11, 12, 3}, {2, 3, 4}, {3, 5, 4}} {
		var all []zpoly.Poly
		for degree := 1; degree <= c.degree; degree++ {
			all = append(all, bruteForce(t, c.high, degree)...)
		}
		low, high := big.NewRat(c.low, 1), big.NewRat(c.high, 1)
		got, want := names(run(t, low, high, c.degree)), names(between(all, low, high))
		if !slices.Equal(got, want) {
			t.Errorf("%+v: %d numbers, want %d", c, len(got), len(want))
		}
	}
}

func TestPruningLosesNothing(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 1))
	for high, degree := range map[int64]int{2: 16, 4: 5} {
		all := run(t, rat("1"), big.NewRat(high, 1), degree)
		for range 25 {
			a := 1000 + random.Int64N(1000*(high-1))
			b := min(a+random.Int64N(400)>>random.IntN(6), 1000*high)
			from, to := big.NewRat(a, 1000), big.NewRat(b, 1000)
			if !slices.Equal(names(run(t, from, to, degree)), names(between(all, from, to))) {
				t.Errorf("[%v, %v] up to degree %d differs from the whole list's part", from, to, degree)
			}
		}
	}
}

// Near 2 the terms outgrow a word at degree 62, and the determinants soon after.
func TestLongPathsGivePisotNumbers(t *testing.T) {
	low := new(big.Rat).SetFrac(new(big.Int).Sub(new(big.Int).Lsh(two, 78), one), new(big.Int).Lsh(one, 78))
	found := run(t, low, rat("2"), 82)
	for _, f := range found {
		if counts, err := duffin.Count(t.Context(), f); err != nil || counts.Inside != f.Degree()-1 || !f.IsMonic() {
			t.Errorf("%v has the counts %v, %v", f, counts, err)
		}
	}
	bonacci := zpoly.FromInt64(append(slices.Repeat([]int64{-1}, 80), 1)...)
	if !slices.ContainsFunc(found, bonacci.Equal) {
		t.Errorf("the 80-bonacci number is not among the %d found", len(found))
	}
}

func TestWordsAgreeWithBigIntegers(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 2))
	var s scratch
	for range 3000 {
		draw := func(length int) *big.Int { return big.NewInt(int64(random.Uint64()) >> (63 - length)) }
		c := draw(1 + random.IntN(40))
		c.Add(c.Abs(c), one)
		a, b := draw(random.IntN(30)), draw(random.IntN(30))
		n, length := 2+random.IntN(5), random.IntN(64)
		left, right := zpoly.Zeros(n), zpoly.Zeros(n-1)
		var p, q, got vector
		p.fill(n, func(i int, z *big.Int) { left[i].Set(z.Set(draw(length))) })
		q.fill(n-1, func(i int, z *big.Int) { right[i].Set(z.Set(draw(length))) })
		want := zpoly.New(left...).Mul(zpoly.New(a, a)).Sub(zpoly.New(right...).Scale(b).Shift(1))
		got.step(new(big.Int).Mul(a, c), &p, new(big.Int).Mul(b, c), &q, c, &s)
		entries := zpoly.Zeros(got.len())
		for i, z := range entries {
			z.Set(got.at(i, z))
		}
		if !zpoly.New(entries...).Equal(want) {
			t.Fatalf("the step with %v, %v, %v on %v, %v is wrong", a, b, c, left, right)
		}
		var product, sum big.Int
		for i := range right {
			sum.Add(&sum, product.Mul(left[i], right[i]))
		}
		if dot(&product, &q, &p, &s); product.Cmp(&sum) != 0 {
			t.Fatalf("the product of %v and %v is wrong", left, right)
		}
	}
}

func TestShardsAreBalanced(t *testing.T) {
	for _, s := range []Search{
		{Low: rat("1"), High: rat("2"), MaxDegree: 22, Shards: 8},
		{Low: rat("2"), High: rat("3"), MaxDegree: 8, Shards: 5},
	} {
		var work []int64
		for s.Shard = range s.Shards {
			_, tasks, err := s.share(t.Context())
			search := traversal{walker: newWalker(s.Low, s.High), maxDepth: s.MaxDegree, memory: new(listed.Ledger)}
			for i := 0; i < len(tasks) && err == nil; i++ {
				err = search.run(t.Context(), tasks[i])
			}
			if err != nil {
				t.Fatal(err)
			}
			work = append(work, search.visited)
		}
		if 2*slices.Max(work) > 3*slices.Min(work) {
			t.Errorf("the shards of [%v, %v] visit %v nodes", s.Low, s.High, work)
		}
	}
}

func TestLimitPointsNeedAProof(t *testing.T) {
	for _, c := range []struct {
		p, a string
		want bool
	}{
		{"1,-1,-1", "1", true},
		{"1,-1,-1", "-1,0,1", true},
		{"1,-1,-1", "2", false},           // too large on the circle
		{"1,0,-1,-1", "1", false},         // the plastic number is isolated
		{"1,0,-1,-1", "1,0,-1,-1", false}, // equal everywhere
		{"1,-1,-7", "1", false},           // not a Pisot number
	} {
		p, a := zpoly.New(reference.Coefficients(t, c.p)...), zpoly.New(reference.Coefficients(t, c.a)...)
		if got, err := provesLimit(t.Context(), p, a); err != nil || got != c.want {
			t.Errorf("%v as a witness for %v: %v, %v", a, p, got, err)
		}
	}
}
