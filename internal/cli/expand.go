package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/beta"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/notation"
)

// previewDigits is the number of digits shown where the default limit is met.
const previewDigits = 100

func expandCommand(a *app) *cobra.Command {
	maxDigits := 0
	cmd := &cobra.Command{
		Use:   "expand BASE [ELEMENT]",
		Short: "Expand a number greedily in an algebraic base",
		Long: `Expand ELEMENT, 1 by default, greedily in BASE > 1, for which x stands in it.

The digits are those of the preperiod and then, in brackets, of one period. A
finite expansion has period 0. A number above 1 also has an exponent: the number
of digits before the point. Digits above 9 are letters, or in a base from 36 up
decimal numbers joined by colons.

In a Pisot base the search always ends. Elsewhere it stops with status 3 after
--max-digits, by default ten million in a Salem base and otherwise ten thousand.`,
		Example: `  pisot expand tribonacci
  pisot expand golden 1/2
  pisot expand 'x^6 - x^5 - 7x^4 - 11x^3 - 7x^2 - x + 1' --max-digits 10^6 --json`,
	}
	cmd.Flags().Var(count(&maxDigits, 1, math.MaxInt), "max-digits", "stop if preperiod and period exceed `K` digits")
	return a.run(cmd, func(ctx context.Context, args []string) error {
		base, err := a.reader.Number(ctx, args[0])
		if err != nil {
			return about("BASE", err)
		}
		expansion, err := readExpansion(ctx, base, args[1:])
		if err != nil {
			return err
		}
		order, err := base.Cmp(ctx, algebraic.Rational(big.NewRat(letterDigits, 1)))
		if err != nil {
			return err
		}
		return a.printExpansion(ctx, expansion, int64(maxDigits), order >= 0)
	})
}

func readExpansion(ctx context.Context, base algebraic.Number, element []string) (*beta.Expansion, error) {
	if len(element) == 0 {
		return beta.One(ctx, base)
	}
	x, err := notation.Element(ctx, field.Generated(base), element[0])
	if err != nil {
		return nil, about("ELEMENT", err)
	}
	return beta.New(ctx, base, x)
}

func (a *app) printExpansion(ctx context.Context, e *beta.Expansion, maxDigits int64, colons bool) error {
	cycle, verdict := e.Cycle(ctx, maxDigits)
	result := expanded{Exponent: e.Exponent()}
	length, repeatsFrom := cycle.Preperiod+cycle.Period, cycle.Preperiod
	var tooLong *beta.TooLongError
	switch {
	case verdict == nil:
		result.Preperiod, result.Period = &cycle.Preperiod, &cycle.Period
	case !errors.As(verdict, &tooLong):
		return verdict
	default:
		verdict = fmt.Errorf("%w (--max-digits raises the limit)", verdict)
		length = cmp.Or(maxDigits, previewDigits)
		repeatsFrom = length
	}
	var err error
	if result.Digits, result.periodStart, err = spellDigits(ctx, e, length, repeatsFrom, colons); err != nil {
		return err
	}
	return errors.Join(a.print(result), verdict)
}

// spellDigits writes so many digits, and tells where the one with the given
// index starts.
func spellDigits(ctx context.Context, e *beta.Expansion, length, index int64, colons bool) (text string, offset int, err error) {
	const copies = 8 // of the text, between here and the output
	var digits []byte
	n, width := int64(0), 0
	for digit, err := range e.Digits(ctx) {
		if err != nil {
			return "", 0, err
		}
		if colons && n > 0 {
			digits = append(digits, ':')
		}
		if n == index {
			offset = len(digits)
		}
		before := len(digits)
		if colons {
			digits = bigint.Append(digits, digit, 10)
		} else {
			digits = strconv.AppendInt(digits, digit.Int64(), letterDigits)
		}
		if len(digits)-before > width {
			width = len(digits) - before
			if err := fault.Reserve(ctx, copies*float64(width)*float64(length), fmt.Sprintf("the %d digits", length)); err != nil {
				return "", 0, err
			}
		}
		if n++; n == length {
			break
		}
	}
	return string(digits), offset, nil
}

// expanded has no preperiod and period where the limit came first.
type expanded struct {
	Preperiod   *int64 `json:"preperiod"`
	Period      *int64 `json:"period"`
	Exponent    int64  `json:"exponent"`
	Digits      string `json:"digits"`
	periodStart int    // an offset in Digits
}

func (e expanded) appendText(dst []byte) []byte {
	preperiod, period, exponent, digits := "unknown", "unknown", "", e.Digits+"..."
	if e.Period != nil {
		preperiod, period = strconv.FormatInt(*e.Preperiod, 10), "0 (finite)"
		digits = cmp.Or(e.Digits, "none")
		if *e.Period > 0 {
			period, digits = strconv.FormatInt(*e.Period, 10), e.Digits[:e.periodStart]+"("+e.Digits[e.periodStart:]+")"
		}
	}
	if e.Exponent > 0 {
		exponent = strconv.FormatInt(e.Exponent, 10)
	}
	return appendRows(dst, row{"preperiod", preperiod}, row{"period", period}, row{"exponent", exponent}, row{"digits", digits})
}
