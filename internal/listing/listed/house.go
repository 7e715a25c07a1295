package listed

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// HousePower returns a polynomial whose largest real root is the k-th power of the house
// of f, the largest modulus of its roots. f is irreducible, and f(0) ≠ 0.
func HousePower(ctx context.Context, f zpoly.Poly) (g zpoly.Poly, k int, err error) {
	f, k = f.Deflate() // so that no real root ties for the largest modulus; see provePerron
	if counts, err := duffin.Count(ctx, f); err != nil || counts.On > 0 && counts.Outside == 0 {
		return zpoly.FromInt64(-1, 1), 1, err
	}
	for _, g := range []zpoly.Poly{f, f.Dilate(big.NewInt(-1), big.NewInt(1)).Primitive()} {
		set, err := isolation.Isolate(ctx, g)
		if err != nil {
			return nil, 0, err
		}
		if set.Reals() == 0 {
			break
		}
		if dominant, err := lastRealDominates(ctx, set); dominant || err != nil {
			return g, k, err
		}
	}
	// No product of two roots exceeds that of a largest root and its conjugate.
	g, err = zpoly.ComposedProduct(ctx, f, f)
	return g, 2 * k, err
}
