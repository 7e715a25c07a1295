package bigint

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"testing"
)

func randomNumber(n int) *big.Int {
	w := make([]uint64, n)
	for i := range w {
		w[i] = rand.Uint64()
	}
	return setWords(new(big.Int), w)
}

// BenchmarkThresholds times each method just at and just below its threshold, for
// a range of thresholds. The right one is where "fast" starts to win.
func BenchmarkThresholds(b *testing.B) {
	z, r := new(big.Int), new(big.Int)
	for _, method := range []struct {
		name      string
		threshold *int
		run       func(x, y, double *big.Int)
	}{
		{"product", &threshold.product, func(x, y, _ *big.Int) { Mul(z, x, y) }},
		{"division", &threshold.division, func(x, _, double *big.Int) { QuoRem(z, r, double, x) }},
		{"reciprocal", &threshold.reciprocal, func(x, _, _ *big.Int) { reciprocal(x, size(x)) }},
		{"format", &threshold.format, func(x, _, _ *big.Int) { Text(x, 10) }},
		{"gcd", &threshold.gcd, func(x, y, _ *big.Int) { GCD(z, x, y) }},
	} {
		saved := *method.threshold
		for _, percent := range []int{50, 70, 100, 140, 200} {
			n := saved * percent / 100
			x, y, double := randomNumber(n), randomNumber(n), randomNumber(2*n)
			for i, name := range []string{"plain", "fast"} {
				b.Run(fmt.Sprint(method.name, "/", n, "/", name), func(b *testing.B) {
					*method.threshold = []int{math.MaxInt, n}[i]
					for b.Loop() {
						method.run(x, y, double)
					}
				})
			}
		}
		*method.threshold = saved
	}
}

func BenchmarkOperations(b *testing.B) {
	for _, n := range []int{156, 1563, 15625, 156250} { // 10^4 to 10^7 bits
		x, y, double, z := randomNumber(n), randomNumber(n), randomNumber(2*n), new(big.Int)
		text := Text(x, 10)
		for _, operation := range []struct {
			name string
			run  func()
		}{
			{"Mul", func() { Mul(z, x, y) }},
			{"Quo", func() { Quo(z, double, y) }},
			{"Sqrt", func() { Sqrt(z, double) }},
			{"Text", func() { Text(x, 10) }},
			{"Parse", func() { Parse(text, 10) }},
			{"GCD", func() { GCD(z, x, y) }},
		} {
			b.Run(fmt.Sprint(operation.name, "/", n), func(b *testing.B) {
				for b.Loop() {
					operation.run()
				}
			})
		}
	}
}
