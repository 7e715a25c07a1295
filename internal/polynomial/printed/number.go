package printed

import (
	"context"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
)

// Number takes a fraction, or root(f, i) for the i-th real root of f from below.
func (s *Scanner) Number() (r realalgebraic.Root) {
	if !s.Take("root(") {
		return realalgebraic.Fraction(s.Integer(), s.Denominator())
	}
	f := s.Poly()
	s.Need(",")
	index := s.Int()
	if s.Need(")"); f.Degree() < 1 {
		s.Fail(fault.Input("a constant has no root to name"))
	}
	if s.Failed() {
		return r
	}
	all, err := realalgebraic.Unsorted(context.Background(), f)
	if err == nil {
		err = realalgebraic.Sort(context.Background(), all)
	}
	if err == nil && (index < 1 || index > len(all)) {
		err = fault.Input("there is no root %d: the polynomial has %d real roots", index, len(all))
	}
	if s.Fail(err); err != nil {
		return r
	}
	return all[index-1]
}
