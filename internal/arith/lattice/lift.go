package lattice

import (
	"context"
	"math"
	"math/big"
)

// The skew of a basis is the number of bits from its least Gram-Schmidt length to
// its longest row. One step of lifting reads only the leading bits of the basis and
// removes liftBits of its skew, as a step of Lehmer's gcd does in two dimensions.
//
// Applying every step to the whole basis would take time quadratic in the bits. So,
// as in the half-gcd, the steps are made on a copy of the leading half of the bits,
// and recursively so, and the product of their transforms is applied once. What the
// copy lacks is an error of one unit in each entry, which a transform multiplies by
// its own size. The copy is spent when that error comes within noiseBits of its rows.
const (
	noiseBits = 96
	leafBits  = 640 // a copy of at most so many bits is lifted step by step
)

// liftOutcome tells why lifting has stopped.
type liftOutcome int

const (
	spent   liftOutcome = iota // the copy has no more bits to give
	stalled                    // the steps gain nothing
	reduced
)

// lift replaces rows by a shorter basis, and reports whether that is reduced.
func lift(ctx context.Context, rows [][]*big.Int) (bool, error) {
	for {
		bits := MaxBits(rows...)
		if bits <= leafBits {
			basis := slice(rows)
			outcome, err := liftByLeadingBits(ctx, basis, nil)
			copy(rows, basis.integers())
			return outcome == reduced, err
		}
		u, outcome, err := liftCopy(ctx, shifted(rows, bits/2-noiseBits))
		if err != nil {
			return false, err
		}
		shorter, err := Product(ctx, u, rows)
		if err != nil {
			return false, err
		}
		copy(rows, shorter)
		if outcome != spent {
			return outcome == reduced, nil
		}
	}
}

// liftCopy returns the transform that lifts the leading bits of a basis.
func liftCopy(ctx context.Context, rows [][]*big.Int) (u [][]*big.Int, outcome liftOutcome, err error) {
	bits := MaxBits(rows...)
	if bits <= leafBits {
		transform := slicedIdentity(len(rows))
		outcome, err = liftByLeadingBits(ctx, slice(rows), transform)
		return transform.integers(), outcome, err
	}
	if u, outcome, err = liftCopy(ctx, shifted(rows, (bits-noiseBits)/2)); outcome != spent || err != nil {
		return u, outcome, err
	}
	if rows, err = Product(ctx, u, rows); err != nil {
		return nil, outcome, err
	}
	// The second half is never longer than the first, which bounds the depth.
	noise := max(MaxBits(u...), MaxBits(rows...)-(bits+noiseBits)/2)
	if MaxBits(rows...)-noise <= noiseBits {
		return u, spent, nil
	}
	second, outcome, err := liftCopy(ctx, shifted(rows, noise))
	if err != nil {
		return nil, outcome, err
	}
	u, err = Product(ctx, second, u)
	return u, outcome, err
}

// liftByLeadingBits lifts a basis step by step. If that is a copy, transform records
// the steps; otherwise it is nil.
func liftByLeadingBits(ctx context.Context, basis, transform *sliced) (liftOutcome, error) {
	n, columns := basis.limbs[0].rows, basis.limbs[0].columns
	leading, padded := newMatrix(n, columns), newMatrix(n, columns+n)
	r := newReducer(n)
	least := math.Inf(1)
	for stalls := 0; stalls <= maxStalls; {
		if transform != nil && basis.bits()-transform.bits() <= noiseBits {
			return spent, nil
		}
		exponent := basis.leading(leading)
		delta := strongDelta
		if !r.load(leading) {
			delta = liftDelta
			unit := math.Ldexp(leading.longestRow(), -liftBits)
			for i := range n {
				row := padded.row(i)
				clear(row)
				copy(row, leading.row(i)[:columns])
				row[columns+i] = unit
			}
			r.load(padded)
		} else if r.isReduced() {
			return reduced, nil
		}
		// The padded volume exceeds the true one by the skew that is still hidden.
		volume := r.logVolume() + float64(n*exponent)
		if stalls++; volume < least-leastGain {
			least, stalls = volume, 0
		}
		// A step that runs out of precision still leaves a valid transform.
		if _, err := r.reduce(ctx, delta); err != nil {
			return stalled, err
		}
		u := r.transform()
		if err := basis.transform(ctx, u); err != nil {
			return stalled, err
		}
		if transform != nil {
			if err := transform.transform(ctx, u); err != nil {
				return stalled, err
			}
		}
	}
	return stalled, nil
}
