package notation

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pisot/pisot/internal/text/syntax"
)

// Error is a fault at a place in the text.
type Error struct {
	Text   string // the whole input
	Column int    // in characters from the start of Text, from 1
	Err    error  // the cause
}

// Error gives the place, the text around it and the cause, on one line.
func (e *Error) Error() string {
	const margin = 30
	text := []rune(e.Text)
	at := min(max(e.Column-1, 0), len(text))
	from, to := max(at-margin, 0), min(at+margin, len(text))
	excerpt := strings.Map(func(r rune) rune {
		if unicode.IsGraphic(r) {
			return r
		}
		return ' '
	}, string(text[from:to]))
	if from > 0 {
		excerpt = "..." + excerpt
	}
	if to < len(text) {
		excerpt += "..."
	}
	if line, column := e.Position(); line > 1 {
		return fmt.Sprintf(`line %d, column %d of "%s": %v`, line, column, excerpt, e.Err)
	}
	return fmt.Sprintf(`column %d of "%s": %v`, e.Column, excerpt, e.Err)
}

// Position returns the line of the fault and its column in that line, from 1.
func (e *Error) Position() (line, column int) {
	line, column = 1, 1
	passed, previous := 0, rune(0)
	for _, r := range e.Text {
		if passed++; passed >= e.Column {
			break
		}
		switch {
		case r == '\r' || r == '\n' && previous != '\r':
			line, column = line+1, 1
		case r != '\n':
			column++
		}
		previous = r
	}
	return line, column
}

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.Err }

// locate turns an error with a byte offset in narrow, the text as it was read,
// into an *Error.
func locate(text, narrow string, err error) error {
	var placed *syntax.Error
	if !errors.As(err, &placed) {
		return err
	}
	return &Error{text, utf8.RuneCountInString(narrow[:min(placed.At, len(narrow))]) + 1, placed.Err}
}

// place gives err the place of node, unless it has one or the context ended.
func place(node *syntax.Node, err error) error {
	var placed *syntax.Error
	if err == nil || errors.As(err, &placed) || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	return &syntax.Error{At: node.At, Err: err}
}

// unexpected explains a node that the notation has no meaning for.
func unexpected(node *syntax.Node) error {
	name := syntax.Shorten(node.Typed)
	switch {
	case node.Kind == syntax.Dots:
		return syntax.ErrLeftOut(node.At)
	case syntax.IsEntryNumber(node.Typed):
		return syntax.Errorf(node.At, "A-numbers are not looked up: paste a formula or a program of %s, or its terms as guess(TERMS)", name)
	case node.Kind == syntax.Relation:
		return syntax.Errorf(node.At, "unexpected %q", node.Text)
	case node.Kind == syntax.List && len(node.Args) == 1:
		return syntax.Errorf(node.At, "square brackets may mean rounding or a list: group with round ones")
	case node.Kind == syntax.List:
		return syntax.Errorf(node.At, "unexpected list")
	case node.Text == "floor" || node.Text == "ceil" || node.Text == "ceiling" || node.Text == "round":
		return syntax.Errorf(node.At, "%s is not part of the notation: power rounds powers, and digits takes the integer part", name)
	case node.Kind == syntax.Call:
		return syntax.Errorf(node.At, "unknown function %q", name)
	case node.Text == "pi" || node.Text == "e":
		return syntax.Errorf(node.At, "%s is not an algebraic number", name)
	case node.Text == "i":
		return syntax.Errorf(node.At, "%s is not real, and cannot be a variable", name)
	case syntax.IsVariable(node.Text):
		return syntax.Errorf(node.At, "unexpected variable %q", name)
	}
	return syntax.Errorf(node.At, "unknown word %q", name)
}
