package main

import (
	"errors"
	"fmt"
	"os"
	"strings"
)

// lastRelease is the commit that the comparisons with the last release build.
const lastRelease = "8331d51"

func init() { register("release", compareWithRelease) }

var errOutputsDiffer = errors.New("the last release prints something else")

// compareWithRelease runs a command of each kind in both builds. A ratio within the
// noise of 1 shows that nothing has become slower.
func compareWithRelease(r *rig) error {
	const noise = 0.85
	for name, b := range map[string]rootsBatch{"20.txt": {degree: 20, size: 300_000}, "few.txt": {degree: 20, size: 10_000}, "500.txt": {degree: 500, size: 2000}} {
		if err := r.writeLines(name, b.lines()); err != nil {
			return err
		}
	}
	for _, line := range []string{
		"term fibonacci 10", "roots --coeffs high-first --file 20.txt", "roots --coeffs high-first --file 500.txt",
		"check --coeffs high-first --file few.txt", "check (x^1001-2*x^1000+1)/(x-1)", "power x^3-x-1 10^8", "term lucas 10^8 --base 16",
		"term powersum(x^100000-x-1) 10^18 --mod 998244353", "digits fibonacci 10^100000 --first 50", "digits fibonacci 10^1000000 --first 50",
		"list 1 2 --max-degree 60", "field x^60-720", "ring contains 2x^2-3 1/2^1000", "find 2*cos(2*pi/37) --smallest",
	} {
		args := strings.Fields(line)
		if last := &args[len(args)-1]; strings.HasSuffix(*last, ".txt") {
			*last = r.path(*last)
		}
		ours, theirs, err := r.againstRelease("`"+line+"`", noise, args...)
		if err == nil && firstLine(ours.stdout) != firstLine(theirs.stdout) {
			err = errOutputsDiffer
		}
		if err != nil {
			return fmt.Errorf("%s: %w", line, err)
		}
	}
	return nil
}

// firstLine holds the answer. The rows below it may change from release to release.
func firstLine(text string) string {
	line, _, _ := strings.Cut(text, "\n")
	return strings.Join(strings.Fields(line), " ")
}

// released runs the whole command of the last release.
func (r *rig) released(args ...string) (outcome, error) {
	if r.release == "" {
		if err := r.buildRelease(); err != nil {
			return outcome{}, err
		}
	}
	return r.program("", r.release, args...)
}

// buildRelease builds the last release from the history of the working directory.
func (r *rig) buildRelease() error {
	root, err := r.program("", "git", "rev-parse", "--show-toplevel")
	if err != nil {
		return err
	}
	source, archive, binary := r.path("release-source"), r.path("release.tar"), r.path("release")
	if err := os.MkdirAll(source, 0o700); err != nil {
		return err
	}
	for _, step := range [][]string{
		{"git", "-C", strings.TrimSpace(root.stdout), "archive", "-o", archive, lastRelease},
		{"tar", "-xf", archive, "-C", source},
		{"env", "CGO_ENABLED=0", "go", "build", "-C", source, "-o", binary, "./cmd/pisot"},
	} {
		if _, err := r.program("", step[0], step[1:]...); err != nil {
			return err
		}
	}
	r.release = binary
	return nil
}

// againstRelease times one command line in both builds and reports the ratio. The
// caller compares the outputs as far as they should agree.
func (r *rig) againstRelease(job string, atLeast float64, args ...string) (ours, theirs outcome, err error) {
	if _, err = r.released("--version"); err != nil { // builds it, outside the time for repeats
		return ours, theirs, err
	}
	if ours, err = fastest(func() (outcome, error) { return r.pisot(args...) }); err != nil {
		return ours, theirs, err
	}
	if theirs, err = fastest(func() (outcome, error) { return r.released(args...) }); err != nil {
		return ours, theirs, err
	}
	r.ratio(job, ours.elapsed, "the last release", theirs.elapsed, atLeast)
	return ours, theirs, nil
}
