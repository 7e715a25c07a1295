package recurrence

import (
	"context"
	"errors"
	"iter"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/sequence/spectrum"
)

var one = big.NewInt(1)

// Term returns a(n). It refuses an irrational term of a closed form.
func (s *Sequence) Term(ctx context.Context, n *big.Int) (*big.Rat, error) {
	return only(s.Terms(ctx, n, n))
}

// TermMod returns a(n) modulo m ≥ 1, in [0, m). It refuses a term whose
// denominator shares a factor with m.
func (s *Sequence) TermMod(ctx context.Context, n, m *big.Int) (*big.Int, error) {
	return only(s.TermsMod(ctx, n, n, m))
}

// Terms yields a(first) to a(last), as Term returns them. It ends after an error.
func (s *Sequence) Terms(ctx context.Context, first, last *big.Int) iter.Seq2[*big.Rat, error] {
	return convert(s.filled().stream(ctx, first, last, nil), rationalseq.Fraction.Rat)
}

// TermsMod yields a(first) to a(last), as TermMod returns them. It ends after an
// error.
func (s *Sequence) TermsMod(ctx context.Context, first, last, m *big.Int) iter.Seq2[*big.Int, error] {
	if m == nil || m.Sign() <= 0 {
		return func(yield func(*big.Int, error) bool) { yield(nil, fault.Input("the modulus must be at least 1")) }
	}
	return convert(s.filled().stream(ctx, first, last, m), func(x rationalseq.Fraction) *big.Int { return x.Num })
}

// only returns what a range of one term yields.
func only[T rationalseq.Fraction | *big.Rat | *big.Int](terms iter.Seq2[T, error]) (value T, err error) {
	terms(func(v T, e error) bool {
		value, err = v, e
		return false
	})
	return value, err
}

func convert[T *big.Rat | *big.Int](terms iter.Seq2[rationalseq.Fraction, error], f func(rationalseq.Fraction) T) iter.Seq2[T, error] {
	return func(yield func(T, error) bool) {
		terms(func(x rationalseq.Fraction, err error) bool {
			if err != nil {
				return yield(nil, err)
			}
			return yield(f(x), nil)
		})
	}
}

// stream yields exact terms, or residues if m is set. A range steps along the rule.
// Where that cannot go on, each remaining term is taken by itself.
func (s *Sequence) stream(ctx context.Context, first, last, m *big.Int) iter.Seq2[rationalseq.Fraction, error] {
	return func(yield func(rationalseq.Fraction, error) bool) {
		switch {
		case first == nil || last == nil:
			yield(rationalseq.Fraction{}, fault.Input("the index is nil"))
			return
		case first.Cmp(last) > 0:
			yield(rationalseq.Fraction{}, fault.Input("the range ends before it starts"))
			return
		}
		n := new(big.Int).Set(first)
		pass := func(x rationalseq.Fraction, err error) bool {
			if errors.Is(err, spectrum.ErrIrrational) || errors.Is(err, rationalseq.ErrNoResidue) {
				err = nameTerm(n, err)
			}
			n.Add(n, one)
			return yield(x, err) && err == nil && n.Cmp(last) <= 0
		}
		var refusal error
		if sum, ok := s.sum(); ok {
			for x, err := range sum.Stream(ctx, first, last, m) {
				if needsAnotherMethod(err, m) {
					refusal = err
					break
				}
				if !pass(x, err) {
					return
				}
			}
		}
		views := s.newViews()
		for more := true; more; {
			more = pass(views.term(ctx, n, m, refusal))
		}
	}
}

// nameTerm makes term n the subject of a complaint.
func nameTerm(n *big.Int, complaint error) error {
	if n.IsInt64() {
		return fault.Input("term %v %w", n, complaint)
	}
	return fault.Input("the term %w", complaint)
}
