package request

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

// Answer is what a job has found. [AppendJSON] gives its JSON, which is that of
// encoding/json unless it is a quickAnswer.
type Answer interface {
	// AppendPlain appends whole lines of text, the answer first.
	AppendPlain(dst []byte) []byte
}

// rowAnswer has a form of one line, for a batch.
type rowAnswer interface {
	// appendRow appends the line without its end.
	appendRow(dst []byte) []byte
}

// rangeAnswer may be one of many answers to one input.
type rangeAnswer interface{ ofRange() bool }

// quickAnswer writes its own JSON object, where reflection would be too slow.
type quickAnswer interface{ appendJSON(dst []byte) []byte }

// Annotated is an answer whose plain text leaves out something that its JSON has.
type Annotated interface {
	// Aside returns that as a remark, or nothing.
	Aside() string
}

// AppendJSON appends a as one object, without a line end.
func AppendJSON(dst []byte, a Answer) ([]byte, error) {
	if quick, ok := a.(quickAnswer); ok {
		return quick.appendJSON(dst), nil
	}
	buffer := bytes.NewBuffer(dst)
	encoder := json.NewEncoder(buffer)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(a)
	return bytes.TrimSuffix(buffer.Bytes(), []byte("\n")), err
}

// AppendJSONRow appends the answer to a line of a batch as one line of JSON.
func AppendJSONRow(dst []byte, line int, a Answer) ([]byte, error) {
	dst, err := AppendJSON(dst, a)
	if err != nil {
		return dst, err
	}
	dst = append(dst[:len(dst)-len("}")], `,"line":`...)
	return append(strconv.AppendInt(dst, int64(line), 10), "}\n"...), nil
}

// AppendPlainRow appends the answer to a line of a batch as text. Where that line
// has many answers, each starts with its number.
func AppendPlainRow(dst []byte, line int, a Answer) ([]byte, error) {
	if many, ok := a.(rangeAnswer); ok && many.ofRange() {
		return a.AppendPlain(append(strconv.AppendInt(dst, int64(line), 10), '\t')), nil
	}
	if row, ok := a.(rowAnswer); ok {
		return append(row.appendRow(dst), '\n'), nil
	}
	return a.AppendPlain(dst), nil
}

// row is a label and its value in the text of an answer.
type row struct{ label, value string }

// appendRows appends the rows that have a value, with the values aligned. A
// value may have several lines.
func appendRows(dst []byte, rows ...row) []byte {
	rows = slices.DeleteFunc(slices.Clone(rows), func(r row) bool { return r.value == "" })
	width := 0
	for _, r := range rows {
		width = max(width, len(r.label)+2)
	}
	for _, r := range rows {
		label := r.label
		for line := range strings.SplitSeq(r.value, "\n") {
			dst = append(append(dst, label...), strings.Repeat(" ", width-len(label))...)
			dst, label = append(append(dst, line...), '\n'), ""
		}
	}
	return dst
}

func yesOrNo(yes bool) string {
	if yes {
		return "yes"
	}
	return "no"
}
