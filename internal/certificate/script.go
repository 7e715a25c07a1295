// Package certificate writes PARI/GP scripts that prove a result again.
//
// A certificate states its claim in a comment, gives the data of the claim as
// variables, and checks them in exact arithmetic by a route that shares nothing
// with the rest of this module. It may carry hints, such as approximate roots. A
// wrong hint makes it fail, and can never make a false claim pass.
//
// The last word that a certificate prints is "verified". By itself gp goes on
// after an error, so a certificate first makes every error fatal: gp then ends
// with status 1 before that word.
package certificate

import (
	"math/big"
	"slices"
	"strings"
	"unicode"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A change of parisizemax is an error of a kind to gp, so it comes before errors
// turn fatal. Its test lets one certificate follow another.
const (
	opening = `\\ Run with "gp -q < FILE". Any error ends gp with status 1.
default(debugmem, 0); default(threadsizemax, 2^29);
if(default(parisizemax) < 2^30, default(parisizemax, 2^30));
default(recover, 0);
must(holds, claim) = if(!(holds === 1), print("FAILED: ", claim); quit(1));
`
	closing = `
default(recover, 1); print("verified");
`
)

// lineWidth is where comments and lists are broken.
const lineWidth = 88

// A Script is a certificate under construction. Its code must leave the variables
// x and y free, and end each statement with a semicolon.
type Script struct{ text strings.Builder }

// New starts a certificate. Both texts are sentences, as for [Script.Comment]. The
// claim should speak of the variables that follow, and not repeat their values.
func New(claim, notCovered string) *Script {
	s := &Script{}
	s.comment("Claim: " + claim)
	s.comment("Not covered: " + notCovered)
	s.text.WriteString(opening)
	return s
}

// Comment starts a paragraph with a comment. Any text is safe in it, a user's too.
func (s *Script) Comment(text string) {
	s.text.WriteByte('\n')
	s.comment(text)
}

func (s *Script) comment(text string) {
	line := `\\`
	for _, word := range strings.Fields(inert(text)) {
		if len(line)+1+len(word) > lineWidth && line != `\\` {
			s.text.WriteString(line + "\n")
			line = `\\`
		}
		line += " " + word
	}
	s.text.WriteString(line + "\n")
}

// inert replaces what could end a comment or a string, or join two lines.
func inert(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '"':
			return '\''
		case r == '\\' || !unicode.IsPrint(r):
			return ' '
		}
		return r
	}, text)
}

// Let gives a variable a value from [Int], [Rat], [Poly] or [Vector].
func (s *Script) Let(name, value string) {
	if strings.Contains(value, "\n") {
		s.Code("{" + name + " = " + value + ";}")
	} else {
		s.Code(name + " = " + value + ";")
	}
}

// Code adds lines of GP as they are, so it must get no text of a user. A statement
// of several lines stands in braces. It may call must(condition, "claim").
func (s *Script) Code(lines string) { s.text.WriteString(strings.TrimRight(lines, "\n") + "\n") }

// Must adds a check. It passes only if the condition, which is code, gives the
// integer 1. The claim says in a few words what the condition shows.
func (s *Script) Must(condition, claim string) {
	s.Code("must(" + condition + `, "` + inert(claim) + `");`)
}

// String returns the whole certificate.
func (s *Script) String() string { return s.text.String() + closing }

// Int spells an integer.
func Int(n *big.Int) string { return bigint.Text(n, 10) }

// Rat spells a rational number.
func Rat(r *big.Rat) string {
	if r.IsInt() {
		return Int(r.Num())
	}
	return Int(r.Num()) + "/" + Int(r.Denom())
}

// maxSpelledTerms bounds the polynomials that are written as sums. The parser of
// gp nests once for each term, and gives up after some thousands.
const maxSpelledTerms = 600

// Poly spells a polynomial in x. To gp a constant is then a number.
func Poly(f zpoly.Poly) string {
	if len(f) <= maxSpelledTerms {
		return f.String()
	}
	var coefficients []string
	for _, c := range slices.Backward(f) {
		coefficients = append(coefficients, Int(c))
	}
	return "Pol(" + Vector(coefficients...) + ")"
}

// Vector spells a list of values, on several lines if it is long. Only
// [Script.Let] takes those.
func Vector(values ...string) string {
	text, column := []byte{'['}, 0
	for i, value := range values {
		switch {
		case i == 0:
		case column+len(value) > lineWidth:
			text, column = append(text, ",\n  "...), 0
		default:
			text = append(text, ", "...)
		}
		text, column = append(text, value...), column+len(value)+len(", ")
	}
	return string(append(text, ']'))
}
