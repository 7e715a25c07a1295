package roundedpower

import (
	"math/big"
	"testing"
)

func BenchmarkRangeOfResidues(b *testing.B) {
	for name, f := range map[string]string{"plastic": plastic, "100-bonacci": multinacci(100)} {
		a := number(b, f)
		b.Run(name, func(b *testing.B) {
			for _, err := range Range(b.Context(), a, one, big.NewInt(int64(b.N)), Floor, big.NewInt(998244353)) {
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
