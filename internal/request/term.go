package request

import (
	"cmp"
	"context"
	"errors"
	"iter"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/recurrence"
)

var _ = define(Job{
	Name:    "term",
	Summary: "Compute a term of a linear recurrence, exactly or modulo M",
	Input:   "SEQUENCE",
	Batch:   true,
	New:     func() Request { return &termRequest{integerOptions: decimalIntegers} },
})

type termRequest struct {
	n indices
	integerOptions
	numbering
}

func (q *termRequest) Parameters() []Parameter {
	return append([]Parameter{q.n.parameter(), q.offsetParameter()}, q.parameters()...)
}

func (q *termRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	sequence, err := q.reader(s).AnySequence(ctx, input)
	if err != nil {
		return about("SEQUENCE", err)
	}
	remarkOnEarlyIndex(ctx, sequence, q.n.first)
	return q.n.answer(ctx, termValues(ctx, sequence, q.n.first, cmp.Or(q.n.last, q.n.first), q.modulus, q.base), to)
}

// termValues yields terms, or residues if m is set.
func termValues(ctx context.Context, s recurrence.AnySequence, first, last, m *big.Int, base int) iter.Seq2[value, error] {
	return func(yield func(value, error) bool) {
		if m != nil {
			s.TermsMod(ctx, first, last, m)(func(residue *big.Int, err error) bool {
				return yield(value{numerator: residue, base: base}, err)
			})
			return
		}
		s.Terms(ctx, first, last)(func(term *big.Rat, err error) bool {
			switch {
			case err == nil:
				return yield(value{numerator: term.Num(), denominator: term.Denom(), base: base}, nil)
			case errors.Is(err, job.ErrLimit) && !errors.Is(err, fault.ErrDegree):
				err = suggestResidueOrDigits(ctx, err)
			}
			return yield(value{}, err)
		})
	}
}
