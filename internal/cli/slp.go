package cli

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/textfile"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/slp"
)

func slpCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:     "slp",
		Short:   "Build and run straight-line programs for rounded powers",
		Example: `  pisot slp build plastic 10^18 | pisot slp run - --mod 998244353`,
	}
	cmd.AddCommand(slpBuildCommand(a), slpRunCommand(a))
	return cmd
}

func slpBuildCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "build NUMBER N",
		Short: "Write a program of length O(log N) for a rounded power of a Pisot number",
		Long: `Write a straight-line program for the rounded N-th power of a Pisot number.

The program starts from the constant 1 and uses only +, - and *. At degree d it
takes about 3d^2/2 steps for each bit of N, or 2d^3 with --method paper, which
squares the companion matrix as in Algorithm 2 of Cheng and Zhuang.`,
		Example: `  pisot slp build golden 10
  pisot slp build 'x^3 - x - 1' 10^18 --round floor > plastic.slp
  pisot slp build golden 100 --method paper --json`,
	}
	var options pisot.ProgramOptions
	addRounding(cmd, &options.Rounding)
	addChoice(cmd, cmd.Flags(), &options.Method, "method", "build by this `METHOD`",
		option("fast", pisot.FastMethod), option("paper", pisot.PaperMethod))
	return a.run(cmd, func(ctx context.Context, args []string) error {
		n, err := notation.Integer(ctx, args[1])
		if err != nil {
			return about("N", err)
		}
		number, err := a.reader.Number(ctx, args[0])
		if err != nil {
			return about("NUMBER", err)
		}
		program, err := pisot.Program(ctx, number, n, options)
		if err != nil {
			return err
		}
		if !a.json {
			_, err = program.WriteTo(a.out)
			return err
		}
		text, err := program.MarshalJSON()
		if err == nil {
			_, err = a.out.Write(append(text, '\n'))
		}
		return err
	})
}

func slpRunCommand(a *app) *cobra.Command {
	cmd := &cobra.Command{
		Use:   "run FILE",
		Short: "Run a program over the integers or modulo M",
		Long: `Run a straight-line program, given as text or as JSON. FILE - is standard input.

A program written by hand may be just its steps, numbered from 1. v0 is 1, and the
last value is the result:

  v1 = v0 + v0
  v2 = v1 * v1`,
		Example: `  pisot slp run plastic.slp --mod 998244353
  pisot slp build golden 94 --round floor | pisot slp run -`,
	}
	flags := addIntegerFlags(cmd)
	return a.run(cmd, func(ctx context.Context, args []string) error {
		m := flags.modulus
		program, err := a.readProgram(ctx, args[0])
		if err != nil {
			return err
		}
		result := value{base: flags.base}
		if m != nil {
			result.numerator, err = program.RunMod(ctx, m)
		} else if result.numerator, err = program.Run(ctx); errors.Is(err, fault.ErrMemory) {
			err = fmt.Errorf("%w; use --mod M for a residue", err)
		}
		if err != nil {
			return err
		}
		return a.print(result)
	})
}

func (a *app) readProgram(ctx context.Context, name string) (slp.Program, error) {
	file, err := a.open(name)
	if err != nil {
		return slp.Program{}, err
	}
	defer func() { _ = file.Close() }() // only read
	if name == "-" {
		name = "standard input"
	}
	program, err := slp.Read(ctx, textfile.Decode(file))
	return program, about(name, err)
}
