package request

import (
	"cmp"
	"context"
	"fmt"
	"strconv"

	"github.com/pisot/pisot"
)

var _ = define(Job{
	Name:    "check",
	Summary: "Decide whether a number is Pisot, Salem or Perron",
	Input:   "NUMBER",
	Batch:   true,
	New:     func() Request { return &checkRequest{} },
})

type checkRequest struct{ certificate bool }

func (q *checkRequest) Parameters() []Parameter {
	return []Parameter{certificateParameter(&q.certificate)}
}

// verdict is the answer of check. What does not exist is empty, and null in JSON.
type verdict struct {
	pisot.Classification
	polynomial, value, bound string
	degree                   int
	root                     int // among the real roots, from below and from 1, where the kind does not imply the largest
}

func (q *checkRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	number, f, err := s.Reader.NumberOrPolynomial(ctx, input)
	if err != nil {
		return err
	}
	v := &verdict{}
	if f.Degree() > 0 {
		v.Classification, err = pisot.ClassifyPolynomial(ctx, f)
	} else {
		v.Classification, err = pisot.Classify(ctx, number)
	}
	if err != nil {
		return err
	}
	number, exists := v.Number()
	if exists {
		if v.value, err = number.Decimal(ctx, s.Precision); err != nil {
			return err
		}
		if kind := v.Kind(); kind != pisot.Pisot && kind != pisot.Salem && kind != pisot.Perron {
			v.root = number.Index()
		}
	}
	f = v.Polynomial()
	if v.degree = f.Degree(); exists || !v.Reducible() {
		v.polynomial = f.String()
	}
	if v.bound, err = v.ConjugateBound(ctx, s.Precision); err != nil {
		return err
	}
	if q.certificate {
		script, err := v.Certificate(ctx, s.Precision)
		return answerCertified(v, script, err, to)
	}
	return to.Answer(v)
}

// reason adds to the library's reason that a factor was chosen.
func (v *verdict) reason() string {
	if v.Reducible() && v.value != "" {
		return v.Reason() + "; the polynomial is reducible, and this is the factor of its largest real root"
	}
	return v.Reason()
}

func (v *verdict) AppendPlain(dst []byte) []byte {
	complexPisot := ""
	if v.ComplexPisot() {
		complexPisot = "yes: the two roots outside the unit circle"
	}
	return appendRows(dst,
		row{"kind", v.Kind().String()},
		row{"reason", v.reason()},
		row{"value", v.value},
		row{"minimal polynomial", v.polynomial},
		row{"degree", strconv.Itoa(v.degree)},
		row{"unit", yesOrNo(v.Unit())},
		row{"roots", string(rootCounts(v.Counts()).appendRow(nil))},
		row{"conjugate bound", v.bound},
		row{"complex pisot", complexPisot},
	)
}

func (v *verdict) appendRow(dst []byte) []byte {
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
	if v.root > 0 {
		dst = fmt.Appendf(dst, `,"root":%d`, v.root)
	}
	dst = fmt.Appendf(dst, `,"unit":%t,"inside":%d,"on":%d,"outside":%d`, v.Unit(), counts.Inside, counts.On, counts.Outside)
	dst = appendPlainString(append(dst, `,"conjugate_bound":`...), v.bound)
	return fmt.Appendf(dst, `,"reducible":%t,"complex_pisot":%t}`, v.Reducible(), v.ComplexPisot())
}

// appendPlainString appends, as JSON, a text that needs no escapes, or null for none.
func appendPlainString(dst []byte, text string) []byte {
	if text == "" {
		return append(dst, "null"...)
	}
	return append(append(append(dst, '"'), text...), '"')
}
