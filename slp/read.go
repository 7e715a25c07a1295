package slp

import (
	"bufio"
	"context"
	"errors"
	"io"

	"github.com/pisot/pisot/internal/base/fault"
)

const (
	// version is that of both stored forms.
	version = 1
	// maxItem bounds the bytes of a line of text or of one JSON value other
	// than the list of steps.
	maxItem = 1 << 20
	// stepBytes is the memory for a step in a list that is still growing.
	stepBytes = 64
	// pollSteps is the number of cheap steps between looks at the context.
	pollSteps = 1 << 12

	byteOrderMark = "\uFEFF"
)

// Read reads a program in the text form or the JSON form, in UTF-8, up to the
// end of r. The error for a malformed program names the line at fault.
func Read(ctx context.Context, r io.Reader) (Program, error) {
	if r == nil {
		return Program{}, fault.Input("the reader is nil")
	}
	buffered := bufio.NewReader(r)
	source := &lineReader{ctx: ctx, from: buffered}
	start, err := buffered.Peek(len(byteOrderMark))
	if err != nil && !errors.Is(err, io.EOF) {
		return Program{}, err
	}
	if string(start) == byteOrderMark {
		_, _ = buffered.Discard(len(start)) // cannot fail after Peek
	}
	first, err := source.skipSpace()
	switch {
	case errors.Is(err, io.EOF):
		return Program{}, fault.Input("the input holds no program")
	case err != nil:
		return Program{}, err
	case first == '{':
		return readJSON(ctx, source)
	}
	return readText(ctx, source)
}

// lineReader turns every kind of line end into LF, and stops with its context.
type lineReader struct {
	ctx     context.Context
	from    *bufio.Reader
	afterCR bool
	skipped int // lines passed by skipSpace
}

func (r *lineReader) Read(buffer []byte) (int, error) {
	if err := r.ctx.Err(); err != nil {
		return 0, err
	}
	n, err := r.from.Read(buffer)
	kept := buffer[:0]
	for _, c := range buffer[:n] {
		switch {
		case c == '\r':
			kept = append(kept, '\n')
		case c != '\n' || !r.afterCR:
			kept = append(kept, c)
		}
		r.afterCR = c == '\r'
	}
	return len(kept), err
}

// skipSpace returns the first byte that is not white space, and leaves it unread.
func (r *lineReader) skipSpace() (byte, error) {
	var one [1]byte
	for {
		next, err := r.from.Peek(1)
		if err != nil {
			return 0, err
		}
		if c := next[0]; c != ' ' && c != '\t' && c != '\r' && c != '\n' {
			return c, nil
		}
		n, err := r.Read(one[:])
		if err != nil {
			return 0, err
		}
		if n == 1 && one[0] == '\n' {
			r.skipped++
		}
	}
}

// reserveSteps holds a growing list of steps to the memory limit.
func reserveSteps(ctx context.Context, count int) error {
	if count%pollSteps != 0 {
		return nil
	}
	return fault.Reserve(ctx, stepBytes*float64(count), "the program")
}
