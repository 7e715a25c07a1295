package lattice

import "math"

// An enumerator lists short vectors of a lattice, one of each opposite pair, after
// Schnorr and Euchner. It fixes the coordinates from the last to the first, each in the
// order of its distance from the centre. It only serves searches, and may miss vectors.
type enumerator struct {
	x       []float64 // the coordinates of the current vector
	limit   []float64 // the greatest squared length of its part from each level on
	squares []float64 // the squared Gram-Schmidt lengths
	mu      matrix    // row i holds the coefficients of the later rows along direction i
	sums    matrix    // row i holds, at j, the sum of x[m]·mu[i][m] over m ≥ j
	stale   []int     // the last j at which each row of sums is out of date
	budget  int       // nodes that may still be visited
	found   func(squaredLength float64)
}

func newEnumerator(n int) *enumerator {
	return &enumerator{
		x: make([]float64, n), limit: make([]float64, n), squares: make([]float64, n),
		mu: newMatrix(n, n), sums: newMatrix(n, n+1), stale: make([]int, n),
	}
}

// load takes the rows of the triangular l from first on, projected away from the earlier ones.
func (e *enumerator) load(l [][]float64, first int) {
	n := len(l) - first
	e.x = e.x[:n]
	for i := range n {
		length, mu := l[first+i][first+i], e.mu.row(i)
		e.x[i], e.squares[i], e.stale[i], e.sums.row(i)[n] = 0, length*length, n-1, 0
		for j, inverse := i+1, 1/length; j < n; j++ {
			mu[j] = l[first+j][first+i] * inverse
		}
	}
}

// run calls found for each nonzero vector within the limits, which found may lower.
func (e *enumerator) run(budget int, found func(squaredLength float64)) {
	e.budget, e.found = budget, found
	e.expand(len(e.x)-1, 0)
}

// expand tries the values of x[i] under a node whose squared length is above.
func (e *enumerator) expand(i int, above float64) {
	x, last := e.x, e.stale[i]
	mu, sums := e.mu.data[i*e.mu.stride:][:last+1], e.sums.data[i*e.sums.stride:][:last+2]
	sum := sums[last+1]
	for j := last; j > i; j-- {
		sum += x[j] * mu[j]
		sums[j] = sum
	}
	if e.stale[i] = min(i+1, len(x)-1); i > 0 {
		e.stale[i-1] = max(e.stale[i-1], last)
	}
	value := math.RoundToEven(-sum)
	step := math.Copysign(1, -sum-value)
	for turn := step; e.budget > 0; {
		y := value + sum
		s := above + y*y*e.squares[i]
		if !(s <= e.limit[i]) {
			return
		}
		e.budget--
		if x[i] = value; i > 0 {
			e.expand(i-1, s)
		} else if s > 0 {
			e.found(s)
		}
		if above == 0 {
			value++
			continue
		}
		value += step
		turn = -turn
		step = turn - step
	}
}
