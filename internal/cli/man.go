package cli

import (
	"context"
	"fmt"
	"strings"

	"github.com/spf13/cobra"
)

func manCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "man",
		Short:   "Print the manual page",
		Example: "  pisot man | man -l -",
	}
	return a.run(cmd, func(context.Context, []string) error {
		_, err := a.out.Write([]byte(manPage(cmd.Root())))
		return err
	})
}

// manPage sets the help of all commands as one page of troff.
func manPage(root *cobra.Command) string {
	var page strings.Builder
	fmt.Fprintf(&page, ".TH PISOT 1 \"\" \"pisot %s\" \"User Commands\"\n", root.Version)
	fmt.Fprintf(&page, ".SH NAME\npisot \\- %s\n", root.Short)
	page.WriteString(".SH SYNOPSIS\n.B pisot\n.I COMMAND ARGUMENTS\n[flags]\n")
	page.WriteString(".SH DESCRIPTION\n" + verbatim(root.Long))
	page.WriteString(".SH OPTIONS\n" + verbatim(root.PersistentFlags().FlagUsagesWrapped(manWidth)))
	page.WriteString(".SH COMMANDS\n")
	var describe func(*cobra.Command)
	describe = func(group *cobra.Command) {
		for _, cmd := range group.Commands() {
			switch {
			case !cmd.IsAvailableCommand():
			case cmd.HasSubCommands() && cmd.Name() != "completion":
				describe(cmd)
			default:
				fmt.Fprintf(&page, ".SS %s %s\n", group.CommandPath(), cmd.Use)
				text := cmd.Long
				if text == "" {
					text = cmd.Short + "."
				}
				page.WriteString(verbatim(text) + verbatim(cmd.LocalFlags().FlagUsagesWrapped(manWidth)) + verbatim(cmd.Example))
			}
		}
	}
	describe(root)
	page.WriteString(".SH NOTATION\n" + verbatim(notationTopic().Long))
	page.WriteString(".SH EXAMPLES\n" + verbatim(root.Example))
	return page.String()
}

const manWidth = 80

// verbatim sets text as it is. \& keeps a line from being read as a request.
func verbatim(text string) string {
	if text = strings.Trim(text, "\n"); text == "" {
		return ""
	}
	escaped := strings.NewReplacer(`\`, `\e`, "-", `\-`, "'", `\(aq`, "^", `\(ha`, "\n", "\n\\&").Replace(text)
	return ".PP\n.nf\n\\&" + escaped + "\n.fi\n"
}
