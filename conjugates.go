package pisot

import (
	"context"
	"iter"

	"github.com/pisot/pisot/internal/arith/ball"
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
	var order int
	err := realalgebraic.Climb(ctx, 0, func(prec int) (ok bool, err error) {
		x, err := number.Enclose(ctx, prec)
		if err != nil {
			return false, err
		}
		greatest, err := c.largest(ctx, prec)
		order, ok = greatest.Compare(x)
		return ok, err
	})
	return err == nil && order < 0, err
}
