package maximalorder

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Fraction is the integer Numerator(x)/Denominator of a triangular basis. The i-th numerator is
// monic of degree i, and each denominator divides the next.
type Fraction struct {
	Numerator   zpoly.Poly
	Denominator *big.Int
}

// local is an order in which Z[x] has the index N^index. It lists the elements of a triangular
// basis that are not in Z[x], from the highest degree down.
type local struct {
	basis    []Fraction
	index    int
	ramified bool // some slope of a polygon is no integer
}

// isRing reports whether the lattice is closed under products modulo the monic f. Then it is an
// order, however it was found.
func (l local) isRing(ctx context.Context, f zpoly.Poly) (bool, error) {
	if len(l.basis) == 0 {
		return true, nil
	}
	greatest := l.basis[0].Denominator
	common := zpoly.NewResidues(bigint.Mul(new(big.Int), greatest, greatest))
	factors := append(slices.Clone(l.basis), Fraction{zpoly.FromInt64(0, 1), one})
	for i, a := range l.basis {
		for _, b := range factors[i:] {
			if err := ctx.Err(); err != nil {
				return false, err
			}
			scale := bigint.Mul(new(big.Int), a.Denominator, b.Denominator)
			bigint.Quo(scale, common.Modulus(), scale)
			if !l.holds(common.Rem(a.Numerator.Mul(b.Numerator).Scale(scale), f), common) {
				return false, nil
			}
		}
	}
	return true, nil
}

// holds reports whether the lattice holds v over the modulus, which every denominator divides.
func (l local) holds(v zpoly.Poly, common zpoly.Residues) bool {
	for _, b := range l.basis {
		top := v.At(b.Numerator.Degree())
		if multiple := bigint.Mul(new(big.Int), top, b.Denominator); bigint.Mod(multiple, multiple, common.Modulus()).Sign() != 0 {
			return false
		}
		v = common.Reduce(v.Sub(b.Numerator.Scale(top)))
	}
	return len(v) == 0
}

// triangular eliminates among the integers that were found, over a common denominator, from the
// coefficient of x^(d−1) down.
func (h findings) triangular(ctx context.Context, n *big.Int, d int) (local, error) {
	precision := 0
	for _, q := range h.integers {
		precision = max(precision, q.value)
	}
	z := newAdic(n, precision)
	rows := make([][]*big.Int, len(h.integers))
	for i, q := range h.integers {
		rows[i] = zpoly.Zeros(d)
		for j, c := range zpoly.NewResidues(z.power(q.value)).Reduce(q.poly) {
			bigint.Mul(rows[i][j], c, z.power(precision-q.value))
		}
	}
	result := local{ramified: h.ramified}
	var term big.Int
	for top := d - 1; top >= 0; top-- {
		column := make([]*big.Int, len(rows))
		for i, row := range rows {
			column[i] = z.Center(row[top], row[top])
		}
		order, place := z.leastOrder(column)
		if place < 0 {
			break
		}
		// In an order, no coefficient has a larger denominator than the leading ones.
		pivot := zpoly.Poly(rows[place][:top+1])
		if least, _ := z.leastOrder(pivot); least < order {
			return local{}, errIndex
		}
		denominator := z.power(precision - order)
		pivot = z.Reduce(pivot).Unscale(z.power(order))
		inverse, err := invert(pivot[top], n, denominator)
		if err != nil {
			return local{}, err
		}
		pivot = zpoly.NewResidues(denominator).Reduce(pivot.Scale(inverse))
		result.basis = append(result.basis, Fraction{pivot, denominator})
		result.index += precision - order
		rows = slices.Delete(rows, place, place+1)
		for _, row := range rows {
			if err := ctx.Err(); err != nil {
				return local{}, err
			}
			for j := 0; j < top && row[top].Sign() != 0; j++ {
				row[j].Sub(row[j], bigint.Mul(&term, row[top], pivot[j]))
			}
		}
	}
	if result.index != h.index {
		return local{}, errIndex
	}
	return result, nil
}

// merge joins local orders at coprime moduli by the Chinese remainder theorem, and returns the
// basis in Hermite's normal form.
func merge(ctx context.Context, locals []local, d int) ([]Fraction, error) {
	basis := make([]Fraction, d)
	for i := range basis {
		basis[i] = Fraction{zpoly.Zeros(i + 1), big.NewInt(1)}
		basis[i].Numerator[i].SetInt64(1)
	}
	var term, inverse big.Int
	for _, l := range locals {
		for _, part := range l.basis {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			b := basis[part.Numerator.Degree()]
			inverse.ModInverse(b.Denominator, part.Denominator)
			for j, c := range b.Numerator[:b.Numerator.Degree()] {
				bigint.Mul(&term, term.Sub(part.Numerator[j], c), &inverse)
				bigint.Mod(&term, &term, part.Denominator)
				c.Add(c, bigint.Mul(&term, &term, b.Denominator))
			}
			bigint.Mul(b.Denominator, b.Denominator, part.Denominator)
		}
	}
	for i, b := range basis {
		if err := b.reduceBy(ctx, basis[:i]); err != nil {
			return nil, err
		}
	}
	return basis, nil
}

// reduceBy subtracts the earlier elements from b, in place, until its j-th coefficient lies in
// [0, 1/d_j), where d_j is the j-th denominator.
func (b Fraction) reduceBy(ctx context.Context, earlier []Fraction) error {
	var step, excess, term big.Int
	for j, e := range slices.Backward(earlier) {
		c := b.Numerator[j]
		if bigint.Mod(c, c, b.Denominator).Sign() == 0 || e.Denominator.BitLen() == 1 {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		bigint.Quo(&step, b.Denominator, e.Denominator)
		excess.Set(c)
		excess.Sub(&excess, bigint.Mod(c, c, &step))
		for k, lower := range b.Numerator[:j] {
			lower.Sub(lower, bigint.Mul(&term, &excess, e.Numerator[k]))
		}
	}
	return nil
}
