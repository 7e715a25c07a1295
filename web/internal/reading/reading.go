// Package reading tells the page how the text in its box is read.
package reading

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/sequence/rounded"
	"github.com/pisot/pisot/internal/text/reread"
	"github.com/pisot/pisot/notation"
)

const (
	shownDigits  = 20
	shownLetters = 12  // of an incidence matrix
	shownTerms   = 5   // at either end of a sequence's first terms
	drawnOrder   = 200 // of a rule whose roots are drawn
)

// Reading is a text as pisot understands it.
type Reading struct {
	Kind    notation.Kind `json:"kind"`
	Complex bool          `json:"complex,omitempty"` // of a polynomial's coefficients
	Lines   []Line        `json:"lines"`
	// Polynomial is the one whose roots make the picture, where there is one.
	Polynomial string `json:"polynomial,omitempty"`
	Offset     int64  `json:"offset"` // the first index of a sequence
}

// Line is a label with mathematics, or with a matrix.
type Line struct {
	Label  string  `json:"label"`
	Text   string  `json:"text"`
	Matrix [][]int `json:"matrix,omitempty"`
}

func (r *Reading) add(label, text string) { r.Lines = append(r.Lines, Line{Label: label, Text: text}) }

// Read reads text as a job would whose input is a NUMBER, a POLY, a FIELD or a
// SEQUENCE. Where as is empty, the text alone decides.
func Read(ctx context.Context, r notation.Reader, text, as string) (*Reading, error) {
	wants := map[string]reread.Want{"POLY": reread.Polynomial, "FIELD": reread.Field, "": reread.NumberOrPolynomial}
	text, err := reread.Notation(text, wants[as])
	if err != nil {
		return nil, err
	}
	found := &Reading{Kind: notation.KindSequence}
	if as != "SEQUENCE" {
		if found.Kind, err = r.Identify(ctx, text); err != nil {
			return nil, err
		}
	}
	if found.Kind == notation.KindList || found.Kind == notation.KindSequence && as != "" && as != "SEQUENCE" {
		found.Kind = notation.KindPolynomial // as such a job reads n^2 - 2
	}
	switch found.Kind {
	case notation.KindSequence:
		err = found.sequence(ctx, r, text)
	case notation.KindField:
		err = found.field(ctx, r, text)
	case notation.KindNumber:
		err = found.number(ctx, r, text)
	default:
		err = found.polynomial(ctx, r, text)
	}
	if err != nil {
		return nil, err
	}
	return found, nil
}

func (r *Reading) number(ctx context.Context, reader notation.Reader, text string) error {
	x, err := reader.Number(ctx, text)
	if err != nil {
		return err
	}
	r.Polynomial = x.MinimalPolynomial().String()
	spelled, err := spell(ctx, x)
	r.add("the number", spelled)
	return err
}

func spell(ctx context.Context, x algebraic.Number) (string, error) {
	if x.Degree() == 1 {
		return x.String(), nil
	}
	decimal, err := x.Decimal(ctx, shownDigits)
	return fmt.Sprintf("%s, a root of %v", decimal, x.MinimalPolynomial()), err
}

func (r *Reading) field(ctx context.Context, reader notation.Reader, text string) error {
	k, err := reader.Field(ctx, text)
	if err != nil {
		return err
	}
	r.Polynomial = k.Polynomial().String()
	spelled := "a root of " + r.Polynomial
	if x, embedded := k.Generator(); embedded {
		spelled, err = spell(ctx, x)
	}
	r.add("the field", "Q(x), where x is "+spelled)
	return err
}

// polynomial also reads a matrix and a substitution, which stand for one.
func (r *Reading) polynomial(ctx context.Context, reader notation.Reader, text string) error {
	f, err := reader.GaussianPolynomial(ctx, text)
	if err != nil {
		return err
	}
	r.Polynomial, r.Complex = f.String(), f.Im.Degree() >= 0
	switch r.Kind {
	case notation.KindMatrix:
		r.add("a matrix", fmt.Sprintf("%d × %[1]d, with the characteristic polynomial %v", f.Degree(), f))
	case notation.KindSubstitution:
		m, err := notation.Substitution(ctx, text)
		if err != nil {
			return err
		}
		r.add("the substitution", m.String())
		if len(m.Letters) <= shownLetters {
			r.Lines = append(r.Lines, Line{Label: "incidence matrix", Matrix: m.Matrix()})
		}
		r.add("characteristic polynomial", r.Polynomial)
	default:
		r.add("the polynomial", r.Polynomial)
	}
	return nil
}

func (r *Reading) sequence(ctx context.Context, reader notation.Reader, text string) error {
	s, err := reader.Sequence(ctx, text)
	if err != nil {
		return err
	}
	r.Offset = s.Offset()
	signature, initial, err := s.Rule(ctx)
	if err != nil { // its terms are not rational, and so it is a closed form
		r.add("the sequence", s.String())
		return ctx.Err()
	}
	r.add("the sequence", rounded.Spell("a", signature))
	var terms []string
	for i, term := range initial {
		if i < shownTerms || i >= len(initial)-shownTerms {
			terms = append(terms, fmt.Sprintf("a(%d) = %s", r.Offset+int64(i), term.RatString()))
		} else if i == shownTerms {
			terms = append(terms, "...")
		}
	}
	if len(terms) > 0 {
		r.add("after the terms", strings.Join(terms, ", "))
	}
	if order := len(signature); 0 < order && order <= drawnOrder {
		lower := rounded.SpellSum(signature, func(i int) string { return "x^" + strconv.Itoa(order-1-i) })
		f, err := notation.Polynomial(ctx, fmt.Sprintf("x^%d - (%s)", order, lower))
		if err != nil {
			return err
		}
		r.Polynomial = f.String()
	}
	return nil
}
