package recurrence

import (
	"context"
	"math/big"
	"strconv"
	"strings"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/polynomial/printed"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/poly"
)

// String spells s in one of three forms, which package notation reads:
//
//	recurrence([1, 1], [0, 1], 0)
//	gf((x)/(-x^2 - x + 1))
//	3*n^2*2^n - (1/2)*(-1)^n
func (s *Sequence) String() string {
	s = s.filled()
	if s.rule != nil {
		return s.rule.String()
	}
	var text strings.Builder
	for _, summand := range s.form.Summands() {
		sign := " + "
		if summand.Coefficient.Sign() < 0 {
			sign, summand.Coefficient = " - ", summand.Coefficient.Neg()
		}
		if text.Len() == 0 {
			sign = strings.Trim(sign, " +")
		}
		text.WriteString(sign + summandText(Summand(summand)))
	}
	if text.Len() == 0 {
		return "0"
	}
	return text.String()
}

func summandText(s Summand) string {
	var factors []string
	coefficient, base := factorText(s.Coefficient), factorText(s.Base)
	if coefficient != "1" || s.Degree == 0 && base == "1" {
		factors = append(factors, coefficient)
	}
	if s.Degree == 1 {
		factors = append(factors, "n")
	} else if s.Degree > 1 {
		factors = append(factors, "n^"+strconv.Itoa(s.Degree))
	}
	if base != "1" {
		factors = append(factors, base+"^n")
	}
	return strings.Join(factors, "*")
}

func factorText(x algebraic.Number) string {
	if r, ok := x.Rat(); ok && (r.Sign() < 0 || !r.IsInt()) {
		return "(" + x.String() + ")"
	}
	return x.String()
}

// MarshalText returns [Sequence.String], which is also the string that stands for s in JSON.
func (s Sequence) MarshalText() ([]byte, error) { return []byte(s.String()), nil }

// UnmarshalText reads what [Sequence.String] writes. Package notation reads other spellings.
func (s *Sequence) UnmarshalText(text []byte) error {
	scanner := printed.NewScanner(text)
	build := scanSequence(scanner)
	if err := scanner.End(); err != nil {
		return err
	}
	read, err := build(context.Background())
	if err == nil {
		*s = *read
	}
	return err
}

// scanSequence returns what makes the sequence, to be called if the scan did not fail.
func scanSequence(s *printed.Scanner) func(context.Context) (*Sequence, error) {
	if s.Take("recurrence(") {
		signature := scanList(s)
		initial := scanList(s)
		offset := s.Int()
		s.Need(")")
		return func(context.Context) (*Sequence, error) { return New(signature, initial, int64(offset)) }
	}
	if s.Take("gf((") {
		p := s.Poly()
		s.Need(")/(")
		q := s.Poly()
		s.Need("))")
		return func(ctx context.Context) (*Sequence, error) {
			return FromGeneratingFunction(ctx, poly.New(p...), poly.New(q...))
		}
	}
	var summands []Summand
	for negative, more := s.Take("-"), true; more && !s.Failed(); {
		summand := scanSummand(s)
		if negative {
			summand.Coefficient = summand.Coefficient.Neg()
		}
		summands = append(summands, summand)
		negative = s.Take("-")
		more = negative || s.Take("+")
	}
	return func(ctx context.Context) (*Sequence, error) { return ClosedForm(ctx, summands...) }
}

// scanList takes a list in brackets, and the comma after it.
func scanList(s *printed.Scanner) (values []*big.Rat) {
	s.Need("[")
	for !s.Take("]") && !s.Failed() {
		if len(values) > 0 {
			s.Need(",")
		}
		values = append(values, s.Rat())
	}
	s.Need(",")
	return values
}

// scanSummand takes coefficient*n^degree*base^n, of which any two may be left out.
func scanSummand(s *printed.Scanner) Summand {
	summand := Summand{Coefficient: algebraic.FromInt64(1), Base: algebraic.FromInt64(1)}
	inIndex := s.Take("n")
	if !inIndex {
		x := scanFactor(s)
		if s.Take("^n") {
			summand.Base = x
			return summand
		}
		summand.Coefficient = x
		if !s.Take("*") {
			return summand
		}
		inIndex = s.Take("n")
	}
	if inIndex {
		summand.Degree = 1
		if s.Take("^") {
			summand.Degree = s.Int()
		}
		if !s.Take("*") {
			return summand
		}
	}
	summand.Base = scanFactor(s)
	s.Need("^n")
	return summand
}

func scanFactor(s *printed.Scanner) algebraic.Number {
	bracketed := s.Take("(")
	x := realalgebraic.As[algebraic.Number](s.Number())
	if r, ok := x.Rat(); bracketed || ok && (r.Sign() < 0 || !r.IsInt()) {
		s.Need(")") // -2^n and 1/2^n are not powers of -2 and 1/2
	}
	return x
}
