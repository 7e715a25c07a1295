package cli

import (
	"context"
	"fmt"
	"io"
	"runtime/debug"
	"strings"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/request"
)

// app is one run of the command: its streams and its global flags.
type app struct {
	stdin  io.Reader
	out    *output
	stderr *display

	json     bool
	quiet    bool
	threads  int
	settings request.Settings

	stdinTaken atomic.Bool
	started    bool // the command line was understood
}

// version is set by the release script.
var version string

func (a *app) root() *cobra.Command {
	root := &cobra.Command{
		Use:   "pisot",
		Short: "Proved computation with Pisot numbers and huge powers",
		Long: `Proved computation with Pisot numbers and huge powers.

Every answer is exact or rests on a derived error bound. A decimal is truncated
toward zero, and each of its digits is proved. 'pisot help notation' shows how to
write numbers, polynomials, fields and sequences.

Exit status: 0 for an answer, "no" included; 2 for bad input; 3 where a limit was
reached or the question stayed undecided; 130 on an interrupt; 1 otherwise.`,
		Example: `  pisot find '2*cos(2*pi/17)'
  pisot check 'x^3 - x - 1'
  pisot power golden 10^18 --round floor --mod 10^9+7
  pisot digits fibonacci 10^100`,
		Version:           buildVersion(),
		SilenceErrors:     true,
		SilenceUsage:      true,
		DisableAutoGenTag: true,
	}
	root.SetVersionTemplate("pisot {{.Version}}\n")
	root.Flags().Bool("version", false, "print the version")
	a.settings = request.DefaultSettings()
	a.addGlobalFlags(root)
	a.addJobs(root)
	root.AddCommand(serveCommand(a), manCommand(a), notationTopic())
	root.InitDefaultCompletionCmd()
	completion, _, _ := root.Find([]string{"completion"})
	completion.Example = "  source <(pisot completion bash)"
	for _, shell := range completion.Commands() {
		shell.Example = "  " + shell.CommandPath() + " > pisot." + shell.Name()
	}
	for _, cmd := range root.Commands() {
		if cmd.HasSubCommands() && !cmd.Runnable() {
			demandSubcommand(cmd)
		}
	}
	return root
}

// demandSubcommand makes a missing or unknown subcommand an error, where cobra
// would print the help and succeed.
func demandSubcommand(group *cobra.Command) {
	group.RunE = func(_ *cobra.Command, args []string) error {
		var names []string
		for _, cmd := range group.Commands() {
			names = append(names, cmd.Name())
		}
		if len(args) > 0 {
			return fmt.Errorf("unknown command %q: %s takes one of %s", args[0], group.Name(), strings.Join(names, ", "))
		}
		return fmt.Errorf("%s takes one of %s", group.Name(), strings.Join(names, ", "))
	}
}

func buildVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok && strings.HasPrefix(info.Main.Version, "v") {
		return info.Main.Version
	}
	return "devel"
}

// Exit statuses.
const (
	statusAnswer      = 0
	statusFailure     = 1
	statusInput       = 2
	statusLimit       = 3
	statusInterrupted = 130
)

func statusOf(err error) int {
	if err == nil || isClosedPipe(err) {
		return statusAnswer
	}
	switch request.CauseOf(err) {
	case request.Cancelled:
		return statusInterrupted
	case request.Limit, request.Undecided:
		return statusLimit
	case request.BadInput:
		return statusInput
	default:
		return statusFailure
	}
}

// conclude reports err on one line, and returns the exit status.
func (a *app) conclude(ctx context.Context, err error) int {
	status := statusOf(err)
	if status != statusAnswer {
		a.warn(a.settings.Describe(ctx, err))
	}
	return status
}

// warn writes one line to standard error, where a failure has no one to tell.
func (a *app) warn(message string) {
	_, _ = fmt.Fprintln(a.stderr, "pisot:", message)
}

// note remarks on standard error, unless --quiet is set.
func (a *app) note(message string) {
	if !a.quiet {
		a.warn(message)
	}
}
