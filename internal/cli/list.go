package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/internal/base/hugepages"
	"github.com/pisot/pisot/internal/base/parallel"
	"github.com/pisot/pisot/job"
)

// listBlock is the number of lines that the threads prepare together.
const listBlock = 256

func listCommand(a *app) *cobra.Command {
	var options pisot.ListOptions
	effort := 1
	cmd := &cobra.Command{
		Use:   "list LOW HIGH",
		Short: "List all Pisot numbers in an interval",
		Long: `List all Pisot numbers from LOW to HIGH, both included, in increasing order.
Each line has the value, the degree and the minimal polynomial.

With --max-degree the list is complete up to that degree. Without it the list is
complete in all degrees, or the command names a limit point in the interval and
ends with status 3. A list is complete only if the status is 0.`,
		Example: `  pisot list 1 1.6
  pisot list 1 golden --max-degree 30
  pisot list 2 3 --max-degree 12 --shard 5/16 --json`,
	}
	cmd.Flags().Var(count(&options.MaxDegree, 1, math.MaxInt32), "max-degree", "list the numbers up to degree `D`")
	cmd.Flags().Var(parsed{set: func(text string) error { return setShard(&options, text) }},
		"shard", "do only share `I/N` of the search, with I from 1 to N")
	cmd.Flags().Var(count(&effort, 1, math.MaxInt32), "effort", "without --max-degree, search `E` times as long before giving up")
	return a.run(cmd, func(ctx context.Context, args []string) error {
		low, err := a.reader.Number(ctx, args[0])
		if err != nil {
			return about("LOW", err)
		}
		high, err := a.reader.Number(ctx, args[1])
		if err != nil {
			return about("HIGH", err)
		}
		hugepages.WarmHeap()
		options.Effort = float64(effort)
		list, err := pisot.List(ctx, low, high, options)
		if err == nil {
			err = a.printList(ctx, list)
		}
		return explainList(err)
	})
}

func setShard(options *pisot.ListOptions, text string) error {
	share, total, _ := strings.Cut(text, "/")
	i, shareErr := strconv.Atoi(strings.TrimSpace(share))
	n, totalErr := strconv.Atoi(strings.TrimSpace(total))
	if shareErr != nil || totalErr != nil || i < 1 || i > n {
		return errors.New("write I/N with I from 1 to N, as in 3/8")
	}
	options.Shard, options.Shards = i, n
	return nil
}

func explainList(err error) error {
	var infinite *pisot.LimitPointError
	switch {
	case err == nil || errors.Is(err, job.ErrInput):
		return err
	case errors.As(err, &infinite):
		return fmt.Errorf("%w; give --max-degree", err)
	case errors.Is(err, job.ErrUndecided):
		return fmt.Errorf("%w; give --max-degree, or raise --effort", err)
	}
	return fmt.Errorf("the list is incomplete: %w", err)
}

func (a *app) printList(ctx context.Context, list []pisot.Listed) error {
	if len(list) == 0 {
		a.note("no Pisot numbers to list")
	}
	for block := range slices.Chunk(list, listBlock) {
		lines, errs := make([]listed, len(block)), make([]error, len(block))
		parallel.For(len(block), func(i int) {
			x := block[i]
			lines[i] = listed{Degree: x.Degree(), MinimalPolynomial: x.MinimalPolynomial().String(), width: a.precision + 1}
			lines[i].Value, errs[i] = x.Decimal(ctx, a.precision)
		})
		for i, line := range lines {
			if errs[i] != nil {
				return errs[i]
			}
			if err := a.print(line); err != nil {
				return err
			}
		}
	}
	return nil
}

type listed struct {
	Value             string `json:"value"`
	Degree            int    `json:"degree"`
	MinimalPolynomial string `json:"minimal_polynomial"`
	width             int    // of a value; the same in all shards, so that they merge
}

func (l listed) appendText(dst []byte) []byte {
	dst = append(append(dst, l.Value...), strings.Repeat(" ", max(l.width-len(l.Value), 0))...)
	return fmt.Appendf(dst, " %3d  %s\n", l.Degree, l.MinimalPolynomial)
}
