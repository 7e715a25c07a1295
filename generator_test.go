package pisot_test

import (
	"bytes"
	"encoding/json"
	"errors"
	"math/big"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

func TestGeneratorSurvivesJSON(t *testing.T) {
	equal := func(g, h *pisot.Generator) bool {
		return bytes.Equal(reference.Must(json.Marshal(g)), reference.Must(json.Marshal(h))) &&
			g.Element().Equal(h.Element()) && g.Number().Equal(h.Number()) && g.String() == h.String()
	}
	for text, options := range map[string]pisot.FindOptions{
		"Q": {}, "2*cos(2*pi/17)": {Smallest: true}, "root(x^4 - 10*x^2 + 1, 2)": {Epsilon: big.NewRat(1, 1000)},
		"2*x^3 - 7": {Method: pisot.PaperMethod}, "x^5 - 2": {Complex: true, Place: 2}, "x^2 + 1": {Complex: true, Smallest: true},
		"sqrt((10^20+39)*(10^21+117))": {},
	} {
		survives(t, mustFind(t, reference.Must(notation.Field(t.Context(), text)), options), equal, nil)
	}
	survives(t, mustFind(t, reference.Must(field.New(t.Context(), poly.FromInt64(-2, 0, 1))), pisot.FindOptions{}), equal, nil)
	survives(t, nil, equal, nil)
}

func TestGeneratorIsProvedWhenRead(t *testing.T) {
	g := mustFind(t, generatedField(t, "sqrt(2)"), pisot.FindOptions{Smallest: true})
	if got := g.String(); got != "2.4142135623730950488, a root of x^2 - 2*x - 1" {
		t.Errorf("it prints as %s", got)
	}
	for _, change := range [][2]string{
		{`["1","1"]`, `["3","1"]`}, {`["1","1"]`, `["2","1"]`}, {`["1","1"]`, `["1"]`}, {`["1","1"]`, `["1","one"]`},
		{`"root":2`, `"root":3`}, {`"root":2`, `"place":1`}, {`"root":2`, `"place":-1`}, {`"smallest":`, `"epsilon":"1/3","smallest":`},
	} {
		text := bytes.Replace(reference.Must(json.Marshal(g)), []byte(change[0]), []byte(change[1]), 1)
		if err := json.Unmarshal(text, new(pisot.Generator)); !errors.Is(err, job.ErrInput) {
			t.Errorf("%s: %v", text, err)
		}
	}
}

func TestConjugateBoundShowsItsClaim(t *testing.T) {
	for _, c := range []struct {
		field, epsilon string
		digits         int
		want           string
	}{
		{"x^2 - 10^30*x - (10^30 - 1)", "1", 20, "0.999999999999999999999999999999"}, // 1 − 2e-30 + ...
		{"golden", "1", 1, "0.7"}, {"golden", "0.7", 1, "0.62"}, {"golden", "0.618034", 2, "0.61803399"},
	} {
		epsilon, _ := new(big.Rat).SetString(c.epsilon)
		g := mustFind(t, generatedField(t, c.field), pisot.FindOptions{Smallest: true, Epsilon: epsilon})
		if got, err := g.ConjugateBound(t.Context(), c.digits); got != c.want {
			t.Errorf("%+v: got %s, %v", c, got, err)
		}
	}
}
