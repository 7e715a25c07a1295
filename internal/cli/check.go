package cli

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot"
)

func checkCommand(a *app) *cobra.Command {
	return a.answer(&cobra.Command{
		Use:   "check NUMBER",
		Short: "Decide whether a number is Pisot, Salem or Perron",
		Long: `Decide whether NUMBER is a Pisot, a Salem or a Perron number, or none of these,
and say why. The answer is proved, however near the unit circle a conjugate lies.
A polynomial stands for its largest real root; it may be reducible.

With --file, each line of text gives the kind, the value, the bound on the other
conjugates and the minimal polynomial, separated by tabs.`,
		Example: `  pisot check 'x^3 - x - 1'
  pisot check '1 + 2*cos(2*pi/7)' --precision 50
  pisot check 1,1,0,-1,-1,-1 --coeffs half
  pisot check --file candidates.txt --coeffs high-first --json`,
	}, a.check)
}

// verdict is the answer of check. What does not exist is empty, and null in JSON.
type verdict struct {
	pisot.Classification
	polynomial, value, bound string
	degree                   int
}

func (a *app) check(ctx context.Context, text string) (batchResult, error) {
	number, f, err := a.reader.NumberOrPolynomial(ctx, text)
	if err != nil {
		return nil, err
	}
	v := &verdict{}
	if f.Degree() > 0 {
		v.Classification, err = pisot.ClassifyPolynomial(ctx, f)
	} else {
		v.Classification, err = pisot.Classify(ctx, number)
	}
	if err != nil {
		return nil, err
	}
	number, exists := v.Number()
	if exists {
		if v.value, err = number.Decimal(ctx, a.precision); err != nil {
			return nil, err
		}
	}
	f = v.Polynomial()
	if v.degree = f.Degree(); exists || !v.Reducible() {
		v.polynomial = f.String()
	}
	if v.bound, err = v.ConjugateBound(ctx, a.precision); err != nil {
		return nil, err
	}
	return v, nil
}

// reason adds to the library's reason that a factor was chosen.
func (v *verdict) reason() string {
	if v.Reducible() && v.value != "" {
		return v.Reason() + "; the polynomial is reducible, and this is the factor of its largest real root"
	}
	return v.Reason()
}

func (v *verdict) appendText(dst []byte) []byte {
	return appendRows(dst,
		row{"kind", v.Kind().String()},
		row{"reason", v.reason()},
		row{"value", v.value},
		row{"minimal polynomial", v.polynomial},
		row{"degree", strconv.Itoa(v.degree)},
		row{"unit", yesOrNo(v.Unit())},
		row{"roots", string(rootCounts(v.Counts()).appendLine(nil))},
		row{"conjugate bound", v.bound},
	)
}

func (v *verdict) appendLine(dst []byte) []byte {
	dst = append(dst, v.Kind().String()...)
	for _, cell := range []string{v.value, v.bound, v.polynomial} {
		dst = append(append(dst, '\t'), cmp.Or(cell, "-")...)
	}
	if v.Reducible() {
		dst = append(dst, "\treducible"...)
	}
	return dst
}

func (v *verdict) appendJSON(dst []byte) []byte {
	counts := v.Counts()
	dst = appendPlainString(append(dst, `{"kind":`...), v.Kind().String())
	dst = appendPlainString(append(dst, `,"reason":`...), v.reason())
	dst = appendPlainString(append(dst, `,"minimal_polynomial":`...), v.polynomial)
	dst = appendPlainString(fmt.Appendf(dst, `,"degree":%d,"value":`, v.degree), v.value)
	dst = fmt.Appendf(dst, `,"unit":%t,"inside":%d,"on":%d,"outside":%d`, v.Unit(), counts.Inside, counts.On, counts.Outside)
	dst = appendPlainString(append(dst, `,"conjugate_bound":`...), v.bound)
	return fmt.Appendf(dst, `,"reducible":%t}`, v.Reducible())
}

// appendPlainString appends, as JSON, a text that needs no escapes, or null for none.
func appendPlainString(dst []byte, text string) []byte {
	if text == "" {
		return append(dst, "null"...)
	}
	return append(append(append(dst, '"'), text...), '"')
}
