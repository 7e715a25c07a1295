package cli

import (
	"context"
	"fmt"

	"github.com/pisot/pisot/internal/request"
)

// batch answers every row of a file.
func (a *app) batch(ctx context.Context, call *request.Call, rows request.Rows) error {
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
	return b.Answer(ctx, rows)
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
