package recurrence

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// Rule returns the arguments from which [New], with [Sequence.Offset], makes the
// same sequence. It is the rule that s came with, which need not be the shortest.
// A closed form whose terms are not all rational has none.
func (s *Sequence) Rule(ctx context.Context) (signature, initial []*big.Rat, err error) {
	s = s.filled()
	f, head, err := s.characteristic(ctx)
	if err != nil {
		return nil, nil, err
	}
	if count := head + int64(f.Degree()); count > 0 {
		for term, err := range s.Terms(ctx, big.NewInt(s.Offset()), big.NewInt(s.Offset()+count-1)) {
			if err != nil {
				return nil, nil, err
			}
			initial = append(initial, term)
		}
	}
	return rationalseq.Signature(f), initial, nil
}

// characteristic returns the polynomial of a rule, and how many terms come before it holds.
func (s *Sequence) characteristic(ctx context.Context) (f zpoly.Poly, head int64, err error) {
	sum, ok := s.sum()
	if !ok {
		return nil, 0, fault.Input("the terms are not all rational, so no rule over Q gives them")
	}
	// If a(n) obeys g, then n^k·a(n) obeys g^(k+1).
	f = zpoly.New(big.NewInt(1))
	for _, piece := range sum {
		g := piece.Sequence.Polynomial()
		if err := fault.Degree(ctx, g.Degree()*(piece.Degree+1)); err != nil {
			return nil, 0, err
		}
		_, _, missing, err := zpoly.Cofactors(ctx, f, g.Pow(piece.Degree+1))
		if err != nil {
			return nil, 0, err
		}
		f, head = f.Mul(missing), max(head, piece.Sequence.RuleStart()-s.Offset())
	}
	return f, head, nil
}
