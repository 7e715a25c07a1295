package lattice

import "math"

// panelRows is the number of reflections that are applied as one product.
const panelRows = tileColumns

// A factorization writes a square basis as l·q, where l is lower triangular and q is
// orthogonal, and then finds Seysen's reduction of l. That is a unit triangular matrix
// s of integers for which both s·l and its inverse have small entries. Ordinary size
// reduction leaves an inverse that grows exponentially with the order, and with it
// the effect of every rounding error.
type factorization struct {
	n       int
	l       matrix // the basis, until triangulate; reduce leaves only its diagonal intact
	normals matrix // q is the product of the reflections 1 − yᵀy for these rows y
	s       matrix
	inverse matrix // of s·l

	scratch, images, transposed, coefficients matrix
}

func newFactorization(n int) *factorization {
	return &factorization{
		n: n, l: newMatrix(n, n), normals: newMatrix(n, n), s: newMatrix(n, n), inverse: newMatrix(n, n),
		scratch: newMatrix(n, n), images: newMatrix(panelRows, n),
		transposed: newMatrix(n, panelRows), coefficients: newMatrix(n, panelRows),
	}
}

// reflect applies the reflection with the normal y to x.
func reflect(x, y []float64) { addMultiple(x, y, -dot(x, y)) }

// triangulate replaces the basis in l by its triangular factor, after Householder.
func (f *factorization) triangulate() {
	for top := 0; top < f.n; top += panelRows {
		bottom := min(top+panelRows, f.n)
		for i := top; i < bottom; i++ {
			row, y := f.l.row(i)[top:], f.normals.row(i)[top:]
			at := i - top
			clear(y[:at])
			copy(y[at:], row[at:])
			length := math.Copysign(norm(y), y[at])
			y[at] += length
			for c, scale := at, 1/math.Sqrt(length*y[at]); c < len(y); c++ {
				y[c] *= scale
			}
			clear(row[at:])
			row[at] = -length
			for j := i + 1; j < bottom; j++ {
				reflect(f.l.row(j)[top:], y)
			}
		}
		if bottom < f.n {
			f.reflectBelow(top, bottom)
		}
	}
}

// reflectBelow applies the reflections of a panel to the rows below it. Their product
// is 1 + YᵀZ, where each row of −Z is a row of Y under the reflections that follow it.
func (f *factorization) reflectBelow(top, bottom int) {
	z, transposed := f.images.part(0, panelRows, top, f.n), f.transposed.part(top, f.n, 0, panelRows)
	for i := range panelRows {
		y := f.normals.row(top + i)[top:]
		for j := range i {
			reflect(z.row(j), y)
		}
		clear(z.row(i))
		addMultiple(z.row(i), y, -1)
		for c, x := range y[:transposed.rows] {
			transposed.data[c*transposed.stride+i] = x
		}
	}
	below, coefficients := f.l.part(bottom, f.n, top, f.n), f.coefficients.part(bottom, f.n, 0, panelRows)
	spread(roundUp(below.rows, panelRows)/panelRows, 2*below.rows*below.columns*panelRows, func(t int) {
		from, to := t*panelRows, min((t+1)*panelRows, below.rows)
		rows, c := below.part(from, to, 0, below.columns), coefficients.part(from, to, 0, panelRows)
		c.setProduct(rows, transposed)
		rows.addProduct(c, z)
	})
}

// reduce sets s and inverse for the rows from top to bottom−1, taken alone. It reports
// false where s might not be exact.
func (f *factorization) reduce(top, bottom int) bool {
	if bottom-top <= blockColumns {
		return f.reduceBlock(top, bottom)
	}
	middle := top + roundUp((bottom-top)/2, blockColumns)
	var exact [2]bool
	bounds, order := [3]int{top, middle, bottom}, middle-top
	spread(2, 4*order*order*order, func(i int) { exact[i] = f.reduce(bounds[i], bounds[i+1]) })

	upper := func(m matrix) matrix { return m.part(top, middle, top, middle) }
	corner := func(m matrix) matrix { return m.part(middle, bottom, top, middle) }
	lower := func(m matrix) matrix { return m.part(middle, bottom, middle, bottom) }
	// The reduced lower rows have these coefficients in the reduced upper ones.
	coefficients, multipliers := corner(f.l), corner(f.scratch)
	multipliers.setProduct(lower(f.s), corner(f.l))
	coefficients.setProduct(multipliers, upper(f.inverse))
	for i := range coefficients.rows {
		takeNearest(coefficients.row(i), multipliers.row(i))
	}
	corner(f.inverse).setProduct(lower(f.inverse), coefficients)
	return exact[0] && exact[1] && corner(f.s).setExactProduct(multipliers, upper(f.s))
}

// setExactProduct sets m to the product of two matrices of integers, or reports false. Large
// terms may cancel, so a heavy a is taken in two pieces, which overwrites it.
func (m matrix) setExactProduct(a, b matrix) bool {
	weight := heaviestRow(b)
	if heaviestRow(a)*weight < exactLimit {
		m.setProduct(a, b)
		return true
	}
	high, product := newMatrix(a.rows, a.columns), newMatrix(m.rows, m.columns)
	_, bits := math.Frexp(heaviestRow(a))
	unit := math.Ldexp(1, bits/2)
	for i := range a.rows {
		for j, x := range a.row(i) {
			high.row(i)[j] = math.RoundToEven(x / unit)
		}
		addMultiple(a.row(i), high.row(i), -unit)
	}
	m.setProduct(a, b)
	product.setProduct(high, b)
	for i := range m.rows {
		addMultiple(m.row(i), product.row(i), unit)
	}
	return max(heaviestRow(a), heaviestRow(high))*weight < exactLimit && heaviestRow(m) < exactLimit
}

// reduceBlock is reduce for one block, row by row.
func (f *factorization) reduceBlock(top, bottom int) bool {
	l, s, inverse := f.l.part(top, bottom, top, bottom), f.s.part(top, bottom, top, bottom), f.inverse.part(top, bottom, top, bottom)
	weight := 0.0
	for i := range l.rows {
		var coefficients, multipliers [blockColumns]float64
		for j, x := range l.row(i)[:i] {
			addMultiple(coefficients[:], inverse.row(j), x)
		}
		takeNearest(coefficients[:], multipliers[:])
		if !(sumAbs(multipliers[:])*weight < exactLimit) {
			return false
		}
		clear(s.row(i))
		clear(inverse.row(i))
		for j, c := range multipliers[:i] {
			addMultiple(s.row(i), s.row(j), c)
		}
		s.row(i)[i], coefficients[i] = 1, 1
		addMultiple(inverse.row(i), coefficients[:], 1/l.row(i)[i])
		weight = max(weight, sumAbs(s.row(i)))
	}
	return true
}

// dualTriangle sets l to the triangular factor of the basis that is dual to the rows
// of s·l that end before bottom, as many as l has, projected away from the earlier ones.
// A dual basis is taken in the reverse order, in which it is reduced if the basis is.
func (f *factorization) dualTriangle(l [][]float64, bottom int) {
	for a, row := range l {
		clear(row[a:])
		for b := range a + 1 {
			row[b] = f.inverse.data[(bottom-1-b)*f.inverse.stride+bottom-1-a]
		}
	}
}

// lastDirections returns so many last rows of q, in the reverse order.
func (f *factorization) lastDirections(count int) matrix {
	q := newMatrix(count, f.n)
	spread(count, 4*count*f.n*f.n, func(a int) {
		row := q.row(a)
		row[f.n-1-a] = 1
		for i := f.n - 1 - a; i >= 0; i-- {
			left := i - i%blockColumns
			reflect(row[left:], f.normals.row(i)[left:])
		}
	})
	return q
}

// diagonal returns the Gram-Schmidt lengths.
func (f *factorization) diagonal() []float64 {
	lengths := make([]float64, f.n)
	for i := range lengths {
		lengths[i] = math.Abs(f.l.row(i)[i])
	}
	return lengths
}

// takeNearest sets each multiplier to the integer nearest to −x, and x to −(x + multiplier).
func takeNearest(x, multipliers []float64) {
	for j, c := range x {
		nearest := math.RoundToEven(c)
		x[j], multipliers[j] = nearest-c, -nearest
	}
}
