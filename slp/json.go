package slp

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"

	"github.com/pisot/pisot/internal/base/fault"
)

// MarshalJSON returns the JSON form.
func (p Program) MarshalJSON() ([]byte, error) {
	text := fmt.Appendf(nil, `{"length":%d,"steps":[`, len(p.steps))
	for i, s := range p.steps {
		if i > 0 {
			text = append(text, ',')
		}
		text = append(text, '[', '"', byte(s.Op), '"', ',')
		text = append(strconv.AppendInt(text, int64(s.Left), 10), ',')
		text = append(strconv.AppendInt(text, int64(s.Right), 10), ']')
	}
	return append(text, "]}"...), nil
}

// UnmarshalJSON sets p to the program in the JSON form, under the default
// limits. As is the custom, null leaves p unchanged.
func (p *Program) UnmarshalJSON(text []byte) error {
	if p == nil {
		return fault.Input("the program is nil")
	}
	if string(text) == "null" {
		return nil
	}
	program, err := Read(context.Background(), bytes.NewReader(text))
	if err == nil {
		*p = program
	}
	return err
}

// jsonParser streams the JSON form token by token, so that memory follows the
// steps and an error has a line. It is the reader of its own decoder.
type jsonParser struct {
	source   *lineReader
	decoder  *json.Decoder
	offset   int64   // bytes handed to the decoder
	passed   int     // line ends behind the decoder
	lineEnds []int64 // offsets of the other line ends that have been read
	failure  error   // a failure that is not the fault of the text
	steps    []Step
}

func readJSON(ctx context.Context, source *lineReader) (Program, error) {
	p := &jsonParser{source: source, passed: source.skipped}
	p.decoder = json.NewDecoder(p)
	p.decoder.UseNumber()
	err := p.program(ctx)
	switch {
	case p.failure != nil:
		return Program{}, p.failure
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return Program{}, fault.Input("line %d: the JSON ends too early; was the file cut short?", p.line())
	case err != nil:
		return Program{}, fault.Input("line %d: %w", p.line(), err)
	}
	return Program{p.steps}, nil
}

func (p *jsonParser) Read(buffer []byte) (int, error) {
	if p.offset-p.decoder.InputOffset() > maxItem {
		return 0, fmt.Errorf("a value is longer than %d bytes", maxItem)
	}
	p.line()
	n, err := p.source.Read(buffer)
	for i, c := range buffer[:n] {
		if c == '\n' {
			p.lineEnds = append(p.lineEnds, p.offset+int64(i))
		}
	}
	p.offset += int64(n)
	if err != nil && !errors.Is(err, io.EOF) {
		p.failure = err
	}
	return n, err
}

// line returns the line that the decoder has reached, and forgets those before it.
func (p *jsonParser) line() int {
	behind, _ := slices.BinarySearch(p.lineEnds, p.decoder.InputOffset())
	p.passed, p.lineEnds = p.passed+behind, p.lineEnds[behind:]
	return p.passed + 1
}

func (p *jsonParser) program(ctx context.Context) error {
	if _, err := p.decoder.Token(); err != nil {
		return err
	}
	seen, length := map[json.Token]bool{}, 0
	for p.decoder.More() {
		key, err := p.decoder.Token()
		if err != nil {
			return err
		}
		if seen[key] {
			return fmt.Errorf("the field %q is given twice", key)
		}
		switch key {
		case "steps":
			seen[key], err = true, p.stepList(ctx)
		case "length":
			seen[key] = true
			length, err = p.index(`"length"`)
		case "version":
			var given json.RawMessage
			if err = p.decoder.Decode(&given); err == nil {
				err = checkVersion(string(given))
			}
		default:
			err = p.decoder.Decode(new(json.RawMessage))
		}
		if err != nil {
			return err
		}
	}
	if _, err := p.decoder.Token(); err != nil {
		return err
	}
	switch {
	case !seen["steps"]:
		return errors.New(`the field "steps" is missing`)
	case seen["length"] && length != len(p.steps):
		return fmt.Errorf(`"length" is %d, but "steps" holds %d`, length, len(p.steps))
	}
	if _, err := p.decoder.Token(); !errors.Is(err, io.EOF) {
		return errors.New("more text follows the program")
	}
	return nil
}

func (p *jsonParser) stepList(ctx context.Context) error {
	if err := p.expect('[', `"steps" must be a list`); err != nil {
		return err
	}
	for p.decoder.More() {
		step, err := p.step()
		if err == nil {
			err = step.check(len(p.steps) + 1)
		}
		if err != nil {
			return fmt.Errorf("step %d: %w", len(p.steps)+1, err)
		}
		p.steps = append(p.steps, step)
		if err := reserveSteps(ctx, len(p.steps)); err != nil {
			p.failure = err
			return err
		}
	}
	_, err := p.decoder.Token()
	return err
}

func (p *jsonParser) step() (Step, error) {
	const shape = `expected an operation and two operands, such as ["+",0,0]`
	if err := p.expect('[', shape); err != nil {
		return Step{}, err
	}
	token, err := p.decoder.Token()
	if err != nil {
		return Step{}, err
	}
	symbol, _ := token.(string)
	if len(symbol) != 1 {
		return Step{}, errors.New(shape)
	}
	step := Step{Op: Op(symbol[0])}
	if step.Left, err = p.index("the first operand"); err != nil {
		return Step{}, err
	}
	if step.Right, err = p.index("the second operand"); err != nil {
		return Step{}, err
	}
	return step, p.expect(']', shape)
}

func (p *jsonParser) expect(delimiter json.Delim, complaint string) error {
	token, err := p.decoder.Token()
	if err == nil && token != delimiter {
		return errors.New(complaint)
	}
	return err
}

func (p *jsonParser) index(what string) (int, error) {
	token, err := p.decoder.Token()
	if err != nil {
		return 0, err
	}
	number, _ := token.(json.Number)
	k, ok := parseIndex(string(number))
	if !ok {
		return 0, fmt.Errorf("%s must be a whole number from 0 to the number of steps", what)
	}
	return k, nil
}
