package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// testTimeout ends a test that a fault has sent into a loop.
const testTimeout = "3m"

// An event is a line of "go test -json".
type event struct {
	Action, Test, Output string
}

// A testRun is what "go test" reported.
type testRun struct {
	started, passed []string // names of tests
	failed          bool
	output          string
}

// goTest runs the named tests of one package.
func goTest(ctx context.Context, root, dir string, tests []string, flags ...string) (testRun, error) {
	args := []string{"test", "-json", "-vet=off", "-count=1", "-timeout=" + testTimeout, "-run=^(" + strings.Join(tests, "|") + ")$"}
	cmd := exec.CommandContext(ctx, "go", append(append(args, flags...), "./"+dir)...)
	var stderr bytes.Buffer
	cmd.Dir, cmd.Stderr = root, &stderr
	stdout, err := cmd.Output()
	if _, exited := errors.AsType[*exec.ExitError](err); err != nil && !exited {
		return testRun{}, err
	}
	run := testRun{failed: err != nil}
	for line := range bytes.Lines(stdout) {
		var e event
		if json.Unmarshal(line, &e) != nil {
			e.Output = string(line)
		}
		stderr.WriteString(e.Output)
		switch e.Action {
		case "run":
			run.started = append(run.started, e.Test)
		case "pass":
			run.passed = append(run.passed, e.Test)
		}
	}
	run.output = stderr.String()
	return run, ctx.Err()
}

// checkSound makes sure that the tests pass on the code as it is: a test that
// always fails would seem to catch every fault.
func checkSound(ctx context.Context, root, dir string, tests []string) error {
	run, err := goTest(ctx, root, dir, tests)
	if err != nil {
		return err
	}
	for _, test := range tests {
		if !slices.Contains(run.passed, test) {
			return fmt.Errorf("%s in %s does not pass without a fault:\n%s", test, dir, run.output)
		}
	}
	return nil
}

// try returns nil if the fault's test catches it. The weakened file lies in a
// temporary folder, and the compiler reads it in place of the real one.
func (f fault) try(ctx context.Context, root string) (err error) {
	weakened, err := f.plant(root)
	if err != nil {
		return err
	}
	scratch, err := os.MkdirTemp("", "planted")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	file, overlay := filepath.Join(scratch, filepath.Base(f.file)), filepath.Join(scratch, "overlay.json")
	replace, err := json.Marshal(map[string]map[string]string{"Replace": {filepath.Join(root, f.file): file}})
	if err != nil {
		return err
	}
	if err := errors.Join(os.WriteFile(file, []byte(weakened), 0o600), os.WriteFile(overlay, replace, 0o600)); err != nil {
		return err
	}
	run, err := goTest(ctx, root, f.testPackage, []string{f.test}, "-overlay="+overlay, "-failfast")
	switch {
	case err != nil:
		return err
	case !slices.Contains(run.started, f.test):
		return fmt.Errorf("%s: the fault does not compile, or its test did not start:\n%s", f.where, run.output)
	case !run.failed:
		return fmt.Errorf("%s: the fault survives", f.where)
	case strings.Contains(run.output, "panic: test timed out"):
		return fmt.Errorf("%s: the test hangs, and must fail", f.where)
	}
	return nil
}
