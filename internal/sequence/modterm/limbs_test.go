package modterm

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// The operands are the largest lazy residues, in the longest sum that is allowed,
// and the moduli lie at each edge of a limb and of quotientBits.
func TestLimbSumsAndReductionsAtTheirBounds(t *testing.T) {
	summers := []blockSummer{sumBlockGo}
	if hasIFMA() {
		summers = append(summers, sumBlock)
	}
	random, one := rand.New(rand.NewPCG(13, 14)), big.NewInt(1)
	for _, bits := range []uint{65, 87, 88, 89, 104, 105, 400, 416, 417, 2048, 2064, 2065, 8000} {
		low := new(big.Int).Lsh(one, bits-1)
		between := randomIntegers(random, 1, bits-1)[0]
		for _, m := range []*big.Int{low, new(big.Int).Add(low, one), between.Add(between.Abs(between), low), new(big.Int).Sub(new(big.Int).Lsh(one, bits), one)} {
			pairs := 2
			for suitsLimbs(pairs, m) {
				pairs++
			}
			bound := new(big.Int).Lsh(m, 2)
			for i, summer := range summers {
				for less := range int64(4) {
					r, x := newLimbRing(m, summer), new(big.Int).Sub(bound, big.NewInt(less))
					if less == 3 {
						x.Mod(randomIntegers(random, 1, 2*bits)[0], bound)
					}
					z, a := r.allocate(1), r.allocate(pairs)
					for k := range pairs {
						r.set(a+k*r.stride, x)
					}
					r.addProducts(a, a, pairs)
					r.reduce(z)
					got, want := r.integer(z), new(big.Int).Mul(x, x)
					if want.Mul(want, big.NewInt(int64(pairs))); got.Cmp(bound) >= 0 || want.Mod(want.Sub(want, got), m).Sign() != 0 {
						t.Fatalf("summer %d: %d squares of %v modulo %v are not %v", i, pairs, x, m, got)
					}
				}
			}
		}
	}
}
