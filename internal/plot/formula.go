package plot

import (
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/pisot/pisot/internal/base/fault"
)

const minus = '−'

// symbols are the commands of TeX that a formula may hold.
var symbols = map[string]rune{
	"alpha": 'α', "beta": 'β', "gamma": 'γ', "delta": 'δ', "epsilon": 'ε', "varepsilon": 'ε', "zeta": 'ζ', "eta": 'η',
	"theta": 'θ', "iota": 'ι', "kappa": 'κ', "lambda": 'λ', "mu": 'μ', "nu": 'ν', "xi": 'ξ', "pi": 'π', "rho": 'ρ',
	"sigma": 'σ', "tau": 'τ', "phi": 'φ', "varphi": 'φ', "chi": 'χ', "psi": 'ψ', "omega": 'ω',
	"Gamma": 'Γ', "Delta": 'Δ', "Theta": 'Θ', "Lambda": 'Λ', "Pi": 'Π', "Sigma": 'Σ', "Phi": 'Φ', "Psi": 'Ψ', "Omega": 'Ω',
	"to": '→', "le": '≤', "leq": '≤', "ge": '≥', "geq": '≥', "ne": '≠', "pm": '±', "times": '×', "cdot": '·',
	"approx": '≈', "infty": '∞', "dots": '…', "ldots": '…', "sqrt": '√',
}

// formula typesets mathematics as we print it or as TeX writes it: letters are
// italic, ^ and _ raise and lower a number, a symbol or a group in braces, and *
// vanishes except before a digit. An unknown command stays as it is.
func formula(source string) text { return appendFormula(nil, []rune(source), baseline) }

func appendFormula(t text, source []rune, at level) text {
	for len(source) > 0 {
		r, length := source[0], 1
		switch {
		case (r == '^' || r == '_') && at == baseline && len(source) > 1:
			script, scriptLength := scriptOf(source[1:])
			t = appendFormula(t, script, map[rune]level{'^': superscript, '_': subscript}[r])
			source = source[1+scriptLength:]
			continue
		case r == '*' && (len(source) == 1 || !unicode.IsDigit(source[1])):
			source = source[1:]
			continue
		case r == '*':
			r = '·'
		case r == '-':
			r = minus
		case r == '\\':
			name := leading(source[1:], unicode.IsLetter)
			if symbol, known := symbols[string(name)]; known {
				r, length = symbol, 1+len(name)
			}
		}
		face := roman
		if unicode.IsLetter(r) {
			face = italic
		}
		t, source = append(t, character{r, manner{face, at}}), source[length:]
	}
	return t
}

// scriptOf returns what a ^ or _ before source applies to, and its length there.
func scriptOf(source []rune) (script []rune, length int) {
	if end := slices.Index(source, '}'); source[0] == '{' && end > 0 {
		return source[1:end], end + 1
	}
	length = 1
	if source[0] == '\\' {
		length += len(leading(source[1:], unicode.IsLetter))
	} else if source[0] == '-' || unicode.IsDigit(source[0]) {
		length += len(leading(source[1:], unicode.IsDigit))
	}
	return source[:length], length
}

func leading(source []rune, belongs func(rune) bool) []rune {
	if end := slices.IndexFunc(source, func(r rune) bool { return !belongs(r) }); end >= 0 {
		return source[:end]
	}
	return source
}

// mixed typesets words with formulas between pairs of $ signs.
func mixed(source string) (t text) {
	for {
		words, rest, _ := strings.Cut(source, "$")
		mathematics, rest, paired := strings.Cut(rest, "$")
		if !paired {
			return append(t, plain(source)...)
		}
		t, source = slices.Concat(t, plain(words), formula(mathematics)), rest
	}
}

// userText is mixed, for a text that the fonts may be unable to show.
func userText(source string) (text, error) {
	const longest = 1000
	if len(source) > longest {
		return nil, fault.Input("the title is longer than %d bytes", longest)
	}
	t := mixed(strings.Join(strings.Fields(source), " "))
	for _, c := range t {
		if index, _ := c.glyph(c.rune); index == 0 || !unicode.IsGraphic(c.rune) {
			return nil, fault.Input("the title has the character %q, which the font lacks", c.rune)
		}
	}
	return t, nil
}

// scientific rewrites a decimal such as 1.25e+07 as the formula 1.25×10^{7}.
func scientific(decimal string) string {
	mantissa, exponent, found := strings.Cut(decimal, "e")
	if !found {
		return decimal
	}
	if n, err := strconv.Atoi(exponent); err == nil {
		exponent = strconv.Itoa(n)
	}
	if mantissa == "1" || mantissa == "-1" {
		return strings.TrimSuffix(mantissa, "1") + "10^{" + exponent + "}"
	}
	return mantissa + "×10^{" + exponent + "}"
}

// rounded is the formula of a value with at most so many significant digits.
func rounded(value float64, digits int) string {
	return scientific(strconv.FormatFloat(value, 'g', digits, 64))
}
