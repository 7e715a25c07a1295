package syntax

import (
	"errors"
	"slices"
	"strings"
)

// A blank may mean a product, as in 2 x^3, or part the cells of a table, as in
// the row "2 x^3 - x - 1" with the number 2. A sign with a blank only before it
// may likewise subtract or start a cell. Call either a gap. The checks here refuse
// a gap where something else in the text speaks for cells.

// ErrCells marks the refusal of a text that may be a row of a table.
var ErrCells = errors.New("a row of a table")

// errTwoReadings refuses the gap before this token, in a formula that starts at
// the token from.
func (p *parser) errTwoReadings(from, gap int, operation string) error {
	cell := func(from, to int) string { return Shorten(strings.TrimFunc(p.input[from:to], IsBlank)) }
	at := p.tokens[gap].at
	return Errorf(at, "this may be one %s, or %w with the cells %q and %q",
		operation, ErrCells, cell(p.tokens[from].at, at), cell(at, len(p.input)))
}

// checkSign looks at the sign ahead, in a sum that starts at the token from.
func (p *parser) checkSign(from int) error {
	t, next := p.peek(), p.ahead(1)
	if p.sequence && next.is(t.text) && !next.spaced && !t.spaced && p.tokens[p.next-1].kind == nameToken {
		return Errorf(t.at, "a program that changes a variable cannot be read")
	}
	if t.spaced && !next.spaced || t.tabbed && !next.tabbed {
		return p.checkGap(from, "sum")
	}
	return nil
}

// checkGap refuses the gap ahead if it is wide or follows the "2." of a numbered
// row. It notes any other for checkRow.
func (p *parser) checkGap(from int, operation string) error {
	t := p.peek()
	if p.open > 0 || !t.spaced {
		return nil
	}
	if t.tabbed || t.wide && !p.sequence || p.next == 1 && p.startsWithCell() {
		if !p.sequence {
			from = 0
		}
		return p.errTwoReadings(from, p.next, operation)
	}
	p.gaps = append(p.gaps, p.next)
	return nil
}

// startsWithCell reports whether the first token is a numeral in a style that the
// rest does not share: it ends in a point, or has many decimals, or lacks the *
// that other coefficients have.
func (p *parser) startsWithCell() bool {
	const manyDecimals = 4
	first, rest := p.tokens[0], p.tokens[1:]
	if first.kind != numeralToken || p.sequence {
		return false
	}
	_, decimals, pointed := strings.Cut(first.text, ".")
	if pointed && (decimals == "" || len(decimals) >= manyDecimals && rest[0].kind == nameToken) {
		return !slices.ContainsFunc(rest, func(t token) bool { return t.kind == numeralToken && strings.Contains(t.text, ".") })
	}
	for i := 1; rest[0].kind == nameToken && i+1 < len(rest); i++ {
		if rest[i].is("*") && rest[i-1].kind == numeralToken && rest[i+1].kind == nameToken && rest[i+1].text == rest[0].text {
			return true
		}
	}
	return false
}

// checkRow refuses a sum, from this token on, in which one power of the variable
// stands on both sides of a gap, as in "x^3-x-1 -23".
func (p *parser) checkRow(from int, terms []*Node) error {
	gaps := p.gaps
	p.gaps = nil
	if len(gaps) == 0 || len(terms) < 3 {
		return nil
	}
	seen := map[[2]string]int{} // the place of each power
	passed := 0                 // the gaps up to the last factor of this term
	for _, term := range terms {
		power, at, ok := monomialOf(term)
		for passed < len(gaps) && p.tokens[gaps[passed]].at <= at {
			passed++
		}
		if earlier, repeated := seen[power]; ok && repeated && passed > 0 && p.tokens[gaps[passed-1]].at > earlier {
			return p.errTwoReadings(from, gaps[passed-1], "formula")
		}
		if ok {
			seen[power] = at
		}
	}
	return nil
}

// monomialOf returns the variable and the exponent of a term such as -3*x^2, and
// the place of its last factor.
func monomialOf(term *Node) (power [2]string, at int, ok bool) {
	for term.Kind == Negative || term.Kind == Product && len(term.Args) == 2 && term.Args[0].Kind == Numeral {
		term = term.Args[len(term.Args)-1]
	}
	switch {
	case term.Kind == Numeral:
		return power, term.At, true
	case term.Kind == Name:
		return [2]string{term.Typed, "1"}, term.At, true
	case term.Kind == Power && term.Args[0].Kind == Name && term.Args[1].Kind == Numeral:
		return [2]string{term.Args[0].Typed, term.Args[1].Text}, term.At, true
	}
	return power, term.At, false
}
