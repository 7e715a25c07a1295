// Package printed reads back the text that the public values print. It serves
// their UnmarshalText methods, which lie below package notation and cannot use it.
package printed

import (
	"context"
	"math/big"
	"strings"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// A Scanner takes pieces from the front of a text, and skips spaces between them.
// After its first failure it takes nothing and returns zeros; End reports that.
type Scanner struct {
	text, rest string
	err        error
}

// NewScanner returns a scanner at the start of text.
func NewScanner(text []byte) *Scanner {
	s := string(text)
	return &Scanner{text: s, rest: s}
}

// Fail ends the scan with err, unless that is nil or the scan has failed before.
func (s *Scanner) Fail(err error) {
	if s.err == nil && err != nil {
		s.err, s.rest = err, ""
	}
}

// Failed reports whether the scan has failed.
func (s *Scanner) Failed() bool { return s.err != nil }

func (s *Scanner) expected(what string) {
	s.Fail(fault.Input("expected %s at byte %d of %.60q; package notation reads other spellings", what, len(s.text)-len(s.rest)+1, s.text))
}

// End returns the first failure. Text that is left over is one.
func (s *Scanner) End() error {
	if s.skipSpace(); s.rest != "" {
		s.expected("the end")
	}
	return s.err
}

func (s *Scanner) skipSpace() { s.rest = strings.TrimLeft(s.rest, " \t\r\n") }

// Take takes literal if it comes next.
func (s *Scanner) Take(literal string) (found bool) {
	s.skipSpace()
	s.rest, found = strings.CutPrefix(s.rest, literal)
	return found
}

// Need takes literal, which must come next.
func (s *Scanner) Need(literal string) {
	if !s.Take(literal) {
		s.expected(`"` + literal + `"`)
	}
}

// digits takes an integer without a sign, or returns nil.
func (s *Scanner) digits() *big.Int {
	s.skipSpace()
	after := strings.TrimLeft(s.rest, "0123456789")
	if len(after) == len(s.rest) {
		return nil
	}
	n, _ := bigint.Parse(s.rest[:len(s.rest)-len(after)], 10)
	s.rest = after
	return n
}

// Integer takes an integer of any length.
func (s *Scanner) Integer() *big.Int {
	negative := s.Take("-")
	n := s.digits()
	if n == nil {
		s.expected("an integer")
		return new(big.Int)
	}
	if negative {
		n.Neg(n)
	}
	return n
}

// Int takes an integer that fits a word.
func (s *Scanner) Int() int {
	n := s.Integer()
	if !n.IsInt64() {
		s.expected("a shorter integer")
		return 0
	}
	return int(n.Int64())
}

// Denominator takes "/q" with q > 0, and returns 1 where no slash comes next.
func (s *Scanner) Denominator() *big.Int {
	if s.Take("/") {
		if q := s.digits(); q != nil && q.Sign() > 0 {
			return q
		}
		s.expected("a positive denominator")
	}
	return big.NewInt(1)
}

// Rat takes an integer or a fraction.
func (s *Scanner) Rat() *big.Rat { return new(big.Rat).SetFrac(s.Integer(), s.Denominator()) }

// Poly takes a polynomial with integer coefficients, as x^3 - 2*x + 1.
func (s *Scanner) Poly() zpoly.Poly {
	re, im := s.Gaussian()
	if len(im) > 0 {
		s.Fail(fault.Input("%.60q has coefficients that are not real", s.text))
	}
	return re
}

// Gaussian takes a polynomial with Gaussian integer coefficients, as (2 + I)*x^2 - 3*I.
func (s *Scanner) Gaussian() (re, im zpoly.Poly) {
	for negative, more := s.Take("-"), true; more && s.err == nil; {
		a, b, degree := s.term()
		re, im = addTerm(re, a, degree, negative), addTerm(im, b, degree, negative)
		negative = s.Take("-")
		more = negative || s.Take("+")
	}
	return zpoly.New(re...), zpoly.New(im...)
}

func addTerm(f zpoly.Poly, c *big.Int, degree int, negative bool) zpoly.Poly {
	if c.Sign() == 0 {
		return f
	}
	if degree >= len(f) {
		f = append(f, zpoly.Zeros(degree+1-len(f))...)
	}
	if negative {
		c.Neg(c)
	}
	f[degree].Add(f[degree], c)
	return f
}

// term takes (re + im·I)·x^degree.
func (s *Scanner) term() (re, im *big.Int, degree int) {
	re, im = big.NewInt(1), new(big.Int)
	if !s.Take("x") {
		re, im = s.coefficient()
		if !s.Take("*") {
			return re, im, 0
		}
		s.Need("x")
	}
	if !s.Take("^") {
		return re, im, 1
	}
	// A short text must not claim a long array.
	most := max(len(s.text), job.LimitsOf(context.Background()).Degree)
	degree = s.Int()
	if degree < 0 || degree > most {
		s.Fail(fault.Input("the exponent %d is not from 0 to %d", degree, most))
		degree = 0
	}
	return re, im, degree
}

// coefficient takes 3, I, 3*I or (2 - 3*I).
func (s *Scanner) coefficient() (re, im *big.Int) {
	if s.Take("I") {
		return new(big.Int), big.NewInt(1)
	}
	if !s.Take("(") {
		re = s.Integer()
		if s.Take("*I") {
			return new(big.Int), re
		}
		return re, new(big.Int)
	}
	re = s.Integer()
	negative := s.Take("-")
	if !negative {
		s.Need("+")
	}
	im = s.digits()
	if im == nil {
		im = big.NewInt(1)
	} else {
		s.Need("*")
	}
	s.Need("I")
	s.Need(")")
	if negative {
		im.Neg(im)
	}
	return re, im
}
