package reading

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/notation"
)

// Reply is Read as the last reply of a request in docs/serve.md.
func Reply(ctx context.Context, text, as, order string) []byte {
	type failure struct {
		Cause   request.Cause `json:"cause"`
		Message string        `json:"message"`
		Text    string        `json:"text,omitempty"`
		Column  int           `json:"column,omitempty"`
	}
	reply := struct {
		Answer *Reading `json:"answer,omitempty"`
		Error  *failure `json:"error,omitempty"`
		Done   bool     `json:"done"`
	}{Done: true}
	ctx = fault.WithDialect(ctx, fault.Keywords)
	settings := request.DefaultSettings()
	err := request.Guarded(func() (err error) {
		for _, p := range settings.Parameters() {
			if p.Name == "coeffs" && order != "" {
				if err := p.Read(ctx, order); err != nil {
					return err
				}
			}
		}
		reply.Answer, err = Read(ctx, settings.Reader, text, as)
		return err
	})
	if err != nil {
		reply.Error = &failure{Cause: request.CauseOf(err), Message: settings.Describe(ctx, err)}
		if placed, ok := errors.AsType[*notation.Error](err); ok {
			reply.Error.Text, reply.Error.Column = placed.Text, placed.Column
		}
	}
	line, _ := json.Marshal(reply) // these types always encode
	return append(line, '\n')
}
