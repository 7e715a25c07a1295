package lattice

import (
	"math"

	"github.com/pisot/pisot/internal/base/parallel"
)

// The kernels work on whole blocks, so matrices are padded with zeros. A tile is
// the larger block of the AVX-512 product.
const (
	blockRows    = 4
	blockColumns = 8
	tileRows     = 2 * blockRows
	tileColumns  = 2 * blockColumns

	crowdedStride = 64      // rows a multiple of this apart compete for a few lines of the cache
	threadWork    = 1 << 21 // multiplications that are worth starting threads for
)

// matrix is a dense matrix of doubles, stored by rows.
type matrix struct {
	rows, columns int
	stride        int // the distance between rows
	data          []float64
}

func newMatrix(rows, columns int) matrix {
	stride := roundUp(columns, blockColumns)
	if stride%crowdedStride == 0 {
		stride += blockColumns
	}
	return matrix{rows, columns, stride, make([]float64, roundUp(rows, blockRows)*stride)}
}

func roundUp(n, block int) int { return (n + block - 1) / block * block }

// width returns the length of a row with its padding.
func (m matrix) width() int { return roundUp(m.columns, blockColumns) }

// row returns row i with its padding.
func (m matrix) row(i int) []float64 { return m.data[i*m.stride:][:m.width()] }

// part returns rows top to bottom−1 of columns left to right−1, sharing the entries
// of m. Each bound must be a multiple of blockColumns or an edge of m.
func (m matrix) part(top, bottom, left, right int) matrix {
	return matrix{bottom - top, right - left, m.stride, m.data[top*m.stride+left:]}
}

// spread calls do(0), …, do(count−1), on all threads if together they make so many
// multiplications that it pays. The calls must be independent.
func spread(count, work int, do func(i int)) {
	if work >= threadWork {
		parallel.For(count, do)
		return
	}
	for i := range count {
		do(i)
	}
}

// A span holds the columns in which tileRows rows of a matrix are not all zero.
type span struct{ from, to int }

// spans lets a product skip the zeros of a triangular or block diagonal m.
func (m matrix) spans() []span {
	spans := make([]span, roundUp(m.rows, tileRows)/tileRows)
	for t := range spans {
		from, to := m.columns, 0
		for i := t * tileRows; i < min(m.rows, (t+1)*tileRows); i++ {
			row := m.row(i)
			first, last := 0, m.columns
			for first < from && row[first] == 0 {
				first++
			}
			for last > to && row[last-1] == 0 {
				last--
			}
			from, to = first, last
		}
		spans[t] = span{from, to}
	}
	return spans
}

// addProduct adds a·b to m. Each entry is summed in one order, at any thread count.
func (m matrix) addProduct(a, b matrix) {
	spans := a.spans()
	spread(roundUp(m.columns, tileColumns)/tileColumns, m.rows*m.columns*b.rows, func(strip int) {
		m.addStripProduct(a, spans, b, strip*tileColumns)
	})
}

// setProduct sets m to a·b.
func (m matrix) setProduct(a, b matrix) {
	for i := range m.rows {
		clear(m.row(i))
	}
	m.addProduct(a, b)
}

// addStripProduct is addProduct for the tileColumns columns from left on.
func (m matrix) addStripProduct(a matrix, spans []span, b matrix, left int) {
	right := min(left+tileColumns, m.width())
	for t, s := range spans {
		if s.from >= s.to {
			continue
		}
		top, bottom := t*tileRows, min((t+1)*tileRows, roundUp(m.rows, blockRows))
		x, y := a.data[top*a.stride+s.from:], b.data[s.from*b.stride:]
		if bottom-top == tileRows && right-left == tileColumns &&
			addTileProduct(m.data[top*m.stride+left:], x, y[left:], s.to-s.from, m.stride, a.stride, b.stride) {
			continue
		}
		for i := top; i < bottom; i += blockRows {
			for j := left; j < right; j += blockColumns {
				addBlockProduct(m.data[i*m.stride+j:], x[(i-top)*a.stride:], y[j:], s.to-s.from, m.stride, a.stride, b.stride)
			}
		}
	}
}

// orthogonalize factors m as l·q by the modified Gram-Schmidt process, where l is
// lower triangular and the rows of q are orthonormal.
func (m matrix) orthogonalize(l [][]float64, q matrix) {
	copy(q.data, m.data)
	for i := range m.rows {
		clear(l[i])
	}
	for j := range m.rows {
		unit := q.row(j)
		length := norm(unit)
		l[j][j] = length
		if length == 0 {
			continue
		}
		for c, scale := 0, 1/length; c < len(unit); c++ {
			unit[c] *= scale
		}
		for i := j + 1; i < m.rows; i++ {
			l[i][j] = dot(q.row(i), unit)
			addMultiple(q.row(i), unit, -l[i][j])
		}
	}
}

// longestRow returns the greatest length of a row.
func (m matrix) longestRow() float64 {
	longest := 0.0
	for i := range m.rows {
		longest = max(longest, norm(m.row(i)))
	}
	return longest
}

// rowSlices returns the padded rows of m.
func (m matrix) rowSlices() [][]float64 {
	rows := make([][]float64, m.rows)
	for i := range rows {
		rows[i] = m.row(i)
	}
	return rows
}

func norm(x []float64) float64 { return math.Sqrt(dot(x, x)) }
