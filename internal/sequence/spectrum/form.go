package spectrum

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// A Summand is Coefficient·n^Degree·Base^n, where 0^0 is 1.
type Summand struct {
	Coefficient algebraic.Number
	Degree      int
	Base        algebraic.Number
}

// A Form is a sum of summands. Unlike a Source, it is immutable.
//
// Summands of one degree whose bases are conjugate make a family. An
// automorphism permutes each family's exponentials, so the terms of a form are
// all rational exactly if those of every family are.
type Form struct{ families []family }

type family struct {
	summands []Summand
	sequence *rationalseq.Sequence // without the power of n; nil unless rational
}

// maxValueBits bounds the minimal polynomial of an exact irrational term.
const maxValueBits = 1 << 23

// NewForm collects like summands and finds the families that are rational.
func NewForm(ctx context.Context, summands []Summand) (*Form, error) {
	type key struct {
		polynomial string
		degree     int
	}
	f, places := &Form{}, map[key]int{}
	for _, s := range summands {
		k := key{s.Base.MinimalPolynomial().String(), s.Degree}
		if _, ok := places[k]; !ok {
			places[k], f.families = len(f.families), append(f.families, family{})
		}
		list := &f.families[places[k]].summands
		i := slices.IndexFunc(*list, func(t Summand) bool { return t.Base.Equal(s.Base) })
		if i < 0 {
			*list = append(*list, s)
			continue
		}
		var err error
		if (*list)[i].Coefficient, err = (*list)[i].Coefficient.Add(ctx, s.Coefficient); err != nil {
			return nil, err
		}
	}
	for i := range f.families {
		family := &f.families[i]
		family.summands = slices.DeleteFunc(family.summands, func(s Summand) bool {
			return s.Coefficient.Sign() == 0 || s.Base.Sign() == 0 && s.Degree > 0
		})
		var err error
		if family.sequence, err = rationalSequence(ctx, family.summands); err != nil {
			return nil, err
		}
	}
	f.families = slices.DeleteFunc(f.families, func(g family) bool { return len(g.summands) == 0 })
	return f, nil
}

// rationalSequence returns Σ Coefficient·Base^n over a family, if its terms are
// rational: every conjugate is there, and the initial terms are rational.
func rationalSequence(ctx context.Context, summands []Summand) (*rationalseq.Sequence, error) {
	if len(summands) == 0 || len(summands) != summands[0].Base.Degree() {
		return nil, nil
	}
	g, d := zpoly.Poly(summands[0].Base.MinimalPolynomial().Coefficients()), len(summands)
	initial := make([]*big.Rat, d)
	for i := range d {
		x, err := exponentials(ctx, summands, big.NewInt(int64(i)))
		value, ok := x.Rat()
		if err != nil || !ok {
			return nil, err
		}
		initial[i] = value
	}
	return rationalseq.New(rationalseq.Signature(g), initial, 0), nil
}

// exponentials returns Σ Coefficient·Base^n, for n ≥ 0.
func exponentials(ctx context.Context, summands []Summand, n *big.Int) (sum algebraic.Number, err error) {
	for _, s := range summands {
		x := s.Coefficient
		if n.Sign() != 0 {
			power, err := s.Base.Pow(ctx, new(big.Rat).SetInt(n))
			if err != nil {
				return sum, err
			}
			if x, err = x.Mul(ctx, power); err != nil {
				return sum, err
			}
		}
		if sum, err = sum.Add(ctx, x); err != nil {
			return sum, err
		}
	}
	return sum, nil
}

// Sum returns the form as a rational sequence, if it is one.
func (f *Form) Sum() (rationalseq.Sum, bool) {
	sum := make(rationalseq.Sum, len(f.families))
	for i, g := range f.families {
		if g.sequence == nil {
			return nil, false
		}
		sum[i] = g.piece(1)
	}
	return sum, true
}

// Mirror returns the form j ↦ a(−j).
func (f *Form) Mirror(ctx context.Context) (*Form, error) {
	var mirrored []Summand
	for _, g := range f.families {
		for _, s := range g.summands {
			if s.Base.Sign() == 0 {
				return nil, fault.Input("0^n has no value at a negative n")
			}
			var err error
			if s.Base, err = s.Base.Pow(ctx, big.NewRat(-1, 1)); err != nil {
				return nil, err
			}
			if s.Degree%2 == 1 {
				s.Coefficient = s.Coefficient.Neg()
			}
			mirrored = append(mirrored, s)
		}
	}
	return NewForm(ctx, mirrored)
}

// AtParity returns a form that agrees with f at the indices of the parity of n,
// and is rational if f is so there, as √2^n is at even n. It splits each b^n
// evenly between b and −b.
func (f *Form) AtParity(ctx context.Context, n *big.Int) (*Form, error) {
	var halves []Summand
	for _, g := range f.families {
		for _, s := range g.summands {
			half, err := s.Coefficient.Mul(ctx, algebraic.Rational(big.NewRat(1, 2)))
			if err != nil {
				return nil, err
			}
			opposite := Summand{half, s.Degree, s.Base.Neg()}
			if n.Bit(0) == 1 {
				opposite.Coefficient = half.Neg()
			}
			halves = append(halves, Summand{half, s.Degree, s.Base}, opposite)
		}
	}
	return NewForm(ctx, halves)
}

// Work estimates the bits that the exact term n ≥ 0 takes to compute.
func (f *Form) Work(n *big.Int) float64 {
	index, _ := n.Float64()
	work := 0.0
	for _, g := range f.families {
		base := zpoly.Poly(g.summands[0].Base.MinimalPolynomial().Coefficients())
		work += index*float64(base.Bits()*base.Degree()) + float64(g.summands[0].Degree*n.BitLen())
	}
	return work
}

// Value returns the exact term n ≥ 0.
func (f *Form) Value(ctx context.Context, n *big.Int) (sum algebraic.Number, err error) {
	if f.Work(n) > maxValueBits {
		return sum, fault.Limit("the exact term is too long to compute as an algebraic number")
	}
	for _, g := range f.families {
		x, err := exponentials(ctx, g.summands, n)
		if err != nil {
			return sum, err
		}
		if sum, err = addMultiple(ctx, sum, x, n, g.summands[0].Degree); err != nil {
			return sum, err
		}
	}
	return sum, nil
}

// addMultiple returns sum + x·n^degree.
func addMultiple(ctx context.Context, sum, x algebraic.Number, n *big.Int, degree int) (algebraic.Number, error) {
	power, err := rationalseq.IndexPower(ctx, n, degree)
	if err != nil {
		return sum, err
	}
	if x, err = x.Mul(ctx, algebraic.Rational(new(big.Rat).SetInt(power))); err != nil {
		return sum, err
	}
	return sum.Add(ctx, x)
}
