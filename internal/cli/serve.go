package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/request/serve"
)

func serveCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{Use: "serve", Short: "Answer requests as lines of JSON, for other programs"}
	cmd.Long, cmd.Example = helpPage("serve")
	cmd.PreRun = func(*cobra.Command, []string) { a.quiet = true } // progress goes to the client
	return a.run(cmd, func(ctx context.Context, _ []string) error {
		for _, name := range []string{"precision", "coeffs"} {
			if cmd.Flags().Changed(name) {
				return fault.Input(`serve takes %s from the "args" of each request`, name)
			}
		}
		ctx, stop := context.WithCancel(ctx)
		defer stop()
		go func() {
			awaitLossOfClient(ctx)
			stop()
		}()
		return serve.Serve(ctx, a.stdin, a.out.destination)
	})
}
