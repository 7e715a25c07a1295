package request

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"reflect"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/recurrence"
)

// savedAnswer keeps an answer and its JSON.
type savedAnswer struct {
	answer Answer
	json   []byte
}

func (s *savedAnswer) Remark(string) {}

func (s *savedAnswer) Answer(a Answer) (err error) {
	s.answer = a
	s.json, err = AppendJSON(nil, a)
	return err
}

func saveAnswer(t *testing.T, name, input string, options map[string]string) savedAnswer {
	t.Helper()
	var saved savedAnswer
	ctx, cancel, call, err := reference.Must(Named(name)).Read(t.Context(), options)
	defer cancel()
	if err == nil {
		err = call.Run(ctx, input, &saved)
	}
	if err != nil {
		t.Fatalf("%s %s: %v", name, input, err)
	}
	return saved
}

func decoded[T pisot.Classification | recurrence.Digits | map[string]json.RawMessage](t *testing.T, text []byte) (value T) {
	t.Helper()
	if err := json.Unmarshal(text, &value); err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return value
}

func TestAClassificationHasTheJSONOfTheCommand(t *testing.T) {
	for _, input := range []string{
		"golden", "3-sqrt(2)", "-sqrt(2)/10^9", "0", "100", "1/8", "x^4-x^3-x^2-x+1", "x^2-x-3", "x^2-x-10^60",
		"x^3-x^2+1", "x^2+4", "(x^2+1)*(x^2+2)", "(x^2-x-1)*(x-1)^2",
	} {
		saved := saveAnswer(t, "check", input, nil)
		c := saved.answer.(*verdict).Classification
		text := reference.Must(json.Marshal(c))
		got, want := decoded[map[string]json.RawMessage](t, text), decoded[map[string]json.RawMessage](t, saved.json)
		want["kind"], want["reason"] = fmt.Appendf(nil, "%d", c.Kind()), fmt.Appendf(nil, "%q", c.Reason())
		if want["root"] == nil { // the command leaves it out for the largest
			delete(got, "root")
		}
		delete(got, "given")
		if !reflect.DeepEqual(got, want) {
			t.Errorf("the library writes\n%s\nand the command\n%s", text, saved.json)
		}
		if again := reference.Must(json.Marshal(decoded[pisot.Classification](t, text))); string(again) != string(text) {
			t.Errorf("%s came back as %s", text, again)
		}
		if string(want["minimal_polynomial"]) == "null" {
			continue
		}
		for _, precision := range []string{"2", "20", "50"} {
			saved := saveAnswer(t, "check", input, map[string]string{"precision": precision})
			if back := decoded[pisot.Classification](t, saved.json); back.String() != c.String() {
				t.Errorf("%v was read from %s", back, saved.json)
			}
		}
	}
}

func TestAFalseClassificationIsNotRead(t *testing.T) {
	c := reference.Must(pisot.Classify(t.Context(), reference.Must(notation.Number(t.Context(), "golden"))))
	for _, text := range []string{
		`{}`,
		`{"kind":3,"minimal_polynomial":"x^2 - x - 3","value":"2.3"}`,
		`{"kind":"salem","minimal_polynomial":"x^2 - x - 1","value":"1.6"}`,
		`{"kind":3,"minimal_polynomial":"x^2 - x - 1","value":"1.7"}`,
		`{"kind":3,"minimal_polynomial":"x^2 - x - 1","value":"1.6","root":1}`,
		`{"kind":0,"minimal_polynomial":"100*x^2 - 300*x + 223","value":"1"}`,
	} {
		if err := json.Unmarshal([]byte(text), &c); !errors.Is(err, job.ErrInput) || c.String() != "pisot: root(x^2 - x - 1, 2)" {
			t.Errorf("%s: got %v, %v", text, c, err)
		}
	}
	if text := reference.Must(json.Marshal(pisot.Classification{})); decoded[pisot.Classification](t, text).String() != "no number" {
		t.Errorf("the zero value is written as %s", text)
	}
}

func TestDigitsHaveTheJSONOfTheCommand(t *testing.T) {
	for _, input := range []string{"fibonacci", "-3^n", "0*2^n", "(1/2)^n"} {
		for _, last := range []string{"0", "4"} {
			saved := saveAnswer(t, "digits", input, map[string]string{"n": "1000", "last": last})
			d := saved.answer.(digitsResult).Digits
			text := reference.Must(json.Marshal(d))
			got, want := decoded[map[string]json.RawMessage](t, text), decoded[map[string]json.RawMessage](t, saved.json)
			delete(want, "n")
			if input == "-3^n" && last == "4" {
				want["last"] = []byte(`"1"`) // the command has 0001
			}
			if !reflect.DeepEqual(got, want) {
				t.Errorf("the library writes %s and the command %s", text, saved.json)
			}
			for _, text := range [][]byte{text, saved.json} {
				if back := decoded[recurrence.Digits](t, text); back.String() != d.String() {
					t.Errorf("%v was read from %s", back, text)
				}
			}
		}
	}
	const plainStruct = `{"Sign":-1,"Length":100000000000000000000001,"First":12,"Last":null}`
	if got := decoded[recurrence.Digits](t, []byte(plainStruct)).String(); got != "sign -, length 100000000000000000000001, first 12" {
		t.Errorf("got %s", got)
	}
	d := recurrence.Digits{Length: big.NewInt(7)}
	for _, text := range []string{`{"sign":2}`, `{"first":"ff"}`, `{"last":"1:2"}`, `{"length":"-1"}`, `{"length":1e3}`, `{"first":""}`} {
		if err := json.Unmarshal([]byte(text), &d); !errors.Is(err, job.ErrInput) || d.Length.Int64() != 7 {
			t.Errorf("%s: got %v, %v", text, d, err)
		}
	}
}
