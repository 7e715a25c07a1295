package lattice

import (
	"context"
	"math"
	"slices"
)

// A round improves a basis in doubles, after Ducas, Pulles and Stevens's BLASter. It
// factors the basis, finds Seysen's reduction, and then reduces windows of consecutive
// rows side by side, each in projection and on its own. The windows of one round straddle
// those of the round before. All work outside them is products of matrices.
//
// The basis is the dual one of a Gradual, but each window is turned back, since deep
// insertions and BKZ favour the first rows of the basis on which they run.
//
// The skew of a basis is the number of bits between its least and its greatest
// Gram-Schmidt length. All constants here only tune the search.
const (
	// WindowRows is the most rows in a window.
	WindowRows = 80

	greatestSkew = 36 // with the bits that are fed in one round
	weakSkew     = 11 // up to which a weak reduction will do
	plainSkew    = 18 // up to which deep insertions are not needed

	heaviestWindow = 1 << 26 // a heavier transform would leave a basis that doubles cannot factor
	idleRounds     = 2       // in a row that change nothing: one for each set of windows
)

// rounds holds what one round leaves to the next.
type rounds struct {
	factorization    *factorization
	windows          [2][]window
	count            int
	lengths          []float64 // of the Gram-Schmidt vectors, after the last round
	credit           float64   // bits that the pace allows and that are not fed yet
	starved          int       // rounds in a row for which the skew allowed no bit
	stuck            bool
	diagonal, result matrix
}

// A window is a range of rows with its own reducer.
type window struct {
	top, bottom int
	*reducer
	scratch []float64
}

func newRounds(n int) *rounds {
	r := &rounds{factorization: newFactorization(n), diagonal: newMatrix(n, n), result: newMatrix(n, n)}
	count := (n + WindowRows - 1) / WindowRows
	for parity := range r.windows {
		// The edges lie at every other multiple of half a window.
		for half, top := 2-parity, 0; top < n; half += 2 {
			bottom := min(n, half*n/(2*count))
			if count == 1 {
				bottom = n
			}
			w := window{top, bottom, newReducer(bottom - top), newMatrix(1, bottom-top).data}
			w.dual = true
			r.windows[parity], top = append(r.windows[parity], w), bottom
		}
	}
	return r
}

func skewOf(lengths []float64) float64 { return math.Log2(slices.Max(lengths) / slices.Min(lengths)) }

// allowance returns the bits to feed before the next round, of so many that remain.
func (r *rounds) allowance(step float64, remaining int) int {
	if r.lengths == nil {
		return 0
	}
	room := int(greatestSkew - skewOf(r.lengths))
	if len(r.windows[0]) > 1 {
		// The rows beyond the first window still carry the bits of the round before.
		room = (room + 1) / 2
	}
	if r.starved++; room > 0 {
		r.starved = 0
	}
	r.credit += step
	bits := max(0, min(room, int(r.credit), remaining))
	r.credit -= math.Floor(r.credit)
	return bits
}

// prepare factors the basis that is in r.factorization.l, and reports whether doubles
// resolve it.
func (r *rounds) prepare() bool {
	f := r.factorization
	f.triangulate()
	r.lengths = f.diagonal()
	r.stuck = r.starved > idleRounds+f.n/2 || !(skewOf(r.lengths) < math.Log2(exactLimit)) || !f.reduce(0, f.n)
	return !r.stuck
}

// reduce returns the transform of the round, valid until the next one.
func (r *rounds) reduce(ctx context.Context, strength Strength) (matrix, error) {
	f, windows := r.factorization, r.windows[r.count%2]
	r.count++
	// The first quarter holds the bits that were just fed.
	delta, skew := liftDelta, skewOf(r.lengths[f.n/4:])*4/3
	strength.Deep = strength.Deep || skew > plainSkew
	if skew > weakSkew || strength.Deep {
		delta = strongDelta
	}
	clear(r.diagonal.data)
	lengths := make([]float64, f.n)
	spread(len(windows), (len(windows)-1)*threadWork, func(i int) {
		w := windows[i]
		if !w.run(ctx, f, delta, strength) && strength.Deep {
			w.run(ctx, f, delta, Strength{})
		}
		for a, row := range w.u {
			out := r.diagonal.row(w.bottom - 1 - a)[w.top:w.bottom]
			copy(out, row)
			slices.Reverse(out)
			lengths[w.bottom-1-a] = math.Abs(w.inverse[a])
		}
	})
	if !(heaviestRow(r.diagonal)*heaviestRow(f.s) < exactLimit) {
		// Seysen's reduction alone leaves a basis on which the next round is lighter.
		return f.s, ctx.Err()
	}
	r.lengths = lengths
	r.result.setProduct(r.diagonal, f.s)
	return r.result, ctx.Err()
}

// run reduces the window, and reports whether that ended with a light transform. One that
// stops short, or is cancelled, still leaves a valid transform.
func (w window) run(ctx context.Context, f *factorization, delta float64, strength Strength) bool {
	f.dualTriangle(w.l, w.bottom)
	w.restart()
	ok, _ := w.improve(ctx, delta, strength)
	return ok && w.balance(0, w.n, w.scratch) && w.heaviest() < heaviestWindow
}
