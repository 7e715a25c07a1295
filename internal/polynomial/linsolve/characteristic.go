package linsolve

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Characteristic returns the characteristic polynomial of a square matrix, as the
// primitive integer polynomial with the same roots.
func Characteristic(ctx context.Context, rows [][]*big.Rat) (zpoly.Poly, error) {
	var entries []*big.Rat
	for _, row := range rows {
		entries = append(entries, row...)
	}
	scaled, denominator := zpoly.ClearDenominators(entries)
	// No coefficient exceeds the product of 1 + the length of each row, by
	// Hadamard's bound on the principal minors.
	size, bound := len(rows), big.NewInt(2)
	for i := range size {
		length := new(big.Int)
		for _, entry := range scaled[i*size : (i+1)*size] {
			length.Add(length, new(big.Int).Mul(entry, entry))
		}
		bound.Mul(bound, length.Add(length.Sqrt(length), big.NewInt(2)))
	}
	if err := fault.Reserve(ctx, float64(size)*float64(bound.BitLen()), "the characteristic polynomial"); err != nil {
		return nil, err
	}
	images := NewImages(size + 1)
	for k := range fppoly.LargeFields() {
		matrix := make([][]uint64, size)
		for i, entry := range scaled {
			matrix[i/size] = append(matrix[i/size], k.Residue(entry))
		}
		if err := toHessenberg(ctx, k, matrix); err != nil {
			return nil, err
		}
		if images.Add(k, hessenbergPolynomial(k, matrix)); images.Modulus.Cmp(bound) > 0 {
			break
		}
	}
	f := zpoly.NewResidues(images.Modulus).Reduce(images.Values)
	return f.Dilate(denominator, big.NewInt(1)).Primitive(), nil
}

// Images joins the residues of some integers by the Chinese remainder theorem.
type Images struct {
	Values  []*big.Int // in [0, Modulus)
	Modulus *big.Int
}

// NewImages starts on so many integers.
func NewImages(count int) Images { return Images{zpoly.Zeros(count), big.NewInt(1)} }

// Add takes the residues modulo one more prime. Those left off the end are zero.
func (m Images) Add(k fppoly.Field, residues []uint64) {
	p, inverse, step := k.Prime(), k.Inverse(k.Residue(m.Modulus)), new(big.Int)
	for i, value := range m.Values {
		difference := p - k.Residue(value)
		if i < len(residues) {
			difference += residues[i]
		}
		value.Add(value, step.Mul(m.Modulus, step.SetUint64(k.Times(difference%p, inverse))))
	}
	m.Modulus.Mul(m.Modulus, step.SetUint64(p))
}

// toHessenberg clears all entries below the subdiagonal, by similarities.
func toHessenberg(ctx context.Context, k fppoly.Field, m [][]uint64) error {
	p := k.Prime()
	for top := 1; top < len(m); top++ {
		pivot := top
		for pivot < len(m) && m[pivot][top-1] == 0 {
			pivot++
		}
		if pivot == len(m) {
			continue
		}
		m[top], m[pivot] = m[pivot], m[top]
		for _, row := range m {
			row[top], row[pivot] = row[pivot], row[top]
		}
		inverse := k.Inverse(m[top][top-1])
		for i := top + 1; i < len(m); i++ {
			factor := k.Times(m[i][top-1], inverse)
			if factor == 0 {
				continue
			}
			for j := top - 1; j < len(m); j++ {
				m[i][j] = (m[i][j] + k.Times(p-factor, m[top][j])) % p
			}
			for _, row := range m {
				row[top] = (row[top] + k.Times(factor, row[i])) % p
			}
		}
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	return ctx.Err()
}

// hessenbergPolynomial expands each leading minor of x − m along its last column.
func hessenbergPolynomial(k fppoly.Field, m [][]uint64) fppoly.Poly {
	minors := []fppoly.Poly{fppoly.New(1)}
	for j := range m {
		next, below := k.Mul(minors[j], fppoly.New(0, 1)), uint64(1)
		for i := j; i >= 0 && below != 0; i-- {
			next = k.Sub(next, k.Scale(minors[i], k.Times(below, m[i][j])))
			if i > 0 {
				below = k.Times(below, m[i][i-1])
			}
		}
		minors = append(minors, next)
	}
	return minors[len(m)]
}
