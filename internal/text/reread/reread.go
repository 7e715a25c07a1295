// Package reread turns a result that pisot has printed, as text or as JSON, back
// into the notation for the number or polynomial that it is about.
package reread

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"sync"

	"github.com/pisot/pisot/internal/base/fault"
)

// Want is what the reader of a result needs.
type Want int

// The needs. They differ where a result is about a number that is not real, or
// about a field.
const (
	Number Want = iota
	NumberOrPolynomial
	Polynomial
	Field
)

// subject is what a result is about.
type subject struct {
	polynomial string
	value      string // the first digits of a real root of the polynomial, if one is meant
	largest    bool   // that root is the largest
	complex    bool   // a root is meant that is not real
	field      bool   // no root is meant
	exact      string // a rational number or a sequence, in place of all the above
}

// Notation returns the notation for the subject of a result. It returns any other
// text as it is.
func Notation(text string, want Want) (string, error) {
	trimmed := strings.TrimSpace(text)
	s, found, err := subjectOf(trimmed)
	if !found && err == nil {
		first, _, several := strings.Cut(trimmed, "\n")
		if _, isRow := rowSubject(first); several && isRow {
			err = errSeveral()
		}
	}
	if !found || err != nil {
		return text, err
	}
	return s.notation(want)
}

func errSeveral() error {
	return fault.Input("this holds several results, and one is expected: give them as the rows of a file")
}

func subjectOf(text string) (s subject, found bool, err error) {
	first, _, several := strings.Cut(text, "\n")
	switch {
	case IsObject(text):
		s, err = objectSubject(text)
		return s, true, err
	case !several:
		s, found = rowSubject(text)
		return s, found, nil
	case StartsReport(first):
		s, err = reportSubject(text)
		return s, true, err
	}
	return s, false, nil
}

// IsRow reports whether a line is a result in the form of one row.
func IsRow(line string) bool {
	_, found := rowSubject(strings.TrimSpace(line))
	return found
}

func (s subject) notation(want Want) (string, error) {
	// A short decimal may cover a second root, so it is not held against a largest one.
	const tellingDigits = 10
	switch {
	case s.exact != "":
		return s.exact, nil
	case s.polynomial == "":
		return "", fault.Input("the result names no polynomial, so it determines no number")
	case want == Polynomial:
		return s.polynomial, nil
	case s.complex && want == Field:
		return "Q[x]/(" + s.polynomial + ")", nil
	case s.complex && want == Number:
		return "", fault.Input("the result is a complex number, and a real one is expected")
	case s.field && want != Field:
		return "", fault.Input("the result describes a field, and a number is expected")
	case s.complex || s.value == "" || s.largest && len(s.value) <= tellingDigits:
		return s.polynomial, nil
	}
	return rootAt(s.polynomial, s.value)
}

var decimal = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(-?)(\d+)(?:\.(\d+))?(?:e(-?\d{1,9}))?$`) })

// rootAt names the root of f that was truncated toward zero to give value.
func rootAt(f, value string) (string, error) {
	parts := decimal().FindStringSubmatch(value)
	if parts == nil {
		return "", fault.Input("the value %.40q of the result is no decimal", value)
	}
	exponent, _ := strconv.Atoi(parts[4]) // 0 where there is none
	digits, unit := parts[2]+parts[3], fmt.Sprintf("10^(%d)", exponent-len(parts[3]))
	if digits = strings.TrimLeft(digits, "0"); digits == "" {
		return "root(" + f + ", 0, 0)", nil
	}
	near, far := digits+"*"+unit, "("+digits+" + 1)*"+unit
	if parts[1] == "-" {
		near, far = "-"+far, "-"+near
	}
	return "root(" + f + ", " + near + ", " + far + ")", nil
}
