package modterm

import (
	"math/big"

	"github.com/pisot/pisot/internal/arith/word"
)

// wordRing carries the kernels for a modulus of one word.
type wordRing struct{ word.Modulus }

func newWordRing(m uint64) wordRing { return wordRing{word.New(m)} }

// reduceAll returns the residues of values.
func (w wordRing) reduceAll(values []*big.Int) []uint64 {
	residues := make([]uint64, len(values))
	for i, v := range values {
		residues[i] = w.Reduce(v)
	}
	return residues
}
