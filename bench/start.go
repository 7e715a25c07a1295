package main

import "time"

func init() { register("start", compareStart) }

// compareStart times the least work that each program can do. gp keeps its
// default stack, as a larger one starts more slowly. Where cgo is enabled, Go links
// the C library for package net, which the flag parser imports.
func compareStart(r *rig) error {
	if err := r.build("linked", "CGO_ENABLED=1"); err != nil {
		return err
	}
	const rounds = 50
	least := [3]time.Duration{time.Hour, time.Hour, time.Hour}
	for range rounds {
		for i, command := range [][]string{
			{r.path("pisot"), "term", "fibonacci", "10"}, {r.path("linked"), "term", "fibonacci", "10"}, {"gp", "-q", "-f"},
		} {
			run, err := r.program("print(fibonacci(10))\n", command[0], command[1:]...)
			if err != nil {
				return err
			}
			least[i] = min(least[i], run.elapsed)
		}
	}
	r.ratio("start and print Fibonacci(10)", least[0], "PARI", least[2], 1)
	r.ratio("the same, built with cgo enabled", least[1], "PARI", least[2], 1)
	return nil
}
