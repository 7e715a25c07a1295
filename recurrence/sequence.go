package recurrence

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/sequence/spectrum"
	"github.com/pisot/pisot/poly"
)

// A Sequence obeys a linear recurrence with constant coefficients. The zero
// value, like nil, is the sequence of zeros.
type Sequence struct {
	// One of these is set, except in the sequence of zeros.
	rule *rationalseq.Sequence
	form *spectrum.Form
}

// maxOffset leaves room to add an order to an offset, and to negate the sum.
const maxOffset = 1 << 62

// New returns the sequence that starts with the initial terms, at the index
// offset, and goes on by
//
//	a(n) = signature[0]·a(n−1) + signature[1]·a(n−2) + ⋯.
//
// It needs as many initial terms as the signature is long. If there are more,
// the rule holds only after them.
func New(signature, initial []*big.Rat, offset int64) (*Sequence, error) {
	switch {
	case slices.Contains(signature, nil) || slices.Contains(initial, nil):
		return nil, fault.Input("a coefficient or an initial term is nil")
	case len(initial) < len(signature):
		return nil, fault.Input("a recurrence of order %d needs %[1]d initial terms, and has %d", len(signature), len(initial))
	case offset < -maxOffset || offset > maxOffset:
		return nil, fault.Limit("the offset is beyond 2^62")
	}
	return &Sequence{rule: rationalseq.New(signature, initial, offset)}, nil
}

// FromGeneratingFunction returns the sequence whose term n is the coefficient of
// x^n in numerator/denominator. Its offset is 0, or −k for a pole of order k at 0.
func FromGeneratingFunction(ctx context.Context, numerator, denominator poly.Poly) (*Sequence, error) {
	if denominator.Degree() < 0 {
		return nil, fault.Input("the denominator of the generating function is zero")
	}
	if err := fault.Degree(ctx, max(numerator.Degree(), denominator.Degree())); err != nil {
		return nil, err
	}
	rule, err := rationalseq.Series(ctx, numerator.Coefficients(), denominator.Coefficients())
	if err != nil {
		return nil, err
	}
	return &Sequence{rule: rule}, nil
}

// PowerSums returns the sequence whose term n is the sum of the n-th powers of
// the roots of f, counted with multiplicity. Term 0 is the degree.
func PowerSums(ctx context.Context, f poly.Poly) (*Sequence, error) {
	if f.Degree() < 1 {
		return nil, fault.Input("power sums need a polynomial of degree 1 or more")
	}
	if err := fault.Degree(ctx, f.Degree()); err != nil {
		return nil, err
	}
	return &Sequence{rule: rationalseq.PowerSums(f.Coefficients())}, nil
}

// A Summand is Coefficient·n^Degree·Base^n, where 0^0 is 1.
type Summand struct {
	Coefficient algebraic.Number
	Degree      int
	Base        algebraic.Number
}

// ClosedForm returns the sum of the summands, with offset 0. Its terms need not
// be rational. Where they are, as in Binet's formula, it finds the recurrence.
func ClosedForm(ctx context.Context, summands ...Summand) (*Sequence, error) {
	converted := make([]spectrum.Summand, len(summands))
	for i, s := range summands {
		if s.Degree < 0 {
			return nil, fault.Input("a closed form cannot divide by n")
		}
		if err := fault.Degree(ctx, s.Degree); err != nil {
			return nil, err
		}
		converted[i] = spectrum.Summand(s)
	}
	form, err := spectrum.NewForm(ctx, converted)
	if err != nil {
		return nil, err
	}
	return &Sequence{form: form}, nil
}

// Offset returns the index of the first term.
func (s *Sequence) Offset() int64 {
	if s == nil || s.rule == nil {
		return 0
	}
	return s.rule.Offset()
}

// filled returns s with one of its fields set.
func (s *Sequence) filled() *Sequence {
	if s == nil || s.rule == nil && s.form == nil {
		return &Sequence{form: &spectrum.Form{}}
	}
	return s
}

// sum returns s as a rational sequence, if it is one.
func (s *Sequence) sum() (rationalseq.Sum, bool) {
	if s.rule != nil {
		return rationalseq.Sum{{Sequence: s.rule}}, true
	}
	return s.form.Sum()
}

// mirror returns the sequence j ↦ a(−j).
func (s *Sequence) mirror(ctx context.Context) (mirror *Sequence, err error) {
	mirror = &Sequence{}
	if s.rule != nil {
		mirror.rule, err = s.rule.Mirror(ctx)
	} else {
		mirror.form, err = s.form.Mirror(ctx)
	}
	return mirror, err
}
