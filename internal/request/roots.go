package request

import (
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

var _ = define(Job{
	Name:    "roots",
	Summary: "Count the roots inside, on and outside the unit circle",
	Input:   "POLY",
	Batch:   true,
	New:     func() Request { return &rootsRequest{} },
})

type rootsRequest struct {
	radius          *big.Rat // nil for 1
	explain, values bool
	certificate     bool
}

func (q *rootsRequest) Parameters() []Parameter {
	return []Parameter{
		inNotation("radius", "1", "count against the circle of the rational radius `R`", q.setRadius),
		toggle("explain", "show the chain of reductions that proves the counts", &q.explain),
		toggle("values", "show the roots, with every digit proved", &q.values),
		certificateParameter(&q.certificate),
	}
}

func (q *rootsRequest) setRadius(ctx context.Context, text string) (err error) {
	if q.radius, err = notation.Rational(ctx, text); err == nil && q.radius.Sign() <= 0 {
		return fault.Input("it must be positive")
	}
	return err
}

func (q *rootsRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	f, err := s.Reader.GaussianPolynomial(ctx, input)
	if err != nil {
		return err
	}
	if q.values || q.certificate {
		if err := isolation.CheckDegree(f.Degree()); err != nil {
			return err
		}
	}
	answer, err := q.count(ctx, f, s.Precision)
	if err != nil {
		return err
	}
	if q.certificate {
		script, err := pisot.RootsCertificate(ctx, f, q.radius)
		return answerCertified(answer, script, err, to)
	}
	return to.Answer(answer)
}

func (q *rootsRequest) count(ctx context.Context, f poly.Gaussian, digits int) (_ Answer, err error) {
	scaled := f
	if q.radius != nil {
		if scaled, err = f.Dilate(ctx, q.radius); err != nil {
			return nil, err
		}
	}
	if q.explain || q.values {
		return q.inDetail(ctx, f, scaled, digits)
	}
	counts, err := scaled.CountRoots(ctx)
	return rootCounts(counts), err
}

func (q *rootsRequest) inDetail(ctx context.Context, f, scaled poly.Gaussian, digits int) (Answer, error) {
	var report rootsReport
	var counts poly.Counts
	var err error
	if q.explain {
		report.start = f.String()
		counts, report.Steps, err = q.chain(ctx, scaled)
	} else {
		counts, err = scaled.CountRoots(ctx)
	}
	if err == nil && q.values {
		report.Values, err = q.list(ctx, f, digits)
	}
	report.Inside, report.On, report.Outside = counts.Inside, counts.On, counts.Outside
	return report, err
}

func (q *rootsRequest) chain(ctx context.Context, scaled poly.Gaussian) (poly.Counts, []rootStep, error) {
	counts, chain, err := scaled.Explain(ctx)
	steps := []rootStep{}
	if q.radius != nil && err == nil {
		note := fmt.Sprintf("put %s*x for x, which moves the circle to radius 1", q.radius.RatString())
		steps = append(steps, rootStep{"radius", scaled.String(), note, true})
	}
	for _, step := range chain {
		steps = append(steps, rootStep{step.Rule, step.Poly.String(), step.Note, step.Beyond})
	}
	return counts, steps, err
}

func (q *rootsRequest) list(ctx context.Context, f poly.Gaussian, digits int) ([]rootValue, error) {
	roots, err := f.Roots(ctx, poly.RootsOptions{Digits: digits, Radius: q.radius})
	values := make([]rootValue, len(roots))
	for i, root := range roots {
		values[i] = rootValue{root.Re, root.Im, root.Multiplicity, root.Place.String()}
	}
	return values, err
}

// rootCounts is the plain answer, which a batch prints millions of times.
type rootCounts poly.Counts

func (c rootCounts) AppendPlain(dst []byte) []byte { return append(c.appendRow(dst), '\n') }

func (c rootCounts) appendRow(dst []byte) []byte {
	dst = append(strconv.AppendInt(dst, int64(c.Inside), 10), " inside, "...)
	dst = append(strconv.AppendInt(dst, int64(c.On), 10), " on, "...)
	return append(strconv.AppendInt(dst, int64(c.Outside), 10), " outside"...)
}

func (c rootCounts) appendJSON(dst []byte) []byte {
	dst = strconv.AppendInt(append(dst, `{"inside":`...), int64(c.Inside), 10)
	dst = strconv.AppendInt(append(dst, `,"on":`...), int64(c.On), 10)
	return append(strconv.AppendInt(append(dst, `,"outside":`...), int64(c.Outside), 10), '}')
}

// rootsReport is the answer with --explain or --values.
type rootsReport struct {
	Inside  int         `json:"inside"`
	On      int         `json:"on"`
	Outside int         `json:"outside"`
	Steps   []rootStep  `json:"steps,omitzero"`
	Values  []rootValue `json:"values,omitzero"`
	start   string
}

type rootStep struct {
	Rule       string `json:"rule"`
	Polynomial string `json:"polynomial"`
	Note       string `json:"note"`
	Beyond     bool   `json:"beyond_paper"`
}

type rootValue struct {
	Re           string `json:"re"`
	Im           string `json:"im"`
	Multiplicity int    `json:"multiplicity"`
	Place        string `json:"place"`
}

func (v rootValue) String() string {
	return poly.Root{Re: v.Re, Im: v.Im, Multiplicity: v.Multiplicity}.String()
}

const (
	chainLegend = `
Each rule of Duffin's paper acts on the last f = c0 + ... + cn*x^n, up to a
constant factor. With ~ for the conjugate, Jf = cn~ + ... + c0~*x^n,
Rf = (cn~*f - c0*Jf)/x and Sf = cn*Jf - c0~*f.
`
	circleLegend = "Beyond the paper, which allows no root on the circle: A, B and C keep those roots.\n"
)

func (r rootsReport) counts() rootCounts { return rootCounts{r.Inside, r.On, r.Outside} }

func (r rootsReport) AppendPlain(dst []byte) []byte {
	dst = r.counts().AppendPlain(dst)
	if len(r.Values) > 0 {
		rows := make([]row, len(r.Values))
		for i, v := range r.Values {
			rows[i] = row{v.Place, v.String()}
		}
		dst = appendRows(append(dst, '\n'), rows...)
	}
	if len(r.Steps) == 0 {
		return dst
	}
	rows := []row{{"f", r.start}}
	for _, step := range r.Steps {
		text := step.Note
		if step.Beyond {
			text = "beyond the paper: " + text
		}
		if !strings.HasPrefix(step.Rule, "D") { // D and D' only repeat what they decide
			text += "\n" + step.Polynomial
		}
		rows = append(rows, row{step.Rule, text})
	}
	if dst = append(appendRows(append(dst, '\n'), rows...), chainLegend...); r.On > 0 {
		dst = append(dst, circleLegend...)
	}
	return dst
}

func (r rootsReport) appendRow(dst []byte) []byte {
	dst = r.counts().appendRow(dst)
	for _, v := range r.Values {
		dst = fmt.Appendf(dst, "; %v", v)
	}
	for _, step := range r.Steps {
		dst = fmt.Appendf(dst, "; %s: %s", step.Rule, step.Polynomial)
	}
	return dst
}
