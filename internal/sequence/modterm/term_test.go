package modterm

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

func allModuli() []*big.Int {
	var moduli []*big.Int
	for _, m := range reference.WordModuli {
		moduli = append(moduli, reference.FromWord(m))
	}
	for _, bits := range []uint{64, 127, 128, 200, 512} {
		for _, offset := range []int64{-1, 0, 1} {
			m := new(big.Int).Lsh(big.NewInt(1), bits)
			moduli = append(moduli, m.Add(m, big.NewInt(offset)))
		}
	}
	return moduli
}

// randomIntegers returns signed integers of up to so many bits.
func randomIntegers(random *rand.Rand, count int, bits uint) []*big.Int {
	values := zpoly.Zeros(count)
	for _, v := range values {
		for range bits/64 + 1 {
			v.Lsh(v, 64).Or(v, reference.FromWord(random.Uint64()))
		}
		if v.Rsh(v, 64-bits%64); random.IntN(2) == 0 {
			v.Neg(v)
		}
	}
	return values
}

func randomMonic(random *rand.Rand, d int, bits uint) zpoly.Poly {
	return append(randomIntegers(random, d, bits), big.NewInt(1))
}

// stepwise returns a(n) modulo m by applying the recurrence n times.
func stepwise(f zpoly.Poly, initial []*big.Int, n int, m *big.Int) *big.Int {
	terms, product := append([]*big.Int(nil), initial...), new(big.Int)
	for len(terms) <= n {
		next := new(big.Int)
		for i, c := range f[:f.Degree()] {
			next.Sub(next, product.Mul(c, terms[len(terms)-f.Degree()+i]))
		}
		terms = append(terms, next.Mod(next, m))
	}
	return new(big.Int).Mod(terms[n], m)
}

func TestTermAndPowerSumFollowTheRecurrence(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for _, m := range allModuli() {
		for _, d := range []int{1, 2, 3, 4, 5, 10, 17, 40} {
			for _, n := range []int{0, 1, d - 1, d, 2*d + 1, random.IntN(300)} {
				f := randomMonic(random, d, []uint{1, 3, 70, 300}[random.IntN(4)])
				initial, index := randomIntegers(random, d, 600), big.NewInt(int64(n))
				got, err := Term(t.Context(), f, initial, index, m)
				if want := stepwise(f, initial, n, m); err != nil || got.Cmp(want) != 0 {
					t.Fatalf("term %d of %v modulo %v is %v, not %v (%v)", n, f, m, want, got, err)
				}
				got, err = PowerSum(t.Context(), f, index, m)
				if want := stepwise(f, f.PowerSums(d), n, m); err != nil || got.Cmp(want) != 0 {
					t.Fatalf("power sum %d of %v modulo %v is %v, not %v (%v)", n, f, m, want, got, err)
				}
			}
		}
	}
}

func TestBadInputIsRefused(t *testing.T) {
	golden, one := zpoly.FromInt64(-1, -1, 1), big.NewInt(1)
	for name, c := range map[string]struct {
		f       zpoly.Poly
		initial []*big.Int
		n, m    int64
	}{
		"zero modulus":   {golden, []*big.Int{one, one}, 5, 0},
		"negative index": {golden, []*big.Int{one, one}, -5, 7},
		"not monic":      {zpoly.FromInt64(1, 2), []*big.Int{one}, 5, 7},
		"missing terms":  {golden, nil, 5, 7},
	} {
		if _, err := Term(t.Context(), c.f, c.initial, big.NewInt(c.n), big.NewInt(c.m)); !errors.Is(err, job.ErrInput) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestEveryKernelStopsOnCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	random, n := rand.New(rand.NewPCG(5, 6)), new(big.Int).Lsh(big.NewInt(1), 1<<22)
	for _, m := range []*big.Int{big.NewInt(1000), big.NewInt(1001), new(big.Int).Lsh(big.NewInt(1), 200)} {
		for _, d := range []int{1, 3, 20, 500} {
			if _, err := PowerSum(ctx, randomMonic(random, d, 5), n, m); !errors.Is(err, context.Canceled) {
				t.Errorf("degree %d modulo %v: got %v", d, m, err)
			}
		}
	}
}
