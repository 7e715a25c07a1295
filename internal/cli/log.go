package cli

import (
	"context"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/algebraic"
)

func logCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "log NUMBER",
		Short: "Give the logarithm of a positive algebraic number",
		Long: `Give the logarithm of a positive algebraic number to --precision proved digits.
A rational logarithm, such as that of 2 to the base 4, is recognised exactly.`,
		Example: `  pisot log golden --precision 50
  pisot log 2 --base 4
  pisot log 10 --base plastic`,
	}
	base := cmd.Flags().String("base", "e", "take the logarithm to the base `B`, any positive NUMBER but 1")
	return a.run(cmd, func(ctx context.Context, args []string) error {
		x, err := a.reader.Number(ctx, args[0])
		if err != nil {
			return err
		}
		value, err := a.logarithm(ctx, x, *base)
		if err != nil {
			return err
		}
		result := logResult{Value: value.Decimal}
		if value.Exact != nil {
			result.Exact = value.Exact.RatString()
			if !a.json && !spells(value.Decimal, value.Exact) {
				a.note("the logarithm is exactly " + result.Exact)
			}
		}
		return a.print(result)
	})
}

func (a *app) logarithm(ctx context.Context, x algebraic.Number, base string) (algebraic.Logarithm, error) {
	if strings.EqualFold(strings.TrimSpace(base), "e") {
		return x.Log(ctx, a.precision)
	}
	b, err := a.reader.Number(ctx, base)
	if err != nil {
		return algebraic.Logarithm{}, about("--base", err)
	}
	return x.LogBase(ctx, b, a.precision)
}

// spells reports whether a decimal is exactly r. One that is has at most as many
// digits as r has bits.
func spells(decimal string, r *big.Rat) bool {
	const signs = len("-0.e-00")
	if len(decimal) > r.Num().BitLen()+r.Denom().BitLen()+signs {
		return false
	}
	value, ok := new(big.Rat).SetString(decimal)
	return ok && value.Cmp(r) == 0
}

type logResult struct {
	Value string `json:"value"`
	Exact string `json:"exact,omitempty"`
}

func (r logResult) appendText(dst []byte) []byte { return append(append(dst, r.Value...), '\n') }
