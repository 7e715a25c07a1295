package lattice

import (
	"context"
	"math"
	"math/big"
)

// Shrinking the first coordinate of a reduced lattice by a few bits leaves a
// basis that doubles can reduce again, so a huge weight is fed in step by step.
//
// Little precision is needed on the way. A rounding error in the first coordinate
// only bends the metric by as much, so that coordinate is a double. An error in
// another coordinate shears the lattice along the first, and grows with every
// bit that is fed in later. So those coordinates keep as many bits as remain to
// be fed, and lose a limb every few steps. The coordinates of the rows in the
// given basis are not kept at all, only the transforms, through which the one
// combination that is wanted is taken back at the end.
const (
	// GuardBits is the precision that a Gradual needs beyond the bits to be fed.
	GuardBits = 72

	greatestStep = 20 // bits fed in one step, at most
	firstRoom    = 30 // bits fed in one step plus the skew of the basis, at most
	retreatBits  = 3  // by which that room shrinks when doubles fail
	weakSkew     = 11 // greatest skew, in bits, at which a weak reduction will do
)

// A Gradual is a lattice that stays reduced while its first coordinate shrinks.
type Gradual struct {
	rows           matrix  // the basis in doubles
	exact          *sliced // the basis times 2^fraction, but for its first column
	fraction, lead int
	reach          int  // bits that may still be fed
	room           int  // see firstRoom
	shallow        bool // doubles have failed in deep insertions
	reducer        *reducer
	transforms     []matrix
}

// NewGradual starts from the reduced square basis rows/2^fraction, whose entries
// may be off by a few units of the last place. Up to fraction − GuardBits bits can
// then be fed.
func NewGradual(rows [][]*big.Int, fraction, lead int) *Gradual {
	n := len(rows)
	g := &Gradual{
		rows: newMatrix(n, n), exact: slice(rows), reducer: newReducer(n),
		fraction: fraction, lead: lead, reach: fraction - GuardBits, room: firstRoom,
	}
	g.approximate()
	for _, limb := range g.exact.limbs {
		for i := range n {
			clear(limb.row(i)[:lead])
		}
	}
	return g
}

// approximate sets rows from exact.
func (g *Gradual) approximate() {
	scale := math.Ldexp(1, g.exact.leading(g.rows)-g.fraction)
	for i := range g.rows.data {
		g.rows.data[i] *= scale
	}
}

// Rows returns the current basis, valid until the next call of Shrink.
func (g *Gradual) Rows() [][]float64 {
	rows := g.rows.rowSlices()
	for i := range rows {
		rows[i] = rows[i][:len(rows)]
	}
	return rows
}

// Shrink divides the first coordinate by 2^fed for some fed from 1 to bits, and
// reduces again: thoroughly if deep, and otherwise just enough to go on. It
// returns 0 where the precision is spent or doubles do not suffice; Shrink must
// not be called after that, but Combination may.
func (g *Gradual) Shrink(ctx context.Context, bits int, deep bool) (fed int, err error) {
	r := g.reducer
	if len(g.transforms) == 0 && !r.load(g.rows) {
		return 0, nil
	}
	skew, delta := r.skew(g.rows), liftDelta
	if skew > weakSkew {
		delta = strongDelta
	}
	first := newMatrix(g.lead, r.n)
	for i := range r.n {
		for c := range g.lead {
			first.row(c)[i] = g.rows.row(i)[c]
		}
	}
	for {
		if fed = min(bits, greatestStep, g.room-skew, g.reach); fed < 1 {
			return 0, nil
		}
		for i := range r.n {
			for c := range g.lead {
				g.rows.row(i)[c] = math.Ldexp(first.row(c)[i], -fed)
			}
		}
		r.load(g.rows)
		ok, err := r.reduce(ctx, delta)
		if ok && deep && !g.shallow {
			ok, err = r.deepen(ctx)
			g.shallow = !ok
		}
		if err != nil {
			return 0, err
		} else if ok {
			break
		}
		g.room -= retreatBits
	}

	u := r.transform()
	if err := g.exact.transform(ctx, u); err != nil {
		return 0, err
	}
	g.transforms = append(g.transforms, u)
	for g.reach -= fed; g.fraction-limbBits >= g.reach+GuardBits && len(g.exact.limbs) > 1; {
		g.exact.limbs, g.fraction = g.exact.limbs[1:], g.fraction-limbBits
	}
	g.approximate()
	for i := range r.n {
		for c := range g.lead {
			g.rows.row(i)[c] = math.Ldexp(dot(u.row(i), first.row(c)), -fed)
		}
	}
	return fed, nil
}

// Combination returns Σ x[i]·Rows()[i] in terms of the rows that g started from.
func (g *Gradual) Combination(x []int64) []*big.Int {
	z := make([]*big.Int, len(x))
	for i := range z {
		z[i] = big.NewInt(x[i])
	}
	entry, term := new(big.Int), new(big.Int)
	for t := len(g.transforms) - 1; t >= 0; t-- {
		u, earlier := g.transforms[t], make([]*big.Int, len(z))
		for j := range earlier {
			earlier[j] = new(big.Int)
			for i := range z {
				earlier[j].Add(earlier[j], term.Mul(z[i], entry.SetInt64(int64(u.row(i)[j]))))
			}
		}
		z = earlier
	}
	return z
}
