package lattice

import (
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
)

// The box of a Shape of dimension n lies in the ball of radius R = √n. Its lattice
// points are listed in doubles, and none is missed, for this reason.
//
// Let B be the true basis, and let L and Q be the computed Gram-Schmidt factors,
// read as exact matrices: nothing is assumed about how good they are. For v = xB
// put y = xL, and let ŷ be y as the walk computes it. Back substitution gives
// |x[i]| ≤ G[i]·|y|, where G[i] = (1 + Σ G[j]·|L[j][i]|)/L[i][i] over j > i. A Box
// may be searched in full only after these checks, with τ = tolerance:
//
//	|QQᵀ − I| ≤ τ,   Σ G[i]·|B[i] − L[i]Q| ≤ τ,   Σ G[i]·|L[i]|·(n+4)·2^-53 ≤ τ.
//
// The third bounds the rounding of the sums in ŷ, fused or not, by τ|y|. With the
// second, v = ŷQ + r for |r| ≤ 3τ|y|, and so |ŷ| ≤ R(1 + 5τ) for v in the box.
// A node of the walk fixes the last few x[i]; let ŷ′ be those entries of ŷ, let
// s = |ŷ′|², and let w be ŷ′Q as computed, which is off by less than τR. Then
//
//	s ≤ n + 11τn,   and   s − 6τn ≤ ⟨v, w⟩ ≤ h(w),
//
// where h(w) is the greatest value of ⟨·, w⟩ on the box (Hölder's inequality). A
// node is cut only where one of these fails by the margin 16τn, whose excess
// covers the rounding of s and h. A later sibling on the same side of the centre
// has an entry of ŷ of the same sign and no smaller, so ⟨v, w⟩ is no smaller for
// its points and the same w cuts it too. At a leaf |v − w| ≤ 5τR, within the margin.
// In the dimensions that matter most, separate.go cuts more sharply.
const (
	tolerance      = 0x1p-20
	marginFactor   = 16
	unitRoundoff   = 0x1p-53
	coordinateBits = 40 // x[i] stays below 2^40, far within the integers of doubles

	// A row with entries above 2^farBits is scaled down to fit in doubles. That
	// only adds lattice points, and such a row is checked to be out of reach.
	farBits = 200
)

// A Box is a lattice prepared for listing its points in the box.
type Box struct {
	n      int
	shape  Shape
	length []float64 // the diagonal of L
	mu, q  matrix    // L with each column divided by its diagonal entry, and Q
	levels []level   // nil where guides are not used
	sound  bool      // whether the checks hold
}

// NewBox prepares the square basis rows/2^fraction, in which no entry of rows is
// off by more than 2. The search is quick only if the basis is well reduced.
func NewBox(rows [][]*big.Int, fraction int, shape Shape) *Box {
	n := len(rows)
	b := &Box{n: n, shape: shape, length: make([]float64, n), mu: newMatrix(n, n), q: newMatrix(n, n)}
	basis, firstFar := newMatrix(n, n), n
	for i, row := range rows {
		excess := max(0, MaxBits(row)-fraction-farBits)
		if excess > 0 {
			firstFar = min(firstFar, i)
		}
		copy(basis.row(i), Floats(row, fraction+excess))
	}
	l := b.mu.rowSlices()
	basis.orthogonalize(l, b.q)
	b.sound = orthonormal(b.q) && accurate(basis, l, b.q, math.Ldexp(2, -min(fraction, farBits)))
	for i, row := range l {
		b.length[i] = row[i]
		// Then |ŷ| ≤ R(1 + 5τ) forces x[i] = 0, from the last row down.
		b.sound = b.sound && (i < firstFar || row[i] > 2*float64(n))
		for j := range i + 1 {
			row[j] /= b.length[j]
		}
	}
	b.levels = b.guideLevels()
	return b
}

// Floats returns row/2^fraction in the nearest doubles.
func Floats(row []*big.Int, fraction int) []float64 {
	floats, x := make([]float64, len(row)), new(big.Float)
	for j, entry := range row {
		floats[j], _ = x.SetMantExp(x.SetPrec(0).SetInt(entry), -fraction).Float64()
	}
	return floats
}

// The checks are made in doubles too. Each term is raised by a bound for its own
// rounding. What remains are sums and products of positive numbers, which are right
// to far better than the factor 2 that the comparisons give away. A NaN fails them.

// orthonormal checks the first condition, in the Frobenius norm.
func orthonormal(q matrix) bool {
	sum := 0.0
	for i := range q.rows {
		for j := range q.rows {
			defect := dot(q.row(i), q.row(j))
			if i == j {
				defect--
			}
			defect = math.Abs(defect) + 2*float64(q.rows)*unitRoundoff
			sum += defect * defect
		}
	}
	return math.Sqrt(sum) <= tolerance/2
}

// accurate checks the second and third conditions together. The entries of basis
// are off by at most offset and their rounding. The rows of q have passed orthonormal.
func accurate(basis matrix, l [][]float64, q matrix, offset float64) bool {
	n := basis.rows
	growth, residual := make([]float64, n), make([]float64, basis.stride)
	sum := 0.0
	for i := n - 1; i >= 0; i-- {
		growth[i] = 1
		for j := i + 1; j < n; j++ {
			growth[i] += growth[j] * math.Abs(l[j][i])
		}
		if growth[i] /= l[i][i]; !(growth[i]*float64(n) < 1<<coordinateBits) {
			return false
		}
		copy(residual, basis.row(i))
		for j, c := range l[i][:i+1] {
			addMultiple(residual, q.row(j), -c)
		}
		rounding := 2 * float64(n+4) * unitRoundoff * (norm(basis.row(i)) + sumAbs(l[i]))
		sum += growth[i] * (norm(residual) + rounding + float64(n)*offset)
	}
	return sum <= tolerance/2
}

var errUnsound = fault.Undecided("doubles are too short for a complete search of this lattice")
