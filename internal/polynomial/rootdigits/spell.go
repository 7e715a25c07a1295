package rootdigits

import (
	"context"

	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Spell returns the parts of one root of a set to so many significant digits,
// truncated toward zero.
func Spell(ctx context.Context, set *isolation.Set, index, digits int) (re, im string, err error) {
	e := &enclosure{set: set, index: index, prec: digits*10/3 + guardBits}
	if e.Complex, err = set.Ball(ctx, index, e.prec); err != nil {
		return "", "", err
	}
	return printer{set.Poly(), digits, map[line]zpoly.Poly{}}.decimals(ctx, e)
}
