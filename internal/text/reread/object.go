package reread

import (
	"cmp"
	"encoding/json"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
)

// IsObject reports whether text starts as a JSON object does, and as no notation.
func IsObject(text string) bool {
	rest, braced := strings.CutPrefix(strings.TrimSpace(text), "{")
	if !braced {
		return false
	}
	rest, quoted := strings.CutPrefix(strings.TrimSpace(rest), `"`)
	name, rest, _ := strings.Cut(rest, `"`)
	worded := len(name) > 1 || strings.Contains(rest, `"value"`) || strings.Contains(rest, `"length"`) // {"a": "ab"} is a substitution
	return quoted && worded && strings.HasPrefix(strings.TrimSpace(rest), ":")
}

// IsShardLabel reports whether a line is the JSON that opens or ends a shard of a list.
func IsShardLabel(line string) bool {
	return strings.HasPrefix(line, `{"label":"shard `) || strings.HasPrefix(line, `{"label":"end of shard `)
}

// object has the members of a JSON result that tell its subject.
type object struct {
	MinimalPolynomial string `json:"minimal_polynomial"`
	Polynomial        string
	Value             string
	Exact             string
	Modulus           string
	Error             string
	Kind              json.RawMessage
	N                 json.RawMessage
	Measure           string
	Sequence          string
	Basis             json.RawMessage
}

func objectSubject(text string) (subject, error) {
	var o object
	decoder := json.NewDecoder(strings.NewReader(text))
	switch err := decoder.Decode(&o); {
	case err != nil:
		return subject{}, fault.Input("the JSON is not a result of pisot: %w", err)
	case strings.Trim(text[decoder.InputOffset():], ", \t\r\n") != "":
		return subject{}, errSeveral()
	case o.Error != "":
		return subject{}, fault.Input("the JSON records a failure: %.200q", o.Error)
	case o.Measure != "" && o.MinimalPolynomial != "":
		return subject{polynomial: o.MinimalPolynomial, value: o.Measure, largest: true}, nil
	case o.Measure != "" && o.Polynomial != "":
		return subject{polynomial: o.Polynomial}, nil
	case o.MinimalPolynomial != "":
		largest := o.Kind == nil || isLargest(strings.Trim(string(o.Kind), `"`))
		return subject{polynomial: o.MinimalPolynomial, value: o.Value, largest: largest, complex: o.Modulus != ""}, nil
	case o.Polynomial != "":
		return subject{polynomial: o.Polynomial, field: o.Basis != nil}, nil
	case o.Exact != "" || o.Sequence != "" || o.N != nil && o.Value != "":
		return subject{exact: cmp.Or(o.Exact, o.Sequence, o.Value)}, nil
	}
	return subject{}, fault.Input("the JSON names neither a polynomial nor an exact value; in a file, a column can be picked by its name")
}

// isLargest reports whether a number of this kind is the largest of its conjugates.
func isLargest(kind string) bool { return kind == "pisot" || kind == "salem" || kind == "perron" }
