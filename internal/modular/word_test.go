package modular

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

// wordModuli are prime, even, composite and at each edge of the reductions.
var wordModuli = []uint64{
	1, 2, 3, 6, 1000, 998244353, 1 << 32, 1<<32 + 1, 1<<50 - 1, 1<<60 - 93, 1 << 60, 1<<61 - 1, 1<<61 + 1,
	1<<62 - 1, 1<<62 + 1, 1<<63 - 1, 1 << 63, 1<<63 + 1, math.MaxUint64 - 58, math.MaxUint64 - 1, math.MaxUint64,
}

func fromWord(x uint64) *big.Int { return new(big.Int).SetUint64(x) }

func awkwardResidue(random *rand.Rand, m uint64) uint64 {
	choices := []uint64{0, 1, m - 1, m - 2, m / 2, random.Uint64(), random.Uint64()}
	return choices[random.IntN(len(choices))] % m
}

func TestWordAgreesWithBigInt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, m := range wordModuli {
		w, modulus := NewWord(m), fromWord(m)
		for range 300 {
			a, b, word := awkwardResidue(random, m), awkwardResidue(random, m), awkwardResidue(random, math.MaxUint64)
			x, y, z := fromWord(a), fromWord(b), fromWord(word)
			check := func(name string, got uint64, want *big.Int) {
				t.Helper()
				if got != new(big.Int).Mod(want, modulus).Uint64() {
					t.Fatalf("%s of %d, %d, %d modulo %d is not %d", name, a, b, word, m, got)
				}
			}
			check("Add", w.Add(a, b), new(big.Int).Add(x, y))
			check("Sub", w.Sub(a, b), new(big.Int).Sub(x, y))
			check("Neg", w.Neg(a), new(big.Int).Neg(x))
			check("Mul", w.Mul(a, word), new(big.Int).Mul(x, z))
			check("Pow", w.Pow(a, word), new(big.Int).Exp(x, z, modulus))
			long := new(big.Int).Sub(y, new(big.Int).Exp(z, big.NewInt(5), nil))
			check("Reduce", w.Reduce(long), long)
			words := []uint64{word, word, word, word, word}
			check("Dot", w.Dot(words, words), new(big.Int).Mul(big.NewInt(5), new(big.Int).Mul(z, z)))
			inverse, ok := w.Inv(a)
			if coprime := new(big.Int).GCD(nil, nil, x, modulus).BitLen() == 1; ok != coprime {
				t.Fatalf("Inv(%d) modulo %d reports %v", a, m, ok)
			}
			if ok {
				check("Inv", w.Mul(inverse, a), big.NewInt(1))
			}
		}
	}
}
