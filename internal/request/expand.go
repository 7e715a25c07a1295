package request

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/beta"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/notation"
)

// previewDigits is the number of digits shown where the default limit is met.
const previewDigits = 100

var _ = define(Job{
	Name:    "expand",
	Summary: "Expand a number greedily in an algebraic base",
	Input:   "BASE",
	Batch:   true,
	New:     func() Request { return &expandRequest{} },
})

type expandRequest struct {
	element   *string // nil for 1
	maxDigits int
}

func (q *expandRequest) Parameters() []Parameter {
	return []Parameter{
		argument("ELEMENT", keepText(&q.element)).optional(),
		Count("max_digits", "stop if preperiod and period exceed `K` digits", &q.maxDigits, 1, math.MaxInt),
	}
}

func (q *expandRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	base, err := s.Reader.Number(ctx, input)
	if err != nil {
		return about("BASE", err)
	}
	expansion, err := readExpansion(ctx, base, q.element)
	if err != nil {
		return err
	}
	order, err := base.Cmp(ctx, algebraic.Rational(big.NewRat(letterDigits, 1)))
	if err != nil {
		return err
	}
	return answerExpansion(ctx, expansion, int64(q.maxDigits), order >= 0, to)
}

func readExpansion(ctx context.Context, base algebraic.Number, element *string) (*beta.Expansion, error) {
	if element == nil {
		return beta.One(ctx, base)
	}
	x, err := notation.Element(ctx, field.Generated(base), *element)
	if err != nil {
		return nil, about("ELEMENT", err)
	}
	return beta.New(ctx, base, x)
}

func answerExpansion(ctx context.Context, e *beta.Expansion, maxDigits int64, colons bool, to Receiver) error {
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
		verdict = fmt.Errorf("%w (%s raises the limit)", verdict, fault.Option(ctx, "max_digits", ""))
		length = cmp.Or(maxDigits, previewDigits)
		repeatsFrom = length
	}
	var err error
	if result.Digits, result.periodStart, err = spellDigits(ctx, e, length, repeatsFrom, colons); err != nil {
		return err
	}
	return errors.Join(to.Answer(result), verdict)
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

func (e expanded) texts() (preperiod, period, digits string) {
	preperiod, period, digits = "unknown", "unknown", e.Digits+"..."
	if e.Period != nil {
		preperiod, period = strconv.FormatInt(*e.Preperiod, 10), "0 (finite)"
		digits = cmp.Or(e.Digits, "none")
		if *e.Period > 0 {
			period, digits = strconv.FormatInt(*e.Period, 10), e.Digits[:e.periodStart]+"("+e.Digits[e.periodStart:]+")"
		}
	}
	return preperiod, period, digits
}

func (e expanded) AppendPlain(dst []byte) []byte {
	preperiod, period, digits := e.texts()
	exponent := ""
	if e.Exponent > 0 {
		exponent = strconv.FormatInt(e.Exponent, 10)
	}
	return appendRows(dst, row{"preperiod", preperiod}, row{"period", period}, row{"exponent", exponent}, row{"digits", digits})
}

func (e expanded) appendRow(dst []byte) []byte {
	preperiod, period, digits := e.texts()
	return fmt.Appendf(dst, "%s; preperiod %s; period %s; exponent %d", digits, preperiod, period, e.Exponent)
}
