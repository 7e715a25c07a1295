package main

import (
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"time"
)

//go:embed peers
var peers embed.FS

// rig runs pisot and the peers in a scratch folder.
type rig struct {
	dir     string
	prefix  string // where the peers are installed, if not with the system
	release string // the command of the last release, once there is one
}

func newRig(prefix, release string) (*rig, error) {
	if prefix != "" {
		var err error
		if prefix, err = filepath.Abs(prefix); err != nil {
			return nil, err
		}
		if err := os.Setenv("PATH", filepath.Join(prefix, "bin")+string(os.PathListSeparator)+os.Getenv("PATH")); err != nil {
			return nil, err
		}
	}
	dir, err := os.MkdirTemp("", "pisot-bench")
	if err != nil {
		return nil, err
	}
	r := &rig{dir, prefix, release}
	if err = os.CopyFS(dir, peers); err == nil {
		err = r.build("pisot", "CGO_ENABLED=0") // as scripts/release does
	}
	if err != nil {
		r.close()
		return nil, err
	}
	return r, nil
}

func (r *rig) build(name, setting string) error {
	_, err := r.program("", "env", setting, "go", "build", "-o", r.path(name), "github.com/pisot/pisot/cmd/pisot")
	return err
}

func (r *rig) close() { _ = os.RemoveAll(r.dir) } // scratch

// path names a scratch file. The drivers are at "peers/NAME".
func (r *rig) path(name string) string { return filepath.Join(r.dir, name) }

func (r *rig) writeLines(name string, lines []string) error {
	return os.WriteFile(r.path(name), []byte(strings.Join(lines, "\n")+"\n"), 0o600)
}

// outcome is one run of a program.
type outcome struct {
	elapsed time.Duration // by the clock, from start to exit
	peak    int64         // resident bytes
	stdout  string
}

// program runs a program with its output going to a file, so that no reader
// competes with it.
func (r *rig) program(stdin, name string, args ...string) (outcome, error) {
	output, err := os.Create(r.path("stdout"))
	if err != nil {
		return outcome{}, err
	}
	defer func() { _ = output.Close() }() // the program wrote it, and reported any failure
	var stderr strings.Builder
	cmd := exec.Command(name, args...)
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), output, &stderr
	forgetPeak()
	began := time.Now()
	if err := cmd.Run(); err != nil {
		return outcome{}, fmt.Errorf("%s: %w: %s", filepath.Base(name), err, &stderr)
	}
	elapsed := time.Since(began)
	if strings.Contains(stderr.String(), "at top-level") { // gp goes on after an error
		return outcome{}, fmt.Errorf("%s: %s", name, &stderr)
	}
	stdout, err := os.ReadFile(output.Name())
	return outcome{elapsed, peakBytes(cmd.ProcessState), string(stdout)}, err
}

// pisot runs the whole command.
func (r *rig) pisot(args ...string) (outcome, error) { return r.program("", r.path("pisot"), args...) }

// gp runs a script after the named drivers, as "roots.gp", with a stack that
// need not grow.
func (r *rig) gp(script string, drivers ...string) (outcome, error) {
	args := []string{"-q", "-f", "-s", "2G", "-D", "parisizemax=12G", "-D", "debugmem=0"}
	for _, driver := range drivers {
		args = append(args, r.path("peers/"+driver))
	}
	return r.program(script+"\n", "gp", args...)
}

// driver runs peers/NAME.cpp, which it compiles first if need be.
func (r *rig) driver(name string, args ...string) (outcome, error) {
	binary := r.path("peers/" + name)
	if _, err := os.Stat(binary); err != nil {
		compile := append([]string{"-O2", "-march=native", "-o", binary, binary + ".cpp"}, r.libraries()...)
		if _, err := r.program("", "g++", compile...); err != nil {
			return outcome{}, err
		}
	}
	return r.program("", binary, args...)
}

// libraries returns the compiler's arguments for the peers' libraries.
func (r *rig) libraries() (args []string) {
	include := "/usr/include"
	if r.prefix != "" {
		lib := filepath.Join(r.prefix, "lib")
		include = filepath.Join(r.prefix, "include")
		args = []string{"-I" + include, "-L" + lib, "-Wl,-rpath," + lib}
	}
	args = append(args, "-I"+filepath.Join(include, "flint"))
	if _, err := os.Stat(filepath.Join(include, "flint", "arb.h")); err != nil {
		args = append(args, "-lflint-arb") // Arb is part of FLINT from version 3
	}
	return append(args, "-lflint", "-lntl", "-lmpfr", "-lgmp", "-pthread")
}

// Repeats of a measurement stop after maxRepeats, or once they took repeatTime.
const (
	maxRepeats = 7
	repeatTime = 3 * time.Second
)

// fastest repeats a run and keeps the quickest, which the machine disturbed least.
func fastest(run func() (outcome, error)) (outcome, error) {
	var best outcome
	for i, began := 0, time.Now(); i < maxRepeats && time.Since(began) < repeatTime; i++ {
		next, err := run()
		if err != nil {
			return outcome{}, err
		}
		if i == 0 || next.elapsed < best.elapsed {
			best = next
		}
	}
	return best, nil
}

// perCall times work in this process on so many threads, as peers/timing.h does:
// the best of three batches of at least 100 ms.
func perCall(threads int, work func()) time.Duration {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(threads))
	var best time.Duration
	for batch := range 3 {
		calls, began := time.Duration(0), time.Now()
		for ; time.Since(began) < 100*time.Millisecond; calls++ {
			work()
		}
		if each := time.Since(began) / calls; batch == 0 || each < best {
			best = each
		}
	}
	return best
}

// milliseconds reads a time that a driver printed.
func milliseconds(text string) (time.Duration, error) {
	value, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
	return time.Duration(value * float64(time.Millisecond)), err
}
