package cli

import (
	"context"
	"iter"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/fault"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
)

const maxBase = 36

// integerFlags are --mod and --base, for the commands that print integers.
type integerFlags struct {
	modulusText *string // nil without --mod
	base        int
}

func addIntegerFlags(cmd *cobra.Command) *integerFlags {
	f := &integerFlags{base: 10}
	cmd.Flags().Var(parsed{set: func(text string) error {
		f.modulusText = &text
		return nil
	}}, "mod", "give the residue modulo `M`, any integer from 1")
	cmd.Flags().Var(count(&f.base, 2, maxBase), "base", "print in base `B`, from 2 to 36")
	return f
}

// modulus reads --mod, under the limits of the command. It is nil without the flag.
func (f *integerFlags) modulus(ctx context.Context) (m *big.Int, err error) {
	if f.modulusText == nil {
		return m, nil
	}
	if m, err = notation.Integer(ctx, *f.modulusText); err == nil && m.Sign() <= 0 {
		err = fault.Input("the modulus must be at least 1")
	}
	return m, about("--mod", err)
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
