package pisot

import (
	"context"
	"iter"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
)

// conjugates holds the roots of a polynomial, factor by factor. Its methods speak
// of the roots other than the classified number.
type conjugates struct {
	sets []*isolation.Set
	own  int // the number's index in the only set, or -1 where there is no number
}

// others yields the other roots, but only one of each conjugate pair.
func (c conjugates) others() iter.Seq2[*isolation.Set, int] {
	return func(yield func(*isolation.Set, int) bool) {
		for _, set := range c.sets {
			for i := range set.Len() {
				upper := i < set.Reals() || (i-set.Reals())%2 == 0
				if upper && i != c.own && !yield(set, i) {
					return
				}
			}
		}
	}
}

// roughly bounds the greatest modulus of the others, with no refinement.
func (c conjugates) roughly() (lo, hi float64) {
	for set, i := range c.others() {
		below, above := set.Modulus(i)
		lo, hi = max(lo, below), max(hi, above)
	}
	return lo, hi
}

// largest encloses the greatest modulus of the others. Only the roots that may
// have it are refined.
func (c conjugates) largest(ctx context.Context, prec int) (greatest ball.Real, err error) {
	least, _ := c.roughly()
	for set, i := range c.others() {
		if _, above := set.Modulus(i); above < least {
			continue
		}
		z, err := set.Ball(ctx, i, prec)
		if err != nil {
			return ball.Real{}, err
		}
		switch modulus := z.Abs(prec); {
		case greatest.Less(modulus):
			greatest = modulus
		case !modulus.Less(greatest):
			greatest = greatest.Union(modulus, prec)
		}
	}
	return greatest, nil
}

// ownIsOutside reports whether the number is plainly outside the unit circle.
func (c conjugates) ownIsOutside() bool {
	if c.own < 0 {
		return false
	}
	lo, _ := c.sets[0].Modulus(c.own)
	return lo > 1
}

// allBelow reports whether the positive number exceeds the moduli of the others.
// It must not equal the greatest of them.
func (c conjugates) allBelow(ctx context.Context, number realalgebraic.Root) (bool, error) {
	lo, hi := c.roughly()
	if ownLo, ownHi := c.sets[0].Modulus(c.own); hi < ownLo || ownHi < lo {
		return hi < ownLo, nil
	}
	gap, _, err := c.gapTo(ctx, number)
	return err == nil && gap.Positive(), err
}

// gapBits is the relative accuracy of a gap.
const gapBits = 8

// gapTo encloses x minus the greatest modulus of the others, and that modulus. The two
// must differ.
func (c conjugates) gapTo(ctx context.Context, x realalgebraic.Root) (gap, greatest ball.Real, err error) {
	err = realalgebraic.Climb(ctx, 0, func(prec int) (bool, error) {
		value, err := x.Enclose(ctx, prec)
		if err != nil {
			return false, err
		}
		greatest, err = c.largest(ctx, prec)
		gap = value.Sub(greatest, prec)
		return gap.Accuracy() >= gapBits, err
	})
	return gap, greatest, err
}

// separator returns a short decimal strictly between the positive number and the
// greatest modulus of the others. The two must differ.
func (c conjugates) separator(ctx context.Context, number realalgebraic.Root) (string, error) {
	gap, greatest, err := c.gapTo(ctx, number)
	if err != nil {
		return "", err
	}
	// With so many bits or digits, rounding moves the middle by a tenth of the gap at most.
	shared := max(0, greatest.Log2()-gap.Abs().Log2())
	middle := greatest.Add(gap.Shift(-1), int(shared)+2*gapBits)
	return middle.UpperDecimal(int(shared*math.Log10(2)) + 4), nil
}

// bound returns the least decimal of so many digits that none of the others exceeds
// in modulus.
func (c conjugates) bound(ctx context.Context, digits int) (text string, err error) {
	prec, err := realalgebraic.Precision(ctx, digits)
	if err != nil {
		return "", err
	}
	err = realalgebraic.Climb(ctx, prec, func(prec int) (bool, error) {
		greatest, err := c.largest(ctx, prec)
		if err != nil {
			return false, err
		}
		text = greatest.Lower(2 * prec).UpperDecimal(digits)
		if text == greatest.UpperDecimal(digits) {
			return true, nil
		}
		return c.provedWithin(ctx, ball.DecimalValue(ball.SplitDecimal(text)))
	})
	if err != nil {
		return "", err
	}
	return text, nil
}

// provedWithin tries to prove that none of the others exceeds r in modulus. It counts
// roots exactly where one may have just that modulus, which no enclosure could show.
func (c conjugates) provedWithin(ctx context.Context, r *big.Rat) (bool, error) {
	// A root times the leading coefficient is an algebraic integer, and so is its modulus.
	possible := false
	for _, set := range c.sets {
		possible = possible || new(big.Int).Rem(set.Poly().Lead(), r.Denom()).Sign() == 0
	}
	if !possible || r.Sign() <= 0 {
		return false, nil
	}
	outside := 0
	for _, set := range c.sets {
		scaled, err := duffin.Poly{Re: set.Poly()}.Dilate(ctx, r.Num(), r.Denom())
		if err != nil {
			return false, err
		}
		counts, err := duffin.Count(ctx, scaled.Re)
		if err != nil {
			return false, err
		}
		outside += counts.Outside
	}
	if outside != 1 || c.own < 0 {
		return outside == 0, nil
	}
	order, err := compareModulus(ctx, c.sets[0], c.own, r) // it has conjugates, so it is not ±r
	return order > 0, err
}

// boundBelowOne returns the shortest bound below 1, for others that lie inside the unit
// circle and beyond 0.9.
func (c conjugates) boundBelowOne(ctx context.Context) (string, error) {
	gap, _, err := c.gapTo(ctx, realalgebraic.Fraction(big.NewInt(1), big.NewInt(1)))
	if err != nil {
		return "", err
	}
	for digits := max(1, int(-gap.Log2()*math.Log10(2))-1); ; digits++ {
		if text, err := c.bound(ctx, digits); text != "1" {
			return text, err
		}
	}
}

// compareModulus returns the sign of the modulus of root i minus r. The two must differ.
func compareModulus(ctx context.Context, set *isolation.Set, i int, r *big.Rat) (order int, err error) {
	err = realalgebraic.Climb(ctx, 0, func(prec int) (ok bool, err error) {
		z, err := set.Ball(ctx, i, prec)
		order, ok = z.Abs(prec).Compare(ball.FromRat(r, prec))
		return ok, err
	})
	return order, err
}
