package syntax

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
)

// prompt matches what PARI, Sage, Python and Mathematica print before a value.
var prompt = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(%\d+ *=|(In|Out) ?\[\d+\](//\w+Form)?(:=|=|:)|sage:|>>>|\?|gp ?>)`)
})

// Unwrap returns the part of input that is left without blanks, quotes, a
// prompt and closing punctuation, as byte offsets.
func Unwrap(input string) (from, to int) {
	text := input
	for {
		before := len(text)
		text = strings.TrimLeftFunc(text, IsBlank)
		if text != "" && strings.IndexByte("%IOs>?g", text[0]) >= 0 {
			text = text[len(prompt().FindString(text)):]
		}
		from += before - len(text)
		text = strings.TrimRightFunc(text, func(r rune) bool { return IsBlank(r) || r == ';' || r == ',' || r == '$' })
		if strings.HasSuffix(text, ".") && !strings.HasSuffix(text, "..") {
			text = text[:len(text)-1]
		}
		text = strings.TrimSuffix(text, `\`) // left of a closing \, or \;
		if inner, skipped := Unquote(text); skipped > 0 {
			text, from = inner, from+skipped
		}
		if len(text) == before {
			return from, from + len(text)
		}
	}
}

// Unquote strips one pair of quotation marks that enclose all of text, and
// returns the width of the first.
func Unquote(text string) (inner string, skipped int) {
	first, left := utf8.DecodeRuneInString(text)
	last, right := utf8.DecodeLastRuneInString(text)
	if len(text) < left+right || !IsQuote(first) || !IsQuote(last) {
		return text, 0
	}
	if inner = text[left : len(text)-right]; strings.ContainsRune(inner, first) {
		return text, 0
	}
	return inner, left
}
