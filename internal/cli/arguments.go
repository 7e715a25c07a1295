package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// shield marks an argument that starts with a minus sign and is no flag. No
// command line can hold this character.
const shield = "\x00"

// shieldNegatives keeps arguments such as -1-x+x^3 from being read as flags.
func shieldNegatives(root *cobra.Command, args []string) []string {
	cmd, _, err := root.Find(args)
	if err != nil || cmd.HasSubCommands() {
		return args
	}
	flags := cmd.Flags()
	flags.AddFlagSet(cmd.InheritedFlags())
	shielded := slices.Clone(args)
	for i := 0; i < len(args) && args[i] != "--"; i++ {
		arg := args[i]
		if len(arg) < 2 || arg[0] != '-' || arg == "-h" {
			continue
		}
		flag := flags.ShorthandLookup(arg[1:2])
		if arg[1] == '-' {
			flag = flags.Lookup(arg[2:])
		} else if flag == nil || len(arg) > 2 && arg[2] != '=' {
			shielded[i] = shield + arg
			continue
		}
		if flag != nil && flag.NoOptDefVal == "" && !strings.Contains(arg, "=") {
			i++ // its value
		}
	}
	return shielded
}

func unshield(args []string) []string {
	plain := make([]string, len(args))
	for i, arg := range args {
		plain[i] = strings.TrimPrefix(arg, shield)
	}
	return plain
}

// checkArguments holds args to the names in the command's usage line, where a
// name in square brackets is optional. The rows of a --file stand for the first.
func checkArguments(cmd *cobra.Command, args []string) error {
	names := strings.Fields(cmd.Use)[1:]
	if flags := slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(strings.TrimPrefix(name, "["), "-") }); flags >= 0 {
		names = names[:flags]
	}
	if cmd.Flags().Changed("file") {
		if names = names[1:]; len(args) > len(names) {
			return errors.New("give an argument or --file, not both")
		}
	} else if cmd.Flags().Changed("column") {
		return errors.New("--column goes with --file, where - is standard input")
	}
	switch {
	case len(args) > len(names):
		return fmt.Errorf("unexpected argument %q: put quotes around an expression that has spaces", unshield(args)[len(names)])
	case len(args) < len(names) && names[len(args)][0] != '[':
		return fmt.Errorf("%s is missing", names[len(args)])
	}
	return nil
}
