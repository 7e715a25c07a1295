package primes

import (
	"context"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestParametersMeetTheTheorem(t *testing.T) {
	one := big.NewInt(1)
	for bits := uint(65); bits < 1570; bits += 1 + bits/64 {
		n := new(big.Int).Sub(new(big.Int).Lsh(one, bits), one)
		exponent, s, _ := parameters(n)
		if product(s, s).Cmp(n) <= 0 {
			t.Fatalf("%d bits: s = %v is not above the square root", bits, s)
		}
		// No prime of any s is as large as these.
		for _, unit := range []int64{1000003, 1000033, 1000037} {
			if new(big.Int).Exp(big.NewInt(unit), reference.FromWord(exponent), s).Cmp(one) != 0 {
				t.Fatalf("%d bits: the order of %d modulo %v does not divide %d", bits, unit, s, exponent)
			}
		}
	}
}

// gullible passes every number, and meets the side condition for all primes but one.
func gullible(unsettled uint64) sumTest {
	return func(_ context.Context, _ *big.Int, p, _ uint64) (bool, bool, error) { return true, p != unsettled, nil }
}

func TestTheLastDivisionsFindWhatTheSumsLetPass(t *testing.T) {
	_, s, _ := parameters(new(big.Int).Lsh(big.NewInt(1), 99))
	// With n ≡ 1/a (mod s), the divisor a is the last power of n before 1.
	a := big.NewInt(1000003)
	b := new(big.Int).Exp(a, big.NewInt(-2), s)
	n := product(a, b.Add(b, new(big.Int).Lsh(s, uint(80-s.BitLen()))))
	if _, used, _ := parameters(n); used.Cmp(s) != 0 {
		t.Fatalf("%v has the modulus %v, not %v", n, used, s)
	}
	if status, err := jacobiTest(t.Context(), n, gullible(0)); status != Composite || err != nil {
		t.Errorf("%v: got %v, %v", n, status, err)
	}
}

func TestNoProofWithoutTheSideCondition(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	for range 20 {
		n := randomPrime(random, 80)
		residue := new(big.Int).Mod(n, big.NewInt(9)).Int64()
		for p, free := range map[uint64]bool{2: false, 3: residue != 1 && residue != 8} {
			if status, _ := jacobiTest(t.Context(), n, gullible(p)); (status == Prime) != free {
				t.Errorf("%v, with no test that settles %d: got %v", n, p, status)
			}
		}
	}
}

// For a prime n, the root of unity is primitive just if n is no p-th power modulo q.
func TestWhichSumsSettleTheSideCondition(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 8))
	for range 20 {
		n := randomPrime(random, 70)
		for _, c := range [][2]uint64{{2, 7}, {2, 13}, {2, 17}, {3, 7}, {3, 19}, {5, 11}} {
			p, q := c[0], c[1]
			want := new(big.Int).Exp(n, reference.FromWord((q-1)/p), reference.FromWord(q)).BitLen() > 1
			if p == 2 && q%4 == 3 {
				want = want && n.Bit(1) == 0
			}
			if passed, settles, _ := jacobiSumTest(t.Context(), n, p, q); !passed || settles != want {
				t.Errorf("%v at p = %d, q = %d: passed %v, settles %v", n, p, q, passed, settles)
			}
		}
	}
}
