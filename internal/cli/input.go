package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/textfile"
	"github.com/pisot/pisot/job"
)

// open opens a file that the user named; - is standard input.
func (a *app) open(name string) (io.ReadCloser, error) {
	if name == "-" {
		return io.NopCloser(a.stdin), nil
	}
	file, err := os.Open(name)
	if err != nil {
		return nil, fault.Input("%w", err)
	}
	if info, err := file.Stat(); err == nil && info.IsDir() {
		return nil, errors.Join(fault.Input("%s is a folder, not a file", name), file.Close())
	}
	return file, nil
}

// eachLine calls visit on every input line of a file, and waiting before each
// read that may block. It remarks on the headings that it skips.
func (a *app) eachLine(ctx context.Context, name string, waiting func(), visit func(textfile.Line)) error {
	file, err := a.open(name)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }() // only read
	scanner := textfile.NewScanner(file, int(job.LimitsOf(ctx).Memory/fault.InputShare))
	var headings []textfile.Line
	empty := true
	for ctx.Err() == nil {
		line, err := scanner.Next(waiting)
		switch {
		case errors.Is(err, io.EOF):
			if empty && headings == nil {
				a.note("the file holds no input")
			}
			for _, line := range headings { // they head nothing, so they are bad input
				visit(line)
			}
			return nil
		case err != nil:
			return fmt.Errorf("cannot read %s: %w", name, err)
		case line.Heading:
			headings = append(headings, line)
		default:
			for _, heading := range headings {
				a.note(fmt.Sprintf("line %d is taken as a heading and skipped: %.60q", heading.Number, heading.Text))
			}
			headings, empty = nil, false
			visit(line)
		}
	}
	return ctx.Err()
}

func errLineTooLong() error {
	return fault.Limit("the line is longer than 1/%d of %w", fault.InputShare, fault.ErrMemory)
}

func nameOfFile(name string) string {
	if name == "-" {
		return "standard input"
	}
	return name
}
