package table

import (
	"fmt"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/reread"
	"github.com/pisot/pisot/internal/text/textfile"
)

// maxHeadings allows for a title, a few lines about the data, and a header.
const maxHeadings = 8

// longLine is the length in bytes past which a line is spared the guesses that cost
// several passes over it.
const longLine = 1 << 16

// longestHeader has room for the names of 100,000 coefficients.
const longestHeader = 1 << 20

// preamble is what stands above the first row.
type preamble struct {
	headings  []textfile.Line
	comment   header // the last comment that reads as names
	named     header // the last line that has the name which the user asked for
	separator byte   // from a spreadsheet's line "sep=;"
	strays    []int  // lines above a named header that are no headings
}

// takePreamble keeps a line above the first row, and reports whether it is one.
func (r *reader) takePreamble(line textfile.Line) bool {
	p, text, name := &r.preamble, line.Text, r.Column.name()
	if match := assignment().FindStringSubmatch(text); match != nil && !line.Comment {
		if match[1] == "columns" {
			p.named = headerOf(line.Number, match[2])
			return true
		}
		if p.named.names != nil || r.Column != (Column{}) {
			r.download = &download{}
			r.download.take(textfile.Line{Number: line.Number, Text: match[2]}, r.row)
			return true
		}
	}
	if len(text) > longestHeader || len(text) > longLine && !strings.ContainsFunc(text, isLetter) {
		return line.Comment
	}
	h := headerOf(line.Number, text)
	hasName := name != "" && h.find(name) != nil && !r.isObject(text)
	switch {
	case line.Comment:
		if hasName && h.isNames() || hasName && p.named.names == nil {
			p.named = h
		}
		if h.isNames() && len(h.names) > 1 && isHeading(text, false) {
			p.comment = h
		}
	case len(text) == len("sep=;") && strings.HasPrefix(text, "sep="):
		p.separator = text[len("sep=")]
	case reread.StartsReport(text) && r.Column == Column{}, r.isObject(text), reread.IsRow(text), strings.TrimSpace(text) == "{":
		return false
	case hasName && (p.named.names == nil || isHeading(text, r.WordyInputs)):
		p.named, p.headings = h, append(p.headings, line)
	case isFrame(text) && (len(p.headings) > 0 || r.Column != Column{}):
	case len(p.headings) < maxHeadings && (isHeading(text, r.WordyInputs) || isPowerHeader(text)):
		p.headings = append(p.headings, line)
	case name != "" && p.named.names == nil && len(p.strays) < maxHeadings:
		p.strays = append(p.strays, line.Number) // the header may still come
		p.headings = append(p.headings, line)
	case r.Column == Column{} && len(text) == 1 && isLetters(text) && text != "x" && text != "n":
		r.Row(Row{Line: line.Number, Err: fault.Input("the row has two readings: %s may be a header, or a polynomial of degree 1; remove it, or write x", text)})
	default:
		return false
	}
	return true
}

// header returns the line that names the columns, as far as that can be told.
func (p *preamble) header() header {
	if p.named.names != nil {
		return p.named
	}
	if len(p.headings) > 0 {
		last := p.headings[len(p.headings)-1]
		if h := headerOf(last.Number, last.Text); h.isNames() {
			return h
		}
	}
	return p.comment
}

func (r *reader) remarkOnHeadings(used header) {
	for _, line := range r.preamble.headings {
		if line.Number != used.line {
			r.Remark(fmt.Sprintf("line %d is taken as a heading and skipped: %.60q", line.Number, line.Text))
		}
	}
}
