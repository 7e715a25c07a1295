package syntax

import (
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"
)

// An eraser overwrites parts of a text with spaces, so that every place stays.
type eraser struct {
	text   string
	erased []byte // nil while nothing is
}

func (e *eraser) erase(from, to int) {
	if e.erased == nil {
		e.erased = []byte(e.text)
	}
	for i := from; i < to; i++ {
		if e.text[i] != '\n' && e.text[i] != '\r' {
			e.erased[i] = ' '
		}
	}
}

func (e *eraser) String() string {
	if e.erased == nil {
		return e.text
	}
	return string(e.erased)
}

// lineEnd returns the length of the first line of text.
func lineEnd(text string) int {
	end := strings.IndexByte(text, '\n')
	if end < 0 {
		end = len(text)
	}
	if carriage := strings.IndexByte(text[:end], '\r'); carriage >= 0 {
		return carriage
	}
	return end
}

// Uncomment puts spaces in place of comments: (* ... *), /* ... */, and the rest
// of a line after #, \\ or //, where those are not part of a formula. The frame
// of a matrix that SymPy draws becomes a bracket around each row.
func Uncomment(text string) string {
	if !strings.Contains(text, "#") && !strings.Contains(text, `\\`) && !strings.Contains(text, "(*") &&
		!strings.Contains(text, "/*") && !strings.Contains(text, "//") && !strings.Contains(text, "⎡") {
		return text
	}
	e := eraser{text: text}
	isLaTeX, lastFunction := strings.Contains(text, `\begin{`), strings.LastIndexByte(text, '&')
	for at := 0; at < len(text); at++ {
		rest, width := text[at:], 0
		switch prefixOf(rest, "#", `\\`, "//", "(*", "/*", "⎢", "⎡", "⎣", "⎤", "⎥", "⎦") {
		case "#":
			if isHashComment(text[:at], rest, lastFunction > at) {
				width = lineEnd(rest)
			}
		case `\\`:
			if !isLaTeX && (startsWords(rest[2:]) || strings.Contains(text[:min(at, 40)], "(PARI)")) {
				width = lineEnd(rest)
			}
		case "//": // Magma's, unless it divides or applies a function
			if before := strings.TrimRight(text[:at], " \t"); before == "" || strings.ContainsAny(before[len(before)-1:], ";\n") ||
				strings.HasPrefix(rest, "// _") {
				width = lineEnd(rest)
			}
		case "(*":
			width = enclosedEnd(rest, "*)")
		case "/*":
			width = enclosedEnd(rest, "*/")
		case "⎢", "⎡", "⎣":
			e.erase(at, at+len("⎢"))
			if !strings.HasPrefix(strings.TrimLeft(rest[len("⎢"):], " "), "⎥") {
				e.erased[at] = '['
			}
		case "⎤", "⎥", "⎦":
			e.erase(at, at+len("⎥"))
			if !strings.HasSuffix(strings.TrimRight(text[:at], " "), "⎢") {
				e.erased[at] = ']'
			}
		}
		if width > 0 {
			e.erase(at, at+width)
			if width > 1 && rest[1] == '*' { // what stands on its two sides is never multiplied
				e.erased[at] = '\n'
			}
			at += width - 1
		}
	}
	return e.String()
}

// enclosedEnd returns the length of a comment with a closing mark. One that stays
// open is left to the parser, which refuses it.
func enclosedEnd(text, closing string) int {
	if end := strings.Index(text[2:], closing); end >= 0 {
		return 2 + end + len(closing)
	}
	return 0
}

// isHashComment tells a comment from Mathematica's slot, which an & follows.
func isHashComment(before, rest string, mayBeSlot bool) bool {
	line := strings.TrimRight(before, " \t")
	if line == "" || strings.ContainsAny(line[len(line)-1:], "\r\n") || strings.HasSuffix(line, "guess(") {
		return prefixOf(rest, "#^", "#1^") == "" && (!mayBeSlot || strings.HasPrefix(rest, "##") || startsWords(rest[1:]))
	}
	if mayBeSlot {
		return strings.HasPrefix(rest, "# _")
	}
	if strings.HasSuffix(line, ",") && lettersEnd(rest[1:]) == 1 { // the length of a vector in PARI
		return false
	}
	return strings.HasSuffix(line, ";") || len(line) < len(before) && !strings.ContainsAny(line[len(line)-1:], "+-*/^(")
}

// startsWords reports whether the first line of text is empty or starts like a
// sentence, and not like a formula.
func startsWords(text string) bool {
	line := strings.TrimLeft(text[:lineEnd(text)], " \t")
	end := lettersEnd(line)
	if line == "" || line[0] == '_' || utf8.RuneCountInString(line[:end]) > 1 {
		return true
	}
	return end > 0 && lettersEnd(strings.TrimLeft(line[end:], ". ")) > 0
}

// anotherProgram matches a comment such as (* or *) or /* Second program: */.
var anotherProgram = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)(?:\(\*|/\*)[^*]*\b(?:or|second|third|alternat\w+|another|also)\b[^*]*\*[)/]`)
})

// Alternatives splits a text at the comments that offer another program for the same terms.
func Alternatives(text string) (programs []string) {
	if !strings.Contains(text, "(*") && !strings.Contains(text, "/*") {
		return []string{text}
	}
	for _, program := range anotherProgram().Split(text, -1) {
		if strings.TrimFunc(Uncomment(program), IsBlank) != "" {
			programs = append(programs, program)
		}
	}
	if len(programs) == 0 {
		return []string{text}
	}
	return programs
}
