package lattice

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"
)

// A big matrix is sliced into matrices of signed digits, each held in a double,
// so that multiplying it by a transform is a few products of plain matrices.
// They are exact, fused or not: every partial sum is an integer below 2^53.
const (
	limbBits = 24
	radix    = 1 << limbBits

	// directWeight is the greatest sum of absolute values in a row of a transform
	// that is applied in one piece. Digits are at most 2^23, so sums stay within
	// 2^52, which leaves room for the digit and the carry that join them.
	directWeight = 1 << 29

	entryWork    = 64 // multiplications in a product of matrices that take as long as converting a digit
	leadingLimbs = 5  // limbs that take part in a conversion to doubles
)

// sliced is the integer matrix Σ limbs[i]·radix^i. It has at least one limb, and
// no digit is above radix/2 in absolute value.
type sliced struct {
	limbs []matrix
	spare []matrix // limbs to be used again
}

// slicedIdentity returns the identity matrix of order n.
func slicedIdentity(n int) *sliced {
	unit := newMatrix(n, n)
	for i := range n {
		unit.row(i)[i] = 1
	}
	return &sliced{limbs: []matrix{unit}}
}

func slice(rows [][]*big.Int) *sliced {
	s := &sliced{limbs: make([]matrix, MaxBits(rows...)/limbBits+1)}
	for l := range s.limbs {
		s.limbs[l] = newMatrix(len(rows), len(rows[0]))
	}
	spread(len(rows), entryWork*len(rows)*len(rows[0])*len(s.limbs), func(i int) {
		for j, x := range rows[i] {
			sign, words := float64(x.Sign()), x.Bits()
			for l := 0; l*limbBits < x.BitLen(); l++ {
				at, shift := l*limbBits/bits.UintSize, l*limbBits%bits.UintSize
				digit := words[at] >> shift
				if at+1 < len(words) {
					digit |= words[at+1] << (bits.UintSize - shift)
				}
				s.limbs[l].row(i)[j] = sign * float64(digit%radix)
			}
		}
	})
	s.carry(0)
	s.trim()
	return s
}

// sliceFloats returns about m/2^unit in so many limbs. It overwrites m.
func sliceFloats(m matrix, limbs int) (s *sliced, unit int) {
	_, unit = math.Frexp(heaviestRow(m))
	unit -= limbs*limbBits - 2
	s = &sliced{limbs: make([]matrix, limbs)}
	for l := limbs - 1; l >= 0; l-- {
		s.limbs[l] = newMatrix(m.rows, m.columns)
		up, down := math.Ldexp(1, unit+l*limbBits), math.Ldexp(1, -unit-l*limbBits)
		for i, x := range m.data {
			s.limbs[l].data[i] = math.RoundToEven(x * down)
			m.data[i] -= s.limbs[l].data[i] * up
		}
	}
	return s, unit
}

// truncate keeps at most so many leading limbs, and returns the bits that it drops.
func (s *sliced) truncate(limbs int) int {
	excess := max(0, len(s.limbs)-limbs)
	s.limbs, s.spare = s.limbs[excess:], append(s.spare, s.limbs[:excess]...)
	return excess * limbBits
}

// integers returns the rows of s.
func (s *sliced) integers() [][]*big.Int {
	rows := make([][]*big.Int, s.limbs[0].rows)
	spread(len(rows), entryWork*len(s.limbs[0].data)*len(s.limbs), func(i int) {
		rows[i] = make([]*big.Int, s.limbs[0].columns)
		for j := range rows[i] {
			rows[i][j] = s.entry(i*s.limbs[0].stride + j)
		}
	})
	return rows
}

// entry joins the digits at one offset.
func (s *sliced) entry(offset int) *big.Int {
	top := len(s.limbs) - 1
	for top > 0 && s.limbs[top].data[offset] == 0 {
		top--
	}
	sign := int64(math.Copysign(1, s.limbs[top].data[offset]))
	words := make([]big.Word, top*limbBits/bits.UintSize+2)
	borrow := int64(0)
	for l, limb := range s.limbs[:top+1] {
		value := sign*int64(limb.data[offset]) + borrow
		digit := big.Word(value & (radix - 1))
		borrow = value >> limbBits
		at, shift := l*limbBits/bits.UintSize, l*limbBits%bits.UintSize
		words[at] |= digit << shift
		words[at+1] |= digit >> (bits.UintSize - shift)
	}
	x := new(big.Int).SetBits(words)
	if sign < 0 {
		x.Neg(x)
	}
	return x
}

// leading sets m to about s/2^exponent, with entries below radix.
func (s *sliced) leading(m matrix) (exponent int) {
	clear(m.data)
	top := len(s.limbs) - 1
	for l := top; l >= max(0, top-leadingLimbs+1); l-- {
		addMultiple(m.data, s.limbs[l].data, math.Ldexp(1, (l-top)*limbBits))
	}
	return top * limbBits
}

// transform replaces s by u·s, for a matrix u of integers below 2^53. An error
// leaves s unchanged.
func (s *sliced) transform(ctx context.Context, u matrix) error {
	return s.multiply(ctx, digitsOf(u))
}

// multiply is transform for the matrix that has these limbs.
func (s *sliced) multiply(ctx context.Context, limbs []matrix) error {
	product := &sliced{spare: s.spare}
	shape := matrix{rows: limbs[0].rows, columns: s.limbs[0].columns}
	for shift, digit := range limbs {
		for len(product.limbs) < len(s.limbs)+shift {
			product.grow(shape)
		}
		for _, piece := range lightPieces(digit) {
			if err := ctx.Err(); err != nil {
				return err
			}
			spans, strips := piece.spans(), roundUp(shape.columns, tileColumns)/tileColumns
			spread(len(s.limbs)*strips, len(s.limbs)*len(piece.data)*shape.width(), func(i int) {
				l := i / strips
				product.limbs[l+shift].addStripProduct(piece, spans, s.limbs[l], i%strips*tileColumns)
			})
			product.carry(shift)
		}
	}
	product.trim()
	s.limbs, s.spare = product.limbs, append(product.spare, s.limbs...)
	return nil
}

// digitsOf returns the limbs of u, or u alone where it can be applied at once.
func digitsOf(u matrix) []matrix {
	if heaviestRow(u) <= directWeight {
		return []matrix{u}
	}
	u.data = slices.Clone(u.data)
	digits := &sliced{limbs: []matrix{u}}
	digits.carry(0)
	digits.trim()
	return digits.limbs
}

// lightPieces splits u into a sum of matrices whose rows weigh at most
// directWeight. Unless u is that light, its entries must be digits.
func lightPieces(u matrix) []matrix {
	if heaviestRow(u) <= directWeight {
		return []matrix{u}
	}
	const width = directWeight / (radix / 2)
	var pieces []matrix
	for from := 0; from < u.columns; from += width {
		piece := newMatrix(u.rows, u.columns)
		for i := range u.rows {
			copy(piece.row(i)[from:min(from+width, u.columns)], u.row(i)[from:])
		}
		pieces = append(pieces, piece)
	}
	return pieces
}

func heaviestRow(u matrix) float64 {
	weight := 0.0
	for i := range u.rows {
		weight = max(weight, sumAbs(u.row(i)))
	}
	return weight
}

// grow appends a zero limb of the given shape.
func (s *sliced) grow(shape matrix) {
	if len(s.spare) == 0 {
		s.limbs = append(s.limbs, newMatrix(shape.rows, shape.columns))
		return
	}
	limb := s.spare[len(s.spare)-1]
	clear(limb.data)
	s.limbs, s.spare = append(s.limbs, limb), s.spare[:len(s.spare)-1]
}

// carry brings the digits back into range, from the given limb on.
func (s *sliced) carry(from int) {
	for l, given := from, len(s.limbs); l < given || sumAbs(s.limbs[l].data) != 0; l++ {
		if l+1 == len(s.limbs) {
			s.grow(s.limbs[l])
		}
		carryDigits(s.limbs[l].data, s.limbs[l+1].data)
	}
	s.drop()
}

// drop removes the top limb.
func (s *sliced) drop() {
	top := len(s.limbs) - 1
	s.limbs, s.spare = s.limbs[:top], append(s.spare, s.limbs[top])
}

// trim drops leading zero limbs.
func (s *sliced) trim() {
	for len(s.limbs) > 1 && sumAbs(s.limbs[len(s.limbs)-1].data) == 0 {
		s.drop()
	}
}

// bits returns about the bit length of the largest entry, or a little more.
func (s *sliced) bits() int {
	top := len(s.limbs) - 1
	_, bits := math.Frexp(heaviestRow(s.limbs[top]))
	return top*limbBits + bits
}
