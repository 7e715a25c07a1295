package cli

import (
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/base/hugepages"
	"github.com/pisot/pisot/internal/text/textfile"
	"github.com/pisot/pisot/job"
)

// answerer turns one input into its result. Work that was cut short may return
// what it has together with its error.
type answerer func(ctx context.Context, text string) (batchResult, error)

// answer makes answer the body of a command of one argument, and adds --file.
func (a *app) answer(cmd *cobra.Command, answer answerer) *cobra.Command {
	file := cmd.Flags().String("file", "", "read one input per line from `FILE` (- is standard input)")
	a.run(cmd, func(ctx context.Context, args []string) error {
		if len(args) == 0 {
			return a.batch(ctx, *file, answer)
		}
		r, err := answer(ctx, args[0])
		if r != nil {
			err = errors.Join(a.print(r), err)
		}
		return err
	})
	cmd.Args = argumentsOrFile
	return cmd
}

func argumentsOrFile(cmd *cobra.Command, args []string) error {
	if !cmd.Flags().Changed("file") {
		return checkArguments(cmd, args)
	}
	if len(args) > 0 {
		return errors.New("give an argument or --file, not both")
	}
	return nil
}

// A chunk is the unit of work of a batch. It has one line where lines are slow,
// and grows while they are quick, to spread the cost of handing it over.
const (
	chunkLines = 512
	chunkBytes = 256 << 10
	chunkTime  = 2 * time.Millisecond
)

type chunk struct {
	lines    []textfile.Line
	bytes    int
	output   []byte
	failures []failure
	stopped  error // why the lines were not all answered
	done     chan struct{}
}

type failure struct {
	Line    int    `json:"line"`
	Message string `json:"error"`
	status  int
	offset  int // its place in the chunk's output
}

func (f failure) appendText(dst []byte) []byte { return dst } // it goes to standard error

// batch answers every line of a file on all threads, and prints in input order.
func (a *app) batch(parent context.Context, name string, answer answerer) error {
	hugepages.WarmHeap()
	ctx, cancel := context.WithCancel(job.WithProgress(parent, nil))
	defer cancel()
	workers := runtime.GOMAXPROCS(0)
	ordered, waiting := make(chan *chunk, 16*workers), make(chan *chunk, 16*workers)
	var size atomic.Int64
	for range workers {
		go func() {
			for c := range waiting {
				began := time.Now()
				a.answerChunk(ctx, c, answer)
				size.Store(min(chunkLines, int64(len(c.lines))*min(2, int64(chunkTime/(time.Since(began)+1)))))
				close(c.done)
			}
		}()
	}
	var readErr error
	go func() {
		defer close(ordered)
		defer close(waiting)
		c := &chunk{}
		send := func() {
			if len(c.lines) == 0 {
				return
			}
			c.done = make(chan struct{})
			select {
			case ordered <- c:
				waiting <- c
			case <-ctx.Done():
			}
			c = &chunk{lines: make([]textfile.Line, 0, size.Load())}
		}
		readErr = a.eachLine(ctx, name, send, func(line textfile.Line) {
			c.lines, c.bytes = append(c.lines, line), c.bytes+len(line.Text)
			if int64(len(c.lines)) >= size.Load() || c.bytes >= chunkBytes {
				send()
			}
		})
		send()
		if readErr == nil {
			readErr = ctx.Err()
		}
	}()
	var t tally
	for c := range ordered {
		<-c.done
		if err := a.printChunk(c, &t); err != nil {
			return err
		}
		job.Report(parent, job.Progress{Stage: "lines answered", Done: int64(t.lines)})
	}
	if readErr != nil {
		return readErr
	}
	return t.verdict()
}

func (a *app) answerChunk(ctx context.Context, c *chunk, answer answerer) {
	for _, line := range c.lines {
		err := guarded(func() error { return a.answerLine(ctx, c, line, answer) })
		if c.stopped = ctx.Err(); c.stopped != nil {
			return
		}
		if err != nil {
			f := failure{line.Number, a.describe(err), statusOf(err), len(c.output)}
			c.output, _ = a.appendResult(c.output, f) // a number and a string always encode
			c.failures = append(c.failures, f)
		}
	}
}

func (a *app) answerLine(ctx context.Context, c *chunk, line textfile.Line, answer answerer) error {
	if line.TooLong {
		return errLineTooLong()
	}
	r, err := answer(ctx, line.Text)
	switch {
	case r == nil || err != nil && ctx.Err() == nil:
	case a.json:
		var encoding error
		c.output, encoding = a.appendResult(c.output, r)
		err = errors.Join(err, encoding)
	default:
		c.output = append(r.appendLine(c.output), '\n')
	}
	return err
}

func (a *app) printChunk(c *chunk, t *tally) error {
	t.lines += len(c.lines)
	printed := 0
	for _, f := range c.failures {
		if t.add(f.status); a.json {
			continue
		}
		if _, err := a.out.Write(c.output[printed:f.offset]); err != nil {
			return err
		}
		if err := a.out.flush(); err != nil {
			return err
		}
		a.warn(fmt.Sprintf("line %d: %s", f.Line, f.Message))
		printed = f.offset
	}
	if _, err := a.out.Write(c.output[printed:]); err != nil {
		return err
	}
	return c.stopped
}

// tally counts the lines of a batch, and keeps the lowest status of a failure.
type tally struct{ lines, failed, status int }

func (t *tally) add(status int) {
	if t.failed++; t.failed == 1 || status < t.status {
		t.status = status
	}
}

func (t *tally) verdict() error {
	const format = "%d of %d inputs got no answer"
	switch t.status {
	case statusAnswer:
		return nil
	case statusInput:
		return fault.Input(format, t.failed, t.lines)
	case statusLimit:
		return fault.Limit(format, t.failed, t.lines)
	}
	return fmt.Errorf(format, t.failed, t.lines)
}
