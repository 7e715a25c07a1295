package table

import (
	"iter"
	"strings"
	"unicode"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
)

// spaces stands, as a separator, for any run of blanks.
const spaces = ' '

// separators are in the order in which they are tried.
const separators = "\t|&;, "

func isSeparator(c byte) bool { return strings.IndexByte(separators, c) >= 0 }

// outside yields the offsets of the bytes of line that lie outside all brackets and
// double quotes. The outermost brackets and quotes count as outside.
func outside(line string) iter.Seq[int] {
	return func(yield func(int) bool) {
		depth, quoted := 0, false
		for i := range len(line) {
			wasOutside := depth == 0 && !quoted
			switch c := line[i]; {
			case quoted && c == '"' && line[i-1] == '\\':
			case c == '"':
				quoted = !quoted
			case quoted:
			case c == '\t':
				depth = 0 // a bracket that was left open does not swallow the next cell
			case c == '(' || c == '[' || c == '{':
				depth++
			case c == ')' || c == ']' || c == '}':
				depth = max(depth-1, 0)
			}
			if (wasOutside || depth == 0 && !quoted) && !yield(i) {
				return
			}
		}
	}
}

// unbracket returns the inside of a line that is one bracketed list, as the rows of
// PARI, Python, Mathematica and Magma are.
func unbracket(line string) (inside string, ok bool) {
	line = strings.TrimRight(strings.TrimSpace(line), `,;\ `)
	if len(line) < 2 || !strings.ContainsRune("([{", rune(line[0])) {
		return "", false
	}
	for i := range outside(line) {
		if i > 0 {
			return strings.Trim(line[1:i], "* "), i == len(line)-1
		}
	}
	return "", false
}

// split cuts a line into its cells, without their quotes.
func split(line string, separator byte) ([]string, error) {
	if separator == spaces {
		return splitAtSpaces(line)
	}
	if separator == '|' {
		line = strings.TrimPrefix(strings.TrimSuffix(strings.TrimSpace(line), "|"), "|")
	}
	var cells []string
	start := 0
	for i := range outside(line) {
		if line[i] == separator {
			cells, start = append(cells, unquote(line[start:i])), i+1
		}
	}
	return append(cells, unquote(line[start:])), nil
}

func unquote(cell string) string {
	cell = strings.TrimFunc(cell, syntax.IsBlank)
	if last := len(cell) - 1; last > 0 && cell[0] == cell[last] && strings.ContainsRune("\"'`", rune(cell[0])) {
		return strings.TrimFunc(strings.ReplaceAll(cell[1:last], `""`, `"`), syntax.IsBlank)
	}
	return cell
}

// splitAtSpaces cuts at blanks, except at those inside a formula. Where some gaps
// are wide, a single space is also taken to lie inside a name or a product.
func splitAtSpaces(line string) ([]string, error) {
	line = strings.TrimSpace(strings.Map(func(r rune) rune {
		if syntax.IsBlank(r) {
			return ' '
		}
		return r
	}, line))
	aligned := strings.Contains(line, "  ")
	var cells []string
	start, wordStart := 0, 0 // of the cell, and of its last word
	for i := range outside(line) {
		if line[i] != ' ' || line[i-1] == ' ' {
			continue
		}
		rest := strings.TrimLeft(line[i:], " ")
		next, _, _ := strings.Cut(rest, " ")
		if len(line)-len(rest) == i+1 {
			inside, err := joins(line[start:i], line[wordStart:i], next, aligned)
			if wordStart = i + 1; err != nil {
				return nil, err
			} else if inside {
				continue
			}
		} else if isOperator(next) && isFormula(line[start:i]) && strings.HasPrefix(rest, next+" ") || isOperator(line[wordStart:i]) && wordStart > start {
			wordStart = len(line) - len(rest)
			continue
		}
		cells = append(cells, unquote(line[start:i]))
		start, wordStart = len(line)-len(rest), len(line)-len(rest)
	}
	return append(cells, unquote(line[start:])), nil
}

// joins reports whether the single space between a cell, which ends with the word
// last, and the word next lies inside that cell.
func joins(cell, last, next string, aligned bool) (bool, error) {
	signed := syntax.IsMinus([]rune(next)[0]) || next[0] == '+'
	switch {
	case isOperator(next) && (next != "-" || !isNumeral(cell) || aligned), strings.ContainsAny(last[len(last)-1:], "+*/^=,"), isOperator(last) && last != cell:
		return true, nil
	case isFormula(cell) && isFormula(next):
		return signed || isNumeral(last), nil
	case isFormula(cell) && signed && isNumeral(next) && !endsInConstant(cell):
		if aligned || strings.Contains(cell, " -") && !strings.Contains(cell, " - ") {
			return true, nil
		}
		return false, fault.Input("%q may be one cell or two: part the columns by two spaces or a tab", syntax.Shorten(cell+" "+next))
	}
	return aligned && (isNumeral(cell) && isFormula(next) || isLetters(last) && isLetters(next) && len(last) > 1 && len(next) > 1), nil
}

func isOperator(word string) bool {
	return word == "->" || word == "**" || len(word) == 1 && strings.Contains("+-*/^=", word) || word == "−" || word == "–"
}

// endsInConstant reports whether the last term of a formula is a number.
func endsInConstant(formula string) bool {
	rest := strings.TrimRight(formula, "0123456789./ ")
	return rest != formula && (strings.HasSuffix(rest, "-") || strings.HasSuffix(rest, "+") || strings.HasSuffix(rest, "−"))
}

// isNumeral reports whether a cell is one signed integer, decimal or fraction.
func isNumeral(cell string) bool {
	cell = strings.TrimLeft(cell, "+-−–")
	exponent := strings.TrimLeftFunc(cell, func(r rune) bool { return r >= '.' && r <= '9' || r == '_' })
	mantissa := cell[:len(cell)-len(exponent)]
	return strings.TrimLeft(mantissa, "./") != "" &&
		(exponent == "" || (exponent[0] == 'e' || exponent[0] == 'E') && strings.TrimLeft(exponent[1:], "+-0123456789") == "")
}

// isFormula reports whether a cell has a letter that stands alone, as a variable
// does, and is more than a label such as A1.
func isFormula(cell string) bool {
	if isNumeral(cell) {
		return false
	}
	const enough = 64 // bytes to judge by, as a growing cell is judged again at each word
	cell = strings.TrimLeft(cell, "0123456789")
	if at := strings.IndexFunc(cell, unicode.IsLetter); at >= 0 {
		cell = cell[max(at-enough, 0):min(at+enough, len(cell))]
	}
	for word := range strings.FieldsFuncSeq(cell, func(r rune) bool { return !unicode.IsLetter(r) }) {
		if len([]rune(word)) == 1 {
			return strings.ContainsAny(cell, "+-−*/^²³") || cell == "x"
		}
	}
	return false
}

// separatorsIn returns those that part a line. A tab has no rival.
func separatorsIn(line string) []byte {
	var seen [256]bool
	line = strings.Trim(line, " ")
	for i := range outside(line) {
		if line[i] != spaces {
			seen[line[i]] = true
		} else if !isSeparator(line[i-1]) && !isSeparator(strings.TrimLeft(line[i:], " ")[0]) {
			seen[spaces] = true
		}
	}
	var found []byte
	for _, separator := range []byte(separators) {
		if seen[separator] && (separator == '\t' || !seen['\t']) {
			found = append(found, separator)
		}
	}
	return found
}

// filled returns cells without the empty ones at their end.
func filled(cells []string) []string {
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}
