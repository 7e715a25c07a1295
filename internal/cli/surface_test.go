package cli

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestCommandSurface(t *testing.T) {
	var offered []string
	eachCommand((&app{}).root(), func(cmd *cobra.Command) {
		offered = append(offered, strings.TrimSuffix(cmd.CommandPath(), cmd.Name())+cmd.Use)
		// An argument that may be left out may also be given.
		offered = append(offered, strings.TrimSuffix(cmd.CommandPath(), cmd.Name())+strings.NewReplacer("[", "", "]", "").Replace(cmd.Use))
		cmd.LocalFlags().VisitAll(func(flag *pflag.Flag) {
			offered = append(offered, cmd.CommandPath()+" --"+flag.Name)
			if flag.Shorthand != "" {
				offered = append(offered, cmd.CommandPath()+" -"+flag.Shorthand)
			}
		})
	})
	reference.Surface(t, "command.txt", offered)
}

// TestJSONSurface runs each command on input that brings out its fields.
func TestJSONSurface(t *testing.T) {
	const resisting, probable = "'x^2-(2^89-1)^2*(2^107-1)' --effort 0", "'x^2-(2^521-1)^3' --effort 0"
	var offered []string
	for command, inputs := range map[string][]string{
		"find":            {"golden --method paper --certificate", "x^2+1 --complex", "'(x^2-2)(x+5)' --smallest", resisting, probable},
		"check":           {"golden --certificate", "--file - <<< x+"},
		"measure":         {"'x^3-3*x^2+x-3' --exact"},
		"roots":           {"x-2 --explain --values --certificate"},
		"power":           {"golden 5"},
		"slp build":       {"golden 5"},
		"slp run":         {"- <<< 'v1 = v0 + v0'"},
		"term":            {"lucas 5"},
		"digits":          {"lucas 50 --last 2"},
		"log":             {"8 --base 2"},
		"field":           {"'(x^2-2)(x+5)'", resisting, probable},
		"ring contains":   {"2x^2-3 1/2", "2x^2-3 1/3 --certificate"},
		"ring rationals":  {"2x^2-3"},
		"ring equal":      {"x^2-2 2x", "x^2-2 x/2"},
		"ring conjugates": {"2x^2+3x+2"},
		"ring separate":   {"x^2-2"},
		"ring unify":      {"x^2-2"},
		"list":            {"1 1.35", "1 1.35 --label | head -1"},
		"expand":          {"golden"},
		"prove positive":  {"fibonacci", "3-n", "'gf(-3+1/(1-x)+(5-3*x)/(5-6*x+5*x^2))'"},
		"prove zeros":     {"'(n-2)*(1+(-1)^n)'"},
		"prove equal":     {"'round(golden^n)' lucas"},
		"prove rule":      {"'E(4,7)'", "'E(10,219)'"},
		"plot roots":      {"x-2 -o roots.svg", "x-2 -o -"},
		"plot powers":     {"golden -o -"},
		"plot tile":       {"golden -o - --dpi 50"},
	} {
		for _, input := range inputs {
			output, _ := shell(t, t.TempDir(), "pisot "+command+" --json 2>/dev/null "+input)
			offered = append(offered, jsonFields(t, command+": ", json.RawMessage(strings.TrimSpace(output)))...)
		}
	}
	reference.Surface(t, "json.txt", offered)
}

// jsonFields lists the path and the type of every leaf of a value.
func jsonFields(t *testing.T, path string, value json.RawMessage) (fields []string) {
	t.Helper()
	var object map[string]json.RawMessage
	var array []json.RawMessage
	switch {
	case !json.Valid(value):
		t.Fatalf("%s%q is not JSON", path, value)
	case json.Unmarshal(value, &object) == nil:
		for name, member := range object {
			fields = append(fields, jsonFields(t, path+"."+name, member)...)
		}
	case json.Unmarshal(value, &array) == nil:
		for _, item := range array {
			fields = append(fields, jsonFields(t, path+"[]", item)...)
		}
	case value[0] == '"':
		fields = []string{path + " string"}
	case value[0] == 't' || value[0] == 'f':
		fields = []string{path + " boolean"}
	default:
		fields = []string{path + " number"}
	}
	return fields
}
