package main

import (
	"os"
	"strings"
)

// lastRelease is the commit that the comparisons with the last release build.
const lastRelease = "8331d51"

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
