package cli

import (
	"context"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/base/hugepages"
)

// Main runs the command line of this process and returns its exit status.
func Main() int {
	ctx, cancel := context.WithCancel(fault.WithDialect(context.Background(), fault.Flags))
	defer cancel()
	signals, received := make(chan os.Signal, 1), make(chan os.Signal, 1)
	signal.Notify(signals, os.Interrupt, syscall.SIGTERM)
	go func() {
		received <- <-signals
		cancel()
	}()
	status, watched := runWatched(ctx)
	if !watched {
		status = execute(ctx)
	}
	if status == statusInterrupted && len(received) > 0 && <-received == os.Interrupt {
		passOnInterrupt()
	}
	return status
}

func execute(ctx context.Context) int {
	hugepages.OwnHeap()
	a := &app{stdin: os.Stdin, out: newOutput(os.Stdout), stderr: &display{terminal: os.Stderr}}
	root := a.root()
	root.SetArgs(shieldNegatives(root, os.Args[1:]))
	cmd, err := root.ExecuteContextC(ctx)
	if err != nil && !a.started {
		cause := strings.Join(strings.Fields(err.Error()), " ")
		err = fault.Input("%s (see '%s --help')", cause, cmd.CommandPath())
	}
	return a.conclude(ctx, err)
}
