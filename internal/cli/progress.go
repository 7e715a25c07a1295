package cli

import (
	"fmt"
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"golang.org/x/term"

	"github.com/pisot/pisot/job"
)

const (
	progressDelay = time.Second // keeps quick commands from flickering
	redrawDelay   = 200 * time.Millisecond
	defaultWidth  = 80
)

func isTerminal(w io.Writer) bool {
	file, ok := w.(*os.File)
	return ok && term.IsTerminal(int(file.Fd()))
}

func terminalWidth(w io.Writer) int {
	if file, ok := w.(*os.File); ok {
		if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
			return width
		}
	}
	return defaultWidth
}

// display is standard error. Once started, it keeps the latest progress on the
// last line, below whatever is written to it, and leaves nothing behind. It needs
// no escape sequences.
type display struct {
	terminal io.Writer
	latest   atomic.Pointer[job.Progress]

	mutex   sync.Mutex
	shown   int // characters on the last line
	stopped bool
	pace    pace
}

func (d *display) start() {
	d.update(job.Progress{Stage: "working"})
	began := time.Now()
	go func() {
		for time.Sleep(progressDelay); d.draw(time.Since(began)); {
			time.Sleep(redrawDelay)
		}
	}()
}

func (d *display) update(p job.Progress) { d.latest.Store(&p) }

// draw reports false once the display is stopped.
func (d *display) draw(elapsed time.Duration) bool {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	if !d.stopped {
		p := *d.latest.Load()
		line := []rune(progressLine(p, elapsed, d.pace.left(p, elapsed)))
		d.replace(line[:min(len(line), max(terminalWidth(d.terminal)-len("^C "), 0))])
	}
	return !d.stopped
}

// replace overwrites the last line, with any ^C that the terminal echoed, and leaves the cursor at its start.
func (d *display) replace(line []rune) {
	if len(line) > 0 || d.shown > 0 {
		_, _ = fmt.Fprintf(d.terminal, "\r%-*s\r", d.shown+len("^C"), string(line)) // only progress
	}
	d.shown = len(line)
}

// pace is the first progress that was drawn of the current stage.
type pace struct {
	first job.Progress
	seen  time.Duration
}

// left estimates the rest of a stage from its speed so far, or returns 0.
func (s *pace) left(p job.Progress, elapsed time.Duration) time.Duration {
	if p.Stage != s.first.Stage || p.Total != s.first.Total || p.Done < s.first.Done {
		s.first, s.seen = p, elapsed
	}
	const sample, longest = 2 * time.Second, 10_000 * time.Hour
	if p.Total <= p.Done || p.Done == s.first.Done || elapsed-s.seen < sample {
		return 0
	}
	rest := float64(elapsed-s.seen) * float64(p.Total-p.Done) / float64(p.Done-s.first.Done)
	return time.Duration(min(rest, float64(longest))).Round(time.Second)
}

func progressLine(p job.Progress, elapsed, left time.Duration) string {
	line := elapsed.Truncate(time.Second).String() + "  " + p.Stage
	switch {
	case p.Total > 0:
		line += fmt.Sprintf("  %.0f%%", 100*min(float64(p.Done)/float64(p.Total), 1))
	case p.Done > 0:
		line += fmt.Sprintf("  %d", p.Done)
	}
	if left >= time.Second {
		line += "  about " + left.String() + " left"
	}
	if p.Best != "" {
		line += "  best so far " + p.Best
	}
	return line
}

func (d *display) Write(lines []byte) (int, error) {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.replace(nil)
	return d.terminal.Write(lines)
}

func (d *display) stop() {
	d.mutex.Lock()
	defer d.mutex.Unlock()
	d.replace(nil)
	d.stopped = true
}
