package syntax

import (
	"strings"
	"unicode"
	"unicode/utf8"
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

// longSymbol returns the plain spelling and the width of an operator of several
// characters that starts text.
func longSymbol(text string) (symbol string, width int) {
	if len(text) < 2 || isDigit(text, 1) || text[1] == ' ' {
		return "", 0
	}
	switch pair := text[:2]; pair {
	case "**":
		return "^", 2
	case ":=":
		return "=", 2
	case "<>":
		return "!=", 2
	case "..":
		if strings.HasPrefix(text, "...") {
			return "...", len(text) - len(strings.TrimLeft(text, "."))
		}
		return pair, 2
	case "==", ">=", "<=", "!=", "->", "//", "/@", "/;", "/.", "&&", "||", "<<", ">>", "@@":
		return pair, 2
	}
	return "", 0
}

// isProgramSymbol reports whether a symbol has a meaning only in a sequence.
func isProgramSymbol(symbol string) bool {
	switch symbol {
	case "%", ":", "!", "!=", "?", "@", "@@", ".", "/@", "/;", "/.", "&&", "||", "<<", ">>", "->":
		return true
	}
	return false
}

// symbolOf returns the plain spelling of an operator or bracket.
func symbolOf(r rune) string {
	const plain = "()+-*,=^/[]{};><&_%:!?@."
	if r <= unicode.MaxASCII {
		if i := strings.IndexByte(plain, byte(r)); i >= 0 {
			return plain[i : i+1]
		}
		return ""
	}
	switch {
	case IsMinus(r):
		return "-"
	case strings.ContainsRune("·×⋅∗∙•✕", r):
		return "*"
	case strings.ContainsRune("÷⁄∕", r):
		return "/"
	case strings.ContainsRune("≥⩾", r):
		return ">="
	case strings.ContainsRune("≤⩽", r):
		return "<="
	case r == '≠':
		return "!="
	case r == '≡':
		return "=="
	case r == '→':
		return "->"
	case strings.ContainsRune("↑ˆ", r):
		return "^"
	case r == '…':
		return ".."
	case strings.ContainsRune("√∛∜⌊⌋⌈⌉", r):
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
	case "le", "leq", "leqslant":
		return "<=", true
	case "lfloor":
		return "⌊", true
	case "rfloor":
		return "⌋", true
	case "lceil":
		return "⌈", true
	case "rceil":
		return "⌉", true
	case "dots", "ldots", "cdots":
		return "...", true
	case "binom", "dbinom", "tbinom":
		return `\binom`, true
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
	case "ceiling":
		return "ceil"
	case "bmod":
		return "mod"
	case "σ":
		if typed == "Σ" {
			return "sum"
		}
		return name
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
	return len(name) <= utf8.UTFMax && utf8.RuneCountInString(name) == 1
}

// takesBareArgument reports whether a function may go without brackets, as in
// \cos\frac{2\pi}{7}.
func takesBareArgument(name string) bool { return name == "sqrt" || IsTrigonometric(name) }

// IsTrigonometric reports whether a name is that of the cosine or one of its kin.
func IsTrigonometric(name string) bool {
	switch name {
	case "cos", "sin", "tan", "cot", "sec", "csc":
		return true
	}
	return false
}

// isModule reports whether Python programs put a word before the names of functions.
func isModule(word string) bool {
	switch word {
	case "np", "numpy", "sp", "sym", "sympy", "math":
		return true
	}
	return false
}

// IsEntryNumber reports whether a word is the number of an OEIS entry, as A000045.
func IsEntryNumber(word string) bool {
	return len(word) == len("A000045") && word[0]|0x20 == 'a' && strings.Trim(word[1:], "0123456789") == ""
}

// isConstant reports whether a name is a number, so that a bracket after it
// starts another factor.
func isConstant(name string) bool {
	switch name {
	case "pi", "golden", "silver", "plastic", "supergolden":
		return true
	}
	return false
}

// isConnective reports whether a word joins the statements of a definition.
func isConnective(name string) bool {
	switch name {
	case "with", "for", "and", "where", "if", "when", "then", "thereafter", "else", "otherwise":
		return true
	}
	return false
}

// isInfix reports whether a word stands between operands, or after one.
func isInfix(name string) bool {
	switch name {
	case "mod", "div", "in", "is", "even", "odd", "or", "select", "cat", "from", "to", "do", "od", "end", "fi", "elif":
		return true
	}
	return comparisonOf(name) != ""
}

// comparisonOf returns the plain spelling of a comparison, which Magma writes in letters.
func comparisonOf(text string) string {
	switch text {
	case "==", "eq":
		return "="
	case "!=", "ne":
		return "!="
	case "<", "lt":
		return "<"
	case "<=", "le":
		return "<="
	case ">", "gt":
		return ">"
	case ">=", "ge":
		return ">="
	}
	return ""
}

// IsKnownWord reports whether a word can stand alone in some notation.
func IsKnownWord(word string) bool {
	name := canonicalName(word)
	return IsVariable(name) || isConstant(name) || takesBareArgument(name) || name == "tribonacci"
}
