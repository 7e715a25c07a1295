package bigint

import (
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/ntt"
	"github.com/pisot/pisot/internal/base/hugepages"
)

// A factor more than sliceRatio times as long as the other is cut into slices,
// which share the transform of the short one and stay in the cache.
const sliceRatio = 6

// Mul sets z to x·y.
func Mul(z, x, y *big.Int) *big.Int {
	if min(size(x), size(y)) < threshold.product {
		if length := size(x) + size(y); length >= hugepages.LeastWords && length > cap(z.Bits()) && x.Sign()*y.Sign() != 0 {
			*z = *setWords(new(big.Int), newWords(length)[:0]).Mul(x, y)
			return z
		}
		return z.Mul(x, y)
	}
	long, short, negative := words(x), words(y), x.Sign() != y.Sign()
	if len(long) < len(short) {
		long, short = short, long
	}
	var product []uint64
	if len(long) > sliceRatio*len(short) {
		product = mulSlices(long, short)
	} else {
		product = storage(z, len(long)+len(short))
		mulWords(product, long, short)
	}
	return withSign(setWords(z, product), negative)
}

// mulWords sets z to x·y. It reads them whole before it writes, so z may overlap them.
func mulWords(z, x, y []uint64) {
	f := newFactor(y, len(x)+len(y)-1)
	defer f.release()
	if len(x) == len(y) && &x[0] == &y[0] {
		f.values.Inverse(ntt.Product{A: f.values, B: f.values})
		f.values.Integer(z, 0)
		return
	}
	f.mul(z, x, 0)
}

func mulSlices(long, short []uint64) []uint64 {
	f := newFactor(short, ntt.CyclicLength(sliceRatio/2*len(short)))
	defer f.release()
	step := f.plan.Length() - len(short)
	z, overlap := newWords(len(long)+len(short)), make([]uint64, len(short))
	for start := 0; start < len(long); start += step {
		slice := long[start:min(start+step, len(long))]
		part := z[start:][:len(slice)+len(short)]
		copy(overlap, part)
		f.mul(part, slice, 0)
		addWords(part, overlap)
	}
	return z
}

// Pow sets z to x^n.
func Pow(z, x *big.Int, n uint64) *big.Int {
	if n == 0 {
		return z.SetInt64(1)
	}
	twos := x.TrailingZeroBits()
	odd := new(big.Int).Rsh(x, twos)
	power, spare := new(big.Int).Set(odd), new(big.Int)
	for i := bits.Len64(n) - 2; i >= 0; i-- {
		power, spare = Mul(spare, power, power), power
		if n>>i&1 == 1 {
			power, spare = Mul(spare, power, odd), power
		}
	}
	*z = *power.Lsh(power, twos*uint(n))
	return z
}
