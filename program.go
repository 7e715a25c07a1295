package pisot

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/roundedpower"
	"github.com/pisot/pisot/slp"
)

// ProgramOptions adjust [Program]. The zero value asks for a short program for
// the nearest integer.
type ProgramOptions struct {
	// Rounding turns the power into an integer.
	Rounding Rounding
	// Method chooses between about 3d²/2 steps for each bit of n, at degree d, and
	// Algorithm 2 of Cheng and Zhuang, whose companion matrix takes about 2d³.
	Method Method
}

// Program returns a straight-line program whose result is a^n rounded to an
// integer, for a Pisot or Salem number a, and wherever else [Power] is quick. Its
// length is O(log n). A later release may return another program with the same result.
func Program(ctx context.Context, a algebraic.Number, n *big.Int, options ProgramOptions) (slp.Program, error) {
	if options.Method != FastMethod && options.Method != PaperMethod {
		return slp.Program{}, fault.Input("unknown method %d", options.Method)
	}
	return roundedpower.Program(ctx, a, n, roundedpower.Mode(options.Rounding), options.Method == PaperMethod)
}
