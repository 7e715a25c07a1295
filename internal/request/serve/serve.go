// Package serve answers requests that come as lines of JSON, in the protocol of
// docs/serve.md. It needs only a reader and a writer, so the command and the page
// share it.
package serve

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/job"
)

const (
	readBuffer = 64 << 10
	// lineShare is the part of the memory limit that one request may take. Several
	// copies of it exist while it is decoded.
	lineShare = 8
)

// server holds the requests that are running.
type server struct {
	out     *output
	pending sync.WaitGroup // of the requests that still owe their last reply

	mutex   sync.Mutex
	running map[string]context.CancelFunc // by id
}

// Serve answers the requests of in, several at once, and returns when in has ended
// and all are answered. It gives up at once when ctx ends or a write fails. The
// limits of ctx hold where a request sets none. Each write to out is whole lines.
//
// Reading never waits for a write, so a client may send any amount before it reads.
func Serve(ctx context.Context, in io.Reader, out io.Writer) error {
	ctx, stop := context.WithCancelCause(fault.WithDialect(ctx, fault.Keywords))
	defer stop(nil)
	s := &server{out: &output{destination: out, failed: stop}, running: map[string]context.CancelFunc{}}
	ended := make(chan error, 1)
	go func() {
		err := s.read(ctx, bufio.NewReaderSize(in, readBuffer))
		s.pending.Wait()
		ended <- err
	}()
	select {
	case err := <-ended:
		return errors.Join(err, context.Cause(ctx))
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

func (s *server) read(ctx context.Context, in *bufio.Reader) error {
	longest := int(job.LimitsOf(ctx).Memory / lineShare)
	for ctx.Err() == nil {
		line, err := readLine(in, longest)
		switch {
		case len(line) > longest:
			s.refuse(ctx, nil, fault.Limit("a request may have at most %d bytes", longest))
		case len(bytes.TrimSpace(line)) > 0:
			s.dispatch(ctx, line)
		}
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("cannot read a request: %w", err)
		}
	}
	return nil
}

// readLine consumes a line, and stops keeping it once it has more than longest bytes.
func readLine(in *bufio.Reader, longest int) (line []byte, err error) {
	for {
		part, err := in.ReadSlice('\n')
		if len(line) <= longest {
			line = append(line, part...)
		}
		if !errors.Is(err, bufio.ErrBufferFull) {
			return line, err
		}
	}
}

// dispatch starts or cancels a request. A request is known before the next line is
// read, so a cancellation cannot overtake it.
func (s *server) dispatch(ctx context.Context, line []byte) {
	m, err := decodeMessage(line)
	if err != nil {
		s.refuse(ctx, m.ID, err)
		return
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	cancel, running := s.running[string(m.ID)]
	switch {
	case m.Cancel && running:
		cancel()
	case m.Cancel: // it has just ended
	case running: // a reply under this id would seem to end the first request
		s.refuse(ctx, nil, fault.Input("the id %s belongs to a request that is still running", m.ID))
	default:
		ctx, cancel := context.WithCancel(ctx)
		s.running[string(m.ID)] = cancel
		s.pending.Add(1)
		go newExchange(s, m).run(ctx)
	}
}

// release frees an id for another request, and cancels what is left of its work.
func (s *server) release(id []byte) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.running[string(id)]()
	delete(s.running, string(id))
}

// refuse answers a line that starts no request.
func (s *server) refuse(ctx context.Context, id []byte, err error) {
	s.pending.Go(func() {
		reply := appendField(appendID(nil, id), "error", describeFailure(ctx, request.DefaultSettings(), err))
		s.out.write(append(reply, `,"done":true}`+"\n"...), true)
	})
}
