package reread

import (
	"regexp"
	"strings"
	"sync"
)

// A report is the text of a single result: lines of a label and a value, with the
// values aligned. A value may go on in further lines that have no label.

var reportStart = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(kind  +(pisot|salem|perron|other)\s*$|(value|measure)  +-?\d|polynomial  +-?(\d|x(\^| [+-]|\s*$)))`)
})

// StartsReport reports whether a line is the first of a result of several lines.
func StartsReport(line string) bool {
	return line != "" && line[0] >= 'k' && line[0] <= 'v' && reportStart().MatchString(line)
}

// ContinuesReport reports whether line belongs to the report that starts with first.
func ContinuesReport(first, line string) bool {
	firstLabel, firstValue := cutLabel(first)
	column := len(strings.TrimRight(first, " \r")) - len(firstValue)
	if len(line) <= column || line[column-2:column] != "  " || line[column] == ' ' {
		return false
	}
	label := strings.TrimSpace(line[:column])
	return label != firstLabel && !strings.ContainsFunc(label, func(r rune) bool { return r != ' ' && (r < 'a' || r > 'z') && (r < 'A' || r > 'Z') })
}

func cutLabel(line string) (label, value string) {
	label, value, _ = strings.Cut(line, "  ")
	return label, strings.TrimSpace(value)
}

func reportSubject(text string) (subject, error) {
	values := map[string]string{}
	for line := range strings.Lines(text) {
		label, value := cutLabel(line)
		if _, again := values[label]; again && label != "" {
			return subject{}, errSeveral()
		}
		values[label] = value
	}
	if f := values["polynomial"]; f != "" {
		return subject{polynomial: f, field: values["basis"] != ""}, nil
	}
	kind := values["kind"]
	return subject{polynomial: values["minimal polynomial"], value: values["value"],
		largest: kind == "" || isLargest(kind), complex: values["modulus"] != ""}, nil
}
