package syntax

import (
	"context"
	"strings"
	"unicode"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
)

// Span is a piece of the input, as byte offsets.
type Span struct{ From, To int }

// Cells splits input[from:] where it is a bare list of coefficients, and returns
// nil where it is not. A list holds no letters but those of 1e5 and 2+i. Its
// cells are parted by commas, semicolons, bars or tabs, or else by spaces.
func Cells(ctx context.Context, input string, from int) ([]Span, error) {
	text := strings.TrimSuffix(input[from:], "~")
	if strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) && !strings.ContainsRune("eEiI", r) }) {
		return nil, nil
	}
	if isMatrix(text) {
		return nil, nil
	}
	if err := fault.Degree(ctx, countCells(text)-1); err != nil {
		return nil, err
	}
	bracketed := enclosed(text)
	square := bracketed && text[0] == '['
	if bracketed {
		inner := strings.TrimLeftFunc(text[1:], IsBlank)
		text, from = strings.TrimRightFunc(inner[:len(inner)-1], IsBlank), from+len(text)-len(inner)
	}
	if !bracketed && isTable(text) {
		return nil, &Error{from, fault.Input("this may be one list, a matrix or %w: put the list in brackets, or each row of the matrix", ErrCells)}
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

// CheckCellCount refuses a text with more numerals than any input within the degree
// limit has. A rule has the most: a coefficient and an initial term for each unit of
// its order.
func CheckCellCount(ctx context.Context, text string) error {
	const cellsPerDegree, defaultDegree = 3, 1_000_000
	if most := max(job.LimitsOf(ctx).Degree, defaultDegree); len(text) > most && countCells(text)/cellsPerDegree > most {
		return fault.Limit("the input has more cells than anything within %w", fault.ErrDegree)
	}
	return nil
}

// countCells returns the number of numerals in text that no operator joins to the
// one before. It is quick, so that a vast list is refused before it is split.
func countCells(text string) (cells int) {
	parted := true
	for i := range len(text) {
		switch c := text[i]; {
		case '0' <= c && c <= '9':
			if parted {
				cells++
			}
			parted = false
		case c == ',' || c == ';' || c == '|':
			parted = true
		case c <= ' ':
			parted = parted || i > 0 && (isDigit(text, i-1) || text[i-1] == '.')
		case c == '-' || c == '+':
			parted = parted && i+1 < len(text) && text[i+1] > ' '
		case c == '*' || c == '/' || c == '^':
			parted = false
		}
	}
	return cells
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
	return prefixOf(text, "(", "[", "{") != "" && bracketEnd(text) == len(text)
}

// isMatrix reports whether a text without words has rows: [1 1] [1 0], {{1,1},{1,0}}
// or [1,1;1,0].
func isMatrix(text string) bool {
	if !enclosed(text) {
		return strings.HasPrefix(text, "[")
	}
	inner := strings.TrimFunc(text[1:len(text)-1], IsBlank)
	if prefixOf(inner, "(", "[", "{") != "" {
		return inner[0] == '[' || strings.Contains(inner[:bracketEnd(inner)], ",")
	}
	row, _, more := strings.Cut(inner, ";")
	return more && text[0] == '[' && hasCells(row)
}

// isTable reports whether the first of several lines is a whole list already.
func isTable(text string) bool {
	end := strings.IndexAny(text, "\r\n")
	if end < 0 {
		return false
	}
	row := strings.TrimFunc(text[:end], IsBlank)
	return strings.TrimRight(row, ",;") == row && (hasCells(row) || strings.ContainsAny(row, ";|"))
}

func hasCells(row string) bool { return strings.Contains(row, ",") || len(blankSeparated(row, 0)) > 1 }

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
		digits := strings.TrimSuffix(strings.TrimPrefix(unsigned, "."), ".")
		if digits == "" || !isDigit(digits, 0) || !isDigit(digits, len(digits)-1) {
			return nil
		}
		cells, at = append(cells, Span{from + span.From, from + span.To}), at+end
	}
	return cells
}
