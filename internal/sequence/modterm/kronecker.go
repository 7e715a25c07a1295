package modterm

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Many-word moduli at higher degree. A polynomial of residues is packed into
// one integer, in slots so wide that the coefficients of a product cannot
// overlap (Kronecker's substitution). A halving step is then four integer
// products of the even and odd halves, and is quasi-linear.

// kroneckerCopies estimates the peak memory in units of one packed polynomial,
// the scratch space of the integer products included.
const kroneckerCopies = 24

// packing is a slot width in words.
type packing int

func newPacking(d int, m *big.Int) packing {
	return packing((2*m.BitLen()+bits.Len(uint(d)))/bits.UintSize + 1)
}

// bigSeries returns the residues p and q for which the series p/q starts with
// initial, or is that of the power sums where initial is nil.
func bigSeries(f zpoly.Poly, initial []*big.Int, m *big.Int) (p, q []*big.Int) {
	d := f.Degree()
	p, q = zpoly.Zeros(d), zpoly.Zeros(d+1)
	for i, c := range q {
		bigint.Mod(c, f[d-i], m)
	}
	if initial == nil {
		for i, c := range p {
			bigint.Mod(c, c.Mul(q[i], big.NewInt(int64(d-i))), m)
		}
		return p, q
	}
	for i, c := range p {
		bigint.Mod(c, initial[i], m)
	}
	slot := newPacking(d, m)
	slot.subtract(p, bigint.Mul(new(big.Int), slot.pack(p, 0, 1), slot.pack(q, 0, 1)), new(big.Int), 0, m)
	return p, q
}

// kroneckerTerm is term for any modulus and a degree of at least 1.
func kroneckerTerm(ctx context.Context, f zpoly.Poly, initial []*big.Int, n, m *big.Int) (*big.Int, error) {
	d := f.Degree()
	slot := newPacking(d, m)
	if err := fault.Reserve(ctx, kroneckerCopies*8*float64(slot)*float64(d+1), "the modular power"); err != nil {
		return nil, err
	}
	p, q := bigSeries(f, initial, m)
	pace := pacer{total: n.BitLen()}
	var products [4]big.Int
	for i := range pace.total {
		odd := int(n.Bit(i))
		qEven, qOdd := slot.pack(q, 0, 2), slot.pack(q, 1, 2)
		factors := [4][2]*big.Int{{qEven, qEven}, {qOdd, qOdd}, {slot.pack(p, odd, 2), qEven}, {slot.pack(p, 1-odd, 2), qOdd}}
		for j, pair := range factors {
			bigint.Mul(&products[j], pair[0], pair[1])
			if err := pace.tick(ctx, i, 16*len(q)*int(slot)); err != nil {
				return nil, err
			}
		}
		length := lengthAfter(n, i+1, len(q))
		p, q = p[:min(len(p), length)], q[:length]
		slot.subtract(q, &products[0], &products[1], 1, m)
		slot.subtract(p, &products[2], &products[3], 1-odd, m)
	}
	return new(big.Int).Set(p[0]), nil
}

// pack packs the residues f[first], f[first+stride], and so on.
func (slot packing) pack(f []*big.Int, first, stride int) *big.Int {
	words := make([]big.Word, (len(f)/stride+1)*int(slot))
	for i, at := first, 0; i < len(f); i, at = i+stride, at+int(slot) {
		copy(words[at:], f[i].Bits())
	}
	return new(big.Int).SetBits(words)
}

// view makes z share slot i of x, and returns z.
func (slot packing) view(z, x *big.Int, i int) *big.Int {
	return viewWords(z, x, i*int(slot), (i+1)*int(slot))
}

// subtract sets h to the low coefficients of a − x^shift·b modulo m, for packed a and b.
func (slot packing) subtract(h []*big.Int, a, b *big.Int, shift int, m *big.Int) {
	var x, y, difference big.Int
	for i, c := range h {
		bigint.Mod(c, difference.Sub(slot.view(&x, a, i), slot.view(&y, b, i-shift)), m)
	}
}
