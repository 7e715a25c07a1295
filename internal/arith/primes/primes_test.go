package primes

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func randomInt(random *rand.Rand, bits int) *big.Int {
	n := big.NewInt(1)
	for range bits - 1 {
		n.Lsh(n, 1).SetBit(n, 0, random.UintN(2))
	}
	return n
}

func randomPrime(random *rand.Rand, bits int) *big.Int {
	n := randomInt(random, bits)
	for !n.ProbablyPrime(0) {
		n.Add(n, big.NewInt(1))
	}
	return n
}

func product(values ...*big.Int) *big.Int {
	z := big.NewInt(1)
	for _, v := range values {
		z.Mul(z, v)
	}
	return z
}

func power(x *big.Int, k int64) *big.Int { return new(big.Int).Exp(x, big.NewInt(k), nil) }

func TestTrialDivision(t *testing.T) {
	for _, c := range []struct{ n, want string }{
		{"1", "[] 1"},
		{"-360", "[2 3 5] 1"},
		{"131042", "[2 65521] 1"},
		{"131074", "[2] 65537"},
		{"4293001441", "[65521] 1"},
		{"18446744073709551615", "[3 5 17 257 641] 439125228929"},
	} {
		found, rest, err := TrialDivide(t.Context(), reference.Int(t, c.n), TrialBound)
		if got := fmt.Sprint(found, rest); err != nil || got != c.want {
			t.Errorf("%s: got %s, %v; want %s", c.n, got, err, c.want)
		}
	}
	if got := len(UpTo(1e6)); got != 78498 {
		t.Errorf("found %d primes below a million", got)
	}
}

func TestRemove(t *testing.T) {
	for _, b := range []int64{2, 3, 12} {
		for k := range 70 {
			count, rest := Remove(product(power(big.NewInt(b), int64(k)), big.NewInt(-35)), big.NewInt(b))
			if count != k || rest.Int64() != -35 {
				t.Fatalf("-35·%d^%d: got %d and %v", b, k, count, rest)
			}
		}
	}
}

func TestCoprimeBase(t *testing.T) {
	got := CoprimeBase(big.NewInt(4*9*5*11*13), big.NewInt(8*27*7), big.NewInt(1), big.NewInt(49))
	if fmt.Sprint(got) != "[6 7 715]" {
		t.Errorf("got %v", got)
	}
}

func TestPowerBase(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, bits := range []int{17, 31, 33, 34, 35, 64, 200} {
		p := randomPrime(random, bits)
		for _, k := range []int64{1, 2, 3, 5, 12, 49, 101} {
			if got, err := PowerBase(t.Context(), power(p, k)); err != nil || got.Cmp(p) != 0 {
				t.Errorf("%v^%d: got %v, %v", p, k, got, err)
			}
			n := product(power(p, k), big.NewInt(1000003))
			if got, err := PowerBase(t.Context(), n); err != nil || got.Cmp(n) != 0 {
				t.Errorf("%v^%d·1000003: got %v, %v", p, k, got, err)
			}
		}
	}
}

func TestMontgomeryAgreesWithBigInt(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, bits := range []int{20, 63, 64, 65, 128, 192, 500} {
		allOnes := new(big.Int).Sub(power(big.NewInt(2), int64(bits)), big.NewInt(1))
		for _, n := range []*big.Int{allOnes, randomPrime(random, bits)} {
			m := newMontgomery(n)
			for i := range 50 {
				a, b := randomInt(random, bits+9), big.NewInt(int64(-i))
				for _, c := range []struct {
					op   func(z, x, y residue)
					want *big.Int
				}{{m.mul, product(a, b)}, {m.add, new(big.Int).Add(a, b)}, {m.sub, new(big.Int).Sub(a, b)}} {
					z := m.from(a)
					if c.op(z, z, m.from(b)); fmt.Sprint(z) != fmt.Sprint(m.from(c.want)) {
						t.Fatalf("wrong result for %v and %v modulo %v", a, b, n)
					}
				}
			}
		}
	}
}

func TestSplitFindsPlantedPrimes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	sizes := [][2]int{{24, 200}, {33, 33}, {40, 128}, {48, 150}, {52, 52}}
	for range 100 {
		sizes = append(sizes, [2]int{17, 18})
	}
	for _, size := range sizes {
		p, q := randomPrime(random, size[0]), randomPrime(random, size[1])
		budget := DefaultBudget
		d, err := Split(t.Context(), product(p, q), &budget)
		if err != nil || d == nil || d.Cmp(p) != 0 && d.Cmp(q) != 0 {
			t.Errorf("%v·%v: got %v, %v", p, q, d, err)
		}
	}
}

func TestSplitGivesUp(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	n := product(randomPrime(random, 200), randomPrime(random, 200))
	budget := DefaultBudget / 100
	if d, err := Split(t.Context(), n, &budget); d != nil || err != nil || budget < 0 {
		t.Errorf("got %v, %v with %v left", d, err, budget)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	budget = DefaultBudget
	if _, err := Split(ctx, n, &budget); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}

func TestPrimesAreProved(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for bits := 60; bits < 330; bits += 1 + bits/16 {
		p, budget := randomPrime(random, bits), DefaultBudget
		if status, err := Test(t.Context(), p, &budget); status != Prime || err != nil {
			t.Errorf("%v: got %v, %v", p, status, err)
		}
	}
	var nothing Budget
	if status, _ := Test(t.Context(), randomPrime(random, 300), &nothing); status != Probable {
		t.Errorf("got %v without a budget", status)
	}
}

func TestLargePrimesAreProved(t *testing.T) {
	reference.Exhaustive(t)
	random := rand.New(rand.NewPCG(6, 6))
	for _, bits := range []int{400, 521, 700, 930} {
		if status, err := jacobiTest(t.Context(), randomPrime(random, bits), jacobiSumTest); status != Prime || err != nil {
			t.Errorf("%d bits: got %v, %v", bits, status, err)
		}
	}
}

func TestJacobiSumsRejectPseudoprimes(t *testing.T) {
	// Strong pseudoprimes to all prime bases up to 37 and 41 (Sorenson and Webster), and a square.
	composites := reference.Ints(t, "318665857834031151167461,3317044064679887385961981,5316911983139663487003542222693990401")
	// Chernick's Carmichael numbers, with factors that are 1 modulo every small order.
	for k := int64(5040 << 10); len(composites) < 12; k += 5040 {
		a, b, c := big.NewInt(6*k+1), big.NewInt(12*k+1), big.NewInt(18*k+1)
		if a.ProbablyPrime(0) && b.ProbablyPrime(0) && c.ProbablyPrime(0) {
			composites = append(composites, product(a, b, c))
		}
	}
	for _, n := range composites {
		if status, err := jacobiTest(t.Context(), n, jacobiSumTest); status != Composite || err != nil {
			t.Errorf("%v: got %v, %v", n, status, err)
		}
	}
}
