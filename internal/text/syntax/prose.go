package syntax

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
)

// This file knows the words that stand around a formula in the OEIS. Only words
// that cannot change its meaning are passed over; any other is refused.

// Language is the system that a program says it is written for.
type Language uint8

// The languages that differ from the rest in the meaning of something.
const (
	Unnamed Language = iota
	PARI
	Magma
	Python
	Sage // or Python without its label: lists count from 0, and ^ is a power
	Other
)

// The labels, which a Statement has for its Word.
const (
	OrdinarySeries    = "g.f."
	ExponentialSeries = "e.g.f."
	Period            = "repeat"
	InitialTerms      = "starting"
	RealPart          = "real"
	ImaginaryPart     = "imag"
)

const date = `(Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec)[a-z]*\.? +(\d\d?,? +)?\d{4}`

// margins match, in their last group, what is not about the terms: the tag of a
// line in the internal format, a signature, the head and the foot of a block, an
// editor's note, and a line that loads a library.
var margins = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?m)` + strings.Join([]string{
		`^ *(%[FNCopt] A\d{6})`,
		`(?:^|[\pZ\s.;])([-–—]+\pZ*_\pL[^\n]*)`,
		`(?:^|[\pZ\s.;])([-–—]+\pZ+\p{Lu}(?:[\pL.',\pZ]|\pL-\pL)+(?:\([^()]*\(AT\)[^()]*\),?\pZ*)?` + date + `[^\n]*)`,
		`[\pZ\s.;](_\p{Lu}[\pL.'\pZ-]+_,\pZ*` + date + `\.?)`,
		`^([^=\n]*\(Start\))`,
		`(\((?:Start|End)\.?\))`,
		`[\pZ\s.;](\((?i:conjectured?|empirical|conjecturally|by definition|_|see |cf\.)[^()=\n]*\))`,
		`[\pZ\s.;](\[(?i:from|corrected|edited|added|adapted|amended|proved|simplified|rewritten|conjectured?|see|_)[^\[\]=\n]*\])`,
		`[\pZ\s.;](\[[^\[\]=\n]*` + date + `\.?\])`,
		`^ *(?:\(\w+\) *)?((?:from [\w.]+ )?import [\w., *]+$|with\(\w+\) *[:;])`,
	}, "|"))
})

// Unsign puts spaces in place of the margins in input[from:], and of the label
// such as (PARI) that it returns.
func Unsign(input string, from int) (string, Language) {
	e, language := eraser{text: input}, Unnamed
	for at := from; at < len(input); {
		line := input[at : at+lineEnd(input[at:])]
		if hasWord(line) { // spares a long formula the regular expression
			for _, match := range margins().FindAllStringSubmatchIndex(line, -1) {
				group := slices.IndexFunc(match[2:], func(place int) bool { return place >= 0 }) + 2
				e.erase(at+match[group], at+match[group+1])
			}
		}
		at += len(line) + 1
	}
	rest := strings.TrimLeftFunc(input[from:], IsBlank)
	if strings.HasPrefix(rest, "%") && len(rest) > len("%o A000045") {
		rest = strings.TrimLeftFunc(rest[len("%o A000045"):], IsBlank)
	}
	if strings.HasPrefix(rest, "(") {
		end := 1 + lettersEnd(rest[1:])
		if language = languageOf(rest[1:end]); language != Unnamed {
			e.erase(len(input)-len(rest), len(input)-len(rest)+bracketEnd(rest))
		}
	}
	return e.String(), language
}

// hasWord reports whether a line may have a margin, all of which hold a capital
// or a word in a bracket, if not an underscore or a blank after a word.
func hasWord(line string) bool {
	for i := 1; i < len(line); i++ {
		if before := line[i-1]; before > '9' && before|0x20 >= 'a' && before|0x20 <= 'z' || before == '_' || before == '%' {
			if c := line[i] | 0x20; 'a' <= c && c <= 'z' && !strings.HasPrefix(line[i-1:], "gf(") {
				if !strings.HasPrefix(line[i-1:], "recurrence(") {
					return true
				}
				i += len("recurrence")
			}
		}
	}
	return false
}

func languageOf(label string) Language {
	switch strings.ToLower(label) {
	case "pari", "gp":
		return PARI
	case "magma":
		return Magma
	case "python", "sympy":
		return Python
	case "sage", "sagemath":
		return Sage
	case "mathematica", "maple", "maxima", "gap":
		return Other
	}
	return Unnamed
}

// openings are the phrases that may start a statement, longest first, with the
// label that each stands for. A point or a colon in them may be left out.
var openings = [][2]string{
	{"expansion of e.g.f.:", ExponentialSeries}, {"e.g.f.:", ExponentialSeries}, {"exponential generating function:", ExponentialSeries},
	{"expansion of g.f.:", OrdinarySeries}, {"expansion of o.g.f.:", OrdinarySeries}, {"expansion of:", OrdinarySeries},
	{"coefficients in expansion of", OrdinarySeries}, {"coefficients in the expansion of", OrdinarySeries},
	{"o.g.f.:", OrdinarySeries}, {"g.f.:", OrdinarySeries}, {"ordinary generating function:", OrdinarySeries},
	{"generating function:", OrdinarySeries},
	{"repeat:", Period}, {"real part of", RealPart}, {"imaginary part of", ImaginaryPart},
	{"starting with", InitialTerms}, {"starting", InitialTerms}, {"beginning with", InitialTerms},
	{"initial terms:", InitialTerms}, {"initial values:", InitialTerms}, {"initial conditions:", InitialTerms},
	{"empirically", ""}, {"empirical:", ""}, {"conjectures:", ""}, {"conjecturally", ""}, {"conjectured:", ""}, {"conjecture:", ""},
	{"it appears that", ""}, {"apparently", ""}, {"equivalently", ""}, {"also", ""}, {"thus", ""}, {"hence", ""},
	{"let", ""}, {"the", ""}, {"all", ""}, {"we have", ""}, {"subsequently", ""}, {"defined by", ""}, {"given", ""},
}

// closings are the phrases that say nothing wherever they stand.
var closings = []string{
	"in powers of x", "in powers of q", "in powers of z", "in powers of t",
	"i is the imaginary unit", "phi is the golden ratio", "is the golden ratio",
}

// prose reads a phrase that starts rest, and reports whether there was one.
func (l *lexer) prose(rest string) bool {
	if len(rest) < 3 || l.depth > 1 || strings.IndexByte("()[_+-*/^,=;", rest[1]) >= 0 {
		return false
	}
	last := l.last()
	for _, phrase := range closings {
		if end := phraseEnd(rest, phrase); end > 0 {
			if last.kind == nameToken && isConnective(last.text) {
				l.tokens = l.tokens[:len(l.tokens)-1]
			}
			l.at += end
			return true
		}
	}
	startsLine := last.kind == endToken || l.gap.broken
	for _, opening := range openings {
		end := phraseEnd(rest, opening[0])
		if end == 0 || opening[1] != InitialTerms && opening[1] != Period && !startsLine && !startsStatement(append(l.tokens, token{}), len(l.tokens)) && !last.is(".") {
			continue
		}
		after := strings.TrimLeftFunc(rest[end:], IsBlank)
		if !strings.ContainsAny(rest[:end], ".: ") && prefixOf(after, "(", "[") != "" && opening[1] != Period {
			continue // gf(...) is a function
		}
		if opening[1] == "" {
			l.at += len(rest) - len(strings.TrimPrefix(after, ","))
			return true
		}
		l.emit(labelToken, opening[1], len(rest)-len(after)+len(prefixOf(after, "=", "is ")))
		return true
	}
	if startsLine && l.depth == 0 {
		end := titleEnd(rest)
		l.at += end
		return end > 0
	}
	return false
}

// phraseEnd returns the length of the phrase if it starts text as whole words,
// in any case, and else 0.
func phraseEnd(text, phrase string) int {
	at := 0
	for i := range len(phrase) {
		rest := strings.TrimLeftFunc(text[at:], IsBlank)
		switch c := phrase[i]; {
		case c == ' ':
			at = len(text) - len(rest)
		case c == '.' || c == ':':
			if rest != "" && rest[0] == c {
				at = len(text) - len(rest) + 1
			}
			if i+1 < len(phrase) && phrase[i+1] != ':' && text[at-1] == '.' {
				at = skipSpaces(text, at)
			}
		case at < len(text) && text[at]|0x20 == c:
			at++
		default:
			return 0
		}
	}
	if unicode.IsLetter(rune(text[at-1])) && (lettersEnd(text[at:]) > 0 || isDigit(text, at)) {
		return 0
	}
	return at
}

// title matches the "Pell numbers:" before a definition or a label.
var title = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^((?:\d+-)?\pL\pL[\pL\d ,.'()-]*: +)(?i:\pL[(\[_]|for |(?:[eo]\.)?g\.f|repeat|expansion of)`)
})

// titleEnd returns the length of the title that starts text. Words that may
// restrict the index are no title.
func titleEnd(text string) int {
	const longest = 200
	text = text[:min(len(text), longest)]
	if !strings.Contains(text, ": ") {
		return 0
	}
	match := title().FindStringSubmatch(text)
	if match == nil {
		return 0
	}
	words := strings.FieldsFunc(strings.ToLower(match[1]), func(r rune) bool { return !isLetter(r) })
	has := func(wanted ...string) bool {
		return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
	}
	if isConnective(words[0]) || has("def", "f", "function", "series", "terms", "indices", "bisection", "offset") ||
		has("n") && has("even", "odd", "for", "if", "when", "mod", "prime") {
		return 0
	}
	return len(match[1])
}
