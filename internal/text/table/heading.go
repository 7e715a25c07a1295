package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"

	"github.com/pisot/pisot/internal/text/syntax"
)

// namedValues are the words that are a whole input.
var namedValues = strings.Fields(`golden silver plastic supergolden tribonacci goldenratio
	fibonacci lucas pell perrin padovan sqrt`)

// missingValues are what programs write into a cell that has no value.
var missingValues = strings.Fields("na nan null none nil inf missing true false")

// plainWords are common in headings, whatever a notation may make of them.
var plainWords = strings.Fields(`table list polynomial polynomials poly pol number numbers root roots matrix
	field fields sequence formula series growth value values input data id no of cell well shift sort`)

// call matches a function applied to a list or to several numbers, but no name of a
// column such as a(3).
var call = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\pL[(\[] *([(\[{]|-?\d+[^\d)\]])`) })

// isHeading reports whether a line reads as a title or as column names, and cannot
// be an input with a slip in it. Where inputs may have words around a formula, as
// OEIS lines do, no line with a formula is a heading.
func isHeading(text string, wordyInputs bool) bool {
	from, to := syntax.Unwrap(text)
	text = text[from:to]
	words := strings.FieldsFunc(text, func(r rune) bool {
		return syntax.IsBlank(r) || syntax.IsQuote(r) || strings.ContainsRune(",;|:&", r)
	})
	hasFormula := strings.ContainsAny(text, `^*+=\`)
	switch {
	case len(words) == 0 || hasDataCell(text) || call().MatchString(text):
		return false
	case len(words) > 1 && isPlainWord(words[0]) && isPlainWord(words[1]):
		return !hasFormula || !wordyInputs
	case hasFormula:
		return false
	case len(words) == 1:
		return isPlainWord(words[0]) && len(words[0]) > 2 || isFunctionName(words[0])
	case !slices.ContainsFunc(words, func(word string) bool { return !isColumnName(word) }):
		// Letters with only spaces between them may be a product.
		return strings.ContainsAny(text, ",;|&\t0123456789") || isPlainWord(words[0]) || isPlainWord(words[len(words)-1])
	}
	// As "Table 1" or "Export - March 2024", but not "banana - x" or "xx - 1".
	for i, word := range words {
		sum := i > 0 && syntax.IsMinus([]rune(word)[0]) && !isPlainWord(words[min(i+1, len(words)-1)])
		if sum || isVariable(word) || isNearInput(word) {
			return false
		}
	}
	return isPlainWord(words[0])
}

// hasDataCell reports whether a cell after the first holds a number or a formula.
// A year does not count, nor a remark such as "n = 5".
func hasDataCell(text string) bool {
	cells := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(",;|:\t", r) })
	for _, cell := range cells[min(1, len(cells)):] {
		cell = strings.Trim(cell, `" `)
		isYear := len(cell) == 4 && (strings.HasPrefix(cell, "19") || strings.HasPrefix(cell, "20"))
		isTime := len(cell) == 2 && strings.Contains(text, ":"+cell)
		if isNumeral(cell) && !isYear && !isTime || isFormula(cell) && strings.Contains(cell, "^") || slices.Contains(namedValues, cell) {
			return true
		}
	}
	return false
}

// stem drops the number of a column name such as c_0, a[3] or a(3).
func stem(word string) string {
	return strings.TrimRightFunc(word, func(r rune) bool { return unicode.IsDigit(r) || strings.ContainsRune("_.[](){}", r) })
}

func isColumnName(word string) bool {
	return isVariable(strings.ToLower(stem(word))) || isPlainWord(word) || isFunctionName(word) || word == "#"
}

func isVariable(word string) bool { return isLetters(word) && syntax.IsVariable(word) }

// isFunctionName reports whether a word is like P(x).
func isFunctionName(word string) bool {
	return len(word) == len("P(x)") && isLetters(word[:1]) && word[1] == '(' && isLetters(word[2:3]) && word[3] == ')'
}

// isPlainWord reports whether a word is none of a notation, nor a slip for one.
func isPlainWord(word string) bool {
	word = strings.ToLower(stem(strings.TrimLeft(word, "(")))
	if slices.Contains(plainWords, word) {
		return true
	}
	parts := strings.FieldsFunc(word, func(r rune) bool { return strings.ContainsRune("-._'’", r) })
	if len(parts) == 0 || slices.ContainsFunc(parts, func(part string) bool { return !isLetters(part) || isNearInput(part) }) {
		return false
	}
	return !syntax.IsKnownWord(parts[0]) && strings.Trim(word, word[:1]) != "" && !slices.Contains(missingValues, word)
}

func isLetters(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
}

// isNearInput reports whether a slip or two make a word into a named value.
func isNearInput(word string) bool {
	const longWord = 6
	word = strings.ToLower(word)
	return slices.ContainsFunc(namedValues, func(name string) bool {
		slips := 1
		if len(name) > longWord {
			slips = 2
		}
		return withinSlips(word, name, slips)
	})
}

// withinSlips reports whether a becomes b by so many letters added, dropped, changed
// or swapped with a neighbour.
func withinSlips(a, b string, slips int) bool {
	for a != "" && b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if a == "" || b == "" || slips == 0 {
		return len(a)+len(b) <= slips
	}
	swapped := len(a) > 1 && len(b) > 1 && a[0] == b[1] && a[1] == b[0]
	return withinSlips(a[1:], b, slips-1) || withinSlips(a, b[1:], slips-1) || withinSlips(a[1:], b[1:], slips-1) ||
		swapped && withinSlips(a[2:], b[2:], slips-1)
}
