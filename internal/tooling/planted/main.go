// Planted weakens the proofs, one fault at a time, and checks that a test
// notices. It never changes the source tree.
//
//	go run ./internal/tooling/planted [REGEXP]
//
// REGEXP selects faults by their line in the report, "FILE: TITLE (TEST)".
// A package lists its faults in testdata/faults.txt:
//
//	fault the factor n is dropped from the radius
//	file prove.go
//	test TestRadiusHoldsTheRoot
//	- radius := correction.Mul(n)
//	+ radius := correction
//
// The text after "-" must stand exactly once in the file, and the text after
// "+" replaces it. Each may take several lines, and "+" may be left out.
// "test TestName in ring" names a test of another folder of the module. Lines
// that start with # are comments. A fault that does not apply, does not compile,
// makes its test hang, or survives, is a failure.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"
)

func main() {
	if err := command(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "planted:", err)
		os.Exit(1)
	}
}

func command(args []string) error {
	if len(args) > 1 || len(args) == 1 && strings.HasPrefix(args[0], "-") {
		return errors.New("usage: go run ./internal/tooling/planted [REGEXP]")
	}
	filter, err := regexp.Compile(strings.Join(args, ""))
	if err != nil {
		return err
	}
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	goMod, err := exec.CommandContext(ctx, "go", "env", "GOMOD").Output()
	if err != nil {
		return err
	}
	return tryAll(ctx, filepath.Dir(strings.TrimSpace(string(goMod))), filter, os.Stdout)
}

// tryAll plants each fault that the filter selects, and reports a line for it.
func tryAll(ctx context.Context, root string, filter *regexp.Regexp, report io.Writer) error {
	faults, err := readCatalogues(root)
	if err != nil {
		return err
	}
	faults = slices.DeleteFunc(faults, func(f fault) bool { return !filter.MatchString(f.String()) })
	if len(faults) == 0 {
		return fmt.Errorf("no fault matches %q", filter)
	}

	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for dir, tests := range testsByPackage(faults) {
		group.Go(func() error { return checkSound(ctx, root, dir, tests) })
	}
	if err := group.Wait(); err != nil {
		return err
	}

	var lock sync.Mutex
	missed := 0
	for _, f := range faults {
		group.Go(func() error {
			start := time.Now()
			failure := f.try(ctx, root)
			if err := ctx.Err(); err != nil {
				return err
			}
			lock.Lock()
			defer lock.Unlock()
			line := fmt.Sprintf("caught %5.1fs  %v", time.Since(start).Seconds(), f)
			if failure != nil {
				missed++
				line = fmt.Sprintf("FAILED  %v\n\t%v", f, failure)
			}
			_, err := fmt.Fprintln(report, line)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	if missed > 0 {
		return fmt.Errorf("%d of %d faults were not caught", missed, len(faults))
	}
	_, err = fmt.Fprintf(report, "all %d faults were caught\n", len(faults))
	return err
}

func testsByPackage(faults []fault) map[string][]string {
	tests := map[string][]string{}
	for _, f := range faults {
		if !slices.Contains(tests[f.testPackage], f.test) {
			tests[f.testPackage] = append(tests[f.testPackage], f.test)
		}
	}
	return tests
}
