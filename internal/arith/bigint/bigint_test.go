package bigint

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/base/hugepages"
)

// lowest makes every fast method start as early as it can.
var lowest = thresholds{product: 1, division: 2, reciprocal: 3, format: 1, formatLeaf: 16, parse: 1, gcd: 2, halfGCD: 2}

// bothWays runs a test with the thresholds forced down, on short numbers, and
// with the real ones, on numbers around them. draw picks a size in words.
func bothWays(t *testing.T, trials int, test func(t *testing.T, rng *rand.Rand, draw func() int)) {
	defer func(saved thresholds) { threshold = saved }(threshold)
	for _, way := range []struct {
		name            string
		thresholds      thresholds
		longest, trials int
	}{
		{"forced", lowest, 200, trials},
		{"real", vectorThresholds, 8 * vectorThresholds.format, trials / 15},
	} {
		t.Run(way.name, func(t *testing.T) {
			threshold = way.thresholds
			rng := rand.New(rand.NewPCG(1, uint64(way.longest)))
			for range way.trials {
				test(t, rng, func() int { return rng.IntN(way.longest>>rng.IntN(4) + 1) })
			}
		})
	}
}

// awkward returns a natural number of up to n words, with long runs of 0 and 1.
func awkward(rng *rand.Rand, n int) *big.Int {
	w, style, run := make([]uint64, n), rng.IntN(3), 1+rng.IntN(2*n+1)
	for i := range w {
		if rng.IntN(run) == 0 {
			style = rng.IntN(3)
		}
		w[i] = [...]uint64{0, math.MaxUint64, rng.Uint64()}[style]
	}
	if n > 0 && rng.IntN(2) == 0 {
		w[n-1] = [...]uint64{1, 1 << 63, rng.Uint64() >> rng.IntN(64)}[rng.IntN(3)]
	}
	return setWords(new(big.Int), w)
}

func signed(rng *rand.Rand, x *big.Int) *big.Int { return withSign(x, rng.IntN(2) == 0) }

func clone(x *big.Int) *big.Int { return new(big.Int).Set(x) }

// agree compares a function with its math/big twin, under every aliasing and with
// a dirty destination.
func agree(t *testing.T, name string, fast, plain func(z, x, y *big.Int) *big.Int, x, y *big.Int) {
	t.Helper()
	want := plain(new(big.Int), x, y)
	a, b, intoX, intoY := clone(x), clone(y), clone(x), clone(y)
	dirty := new(big.Int).Not(wordPower(size(x) + size(y) + 2))
	complement(words(dirty)[:size(dirty)-1])
	fast(dirty, a, b)
	fast(intoX, intoX, b)
	fast(intoY, a, intoY)
	if dirty.Cmp(want) != 0 || intoX.Cmp(want) != 0 || intoY.Cmp(want) != 0 || a.Cmp(x) != 0 || b.Cmp(y) != 0 {
		t.Fatalf("%s is wrong for %d and %d words", name, size(x), size(y))
	}
}

func TestMul(t *testing.T) {
	bothWays(t, 600, func(t *testing.T, rng *rand.Rand, draw func() int) {
		x, y := signed(rng, awkward(rng, draw())), signed(rng, awkward(rng, draw()))
		agree(t, "Mul", Mul, (*big.Int).Mul, x, y)
		if want := new(big.Int).Mul(x, x); Mul(x, x, x).Cmp(want) != 0 {
			t.Fatalf("wrong square of %d words", size(want)/2)
		}
	})
}

func TestLongNumbersWithShortOnes(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	x := new(big.Int).Sub(awkward(rng, 9), wordPower(hugepages.LeastWords))
	if copied := Set(big.NewInt(7), x); copied.Cmp(x) != 0 || Set(x, x).Cmp(copied) != 0 || &copied.Bits()[0] == &x.Bits()[0] {
		t.Error("Set does not make a copy")
	}
	for _, n := range []int{0, 1, 3, threshold.product} {
		agree(t, "Mul", Mul, (*big.Int).Mul, x, awkward(rng, n))
	}
}

func TestPow(t *testing.T) {
	bothWays(t, 300, func(t *testing.T, rng *rand.Rand, draw func() int) {
		x, n := signed(rng, awkward(rng, rng.IntN(3))), uint64(draw())
		if want := new(big.Int).Exp(x, new(big.Int).SetUint64(n), nil); Pow(x, x, n).Cmp(want) != 0 {
			t.Fatalf("wrong power %d", n)
		}
	})
	for x, want := range map[int64]int64{-1: -1, 0: 0, 1: 1} {
		if got := Pow(new(big.Int), big.NewInt(x), math.MaxUint64); got.Int64() != want {
			t.Errorf("%d^(2^64 − 1) = %v", x, got)
		}
	}
}

func TestSums(t *testing.T) {
	bothWays(t, 300, func(t *testing.T, rng *rand.Rand, draw func() int) {
		n, operands := draw()/2, []*big.Int{new(big.Int)}
		for range 4 {
			operands = append(operands, signed(rng, awkward(rng, n+rng.IntN(n/4+1))))
		}
		sums, want := make([][]Product, 3), [3]big.Int{}
		for i := range sums {
			for range rng.IntN(5) {
				p := Product{operands[rng.IntN(5)], operands[rng.IntN(5)], rng.IntN(2) == 0}
				product := new(big.Int).Mul(p.X, p.Y)
				if p.Negative {
					product.Neg(product)
				}
				sums[i] = append(sums[i], p)
				want[i].Add(&want[i], product)
			}
		}
		for i, got := range Sums(sums...) {
			if got.Cmp(&want[i]) != 0 {
				t.Fatalf("wrong sum of %d products of %d words", len(sums[i]), n)
			}
		}
	})
}

// Remainders next to 0 and to the divisor are where an estimate is one off.
func TestDivision(t *testing.T) {
	remainder := func(z, x, y *big.Int) *big.Int { _, r := QuoRem(new(big.Int), z, x, y); return r }
	quotient := func(z, x, y *big.Int) *big.Int { q, _ := QuoRem(z, new(big.Int), x, y); return q }
	bothWays(t, 450, func(t *testing.T, rng *rand.Rand, draw func() int) {
		y := awkward(rng, draw())
		y.Add(y, one)
		x := new(big.Int).Mul(y, awkward(rng, draw()))
		x.Add(x, []*big.Int{big.NewInt(-1), new(big.Int), one, awkward(rng, size(y))}[rng.IntN(4)])
		x, y = signed(rng, x), signed(rng, y)
		agree(t, "Quo", Quo, (*big.Int).Quo, x, y)
		agree(t, "Div", Div, (*big.Int).Div, x, y)
		agree(t, "Mod", Mod, (*big.Int).Mod, x, y)
		agree(t, "the quotient of QuoRem", quotient, (*big.Int).Quo, x, y)
		agree(t, "the remainder of QuoRem", remainder, (*big.Int).Rem, x, y)
	})
}

func TestReciprocalKeepsItsBound(t *testing.T) {
	bothWays(t, 900, func(t *testing.T, rng *rand.Rand, draw func() int) {
		d, k := awkward(rng, draw()), draw()+1
		d.Add(d, one)
		excess := new(big.Int).Mul(reciprocal(d, k), d)
		if excess.Sub(excess, wordPower(size(d)+k)).CmpAbs(new(big.Int).Lsh(d, 1)) >= 0 {
			t.Fatalf("the reciprocal of %d words to %d words is 2 or more off", size(d), k)
		}
	})
}

func TestSqrt(t *testing.T) {
	bothWays(t, 600, func(t *testing.T, rng *rand.Rand, draw func() int) {
		root := awkward(rng, draw()>>rng.IntN(6))
		root.Rsh(root, uint(rng.IntN(64)))
		twice := new(big.Int).Lsh(root, 1)
		for _, excess := range []*big.Int{new(big.Int), twice, new(big.Int).Mod(awkward(rng, size(root)), new(big.Int).Add(twice, one))} {
			x := new(big.Int).Mul(root, root)
			if x.Add(x, excess); Sqrt(x, x).Cmp(root) != 0 {
				t.Fatalf("wrong root of %d words", size(root))
			}
		}
	})
}

func TestSqrtOfShortNumbers(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for length := range uint(260) {
		power := new(big.Int).Lsh(one, length)
		for _, x := range []*big.Int{power, new(big.Int).Sub(power, one), new(big.Int).Mod(awkward(rng, 5), power)} {
			if got, want := Sqrt(new(big.Int), x), new(big.Int).Sqrt(x); got.Cmp(want) != 0 {
				t.Errorf("Sqrt(%v) = %v, want %v", x, got, want)
			}
		}
	}
}

func TestGCD(t *testing.T) {
	plain := func(z, x, y *big.Int) *big.Int { return z.GCD(nil, nil, x, y) }
	bothWays(t, 150, func(t *testing.T, rng *rand.Rand, draw func() int) {
		common, n := awkward(rng, draw()/4+1), draw()
		x, y := awkward(rng, n), awkward(rng, []int{n, draw()}[rng.IntN(2)])
		agree(t, "GCD", GCD, plain, signed(rng, x.Mul(x, common)), signed(rng, y.Mul(y, common)))
	})
}

// Neighbouring Fibonacci numbers take the most steps; gcd(F(m), F(n)) = F(gcd(m, n)).
func TestGCDOfFibonacciNumbers(t *testing.T) {
	fibonacci := func(n int) *big.Int {
		a, b := new(big.Int), big.NewInt(1)
		for i := 20; i >= 0; i-- {
			twice := new(big.Int).Lsh(b, 1)
			a, b = twice.Mul(a, twice.Sub(twice, a)), b.Add(b.Mul(b, b), new(big.Int).Mul(a, a))
			if n>>i&1 == 1 {
				a, b = b, a.Add(a, b)
			}
		}
		return a
	}
	for _, c := range [][3]int{{600_000, 600_001, 1}, {601_000, 599_000, 1000}} {
		if GCD(new(big.Int), fibonacci(c[0]), fibonacci(c[1])).Cmp(fibonacci(c[2])) != 0 {
			t.Errorf("gcd(F(%d), F(%d)) is not F(%d)", c[0], c[1], c[2])
		}
	}
}
