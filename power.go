package pisot

import (
	"context"
	"iter"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/sequence/roundedpower"
)

// A Rounding is a way to turn a real number into an integer.
type Rounding int

// The roundings.
const (
	// Nearest is the default. A half rounds up, toward +∞.
	Nearest Rounding = iota
	// Floor rounds toward −∞.
	Floor
	// Ceil rounds toward +∞.
	Ceil
)

// PowerOptions adjust [Power] and [Powers]. The zero value asks for the nearest
// integer itself.
type PowerOptions struct {
	// Rounding turns the power into an integer.
	Rounding Rounding
	// Modulus, if not nil, asks for the residue of that integer, in [0, Modulus).
	// It may be any integer from 1.
	Modulus *big.Int
}

// Power returns a^n rounded to an integer, for any integer n. 0^0 is 1.
//
// For a Pisot or Salem number a residue takes time polynomial in the lengths of n and
// of the modulus. So it does where the power is plus or minus that of such a number,
// as the even powers of √2 + √3 are. Otherwise all digits of the power are
// computed, even for a residue, and a power that is too long for the memory limit
// is refused.
func Power(ctx context.Context, a algebraic.Number, n *big.Int, options PowerOptions) (*big.Int, error) {
	return roundedpower.Round(ctx, a, n, roundedpower.Mode(options.Rounding), options.Modulus)
}

// Powers yields what [Power] returns for each n from first to last, both included,
// at the cost of about one step of a recurrence for each. It ends after an error.
// The arguments must not change while it runs; the values are the caller's.
func Powers(ctx context.Context, a algebraic.Number, first, last *big.Int, options PowerOptions) iter.Seq2[*big.Int, error] {
	return roundedpower.Range(ctx, a, first, last, roundedpower.Mode(options.Rounding), options.Modulus)
}
