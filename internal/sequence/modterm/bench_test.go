package modterm

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// multinacci returns x^d − x^(d−1) − … − 1.
func multinacci(d int) zpoly.Poly {
	return append(slices.Repeat([]*big.Int{big.NewInt(-1)}, d), big.NewInt(1))
}

func benchmarkPowerSum(b *testing.B, name string, f zpoly.Poly, n, m *big.Int) {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			if _, err := PowerSum(b.Context(), f, n, m); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkWord(b *testing.B) {
	for _, d := range []int{2, 3, 4, 10, 30, 100, 1000} {
		benchmarkPowerSum(b, fmt.Sprint(d), multinacci(d), big.NewInt(1e18), big.NewInt(1<<60-93))
	}
}

func BenchmarkHighOrder(b *testing.B) {
	benchmarkPowerSum(b, "100000", multinacci(100_000), big.NewInt(1e18), big.NewInt(998244353))
}

func BenchmarkManyWords(b *testing.B) {
	values := randomIntegers(rand.New(rand.NewPCG(1, 2)), 2, 2048)
	n, m := values[0].Abs(values[0]), values[1].Abs(values[1])
	for _, d := range []int{2, 3, 10} {
		benchmarkPowerSum(b, fmt.Sprint(d), multinacci(d), n, m.SetBit(m, 0, 1))
	}
}
