package request

import (
	"context"
	"fmt"
	"math/big"
	"strings"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/notation"
)

var _ = define(Job{
	Name:    "field",
	Summary: "Give the signature, discriminant and an integral basis of a number field",
	Input:   "FIELD",
	Batch:   true,
	New:     func() Request { return &fieldRequest{} },
})

type fieldRequest struct{ options field.IntegersOptions }

func (q *fieldRequest) Parameters() []Parameter { return integersParameters(&q.options) }

// integersParameters are the options that help to find a ring of integers.
func integersParameters(options *field.IntegersOptions) []Parameter {
	addPrimes := func(ctx context.Context, text string) error {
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
	}
	setEffort := func(ctx context.Context, text string) error {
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
	}
	return []Parameter{
		inNotation("primes", "", "known primes `P,Q,...` of the discriminant", addPrimes),
		inNotation("effort", "", "spend `E` times the usual work on factoring the discriminant", setEffort),
	}
}

func factoringHint(ctx context.Context) string {
	return "(try " + fault.Option(ctx, "primes", "") + " or " + fault.Option(ctx, "effort", "") + ")"
}

type fieldReport struct {
	Polynomial     string   `json:"polynomial"`
	Degree         int      `json:"degree"`
	Root           int      `json:"root,omitempty"` // x among the real roots, from below and from 1, unless it is the largest
	Signature      [2]int   `json:"signature"`
	Discriminant   string   `json:"discriminant"`
	Maximal        bool     `json:"maximal"`
	Basis          []string `json:"basis"`
	Unfactored     []string `json:"unfactored,omitempty"`
	ProbablePrimes []string `json:"probable_primes,omitempty"`
	Note           string   `json:"note,omitempty"`
	hint           string
}

func (q *fieldRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	k, err := s.Reader.Field(ctx, input)
	if err != nil {
		return err
	}
	o, err := k.Integers(ctx, q.options)
	if err != nil {
		return err
	}
	reals, pairs, err := k.Signature(ctx)
	if err != nil {
		return err
	}
	report := fieldReport{
		Polynomial:     k.Polynomial().String(),
		Degree:         k.Degree(),
		Signature:      [2]int{reals, pairs},
		Discriminant:   bigint.Text(o.Discriminant(), 10),
		Maximal:        o.Maximal(),
		Unfactored:     decimalTexts(o.Unfactored()),
		ProbablePrimes: decimalTexts(o.ProbablePrimes()),
		Note:           s.reducibleNote(ctx, input, k),
		hint:           factoringHint(ctx),
	}
	if x, ok := k.Generator(); ok && x.Index() < reals {
		report.Root = x.Index()
	}
	for _, b := range o.Basis() {
		report.Basis = append(report.Basis, b.String())
	}
	return to.Answer(report)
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
		return "not proved: a square may hide in the unfactored part " + r.hint
	case len(r.ProbablePrimes) > 0:
		return "not proved: it rests on a probable prime"
	}
	return yesOrNo(r.Maximal)
}

func (r fieldReport) AppendPlain(dst []byte) []byte {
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

func (r fieldReport) appendRow(dst []byte) []byte {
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
