package cli

import (
	"context"
	"runtime"
	"time"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/job"
)

// gracePeriod is how long stopped work may take to print what it has. After
// that it is abandoned, so a command ends within a second wherever it is.
const gracePeriod = 600 * time.Millisecond

// run makes work the body of cmd, whose usage line names the arguments.
func (a *app) run(cmd *cobra.Command, work func(ctx context.Context, args []string) error) *cobra.Command {
	cmd.Args = checkArguments
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		a.started = true
		return a.supervise(cmd.Context(), func(ctx context.Context) error {
			if err := a.readDeferred(ctx, cmd.Flags()); err != nil {
				return err
			}
			return work(ctx, unshield(args))
		})
	}
	return cmd
}

func (a *app) supervise(ctx context.Context, work func(context.Context) error) error {
	if a.threads > 0 {
		runtime.GOMAXPROCS(a.threads)
	}
	ctx, cancel := a.settings.Context(ctx)
	defer cancel()
	if !a.quiet && isTerminal(a.stderr.terminal) {
		a.stderr.start()
		defer a.stderr.stop()
		ctx = job.WithProgress(ctx, a.stderr.update)
		if isTerminal(a.out.destination) {
			a.out.beforeFirstWrite = a.stderr.stop
		}
	}
	done := make(chan error, 1)
	go func() {
		err := request.Guarded(func() error { return work(ctx) })
		if flushed := a.out.flush(); flushed != nil {
			err = flushed
		}
		done <- err
	}()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
	}
	select {
	case err := <-done:
		return err
	case <-time.After(gracePeriod):
		return ctx.Err()
	}
}
