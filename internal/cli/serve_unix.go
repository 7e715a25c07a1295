//go:build unix

package cli

import (
	"context"
	"os"

	"golang.org/x/sys/unix"
)

// awaitLossOfClient returns when the parent has died, nothing reads standard output
// any more, or ctx has ended. The second case covers a parent that died before this
// process could learn who it was.
func awaitLossOfClient(ctx context.Context) {
	const intervalMilliseconds = 250
	parent := os.Getppid()
	for ctx.Err() == nil && os.Getppid() == parent {
		stdout := []unix.PollFd{{Fd: int32(unix.Stdout)}} // errors and hang-ups need no asking
		ready, _ := unix.Poll(stdout, intervalMilliseconds)
		if ready > 0 && stdout[0].Revents&(unix.POLLERR|unix.POLLHUP) != 0 {
			return
		}
		if ready > 0 { // macOS cannot poll a terminal
			_, _ = unix.Poll(nil, intervalMilliseconds)
		}
	}
}
