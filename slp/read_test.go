package slp

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"math/big"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/pisot/pisot/job"
)

// The files in testdata stand for programs that users have stored. Never edit them.
func TestStoredProgramsOpenAndAreWrittenAlike(t *testing.T) {
	for name, write := range map[string]func(Program) string{
		"version1.slp":  Program.String,
		"version1.json": func(p Program) string { return marshal(t, p) + "\n" },
	} {
		text, err := os.ReadFile("testdata/" + name)
		if err != nil {
			t.Fatal(err)
		}
		p, err := Read(t.Context(), bytes.NewReader(text))
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		const want = "-340282366920938463463374607431768211455" // 1 − 2^128
		if got, err := p.Run(t.Context()); err != nil || got.String() != want {
			t.Errorf("%s gives %v (%v)", name, got, err)
		}
		if write(p) != string(text) {
			t.Errorf("%s is now written as\n%s", name, write(p))
		}
		for cut := range len(text) - 1 {
			if _, err := Read(t.Context(), bytes.NewReader(text[:cut])); !errors.Is(err, job.ErrInput) {
				t.Errorf("%s cut to %d bytes: got %v", name, cut, err)
			}
		}
	}
}

func marshal(t *testing.T, p Program) string {
	t.Helper()
	text, err := json.Marshal(p)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// spellings are all the program 1 + 1, squared.
var spellings = []string{
	"v1 = 1 + 1\nv2 = v1 * v1",
	"\uFEFF# four\r\n\r\nslp 1\r\nv0 = 1\r\n  v1=v0+v0 # two\r\n\tv2 = v1\u00a0* v1\r\nreturn v2\r\n# end\r\n",
	"V1 = 1 + 1\nV2 = V1 × V1",
	"slp 1\rv1 = v0 + v0\rv2 = v1 * v1\rreturn v2",
	"\uFEFF\n {\n \"steps\": [\n [\"+\", 0, 0],\r\n [\"*\", 1, 1]\n ],\n \"length\": 2\n}\n",
	`{"note":{"steps":[1]},"version":1,"steps":[["\u002b",0,0],["*",1,1]]}`,
}

func TestEverySpellingIsRead(t *testing.T) {
	for _, text := range spellings {
		for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
			if p, err := Read(t.Context(), r); err != nil || !slices.Equal(p.steps, []Step{{Add, 0, 0}, {Mul, 1, 1}}) {
				t.Errorf("%q: got %v, %v", text, p.steps, err)
			}
		}
	}
}

// malformed maps a text to the start of its error.
var malformed = map[string]string{
	"":                                 "the input holds no program",
	"# nothing\n":                      "the input holds no program",
	"slp 2\nreturn v0":                 `line 1: this release reads version 1 of the format, not "2"`,
	"\r\n\r\nbanana":                   "line 3: expected a step",
	"v0 = 2":                           "line 1: v0 is the constant 1",
	"v1 = v0 + 2":                      "line 1: expected a step",
	"v1 = v0 / v0":                     "line 1: expected a step",
	"v1 = v0 + v0 + v0":                "line 1: expected a step",
	"v1 = v0 - v-1":                    "line 1: expected a step",
	"v1 = v0 + v99999999999999999999":  "line 1: expected a step",
	"v1 = 1 + 1\n\nv3 = v1 + v1":       "line 3: expected v2, not v3",
	"v1 = v1 + v0":                     "line 1: v1 uses v1, which is not defined",
	"v1 = 1 + 1\nreturn v0":            "line 2: the result is the last value",
	"return v0\nv1 = 1 + 1":            `line 2: "v1 = 1 + 1" follows the return line`,
	"slp 1\nv1 = 1 + 1\n":              "line 2: the program ends without its return line",
	`{}`:                               `line 1: the field "steps" is missing`,
	`{"steps":null}`:                   `line 1: "steps" must be a list`,
	`{"steps":[],"steps":[]}`:          `line 1: the field "steps" is given twice`,
	`{"length":1,"steps":[]}`:          `line 1: "length" is 1, but "steps" holds 0`,
	`{"version":2,"steps":[]}`:         "line 1: this release reads version 1",
	"{\"steps\":[]}\n{\"steps\":[]}":   "line 2: more text follows",
	`{"steps":[["+",0]]}`:              "line 1: step 1: the second operand",
	`{"steps":[["+",0,0,0]]}`:          "line 1: step 1: expected an operation and two operands",
	`{"steps":[["+",0.5,0]]}`:          "line 1: step 1: the first operand",
	`{"steps":[["+",null,0]]}`:         "line 1: step 1: the first operand",
	`{"steps":[["/",0,0]]}`:            "line 1: step 1: the operation must be",
	"\n{\"steps\":[\n[\"+\",0,1]\n]}":  "line 3: step 1: v1 uses v1",
	"{\"steps\":[\n[\"+\",0,0]\nx\n]}": "line 3: step 2: invalid character",
	`{"steps":[["+",0,0]`:              "line 1: the JSON ends too early",
}

func TestMalformedProgramsNameTheirLine(t *testing.T) {
	check := func(text, want string) {
		t.Helper()
		if _, err := Read(t.Context(), strings.NewReader(text)); !errors.Is(err, job.ErrInput) || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", excerpt(text), err, want)
		}
	}
	for text, want := range malformed {
		check(text, want)
	}
	check("v0 = 1\n"+strings.Repeat("v", 2*maxItem), "line 2: longer than")
	check(`{"note":"`+strings.Repeat("v", 4*maxItem), "line 1: a value is longer than")
}

func TestLongProgramsRoundTripWithinLimits(t *testing.T) {
	p := randomProgram(rand.New(rand.NewPCG(3, 4)), 3*pollSteps)
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, text := range []string{p.String(), marshal(t, p)} {
		if got, err := Read(t.Context(), strings.NewReader(text)); err != nil || !slices.Equal(got.steps, p.steps) {
			t.Errorf("%s is read wrongly (%v)", excerpt(text), err)
		}
		if _, err := Read(job.WithLimits(t.Context(), job.Limits{Memory: 1000}), strings.NewReader(text)); !errors.Is(err, job.ErrLimit) {
			t.Errorf("%s under a low limit: got %v", excerpt(text), err)
		}
		if _, err := Read(cancelled, strings.NewReader(text)); !errors.Is(err, context.Canceled) {
			t.Errorf("%s when cancelled: got %v", excerpt(text), err)
		}
		broken := io.MultiReader(strings.NewReader(text[:101]), iotest.ErrReader(io.ErrClosedPipe))
		if _, err := Read(t.Context(), broken); !errors.Is(err, io.ErrClosedPipe) || errors.Is(err, job.ErrInput) {
			t.Errorf("%s from a failing reader: got %v", excerpt(text), err)
		}
	}
}

func FuzzRead(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	for text := range malformed {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		ctx := job.WithLimits(t.Context(), job.Limits{Memory: 1 << 18})
		p, err := Read(ctx, strings.NewReader(text))
		if err != nil {
			if !errors.Is(err, job.ErrInput) && !errors.Is(err, job.ErrLimit) || strings.Contains(err.Error(), "\n") {
				t.Fatalf("unexpected error %q", err)
			}
			return
		}
		for _, form := range []string{p.String(), marshal(t, p)} {
			var again Program
			if form[0] == '{' {
				err = json.Unmarshal([]byte(form), &again)
			} else {
				again, err = Read(ctx, strings.NewReader(form))
			}
			if err != nil || !slices.Equal(again.steps, p.steps) {
				t.Fatalf("%q does not come back (%v)", form, err)
			}
		}
		m := big.NewInt(1_000_000_007)
		residue, err := p.RunMod(ctx, m)
		if err != nil {
			t.Fatal(err)
		}
		if exact, err := p.Run(ctx); err == nil && exact.Mod(exact, m).Cmp(residue) != 0 {
			t.Fatalf("the result is %v modulo %v, not %v", exact, m, residue)
		}
	})
}
