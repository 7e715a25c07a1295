package reference

import (
	"math"
	"math/big"
	"math/rand/v2"
)

// WordModuli are prime, even, composite and at each edge of the reductions.
var WordModuli = []uint64{
	1, 2, 3, 6, 1000, 998244353, 1 << 32, 1<<32 + 1, 1<<50 - 1, 1<<60 - 93, 1 << 60, 1<<61 - 1, 1<<61 + 1,
	1<<62 - 1, 1<<62 + 1, 1<<63 - 1, 1 << 63, 1<<63 + 1, math.MaxUint64 - 58, math.MaxUint64 - 1, math.MaxUint64,
}

// FromWord returns x as an integer.
func FromWord(x uint64) *big.Int { return new(big.Int).SetUint64(x) }

// AwkwardResidue draws a residue modulo m, often one at an edge.
func AwkwardResidue(random *rand.Rand, m uint64) uint64 {
	choices := []uint64{0, 1, m - 1, m - 2, m / 2, random.Uint64(), random.Uint64()}
	return choices[random.IntN(len(choices))] % m
}
