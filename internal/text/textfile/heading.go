package textfile

import (
	"strings"
	"unicode"

	"github.com/pisot/pisot/internal/text/syntax"
)

// isHeading reports whether a line reads as a title, as column names or as a
// spreadsheet's "sep=;". It is never true of valid input, nor of a formula with
// a slip in it.
func isHeading(text string) bool {
	if len(text) <= len("sep=;") && strings.HasPrefix(text, "sep=") {
		return true
	}
	from, to := syntax.Unwrap(text)
	text = text[from:to]
	words := strings.FieldsFunc(text, func(r rune) bool {
		return syntax.IsBlank(r) || syntax.IsQuote(r) || strings.ContainsRune(",;|:", r)
	})
	if len(words) == 0 || strings.ContainsAny(text, `^*+=\`) && !isProse(words) {
		return false
	}
	if first := stem(words[0]); isWord(first) && !syntax.IsKnownWord(first) {
		return true
	}
	for _, word := range words {
		if name := stem(word); !isWord(name) || !syntax.IsVariable(name) && syntax.IsKnownWord(name) {
			return false
		}
	}
	return len(words) > 1 && strings.ContainsAny(text, ",;|\t0123456789")
}

// stem drops the number of a column name such as c_0.
func stem(word string) string {
	return strings.TrimRightFunc(word, func(r rune) bool { return unicode.IsDigit(r) || r == '_' })
}

// isProse reports whether the words start with two that no notation has.
func isProse(words []string) bool {
	return len(words) > 1 && isWord(words[0]) && isWord(words[1]) &&
		!syntax.IsKnownWord(words[0]) && !syntax.IsKnownWord(words[1])
}

func isWord(text string) bool {
	return text != "" && !strings.ContainsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && r != '_' })
}
