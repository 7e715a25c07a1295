package main

import (
	"fmt"
	"path/filepath"
	"strings"
	"time"
)

func init() {
	register("python-map", fromPython("map", "`pisot.map(pisot.roots, rows)`, each of 100000 of degree 20", "a loop of `numpy.roots`", 5))
	register("python-call", fromPython("call", "`pisot.roots(row)`, one call at degree 20", "`numpy.roots`", 1))
	register("python-fibonacci", fromPython("fibonacci", "`pisot.term(\"fibonacci\", 10**7)` as an int", "Python's ints, by doubling", 10))
}

// fromPython runs a comparison of peers/python.py, with the package of this checkout.
// The python3 on the PATH must have NumPy.
func fromPython(name, job, peer string, target float64) func(*rig) error {
	return func(r *rig) error {
		root, err := r.program("", "go", "list", "-m", "-f", "{{.Dir}}")
		if err != nil {
			return err
		}
		run, err := r.program("", "env", "PISOT_COMMAND="+r.path("pisot"),
			"PYTHONPATH="+filepath.Join(strings.TrimSpace(root.stdout), "python"), "python3", r.path("peers/python.py"), name)
		if err != nil {
			return err
		}
		var ours, theirs float64
		if _, err := fmt.Sscan(run.stdout, &ours, &theirs); err != nil {
			return err
		}
		r.ratio(job, time.Duration(ours*float64(time.Second)), peer, time.Duration(theirs*float64(time.Second)), target)
		return nil
	}
}
