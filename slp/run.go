package slp

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/word"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
)

// One interpreter runs a program in four kinds of arithmetic: integers, residues
// in a word, longer residues, and short balls. The balls forecast how long the
// integers will be, so that a program that must outgrow memory is refused at once
// and not after hours of squaring. A bound on sizes alone would not do: it cannot
// see cancellation, and would refuse (2 − 1)^(2^100).

const (
	// forecastFrom is the length in bits of the first product that sets off a forecast.
	forecastFrom = 1 << 14
	// forecastPrecision outlasts the 60 squarings that pass any memory limit.
	forecastPrecision = 256
	// workingCopies is the peak memory of a step in units of its result.
	workingCopies = 8
	// pollBits is the length of values that may be formed between looks at the context.
	pollBits = 64 * pollSteps
)

// Run returns the result over the integers. Steps that the result does not
// depend on are skipped. A program whose values would pass the memory limit is
// refused with [job.ErrLimit].
func (p Program) Run(ctx context.Context) (*big.Int, error) {
	forecast := false
	return interpret(ctx, p, arithmetic[*big.Int]{
		one:  big.NewInt(1),
		bits: func(x *big.Int) int64 { return int64(x.BitLen()) },
		apply: func(op Op, x, y *big.Int) (*big.Int, error) {
			if op != Mul || x.BitLen()+y.BitLen() < forecastFrom {
				return op.apply(x, y), nil
			}
			if !forecast {
				forecast = true
				if err := p.forecast(ctx); err != nil {
					return nil, err
				}
			}
			if err := reserveBits(ctx, workingCopies*float64(x.BitLen()+y.BitLen())); err != nil {
				return nil, err
			}
			return op.apply(x, y), nil
		},
	})
}

// RunMod returns the result modulo m ≥ 1, in [0, m).
func (p Program) RunMod(ctx context.Context, m *big.Int) (*big.Int, error) {
	if m == nil || m.Sign() <= 0 {
		return nil, fault.Input("the modulus must be at least 1")
	}
	if m.IsUint64() {
		return p.runWord(ctx, word.New(m.Uint64()))
	}
	return interpret(ctx, p, arithmetic[*big.Int]{
		one:  big.NewInt(1),
		bits: func(x *big.Int) int64 { return int64(x.BitLen()) },
		apply: func(op Op, x, y *big.Int) (*big.Int, error) {
			z := op.apply(x, y)
			return bigint.Mod(z, z, m), nil
		},
	})
}

func (p Program) runWord(ctx context.Context, w word.Modulus) (*big.Int, error) {
	result, err := interpret(ctx, p, arithmetic[uint64]{
		one:  1 % w.M,
		bits: func(uint64) int64 { return 0 },
		apply: func(op Op, x, y uint64) (uint64, error) {
			switch op {
			case Add:
				return w.Add(x, y), nil
			case Sub:
				return w.Sub(x, y), nil
			}
			return w.Mul(x, y), nil
		},
	})
	if err != nil {
		return nil, err
	}
	return new(big.Int).SetUint64(result), nil
}

// forecast refuses a program whose integers are proved too long.
func (p Program) forecast(ctx context.Context) error {
	_, err := interpret(job.WithProgress(ctx, nil), p, arithmetic[ball.Real]{
		one: ball.FromInt64(1),
		bits: func(x ball.Real) int64 {
			if x.Accuracy() < 1 || !x.Finite() {
				return 0
			}
			return max(0, x.Magnitude()-3)
		},
		apply: func(op Op, x, y ball.Real) (ball.Real, error) {
			switch op {
			case Add:
				return x.Add(y, forecastPrecision), nil
			case Sub:
				return x.Sub(y, forecastPrecision), nil
			}
			return x.Mul(y, forecastPrecision), nil
		},
	})
	return err
}

func (op Op) apply(x, y *big.Int) *big.Int {
	switch op {
	case Add:
		return new(big.Int).Add(x, y)
	case Sub:
		return new(big.Int).Sub(x, y)
	}
	return bigint.Mul(new(big.Int), x, y)
}

// arithmetic is a ring with values of type V.
type arithmetic[V any] struct {
	one   V
	apply func(op Op, x, y V) (V, error)
	bits  func(V) int64 // a lower bound on the length of the integer that a value is
}

// interpret runs the steps that the result needs, drops each value after its
// last use, and holds the rest to the memory limit.
func interpret[V any](ctx context.Context, p Program, ring arithmetic[V]) (V, error) {
	var none V
	lastUse, values := p.lastUses(), make([]V, len(p.steps)+1)
	values[0] = ring.one
	live, work := ring.bits(ring.one), int64(0)
	for i, s := range p.steps {
		k := i + 1
		if lastUse[k] == 0 {
			continue
		}
		value, err := ring.apply(s.Op, values[s.Left], values[s.Right])
		if err != nil {
			return none, err
		}
		bits := ring.bits(value)
		work += bits + 64
		if work >= pollBits {
			work = 0
			if err := reserveBits(ctx, float64(live)+workingCopies*float64(bits)); err != nil {
				return none, err
			}
			job.Report(ctx, job.Progress{Stage: "running the program", Done: int64(k), Total: int64(len(p.steps))})
		}
		values[k] = value
		live += bits
		for _, operand := range [...]int{s.Left, s.Right} {
			if lastUse[operand] == k {
				live -= ring.bits(values[operand])
				values[operand], lastUse[operand] = none, 0
			}
		}
	}
	return values[len(p.steps)], nil
}

// lastUses returns for each value the last needed step that reads it, or 0 where
// the result does not depend on it.
func (p Program) lastUses() []int {
	lastUse := make([]int, len(p.steps)+1)
	lastUse[len(p.steps)] = len(p.steps) + 1
	for k := len(p.steps); k > 0; k-- {
		if s := p.steps[k-1]; lastUse[k] != 0 {
			lastUse[s.Left], lastUse[s.Right] = max(lastUse[s.Left], k), max(lastUse[s.Right], k)
		}
	}
	return lastUse
}

func reserveBits(ctx context.Context, bits float64) error {
	if err := fault.Reserve(ctx, bits/8, "running the program over the integers"); err != nil {
		return fmt.Errorf("%w, and its values may grow further", err)
	}
	return ctx.Err()
}
