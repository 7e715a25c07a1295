package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Word is a run of letters and digits in a substitution, perhaps with an exponent
// that repeats its last letter.
type Word struct {
	At       int
	Text     string
	Exponent string // digits, or empty
}

// Image is one rule of a substitution: a letter and the words that it goes to.
type Image struct {
	Letter Word
	Words  []Word
}

// arrows are the spellings of "goes to", longest first.
var arrows = []string{"|-->", "|->", "-->", "->", "−>", "–>", ":>", "=>", "↦", "→", "⟶", "⟼", "⇒",
	`\longmapsto`, `\longrightarrow`, `\rightarrow`, `\mapsto`, `\to`, `\[Rule]`}

// HasArrow reports whether text shows by an arrow, or by Sage's word, that it is
// a substitution.
func HasArrow(text string) bool {
	if !strings.ContainsAny(text, ">\\W") && !strings.Contains(text, "\xe2") { // the first byte of the others
		return false
	}
	for _, arrow := range arrows {
		if strings.Contains(text, arrow) {
			return true
		}
	}
	return strings.HasPrefix(text, "WordMorphism")
}

// Substitution reads input[from:] as rules of one of the forms a -> ab,
// 'a': 'ab' and σ(a) = ab. An image runs up to the next rule, so any punctuation
// may part its letters, as Sage's commas do.
func Substitution(input string, from int) ([]Image, error) {
	s := &wordScanner{input: input, at: from}
	for _, arrow := range arrows {
		s.hasArrow = s.hasArrow || strings.Contains(input[from:], arrow)
	}
	for s.at < len(input) {
		if err := s.next(); err != nil {
			return nil, err
		}
	}
	if len(s.images) == 0 {
		return nil, Errorf(from, "expected a substitution such as a->ab, b->a")
	}
	s.images[len(s.images)-1].Words = s.words
	return s.images, nil
}

type wordScanner struct {
	input    string
	at       int
	hasArrow bool
	images   []Image
	words    []Word // since the last rule began
}

func (s *wordScanner) next() error {
	rest := s.input[s.at:]
	r, width := utf8.DecodeRuneInString(rest)
	arrow := prefixOf(rest, arrows...)
	switch {
	case arrow != "":
		return s.startRule(len(arrow), 0)
	case !s.hasArrow && r == ':' && len(s.words) > 0 && s.words[len(s.words)-1].Text != "WordMorphism":
		return s.startRule(1, 0)
	case !s.hasArrow && r == '=' && strings.ContainsAny(lastMark(s.input[:s.at]), ")]"):
		return s.startRule(1, 1)
	case (r == ':' || r == '=') && len(s.images) == 0: // after the name of the substitution
		s.words = nil
	case r == '\\':
		s.command(rest)
		return nil
	case r == '^' || strings.ContainsRune("⁰¹²³⁴⁵⁶⁷⁸⁹", r):
		return s.exponent(rest)
	case isWordRune(r):
		s.word(rest)
		return nil
	case !IsBlank(r) && !IsQuote(r) && !strings.ContainsRune(",;()[]{}$&~·", r):
		return Errorf(s.at, "unexpected character %q in a substitution", r)
	}
	s.at += width
	return nil
}

func lastMark(text string) string {
	text = strings.TrimRight(text, " &")
	return text[max(len(text)-1, 0):]
}

func isWordRune(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsDigit(r) || r == '_' || '₀' <= r && r <= '₉'
}

// startRule takes the last word for a letter, and drops so many names before it.
func (s *wordScanner) startRule(width, names int) error {
	last := len(s.words) - 1
	if last < names || s.words[last].Exponent != "" {
		return Errorf(s.at, "a letter is missing before this")
	}
	if before := s.words[:last-names]; len(s.images) > 0 {
		s.images[len(s.images)-1].Words = before
	} else if len(before) > 0 {
		return Errorf(before[0].At, "unexpected %q before the first rule", Shorten(before[0].Text))
	}
	s.images, s.words = append(s.images, Image{Letter: s.words[last]}), nil
	s.at += width
	return nil
}

func (s *wordScanner) word(rest string) {
	end := strings.IndexFunc(rest, func(r rune) bool { return !isWordRune(r) })
	if end < 0 {
		end = len(rest)
	}
	if text := rest[:end]; text != "WordMorphism" {
		s.words = append(s.words, Word{At: s.at, Text: text})
	}
	s.at += end
}

// command passes over the layout of LaTeX, and takes \alpha for a letter.
func (s *wordScanner) command(rest string) {
	end := max(1+lettersEnd(rest[1:]), min(2, len(rest)))
	switch name := rest[1:end]; {
	case name == "begin" || name == "end":
		for strings.HasPrefix(rest[end:], "{") && bracketEnd(rest[end:]) > 0 {
			end += bracketEnd(rest[end:])
		}
	case name == "colon":
		s.words = nil
	case name == "right" && strings.HasPrefix(rest[end:], "."):
		end++
	case lettersEnd(name) > 0:
		if _, isLayout := latexSymbol(name); !isLayout {
			s.words = append(s.words, Word{At: s.at, Text: name})
		}
	}
	s.at += end
}

// exponent reads ^3, ^{12} or ³.
func (s *wordScanner) exponent(rest string) error {
	digits, end := "", 0
	if braced, ok := strings.CutPrefix(rest, "^{"); ok {
		if digits = braced[:digitsEnd(braced, 0)]; !strings.HasPrefix(braced[len(digits):], "}") {
			digits = ""
		}
		end = len("^{}") + len(digits)
	} else if rest[0] == '^' {
		digits = rest[1:digitsEnd(rest, 1)]
		end = 1 + len(digits)
	}
	for _, r := range rest {
		digit, raised := unscript(superscripts, r)
		if !raised || digit < '0' || digit > '9' {
			break
		}
		digits, end = digits+string(digit), end+utf8.RuneLen(r)
	}
	if digits == "" || len(s.words) == 0 {
		return Errorf(s.at, "an exponent is a whole number that repeats the letter before it")
	}
	word := &s.words[len(s.words)-1]
	switch {
	case word.At+len(word.Text) != s.at && word.At+len(word.Text)+1 != s.at || strings.ContainsAny(s.input[s.at-1:s.at], ")]}"):
		return Errorf(s.at, "an exponent repeats one letter, and must touch it")
	case rest[0] == '^' && rest[1] != '{' && len(digits) > 1 && isDigit(word.Text, len(word.Text)-1):
		return Errorf(s.at, "unclear where this exponent ends: put it in braces")
	}
	word.Exponent = digits
	s.at += end
	return nil
}
