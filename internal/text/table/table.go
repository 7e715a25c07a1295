// Package table finds the inputs in a file: one on each line, in a column of a table,
// or as the results that pisot has printed. It passes over titles, uses a header,
// and refuses a row that it could misread.
package table

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/reread"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/internal/text/textfile"
	"github.com/pisot/pisot/job"
)

// Order is that of a list of coefficients, by its name in --coeffs. It is empty
// where the user gave none.
type Order string

// The orders.
const (
	HighFirst Order = "high-first"
	LowFirst  Order = "low-first"
	Half      Order = "half"
)

// Options say what to look for.
type Options struct {
	Column Column
	Order  Order
	// IntegerCoefficients is for inputs in which a long decimal is unusual.
	IntegerCoefficients bool
	// WordyInputs is for inputs that may have words around a formula.
	WordyInputs bool
}

// Row is one input.
type Row struct {
	Line int
	Text string
	Err  error // why the line gave no input
	// Whole marks a line of a file that was taken as it stands, with no column picked.
	Whole bool
}

// Visitor takes what is found in a file.
type Visitor struct {
	Row     func(Row)
	Remark  func(message string)
	Waiting func() // called before each read that may block
}

// reader is the state of one file.
type reader struct {
	Options
	Visitor
	longest  int // bytes of a row
	preamble preamble
	layout   *layout   // nil above the first row
	download *download // nil outside one
	held     Row       // a row of several lines, so far
	heldText strings.Builder
	refused  bool  // a line was too long
	err      error // ends the file
}

// Read visits the inputs of source in their order, in memory bounded by the longest
// row allowed. Its error is about the file as a whole.
func Read(ctx context.Context, source io.Reader, options Options, visitor Visitor) error {
	r := &reader{Options: options, Visitor: visitor, longest: int(job.LimitsOf(ctx).Memory / fault.InputShare)}
	scanner := textfile.NewScanner(source, r.longest)
	for ctx.Err() == nil && r.err == nil {
		line, err := scanner.Next(r.Waiting)
		if errors.Is(err, io.EOF) {
			return r.finish()
		}
		if err != nil {
			return fmt.Errorf("cannot read the file: %w", err)
		}
		r.take(line, lengthError(ctx, line))
	}
	return errors.Join(ctx.Err(), r.err)
}

// lengthError refuses a line that is too long to be an input, before any work on it.
func lengthError(ctx context.Context, line textfile.Line) error {
	if line.TooLong {
		return textfile.ErrTooLong("the line")
	}
	if line.Comment {
		return nil
	}
	return syntax.CheckCellCount(ctx, line.Text)
}

func (r *reader) take(line textfile.Line, tooLong error) {
	if r.download != nil && r.download.row.Len() > r.longest {
		tooLong = textfile.ErrTooLong("the row")
	}
	switch {
	case r.download != nil && r.download.ended:
	case tooLong != nil:
		r.release()
		r.Row(Row{Line: line.Number, Err: tooLong})
		r.refused = true
		if r.download != nil {
			r.err = fault.Limit("the rest of the download cannot be cut into rows")
		}
	case r.download != nil:
		if !line.Comment {
			r.download.take(line, r.row)
		}
	case r.held.Line > 0 && r.extend(line):
	case r.layout == nil && r.takePreamble(line), line.Comment:
	case r.spansLines(line.Text):
		r.held = Row{Line: line.Number, Text: line.Text}
		r.heldText.WriteString(line.Text)
	case r.Column != Column{} && isFrame(line.Text), reread.IsShardLabel(line.Text):
	default:
		r.row(line.Number, line.Text)
	}
}

// isFrame reports whether a line only draws a table, or brackets its rows.
func isFrame(text string) bool {
	return strings.Trim(text, "-=+|:_[]{}; \t") == "" && strings.Trim(text, "- \t") != "" || strings.HasPrefix(text, "---") ||
		strings.HasPrefix(strings.TrimSpace(text), `\`) && !strings.Contains(text, "&")
}

// spansLines reports whether a row goes on below this line: a result of ours, an
// indented JSON object, or a quoted cell with a line end in it.
func (r *reader) spansLines(text string) bool {
	if r.Column == (Column{}) {
		return reread.StartsReport(text) || strings.TrimSpace(text) == "{"
	}
	return strings.TrimSpace(text) == "{" || strings.Count(text, `"`)%2 == 1 && !r.isObject(text) &&
		(text[0] == '"' || strings.Contains(text, `,"`) || strings.Contains(text, `;"`) || strings.Contains(text, "\t\""))
}

// extend adds a line to the held row if it belongs there, and releases a whole row.
func (r *reader) extend(line textfile.Line) (taken bool) {
	first := r.held.Text
	whole := strings.Count(line.Text, `"`)%2 == 1
	switch indent, isObject := strings.CutSuffix(first, "{"); {
	case r.Column == Column{} && reread.StartsReport(first):
		if !reread.ContinuesReport(first, line.Text) {
			r.release()
			return false
		}
		whole = false
	case isObject && strings.TrimSpace(indent) == "":
		whole = strings.HasPrefix(line.Text, indent+"}")
	}
	r.heldText.WriteString("\n" + line.Text)
	if r.heldText.Len() > r.longest {
		r.err = textfile.ErrTooLong(fmt.Sprintf("the row that starts in line %d", r.held.Line))
	} else if whole {
		r.release()
	}
	return true
}

func (r *reader) release() {
	if r.held.Line > 0 {
		r.row(r.held.Line, r.heldText.String())
		r.held = Row{}
		r.heldText.Reset()
	}
}

// row passes on the input of one row. The first settles how all are read.
func (r *reader) row(number int, text string) {
	if r.layout == nil {
		if r.layout, r.err = r.settle(text); r.err != nil {
			r.layout = &layout{}
		}
	}
	if r.err == nil {
		input, err := r.layout.input(r.Options, text)
		if err == nil {
			err = r.checkThousands(text, input)
		}
		r.Row(Row{number, input, err, r.layout.picker == nil && r.Column == Column{} && !r.WordyInputs})
	}
}

func (r *reader) finish() error {
	r.release()
	switch {
	case r.err != nil:
		return r.err
	case r.download != nil && !r.download.ended:
		return fault.Input("the file ends inside the list of its rows")
	case r.layout != nil || r.refused:
	case r.preamble.named.names == nil && r.Column.name() != "" && len(r.preamble.headings) > 0:
		return r.errNoHeader(r.Column.name())
	case len(r.preamble.headings) == 0 || r.Column != Column{} || r.download != nil:
		r.Remark("the file holds no input")
	default:
		for _, line := range r.preamble.headings { // they head nothing, so they are bad input
			r.Row(Row{Line: line.Number, Text: line.Text})
		}
	}
	return nil
}
