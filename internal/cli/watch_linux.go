package cli

import (
	"bytes"
	"context"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"syscall"

	"github.com/pisot/pisot/internal/base/machine"
)

// messagesVariable tells a watched process the descriptor of the real standard error.
const messagesVariable = "PISOT_WATCHED_STDERR"

// runWatched runs the command in a second process where "ulimit -v" or "-d" is set.
// The memory limit refuses work by its estimate. Should an estimate fall short, the Go
// runtime dies with a stack dump and the status of bad input, which only another
// process can turn into the message and the status of a limit.
func runWatched(ctx context.Context) (status int, watched bool) {
	if descriptor, err := strconv.Atoi(os.Getenv(messagesVariable)); err == nil {
		os.Stderr = os.NewFile(uintptr(descriptor), "/dev/stderr")
		return 0, false
	}
	// A server must stay the child of its client, to end with it.
	if !machine.AllocationsCanFail() || slices.Contains(os.Args, "serve") {
		return 0, false
	}
	self, err := os.Executable()
	if err != nil {
		return 0, false
	}
	messages, err := syscall.Dup(syscall.Stderr)
	if err != nil {
		return 0, false
	}
	var dump bytes.Buffer // only the runtime writes to the child's descriptor 2
	child := exec.CommandContext(ctx, self, os.Args[1:]...)
	child.Args[0], child.Stdin, child.Stdout, child.Stderr = os.Args[0], os.Stdin, os.Stdout, &dump
	// Where the C library is linked in, it would reserve 64 MiB for each thread.
	child.Env = append(os.Environ(), "MALLOC_ARENA_MAX=1", messagesVariable+"="+strconv.Itoa(messages))
	child.Cancel = func() error { return child.Process.Signal(os.Interrupt) }
	child.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
	runtime.LockOSThread() // Pdeathsig is tied to the thread that starts the child
	if _ = child.Run(); child.ProcessState == nil {
		return 0, false
	}
	if regexp.MustCompile(`out of memory|cannot allocate memory|pthread_create failed|failed to (create|reserve|allocate)`).Match(dump.Bytes()) {
		_, _ = fmt.Fprintln(os.Stderr, "pisot: the work needs more memory than ulimit allows this process")
		return statusLimit, true
	}
	_, _ = dump.WriteTo(os.Stderr) // a failure has no one to tell
	if ended, ok := child.ProcessState.Sys().(syscall.WaitStatus); ok && ended.Signaled() {
		return 128 + int(ended.Signal()), true
	}
	return child.ProcessState.ExitCode(), true
}
