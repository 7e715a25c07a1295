package request

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/roundedpower"
)

var _ = define(Job{
	Name:    "power",
	Summary: "Round a huge power to an integer, exactly or modulo M",
	Input:   "NUMBER",
	Batch:   true,
	New:     func() Request { return &powerRequest{integerOptions: decimalIntegers} },
})

type powerRequest struct {
	n        indices
	rounding pisot.Rounding
	integerOptions
}

func (q *powerRequest) Parameters() []Parameter {
	return append([]Parameter{q.n.parameter(), roundParameter(&q.rounding)}, q.parameters()...)
}

func roundParameter(rounding *pisot.Rounding) Parameter {
	return choice("round", "round in this `WAY`", rounding,
		named("nearest", pisot.Nearest), named("floor", pisot.Floor), named("ceil", pisot.Ceil))
}

func (q *powerRequest) Run(ctx context.Context, input string, s Settings, to Receiver) error {
	number, err := s.Reader.Number(ctx, input)
	if err != nil {
		return about("NUMBER", err)
	}
	options := pisot.PowerOptions{Rounding: q.rounding, Modulus: q.modulus}
	return q.n.answer(ctx, func(yield func(value, error) bool) {
		pass := func(rounded *big.Int, err error) bool {
			return yield(value{numerator: rounded, base: q.base}, q.suggestShorter(ctx, err))
		}
		if q.n.last == nil {
			pass(pisot.Power(ctx, number, q.n.first, options))
		} else {
			pisot.Powers(ctx, number, q.n.first, q.n.last, options)(pass)
		}
	}, to)
}

// suggestShorter adds to a refusal for memory what can be had instead.
func (q *powerRequest) suggestShorter(ctx context.Context, err error) error {
	switch {
	case errors.Is(err, roundedpower.ErrNotPisotOrSalem):
		return fmt.Errorf("%w; %s gives its first digits", err, jobName(ctx, "digits"))
	case errors.Is(err, fault.ErrMemory) && q.modulus == nil:
		return suggestResidueOrDigits(ctx, err)
	}
	return err
}
