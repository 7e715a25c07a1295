package cli

import (
	"context"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/internal/text/table"
	"github.com/pisot/pisot/notation"
)

// tableFlags say where the inputs of a batch are.
type tableFlags struct {
	file   string
	column table.Column
}

func addTableFlags(cmd *cobra.Command) *tableFlags {
	t := &tableFlags{}
	cmd.Flags().StringVar(&t.file, "file", "", "read one input per line from `FILE` (- is standard input)")
	addFlag(cmd, cmd.Flags(), request.Parameter{Name: "column", Kind: request.Short,
		Help: "with --file, take the input from this `COLUMN`: a name, a number from 1, or a range such as 4..",
		Set: func(_ context.Context, text string) (err error) {
			t.column, err = table.ParseColumn(text)
			return err
		}})
	return t
}

var orderNames = map[notation.ListOrder]table.Order{
	notation.HighFirst: table.HighFirst, notation.LowFirst: table.LowFirst, notation.Half: table.Half,
}

func (a *app) tableOptions(j request.Job) table.Options {
	return table.Options{
		Order:               orderNames[a.settings.Reader.Order],
		IntegerCoefficients: j.Input != "POLY",
		WordyInputs:         j.Input == "SEQUENCE",
	}
}

// rows returns the inputs to a job that are in a file.
func (a *app) rows(j request.Job, t *tableFlags) request.Rows {
	options := a.tableOptions(j)
	options.Column = t.column
	return func(ctx context.Context, waiting func(), visit func(request.Row)) error {
		file, err := a.open(t.file)
		if err != nil {
			return err
		}
		defer func() { _ = file.Close() }() // only read
		return table.Read(ctx, file, options, table.Visitor{Row: visit, Remark: a.note, Waiting: waiting})
	}
}
