package main

import "time"

func init() { register("start", compareStart) }

// compareStart times the least work that each program can do. gp keeps its
// default stack, as a larger one starts more slowly.
func compareStart(r *rig) error {
	const rounds = 20
	ours, theirs := time.Hour, time.Hour
	for range rounds {
		pisot, err := r.pisot("term", "fibonacci", "10")
		if err != nil {
			return err
		}
		gp, err := r.program("print(fibonacci(10))\n", "gp", "-q", "-f")
		if err != nil {
			return err
		}
		ours, theirs = min(ours, pisot.elapsed), min(theirs, gp.elapsed)
	}
	r.ratio("start and print Fibonacci(10)", ours, "PARI", theirs, 1)
	return nil
}
