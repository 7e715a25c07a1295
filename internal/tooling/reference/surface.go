package reference

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// Surface compares what is offered with its record in the folder api. A recorded
// line that is gone is a broken promise. A new one must be recorded, which
// PISOT_UPDATE=1 does; nothing but an edit by hand removes a line.
func Surface(t testing.TB, name string, offered []string) {
	t.Helper()
	path := filepath.Join(Root(t), "api", name)
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	recorded := lines(strings.ReplaceAll(string(data), "\r", ""))
	if os.Getenv("PISOT_UPDATE") != "" {
		recorded = slices.Compact(slices.Sorted(slices.Values(append(recorded, offered...))))
		if err := os.WriteFile(path, []byte(strings.Join(recorded, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	for _, line := range recorded {
		if !slices.Contains(offered, line) {
			t.Errorf("incompatible change: %s is gone", line)
		}
	}
	for _, line := range offered {
		if !slices.Contains(recorded, line) {
			t.Errorf("%s is not in api/%s: if it is to stay for good, run the test with PISOT_UPDATE=1", line, name)
		}
	}
}
