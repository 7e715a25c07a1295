package serve

import (
	"bytes"
	"encoding/hex"
	"encoding/json"
	"errors"
	"math/big"
	"regexp"
	"strings"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
)

// message is one line from the client.
type message struct {
	ID       json.RawMessage     `json:"id"`
	Job      string              `json:"job"`
	Args     map[string]argument `json:"args"`
	Inputs   []argument          `json:"inputs"` // not nil for a batch
	Gather   bool                `json:"gather"`
	Hex      bool                `json:"hex"`
	Text     bool                `json:"text"`
	Progress bool                `json:"progress"`
	Cancel   bool                `json:"cancel"`
	Describe bool                `json:"describe"`
}

// decodeMessage returns a valid id wherever the line has one, even with an error.
func decodeMessage(line []byte) (*message, error) {
	m := &message{}
	decoder := json.NewDecoder(bytes.NewReader(line))
	decoder.DisallowUnknownFields()
	err := decoder.Decode(m)
	if len(m.ID) > 0 && !strings.ContainsRune(`"-0123456789`, rune(m.ID[0])) {
		m.ID = nil
	}
	var mistyped *json.UnmarshalTypeError
	switch {
	case errors.As(err, &mistyped) && mistyped.Field == "":
		return m, fault.Input("a request is a JSON object")
	case errors.As(err, &mistyped):
		return m, fault.Input("%q cannot be a JSON %s", mistyped.Field, mistyped.Value)
	case err != nil:
		return m, fault.Input("bad request: %s", strings.TrimPrefix(err.Error(), "json: "))
	case len(bytes.TrimSpace(line[decoder.InputOffset():])) > 0:
		return m, fault.Input("a line holds one request")
	case m.ID == nil:
		return m, fault.Input(`a request needs an "id" that is a number or a string`)
	case m.Job == "" && !m.Cancel && !m.Describe:
		return m, fault.Input(`a request needs "job", "cancel" or "describe"`)
	}
	return m, nil
}

// argument is a JSON value as the text that a job reads. A number keeps its digits,
// and so never passes through floating point.
type argument struct {
	text  string
	given bool // false for null
}

func (a *argument) UnmarshalJSON(value []byte) error {
	a.given = string(value) != "null"
	switch {
	case !a.given:
	case value[0] == '"' && !bytes.Contains(value, []byte(`\`)):
		a.text = string(value[1 : len(value)-1])
	case value[0] == '"':
		return json.Unmarshal(value, &a.text)
	case value[0] == '[' && bytes.Contains(value, []byte(`"`)):
		var items []argument
		if err := json.Unmarshal(value, &items); err != nil {
			return err
		}
		texts := make([]string, len(items))
		for i, item := range items {
			if texts[i] = item.text; !item.given {
				texts[i] = "null" // an empty place might be passed over
			}
		}
		a.text = "[" + strings.Join(texts, ", ") + "]"
	default:
		a.text = string(value)
	}
	return nil
}

// longHex has so many digits that it cannot be a mistyped term, as 0x2 may be for 0*x^2.
var longHex = regexp.MustCompile(`\b0x[0-9a-fA-F]{16,}\b`)

// withoutHex writes the long hexadecimal integers of a text in decimal.
func withoutHex(text string) string {
	if !strings.Contains(text, "0x") {
		return text
	}
	return longHex.ReplaceAllStringFunc(text, func(digits string) string {
		return bigint.Text(parseHex(digits[len("0x"):]), 10)
	})
}

// parseHex takes linear time, which big.Int.SetString does not promise.
func parseHex(digits string) *big.Int {
	if len(digits)%2 == 1 {
		digits = "0" + digits
	}
	octets, _ := hex.DecodeString(digits) // longHex matched them
	return new(big.Int).SetBytes(octets)
}
