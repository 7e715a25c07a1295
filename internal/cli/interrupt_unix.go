//go:build unix

package cli

import (
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

// passOnInterrupt ends the process by SIGINT where a shell waits for it: a shell
// stops its loop or script only then, and shows status 130 all the same. It returns
// where another program may have sent the signal, which expects an exit status.
func passOnInterrupt() {
	if !shellWaits() {
		return
	}
	signal.Reset(os.Interrupt)
	if syscall.Kill(os.Getpid(), syscall.SIGINT) == nil {
		time.Sleep(gracePeriod) // the signal comes at once, unless it was ignored from the start
	}
}

// shellWaits reports whether the parent is a shell, or has handed this process the
// terminal as a shell does. Where the parent is unknown, being in the foreground of
// a terminal counts.
func shellWaits() bool {
	parent, unknown := os.Readlink(fmt.Sprintf("/proc/%d/exe", os.Getppid()))
	if name := strings.TrimRight(filepath.Base(parent), "0123456789.-"); strings.HasSuffix(name, "sh") || name == "busybox" {
		return true
	}
	terminal, err := os.Open("/dev/tty")
	if err != nil {
		return false
	}
	defer func() { _ = terminal.Close() }() // only asked
	foreground, err := unix.IoctlGetInt(int(terminal.Fd()), unix.TIOCGPGRP)
	group, _ := unix.Getpgid(0) // cannot fail for this process
	return err == nil && foreground == group && (unknown != nil || group == os.Getpid())
}
