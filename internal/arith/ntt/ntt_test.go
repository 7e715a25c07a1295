package ntt

import (
	"fmt"
	"math"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func eachSet(t *testing.T, test func(t *testing.T, set *kernels)) {
	for _, set := range available() {
		t.Run(set.name, func(t *testing.T) { test(t, set) })
	}
}

// randomWords draws words below limit+1, with runs of the extreme ones.
func randomWords(rng *rand.Rand, count int, limit uint64) []uint64 {
	words, style := make([]uint64, count), rng.IntN(4)
	for i := range words {
		if rng.IntN(64) == 0 {
			style = rng.IntN(4)
		}
		words[i] = [...]uint64{0, limit, min(rng.Uint64(), limit), rng.Uint64() % max(limit, 1)}[style]
	}
	return words
}

func toInt(words []uint64) *big.Int {
	limbs := make([]big.Word, len(words))
	for i, word := range words {
		limbs[i] = big.Word(word)
	}
	return new(big.Int).SetBits(limbs)
}

func spectrumOf(plan Plan, words []uint64) *Spectrum {
	s := plan.NewSpectrum()
	s.Forward(words)
	return s
}

func multiply(set *kernels, x, y []uint64) []uint64 {
	plan := set.newPlan(len(x)+len(y)-1, Bound{Bits: 64, Terms: min(len(x), len(y))})
	a, b, z := spectrumOf(plan, x), spectrumOf(plan, y), make([]uint64, len(x)+len(y))
	defer a.Release()
	defer b.Release()
	a.Inverse(Product{A: a, B: b})
	a.Integer(z, 0)
	return z
}

func TestPrimes(t *testing.T) {
	for i, p := range primes {
		if !new(big.Int).SetUint64(uint64(p)).ProbablyPrime(0) || p < 1<<50-1<<40 || p-1 > 1<<50-1<<38 {
			t.Errorf("%d is not a prime in the range that the bounds assume", p)
		}
		if p.pow(generators[i], uint64(p)/2) != uint64(p)-1 {
			t.Errorf("%d is a square modulo %d", generators[i], p)
		}
	}
}

func TestPrimesExceedTheBound(t *testing.T) {
	for wordBits := 1; wordBits <= 64; wordBits++ {
		for log := range 36 {
			for _, terms := range []int{1 << log, 2<<log - 1, 2<<log - 1<<log/64 - 1} {
				for _, signed := range []bool{false, true} {
					bound := Bound{wordBits, terms, signed}
					// The top digit of the largest coefficient must read as positive.
					top := new(big.Int).Lsh(big.NewInt(int64(terms)), uint(2*wordBits))
					for _, p := range primes[:bound.primes()-1] {
						top.Quo(top, big.NewInt(int64(p)))
					}
					limit := int64(primes[bound.primes()-1])
					if signed {
						limit /= 2
					}
					if top.Cmp(big.NewInt(limit)) >= 0 {
						t.Fatalf("%+v does not fit %d primes", bound, bound.primes())
					}
				}
			}
		}
	}
}

// Every truncation of every small size, with operands on both sides of a half.
func TestProductsAgreeWithMathBig(t *testing.T) {
	eachSet(t, func(t *testing.T, set *kernels) {
		rng := rand.New(rand.NewPCG(1, 1))
		for length := 2; length < 1<<14; length += 1 + length/24 {
			for _, short := range []int{1, 1 + rng.IntN(length/2), length / 2} {
				x, y := randomWords(rng, length-short, math.MaxUint64), randomWords(rng, short, math.MaxUint64)
				if toInt(multiply(set, x, y)).Cmp(new(big.Int).Mul(toInt(x), toInt(y))) != 0 {
					t.Fatalf("wrong product of %d by %d words", len(x), len(y))
				}
			}
		}
	})
}

// Beyond the reach of math/big, the sets check each other, and a residue checks them all.
func TestLargeProducts(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	rng := rand.New(rand.NewPCG(2, 2))
	check := toInt(randomWords(rng, 8, math.MaxUint64))
	check.SetBit(check, 512, 1).SetBit(check, 0, 1)
	for _, shape := range [][2]int{{1 << 15, 1 << 15}, {100_000, 31_000}, {1 << 17, 1 << 17}, {270_000, 5000}, {190_000, 190_000}} {
		x, y := randomWords(rng, shape[0], math.MaxUint64), randomWords(rng, shape[1], math.MaxUint64)
		want := multiply(&portable, x, y)
		difference := new(big.Int).Mul(new(big.Int).Mod(toInt(x), check), new(big.Int).Mod(toInt(y), check))
		if difference.Sub(difference, toInt(want)).Mod(difference, check).Sign() != 0 {
			t.Errorf("the portable product of %v words is wrong", shape)
		}
		for i, set := range available() {
			runtime.GOMAXPROCS(1 + 2*i)
			if !slices.Equal(multiply(set, x, y), want) {
				t.Errorf("%s differs at %v words", set.name, shape)
			}
		}
	}
}

// mostTerms returns the largest number of terms that so many primes take.
func mostTerms(bound Bound, count int) int {
	bound.Terms = 0
	for step := 1 << 30; step > 0; step /= 2 {
		if bound.Terms += step; bound.primes() > count {
			bound.Terms -= step
		}
	}
	return bound.Terms
}

// (2^(64n) − 1)² has the largest coefficients that n words can give.
func TestAllOnesAtTheEdgeOfThreePrimes(t *testing.T) {
	reference.Exhaustive(t)
	edge := mostTerms(Bound{Bits: 64}, 3)
	eachSet(t, func(t *testing.T, set *kernels) {
		for _, n := range []int{edge, edge + 1, 1 << 22} {
			ones := slices.Repeat([]uint64{math.MaxUint64}, n)
			want := slices.Concat([]uint64{1}, make([]uint64, n-1), []uint64{math.MaxUint64 - 1}, ones[1:])
			if !slices.Equal(multiply(set, ones, ones), want) {
				t.Errorf("wrong square of %d words", n)
			}
		}
	})
}

// A cyclic product of all-ones words has n·(2^bits − 1)² in every place.
func TestAllOnesAtTheEdgeOfEachPacking(t *testing.T) {
	const m = 1<<61 - 1
	eachSet(t, func(t *testing.T, set *kernels) {
		for _, c := range []struct{ bits, primes int }{{19, 1}, {44, 2}} {
			for _, signed := range []bool{false, true} {
				edge := mostTerms(Bound{Bits: c.bits, Signed: signed}, c.primes)
				for _, n := range []int{edge, edge + 1, CyclicLength(edge)} {
					plan, word := set.newPlan(CyclicLength(n), Bound{c.bits, n, signed}), uint64(1)<<c.bits-1
					a, b := spectrumOf(plan, slices.Repeat([]uint64{word}, plan.Length())), spectrumOf(plan, slices.Repeat([]uint64{word}, n))
					s, want := spectrumOf(plan, nil), big.NewInt(int64(word))
					want.Mul(want, want).Mul(want, big.NewInt(int64(n)))
					s.Inverse(Product{A: s, B: s}, Product{a, b, signed})
					if signed {
						want.Neg(want)
					}
					got := make([]uint64, plan.Length())
					s.Residues(got, 0, NewModulus(m))
					if !slices.Equal(got, slices.Repeat([]uint64{want.Mod(want, big.NewInt(m)).Uint64()}, len(got))) {
						t.Errorf("wrong sum of %d terms of %d bits, signed %v", n, c.bits, signed)
					}
				}
			}
		}
	})
}

func TestSignedSumsOfIntegers(t *testing.T) {
	eachSet(t, func(t *testing.T, set *kernels) {
		rng := rand.New(rand.NewPCG(3, 3))
		for _, n := range []int{1, 40, 300, 1500, threadWidth + 100} {
			for _, terms := range []int{2 * n, 1 << 30} { // three primes and four
				plan := set.newPlan(2*n-1, Bound{64, terms, true})
				x, y := randomWords(rng, n, math.MaxUint64), randomWords(rng, n, math.MaxUint64)
				a, b, s, z := spectrumOf(plan, x), spectrumOf(plan, y), plan.NewSpectrum(), make([]uint64, 2*n+3)
				want := new(big.Int).Sub(toInt(x), toInt(y))
				want.Mul(want, new(big.Int).Add(toInt(x), toInt(y)))
				for range 2 {
					s.Inverse(Product{A: a, B: a}, Product{b, b, true})
					s.Integer(z, 0)
					if low := new(big.Int).And(want, toInt(slices.Repeat([]uint64{math.MaxUint64}, len(z)))); toInt(z).Cmp(low) != 0 {
						t.Fatalf("wrong difference of squares of %d words with %d primes", n, plan.primes)
					}
					a, b, want = b, a, want.Neg(want)
				}
			}
		}
	})
}

func TestResiduesAgreeWithSchoolbook(t *testing.T) {
	eachSet(t, func(t *testing.T, set *kernels) {
		rng := rand.New(rand.NewPCG(4, 4))
		for _, m := range []uint64{1, 2, 1000, 998244353, 1 << 40, 1<<60 - 93, 1 << 63, math.MaxUint64} {
			for _, size := range []int{64, 1024, 4 * threadWidth} {
				// a·b − X·b², which wraps around.
				x, y := randomWords(rng, size, m-1), randomWords(rng, 5, m-1)
				want := make([]uint64, size)
				addProduct := func(i int, a, b uint64) {
					high, low := mulAdd(a, b, want[i%size])
					want[i%size] = bits.Rem64(high, low, m)
				}
				for j, b := range y {
					for i, a := range x {
						addProduct(i+j, a, b)
					}
					for i, a := range y {
						addProduct(i+j+1, m-a, b)
					}
				}
				plan := set.newPlan(size, Bound{bits.Len64(m), 2 * len(y), true})
				a, b, shifted := spectrumOf(plan, x), spectrumOf(plan, y), spectrumOf(plan, []uint64{0, 1})
				shifted.Mul(shifted, b)
				a.Inverse(Product{A: a, B: b}, Product{shifted, b, true})
				first := rng.IntN(7)
				got := make([]uint64, size-first-rng.IntN(3))
				if a.Residues(got, first, NewModulus(m)); !slices.Equal(got, want[first:][:len(got)]) {
					t.Fatalf("wrong residues modulo %d at size %d", m, size)
				}
			}
		}
	})
}

func BenchmarkProduct(b *testing.B) {
	rng := rand.New(rand.NewPCG(5, 5))
	for _, set := range available() {
		for _, n := range []int{32, 64, 96, 128, 256, 1024, 1 << 14, 9 << 11, 3 << 13, 7 << 12, 1 << 18, 9 << 15, 1 << 21} {
			b.Run(fmt.Sprint(set.name, "/", n), func(b *testing.B) {
				x, y := randomWords(rng, n, math.MaxUint64), randomWords(rng, n, math.MaxUint64)
				for b.Loop() {
					multiply(set, x, y)
				}
				b.ReportMetric(float64(b.Elapsed())/float64(b.N*2*n), "ns/word")
			})
		}
	}
}
