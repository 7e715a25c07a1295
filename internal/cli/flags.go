package cli

import (
	"context"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pisot/pisot/internal/request"
)

const maxThreads = 4096

func (a *app) addGlobalFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	flags.BoolVar(&a.json, "json", false, "print one JSON object per result, one per line")
	flags.BoolVar(&a.quiet, "quiet", false, "print no progress and no remarks")
	addFlag(root, flags, request.Count("threads", "use at most `N` threads (default: all cores)", &a.threads, 1, maxThreads))
	for _, p := range a.settings.Parameters() {
		addFlag(root, flags, p)
	}
}

// addFlag offers an option of a request as a flag.
func addFlag(cmd *cobra.Command, flags *pflag.FlagSet, p request.Parameter) {
	name := strings.ReplaceAll(p.Name, "_", "-")
	switch p.Kind {
	case request.Notation, request.Document:
		flags.Var(&deferred{Parameter: p}, name, p.Help)
	case request.Short:
		flags.Var(immediate{p}, name, p.Help)
	case request.Switch:
		flags.VarPF(immediate{p}, name, "", p.Help).NoOptDefVal = "true"
	case request.Choice:
		flags.Var(immediate{p}, name, p.Help+": "+strings.Join(p.Choices, ", "))
		// This fails only for a flag that does not exist.
		_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(p.Choices, cobra.ShellCompDirectiveNoFileComp))
	}
}

// immediate is a flag that is read with the command line.
type immediate struct{ request.Parameter }

func (f immediate) String() string        { return f.Default }
func (f immediate) Set(text string) error { return f.Parameter.Set(context.Background(), text) }

func (f immediate) Type() string {
	if f.Kind == request.Switch {
		return "bool"
	}
	return "value"
}

// deferred is a flag that is read when the work starts, so that the limits and
// the timeout hold for it too.
type deferred struct {
	request.Parameter
	texts []string
}

func (d *deferred) String() string { return d.Default }
func (*deferred) Type() string     { return "value" }

func (d *deferred) Set(text string) error {
	d.texts = append(d.texts, text)
	return nil
}

// readDeferred reads the deferred flags that were given.
func (a *app) readDeferred(ctx context.Context, flags *pflag.FlagSet) (err error) {
	flags.Visit(func(flag *pflag.Flag) {
		if d, ok := flag.Value.(*deferred); ok {
			for i := 0; i < len(d.texts) && err == nil; i++ {
				err = a.readParameter(ctx, d.Parameter, d.texts[i])
			}
		}
	})
	return err
}
