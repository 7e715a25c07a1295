package project

import (
	"cmp"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

// TestImportsPointDown holds the imports to the table of layers in
// docs/architecture.md, whose rows start with the number of their layer.
func TestImportsPointDown(t *testing.T) {
	page, err := os.ReadFile(filepath.Join(reference.Root(t), "docs", "architecture.md"))
	if err != nil {
		t.Fatal(err)
	}
	layers := map[string]string{}
	for _, row := range regexp.MustCompile("(?m)^\\| *(\\d+) \\| `([^`]+)` \\|").FindAllStringSubmatch(string(page), -1) {
		layers[row[2]] = strings.Repeat("0", 3-len(row[1])) + row[1]
	}
	short := func(path string) string {
		return cmp.Or(strings.TrimPrefix(strings.TrimPrefix(path, module), "/"), "pisot")
	}
	packages := goList(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`)
	if len(packages) != len(layers) {
		t.Errorf("the module has %d packages and the table %d", len(packages), len(layers))
	}
	for _, line := range packages {
		name := short(line[0])
		if layers[name] == "" {
			t.Errorf("%s has no layer", name)
		}
		for _, imported := range line[1:] {
			if imported == "C" || strings.HasPrefix(imported, module) && layers[short(imported)] >= layers[name] {
				t.Errorf("%s imports %s, which is not below it", name, short(imported))
			}
		}
	}
}
