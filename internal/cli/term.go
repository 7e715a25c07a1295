package cli

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/recurrence"
)

func termCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "term SEQUENCE N",
		Short: "Compute a term of a linear recurrence, exactly or modulo M",
		Long: `Compute term N of a linear recurrence, a generating function, the power sums of a
polynomial, or a closed form whose terms are rational.

A residue takes time polynomial in the lengths of N and M. A fraction has one if
its denominator is prime to M. An N before the first term runs the rule backwards.
A range A..B prints "n value" lines.`,
		Example: `  pisot term fibonacci 1000
  pisot term perrin 271441 --mod 271441
  pisot term 'a(n) = a(n-1) + 2*a(n-3); a(0) = 1; a(1) = 1; a(2) = 1' 0..20
  pisot term 'gf(1/((1-x)*(1-x^2)*(1-x^5)))' 10^30
  pisot term 'powersum(x^3 - x - 1)' 10^100 --mod 10^9+7`,
	}
	flags := addIntegerFlags(cmd)
	return a.run(cmd, func(ctx context.Context, args []string) error {
		first, last, err := notation.Range(ctx, args[1])
		if err != nil {
			return about("N", err)
		}
		m := flags.modulus
		sequence, err := a.reader.Sequence(ctx, args[0])
		if err != nil {
			return about("SEQUENCE", err)
		}
		if last != nil {
			return a.printRange(ctx, first, last, termValues(ctx, sequence, first, last, m, flags.base))
		}
		for v, err := range termValues(ctx, sequence, first, first, m, flags.base) {
			if v.n = first; err == nil {
				err = a.print(v)
			}
			if err != nil {
				return err
			}
		}
		return nil
	})
}

// termValues yields terms, or residues if m is set.
func termValues(ctx context.Context, s *recurrence.Sequence, first, last, m *big.Int, base int) iter.Seq2[value, error] {
	return func(yield func(value, error) bool) {
		if m != nil {
			s.TermsMod(ctx, first, last, m)(func(residue *big.Int, err error) bool {
				return yield(value{numerator: residue, base: base}, err)
			})
			return
		}
		s.Terms(ctx, first, last)(func(term *big.Rat, err error) bool {
			switch {
			case err == nil:
				return yield(value{numerator: term.Num(), denominator: term.Denom(), base: base}, nil)
			case errors.Is(err, job.ErrLimit) && !errors.Is(err, fault.ErrDegree):
				err = suggestResidueOrDigits(err)
			}
			return yield(value{}, err)
		})
	}
}
