package modterm

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// The powers of x modulo f and m, as in quotient.go, with every coefficient in a
// residue number system (rns.go). The one step that does not go column by column
// is the reduction modulo m. Montgomery's method turns it into two products with
// fixed matrices.
//
// The primes form two bases, with the products P and Q, and none divides m. A
// number a is held as some v ≡ a·P (mod m), so a product t of two must be divided
// by P modulo m.
//
//  1. For each of the n primes p of P take y_p = −t/(m·P/p) mod p, balanced. Then
//     t + m·Σ y_p·P/p is a multiple of P, and its quotient is
//     v = t/P + Σ y_p·m/p. Modulo the primes of Q that sum is the row y times a matrix.
//  2. The coordinates of v are z_q = v/(Q/q) mod q, balanced, for the primes q of Q.
//     By the Chinese remainder theorem v = Σ z_q·Q/q − r·Q, where r = Σ z_q/q − v/Q.
//     If |v| ≤ Q/4, a rough sum finds the integer r. Modulo the primes of P, v is
//     then the row (z, r) times a matrix.
//
// Suppose that |v| ≤ V = 2^headroomBits·m so far. A coefficient of the square is at
// most d·V². Each of the at most d steps that reduce it by f multiplies the greatest
// coefficient by at most 1 + H, where H bounds those of f. If P ≥ 4·d·V·(1 + H)^d,
// the next v is at most V/4 + 0.51·n·m, which is below V for n ≤ 2^headroomBits.

const (
	headroomBits = 11
	// leastPrimeBits is a length that every prime exceeds.
	leastPrimeBits = 20
	// Up to this degree and this length of P, the other kernels are slower.
	residueDegree, residueBits = 100, 10000
	// The matrices pay once the degree times the bits of the index reaches
	// residueWork, and residueWorkPerWord more for each word of m.
	residueWork, residueWorkPerWord = 250, 12
)

// The proof needs n ≤ 2^headroomBits.
const _ = uint(1<<headroomBits - residueBits/leastPrimeBits - 1)

// suitsResidues reports whether residueTerm is exact and worth while. Long
// coefficients of f would need many more primes.
func suitsResidues(f zpoly.Poly, n, m *big.Int) bool {
	d := f.Degree()
	first, _ := baseBits(f, m)
	return 1 < d && d <= residueDegree && first <= residueBits &&
		d*n.BitLen() >= residueWork+residueWorkPerWord*len(m.Bits()) &&
		growthBits(f) <= 2*m.BitLen()+8*d+256
}

// growthBits bounds the binary logarithm of (1 + H)^d.
func growthBits(f zpoly.Poly) int { return f.Degree() * f.Bits() }

// baseBits returns powers of two, by their exponents, that are enough for P and Q.
func baseBits(f zpoly.Poly, m *big.Int) (first, second int) {
	second = 2 + headroomBits + m.BitLen()
	return second + bits.Len(uint(f.Degree())) + growthBits(f), second
}

// residueTerm is term for an m ≥ 2, a degree of at least 1 and a P of at most
// residueBits bits.
func residueTerm(ctx context.Context, f zpoly.Poly, initial []*big.Int, n, m *big.Int) (*big.Int, error) {
	first, _ := baseBits(f, m)
	d, width := f.Degree(), 2*(first/leastPrimeBits+panelWidth)
	const rowsPerDegree, listsPerDegree = 5, 12
	if err := fault.Reserve(ctx, 8*float64(width*(2*width+rowsPerDegree*d)+listsPerDegree*d*d), "the modular power"); err != nil {
		return nil, err
	}
	ring := newResidueRing(f, m)
	pace := pacer{total: n.BitLen()}
	for done := range pace.total {
		ring.step(int(n.Bit(pace.total - 1 - done)))
		if err := pace.tick(ctx, done, d*width*(width+4*d)/16); err != nil {
			return nil, err
		}
	}
	power, scale := ring.integers(), new(big.Int).ModInverse(ring.first.product, m)
	for _, v := range power {
		v.Mul(v, scale)
	}
	return combine(f, power, initial, m), nil
}

// residueRing is the ring (Z/m)[x]/(f), with one element.
type residueRing struct {
	bases
	d int
	// slab holds rows, which sumProducts takes by the offsets that follow.
	slab []float64
	// The element's d coefficients: residues in the first base, and (z, r) in the
	// second. There a product carries the factor (Q/q)^-2, until scale mends it.
	power int
	// The 2d coefficients of the square, the d of x^d − f, and d rows of scratch space.
	square, tail, scratch int
	scale, ones           int // single rows
	// plans list the products in each coefficient of the square times x^0 and x^1.
	plans [2][]productLists
}

type productLists struct{ twice, once [][2]int }

// newResidueRing returns the ring with the element 1.
func newResidueRing(f zpoly.Poly, m *big.Int) *residueRing {
	d := f.Degree()
	first, second := baseBits(f, m)
	// The longest sum is a row times a matrix, or a coefficient of the square with
	// its reduction by f.
	b, scale, coordinate := newBases(m, first, second, max(first/leastPrimeBits+2, 2*d))
	width := len(b.primes)
	ring := &residueRing{
		bases: b, d: d, slab: alignedZeros((5*d + 2) * width),
		square: d * width, tail: 3 * d * width, scratch: 4 * d * width, scale: 5 * d * width, ones: (5*d + 1) * width,
	}
	copy(ring.slab[ring.scale:], scale)
	copy(ring.slab[ring.ones:], b.residues(big.NewInt(1)))
	for j, c := range f[:d] {
		copy(ring.slab[ring.tail+j*width:], b.residues(new(big.Int).Neg(c)))
	}
	for shift := range ring.plans {
		ring.plans[shift] = ring.plan(f, shift)
	}
	one := b.times(b.residues(new(big.Int).Mod(b.first.product, m)), coordinate)
	copy(ring.slab[ring.scratch:], one)
	ring.setCoordinates(0, [][2]int{{ring.scratch, ring.ones}})
	ring.extend()
	return ring
}

// plan lists, for each coefficient k of the square times x^shift, its own products
// and what the higher ones hand down to it as x^d is replaced by x^d − f.
func (ring *residueRing) plan(f zpoly.Poly, shift int) []productLists {
	d, width := ring.d, len(ring.primes)
	plan := make([]productLists, 2*d-1+shift)
	for i := range d {
		own := &plan[2*i+shift]
		own.once = append(own.once, [2]int{ring.power + i*width, ring.power + i*width})
		for j := range i {
			cross := &plan[i+j+shift]
			cross.twice = append(cross.twice, [2]int{ring.power + i*width, ring.power + j*width})
		}
	}
	for k := d; k < len(plan); k++ {
		for j, c := range f[:d] {
			if lower := &plan[k-d+j]; c.Sign() != 0 {
				lower.once = append(lower.once, [2]int{ring.square + k*width, ring.tail + j*width})
			}
		}
	}
	return plan
}

// step replaces the element by its square times x^shift, for a shift of 0 or 1.
func (ring *residueRing) step(shift int) {
	width, plan, slab := len(ring.primes), ring.plans[shift], ring.slab
	for k := len(plan) - 1; k >= 0; k-- {
		sumProducts(slab[ring.square+k*width:], slab, plan[k].twice, plan[k].once, ring.primes, ring.inverses)
	}
	for at := 0; at < ring.d*width; at += width {
		y := [][2]int{{ring.square + at, ring.scale}}
		sumProducts(slab[ring.scratch+at:], slab, nil, y, ring.first.primes, ring.first.inverses)
	}
	ring.toSecond.multiply(slab[ring.scratch+ring.second.start:], slab[ring.scratch:], ring.d, width)
	for at := 0; at < ring.d*width; at += width {
		ring.setCoordinates(at, [][2]int{{ring.square + at, ring.scale}, {ring.scratch + at, ring.ones}})
	}
	ring.extend()
}

// setCoordinates sets z, in the element's row at the given offset, to a sum of
// products, and puts r beside it.
func (ring *residueRing) setCoordinates(at int, products [][2]int) {
	slab := ring.slab[ring.second.start:]
	z := slab[ring.power+at:]
	// Each of the n fractions is below 1, so their sum is off by less than n²·2^-52.
	fractions := sumProducts(z, slab, nil, products, ring.second.primes, ring.second.inverses)
	z[ring.second.count] = math.RoundToEven(fractions)
}

// extend finds the element's residues in the first base from its coordinates.
func (ring *residueRing) extend() {
	element := ring.slab[ring.power:]
	ring.toFirst.multiply(element, element[ring.second.start:], ring.d, len(ring.primes))
}

// integers returns the v of each coefficient of the element.
func (ring *residueRing) integers() []*big.Int {
	values, second := zpoly.Zeros(ring.d), ring.second
	var weight, factor, product big.Int
	for j := range second.count + 1 {
		if j < second.count {
			weight.Quo(second.product, factor.SetInt64(int64(second.primes[j])))
		} else {
			weight.Neg(second.product)
		}
		for i, v := range values {
			factor.SetInt64(int64(ring.slab[ring.power+i*len(ring.primes)+second.start+j]))
			v.Add(v, product.Mul(&factor, &weight))
		}
	}
	return values
}
