// Package rounded compares sequences that are defined by rounding with linear
// recurrence sequences, and finds the linear rules that they follow.
//
// A sequence c of integers equals floor(x) where 0 ≤ x − c < 1. It continues as
// Pisot's sequence does, by a(n+2) = floor(a(n+1)²/a(n) + 1/2), where
// −c(n) < 2·(c(n)·c(n+2) − c(n+1)²) ≤ c(n). Each bound says that some linear recurrence
// sequence is positive, which is a question for package everyterm.
package rounded

import (
	"context"
	"iter"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/job"
)

// Kind tells how a Sequence is defined.
type Kind int

// The kinds of sequence.
const (
	Linear  Kind = iota // X itself
	Floor               // of X
	Ceiling             // of X
	Nearest             // to X, with a half rounded up
	Pisot               // E(A, B), for 0 < A ≤ B
)

// A Sequence has its first term at the index Offset.
type Sequence struct {
	Kind   Kind
	Offset int64
	X      *generating.Sequence
	A, B   *big.Int
}

// Floored returns the y for which the terms are floor(y), or −floor(y) for a Ceiling.
func (s Sequence) Floored(ctx context.Context) (*generating.Sequence, error) {
	switch s.Kind {
	case Ceiling:
		return s.X.Neg(), nil
	case Nearest:
		return s.X.Add(ctx, generating.Constant(1, 2))
	}
	return s.X, nil
}

// Integers yields the terms of an s that is not Linear, until an error. They must
// not be modified.
func (s Sequence) Integers(ctx context.Context) iter.Seq2[*big.Int, error] {
	return func(yield func(*big.Int, error) bool) {
		if s.Kind == Pisot {
			for a, b := s.A, s.B; ; a, b = b, nextPisot(a, b) {
				if err := ctx.Err(); !yield(a, err) || err != nil {
					return
				}
			}
		}
		y, err := s.Floored(ctx)
		if err != nil {
			yield(nil, err)
			return
		}
		for whole, err := range y.Floors(ctx) {
			if err == nil && s.Kind == Ceiling {
				whole.Neg(whole)
			}
			if !yield(whole, err) {
				return
			}
		}
	}
}

// nextPisot returns floor(b²/a + 1/2).
func nextPisot(a, b *big.Int) *big.Int {
	c := bigint.Mul(new(big.Int), b, b)
	return bigint.Div(c, c.Add(c, new(big.Int).Rsh(a, 1)), a)
}

// first returns count ≥ 1 terms of an s that is not Linear.
func (s Sequence) first(ctx context.Context, count int) ([]*big.Int, error) {
	var terms []*big.Int
	bytes := 0.0
	for term, err := range s.Integers(ctx) {
		if err != nil {
			return nil, err
		}
		bytes += float64(term.BitLen()/8 + 32)
		if err := fault.Reserve(ctx, 8*bytes, "keeping the first terms"); err != nil {
			return nil, err
		}
		if terms = append(terms, term); len(terms) == count {
			break
		}
	}
	return terms, nil
}

// Head returns the Linear sequence of count ≥ 1 terms of s, which is not Linear, and
// then zeros.
func (s Sequence) Head(ctx context.Context, count int) (Sequence, error) {
	terms, err := s.first(ctx, count)
	if err != nil {
		return s, err
	}
	x, err := generating.Continuing(ctx, terms, zpoly.FromInt64(1))
	return Sequence{Offset: s.Offset, X: x}, err
}

// From returns s without its terms before the index n ≥ Offset.
func (s Sequence) From(ctx context.Context, n int64) (_ Sequence, err error) {
	count := n - s.Offset
	if count < 0 || int64(int(count)) != count {
		return s, fault.Limit("the sequences start too far apart")
	}
	s.Offset = n
	if s.Kind != Pisot {
		s.X, err = s.X.Drop(ctx, int(count))
		return s, err
	}
	growth := float64(max(s.B.BitLen()-s.A.BitLen()-1, 0))
	if err := fault.Reserve(ctx, float64(count)*growth, "stepping to this term"); err != nil {
		return s, err
	}
	for k := range count {
		if err := ctx.Err(); err != nil {
			return s, err
		}
		if k%64 == 63 {
			job.Report(ctx, job.Progress{Stage: "terms", Done: k, Total: count})
		}
		s.A, s.B = s.B, nextPisot(s.A, s.B)
	}
	return s, nil
}
