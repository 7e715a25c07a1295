package table

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
)

// A label is a number in front of a formula, such as the count of the row or the
// degree. A space is also a product, so "3 x^3 - x - 1" has two readings.

var labelled = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(\d+(?:\.\d*)?)(\s+)(\S.*)$`) })

// checkLabel refuses a row whose first number may be a label. Once the rows are seen
// to have labels, it refuses every row of that shape.
func (l *layout) checkLabel(row string) error {
	afterNumber := strings.TrimLeftFunc(row, func(r rune) bool { return '0' <= r && r <= '9' || r == '.' })
	if afterNumber == row || afterNumber == "" || afterNumber[0] != ' ' && afterNumber[0] != '\t' || !strings.ContainsFunc(row, isLetter) {
		return nil
	}
	parts := labelled().FindStringSubmatch(row)
	if parts == nil {
		return nil
	}
	number, gap, formula := parts[1], parts[2], parts[3]
	first, _, _ := strings.Cut(formula, " ")
	if isOperator(first) || strings.ContainsAny(first[:1], "*/^,;") || !isFormula(formula) && !slices.Contains(namedValues, formula) || isGaussianList(formula) {
		return nil
	}
	spacedProducts := strings.Contains(formula, " ") && !strings.Contains(formula, "*")
	const tellingPlaces = 5
	_, places, _ := strings.Cut(number, ".")
	l.labels = l.labels || gap != " " || number == "0" || number == "1" || strings.HasSuffix(number, ".") && !strings.Contains(formula, ".") ||
		len(l.unsure.names) > 1 || strings.Contains(formula, "*x") ||
		!spacedProducts && strings.Contains(first, "^"+number) || len(places) >= tellingPlaces && !strings.Contains(formula, ".")
	if !l.labels {
		return nil
	}
	return fault.Input("the row has two readings: %s may be a label (pick the input with --column), or a part of the formula (write * for a product)", syntax.Shorten(number))
}

func isLetter(r rune) bool { return r >= 'a' && r <= 'z' || r >= 'A' && r <= 'Z' || r > '~' }

// isGaussianList reports whether the only letters are those for the root of -1.
func isGaussianList(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return isLetter(r) && !strings.ContainsRune("iIjeE−", r) })
}

// HasCells reports whether a row looks like one of a table, so that a failure to
// read it may come from its other columns.
func HasCells(row string) bool {
	return len(row) <= longLine && !isBareList(row) && slices.ContainsFunc(separatorsIn(row), func(separator byte) bool {
		cells, _ := split(row, separator)
		return separator != spaces && len(filled(cells)) > 1 && slices.ContainsFunc(cells, isNumeral)
	})
}
