package cli

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/internal/text/textfile"
)

// tableFlags say where the inputs of a batch are.
type tableFlags struct {
	file string
}

func addTableFlags(cmd *cobra.Command) *tableFlags {
	t := &tableFlags{}
	cmd.Flags().StringVar(&t.file, "file", "", "read one input per line from `FILE` (- is standard input)")
	return t
}

// batch answers every row of a file.
func (a *app) batch(ctx context.Context, call *request.Call, table *tableFlags) error {
	b := request.Batch{
		Run:    call.Run,
		Encode: request.AppendPlainRow,
		Write: func(encoded []byte) error {
			_, err := a.out.Write(encoded)
			return err
		},
		Remark: func(line int, message string) error {
			if a.quiet {
				return nil
			}
			return a.warnOfLine(line, message)
		},
		Fail: func(line int, err error) error {
			message := a.settings.Describe(ctx, err)
			if a.json {
				return (&printer{app: a}).Answer(failure{line, message})
			}
			return a.warnOfLine(line, message)
		},
	}
	if a.json {
		b.Encode = request.AppendJSONRow
	}
	return b.Answer(ctx, a.rows(table))
}

// warnOfLine keeps a message in its place among the answers.
func (a *app) warnOfLine(line int, message string) error {
	err := a.out.flush()
	if err == nil {
		a.warn(fmt.Sprintf("line %d: %s", line, message))
	}
	return err
}

// failure stands in the JSON of a batch for a line that got no answer.
type failure struct {
	Line    int    `json:"line"`
	Message string `json:"error"`
}

func (failure) AppendPlain(dst []byte) []byte { return dst }

func (a *app) rows(table *tableFlags) request.Rows {
	return func(ctx context.Context, waiting func(), visit func(request.Row)) error {
		return a.eachLine(ctx, table.file, waiting, func(line textfile.Line) {
			row := request.Row{Line: line.Number, Text: line.Text}
			if line.TooLong {
				row.Err = errLineTooLong()
			}
			visit(row)
		})
	}
}
