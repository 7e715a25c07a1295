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
		if got := progressLine(p, 62500*time.Millisecond); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestDisplayPassesMessagesOnAndStops(t *testing.T) {
	var terminal strings.Builder
	a := &app{stderr: &terminal, progress: newDisplay(&terminal)}
	a.progress.show(&terminal)
	a.warn("during")
	a.progress.stop()
	a.warn("after")
	if got := terminal.String(); !strings.Contains(got, "pisot: during\n") || !strings.HasSuffix(got, "pisot: after\n") {
		t.Errorf("the terminal got %q", got)
	}
}
