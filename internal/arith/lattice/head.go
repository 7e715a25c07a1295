package lattice

import (
	"math"
	"slices"
)

const (
	headRows = 96 // the rows that are combined

	// A level of the enumeration adds on average a twelfth of its squared Gram-Schmidt
	// length. A node must leave this share of that for the levels below it.
	luck = 0.8

	leafShare = 0.05 // of the nodes, at a guess
)

// A Head shows the first rows of the basis of a Gradual, during one visit.
type Head struct {
	dual     *factorization
	exponent int // the binary logarithm of the scale of the lattice
}

// Pick looks for points that lie in the box but for their leading coordinates, once
// the lattice is multiplied by 2^magnify. It tries short vectors, within a budget of
// nodes, and returns the coordinates of the one that accept takes and that is least in
// its leading part, or nil.
func (h *Head) Pick(shape Shape, magnify float64, budget int, accept func(v []float64) bool) []int64 {
	n := h.dual.n
	// Among so many vectors in random directions, one has no coordinate above peak times
	// their root mean square.
	peak := math.Sqrt2 * math.Erfinv(math.Pow(max(2, leafShare*float64(budget)), -1/float64(n)))
	radius, scale := float64(n)/max(1, peak*peak), math.Exp2(magnify+float64(h.exponent))
	if first := scale * h.dual.inverse.row(n - 1)[n-1]; !(first*first < 2*radius) {
		return nil
	}
	m := min(n, headRows)
	triangle, e := newMatrix(m, m), newEnumerator(m)
	h.dual.dualTriangle(triangle.rowSlices(), n)
	for i := range triangle.data {
		triangle.data[i] *= scale
	}
	e.load(triangle.rowSlices(), 0)
	for i, left := 0, radius; i < m; i++ {
		e.limit[i] = max(left, 0)
		left -= luck * min(e.squares[i], radius) / 12
	}
	var (
		rows  matrix
		best  []float64
		least = math.Inf(1)
		v     = make([]float64, roundUp(n, blockColumns))
	)
	e.run(budget, func(float64) {
		if rows.data == nil {
			rows = newMatrix(m, n)
			rows.addProduct(triangle, h.dual.lastDirections(m))
		}
		e.budget -= m / 2 // a vector costs as much as so many nodes
		if combineInBox(v, e.x, rows, shape) && shape.Size(v) < least && accept(v[:n]) {
			best, least = slices.Clone(e.x), shape.Size(v)
		}
	})
	return wholeNumbers(best)
}

// combineInBox sets v to x·rows, but gives up at the first block with a coordinate
// that is too large for the box.
func combineInBox(v, x []float64, rows matrix, shape Shape) bool {
	const width = 4 * blockColumns
	for left := 0; left < len(v); left += width {
		part := v[left:min(left+width, len(v))]
		clear(part)
		for i, c := range x {
			if c != 0 {
				addMultiple(part, rows.data[i*rows.stride+left:], c)
			}
		}
		for j, y := range part {
			if y = math.Abs(y); left+j >= shape.Lead && y > 1 && (left+j < shape.Discs || y > math.Sqrt2) {
				return false
			}
		}
	}
	return true
}

// wholeNumbers converts doubles that hold integers, and keeps nil.
func wholeNumbers(x []float64) (z []int64) {
	for _, c := range x {
		z = append(z, int64(c))
	}
	return z
}
