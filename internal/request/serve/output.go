package serve

import (
	"fmt"
	"io"
	"sync"
	"time"
)

const (
	outputBuffer = 32 << 10
	flushDelay   = 20 * time.Millisecond
)

// output gathers the replies of all requests into few writes. No reply waits longer
// than flushDelay. A write blocks while the client does not read, which holds the
// work back and keeps the memory constant.
type output struct {
	destination io.Writer
	failed      func(error)

	mutex   sync.Mutex
	pending []byte
	timer   *time.Timer
}

// write takes whole lines.
func (o *output) write(lines []byte, flush bool) {
	o.mutex.Lock()
	defer o.mutex.Unlock()
	if len(lines) >= outputBuffer {
		o.flush()
		o.send(lines)
		return
	}
	o.pending = append(o.pending, lines...)
	if flush || len(o.pending) >= outputBuffer {
		o.flush()
	} else if o.timer == nil {
		o.timer = time.AfterFunc(flushDelay, func() { o.write(nil, true) })
	}
}

func (o *output) flush() {
	if o.timer != nil {
		o.timer.Stop()
	}
	o.send(o.pending)
	o.pending, o.timer = o.pending[:0], nil
}

func (o *output) send(lines []byte) {
	if len(lines) == 0 {
		return
	}
	if _, err := o.destination.Write(lines); err != nil {
		o.failed(fmt.Errorf("cannot write a reply: %w", err))
	}
}
