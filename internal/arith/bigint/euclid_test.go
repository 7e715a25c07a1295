package bigint

import (
	"math/big"
	"math/rand"
	"testing"
)

func TestLCMMayAlias(t *testing.T) {
	if x := big.NewInt(12); LCM(x, big.NewInt(18), x).Int64() != 36 {
		t.Errorf("got %v", x)
	}
}

func TestRationalRecoversShortFractions(t *testing.T) {
	random := rand.New(rand.NewSource(1))
	for i := range 600 {
		bits := uint(8 + i)
		if i%100 == 0 {
			bits = 40000
		}
		m := new(big.Int).Lsh(one, bits)
		m.Add(m, new(big.Int).Rand(random, m))
		bound := new(big.Int).Sqrt(m)
		bound.Rsh(bound, 2)
		above := new(big.Int).Rand(random, new(big.Int).Lsh(bound, 1))
		above.Sub(above, bound).Rsh(above, uint(i%3)*bits/5)
		below := new(big.Int).Rand(random, bound)
		c := new(big.Int).ModInverse(below.Rsh(below, uint(i%4)*bits/7), m)
		if c == nil {
			continue
		}
		r, s := Rational(c.Mul(c, above).Mod(c, m), m)
		if s.Sign() <= 0 || new(big.Int).Mul(r, below).Cmp(new(big.Int).Mul(s, above)) != 0 {
			t.Fatalf("%v/%v modulo %v: got %v/%v", above, below, m, r, s)
		}
	}
}
