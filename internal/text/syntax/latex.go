package syntax

import "strings"

// backslash reads a command of LaTeX, or the quotient n\2 of PARI.
func (l *lexer) backslash(rest string) error {
	last := l.last()
	divides := l.sequence && (last.kind == numeralToken || last.kind == nameToken || isClosing(last))
	switch {
	case l.inMatrix && strings.HasPrefix(rest, `\\`):
		l.emit(symbolToken, ";", 2)
	case divides && strings.HasPrefix(rest, `\/`):
		l.emit(symbolToken, `\/`, 2)
	case divides && (l.language == PARI || isDigit(rest, 1) || !l.gap.spaced && strings.HasPrefix(rest, `\(`)):
		l.emit(symbolToken, "div", 1)
	case divides && l.gap.spaced && strings.HasPrefix(rest, `\ `):
		return Errorf(l.at, "unclear whether this is a space of LaTeX or a quotient of PARI: drop it, or write floor(a/b)")
	case prefixOf(rest, `\begin{`, `\end{`) != "":
		return l.environment(rest)
	default:
		return l.latex(rest)
	}
	return nil
}

// environment reads the start or the end of a matrix in LaTeX as a bracket.
func (l *lexer) environment(rest string) error {
	from := strings.IndexByte(rest, '{')
	end := from + bracketEnd(rest[from:])
	name := strings.Trim(rest[from:end], "{*}")
	if name == "vmatrix" || name == "Vmatrix" || name != "array" && !strings.HasSuffix(name, "matrix") {
		return Errorf(l.at, "the only environments are those of a matrix, and bars would mean a determinant")
	}
	if l.inMatrix = rest[1] == 'b'; !l.inMatrix {
		l.emit(symbolToken, `\end`, end)
		return nil
	}
	if name == "array" && strings.HasPrefix(rest[end:], "{") {
		end += bracketEnd(rest[end:])
	}
	l.emit(symbolToken, `\begin`, end)
	return nil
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
		l.gap.spaced = true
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
