package rationalseq

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/exactterm"
)

// bytesPerBit is the measured peak memory for each bit of a numerator or a denominator
// that is multiplied out, brought to lowest terms and printed.
const bytesPerBit = 3

func reserveBits(ctx context.Context, bits float64) error {
	return fault.Reserve(ctx, bytesPerBit*bits, "the exact term")
}

// powerBits estimates the length of x^k, for x ≥ 1.
func powerBits(x *big.Int, k uint64) float64 {
	const doubleBits = 53
	dropped := max(0, x.BitLen()-doubleBits)
	top, _ := new(big.Int).Rsh(x, uint(dropped)).Float64()
	return float64(k) * (math.Log2(top) + float64(dropped))
}

// admit refuses an exact term n that is too long as a whole, before any piece of it is
// computed. One piece without a growing denominator is left to package exactterm.
func (s Sum) admit(ctx context.Context, cursors []*cursor, n *big.Int) error {
	// The largest numerator over the common denominator has excess more bits than that.
	var denominator, numerators float64
	excess := math.Inf(-1)
	for i, c := range cursors {
		e, steps, err := c.far(ctx, c.n)
		if err != nil {
			return err
		}
		if steps == 0 || len(s) == 1 && e.f.IsMonic() {
			continue
		}
		own := powerBits(e.f.Lead(), steps)
		denominator += own
		if err := reserveBits(ctx, denominator); err != nil {
			return err
		}
		if err := e.makeMonic(ctx); err != nil {
			return err
		}
		numerator, err := exactterm.Bits(ctx, e.monic, steps)
		if err != nil {
			return err
		}
		numerators += numerator
		excess = max(excess, numerator+float64(s[i].Degree)*float64(n.BitLen())-own)
	}
	return fault.Reserve(ctx, bytesPerBit*(2*denominator+excess)+numerators/8, "the exact term")
}

// far returns the evaluator that has term n, and the steps of its rule that lead there.
// They are 0 for a seed, and where farTerm refuses them at once.
func (e *evaluator) far(ctx context.Context, n *big.Int) (*evaluator, uint64, error) {
	if n.Cmp(big.NewInt(e.offset)) < 0 {
		backward, err := e.mirrored(ctx)
		if err != nil {
			return nil, 0, err
		}
		return backward.far(ctx, new(big.Int).Neg(n))
	}
	steps := new(big.Int).Sub(n, big.NewInt(e.RuleStart()))
	if d := e.f.Degree(); d == 0 || !steps.IsUint64() || steps.Uint64() < uint64(d) {
		return e, 0, nil
	}
	return e, steps.Uint64(), nil
}
