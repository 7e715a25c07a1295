package lattice

import (
	"context"
	"math"
	"math/big"
	"slices"
)

// Shrinking the leading coordinates of a reduced lattice by a few bits leaves a basis
// that doubles can reduce again, so a huge weight is fed in round by round.
//
// What is stored is the dual basis, whose leading coordinates grow instead. After t
// bits in dimension n, the transform of the basis has entries of t bits, and all its
// columns need that precision. The dual transform has entries of t/n bits, and only the
// leading columns cancel under it. So those columns, the far ones, keep as many bits as
// remain to be fed, and the near ones keep a few limbs: an error in them only bends the
// metric by as much. The one vector that is wanted in the end is found from the dual
// transform by solving a linear system.
//
// The far columns are treated as in the half-gcd. The first half of the bits is fed
// into a copy of their leading half, and its transform is applied to them once.
const (
	// GuardBits is the precision that a Gradual needs beyond the bits to be fed.
	GuardBits = 96

	nearLimbs = 4
	chunkBits = 200 // so many bits, and one for each row, are fed without a recursion
)

// A Gradual is a lattice that stays reduced while its leading coordinates shrink.
type Gradual struct {
	n, lead int
	given   [][]*big.Int // takes the basis of the caller's coordinates to the first one
	dual    [][]*big.Int // takes the first dual basis to the present one; nil for none
	far     farColumns
	near    *sliced // the other columns of the dual basis, with zeros for the far ones
	unit    int     // the binary logarithm of a unit of near
	fed     int
	rounds  *rounds
	pace    Pace
	stopped bool
}

// farColumns holds the leading columns of the dual basis, as rows·2^(unit+fed).
type farColumns struct {
	rows [][]*big.Int
	unit int
}

// A Pace tells how bits are fed.
type Pace struct {
	Step float64 // bits in one round, at most
	Strength
	// Visit sees the lattice in each round, and returns true to stop at that basis.
	Visit func(*Head) bool
}

// NewGradual starts from the square basis rows, which is u times another one.
//
// The rows must be reduced and accurate to a double, and may have any scale: they stand
// for rows/2^fraction. For each leading coordinate, a row of units holds the real vector
// that takes the other basis to the unit vector of that coordinate, times 2^unitFraction.
// They must be so accurate that their coordinates in the given basis are right to
// GuardBits more than all the bits that will be fed. It returns nil for a basis that is
// too skew for doubles.
func NewGradual(ctx context.Context, rows [][]*big.Int, fraction int, u, units [][]*big.Int, unitFraction int) (*Gradual, error) {
	n := len(rows)
	g := &Gradual{n: n, lead: len(units), given: u, rounds: newRounds(n)}
	f, size := g.rounds.factorization, MaxBits(rows...)
	for i, row := range rows {
		copy(f.l.row(i), Floats(row, size))
	}
	// The basis with Seysen's reduction has a dual that doubles can hold.
	f.triangulate()
	if skewOf(f.diagonal()) > greatestSkew || !f.reduce(0, n) {
		return nil, nil
	}
	var err error
	if g.given, err = Product(ctx, (&sliced{limbs: digitsOf(f.s)}).integers(), u); err != nil {
		return nil, err
	}
	if units, err = solve(ctx, g.given, units, MaxBits(units...)); err != nil {
		return nil, err
	}
	g.far = farColumns{Transposed(units), -unitFraction}
	slices.Reverse(g.far.rows)

	triangle, near := newMatrix(n, n), newMatrix(n, n)
	f.dualTriangle(triangle.rowSlices(), n)
	near.addProduct(triangle, f.lastDirections(n))
	for i := range n {
		clear(near.row(i)[:g.lead])
	}
	g.near, g.unit = sliceFloats(near, nearLimbs)
	g.unit += fraction - size
	return g, nil
}

// Fed returns the number of bits by which the leading coordinates have shrunk.
func (g *Gradual) Fed() int { return g.fed }

// Feed shrinks the leading coordinates by so many more bits. It stops early where
// pace.Visit asks for that, or where doubles do not suffice, which Stuck tells.
func (g *Gradual) Feed(ctx context.Context, bits int, pace Pace) error {
	g.pace, g.stopped = pace, false
	v, err := g.feed(ctx, g.far, bits)
	if err != nil {
		return err
	}
	if g.far.rows, err = Product(ctx, v, g.far.rows); err != nil {
		return err
	}
	if g.dual != nil {
		v, err = Product(ctx, v, g.dual)
	}
	g.dual = v
	return err
}

// Stuck reports whether doubles have failed, so that no more bits can be fed.
func (g *Gradual) Stuck() bool { return g.rounds.stuck }

// feed returns the dual transform for so many bits, and applies it to g.near.
func (g *Gradual) feed(ctx context.Context, far farColumns, bits int) ([][]*big.Int, error) {
	if excess := g.unit + g.near.bits() - bits - GuardBits - (far.unit + g.fed); excess > 0 {
		far = farColumns{shifted(far.rows, excess), far.unit + excess}
	}
	goal := g.fed + bits
	if bits <= chunkBits+g.n {
		return g.feedChunk(ctx, far, goal)
	}
	first, err := g.feed(ctx, far, bits/2)
	if err != nil || g.stopped {
		return first, err
	}
	if far.rows, err = Product(ctx, first, far.rows); err != nil {
		return nil, err
	}
	second, err := g.feed(ctx, far, goal-g.fed)
	if err != nil {
		return nil, err
	}
	return Product(ctx, second, first)
}

// feedChunk is feed, round by round.
func (g *Gradual) feedChunk(ctx context.Context, columns farColumns, goal int) ([][]*big.Int, error) {
	far, transform, leading := slice(columns.rows), slicedIdentity(g.n), newMatrix(g.n, g.lead)
	r, basis := g.rounds, g.rounds.factorization.l
	for g.fed < goal && !g.stopped {
		g.fed += r.allowance(g.pace.Step, goal-g.fed)
		exponent := g.near.leading(basis) + g.unit
		scale := math.Ldexp(1, far.leading(leading)+columns.unit+g.fed-exponent)
		for i := range g.n {
			for c, x := range leading.row(i)[:g.lead] {
				basis.row(i)[c] = x * scale
			}
		}
		if !r.prepare() {
			g.stopped = true
			break
		}
		v := r.factorization.s
		if g.stopped = g.pace.Visit(&Head{r.factorization, -exponent}); !g.stopped {
			var err error
			if v, err = r.reduce(ctx, g.pace.Strength); err != nil {
				return nil, err
			}
		}
		for _, s := range []*sliced{far, g.near, transform} {
			if err := s.transform(ctx, v); err != nil {
				return nil, err
			}
		}
		g.unit += g.near.truncate(nearLimbs)
	}
	return transform.integers(), nil
}

// Combination returns the vector with the coordinates x in the Head at which Feed has
// stopped, in terms of the other basis of NewGradual.
func (g *Gradual) Combination(ctx context.Context, x []int64) ([]*big.Int, error) {
	products := zeros(g.n) // of the vector with the dual basis
	for i, c := range x {
		products[g.n-1-i].SetInt64(c)
	}
	z, err := solve(ctx, Transposed(g.dual), [][]*big.Int{products}, g.fed)
	if err != nil {
		return nil, err
	}
	slices.Reverse(z[0])
	return Combination(z[0], g.given), nil
}
