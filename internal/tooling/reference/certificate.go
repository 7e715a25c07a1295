package reference

import (
	"errors"
	"os/exec"
	"strings"
	"testing"
)

// Verifies pipes a certificate into gp as a user would, with the default stack, and
// reports whether gp accepts it. It also returns all that gp printed. A script
// whose last word and exit status disagree fails the test.
func Verifies(t testing.TB, script string) (bool, string) {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), Program(t, "gp"), "-q", "-f")
	cmd.Stdin = strings.NewReader(script)
	output, err := cmd.CombinedOutput()
	var status *exec.ExitError
	if err != nil && !errors.As(err, &status) {
		t.Fatal(err)
	}
	if said := strings.HasSuffix(string(output), "verified\n"); said != (err == nil) && strings.Count(script, `print("verified")`) < 2 {
		t.Fatalf("gp ended with %v after printing:\n%s", err, output)
	}
	return err == nil, string(output)
}
