package project

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

// groups are the folders of internal, from the bottom up, as the diagram in
// docs/architecture.md shows them.
var groups = []string{
	"base", "arith", "polynomial", "numberfield", "generator", "sequence", "listing", "certificate",
	"text", "plot", "request", "cli",
}

// standsOn gives each package outside internal the highest group that it may
// reach. Only that group and those above it may import the package.
var standsOn = map[string]string{
	"job": "base", "slp": "arith", "poly": "polynomial", "algebraic": "polynomial",
	"field": "numberfield", "beta": "numberfield", "ring": "certificate", "recurrence": "certificate",
	"pisot": "certificate", "notation": "text", "cmd": "cli", "bench": "cli", "web": "cli",
}

const mostFolders = 14

// level returns the place of a package in groups, or -1 where it has none.
func level(path string) int {
	parts := strings.Split(strings.TrimPrefix(path, module+"/"), "/")
	switch {
	case path == module:
		return slices.Index(groups, standsOn["pisot"])
	case parts[0] == "internal":
		return slices.Index(groups, parts[1])
	}
	return slices.Index(groups, standsOn[parts[0]])
}

func TestImportsPointDown(t *testing.T) {
	for _, line := range goList(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`) {
		name := line[0]
		if strings.Contains(name, "/internal/tooling/") {
			continue
		}
		if level(name) < 0 {
			t.Errorf("%s belongs to no group", name)
		}
		for _, imported := range line[1:] {
			ours := strings.HasPrefix(imported, module)
			if imported == "C" || ours && (level(imported) < 0 || level(imported) > level(name)) {
				t.Errorf("%s imports %s, which is not below it", name, imported)
			}
		}
	}
}

func TestInternalHasFewFolders(t *testing.T) {
	folders := reference.Must(os.ReadDir(filepath.Join(reference.Root(t), "internal")))
	if len(folders) > mostFolders {
		t.Errorf("internal has %d folders, and may have %d", len(folders), mostFolders)
	}
}
