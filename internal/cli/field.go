package cli

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/notation"
)

func fieldCommand(a *app) *cobra.Command {
	var options field.IntegersOptions
	cmd := &cobra.Command{
		Use:   "field FIELD",
		Short: "Give the signature, discriminant and an integral basis of a number field",
		Long: `Give the degree, signature, discriminant and an integral basis of FIELD. Its
polynomial need not be monic or have a real root.

The discriminant is factored under a budget. Where a part of it resists, the basis
spans the largest order that was found, "maximal" is no, and that part is named.`,
		Example: `  pisot field 'x^3 - x^2 - 2*x - 8'
  pisot field 'Q(sqrt(2), sqrt(3), 2^(1/3))' --json
  pisot field 'x^2 - (2^89-1)^2*(2^107-1)' --primes 2^89-1
  pisot field --file polynomials.txt --json`,
	}
	addIntegersFlags(cmd.Flags(), &options)
	return a.answer(cmd, func(ctx context.Context, text string) (batchResult, error) {
		return a.describeField(ctx, text, options)
	})
}

// addIntegersFlags adds the flags that help to find a ring of integers.
func addIntegersFlags(flags *pflag.FlagSet, options *field.IntegersOptions) {
	flags.Var(inNotation("", func(ctx context.Context, text string) error {
		for item := range strings.SplitSeq(strings.Trim(text, "[]{} "), ",") {
			p, err := notation.Integer(ctx, item)
			if err != nil {
				return err
			}
			if p.Cmp(big.NewInt(2)) < 0 {
				return fault.Input("a prime is at least 2")
			}
			options.Primes = append(options.Primes, p)
		}
		return nil
	}), "primes", "known primes `P,Q,...` of the discriminant")
	flags.Var(inNotation("", func(ctx context.Context, text string) error {
		effort, err := notation.Rational(ctx, text)
		if err != nil {
			return err
		}
		if effort.Sign() < 0 {
			return fault.Input("it must not be negative")
		}
		if options.Effort, _ = effort.Float64(); options.Effort == 0 {
			options.Effort = -1
		}
		return nil
	}), "effort", "spend `E` times the usual work on factoring the discriminant")
}

type fieldReport struct {
	Polynomial     string   `json:"polynomial"`
	Degree         int      `json:"degree"`
	Signature      [2]int   `json:"signature"`
	Discriminant   string   `json:"discriminant"`
	Maximal        bool     `json:"maximal"`
	Basis          []string `json:"basis"`
	Unfactored     []string `json:"unfactored,omitempty"`
	ProbablePrimes []string `json:"probable_primes,omitempty"`
	Note           string   `json:"note,omitempty"`
}

func (a *app) describeField(ctx context.Context, text string, options field.IntegersOptions) (batchResult, error) {
	k, err := a.reader.Field(ctx, text)
	if err != nil {
		return nil, err
	}
	o, err := k.Integers(ctx, options)
	if err != nil {
		return nil, err
	}
	reals, pairs, err := k.Signature(ctx)
	if err != nil {
		return nil, err
	}
	report := fieldReport{
		Polynomial:     k.Polynomial().String(),
		Degree:         k.Degree(),
		Signature:      [2]int{reals, pairs},
		Discriminant:   bigint.Text(o.Discriminant(), 10),
		Maximal:        o.Maximal(),
		Unfactored:     decimalTexts(o.Unfactored()),
		ProbablePrimes: decimalTexts(o.ProbablePrimes()),
		Note:           a.reducibleNote(ctx, text, k),
	}
	for _, b := range o.Basis() {
		report.Basis = append(report.Basis, b.String())
	}
	return report, nil
}

func decimalTexts(values []*big.Int) []string {
	texts := make([]string, len(values))
	for i, v := range values {
		texts[i] = bigint.Text(v, 10)
	}
	return texts
}

// verdict says whether the order is maximal, and otherwise what is missing.
func (r fieldReport) verdict() string {
	switch {
	case len(r.Unfactored) > 0:
		return "not proved: a square may hide in the unfactored part (try --primes or --effort)"
	case len(r.ProbablePrimes) > 0:
		return "not proved: it rests on a probable prime"
	}
	return yesOrNo(r.Maximal)
}

func (r fieldReport) appendText(dst []byte) []byte {
	return appendRows(dst,
		row{"polynomial", r.Polynomial},
		row{"note", r.Note},
		row{"degree", fmt.Sprint(r.Degree)},
		row{"signature", fmt.Sprintf("[%d, %d]", r.Signature[0], r.Signature[1])},
		row{"discriminant", r.Discriminant},
		row{"maximal", r.verdict()},
		row{"unfactored", strings.Join(r.Unfactored, "\n")},
		row{"probable prime", strings.Join(r.ProbablePrimes, "\n")},
		row{"basis", strings.Join(r.Basis, "\n")})
}

func (r fieldReport) appendLine(dst []byte) []byte {
	dst = fmt.Appendf(dst, "%s; signature [%d, %d]; discriminant %s; ", r.Polynomial, r.Signature[0], r.Signature[1], r.Discriminant)
	if !r.Maximal {
		dst = append(dst, "not proved "...)
	}
	dst = append(dst, "maximal"...)
	for _, n := range r.Unfactored {
		dst = append(append(dst, "; unfactored "...), n...)
	}
	for _, p := range r.ProbablePrimes {
		dst = append(append(dst, "; probable prime "...), p...)
	}
	dst = fmt.Appendf(dst, "; basis [%s]", strings.Join(r.Basis, ", "))
	if r.Note != "" {
		dst = append(append(dst, "; "...), r.Note...)
	}
	return dst
}
