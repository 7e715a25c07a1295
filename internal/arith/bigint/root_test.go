package bigint

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestRootAtAndBesidePowers(t *testing.T) {
	random, one := rand.New(rand.NewPCG(1, 1)), big.NewInt(1)
	for _, k := range []uint64{2, 3, 5, 64, 211} {
		for r := big.NewInt(1); r.BitLen() < 300; r.Add(r.Lsh(r, random.UintN(1+uint(r.BitLen())/4)), one) {
			power := new(big.Int).Exp(r, new(big.Int).SetUint64(k), nil)
			next := new(big.Int).Exp(new(big.Int).Add(r, one), new(big.Int).SetUint64(k), nil)
			for i, x := range []*big.Int{power, new(big.Int).Add(power, one), next.Sub(next, one)} {
				if got, exact := Root(x, k); got.Cmp(r) != 0 || exact != (i == 0) {
					t.Fatalf("root %d, case %d: got %v, %v; want %v", k, i, got, exact, r)
				}
			}
		}
	}
}
