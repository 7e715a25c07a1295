//go:build unix

package cli

import (
	"bufio"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"
	"testing"
)

// process is a running pisot, with pipes to its input and output.
type process struct {
	*exec.Cmd
	input  io.WriteCloser
	output io.ReadCloser
	lines  *bufio.Reader
	errors strings.Builder
}

func start(t *testing.T, args ...string) *process {
	t.Helper()
	p := &process{Cmd: exec.CommandContext(t.Context(), "pisot", args...)}
	p.Stderr = &p.errors
	var err error
	if p.input, err = p.StdinPipe(); err == nil {
		if p.output, err = p.StdoutPipe(); err == nil {
			p.lines, err = bufio.NewReader(p.output), p.Start()
		}
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func (p *process) expectLine(t *testing.T, want string) {
	t.Helper()
	if line, err := p.lines.ReadString('\n'); line != want+"\n" {
		t.Fatalf("got %q, %v; want %q", line, err, want)
	}
}

func (p *process) expectEnd(t *testing.T, status int, message string) {
	t.Helper()
	_ = p.Wait() // the status is checked below
	if got := p.ProcessState.ExitCode(); got != status || p.errors.String() != message {
		t.Errorf("status %d and %q; want %d and %q", got, &p.errors, status, message)
	}
}

// The input stays open, so the answer must come without the next line, and the
// command must end while it waits for one.
func TestBatchStreamsAndIsInterrupted(t *testing.T) {
	p := start(t, "roots", "--file", "-")
	if _, err := io.WriteString(p.input, "x-2\n"); err != nil {
		t.Fatal(err)
	}
	p.expectLine(t, "0 inside, 0 on, 1 outside")
	if err := p.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	p.expectEnd(t, 130, "pisot: interrupted\n")
}

func TestTimeoutEndsBlockedWork(t *testing.T) {
	start(t, "slp", "run", "-", "--timeout", "50ms").expectEnd(t, 3, "pisot: timed out after 50ms\n")
}

func TestClosedPipeIsQuiet(t *testing.T) {
	p := start(t, "term", "n", "0..10^30")
	p.expectLine(t, "0 0")
	if err := p.output.Close(); err != nil {
		t.Fatal(err)
	}
	p.expectEnd(t, -1, "") // SIGPIPE, as for any filter
}

func TestFailedWriteIsAnError(t *testing.T) {
	readOnly, err := os.Open(os.DevNull)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = readOnly.Close() }()
	for _, args := range [][]string{{"power", "golden", "10"}, {"term", "n", "0..10^30"}} {
		p := &process{Cmd: exec.CommandContext(t.Context(), "pisot", args...)}
		p.Stdout, p.Stderr = readOnly, &p.errors
		if err := p.Start(); err != nil {
			t.Fatal(err)
		}
		p.expectEnd(t, 1, "pisot: cannot write the result: write /dev/stdout: bad file descriptor\n")
	}
}

func TestBatchKeepsItsOrderAtAnyThreadCount(t *testing.T) {
	var input, want strings.Builder
	for line := 1; line <= 5000; line++ {
		if line%777 == 0 {
			input.WriteString("x +\n")
			fmt.Fprintf(&want, `{"line":%d,"error":"column 4 of \"x +\": expected a number, a name or a bracket, found the end"}`+"\n", line)
			continue
		}
		fmt.Fprintf(&input, "2x^%d - 1\n", line%97)
		fmt.Fprintf(&want, `{"inside":%d,"on":0,"outside":0,"line":%d}`+"\n", line%97, line)
	}
	for _, threads := range []string{"1", "2", "7"} {
		cmd := exec.CommandContext(t.Context(), "pisot", "roots", "--json", "--file", "-", "--threads", threads)
		cmd.Stdin = strings.NewReader(input.String())
		if got, err := cmd.Output(); string(got) != want.String() || cmd.ProcessState.ExitCode() != 2 {
			t.Errorf("%s threads: the output differs, or the status in %v", threads, err)
		}
	}
}
