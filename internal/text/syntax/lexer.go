package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

type tokenKind uint8

const (
	endToken tokenKind = iota
	numeralToken
	nameToken
	symbolToken
)

type token struct {
	kind   tokenKind
	spaced bool // a blank stands before it
	broken bool // a line break stands before it
	at     int
	text   string
}

func (t token) is(symbol string) bool { return t.kind == symbolToken && t.text == symbol }

func (t token) describe() string {
	if t.kind == endToken {
		return "the end"
	}
	return `"` + Shorten(t.text) + `"`
}

// Shorten cuts a long piece of input down for a message.
func Shorten(text string) string {
	const most = 60
	if runes := []rune(text[:min(len(text), 4*most+1)]); len(runes) > most {
		return string(runes[:most]) + "..."
	}
	return text
}

type lexer struct {
	input  string
	at     int
	spaced bool
	broken bool
	tokens []token
}

// tokenize splits input[from:], and closes the list with an endToken.
func tokenize(input string, from int) ([]token, error) {
	l := &lexer{input: input, at: from}
	for l.at < len(input) {
		if err := l.next(); err != nil {
			return nil, err
		}
	}
	return append(l.tokens, token{at: len(input)}), nil
}

func (l *lexer) emit(kind tokenKind, text string, width int) {
	l.tokens = append(l.tokens, token{kind, l.spaced, l.broken, l.at, text})
	l.at += width
	l.spaced, l.broken = false, false
}

func (l *lexer) next() error {
	rest := l.input[l.at:]
	r, width := utf8.DecodeRuneInString(rest)
	switch {
	case IsBlank(r) || r == '$' || r == '~' || r == '\'' && l.quotesName(rest):
		l.at += width
		l.spaced, l.broken = true, l.broken || r == '\n' || r == '\r'
	case isDigit(rest, 0) || r == '.' && isDigit(rest, 1):
		l.numeral(rest)
	case r == '\\':
		return l.latex(rest)
	case r == '#':
		l.emit(nameToken, "#", 1+len(prefixOf(rest[1:], "1")))
	case strings.ContainsRune(superscripts, r):
		l.script("^", superscripts)
	case strings.ContainsRune(subscripts, r):
		l.script("_", subscripts)
	case isLetter(r):
		l.name(rest)
	default:
		return l.symbol(rest, r, width)
	}
	return nil
}

// quotesName reports whether the quote that starts rest is that of 'ZZ' or of
// PARI's 'x. After an operand it would be a derivative or a thousands mark.
func (l *lexer) quotesName(rest string) bool {
	if len(l.tokens) == 0 {
		return false
	}
	last := l.tokens[len(l.tokens)-1]
	closes := last.kind == nameToken && l.at > len(last.text) && l.input[l.at-len(last.text)-1] == '\''
	return closes || (last.is(",") || last.is("=")) && lettersEnd(rest[1:]) > 0
}

func (l *lexer) symbol(rest string, r rune, width int) error {
	if strings.HasPrefix(rest, "...") {
		return errLeftOut(l.at)
	}
	for _, pair := range [...][2]string{{"**", "^"}, {"==", "="}, {":=", "="}, {">=", ">="}, {"..", ".."}} {
		if strings.HasPrefix(rest, pair[0]) {
			l.emit(symbolToken, pair[1], 2)
			return nil
		}
	}
	if symbol := symbolOf(r); symbol != "" {
		l.emit(symbolToken, symbol, width)
		return nil
	}
	// A fraction such as ½ decomposes around a fraction slash.
	if above, below, found := strings.Cut(norm.NFKC.String(string(r)), "⁄"); found && below != "" {
		l.emit(symbolToken, `\frac`, 0)
		for _, part := range []string{above, below} {
			l.emit(symbolToken, "{", 0)
			l.emit(numeralToken, part, 0)
			l.emit(symbolToken, "}", 0)
		}
		l.at += width
		return nil
	}
	if r == utf8.RuneError {
		return Errorf(l.at, "a character was lost or is not valid UTF-8")
	}
	return Errorf(l.at, "unexpected character %q", r)
}

func errLeftOut(at int) error {
	return Errorf(at, "dots cannot stand for digits or terms that are left out")
}

// numeral reads digits with underscores, a point, and an exponent after e or
// Mathematica's *^.
func (l *lexer) numeral(rest string) {
	end := digitsEnd(rest, 0)
	if after := rest[end:]; strings.HasPrefix(after, ".") && !strings.HasPrefix(after, "..") {
		end = digitsEnd(rest, end+1)
	}
	text := rest[:end]
	if mark := prefixOf(rest[end:], "e", "E", "*^", " E"); mark != "" {
		digits, sign := end+len(mark), ""
		if r, width := utf8.DecodeRuneInString(rest[digits:]); IsMinus(r) {
			digits, sign = digits+width, "-"
		} else if r == '+' {
			digits++
		}
		if isDigit(rest, digits) {
			end = digitsEnd(rest, digits)
			text += "e" + sign + rest[digits:end]
		}
	}
	l.emit(numeralToken, strings.ReplaceAll(text, "_", ""), end)
}

func (l *lexer) name(rest string) {
	end := lettersEnd(rest)
	// An underscore joins words (golden_ratio) but subscripts a letter (a_n).
	for utf8.RuneCountInString(rest[:end]) > 1 && strings.HasPrefix(rest[end:], "_") {
		more := lettersEnd(rest[end+1:])
		if more < 2 {
			break
		}
		end += 1 + more
	}
	l.emit(nameToken, norm.NFKC.String(rest[:end]), end)
}

func (l *lexer) latex(rest string) error {
	width := 1 + lettersEnd(rest[1:])
	isWord := width > 1
	if !isWord {
		width = min(2, len(rest))
	}
	command := rest[1:width]
	symbol, known := latexSymbol(strings.ToLower(command))
	switch {
	case known && symbol == "":
		l.at += width
		l.spaced = true
		l.unwrapName(command)
	case known:
		l.emit(symbolToken, symbol, width)
	case isWord:
		l.emit(nameToken, command, width)
	default:
		return Errorf(l.at, "unexpected backslash")
	}
	return nil
}

// unwrapName reads the {Q} of \mathbb{Q} as a bare name, so that it can be called.
func (l *lexer) unwrapName(command string) {
	isFont := strings.HasPrefix(command, "math") || command == "operatorname" || command == "text"
	inner, braced := strings.CutPrefix(l.input[l.at:], "{")
	if end := lettersEnd(inner); isFont && braced && end > 0 && strings.HasPrefix(inner[end:], "}") {
		l.emit(nameToken, inner[:end], end+2)
	}
}

// script turns a run of raised or lowered characters into mark{...}.
func (l *lexer) script(mark, script string) {
	l.emit(symbolToken, mark, 0)
	l.emit(symbolToken, "{", 0)
	for l.at < len(l.input) {
		r, width := utf8.DecodeRuneInString(l.input[l.at:])
		plain, ok := unscript(script, r)
		if !ok {
			break
		}
		last := &l.tokens[len(l.tokens)-1]
		switch digit := '0' <= plain && plain <= '9'; {
		case digit && last.kind == numeralToken:
			last.text += string(plain)
			l.at += width
		case digit:
			l.emit(numeralToken, string(plain), width)
		case plain == 'n':
			l.emit(nameToken, "n", width)
		default:
			l.emit(symbolToken, string(plain), width)
		}
	}
	l.emit(symbolToken, "}", 0)
}

func isDigit(text string, i int) bool { return i < len(text) && '0' <= text[i] && text[i] <= '9' }

// isLetter leaves out modifier letters such as ⁿ.
func isLetter(r rune) bool { return unicode.IsLower(r) && r != 'ª' && r != 'º' || unicode.IsUpper(r) }

func digitsEnd(text string, i int) int {
	for isDigit(text, i) || i > 0 && isDigit(text, i-1) && isDigit(text, i+1) && text[i] == '_' {
		i++
	}
	return i
}

// lettersEnd returns the length of the word that starts text. A Greek letter is
// a word by itself, so that 2πn has three factors.
func lettersEnd(text string) int {
	for i, r := range text {
		switch greek := r > unicode.MaxASCII && unicode.Is(unicode.Greek, r); {
		case !isLetter(r), greek && i > 0:
			return i
		case greek:
			return utf8.RuneLen(r)
		}
	}
	return len(text)
}

// prefixOf returns the first of the candidates that starts text.
func prefixOf(text string, candidates ...string) string {
	for _, candidate := range candidates {
		if strings.HasPrefix(text, candidate) {
			return candidate
		}
	}
	return ""
}
