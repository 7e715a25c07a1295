package generating

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/sequence/spectrum"
)

// Zero returns the sequence of zeros.
func Zero() *Sequence {
	return &Sequence{Parts: []zpoly.Poly{nil}, Den: zpoly.FromInt64(1), Scale: one}
}

// FromSum returns the terms of a sum whose pieces all have one offset.
func FromSum(ctx context.Context, sum rationalseq.Sum) (*Sequence, error) {
	total := Zero()
	for _, piece := range sum {
		s, err := fromPiece(ctx, piece)
		if err != nil {
			return nil, err
		}
		if total, err = total.Add(ctx, s); err != nil {
			return nil, err
		}
	}
	return total, nil
}

// MostOrder bounds the order of a sequence here, where much takes quadratic time.
const MostOrder = 20_000

func fromPiece(ctx context.Context, piece rationalseq.Piece) (*Sequence, error) {
	r := piece.Sequence
	if order := r.Polynomial().Degree(); order > MostOrder {
		return nil, fault.Limit("the order %d is above the limit of %d on a claim about every term", order, MostOrder)
	}
	den, err := repeated(ctx, r.Polynomial(), piece.Degree)
	if err != nil {
		return nil, err
	}
	count := r.RuleStart() - r.Offset() + int64(den.Degree())
	if count == 0 {
		return Zero(), nil
	}
	var terms []Term
	for x, err := range (rationalseq.Sum{piece}).Stream(ctx, big.NewInt(r.Offset()), big.NewInt(r.Offset()+count-1), nil) {
		if err != nil {
			return nil, err
		}
		terms = append(terms, Term{[]*big.Int{new(big.Int).Set(x.Num)}, new(big.Int).Set(x.Den)})
	}
	return fromTerms(ctx, terms, den, nil)
}

// repeated returns the denominator for n^degree times the powers of the roots of f.
func repeated(ctx context.Context, f zpoly.Poly, degree int) (zpoly.Poly, error) {
	order := float64(f.Degree()) * float64(degree+1)
	bits := float64(degree) * float64(f.Bits()+32) * float64(f.Degree())
	if err := fault.Reserve(ctx, 4*order*bits, "the recurrence of the closed form"); err != nil {
		return nil, err
	}
	return f.Reverse().Pow(degree + 1), nil
}

// fromTerms returns the sequence that starts with terms and goes on by den.
func fromTerms(ctx context.Context, terms []Term, den zpoly.Poly, k *field.Field) (*Sequence, error) {
	scale, parts := big.NewInt(1), []zpoly.Poly{nil}
	for _, t := range terms {
		bigint.LCM(scale, scale, t.Den)
		for len(parts) < len(t.Coordinates) {
			parts = append(parts, nil)
		}
	}
	for j := range parts {
		first := zpoly.Zeros(len(terms))
		for i, t := range terms {
			bigint.Mul(first[i], zpoly.Poly(t.Coordinates).At(j), bigint.Quo(new(big.Int), scale, t.Den))
		}
		parts[j] = truncate(zpoly.New(first...).Mul(den), len(terms))
	}
	return reduced(ctx, parts, den.Scale(scale), k)
}

// FromSummands returns the terms of a closed form from n = 0 on.
func FromSummands(ctx context.Context, summands []spectrum.Summand) (*Sequence, error) {
	var numbers []algebraic.Number
	for _, s := range summands {
		numbers = append(numbers, s.Base, s.Coefficient)
	}
	k, err := field.Of(ctx, numbers...)
	if err != nil {
		return nil, err
	}
	total := Zero()
	for _, summand := range summands {
		s, err := fromSummand(ctx, summand, k)
		if err != nil {
			return nil, err
		}
		if total, err = total.Add(ctx, s); err != nil {
			return nil, err
		}
	}
	return total, nil
}

func fromSummand(ctx context.Context, s spectrum.Summand, k *field.Field) (*Sequence, error) {
	base, err := k.Express(ctx, s.Base)
	if err != nil {
		return nil, err
	}
	value, err := k.Express(ctx, s.Coefficient)
	if err != nil {
		return nil, err
	}
	f := zpoly.Poly(s.Base.MinimalPolynomial().Coefficients())
	den, err := repeated(ctx, f, s.Degree)
	if err != nil {
		return nil, err
	}
	terms := make([]Term, f.Degree()*(s.Degree+1))
	for n := range terms {
		numerator, denominator := value.Fraction()
		power := bigint.Pow(new(big.Int), big.NewInt(int64(n)), uint64(s.Degree))
		terms[n] = Term{zpoly.Poly(numerator.Coefficients()).Scale(power), denominator}
		value = value.Mul(base)
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return fromTerms(ctx, terms, den, k)
}

// InOneField returns s and t with the same Field, unless one of them is rational.
func InOneField(ctx context.Context, s, t *Sequence) (_, _ *Sequence, err error) {
	if s.Field == nil || t.Field == nil || s.Theta().Equal(t.Theta()) {
		return s, t, nil
	}
	a, _ := s.Field.Generator()
	b, _ := t.Field.Generator()
	k, err := field.Of(ctx, a, b)
	if err != nil {
		return nil, nil, err
	}
	if s, err = s.in(ctx, k); err != nil {
		return nil, nil, err
	}
	t, err = t.in(ctx, k)
	return s, t, err
}

// in writes s over a larger field.
func (s *Sequence) in(ctx context.Context, k *field.Field) (*Sequence, error) {
	generator, _ := s.Field.Generator()
	theta, err := k.Express(ctx, generator)
	if err != nil {
		return nil, err
	}
	total, power := Zero(), theta
	for j, p := range s.Parts {
		coordinates, den := zpoly.FromInt64(1), one
		if j > 0 {
			numerator, denominator := power.Fraction()
			coordinates, den, power = numerator.Coefficients(), denominator, power.Mul(theta)
		}
		parts := make([]zpoly.Poly, len(coordinates))
		for i, c := range coordinates {
			parts[i] = p.Scale(c)
		}
		piece, err := reduced(ctx, parts, s.Den.Scale(s.Scale).Scale(den), k)
		if err != nil {
			return nil, err
		}
		if total, err = total.Add(ctx, piece); err != nil {
			return nil, err
		}
	}
	return total, nil
}

// Trace returns the sum of the conjugates of s over its field, a rational sequence.
func (s *Sequence) Trace(ctx context.Context) (*Sequence, error) {
	if s.Field == nil {
		return s, nil
	}
	total := Zero()
	for j, p := range s.Parts {
		sum, err := rationalseq.PowerSums(s.Theta().Poly()).Term(ctx, big.NewInt(int64(j)))
		if err != nil {
			return nil, err
		}
		piece, err := Rational(ctx, p.Scale(sum.Num), s.Den.Scale(s.Scale).Scale(sum.Den))
		if err != nil {
			return nil, err
		}
		if total, err = total.Add(ctx, piece); err != nil {
			return nil, err
		}
	}
	return total, nil
}
