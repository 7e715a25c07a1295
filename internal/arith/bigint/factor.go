package bigint

import (
	"math/big"

	"github.com/pisot/pisot/internal/arith/ntt"
)

// factor is a natural number transformed once for many products, which may run
// at the same time.
type factor struct {
	plan   ntt.Plan
	values *ntt.Spectrum
}

// newFactor prepares y for products of length words. If length is a
// ntt.CyclicLength, the coefficients of longer products wrap around.
func newFactor(y []uint64, length int) factor {
	plan := ntt.NewPlan(length, ntt.Bound{Bits: 64, Terms: len(y)})
	f := factor{plan, plan.NewSpectrum()}
	f.values.Forward(y)
	return f
}

// newWrappingFactor prepares y for products with up to otherSize words, which are
// wanted only modulo B^n − 1 for some n ≥ least.
func newWrappingFactor(y []uint64, otherSize, least int) factor {
	return newFactor(y, min(max(len(y)+otherSize, least), ntt.CyclicLength(max(len(y), otherSize, least))))
}

func (f factor) release() { f.values.Release() }

// mul sets z to the words of f·x from index first on. The columns below first are
// left out: together they are less than B^(first+2).
func (f factor) mul(z, x []uint64, first int) {
	s := f.plan.NewScratch()
	defer s.Release()
	s.Forward(x)
	s.Inverse(ntt.Product{A: s, B: f.values})
	s.Integer(z, first)
}

// skippedMargin columns below the wanted ones make the error of mul less than
// 1/B of the last wanted word.
const skippedMargin = 3

// subtract sets z, which is no operand, to r − f·x for r ≥ 0. That must lie within
// B^n/4 of zero, where n is the length of the plan, so that its residue modulo
// B^n − 1 settles it.
func (f factor) subtract(z, r *big.Int, x []uint64) *big.Int {
	n := f.plan.Length()
	product := storage(z, n+2)
	f.mul(product, x, 0)
	for setWords(z, product).Neg(z); r.Sign() > 0; r = above(r, n) {
		z.Add(z, below(r, n))
	}
	if size(z) < n {
		return z
	}
	// Write |z| = top·B^n + low. It is congruent to top + low and to
	// top − (B^n − 1 − low), and one of these is the small one.
	negative, top, low := z.Sign() < 0, new(big.Int).Set(above(z, n)), words(z)[:n]
	large := low[n-1]>>63 == 1
	if large {
		complement(low)
	}
	withSign(setWords(z, low), large)
	return withSign(z.Add(z, top), negative)
}
