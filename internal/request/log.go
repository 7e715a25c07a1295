package request

import (
	"context"
	"math/big"
	"strings"

	"github.com/pisot/pisot/algebraic"
)

var _ = define(Job{
	Name:    "log",
	Summary: "Give the logarithm of a positive algebraic number",
	Input:   "NUMBER",
	Batch:   true,
	New:     func() Request { return &logRequest{} },
})

type logRequest struct {
	base *string // nil for e
}

func (q *logRequest) Parameters() []Parameter {
	return []Parameter{inNotation("base", "e", "take the logarithm to the base `B`, any positive NUMBER but 1", keepText(&q.base))}
}

func (q *logRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	x, err := s.Reader.Number(ctx, input)
	if err != nil {
		return err
	}
	value, err := q.logarithm(ctx, x, s)
	if err != nil {
		return err
	}
	result := logResult{Value: value.Decimal}
	if value.Exact != nil {
		result.Exact, result.truncated = value.Exact.RatString(), !spells(value.Decimal, value.Exact)
	}
	return to.Answer(result)
}

func (q *logRequest) logarithm(ctx context.Context, x algebraic.Number, s Settings) (algebraic.Logarithm, error) {
	if q.base == nil || strings.EqualFold(strings.TrimSpace(*q.base), "e") {
		return x.Log(ctx, s.Precision)
	}
	b, err := s.Reader.Number(ctx, *q.base)
	if err != nil {
		return algebraic.Logarithm{}, aboutOption(ctx, "base", err)
	}
	return x.LogBase(ctx, b, s.Precision)
}

// spells reports whether a decimal is exactly r. One that is has at most as many
// digits as r has bits.
func spells(decimal string, r *big.Rat) bool {
	const signs = len("-0.e-00")
	if len(decimal) > r.Num().BitLen()+r.Denom().BitLen()+signs {
		return false
	}
	value, ok := new(big.Rat).SetString(decimal)
	return ok && value.Cmp(r) == 0
}

type logResult struct {
	Value     string `json:"value"`
	Exact     string `json:"exact,omitempty"`
	truncated bool   // Value is not Exact
}

func (r logResult) AppendPlain(dst []byte) []byte { return append(append(dst, r.Value...), '\n') }

func (r logResult) Aside() string {
	if r.truncated {
		return "the logarithm is exactly " + r.Exact
	}
	return ""
}
