package slp

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/pisot/pisot/internal/base/fault"
)

// writeChunk is the number of bytes that WriteTo gathers for one write.
const writeChunk = 1 << 16

// WriteTo writes the text form to w, and returns the number of bytes written.
func (p Program) WriteTo(w io.Writer) (int64, error) {
	if w == nil {
		return 0, fault.Input("the writer is nil")
	}
	var written int64
	text := fmt.Appendf(nil, "slp %d\nv0 = 1\n", version)
	for i, s := range p.steps {
		text = append(appendValue(text, i+1), " = "...)
		text = append(appendValue(text, s.Left), ' ', byte(s.Op), ' ')
		text = append(appendValue(text, s.Right), '\n')
		if len(text) >= writeChunk {
			n, err := w.Write(text)
			if written += int64(n); err != nil {
				return written, err
			}
			text = text[:0]
		}
	}
	n, err := w.Write(fmt.Appendf(text, "return v%d\n", len(p.steps)))
	return written + int64(n), err
}

// String returns the text form.
func (p Program) String() string {
	var text strings.Builder
	_, _ = p.WriteTo(&text) // a Builder never fails
	return text.String()
}

func appendValue(text []byte, k int) []byte {
	return strconv.AppendInt(append(text, 'v'), int64(k), 10)
}

func readText(ctx context.Context, source *lineReader) (Program, error) {
	var parser textParser
	lines, line := bufio.NewScanner(source), source.skipped
	lines.Buffer(nil, maxItem)
	for lines.Scan() {
		line++
		if err := parser.take(lines.Text()); err != nil && lines.Err() == nil {
			return Program{}, fault.Input("line %d: %w", line, err)
		}
		if err := reserveSteps(ctx, len(parser.steps)); err != nil {
			return Program{}, err
		}
	}
	switch err := lines.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return Program{}, fault.Input("line %d: longer than %d bytes", line+1, maxItem)
	case err != nil:
		return Program{}, err
	case parser.versioned && !parser.returned:
		return Program{}, fault.Input("line %d: the program ends without its return line; was the file cut short?", line)
	case !parser.defined:
		return Program{}, fault.Input("the input holds no program")
	}
	return Program{parser.steps}, nil
}

// textParser takes the lines of the text form in order.
type textParser struct {
	steps []Step
	// Which kinds of line have been seen.
	versioned, defined, returned bool
}

func (p *textParser) take(line string) error {
	line, _, _ = strings.Cut(line, "#")
	line = strings.Map(plain, strings.TrimSpace(line))
	if line == "" {
		return nil
	}
	if p.returned {
		return fmt.Errorf("%s follows the return line", excerpt(line))
	}
	if rest, ok := strings.CutPrefix(line, "slp"); ok && !p.versioned && !p.defined {
		p.versioned = true
		return checkVersion(strings.TrimSpace(rest))
	}
	if rest, ok := strings.CutPrefix(line, "return"); ok {
		p.defined, p.returned = true, true
		if k, ok := parseOperand(rest); !ok || k != len(p.steps) {
			return fmt.Errorf("the result is the last value, so expected \"return v%d\", not %s", len(p.steps), excerpt(line))
		}
		return nil
	}
	first := !p.defined
	p.defined = true
	name, expression, _ := strings.Cut(line, "=")
	k, named := parseValue(name)
	if first && named && k == 0 {
		if strings.TrimSpace(expression) != "1" {
			return fmt.Errorf("v0 is the constant 1, so expected \"v0 = 1\", not %s", excerpt(line))
		}
		return nil
	}
	next := len(p.steps) + 1
	step, ok := parseStep(expression)
	switch {
	case !named || !ok:
		return fmt.Errorf("expected a step such as \"v%d = v%d * v0\", with +, - or *, not %s", next, next-1, excerpt(line))
	case k != next:
		return fmt.Errorf("expected v%d, not v%d: steps are numbered in order", next, k)
	}
	p.steps = append(p.steps, step)
	return step.check(k)
}

// plain undoes the typography of text that was pasted from a page.
func plain(c rune) rune {
	switch c {
	case '−', '–':
		return '-'
	case '×', '·':
		return '*'
	}
	return unicode.ToLower(c)
}

func checkVersion(text string) error {
	if text != strconv.Itoa(version) {
		return fmt.Errorf("this release reads version %d of the format, not %s", version, excerpt(text))
	}
	return nil
}

func parseStep(expression string) (Step, bool) {
	at := strings.IndexAny(expression, "+-*")
	if at < 0 {
		return Step{}, false
	}
	left, leftOK := parseOperand(expression[:at])
	right, rightOK := parseOperand(expression[at+1:])
	return Step{Op(expression[at]), left, right}, leftOK && rightOK
}

func parseOperand(text string) (int, bool) {
	if strings.TrimSpace(text) == "1" {
		return 0, true
	}
	return parseValue(text)
}

func parseValue(text string) (int, bool) {
	digits, named := strings.CutPrefix(strings.TrimSpace(text), "v")
	k, ok := parseIndex(digits)
	return k, named && ok
}

// parseIndex reads decimal digits with no sign.
func parseIndex(digits string) (int, bool) {
	k, err := strconv.ParseUint(digits, 10, strconv.IntSize-1)
	return int(k), err == nil
}

// excerpt quotes the start of text for a message.
func excerpt(text string) string {
	const shown = 40
	if len(text) > shown {
		return strconv.Quote(strings.ToValidUTF8(text[:shown], "") + "...")
	}
	return strconv.Quote(text)
}
