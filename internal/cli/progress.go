package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/vbauerster/mpb/v8"
	"github.com/vbauerster/mpb/v8/decor"
	"golang.org/x/term"

	"github.com/pisot/pisot/job"
)

// progressDelay keeps quick commands from flickering.
const progressDelay = time.Second

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

// display shows the latest progress on one line of a terminal, from
// progressDelay on, and leaves nothing behind.
type display struct {
	latest atomic.Pointer[job.Progress]
	began  time.Time

	mutex     sync.Mutex
	stopped   bool
	container *mpb.Progress
	bar       *mpb.Bar
}

func newDisplay(terminal io.Writer) *display {
	d := &display{began: time.Now()}
	d.update(job.Progress{Stage: "working"})
	time.AfterFunc(progressDelay, func() { d.show(terminal) })
	return d
}

func (d *display) update(p job.Progress) { d.latest.Store(&p) }

func (d *display) show(terminal io.Writer) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.stopped {
		return
	}
	d.container = mpb.New(mpb.WithOutput(terminal), mpb.WithAutoRefresh(), mpb.WithRefreshRate(100*time.Millisecond))
	d.bar = d.container.New(0, mpb.NopStyle(), mpb.PrependDecorators(
		decor.Spinner([]string{"|", "/", "-", `\`}),
		decor.Any(func(decor.Statistics) string { return " " + progressLine(*d.latest.Load(), time.Since(d.began)) }),
	))
}

func progressLine(p job.Progress, elapsed time.Duration) string {
	line := elapsed.Truncate(time.Second).String() + "  " + p.Stage
	switch {
	case p.Total > 0:
		line += fmt.Sprintf("  %.0f%%", 100*min(float64(p.Done)/float64(p.Total), 1))
	case p.Done > 0:
		line += fmt.Sprintf("  %d", p.Done)
	}
	if p.Best != "" {
		line += "  best so far " + p.Best
	}
	return line
}

// above returns a writer for lines that must not run into the display.
func (d *display) above(terminal io.Writer) io.Writer {
	if d == nil {
		return terminal
	}
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if d.stopped || d.container == nil {
		return terminal
	}
	return d.container
}

func (d *display) stop() {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if !d.stopped && d.container != nil {
		d.bar.Abort(true)
		d.container.Wait()
	}
	d.stopped = true
}
