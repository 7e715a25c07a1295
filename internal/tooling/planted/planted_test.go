package main

import (
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestEveryFaultApplies(t *testing.T) {
	root := reference.Root(t)
	faults, err := readCatalogues(root)
	if err != nil || len(faults) == 0 {
		t.Fatalf("%d faults were read: %v", len(faults), err)
	}
	for _, f := range faults {
		weakened, err := f.plant(root)
		if err != nil {
			t.Error(err)
			continue
		}
		if strings.HasSuffix(f.file, ".go") {
			if _, err := parser.ParseFile(token.NewFileSet(), f.file, weakened, parser.SkipObjectResolution); err != nil {
				t.Errorf("%s: %v", f.where, err)
			}
		}
		files := reference.Must(filepath.Glob(filepath.Join(root, f.testPackage, "*_test.go")))
		if !slices.ContainsFunc(files, func(name string) bool {
			return strings.Contains(string(reference.Must(os.ReadFile(name))), "\nfunc "+f.test+"(")
		}) {
			t.Errorf("%s: %s has no %s", f.where, f.testPackage, f.test)
		}
	}
}

func TestBadCatalogues(t *testing.T) {
	for text, want := range map[string]string{
		"file a.go":                      "faults.txt:1: a catalogue starts",
		"fault x\nfile a.go\n- a":        "needs a title",
		"fault x\nfile a.go\ntest T\n-":  "needs a title",
		"# note\nfault x\nfile a.go\n-a": `faults.txt:4: "-a" is none of`,
	} {
		if _, err := parseCatalogue("p", text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", text, err, want)
		}
	}
}

func TestEachOutcomeIsToldApart(t *testing.T) {
	root := reference.Must(filepath.EvalSymlinks(t.TempDir()))
	const source = "package p\n\nfunc bound() int {\n\treturn 2 +\n\t\t3\n}\n"
	entry := func(title, test, sound, weak string) string {
		return "fault " + title + "\nfile p.go\ntest " + test + "\n- " + sound + "\n+ " + weak + "\n"
	}
	for name, text := range map[string]string{
		"go.mod": "module p\n",
		"p.go":   source,
		"p_test.go": `package p
			import "testing"
			func TestBound(t *testing.T) { if bound() < 5 { t.Fail() } }
			func TestBroken(t *testing.T) { t.Fail() }`,
		catalogueName: entry("weak", "TestBound", "2 + 3", "2") + entry("harmless", "TestBound", "2", "4") +
			entry("garbled", "TestBound", "2", "two") + entry("stale", "TestBound", "7", "0") +
			entry("ambiguous", "TestBound", "n", "m") + entry("untested", "TestBroken", "2", "0"),
	} {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for filter, want := range map[string]string{
		"weak": "all 1 faults were caught", "harmless": "survives", "garbled": "does not compile",
		"stale": "stands 0 times", "ambiguous": "must stand once", "untested": "does not pass without a fault",
		"absent": "no fault matches",
	} {
		var report strings.Builder
		err := tryAll(t.Context(), root, regexp.MustCompile(filter), &report)
		if err != nil {
			report.WriteString(err.Error())
		}
		if (err == nil) != (filter == "weak") || !strings.Contains(report.String(), want) {
			t.Errorf("%s: got %q, want %q", filter, &report, want)
		}
	}
	if string(reference.Must(os.ReadFile(filepath.Join(root, "p.go")))) != source {
		t.Error("the source tree was changed")
	}
}
