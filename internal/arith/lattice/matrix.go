package lattice

import "math"

// The kernels work on whole blocks, so matrices are padded with zeros.
const (
	blockRows    = 4
	blockColumns = 8
)

// matrix is a dense matrix of doubles, stored by rows.
type matrix struct {
	rows, columns int
	stride        int // columns, rounded up to whole blocks
	data          []float64
}

func newMatrix(rows, columns int) matrix {
	stride := roundUp(columns, blockColumns)
	return matrix{rows, columns, stride, make([]float64, roundUp(rows, blockRows)*stride)}
}

func roundUp(n, block int) int { return (n + block - 1) / block * block }

// row returns row i with its padding.
func (m matrix) row(i int) []float64 { return m.data[i*m.stride : (i+1)*m.stride] }

// addProduct adds a·b to m.
func (m matrix) addProduct(a, b matrix) {
	for j := 0; j < m.stride; j += blockColumns {
		for i := 0; i < m.rows; i += blockRows {
			addBlockProduct(m.data[i*m.stride+j:], a.data[i*a.stride:], b.data[j:], b.rows, a.stride, m.stride)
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
