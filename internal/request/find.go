package request

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/base/hugepages"
	"github.com/pisot/pisot/internal/generator/record"
	"github.com/pisot/pisot/internal/numberfield/places"
	"github.com/pisot/pisot/notation"
)

var _ = define(Job{
	Name:    "find",
	Summary: "Find a proved Pisot number that generates a number field",
	Input:   "FIELD",
	Batch:   true,
	New:     func() Request { return &findRequest{} },
})

// Between these degrees a search makes garbage enough to repay a warm heap, and the
// heap stays small enough to be given more room.
const warmFromDegree, warmUpToDegree = 40, 200

type findRequest struct {
	options pisot.FindOptions
	basis   *string // read anew in each field

	certificate bool
}

func (q *findRequest) Parameters() []Parameter {
	return append([]Parameter{
		inNotation("epsilon", "1", "keep the other conjugates below `E` in modulus", q.setEpsilon),
		inNotation("basis", "", "search the integer combinations of `'B1, B2, ...'`", keepText(&q.basis)),
		toggle("smallest", "find the least generator, with a proof", &q.options.Smallest),
		toggle("complex", "find a complex Pisot generator", &q.options.Complex),
		Count("place", "let x be the `K`-th root above the real axis, from the right", &q.options.Place, 1, math.MaxInt32),
		certificateParameter(&q.certificate),
		methodParameter("search by this `METHOD`", &q.options.Method),
	}, integersParameters(&q.options.Integers)...)
}

func methodParameter(help string, method *pisot.Method) Parameter {
	return choice("method", help, method, named("fast", pisot.FastMethod), named("paper", pisot.PaperMethod))
}

func (q *findRequest) setEpsilon(ctx context.Context, text string) error {
	epsilon, err := notation.Rational(ctx, text)
	if err == nil && (epsilon.Sign() <= 0 || epsilon.Cmp(big.NewRat(1, 1)) > 0) {
		return fault.Input("it must be above 0 and at most 1")
	}
	q.options.Epsilon = epsilon
	return err
}

func (q *findRequest) check(ctx context.Context) error {
	switch o := q.options; {
	case o.Smallest && o.Method == pisot.PaperMethod:
		return fault.Input("%s does not go with %s", fault.Option(ctx, "smallest", ""), fault.Option(ctx, "method", "paper"))
	case o.Complex && o.Method == pisot.PaperMethod:
		return fault.Input("%s does not go with %s", fault.Option(ctx, "complex", ""), fault.Option(ctx, "method", "paper"))
	case o.Place > 0 && !o.Complex:
		return fault.Input("%s needs %s; a real place is chosen by root(POLY, K)", fault.Option(ctx, "place", "K"), fault.Option(ctx, "complex", ""))
	}
	return nil
}

type findReport struct {
	record.Generator
	Note string `json:"note,omitempty"`

	x        string // its first digits
	verdict  string // on being the smallest, where that was asked
	ownBasis bool
}

func (q *findRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	k, err := s.Reader.Field(ctx, input)
	if err != nil {
		return err
	}
	options := q.options
	if q.basis != nil {
		if options.Basis, err = notation.Elements(ctx, k, *q.basis); err == nil && len(options.Basis) == 0 {
			err = fault.Input("it is empty")
		}
		if err != nil {
			return aboutOption(ctx, "basis", err)
		}
	}
	if warmFromDegree <= k.Degree() && k.Degree() <= warmUpToDegree {
		hugepages.WarmHeap()
	}
	note := s.reducibleNote(ctx, input, k)
	g, cut := pisot.Find(ctx, k, options)
	if g == nil {
		return cut
	}
	if cut != nil {
		ctx = context.WithoutCancel(ctx) // the best number so far is still printed
	}
	report := &findReport{Note: note, ownBasis: q.basis != nil}
	if err := report.describe(ctx, g, s.Precision); err != nil {
		return err
	}
	switch {
	case !options.Smallest:
	case cut != nil:
		report.verdict = "not proved: the search was cut short"
	case !g.Smallest():
		report.verdict = "not proved: least in an order that may not be maximal " + factoringHint(ctx)
	case g.Order().Maximal():
		report.verdict = "yes"
	default:
		report.verdict = "yes, among the combinations of the given basis"
	}
	if q.certificate {
		script, err := g.Certificate(ctx, s.Precision)
		return errors.Join(answerCertified(report, script, err, to), cut)
	}
	return errors.Join(to.Answer(report), cut)
}

// reducibleNote returns a remark where k was typed as a reducible polynomial.
func (s Settings) reducibleNote(ctx context.Context, text string, k *field.Field) string {
	if typed, err := s.Reader.Polynomial(ctx, text); err == nil && typed.Degree() > k.Degree() {
		return "the polynomial is reducible; this is the field of its largest real root"
	}
	return ""
}

// describe fills in all that the generator itself tells.
func (r *findReport) describe(ctx context.Context, g *pisot.Generator, digits int) (err error) {
	if r.Generator, err = record.Describe(ctx, g, digits); err != nil {
		return err
	}
	k := g.Order().Field()
	if x, ok := k.Generator(); ok { // a field that was read has one, unless the search was complex
		r.x, err = x.Decimal(ctx, digits)
		return err
	}
	at, err := places.NewComplex(ctx, k.Polynomial().Coefficients(), g.Place())
	if err != nil {
		return err
	}
	re, im, err := at.Decimals(ctx, digits)
	r.x = record.Value(re, im)
	return err
}

func (r *findReport) AppendPlain(dst []byte) []byte {
	coordinates := ""
	if r.ownBasis {
		coordinates = "[" + strings.Join(r.Coordinates, ", ") + "]"
	}
	return appendRows(dst,
		row{"value", r.Value},
		row{"modulus", r.Modulus},
		row{"minimal polynomial", r.MinimalPolynomial},
		row{"conjugate bound", r.ConjugateBound},
		row{"smallest", r.verdict},
		row{"element", r.Element},
		row{"coordinates", coordinates},
		row{"where x is", fmt.Sprintf("%s, a root of %s", r.x, r.Field.Polynomial)},
		row{"weight", r.Weight},
		row{"note", r.Note})
}

func (r *findReport) appendRow(dst []byte) []byte {
	dst = fmt.Appendf(dst, "%s; minimal polynomial %s; element %s", r.Value, r.MinimalPolynomial, r.Element)
	if r.Modulus != "" {
		dst = append(append(dst, "; modulus "...), r.Modulus...)
	}
	if r.verdict != "" {
		dst = append(append(dst, "; smallest: "...), r.verdict...)
	}
	if r.Note != "" {
		dst = append(append(dst, "; "...), r.Note...)
	}
	return dst
}
