package poly

import (
	"fmt"
	"strings"

	"github.com/pisot/pisot/internal/polynomial/printed"
)

// MarshalText returns [Poly.String], which is also the string that stands for p in JSON.
func (p Poly) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText reads what [Poly.String] writes. Package notation reads other spellings.
func (p *Poly) UnmarshalText(text []byte) error {
	s := printed.NewScanner(text)
	f := s.Poly()
	if err := s.End(); err != nil {
		return err
	}
	*p = wrap(f)
	return nil
}

// MarshalText returns [Gaussian.String], which is also the string that stands for g in JSON.
func (g Gaussian) MarshalText() ([]byte, error) { return []byte(g.String()), nil }

// UnmarshalText reads what [Gaussian.String] writes.
func (g *Gaussian) UnmarshalText(text []byte) error {
	s := printed.NewScanner(text)
	re, im := s.Gaussian()
	if err := s.End(); err != nil {
		return err
	}
	*g = Gaussian{wrap(re), wrap(im)}
	return nil
}

// String returns a line such as "2 inside, 0 on, 1 outside".
func (c Counts) String() string {
	return fmt.Sprintf("%d inside, %d on, %d outside", c.Inside, c.On, c.Outside)
}

// Format is String under %v and %s. Other verbs, and %+v, show the fields.
func (c Counts) Format(state fmt.State, verb rune) {
	type fields Counts
	if format := fmt.FormatString(state, verb); verb == 's' || verb == 'v' && !state.Flag('+') && !state.Flag('#') {
		_, _ = fmt.Fprintf(state, format, c.String()) // a State keeps its own errors
	} else {
		_, _ = fmt.Fprintf(state, format, fields(c))
	}
}

// String spells the factor as (x - 1) or (x - 1)^2.
func (f Factor) String() string {
	if f.Multiplicity == 1 {
		return "(" + f.Poly.String() + ")"
	}
	return fmt.Sprintf("(%v)^%d", f.Poly, f.Multiplicity)
}

// String returns the rule, the polynomial that it gives, and the reason.
func (s Step) String() string { return fmt.Sprintf("%s: %v (%s)", s.Rule, s.Poly, s.Note) }

// String spells the root so that it pastes into PARI/GP and Sage, as 0.5 - 1.25*I.
// A multiplicity above 1 follows in brackets.
func (r Root) String() string {
	text := r.Re
	size, negative := strings.CutPrefix(r.Im, "-")
	switch {
	case r.Im == "0":
	case r.Re == "0":
		text = r.Im + "*I"
	case negative:
		text += " - " + size + "*I"
	default:
		text += " + " + size + "*I"
	}
	if r.Multiplicity > 1 {
		text += fmt.Sprintf(" (%d times)", r.Multiplicity)
	}
	return text
}
