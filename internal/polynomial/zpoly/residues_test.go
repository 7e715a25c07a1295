package zpoly

import (
	"math/big"
	"testing"
)

func TestLiftFactor(t *testing.T) {
	// Modulo 15, x² − 19 = (x − 2)(x + 2), and x + 2 has the inverse 4 at x = 2.
	f, g, u, m := FromInt64(-19, 0, 1), FromInt64(-2, 1), FromInt64(4), NewResidues(big.NewInt(15))
	for _, exponent := range []int64{2, 3, 6, 11} {
		next := NewResidues(new(big.Int).Exp(big.NewInt(15), big.NewInt(exponent), nil))
		g, u = m.LiftFactor(next, f, g, u)
		if m = next; new(big.Int).Mod(f.Eval(g[0]), m.Modulus()).Sign() != 0 {
			t.Fatalf("%v does not divide %v modulo %v", g, f, m.Modulus())
		}
	}
}
