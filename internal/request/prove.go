package request

import (
	"context"
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/recurrence"
)

var _ = define(Job{
	Name:    "prove positive",
	Summary: "Decide whether every term is positive, or from which index they are",
	Input:   "SEQUENCE",
	Batch:   true,
	New:     func() Request { return &positiveRequest{} },
})

var _ = define(Job{
	Name:    "prove zeros",
	Summary: "Find all indices at which a linear recurrence vanishes",
	Input:   "SEQUENCE",
	Batch:   true,
	New:     func() Request { return &zerosRequest{} },
})

var _ = define(Job{
	Name:    "prove equal",
	Summary: "Decide whether two sequences have the same terms for ever",
	Input:   "A",
	Batch:   true,
	New:     func() Request { return &equalRequest{} },
})

var _ = define(Job{
	Name:    "prove rule",
	Summary: "Find the linear rule of a sequence, and prove it or find where it fails",
	Input:   "SEQUENCE",
	Batch:   true,
	New:     func() Request { return &ruleRequest{} },
})

// mostFittedTerms bounds the option terms, whose cost is quadratic.
const mostFittedTerms = 100_000

// proving is what the four requests share.
type proving struct {
	certificate bool
	numbering
}

// with returns the parameters of a request that has this one of its own.
func (q *proving) with(own Parameter) []Parameter {
	return []Parameter{own, q.offsetParameter(), certificateParameter(&q.certificate)}
}

// A proof is a result that can write its certificate.
type proof interface {
	Certificate(ctx context.Context) (string, error)
}

// answer passes on what is proved, and then the obstacle, if there is one. Only
// a whole answer has a certificate.
func (q proving) answer(ctx context.Context, a Answer, p proof, obstacle error, to Receiver) error {
	if q.certificate && obstacle != nil {
		return obstacle
	}
	if q.certificate {
		script, err := p.Certificate(ctx)
		return answerCertified(a, script, err, to)
	}
	if err := to.Answer(a); err != nil {
		return err
	}
	return obstacle
}

// linearSequence reads a SEQUENCE that may not be rounded.
func (q proving) linearSequence(ctx context.Context, input string, s Settings) (*recurrence.Sequence, error) {
	sequence, err := q.reader(s).AnySequence(ctx, input)
	linear, ok := sequence.(*recurrence.Sequence)
	if err == nil && !ok {
		err = fault.Input("a linear recurrence is needed here; %s finds one for a sequence that is defined by rounding", jobName(ctx, "prove rule"))
	}
	return linear, about("SEQUENCE", err)
}

type positiveRequest struct {
	proving
	options recurrence.PositiveOptions
}

func (q *positiveRequest) Parameters() []Parameter {
	return q.with(toggle("allow_zero", "claim only that no term is negative", &q.options.AllowZero))
}

func (q *positiveRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	sequence, err := q.linearSequence(ctx, input, s)
	if err != nil {
		return err
	}
	v, err := recurrence.ProvePositive(ctx, sequence, q.options)
	if v == nil {
		return err
	}
	claim := "a(n) > 0"
	if q.options.AllowZero {
		claim = "a(n) >= 0"
	}
	return q.answer(ctx, newVerdictReport(claim, v, err), v, err, to)
}

type equalRequest struct {
	proving
	b *string
}

func (q *equalRequest) Parameters() []Parameter {
	return q.with(argument("B", keepText(&q.b)))
}

func (q *equalRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	a, err := q.reader(s).AnySequence(ctx, input)
	if err != nil {
		return about("A", err)
	}
	b, err := q.reader(s).AnySequence(ctx, *q.b)
	if err != nil {
		return about("B", err)
	}
	v, err := recurrence.ProveEqual(ctx, a, b)
	if v == nil {
		return err
	}
	if a.Offset() != b.Offset() {
		to.Remark(fmt.Sprintf("A starts at n = %d and B at n = %d; terms of the same index are compared, from n = %d on", a.Offset(), b.Offset(), v.From))
	}
	return q.answer(ctx, newVerdictReport("A(n) = B(n)", v, err), v, err, to)
}

type verdictReport struct {
	Holds        *bool    `json:"holds"` // nil if it is undecided
	From         string   `json:"from"`
	FirstFailure string   `json:"first_failure,omitempty"`
	HoldsBelow   string   `json:"holds_below,omitempty"` // only if the first failure is unknown
	HoldsFrom    string   `json:"holds_from,omitempty"`
	FailsForEver bool     `json:"fails_for_ever,omitempty"`
	Undecided    string   `json:"undecided,omitempty"`
	Argument     []string `json:"argument"`
	claim        string
}

// indexText spells an index that may be missing.
func indexText(n *big.Int) string {
	if n == nil {
		return ""
	}
	return bigint.Text(n, 10)
}

// whyUndecided spells an obstacle that may be missing.
func whyUndecided(obstacle error) string {
	if obstacle == nil {
		return ""
	}
	return strings.TrimPrefix(obstacle.Error(), "undecided: ")
}

func newVerdictReport(claim string, v *recurrence.Verdict, obstacle error) verdictReport {
	r := verdictReport{
		From: strconv.FormatInt(v.From, 10), FirstFailure: indexText(v.FirstFailure), HoldsFrom: indexText(v.HoldsFrom),
		FailsForEver: v.FailsForEver, Undecided: whyUndecided(obstacle), Argument: append([]string{}, v.Argument...), claim: claim,
	}
	if v.Holds || v.Fails {
		r.Holds = &v.Holds
	}
	if v.FirstFailure == nil {
		r.HoldsBelow = indexText(v.HoldsBelow)
	}
	return r
}

func (r verdictReport) appendRow(dst []byte) []byte {
	var text string
	switch {
	case r.Holds == nil:
		text = "undecided: " + r.claim + " for " + r.From + " <= n < " + r.HoldsBelow
	case *r.Holds:
		return append(dst, "yes: "+r.claim+" for every n >= "+r.From...)
	case r.FirstFailure == "":
		text = "no: " + r.claim + " fails, but not before n = " + r.HoldsBelow
	default:
		text = "no: " + r.claim + " first fails at n = " + r.FirstFailure
	}
	if r.FailsForEver {
		text += ", and fails infinitely often"
	}
	if r.HoldsFrom != "" {
		text += ", and holds from n = " + r.HoldsFrom + " on"
	}
	return append(dst, text...)
}

func (r verdictReport) AppendPlain(dst []byte) []byte {
	return appendArgument(r.appendRow(dst), r.Argument)
}

// appendArgument ends the line of the answer, and indents the argument below it.
func appendArgument(dst []byte, argument []string) []byte {
	for _, line := range argument {
		dst = append(append(dst, "\n  "...), line...)
	}
	return append(dst, '\n')
}

type zerosRequest struct {
	proving
	options recurrence.ZerosOptions
}

func (q *zerosRequest) Parameters() []Parameter {
	return q.with(toggle("two_sided", "cover the negative indices too", &q.options.TwoSided))
}

func (q *zerosRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	sequence, err := q.linearSequence(ctx, input, s)
	if err != nil {
		return err
	}
	z, err := recurrence.ProveZeros(ctx, sequence, q.options)
	if z == nil {
		return err
	}
	r := zerosReport{
		Zeros: []string{}, Progressions: []progressionReport{}, Complete: err == nil, CheckedAbove: indexText(z.Above),
		CheckedBelow: indexText(z.Below), Undecided: whyUndecided(err), Argument: z.Argument, twoSided: q.options.TwoSided,
	}
	for _, n := range z.Isolated {
		r.Zeros = append(r.Zeros, indexText(n))
	}
	for _, p := range z.Progressions {
		r.Progressions = append(r.Progressions, progressionReport{strconv.FormatInt(p.Start, 10), strconv.FormatInt(p.Step, 10)})
	}
	return q.answer(ctx, r, z, err, to)
}

type zerosReport struct {
	Zeros        []string            `json:"zeros"`
	Progressions []progressionReport `json:"progressions"`
	Complete     bool                `json:"complete"`
	CheckedAbove string              `json:"checked_above,omitempty"`
	CheckedBelow string              `json:"checked_below,omitempty"`
	Undecided    string              `json:"undecided,omitempty"`
	Argument     []string            `json:"argument"`
	twoSided     bool
}

type progressionReport struct {
	Start string `json:"start"`
	Step  string `json:"step"`
}

func (p progressionReport) String() string {
	multiple := p.Step + "k"
	if p.Step == "1" {
		multiple = "k"
	}
	if p.Start == "0" {
		return multiple
	}
	return p.Start + "+" + multiple
}

func (r zerosReport) appendRow(dst []byte) []byte {
	items := append([]string{}, r.Zeros...)
	for _, p := range r.Progressions {
		items = append(items, p.String())
	}
	text := "zeros at n = " + strings.Join(items, ", ")
	switch {
	case len(items) == 0:
		text = "no zeros"
	case len(r.Progressions) > 0 && r.twoSided:
		text += " for every integer k"
	case len(r.Progressions) > 0:
		text += " for every k >= 0"
	}
	if !r.Complete {
		text = "undecided: " + text + " so far"
	}
	return append(dst, text...)
}

func (r zerosReport) AppendPlain(dst []byte) []byte {
	return appendArgument(r.appendRow(dst), r.Argument)
}

type ruleRequest struct {
	proving
	options recurrence.RuleOptions
}

func (q *ruleRequest) Parameters() []Parameter {
	return q.with(Count("terms", "fit the rule to exactly the first `N` terms", &q.options.Terms, 1, mostFittedTerms))
}

func (q *ruleRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	sequence, err := q.reader(s).AnySequence(ctx, input)
	if err != nil {
		return about("SEQUENCE", err)
	}
	rule, err := recurrence.ProveRule(ctx, sequence, q.options)
	if rule == nil {
		return err
	}
	r := ruleReport{Rule: rule.String(), Signature: ratTexts(rule.Signature), verdictReport: newVerdictReport("", &rule.Verdict, err)}
	r.firstComputed = strconv.FormatInt(rule.From+int64(len(rule.Signature)), 10)
	if rule.Sequence != nil {
		r.Initial = ratTexts(rule.Initial)
		r.Sequence = "recurrence([" + strings.Join(r.Signature, ",") + "],[" + strings.Join(r.Initial, ",") + "]," + r.From + ")"
	}
	return q.answer(ctx, r, rule, err, to)
}

func ratTexts(values []*big.Rat) []string {
	texts := make([]string, len(values))
	for i, value := range values {
		texts[i] = value.RatString()
	}
	return texts
}

type ruleReport struct {
	Rule      string   `json:"rule"`
	Signature []string `json:"signature"`
	Initial   []string `json:"initial,omitzero"`
	Sequence  string   `json:"sequence,omitempty"`
	verdictReport
	firstComputed string // the least n for which the rule reads only terms from From on
}

func (r ruleReport) appendRow(dst []byte) []byte {
	dst = append(dst, r.Rule...)
	switch {
	case r.HoldsFrom != "":
		return append(dst, " for every n >= "+r.firstComputed+": the terms obey it from a("+r.From+") on"...)
	case r.FirstFailure != "":
		return append(dst, " for "+r.firstComputed+" <= n < "+r.FirstFailure+", and fails at n = "+r.FirstFailure...)
	case r.Holds != nil:
		return append(dst, " for "+r.firstComputed+" <= n < "+r.HoldsBelow+", and fails at some later n"...)
	}
	return append(dst, " for "+r.firstComputed+" <= n < "+r.HoldsBelow+", and is undecided from there on"...)
}

func (r ruleReport) AppendPlain(dst []byte) []byte {
	return appendArgument(r.appendRow(dst), r.Argument)
}
