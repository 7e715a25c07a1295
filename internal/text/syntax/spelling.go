package syntax

import (
	"strings"
	"unicode"
)

// IsBlank reports whether r is a space of any width, or an invisible mark that
// pasted text carries.
func IsBlank(r rune) bool {
	return unicode.IsSpace(r) || r > unicode.MaxASCII && unicode.Is(unicode.Cf, r)
}

// Narrow replaces full-width forms by ASCII, character for character.
func Narrow(text string) string {
	if !strings.Contains(text, "\xef") { // their first byte
		return text
	}
	return strings.Map(func(r rune) rune {
		if '！' <= r && r <= '～' {
			return r - '！' + '!'
		}
		return r
	}, text)
}

// IsMinus reports whether r is a hyphen, dash or minus sign.
func IsMinus(r rune) bool { return strings.ContainsRune("-−‐‑‒–—―﹣－˗➖", r) }

// IsQuote reports whether r is a straight or curly quotation mark.
func IsQuote(r rune) bool { return strings.ContainsRune("\"'`‘’“”„«»", r) }

// symbolOf returns the plain spelling of an operator or bracket.
func symbolOf(r rune) string {
	switch {
	case IsMinus(r):
		return "-"
	case strings.ContainsRune("·×⋅∗∙•✕", r):
		return "*"
	case strings.ContainsRune("÷⁄∕", r):
		return "/"
	case strings.ContainsRune("≥⩾", r):
		return ">="
	case strings.ContainsRune("↑ˆ", r):
		return "^"
	case r == '…':
		return ".."
	case strings.ContainsRune("+*/^()[]{},;=>&_√∛∜", r):
		return string(r)
	}
	return ""
}

// Raised and lowered characters, in the order of scriptPlain.
const (
	scriptPlain  = "0123456789+-()n"
	superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿ"
	subscripts   = "₀₁₂₃₄₅₆₇₈₉₊₋₍₎ₙ"
)

// unscript returns the plain form of r if it is one of script.
func unscript(script string, r rune) (plain byte, ok bool) {
	position := 0
	for _, candidate := range script {
		if candidate == r {
			return scriptPlain[position], true
		}
		position++
	}
	return 0, false
}

// latexSymbol returns the symbol that a LaTeX command stands for, which is
// empty for one that only sets space, size or font.
func latexSymbol(command string) (symbol string, ok bool) {
	switch command {
	case "left", "right", "big", "bigl", "bigr", "bigg", "biggl", "biggr", "displaystyle", "textstyle",
		"quad", "qquad", "mathbb", "mathbf", "mathrm", "mathit", "operatorname", "text",
		",", ";", ":", "!", " ", "(", ")", "[", "]":
		return "", true
	case "cdot", "times", "ast":
		return "*", true
	case "div":
		return "/", true
	case "ge", "geq", "geqslant":
		return ">=", true
	case "frac", "dfrac", "tfrac", "cfrac":
		return `\frac`, true
	case "sqrt":
		return `\sqrt`, true
	case "{", "}":
		return command, true
	}
	return "", false
}

// canonicalName folds the case of a name, and its spellings in other systems.
func canonicalName(typed string) string {
	switch name := strings.ToLower(typed); name {
	case "π":
		return "pi"
	case "φ", "phi", "varphi", "goldenratio", "golden_ratio":
		return "golden"
	case "tribonacciconstant":
		return "tribonacci"
	case "cuberoot":
		return "cbrt"
	case "lucasl":
		return "lucas"
	case "qq", "rationals":
		return "q"
	case "#1":
		return "#"
	default:
		return name
	}
}

// IsVariable reports whether a canonical name can be a variable: one letter, a
// Greek letter spelled out, or Mathematica's slot.
func IsVariable(name string) bool {
	switch name {
	case "alpha", "beta", "gamma", "delta", "zeta", "eta", "theta", "lambda", "mu", "xi", "rho", "omega":
		return true
	}
	return len([]rune(name)) == 1
}

// takesBareArgument reports whether a function may go without brackets, as in
// \cos\frac{2\pi}{7}.
func takesBareArgument(name string) bool { return name == "cos" || name == "sin" || name == "sqrt" }

// isConstant reports whether a name is a number, so that a bracket after it
// starts another factor.
func isConstant(name string) bool {
	switch name {
	case "pi", "golden", "silver", "plastic", "supergolden":
		return true
	}
	return false
}

// isConnective reports whether a word joins the statements of a recurrence.
func isConnective(name string) bool {
	return name == "with" || name == "for" || name == "and" || name == "where"
}

// IsKnownWord reports whether a word can stand alone in some notation.
func IsKnownWord(word string) bool {
	name := canonicalName(word)
	return IsVariable(name) || isConstant(name) || takesBareArgument(name) || name == "tribonacci"
}
