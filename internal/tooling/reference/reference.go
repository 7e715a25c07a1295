// Package reference gives tests their independent sources: PARI/GP and the
// published tables. A test skips where its source is missing, unless
// PISOT_EXHAUSTIVE is set, as it is in CI: then a missing program is a failure.
package reference

import (
	"bytes"
	"math/big"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func exhaustive() bool { return os.Getenv("PISOT_EXHAUSTIVE") != "" }

// Exhaustive skips a slow test unless PISOT_EXHAUSTIVE is set.
func Exhaustive(t testing.TB) {
	t.Helper()
	if !exhaustive() {
		t.Skip("slow: set PISOT_EXHAUSTIVE=1 to run it")
	}
}

// Program returns the path of an installed program.
func Program(t testing.TB, name string) string {
	t.Helper()
	path, err := exec.LookPath(name)
	if err != nil && exhaustive() {
		t.Fatalf("%s must be installed for an exhaustive run", name)
	}
	if err != nil {
		t.Skipf("%s is not installed", name)
	}
	return path
}

// GP runs a PARI/GP script and returns the lines that it prints. Any error in
// the script fails the test.
func GP(t testing.TB, script string) []string {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), Program(t, "gp"), "-q", "-f", "-s", "64M",
		"-D", "parisizemax=2G", "-D", "debugmem=0", "-D", "nbthreads=1")
	var stdout, stderr bytes.Buffer
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(script+"\n"), &stdout, &stderr
	if err := cmd.Run(); err != nil || strings.Contains(stderr.String(), "at top-level") ||
		strings.Contains(stderr.String(), "syntax error") {
		t.Fatalf("gp failed (%v):\n%s", err, &stderr)
	}
	return lines(stdout.String())
}

// Table returns the tab-separated rows of a published table, without its
// comments. The tables lie in ../shared/data beside the checkout.
func Table(t testing.TB, name string) [][]string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(Root(t), "..", "shared", "data", name))
	if os.IsNotExist(err) {
		t.Skipf("the table %s is not beside the checkout", name)
	}
	if err != nil {
		t.Fatal(err)
	}
	var rows [][]string
	for _, line := range lines(string(data)) {
		if line != "" && line[0] != '#' {
			rows = append(rows, strings.Split(line, "\t"))
		}
	}
	if len(rows) == 0 {
		t.Fatalf("the table %s is empty", name)
	}
	return rows
}

// Root returns the folder of the module's go.mod.
func Root(t testing.TB) string {
	t.Helper()
	dir, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			return dir
		}
		if dir == filepath.Dir(dir) {
			t.Fatal("no go.mod above the test's folder")
		}
		dir = filepath.Dir(dir)
	}
}

// Int reads a decimal integer.
func Int(t testing.TB, text string) *big.Int {
	t.Helper()
	n, ok := new(big.Int).SetString(strings.TrimSpace(text), 10)
	if !ok {
		t.Fatalf("%q is no integer", text)
	}
	return n
}

// Ints reads integers joined by commas, in their order.
func Ints(t testing.TB, text string) []*big.Int {
	t.Helper()
	var values []*big.Int
	for cell := range strings.SplitSeq(text, ",") {
		values = append(values, Int(t, cell))
	}
	return values
}

// Coefficients reads integers joined by commas, leading coefficient first as in
// the tables, and returns them lowest degree first.
func Coefficients(t testing.TB, text string) []*big.Int {
	t.Helper()
	values := Ints(t, text)
	slices.Reverse(values)
	return values
}

func lines(text string) []string {
	if text = strings.TrimRight(text, "\n"); text == "" {
		return nil
	}
	return strings.Split(text, "\n")
}

// Must returns a value whose error the test does not expect.
func Must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
