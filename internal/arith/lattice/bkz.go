package lattice

import (
	"context"
	"math"
)

// blockNodes is the most nodes spent on one block.
const blockNodes = 1 << 22

// tour makes one pass of Schnorr and Euchner's BKZ over a reduced basis: each row is
// replaced by the shortest vector, in projection, of the block of rows that starts with
// it. It reports false where doubles did not suffice.
//
// The part of a vector on the top level of a block may take the share start of the squared
// radius, and each further level adds an equal share. That finds many short vectors in a
// small part of the tree.
func (r *reducer) tour(ctx context.Context, size int, start float64) (bool, error) {
	if r.enumerator == nil {
		r.enumerator = newEnumerator(r.n)
	}
	e, best := r.enumerator, make([]float64, 0, r.n)
	for first, valid := 0, r.n; first < r.n-1; first++ {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		end := min(first+size, r.n)
		if valid < end {
			if ok, err := r.reduceRows(ctx, strongDelta, valid, end); !ok {
				return false, err
			}
			valid = end
		}
		e.load(r.l[:end], first)
		prune := func(radius float64) {
			for i := range e.x {
				e.limit[i] = strongDelta * radius * min(1, start+1-float64(i+1)/float64(size))
			}
		}
		prune(e.squares[0])
		best = best[:0]
		e.run(blockNodes, func(s float64) {
			best = append(best[:0], e.x...)
			prune(s)
		})
		if len(best) > 0 {
			if !r.insert(first, best) {
				return false, nil
			}
			valid = first + 1
		}
	}
	return true, nil
}

// insert makes Σ x[i]·(row first+i) the row first, by Euclid's algorithm on x. It
// reports false where the transform would leave the exact range of doubles.
func (r *reducer) insert(first int, x []float64) bool {
	for i := len(x) - 1; i > 0; i-- {
		for x[i] != 0 {
			c := -math.RoundToEven(x[i-1] / x[i])
			if c != 0 && !r.subtract(first+i, first+i-1, c) {
				return false
			}
			r.swap(first + i)
			x[i-1], x[i] = x[i], x[i-1]+c*x[i]
		}
	}
	return true
}
