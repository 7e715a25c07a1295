package syntax

import (
	"strconv"
	"strings"
	"unicode"
)

// Terms splits input[from:] into the terms of a sequence. They are a list, perhaps in
// brackets and with dots at its end, or the lines "n a(n)" of a b-file. Only those
// are numbered, from first on.
func Terms(input string, from int) (terms []Span, first int, numbered bool, err error) {
	whole := trimCell(input[from:], from)
	text := input[whole.From:whole.To]
	if enclosed(text) {
		whole = trimCell(text[1:len(text)-1], whole.From+1)
	}
	text = strings.TrimRight(input[whole.From:whole.To], ".…, \t\r\n")
	var rows [][]Span
	for at := 0; at < len(text); {
		line := text[at : at+lineEnd(text[at:])]
		row, err := lineTerms(line, whole.From+at)
		if err != nil {
			return nil, 0, false, err
		}
		if at += len(line) + 1; len(row) > 0 {
			rows, terms = append(rows, row), append(terms, row...)
		}
	}
	isTable := len(rows) > 1 && len(rows[0]) == 2 && !strings.HasSuffix(strings.TrimSpace(input[rows[0][1].To:rows[1][0].From]), ",")
	if !isTable {
		return terms, 0, false, nil
	}
	terms = terms[:0]
	for i, row := range rows {
		n, err := strconv.ParseInt(input[row[0].From:row[0].To], 10, 32)
		if i == 0 {
			first = int(n)
		}
		if err != nil || len(row) != 2 || int(n) != first+i {
			return nil, 0, false, Errorf(row[0].From, "expected the index %d and its term, as in a b-file", first+i)
		}
		terms = append(terms, row[1])
	}
	return terms, first, true, nil
}

// lineTerms splits a line at commas, or else at blanks. A comment is passed over.
func lineTerms(line string, from int) (terms []Span, err error) {
	line, _, _ = strings.Cut(line, "#")
	if !strings.Contains(line, ",") {
		if terms = blankSeparated(line, from); terms == nil && strings.TrimFunc(line, IsBlank) != "" {
			return nil, Errorf(from, "expected terms, parted by commas or spaces")
		}
		return terms, nil
	}
	for cell := range strings.SplitSeq(strings.TrimSuffix(strings.TrimRightFunc(line, IsBlank), ","), ",") {
		span := trimCell(cell, from)
		if content := cell[span.From-from : span.To-from]; content == "" || strings.ContainsFunc(content, unicode.IsSpace) {
			return nil, Errorf(from, "expected one term between two commas")
		}
		terms, from = append(terms, span), from+len(cell)+1
	}
	return terms, nil
}
