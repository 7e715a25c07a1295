package cli

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"sync"
	"syscall"
	"time"
)

const (
	outputBuffer = 64 << 10
	flushDelay   = 50 * time.Millisecond
)

// output buffers standard output. It passes on whole writes only, and none waits
// longer than flushDelay, so a slow stream shows at once and one that is
// abandoned ends with a whole line.
type output struct {
	destination      io.Writer
	beforeFirstWrite func()

	mutex   sync.Mutex
	pending []byte
	timer   *time.Timer
	err     error
}

func newOutput(destination io.Writer) *output { return &output{destination: destination} }

// Write reports the first failure of any write so far.
func (o *output) Write(data []byte) (int, error) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if len(o.pending)+len(data) >= outputBuffer {
		o.send(o.pending)
		o.send(data)
		o.pending = o.pending[:0]
	} else {
		o.pending = append(o.pending, data...)
		if o.timer == nil {
			o.timer = time.AfterFunc(flushDelay, func() { _ = o.flush() }) // o.err keeps a failure
		}
	}
	if o.err != nil {
		return 0, o.err
	}
	return len(data), nil
}

func (o *output) flush() error {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	o.send(o.pending)
	o.pending, o.timer = o.pending[:0], nil
	return o.err
}

func (o *output) send(data []byte) {
	if o.err != nil || len(data) == 0 {
		return
	}
	if o.beforeFirstWrite != nil {
		o.beforeFirstWrite()
		o.beforeFirstWrite = nil
	}
	if _, err := o.destination.Write(data); err != nil {
		o.err = fmt.Errorf("cannot write the result: %w", err)
	}
}

// isClosedPipe reports whether the reader of our output has gone. On Unix that
// usually ends the process through SIGPIPE before it shows as an error.
func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}
