package cli

import (
	"context"
	"fmt"
	"iter"
	"math"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
)

// letterDigits is the number of digits that have one character.
const letterDigits = 36

// integerFlags are --mod and --base, for the commands that print integers.
type integerFlags struct {
	modulus *big.Int // nil without --mod
	base    int
}

func addIntegerFlags(cmd *cobra.Command) *integerFlags {
	f := &integerFlags{base: 10}
	cmd.Flags().Var(inNotation("", func(ctx context.Context, text string) (err error) {
		if f.modulus, err = notation.Integer(ctx, text); err == nil && f.modulus.Sign() <= 0 {
			return fault.Input("the modulus must be at least 1")
		}
		return err
	}), "mod", "give the residue modulo `M`, any integer from 1")
	cmd.Flags().Var(count(&f.base, 2, math.MaxInt32), "base", "print in base `B`")
	return f
}

// suggestResidueOrDigits adds to the refusal of a long integer what can be had instead.
func suggestResidueOrDigits(err error) error {
	return fmt.Errorf("%w; use --mod M for a residue, or 'pisot digits' for its first and last digits", err)
}

// printRange prints the values at first to last as they come, as "n value" lines.
// It fills in their indices.
func (a *app) printRange(ctx context.Context, first, last *big.Int, values iter.Seq2[value, error]) error {
	const reportLines = 64
	progress, n, one := job.Progress{Stage: "lines"}, new(big.Int).Set(first), big.NewInt(1)
	if span := new(big.Int).Sub(last, first); span.BitLen() < 63 {
		progress.Total = span.Int64() + 1
	}
	var line []byte
	for v, err := range values {
		if v.n, v.ranged = n, true; err == nil {
			line, err = a.appendResult(line[:0], v)
		}
		if err == nil {
			_, err = a.out.Write(line)
		}
		if err != nil {
			return err
		}
		if progress.Done++; progress.Done%reportLines == 1 {
			job.Report(ctx, progress)
		}
		n.Add(n, one)
	}
	return nil
}
