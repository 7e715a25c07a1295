package modterm

import (
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// reducer shortens integers modulo an m of k words by Barrett's method, which
// unlike Montgomery's takes even moduli. Its quotient is an estimate, but what
// it subtracts is always a multiple of m, so only sizes rest on that estimate.
type reducer struct {
	m                  *big.Int
	reciprocal         *big.Int // ⌊2^capacity/m⌋
	estimate, multiple big.Int
}

func newReducer(m *big.Int) reducer {
	r := reducer{m: m, reciprocal: new(big.Int)}
	bigint.Quo(r.reciprocal, new(big.Int).Lsh(big.NewInt(1), uint(r.capacity())), m)
	return r
}

// capacity returns the length in bits that reduce takes: 2k + 1 words.
func (r *reducer) capacity() int { return (2*len(r.m.Bits()) + 1) * bits.UintSize }

// reduce sets z to an integer congruent to x and below 3m in size. Dropping the
// low k − 1 words of x, rounding the reciprocal and rounding the quotient each
// lose less than 1.
func (r *reducer) reduce(z, x *big.Int) {
	var view big.Int
	k := len(r.m.Bits())
	bigint.Mul(&r.estimate, highWords(&view, x, k-1), r.reciprocal)
	bigint.Mul(&r.multiple, highWords(&view, &r.estimate, k+2), r.m)
	if x.Sign() < 0 {
		z.Add(x, &r.multiple)
	} else {
		z.Sub(x, &r.multiple)
	}
}

// highWords makes z share the words of |x| from the given one up, and returns z.
func highWords(z, x *big.Int, from int) *big.Int { return viewWords(z, x, from, len(x.Bits())) }

// viewWords makes z share the words of |x| from first to end, as far as x has
// them, and returns z. z cannot grow into the words that follow.
func viewWords(z, x *big.Int, first, end int) *big.Int {
	words := x.Bits()
	first, end = min(max(first, 0), len(words)), min(max(end, 0), len(words))
	return z.SetBits(words[first:end:end])
}
