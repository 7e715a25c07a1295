// Package lattice reduces lattice bases.
//
// All the searching is done in float64 on the leading bits of a basis, and
// yields a small unimodular transform, which is then applied exactly. So a
// result always spans the lattice that was given, whatever the rounding did;
// only its quality rests on floating point.
package lattice

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
)

// Reduce climbs a ladder of three methods.
//
// While a basis is too skew for doubles, it is lifted: its leading liftBits bits
// are set beside an identity matrix, which bounds the condition number, and that
// matrix is reduced (see lift.go). Once doubles
// resolve the whole basis, it is reduced as it is. Where lifting stalls, the
// longest rows hide the others. Those are reduced alone, and then taken out of the
// long ones, which lets lifting go on. Whatever is left, exact LLL finishes.
const (
	liftBits     = 22 // bits of skew that one lift removes
	resolvedBits = 28 // greatest skew of a basis that is reduced as it is
	hiddenBits   = 8  // rows this much shorter than the longest are lifted alone
	leastGain    = 2  // bits by which a lift must lower the skew
	maxStalls    = 3  // steps in a row that may gain less

	liftDelta   = 0.75 // Lovász constant of the steps on the way
	strongDelta = 0.99 // Lovász constant of a result
)

// Reduce returns an LLL-reduced basis of the lattice spanned by rows, which must
// be independent and of equal length. Up to rounding, the Lovász constant is
// 0.99 and the Gram-Schmidt coefficients are at most 0.51.
func Reduce(ctx context.Context, rows [][]*big.Int) ([][]*big.Int, error) {
	if len(rows) == 0 {
		return nil, nil
	}
	if len(rows) > len(rows[0]) {
		return nil, errDependent
	}
	if err := Reserve(ctx, len(rows), len(rows[0]), float64(MaxBits(rows...))); err != nil {
		return nil, err
	}
	rows = slices.Clone(rows)
	if done, err := reduceByLevels(ctx, rows); done || err != nil {
		return rows, err
	}
	return reduceExactly(ctx, rows)
}

// reduceByLevels replaces rows by a basis that is reduced, which it reports, or
// nearly so.
func reduceByLevels(ctx context.Context, rows [][]*big.Int) (bool, error) {
	for range MaxBits(rows...)/hiddenBits + 1 {
		// Each level holds the rows that those of the one before were hiding.
		var levels []int
		for level := rows; len(level) > 0; level = hiddenRows(level) {
			levels = append(levels, len(level))
			done, err := lift(ctx, level)
			if err != nil || done && len(level) == len(rows) {
				return done, err
			} else if done {
				break
			}
		}
		again := false
		for i := len(levels) - 1; i > 0; i-- {
			turned, err := shorten(ctx, rows[levels[i]:levels[i-1]], rows[:levels[i]])
			if err != nil {
				return false, err
			}
			again = again || turned
		}
		if !again {
			break
		}
	}
	return false, nil
}

// Deepen improves a reduced basis by deep insertions and BKZ. It leaves a basis alone
// that is too skew for doubles.
func Deepen(ctx context.Context, rows [][]*big.Int) ([][]*big.Int, error) {
	basis, leading, r := slice(rows), newMatrix(len(rows), len(rows[0])), newReducer(len(rows))
	basis.leading(leading)
	if !r.load(leading) {
		return rows, nil
	}
	// Deep insertions between the tours keep the last Gram-Schmidt vectors long.
	const passes, block, thoroughness = 4, 24, 0.3
	strength := Strength{Deep: true, Block: block, Thoroughness: thoroughness}
	if r.n > block { // below, the search that follows is too short to repay them
		strength.Tours = 1
	}
	for range passes {
		if ok, err := r.improve(ctx, strongDelta, strength); err != nil {
			return nil, err
		} else if !ok || strength.Tours == 0 {
			break
		}
	}
	if err := basis.transform(ctx, r.transform()); err != nil {
		return nil, err
	}
	return basis.integers(), nil
}

// Reserve refuses a basis that is too large to be reduced within the memory limit.
func Reserve(ctx context.Context, rows, columns int, bits float64) error {
	const copies, bytesPerLimb, overhead = 4, 8, 200
	entry := copies*bytesPerLimb*bits/limbBits + overhead
	return fault.Reserve(ctx, float64(rows)*float64(columns)*entry, "the lattice")
}

// hiddenRows sorts rows by length and returns those that are far shorter than
// the longest.
func hiddenRows(rows [][]*big.Int) [][]*big.Int {
	slices.SortStableFunc(rows, func(a, b []*big.Int) int { return MaxBits(a) - MaxBits(b) })
	limit := MaxBits(rows...) - hiddenBits
	return rows[:slices.IndexFunc(rows, func(row []*big.Int) bool { return MaxBits(row) > limit })]
}

// MaxBits returns the bit length of the largest entry.
func MaxBits(rows ...[]*big.Int) int {
	bits := 0
	for _, row := range rows {
		for _, x := range row {
			bits = max(bits, x.BitLen())
		}
	}
	return bits
}
