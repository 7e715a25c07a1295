package skolem

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/sequence/generating"
)

// symmetryStep is the step at which a symmetry is sought. Any would be sound, and this
// one absorbs the roots of unity of small order.
const symmetryStep = 24

// isDouble reports whether it can show that the zero of u at k is a multiple zero of
// the p-adic series, for every prime that the proof admits.
//
// Suppose u(k + step·t) = λ^t·u(k − step·t) for all t, and not all of these vanish.
// Then λ is a quotient of roots, and so a p-adic unit. For t divisible by a high power
// of p and by p − 1, λ^(−t/2)·u(k + step·t) is analytic and even, so its zero at 0 has
// an even order. The difference of the two sides follows a recurrence of twice the
// order of u, so that many values of t decide.
func isDouble(ctx context.Context, u *generating.Sequence, k int64) (bool, error) {
	ahead, err := shifted(ctx, u, k)
	if err != nil {
		return false, err
	}
	behind, err := shifted(ctx, u, k+1)
	if err != nil {
		return false, err
	}
	if behind, err = behind.Mirror(ctx); err != nil {
		return false, err
	}
	var p, q, left, right *big.Int // λ = p/q, and q^t and p^t
	for t := 1; t < 2*u.Order(); t++ {
		a, err := ahead.Window(ctx, big.NewInt(int64(symmetryStep*t)), 1)
		if err != nil {
			return false, err
		}
		b, err := behind.Window(ctx, big.NewInt(int64(symmetryStep*t)), 1)
		if err != nil {
			return false, err
		}
		x, y := product(a[0].Coordinates[0], b[0].Den), product(b[0].Coordinates[0], a[0].Den)
		if t == 1 {
			p, q, left, right = x, y, y, x
		}
		if p.Sign() == 0 || q.Sign() == 0 || product(x, left).Cmp(product(y, right)) != 0 {
			return false, nil
		}
		left, right = product(left, q), product(right, p)
	}
	return true, nil
}

func product(a, b *big.Int) *big.Int { return bigint.Mul(new(big.Int), a, b) }

// shifted returns the sequence t ↦ u(k + t).
func shifted(ctx context.Context, u *generating.Sequence, k int64) (*generating.Sequence, error) {
	if k < 0 {
		return u.Rewind(ctx, int(-k))
	}
	return u.Drop(ctx, int(k))
}
