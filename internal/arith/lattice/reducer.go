package lattice

import (
	"context"
	"math"
	"slices"
)

// The reducer is LLL in float64 on the triangular factor l of a basis. The
// factor is computed once; after that a swap costs one Givens rotation. The row
// operations are recorded in u, whose entries are integers held in doubles. An
// operation that could round one of them is never made, so u stays unimodular.
const (
	exactLimit = 1 << 52 // a rounded bound below this proves an integer below 2^53

	tightSize = 0.505 // Gram-Schmidt coefficients above this are reduced
	sizeSlack = 0.51  // isReduced accepts this much
	deltaSlip = 0.001 // and a Lovász constant lower by this much

	checkInterval = 1 << 12 // steps between looks at the context
	stepsPerPair  = 1 << 10 // steps allowed per pair of rows; only noise needs more
)

type reducer struct {
	n       int
	l, u    [][]float64
	weight  []float64 // bounds the sum of the absolute values in each row of u
	inverse []float64 // 1/l[i][i]
	q       matrix    // scratch for load

	dual       bool // whether u records the operations on the dual basis instead
	enumerator *enumerator
}

func newReducer(n int) *reducer {
	return &reducer{
		n: n, l: newMatrix(n, n).rowSlices(), u: newMatrix(n, n).rowSlices(),
		weight: make([]float64, n), inverse: make([]float64, n),
	}
}

// load starts afresh on the rows of basis. It reports whether doubles resolve
// them: no Gram-Schmidt length is resolvedBits below the longest row.
func (r *reducer) load(basis matrix) (resolved bool) {
	if r.q.columns != basis.columns {
		r.q = newMatrix(basis.rows, basis.columns)
	}
	basis.orthogonalize(r.l, r.q)
	r.restart()
	return slices.Max(r.inverse)*basis.longestRow() < 1<<resolvedBits
}

// restart starts afresh on the triangle in l.
func (r *reducer) restart() {
	for i, row := range r.u {
		clear(row)
		row[i], r.weight[i], r.inverse[i] = 1, 1, 1/r.l[i][i]
	}
}

// transform returns the row operations made since load.
func (r *reducer) transform() matrix {
	u := newMatrix(r.n, r.n)
	for i, row := range r.u {
		copy(u.row(i), row)
	}
	return u
}

// heaviest returns the greatest sum of the absolute values in a row of the transform.
func (r *reducer) heaviest() (weight float64) {
	for _, row := range r.u {
		weight = max(weight, sumAbs(row))
	}
	return weight
}

// logVolume returns the binary logarithm of the determinant.
func (r *reducer) logVolume() float64 {
	sum := 0.0
	for i, row := range r.l {
		sum += math.Log2(row[i])
	}
	return sum
}

// isReduced reports whether the basis is as Reduce promises.
func (r *reducer) isReduced() bool {
	for i := 1; i < r.n; i++ {
		for j, x := range r.l[i][:i] {
			if math.Abs(x*r.inverse[j]) > sizeSlack {
				return false
			}
		}
		if r.wantsSwap(i, strongDelta-deltaSlip) {
			return false
		}
	}
	return true
}

// wantsSwap reports whether rows i−1 and i fail the Lovász condition.
func (r *reducer) wantsSwap(i int, delta float64) bool {
	above, beside, own := r.l[i-1][i-1], r.l[i][i-1], r.l[i][i]
	return beside*beside+own*own < delta*above*above
}

// reduce runs LLL. It reports false where doubles did not suffice.
func (r *reducer) reduce(ctx context.Context, delta float64) (bool, error) {
	return r.reduceRows(ctx, delta, 1, r.n)
}

// A Strength tells what follows LLL.
type Strength struct {
	Deep         bool    // deep insertions
	Tours, Block int     // and then so many tours of BKZ with blocks of this size
	Thoroughness float64 // from 0 to 1: the share of the radius that BKZ allows at the top of a block
}

// improve runs LLL and what follows it. It reports false where doubles did not suffice.
func (r *reducer) improve(ctx context.Context, delta float64, strength Strength) (bool, error) {
	ok, err := r.reduce(ctx, delta)
	if ok && strength.Deep {
		ok, err = r.deepen(ctx)
	}
	for i := 0; ok && i < strength.Tours; i++ {
		ok, err = r.tour(ctx, strength.Block, strength.Thoroughness)
	}
	return ok, err
}

// reduceRows is reduce for the rows before end, of which those before first are reduced.
func (r *reducer) reduceRows(ctx context.Context, delta float64, first, end int) (bool, error) {
	for i, step := first, 0; i < end; step++ {
		if step%checkInterval == 0 && (ctx.Err() != nil || step > stepsPerPair*r.n*r.n) {
			return false, ctx.Err()
		}
		// The swap depends on the neighbour alone, so a row on its way up is
		// reduced in full only where it comes to rest.
		if !r.sizeReduce(i, i-1) {
			return false, nil
		}
		if r.wantsSwap(i, delta) {
			r.swap(i)
			i = max(i-1, 1)
			continue
		}
		if !r.sizeReduce(i, 0) {
			return false, nil
		}
		i++
	}
	return true, nil
}

// sizeReduce reduces row i by the rows from i−1 down to first. It reports false
// where the transform would leave the exact range of doubles.
func (r *reducer) sizeReduce(i, first int) bool {
	l := r.l[i]
	for j := i - 1; j >= first; j-- {
		if mu := l[j] * r.inverse[j]; !(math.Abs(mu) <= tightSize) && !r.subtract(i, j, math.RoundToEven(mu)) {
			return false
		}
	}
	return true
}

// balance is Seysen's reduction of the rows from top to bottom−1; see factorization. It
// reports false where the transform would leave the exact range of doubles.
func (r *reducer) balance(top, bottom int, scratch []float64) bool {
	middle := (top + bottom) / 2
	if middle == top {
		return true
	}
	if !r.balance(top, middle, scratch) || !r.balance(middle, bottom, scratch) {
		return false
	}
	left := top - top%blockColumns
	for i := middle; i < bottom; i++ {
		copy(scratch[left:], r.l[i][left:roundUp(middle, blockColumns)])
		for j := middle - 1; j >= top; j-- {
			c := scratch[j] * r.inverse[j]
			addMultiple(scratch[left:roundUp(j+1, blockColumns)], r.l[j][left:], -c)
			if c = math.RoundToEven(c); c != 0 && !r.subtract(i, j, c) {
				return false
			}
		}
	}
	return true
}

// subtract takes c times row j from the later row i, unless the transform would leave
// the exact range of doubles.
func (r *reducer) subtract(i, j int, c float64) bool {
	to, from, factor := i, j, -c
	if r.dual {
		to, from, factor = j, i, c
	}
	weight := r.weight[to] + math.Abs(c)*r.weight[from]
	if !(weight < exactLimit) {
		for m, row := range r.u {
			r.weight[m] = sumAbs(row)
		}
		if weight = r.weight[to] + math.Abs(c)*r.weight[from]; !(weight < exactLimit) {
			return false
		}
	}
	r.weight[to] = weight
	addMultiple(r.l[i][:roundUp(j+1, blockColumns)], r.l[j], -c)
	addMultiple(r.u[to], r.u[from], factor)
	return true
}

// swap exchanges rows i−1 and i, and rotates l back to triangular form.
func (r *reducer) swap(i int) {
	r.l[i-1], r.l[i] = r.l[i], r.l[i-1]
	r.u[i-1], r.u[i] = r.u[i], r.u[i-1]
	r.weight[i-1], r.weight[i] = r.weight[i], r.weight[i-1]
	top := r.l[i-1]
	length := math.Sqrt(top[i-1]*top[i-1] + top[i]*top[i])
	inverse := 1 / length
	cos, sin := top[i-1]*inverse, top[i]*inverse
	top[i-1], top[i] = length, 0
	for _, row := range r.l[i:] {
		pair := (*[2]float64)(row[i-1:])
		pair[0], pair[1] = cos*pair[0]+sin*pair[1], sin*pair[0]-cos*pair[1]
	}
	r.inverse[i-1], r.inverse[i] = inverse, 1/r.l[i][i]
}

// deepen runs LLL with deep insertions on a reduced basis: each row moves to the
// place where it lowers the product of all Gram determinants most (Fontein,
// Schneider and Wagner's PotLLL). It reports false where doubles did not suffice.
func (r *reducer) deepen(ctx context.Context) (bool, error) {
	for i, step := 1, 0; i < r.n; step++ {
		if step%checkInterval == 0 && (ctx.Err() != nil || step > stepsPerPair*r.n*r.n) {
			return false, ctx.Err()
		}
		if !r.sizeReduce(i, 0) {
			return false, nil
		}
		row, place, least := r.l[i], i, strongDelta
		projection, ratio := row[i]*row[i], 1.0
		for j := i - 1; j >= 0; j-- {
			projection += row[j] * row[j]
			if ratio *= projection * r.inverse[j] * r.inverse[j]; ratio < least {
				place, least = j, ratio
			}
		}
		for ; i > place; i-- {
			r.swap(i)
		}
		i++
	}
	return true, nil
}
