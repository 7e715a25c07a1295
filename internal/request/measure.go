package request

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

var _ = define(Job{
	Name:    "measure",
	Summary: "Compute the Mahler measure of a polynomial",
	Input:   "POLY",
	Batch:   true,
	New:     func() Request { return &measureRequest{} },
})

type measureRequest struct {
	exact bool
	sieve *pisot.Sieve
}

func (q *measureRequest) Parameters() []Parameter {
	return []Parameter{
		toggle("exact", "add the minimal polynomial of the measure", &q.exact),
		inNotation("below", "", "answer only where the measure is above 1 and below `B`", q.setBound),
	}
}

func (q *measureRequest) setBound(ctx context.Context, text string) error {
	bound, err := notation.Number(ctx, text)
	if err != nil {
		return err
	}
	sieve, err := pisot.NewSieve(ctx, bound)
	q.sieve = &sieve
	return err
}

func (q *measureRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	f, err := readMeasured(ctx, input, s.Reader)
	if err != nil {
		return err
	}
	m, passes, err := q.measure(ctx, f)
	if err != nil || !passes {
		return err
	}
	var answer measured
	if answer.MahlerSummary, err = m.Summary(ctx, s.Precision); err != nil {
		return err
	}
	if q.exact {
		minimal, err := m.MinimalPolynomial(ctx)
		if err != nil {
			return fmt.Errorf("the measure is %s..., but %w", answer.Measure, err)
		}
		answer.MinimalPolynomial = minimal.String()
	}
	return to.Answer(answer)
}

func (q *measureRequest) measure(ctx context.Context, f poly.Poly) (m pisot.Mahler, passes bool, err error) {
	if q.sieve != nil {
		return q.sieve.Measure(ctx, f)
	}
	m, err = pisot.Measure(ctx, f)
	return m, true, err
}

// readMeasured reads a polynomial, or a number for its minimal polynomial.
func readMeasured(ctx context.Context, input string, reader notation.Reader) (poly.Poly, error) {
	f, err := reader.IntegerPolynomial(ctx, input)
	if !errors.Is(err, job.ErrInput) {
		return f, err
	}
	number, g, other := reader.NumberOrPolynomial(ctx, input)
	if other != nil || g.Degree() > 0 {
		return f, err
	}
	return number.MinimalPolynomial(), nil
}

// measured is the answer of measure.
type measured struct {
	pisot.MahlerSummary
	MinimalPolynomial string `json:"minimal_polynomial,omitempty"` // of the measure
}

func (m measured) cyclotomic() string {
	names := make([]string, len(m.Cyclotomic))
	for i, factor := range m.Cyclotomic {
		names[i] = factor.String()
	}
	return strings.Join(names, "*")
}

func (m measured) AppendPlain(dst []byte) []byte {
	return appendRows(dst,
		row{"measure", m.Measure},
		row{"integer", yesOrNo(m.Integer)},
		row{"logarithm", m.Logarithm},
		row{"house", m.House},
		row{"outside", strconv.Itoa(m.Outside)},
		row{"cyclotomic", cmp.Or(m.cyclotomic(), "none")},
		row{"minimal polynomial", m.MinimalPolynomial},
	)
}

func (m measured) appendRow(dst []byte) []byte {
	for _, cell := range []string{m.Measure, m.Logarithm, m.House, strconv.Itoa(m.Outside), m.cyclotomic()} {
		dst = append(append(dst, cmp.Or(cell, "-")...), '\t')
	}
	if m.MinimalPolynomial != "" {
		dst = append(append(dst, m.MinimalPolynomial...), '\t')
	}
	return append(dst, m.Polynomial.String()...)
}
