package zpoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestFoldByHalves(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 8))
	for _, length := range []int{1, 2, clenshawLength, clenshawLength + 1, clenshawLength + 2, 1031} {
		half := Zeros(length)
		for _, c := range half {
			c.SetInt64(random.Int64N(3) - 1)
		}
		half[length-1].SetInt64(7)
		mirror := slices.Clone(half[1:])
		slices.Reverse(mirror)
		f := Poly(slices.Concat(mirror, half))
		g, err := f.Fold(t.Context())
		if err != nil || !g.Equal(clenshaw(half)) {
			t.Fatalf("length %d: the two ways differ (%v)", length, err)
		}
		// At x = 3, y = 10/3.
		if f.Eval(big.NewInt(3)).Cmp(g.EvalFraction(big.NewInt(10), big.NewInt(3))) != 0 {
			t.Errorf("length %d: f(3) is not 3^d·g(10/3)", length)
		}
	}
}
