package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/roundedpower"
	"github.com/pisot/pisot/notation"
)

func powerCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "power NUMBER N",
		Short: "Round a huge power to an integer, exactly or modulo M",
		Long: `Round the N-th power of a real algebraic number to an integer.

For a Pisot number a residue takes time polynomial in the lengths of N and M, so N
may have thousands of digits. For other numbers every digit of the power has to be
computed, even with --mod.

N may be negative. A range A..B prints "n value" lines. A half rounds up.`,
		Example: `  pisot power golden 94 --round floor
  pisot power 'x^3 - x - 1' 10^18 --mod 998244353
  pisot power '3 + sqrt(5)' 10^1000 --round floor --mod 1000
  pisot power 3/2 0..20 --round floor`,
	}
	var options pisot.PowerOptions
	addRounding(cmd, &options.Rounding)
	flags := addIntegerFlags(cmd)
	return a.run(cmd, func(ctx context.Context, args []string) error {
		first, last, err := notation.Range(ctx, args[1])
		if err != nil {
			return about("N", err)
		}
		options.Modulus = flags.modulus
		number, err := a.reader.Number(ctx, args[0])
		if err != nil {
			return about("NUMBER", err)
		}
		if last == nil {
			rounded, err := pisot.Power(ctx, number, first, options)
			if err != nil {
				return suggestShorter(err, options)
			}
			return a.print(value{n: first, numerator: rounded, base: flags.base})
		}
		return a.printRange(ctx, first, last, func(yield func(value, error) bool) {
			for rounded, err := range pisot.Powers(ctx, number, first, last, options) {
				if !yield(value{numerator: rounded, base: flags.base}, suggestShorter(err, options)) {
					return
				}
			}
		})
	})
}

func addRounding(cmd *cobra.Command, rounding *pisot.Rounding) {
	addChoice(cmd, cmd.Flags(), rounding, "round", "round in this `WAY`",
		option("nearest", pisot.Nearest), option("floor", pisot.Floor), option("ceil", pisot.Ceil))
}

// suggestShorter adds to a refusal for memory what can be had instead.
func suggestShorter(err error, options pisot.PowerOptions) error {
	switch {
	case errors.Is(err, roundedpower.ErrNotPisot):
		return fmt.Errorf("%w; 'pisot digits' gives its first digits", err)
	case errors.Is(err, fault.ErrMemory) && options.Modulus == nil:
		return suggestResidueOrDigits(err)
	}
	return err
}
