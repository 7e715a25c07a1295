package main

import (
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime"
)

// comparison reports one or more rows.
type comparison struct {
	name string
	run  func(*rig) error
}

var comparisons []comparison

func register(name string, run func(*rig) error) {
	comparisons = append(comparisons, comparison{name, run})
}

func main() {
	pattern := flag.String("run", "", "run only the comparisons whose names match this `regexp`")
	list := flag.Bool("list", false, "list the comparisons and stop")
	prefix := flag.String("peers", "", "take the peers from the bin, include and lib of this `folder`")
	release := flag.String("release", "", "the `command` of the last release; without it, that is built from git")
	flag.Parse()
	if err := compare(*pattern, *list, *prefix, *release); err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func compare(pattern string, listOnly bool, prefix, release string) error {
	selected, err := regexp.Compile(pattern)
	if err != nil {
		return err
	}
	var chosen []comparison
	for _, c := range comparisons {
		if selected.MatchString(c.name) {
			chosen = append(chosen, c)
		}
	}
	if len(chosen) == 0 {
		return fmt.Errorf("no comparison matches %q", pattern)
	}
	if listOnly {
		for _, c := range chosen {
			fmt.Println(c.name)
		}
		return nil
	}
	r, err := newRig(prefix, release)
	if err != nil {
		return err
	}
	defer r.close()
	versions, err := r.versions()
	if err != nil {
		return err
	}
	fmt.Printf("%s, %d threads, %s\n%s\n\n", processor(), runtime.NumCPU(), runtime.Version(), versions)
	fmt.Println("| Job | pisot | Peer | Peer's figure | Ratio | Target |\n|---|---|---|---|---|---|")
	failed := 0
	for _, c := range chosen {
		if err := c.run(r); err != nil {
			fmt.Fprintf(os.Stderr, "bench: %s: %v\n", c.name, err)
			failed++
		}
	}
	if failed > 0 {
		return fmt.Errorf("%d of %d comparisons could not be made", failed, len(chosen))
	}
	return nil
}
