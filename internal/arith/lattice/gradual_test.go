package lattice

import (
	"math"
	"math/big"
	"math/rand"
	"testing"
)

func TestGradualRowsAreTheirCombinations(t *testing.T) {
	const n, reach, fraction = 20, 300, 300 + GuardBits
	rng := rand.New(rand.NewSource(6))
	rows := table(n, n, func(_, _ int) *big.Int { return randomInt(rng, fraction) })
	g, total := NewGradual(rows, fraction, 1), 0
	for step := 0; ; step++ {
		fed, err := g.Shrink(t.Context(), 1+step, step%2 == 0)
		if err != nil {
			t.Fatal(err)
		} else if fed == 0 {
			break
		}
		total += fed
	}
	if total != reach {
		t.Fatalf("fed %d bits of %d", total, reach)
	}
	for i, got := range g.Rows() {
		unit := make([]int64, n)
		unit[i] = 1
		exact := times(g.Combination(unit), rows)
		want := append(Floats(exact[:1], fraction+total), Floats(exact[1:], fraction)...)
		for j := range want {
			// A reduced basis is about 2^(−reach/n) long.
			if size := math.Exp2(-reach / n); math.Abs(want[j]) > 8*size || math.Abs(got[j]-want[j]) > size/1e4 {
				t.Fatalf("entry %d, %d is %g and should be %g", i, j, got[j], want[j])
			}
		}
	}
}
