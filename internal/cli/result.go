package cli

import (
	"bytes"
	"encoding/json"
	"math/big"
	"slices"
	"strings"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// result is an answer. Its JSON form is that of encoding/json, unless it is a
// quickResult.
type result interface {
	// appendText appends whole lines, the answer first.
	appendText(dst []byte) []byte
}

// batchResult also has a form of one line, for --file.
type batchResult interface {
	result
	// appendLine appends the line without its end.
	appendLine(dst []byte) []byte
}

// quickResult writes its own JSON object, where reflection would be too slow.
type quickResult interface{ appendJSON(dst []byte) []byte }

// print writes one result, as text or as JSON.
func (a *app) print(r result) error {
	data, err := a.appendResult(nil, r)
	if err == nil {
		_, err = a.out.Write(data)
	}
	return err
}

func (a *app) appendResult(dst []byte, r result) ([]byte, error) {
	if !a.json {
		return r.appendText(dst), nil
	}
	if quick, ok := r.(quickResult); ok {
		return append(quick.appendJSON(dst), '\n'), nil
	}
	buffer := bytes.NewBuffer(dst)
	encoder := json.NewEncoder(buffer)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(r)
	return buffer.Bytes(), err
}

// row is a label and its value in the text of a result.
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

// value is a result that is one integer or fraction: a power or a term.
type value struct {
	n           *big.Int // the index; nil where there is none
	numerator   *big.Int
	denominator *big.Int // nil for 1
	base        int
	ranged      bool // the text is "n value", as in an OEIS b-file
}

func (v value) appendText(dst []byte) []byte {
	if v.ranged {
		dst = append(bigint.Append(dst, v.n, 10), ' ')
	}
	return append(v.appendDigits(dst), '\n')
}

func (v value) appendJSON(dst []byte) []byte {
	dst = append(dst, '{')
	if v.n != nil {
		dst = append(bigint.Append(append(dst, `"n":"`...), v.n, 10), `",`...)
	}
	return append(v.appendDigits(append(dst, `"value":"`...)), `"}`...)
}

func (v value) appendDigits(dst []byte) []byte {
	dst = bigint.Append(dst, v.numerator, v.base)
	if v.denominator != nil && v.denominator.BitLen() > 1 {
		dst = bigint.Append(append(dst, '/'), v.denominator, v.base)
	}
	return dst
}
