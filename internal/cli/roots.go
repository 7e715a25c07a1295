package cli

import (
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

// rootsRequest holds the flags of the roots command.
type rootsRequest struct {
	*app
	radius          *big.Rat // nil for 1
	explain, values bool
}

func rootsCommand(a *app) *cobra.Command {
	request := &rootsRequest{app: a}
	cmd := &cobra.Command{
		Use:   "roots POLY",
		Short: "Count the roots inside, on and outside the unit circle",
		Long: `Count the roots of POLY inside, on and outside the unit circle, with
multiplicity. The counts are proved, however near the circle a root lies.
Coefficients may be rational or Gaussian rational, with i for the imaginary unit.`,
		Example: `  pisot roots 'x^5 - x^4 - 1'
  pisot roots '(2+i)*z^2 - 3*i' --radius 3/2 --values
  pisot roots 'x^4 - 3x^3 - x^2 + x + 1' --explain
  pisot roots --file candidates.txt --coeffs high-first --json`,
	}
	flags := cmd.Flags()
	flags.Var(inNotation("1", request.readRadius), "radius", "count against the circle of the rational radius `R`")
	flags.BoolVar(&request.explain, "explain", false, "show the chain of reductions that proves the counts")
	flags.BoolVar(&request.values, "values", false, "show the roots, with every digit proved")
	return a.answer(cmd, request.answer)
}

func (q *rootsRequest) readRadius(ctx context.Context, text string) (err error) {
	if q.radius, err = notation.Rational(ctx, text); err == nil && q.radius.Sign() <= 0 {
		return fault.Input("it must be positive")
	}
	return err
}

func (q *rootsRequest) answer(ctx context.Context, text string) (batchResult, error) {
	f, err := q.reader.GaussianPolynomial(ctx, text)
	if err != nil {
		return nil, err
	}
	scaled := f
	if q.radius != nil {
		if scaled, err = f.Dilate(ctx, q.radius); err != nil {
			return nil, err
		}
	}
	if q.explain || q.values {
		return q.answerInDetail(ctx, f, scaled)
	}
	counts, err := scaled.CountRoots(ctx)
	if err != nil {
		return nil, err
	}
	return rootCounts(counts), nil
}

func (q *rootsRequest) answerInDetail(ctx context.Context, f, scaled poly.Gaussian) (batchResult, error) {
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
		report.Values, err = q.list(ctx, f)
	}
	if err != nil {
		return nil, err
	}
	report.Inside, report.On, report.Outside = counts.Inside, counts.On, counts.Outside
	return report, nil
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

func (q *rootsRequest) list(ctx context.Context, f poly.Gaussian) ([]rootValue, error) {
	roots, err := f.Roots(ctx, poly.RootsOptions{Digits: q.precision, Radius: q.radius})
	values := make([]rootValue, len(roots))
	for i, root := range roots {
		values[i] = rootValue{root.Re, root.Im, root.Multiplicity, root.Place.String()}
	}
	return values, err
}

// rootCounts is the plain answer, which a batch prints millions of times.
type rootCounts poly.Counts

func (c rootCounts) appendText(dst []byte) []byte { return append(c.appendLine(dst), '\n') }

func (c rootCounts) appendLine(dst []byte) []byte {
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

// String spells the root so that it pastes into PARI/GP and Sage.
func (v rootValue) String() string {
	text := v.Re
	size, negative := strings.CutPrefix(v.Im, "-")
	switch {
	case v.Im == "0":
	case v.Re == "0":
		text = v.Im + "*I"
	case negative:
		text += " - " + size + "*I"
	default:
		text += " + " + size + "*I"
	}
	if v.Multiplicity > 1 {
		text += fmt.Sprintf(" (%d times)", v.Multiplicity)
	}
	return text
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

func (r rootsReport) appendText(dst []byte) []byte {
	dst = r.counts().appendText(dst)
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

func (r rootsReport) appendLine(dst []byte) []byte {
	dst = r.counts().appendLine(dst)
	for _, v := range r.Values {
		dst = fmt.Appendf(dst, "; %v", v)
	}
	for _, step := range r.Steps {
		dst = fmt.Appendf(dst, "; %s: %s", step.Rule, step.Polynomial)
	}
	return dst
}
