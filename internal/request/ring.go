package request

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/ring"
)

var _ = define(Job{
	Name:    "ring contains",
	Summary: "Decide whether ELEMENT lies in Z[alpha], with a witness or a reason",
	Input:   "POLY",
	New:     func() Request { return &ringRequest{ask: ringContains, takes: neededElement, certifiable: true} },
})

var _ = define(Job{
	Name:    "ring rationals",
	Summary: "Give the g for which the rationals in Z[alpha] are Z[1/g]",
	Input:   "POLY",
	New:     func() Request { return &ringRequest{ask: ringRationals} },
})

var _ = define(Job{
	Name:    "ring equal",
	Summary: "Decide whether Z[alpha] = Z[beta] for beta = ELEMENT, with both inclusions",
	Input:   "POLY",
	New:     func() Request { return &ringRequest{ask: ringEqual, takes: neededElement} },
})

var _ = define(Job{
	Name:    "ring conjugates",
	Summary: "List the conjugates of alpha in Q(alpha), and compare their rings",
	Input:   "POLY",
	New:     func() Request { return &ringRequest{ask: ringConjugates} },
})

var _ = define(Job{
	Name:    "ring separate",
	Summary: "Find p and t for which the conjugates of (alpha + t)/p have different rings",
	Input:   "POLY",
	New:     func() Request { return &ringRequest{ask: ringSeparate} },
})

var _ = define(Job{
	Name:    "ring unify",
	Summary: "Find m with Z[alpha/m] = Z[beta/m], for beta = ELEMENT or for all conjugates",
	Input:   "POLY",
	New:     func() Request { return &ringRequest{ask: ringUnify, takes: optionalElement} },
})

// ringRequest is a question about Z[alpha] and perhaps an element of Q(alpha).
type ringRequest struct {
	ask     func(context.Context, ring.Ring, []field.Element) (Answer, error)
	takes   elementUse
	element *string

	certifiable, certificate bool
}

type elementUse int

const (
	noElement elementUse = iota
	neededElement
	optionalElement
)

func (q *ringRequest) Parameters() []Parameter {
	if q.takes == noElement {
		return nil
	}
	element := argument("ELEMENT", keepText(&q.element))
	element.Required = q.takes == neededElement
	if q.certifiable {
		return []Parameter{element, certificateParameter(&q.certificate)}
	}
	return []Parameter{element}
}

func (q *ringRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	number, f, err := s.Reader.NumberOrPolynomial(ctx, input)
	k := field.Generated(number)
	if err == nil && f.Degree() > 0 {
		k, err = field.New(ctx, f)
	}
	if err != nil {
		return about("POLY", err)
	}
	var elements []field.Element
	if q.element != nil {
		element, err := notation.Element(ctx, k, *q.element)
		if err != nil {
			return about("ELEMENT", err)
		}
		elements = append(elements, element)
	}
	answer, err := q.ask(ctx, ring.New(k), elements)
	if err != nil {
		return err
	}
	if q.certificate {
		script, err := ring.New(k).Certificate(ctx, elements[0])
		return answerCertified(answer, script, err, to)
	}
	return to.Answer(answer)
}

func ringContains(ctx context.Context, r ring.Ring, elements []field.Element) (Answer, error) {
	m, err := r.Contains(ctx, elements[0])
	return newMembershipReport(m), err
}

type membershipReport struct {
	Member  bool   `json:"member"`
	Witness string `json:"witness,omitempty"`
	Reason  string `json:"reason,omitempty"`
	Modulus string `json:"modulus,omitempty"`
	Step    *int   `json:"step,omitempty"`
}

func newMembershipReport(m ring.Membership) membershipReport {
	report := membershipReport{Member: m.Member, Reason: m.Reason}
	if m.Member {
		report.Witness = m.Witness.String()
	}
	if m.Modulus != nil {
		report.Modulus, report.Step = bigint.Text(m.Modulus, 10), &m.Step
	}
	return report
}

func (r membershipReport) String() string { return yesOrNo(r.Member) + ": " + r.Witness + r.Reason }

func (r membershipReport) AppendPlain(dst []byte) []byte {
	return appendRows(dst, row{"member", yesOrNo(r.Member)}, row{"witness", r.Witness}, row{"reason", r.Reason})
}

type rationalsReport struct {
	Inverts string `json:"inverts"`
}

func ringRationals(_ context.Context, r ring.Ring, _ []field.Element) (Answer, error) {
	return rationalsReport{bigint.Text(r.Inverts(), 10)}, nil
}

func (r rationalsReport) AppendPlain(dst []byte) []byte {
	if r.Inverts == "1" {
		return append(dst, "Z\n"...)
	}
	return fmt.Appendf(dst, "Z[1/%s]\n", r.Inverts)
}

type equalityReport struct {
	Equal       bool             `json:"equal"`
	BetaInAlpha membershipReport `json:"beta_in_alpha"`
	AlphaInBeta membershipReport `json:"alpha_in_beta"`
}

func ringEqual(ctx context.Context, r ring.Ring, elements []field.Element) (Answer, error) {
	e, err := r.Equal(ctx, elements[0])
	return equalityReport{e.Equal, newMembershipReport(e.BetaInAlpha), newMembershipReport(e.AlphaInBeta)}, err
}

func (r equalityReport) AppendPlain(dst []byte) []byte {
	inclusion := func(m membershipReport, generator string) string {
		if m.Member {
			return m.String() + " at x = " + generator
		}
		return m.String()
	}
	return appendRows(dst,
		row{"equal", yesOrNo(r.Equal)},
		row{"beta in Z[alpha]", inclusion(r.BetaInAlpha, "alpha")},
		row{"alpha in Z[beta]", inclusion(r.AlphaInBeta, "beta")})
}

type conjugatesReport struct {
	Normal     bool              `json:"normal"`
	Conjugates []conjugateReport `json:"conjugates"`
	degree     int
}

type conjugateReport struct {
	Element string `json:"element"`
	Equal   bool   `json:"equal"`
	membershipReport
}

func ringConjugates(ctx context.Context, r ring.Ring, _ []field.Element) (Answer, error) {
	conjugates, err := r.Conjugates(ctx)
	report := conjugatesReport{degree: r.Field().Degree()}
	report.Normal = len(conjugates) == report.degree
	for _, c := range conjugates {
		// A conjugate generates the same ring exactly if it is a member.
		report.Conjugates = append(report.Conjugates, conjugateReport{c.Element.String(), c.Member, newMembershipReport(c.Membership)})
	}
	return report, err
}

func (r conjugatesReport) AppendPlain(dst []byte) []byte {
	rows := []row{{"normal", fmt.Sprintf("%s: Q(alpha) holds %d of the %d conjugates", yesOrNo(r.Normal), len(r.Conjugates), r.degree)}}
	for _, c := range r.Conjugates {
		label := "other ring"
		if c.Equal {
			label = "same ring"
		}
		text := c.Element
		switch {
		case !c.Member:
			text += "\n  not in Z[alpha]: " + c.Reason
		case c.Witness != c.Element:
			text += "\n  = " + c.Witness
		}
		rows = append(rows, row{label, text})
	}
	return appendRows(dst, rows...)
}

type separationReport struct {
	P          string `json:"p"`
	T          string `json:"t"`
	Polynomial string `json:"polynomial"`
}

func ringSeparate(ctx context.Context, r ring.Ring, _ []field.Element) (Answer, error) {
	s, err := r.Separate(ctx)
	if err != nil {
		return nil, err
	}
	return separationReport{s.P.String(), s.T.String(), s.Polynomial.String()}, nil
}

func (r separationReport) AppendPlain(dst []byte) []byte {
	return appendRows(dst, row{"p", r.P}, row{"t", r.T}, row{"(alpha + t)/p", "a root of " + r.Polynomial})
}

type unionReport struct {
	M string `json:"m"`
}

func ringUnify(ctx context.Context, r ring.Ring, elements []field.Element) (_ Answer, err error) {
	var m *big.Int
	if len(elements) == 0 {
		m, err = r.UnifyConjugates(ctx)
	} else {
		m, err = r.Unify(ctx, elements[0])
	}
	if err != nil {
		return nil, err
	}
	return unionReport{bigint.Text(m, 10)}, nil
}

func (r unionReport) AppendPlain(dst []byte) []byte { return appendRows(dst, row{"m", r.M}) }
