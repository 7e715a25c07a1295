package cli

import (
	"bufio"
	"os/exec"
	"runtime/debug"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestAddressSpaceLimitHolds(t *testing.T) {
	if build, _ := debug.ReadBuildInfo(); slices.Contains(build.Settings, debug.BuildSetting{Key: "-race", Value: "true"}) {
		t.Skip("the race detector needs terabytes of addresses")
	}
	for line, want := range map[string]string{
		"power golden 10":                    "123\nstatus 0\n",
		"power golden x":                     "status 2\n",
		"measure x^999999-x-1":               "above the limit of 20000",
		"roots x^999999-x-1 --values":        "above the limit of 20000",
		"prove zeros 'gf(1/(1-x-x^900000))'": "above the limit of 20000",
		"find 'polcyclo(5003)' --complex":    "above the memory limit",
		"power golden 10^9":                  "above the memory limit",
		"slp build golden 10^10^6":           "above the memory limit",
		"term 2^n 10^10 --memory-limit 1TiB": "pisot: the work needs more memory than ulimit allows this process\nstatus 3\n",
	} {
		output, _ := shell(t, t.TempDir(), "ulimit -v 2000000; pisot "+line+"; echo status $?")
		if !strings.Contains(output, want) || strings.Contains(output, "goroutine") {
			t.Errorf("%s: got %.300q, want %q", line, output, want)
		}
	}
}

// A terminal sends Ctrl-C to the whole group: the shell and its command.
func TestInterruptStopsAShellLoop(t *testing.T) {
	cmd := exec.CommandContext(t.Context(), reference.Program(t, "bash"), "-c",
		"for i in 1 2; do pisot roots --file -; echo went on; exit; done")
	cmd.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	input, output := reference.Must(cmd.StdinPipe()), bufio.NewScanner(reference.Must(cmd.StdoutPipe()))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	reference.Must(input.Write([]byte("x-2\n")))
	if !output.Scan() {
		t.Fatal("no answer")
	}
	if err := syscall.Kill(-cmd.Process.Pid, syscall.SIGINT); err != nil {
		t.Fatal(err)
	}
	if output.Scan() {
		t.Errorf("the loop printed %q", output.Text())
	}
	if err := cmd.Wait(); err == nil {
		t.Error("the shell succeeded")
	}
}
