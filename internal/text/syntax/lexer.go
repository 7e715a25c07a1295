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
	labelToken    // words such as "G.f.:" that say what follows
	verbatimToken // the argument of growth(...) or guess(...), unread
)

type token struct {
	kind   tokenKind
	spaced bool // a blank stands before it
	broken bool // a line break stands before it
	tabbed bool // a tab stands before it, on its line
	wide   bool // two blanks or more do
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
	input    string
	at       int
	gap      token // its flags describe the blanks since the last token
	tokens   []token
	sequence bool     // the text may be prose or a program
	language Language // of that program
	depth    int      // of open brackets
	inMatrix bool     // between \begin and \end
}

// tokenize splits the rest of the input, and closes the list with an endToken.
func (l *lexer) tokenize() error {
	l.tokens = make([]token, 0, guessTokens(l.input[l.at:]))
	for l.at < len(l.input) {
		if err := l.next(); err != nil {
			return err
		}
	}
	l.tokens = append(l.tokens, token{at: len(l.input)})
	return nil
}

// guessTokens counts the runs of digits and of letters, and the other characters but blanks.
func guessTokens(text string) int {
	const none, digit, letter = 0, 1, 2
	count, before := 2, none
	for _, c := range []byte(text) {
		class := none
		if '0' <= c && c <= '9' {
			class = digit
		} else if c >= 'a' && c <= 'z' || c > unicode.MaxASCII {
			class = letter
		}
		if c > ' ' && (class == none || class != before) {
			count++
		}
		before = class
	}
	return count
}

func (l *lexer) emit(kind tokenKind, text string, width int) {
	l.gap.kind, l.gap.at, l.gap.text = kind, l.at, text
	l.tokens = append(l.tokens, l.gap)
	l.at += width
	l.gap = token{}
}

func (l *lexer) last() token {
	if len(l.tokens) == 0 {
		return token{}
	}
	return l.tokens[len(l.tokens)-1]
}

func (l *lexer) blank(r rune, width int) {
	l.at += width
	l.gap.broken = l.gap.broken || r == '\n' || r == '\r'
	l.gap.tabbed = !l.gap.broken && (l.gap.tabbed || r == '\t')
	l.gap.wide = !l.gap.broken && (l.gap.wide || r == ' ' && l.at > 1 && l.input[l.at-2] == ' ')
	l.gap.spaced = true
}

func (l *lexer) next() error {
	rest := l.input[l.at:]
	r, width := utf8.DecodeRuneInString(rest)
	switch {
	case l.sequence && len(l.tokens) == 0 && isDigit(rest, 0) && titleEnd(rest) > 0: // 22-gonal numbers:
		l.at += titleEnd(rest)
	case isDigit(rest, 0) || r == '.' && isDigit(rest, 1):
		l.numeral(rest)
	case r == '~' && l.transposes(rest):
		l.emit(symbolToken, "~", 1)
	case IsBlank(r) || r == '$' || r == '~' || r == '`' || r == '\'' && l.quotesName(rest):
		l.blank(r, width)
	case r == '\\':
		return l.backslash(rest)
	case r == '#':
		l.emit(nameToken, "#", 1+len(prefixOf(rest[1:], "1")))
	case r == '"' && l.depth > 0 && strings.Contains(rest[1:], `"`):
		l.emit(symbolToken, `""`, strings.Index(rest[1:], `"`)+2)
	case r > unicode.MaxASCII && strings.ContainsRune(superscripts, r):
		l.script("^", superscripts)
	case r > unicode.MaxASCII && strings.ContainsRune(subscripts, r):
		l.script("_", subscripts)
	case isLetter(r):
		if !l.sequence || !l.prose(rest) {
			return l.name(rest)
		}
	default:
		return l.symbol(rest, r, width)
	}
	return nil
}

// transposes tells PARI's [1, 2]~ from the space that ~ is in LaTeX.
func (l *lexer) transposes(rest string) bool {
	last := l.last()
	return !l.gap.spaced && (last.is("]") ||
		l.sequence && (last.is(")") || last.kind == nameToken) && (len(rest) == 1 || strings.Contains("*)[^;,", rest[1:2])))
}

// quotesName reports whether the quote that starts rest is that of 'ZZ' or of
// PARI's 'x. After an operand it would be a derivative or a thousands mark.
func (l *lexer) quotesName(rest string) bool {
	if len(l.tokens) == 0 {
		return false
	}
	last := l.tokens[len(l.tokens)-1]
	closes := last.kind == nameToken && l.at > len(last.text) && l.input[l.at-len(last.text)-1] == '\''
	operator := last.kind == symbolToken && !isClosing(last) && (l.sequence || last.is(",") || last.is("="))
	return closes || operator && lettersEnd(rest[1:]) > 0
}

func (l *lexer) symbol(rest string, r rune, width int) error {
	symbol, long := longSymbol(rest)
	if long > 0 {
		width = long
	} else {
		symbol = symbolOf(r)
	}
	if symbol != "" && (l.sequence || !isProgramSymbol(symbol)) {
		l.emit(symbolToken, symbol, width)
		if isOpening(l.last()) {
			l.depth++
		} else if isClosing(l.last()) {
			l.depth--
		}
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

// ErrLeftOut refuses dots at this place.
func ErrLeftOut(at int) error {
	return Errorf(at, "dots cannot stand for digits or terms that are left out")
}

// numeral reads digits with underscores, a point, and an exponent after e or
// Mathematica's *^.
func (l *lexer) numeral(rest string) {
	end := digitsEnd(rest, 0)
	if after := rest[end:]; strings.HasPrefix(after, ".") && !strings.HasPrefix(after, "..") && !l.endsSentence(after) {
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

// endsSentence reports whether the point that starts rest is a full stop.
func (l *lexer) endsSentence(rest string) bool {
	next, _ := utf8.DecodeRuneInString(rest[1:])
	return l.sequence && l.depth == 0 && IsBlank(next)
}

func (l *lexer) name(rest string) error {
	end := lettersEnd(rest)
	// An underscore joins words (golden_ratio) but subscripts a letter (a_n).
	for strings.HasPrefix(rest[end:], "_") && utf8.RuneCountInString(rest[:end]) > 1 {
		more := lettersEnd(rest[end+1:])
		if more < 2 {
			break
		}
		end += 1 + more
	}
	word, after := rest[:end], rest[end:]
	switch digits := digitsEnd(after, 0); {
	case IsEntryNumber(rest[:end+digits]) || word == "print" || word == "poly" && strings.HasPrefix(after, "1d"):
		end += digits + len(prefixOf(after[digits:], "d"))
	case strings.HasPrefix(after, ".") && isModule(word) && lettersEnd(after[1:]) > 0:
		l.at += end + 1
		return nil
	case l.sequence && end > 1 && strings.HasPrefix(after, ":-") && lettersEnd(after[2:]) > 1: // a package of Maple
		l.at += end + len(":-")
		return nil
	case l.sequence && word == "lucas_number" && digits == 1:
		end++
	case l.sequence && word == "chebyshev" && prefixOf(after, "_T(", "_U(") != "":
		end += len("_T")
	case l.sequence && word == "combinat" && strings.HasPrefix(after, "[fibonacci]"):
		l.emit(nameToken, "fibonacci", end+len("[fibonacci]"))
		return nil
	case end == 1 && word[0] < utf8.RuneSelf:
		l.emit(nameToken, word, 1+generatorsEnd(after))
		return nil
	}
	l.emit(nameToken, norm.NFKC.String(rest[:end]), end+generatorsEnd(rest[end:]))
	if strings.EqualFold(word, "growth") || strings.EqualFold(word, "guess") {
		return l.verbatim()
	}
	return nil
}

// generatorsEnd returns the length of the .<a> in Sage's K.<a> = ..., or of the
// <a> in Magma's K<a> := ..., and 0 where text starts with neither.
func generatorsEnd(text string) int {
	from := len(prefixOf(text, ".<", "<"))
	if from == 0 {
		return 0
	}
	end := from + lettersEnd(text[from:])
	if !strings.HasPrefix(text[end:], ">") || prefixOf(strings.TrimLeft(text[end+1:], " "), "=", ":=") == "" {
		return 0
	}
	return end + 1
}

// verbatim takes the bracket that follows whole, as its contents have a grammar
// of their own.
func (l *lexer) verbatim() error {
	from := skipSpaces(l.input, l.at)
	if prefixOf(l.input[from:], "(", "[") == "" {
		return nil
	}
	width := bracketEnd(l.input[from:])
	if width == 0 {
		return Errorf(from, "this %q is never closed", l.input[from:from+1])
	}
	l.at = from + 1
	l.emit(verbatimToken, l.input[from+1:from+width-1], width-1)
	return nil
}

// bracketEnd returns the length of the bracket that starts text, or 0 if it stays open.
func bracketEnd(text string) int {
	opening, closing := text[0], ")]}"[strings.IndexByte("([{", text[0])]
	depth := 0
	for i := range len(text) {
		switch text[i] {
		case opening:
			depth++
		case closing:
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return 0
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
