package syntax

import (
	"strings"
	"unicode"
)

// Span is a piece of the input, as byte offsets.
type Span struct{ From, To int }

// Cells splits input[from:] where it is a bare list of coefficients, and returns
// nil where it is not. A list holds no letters but those of 1e5 and 2+i. Its
// cells are parted by commas, semicolons, bars or tabs, or else by spaces.
func Cells(input string, from int) ([]Span, error) {
	text := input[from:]
	if strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) && !strings.ContainsRune("eEiI", r) }) {
		return nil, nil
	}
	bracketed := enclosed(text)
	square := bracketed && text[0] == '['
	if bracketed {
		inner := strings.TrimLeftFunc(text[1:], IsBlank)
		text, from = strings.TrimRightFunc(inner[:len(inner)-1], IsBlank), from+len(text)-len(inner)
	}
	separator := strings.IndexAny(text, ",;|")
	if separator < 0 {
		cells := blankSeparated(text, from)
		if len(cells) < 2 && !square {
			return nil, nil
		}
		if separator = strings.IndexByte(text, '\t'); separator < 0 {
			return cells, checkGroups(input, cells)
		}
	}
	var cells []Span
	for cell := range strings.SplitSeq(text, text[separator:separator+1]) {
		span := trimCell(cell, from)
		switch content := input[span.From:span.To]; {
		case content == "":
			return nil, Errorf(from, "a coefficient is missing: write 0 where one is zero")
		case len(content) > 2 && content[0] == '(' && strings.Trim(content[1:], "0123456789.") == ")":
			return nil, Errorf(span.From, "a spreadsheet shows a negative number in brackets: write its sign")
		case strings.ContainsAny(content, ",;|\t") || len(blankSeparated(content, 0)) > 1:
			return nil, Errorf(span.From, "this list mixes separators: use one kind, and a point for decimals")
		}
		cells, from = append(cells, span), from+len(cell)+1
	}
	return cells, nil
}

// checkGroups refuses three digits after a no-break or thin space, which may be
// a cell or the thousands of the cell before.
func checkGroups(input string, cells []Span) error {
	for i := 1; i < len(cells); i++ {
		whole, _, _ := strings.Cut(input[cells[i].From:cells[i].To], ".")
		if len(whole) == 3 && isDigit(whole, 0) && input[cells[i].From-1] > unicode.MaxASCII {
			return Errorf(cells[i].From, "unclear whether this space parts thousands or coefficients: use commas")
		}
	}
	return nil
}

// enclosed reports whether one pair of brackets holds all of text.
func enclosed(text string) bool {
	kind := -1
	if len(text) >= 2 {
		kind = strings.IndexByte("([{", text[0])
	}
	if kind < 0 || text[len(text)-1] != ")]}"[kind] {
		return false
	}
	depth := 0
	for i := range len(text) - 1 {
		switch text[i] {
		case text[0]:
			depth++
		case text[len(text)-1]:
			depth--
		}
		if depth == 0 {
			return false
		}
	}
	return true
}

func trimCell(cell string, from int) Span {
	trimmed := strings.TrimLeftFunc(cell, IsBlank)
	from += len(cell) - len(trimmed)
	inner, skipped := Unquote(strings.TrimRightFunc(trimmed, IsBlank))
	return Span{from + skipped, from + skipped + len(inner)}
}

// blankSeparated splits text at blanks if every piece is a number with its sign
// attached, which tells the list 1 -1 from the difference 1 - 1.
func blankSeparated(text string, from int) []Span {
	var cells []Span
	for at := 0; at < len(text); {
		rest := strings.TrimLeftFunc(text[at:], IsBlank)
		if at = len(text) - len(rest); rest == "" {
			break
		}
		end := strings.IndexFunc(rest, IsBlank)
		if end < 0 {
			end = len(rest)
		}
		span := trimCell(rest[:end], at)
		unsigned := strings.TrimLeftFunc(text[span.From:span.To], func(r rune) bool { return r == '+' || IsMinus(r) })
		if digits := strings.TrimPrefix(unsigned, "."); !isDigit(digits, 0) || !isDigit(digits, len(digits)-1) {
			return nil
		}
		cells, at = append(cells, Span{from + span.From, from + span.To}), at+end
	}
	return cells
}
