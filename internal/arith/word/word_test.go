package word

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestWordAgreesWithBigInt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, m := range reference.WordModuli {
		w, modulus := New(m), reference.FromWord(m)
		for range 300 {
			a, b, word := reference.AwkwardResidue(random, m), reference.AwkwardResidue(random, m), reference.AwkwardResidue(random, math.MaxUint64)
			x, y, z := reference.FromWord(a), reference.FromWord(b), reference.FromWord(word)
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
