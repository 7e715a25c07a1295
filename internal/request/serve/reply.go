package serve

import (
	"context"
	"encoding/json"
	"errors"
	"strconv"

	"github.com/pisot/pisot/internal/request"
	"github.com/pisot/pisot/notation"
)

// noIndex marks a reply that is about the whole request, and not about one input of a batch.
const noIndex = -1

// appendID opens a reply.
func appendID(dst, id []byte) []byte {
	if id == nil {
		id = []byte("null")
	}
	return append(append(dst, `{"id":`...), id...)
}

func appendIndex(dst []byte, index int) []byte {
	if index == noIndex {
		return dst
	}
	return strconv.AppendInt(append(dst, `,"index":`...), int64(index), 10)
}

func appendField[T string | failure | progress | description](dst []byte, name string, value T) []byte {
	encoded, _ := json.Marshal(value) // these types always encode
	return append(append(append(append(dst, `,"`...), name...), `":`...), encoded...)
}

type failure struct {
	Cause   request.Cause `json:"cause"`
	Message string        `json:"message"`
	Text    string        `json:"text,omitempty"`
	Column  int           `json:"column,omitempty"` // in Text, in characters from 1
}

func describeFailure(ctx context.Context, s request.Settings, err error) failure {
	f := failure{Cause: request.CauseOf(err), Message: s.Describe(ctx, err)}
	if placed, ok := errors.AsType[*notation.Error](err); ok {
		f.Text, f.Column = placed.Text, placed.Column
	}
	return f
}

type progress struct {
	Stage string `json:"stage"`
	Done  int64  `json:"done"`
	Total int64  `json:"total,omitempty"`
	Best  string `json:"best,omitempty"`
}

// description tells a client how to ask for a job.
type description struct {
	Job        string      `json:"job"`
	Summary    string      `json:"summary"`
	Input      string      `json:"input,omitempty"`
	Batch      bool        `json:"batch"`
	Parameters []parameter `json:"parameters"`
	Settings   []parameter `json:"settings"`
}

type parameter struct {
	Name       string   `json:"name"`
	Positional bool     `json:"positional,omitempty"` // on the command line
	Required   bool     `json:"required,omitempty"`
	Switch     bool     `json:"switch,omitempty"`
	Default    string   `json:"default,omitempty"`
	Choices    []string `json:"choices,omitempty"`
	Help       string   `json:"help,omitempty"`
}

func describeJob(j request.Job) description {
	settings := request.DefaultSettings()
	return description{j.Name, j.Summary, j.InputName(), j.Batch,
		describeParameters(j.New().Parameters()), describeParameters(settings.Parameters())}
}

func describeParameters(parameters []request.Parameter) []parameter {
	described := make([]parameter, len(parameters))
	for i, p := range parameters {
		described[i] = parameter{p.Name, p.Placeholder != "", p.Required, p.Kind == request.Switch, p.Default, p.Choices, p.Help}
	}
	return described
}
