package request

import (
	"context"
	"fmt"
	"runtime"
	"strings"
	"sync/atomic"
	"time"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/base/hugepages"
	"github.com/pisot/pisot/internal/text/table"
	"github.com/pisot/pisot/job"
)

// Row is one input among many.
type Row = table.Row

// Rows calls visit on each input in turn, and waiting before it may block. It
// stops early when ctx ends.
type Rows func(ctx context.Context, waiting func(), visit func(Row)) error

// Batch answers many inputs on all threads, in their order and in constant memory.
type Batch struct {
	// Run answers one input, as [Call.Run] does.
	Run func(ctx context.Context, input string, to Receiver) error
	// Encode appends an answer, as [AppendJSONRow] does. Many goroutines call it.
	Encode func(dst []byte, line int, a Answer) ([]byte, error)
	// Write, Remark and Fail are called by one goroutine, in the order of the
	// inputs. An error from them ends the batch.
	Write  func(encoded []byte) error
	Remark func(line int, message string) error
	Fail   func(line int, err error) error
}

// A chunk is the unit of work of a batch. It has one line where lines are slow,
// and grows while they are quick, to spread the cost of handing it over.
const (
	chunkLines = 512
	chunkBytes = 256 << 10 // of input; and of output, before it is passed on
	chunkTime  = 2 * time.Millisecond
)

type chunk struct {
	rows    []Row
	bytes   int
	outputs chan output // closed when the chunk is done
	stopped error       // why the rows were not all answered
}

// output is encoded answers, with the messages that lie between them.
type output struct {
	encoded  []byte
	messages []message
}

type message struct {
	offset int // in encoded
	line   int
	remark string
	err    error // nil for a remark
}

// Answer answers all rows. Where some fail, its error counts them, and has the
// gravest cause among them.
func (b Batch) Answer(parent context.Context, rows Rows) error {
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
				b.answerChunk(ctx, c)
				size.Store(min(chunkLines, int64(len(c.rows))*min(2, int64(chunkTime/(time.Since(began)+1)))))
				close(c.outputs)
			}
		}()
	}
	var readErr error
	go func() {
		defer close(ordered)
		defer close(waiting)
		readErr = gather(ctx, rows, &size, func(c *chunk) {
			select {
			case ordered <- c:
				waiting <- c
			case <-ctx.Done():
			}
		})
	}()
	var t tally
	for c := range ordered {
		if err := b.deliver(c, &t); err != nil {
			return err
		}
		job.Report(parent, job.Progress{Stage: "lines answered", Done: int64(t.lines)})
	}
	if readErr != nil {
		return readErr
	}
	return t.verdict()
}

// gather cuts the rows into chunks of the size that the workers ask for.
func gather(ctx context.Context, rows Rows, size *atomic.Int64, send func(*chunk)) error {
	c := &chunk{}
	flush := func() {
		if len(c.rows) > 0 {
			c.outputs = make(chan output, 1)
			send(c)
			c = &chunk{rows: make([]Row, 0, size.Load())}
		}
	}
	err := rows(ctx, flush, func(row Row) {
		c.rows = append(c.rows, row)
		c.bytes += len(row.Text)
		if int64(len(c.rows)) >= size.Load() || c.bytes >= chunkBytes {
			flush()
		}
	})
	flush()
	if err != nil {
		return err
	}
	return ctx.Err()
}

// collector receives the answers to the rows of one chunk.
type collector struct {
	output
	encode  func(dst []byte, line int, a Answer) ([]byte, error)
	to      chan<- output
	ended   <-chan struct{}
	line    int
	answers int // to this line
}

func (c *collector) Answer(a Answer) error {
	if len(c.encoded) >= chunkBytes {
		c.pass()
	}
	encoded, err := c.encode(c.encoded, c.line, a)
	if err == nil {
		c.encoded = encoded
		c.answers++
	}
	return err
}

func (c *collector) Remark(remark string) {
	c.messages = append(c.messages, message{offset: len(c.encoded), line: c.line, remark: remark})
}

// pass hands on what was collected. It waits while earlier chunks are delivered,
// which keeps the memory constant; a batch that has ended may not take it.
func (c *collector) pass() {
	select {
	case c.to <- c.output:
	default:
		select {
		case c.to <- c.output:
		case <-c.ended:
		}
	}
	c.output = output{}
}

func (b Batch) answerChunk(ctx context.Context, c *chunk) {
	to := &collector{encode: b.Encode, to: c.outputs, ended: ctx.Done()}
	defer to.pass()
	for _, row := range c.rows {
		if len(to.encoded) >= chunkBytes {
			to.pass()
		}
		to.line, to.answers = row.Line, 0
		start, earlier := len(to.encoded), len(to.messages)
		err := row.Err
		if err == nil {
			err = b.Run(ctx, row.Text, to)
			if err != nil && row.Whole && CauseOf(err) == BadInput && table.HasCells(row.Text) && !strings.Contains(err.Error(), "--column") {
				err = fmt.Errorf("%w; if the row has several columns, pick one with --column", err)
			}
		}
		if c.stopped = ctx.Err(); c.stopped != nil {
			return
		}
		if err == nil {
			continue
		}
		if to.answers == 1 { // half an answer gives way, so that an input has one line
			to.encoded, to.messages = to.encoded[:start], to.messages[:earlier]
		}
		to.messages = append(to.messages, message{offset: len(to.encoded), line: row.Line, err: err})
	}
}

func (b Batch) deliver(c *chunk, t *tally) error {
	t.lines += len(c.rows)
	for o := range c.outputs {
		written := 0
		for _, m := range o.messages {
			err := b.Write(o.encoded[written:m.offset])
			switch {
			case err != nil:
			case m.err == nil:
				err = b.Remark(m.line, m.remark)
			default:
				t.add(CauseOf(m.err))
				err = b.Fail(m.line, m.err)
			}
			if err != nil {
				return err
			}
			written = m.offset
		}
		if err := b.Write(o.encoded[written:]); err != nil {
			return err
		}
	}
	return c.stopped
}

// tally counts the lines of a batch, and its failures.
type tally struct{ lines, failed, badInput, other int }

func (t *tally) add(cause Cause) {
	t.failed++
	switch cause {
	case BadInput:
		t.badInput++
	case Other:
		t.other++
	}
}

func (t *tally) verdict() error {
	const format = "%d of %d inputs got no answer"
	switch {
	case t.other > 0:
		return fmt.Errorf(format, t.failed, t.lines)
	case t.badInput > 0:
		return fault.Input(format, t.failed, t.lines)
	case t.failed > 0:
		return fault.Limit(format, t.failed, t.lines)
	}
	return nil
}
