package cli

import (
	"strings"
	"testing"
	"time"

	"github.com/pisot/pisot/job"
)

func TestProgressLine(t *testing.T) {
	for want, p := range map[string]job.Progress{
		"1m2s  reducing":                      {Stage: "reducing"},
		"1m2s  lines  70":                     {Stage: "lines", Done: 70},
		"1m2s  search  25%  best so far 4.78": {Stage: "search", Done: 1, Total: 4, Best: "4.78"},
	} {
		if got := progressLine(p, 62500*time.Millisecond, 0); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

// screen returns what a terminal shows after output.
func screen(output string) string {
	var lines []string
	for line := range strings.SplitSeq(output, "\n") {
		shown := ""
		for part := range strings.SplitSeq(line, "\r") {
			shown = part + shown[min(len(part), len(shown)):]
		}
		lines = append(lines, strings.TrimRight(shown, " "))
	}
	return strings.Join(lines, "\n")
}

func TestDisplayStaysBelowMessagesAndLeavesNothing(t *testing.T) {
	var terminal strings.Builder
	a := &app{stderr: &display{terminal: &terminal}}
	expect := func(want string) {
		t.Helper()
		if got := screen(terminal.String()); got != want {
			t.Errorf("the terminal shows %q, want %q", got, want)
		}
	}
	a.stderr.update(job.Progress{Stage: strings.Repeat("x", 200)})
	a.stderr.draw(time.Second)
	expect("1s  " + strings.Repeat("x", 73))
	a.warn("a message")
	a.stderr.update(job.Progress{Stage: "short"})
	a.stderr.draw(time.Second)
	expect("pisot: a message\n1s  short")
	a.stderr.stop()
	a.stderr.draw(time.Second)
	expect("pisot: a message\n")
}

func TestPaceEstimatesTheRestOfAStage(t *testing.T) {
	var s pace
	for _, step := range []struct {
		progress      job.Progress
		elapsed, left time.Duration
	}{
		{job.Progress{Stage: "a", Done: 10, Total: 100}, 5, 0},
		{job.Progress{Stage: "a", Done: 40, Total: 100}, 8, 6},
		{job.Progress{Stage: "b", Done: 50, Total: 100}, 9, 0},
		{job.Progress{Stage: "b", Done: 60, Total: 100}, 19, 40},
	} {
		if got := s.left(step.progress, step.elapsed*time.Second); got != step.left*time.Second {
			t.Errorf("%v: %v left, want %d s", step.progress, got, step.left)
		}
	}
}
