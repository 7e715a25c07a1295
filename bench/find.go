package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"strings"
	"time"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/notation"
)

func init() {
	register("find", compareFind)
	register("smallest", compareSmallest)
}

// foundGenerator is what the comparisons read of the output of find.
type foundGenerator struct {
	MinimalPolynomial string `json:"minimal_polynomial"`
	Value             string `json:"value"`
	Smallest          bool   `json:"smallest"`
}

func cosineField(conductor int) string { return fmt.Sprintf("2*cos(2*pi/%d)", conductor) }

// find times the whole command on a cosine field.
func (r *rig) find(conductor int, flags ...string) (outcome, foundGenerator, error) {
	var found foundGenerator
	run, err := fastest(func() (outcome, error) {
		return r.pisot(append([]string{"find", cosineField(conductor), "--json"}, flags...)...)
	})
	if err == nil {
		err = json.Unmarshal([]byte(run.stdout), &found)
	}
	return run, found, err
}

// compareFind gives fplll a head start: its lattice is ready, with a weight near
// the least at which it yields a Pisot number, and it proves nothing.
func compareFind(r *rig) error {
	for _, c := range []struct {
		conductor, weightBits int
		ratio, bits, memory   float64
	}{{101, 164, 0, 0, 0}, {199, 469, 8, 425, 300}, {conductor: 307}} {
		ours, found, err := r.find(c.conductor, "--threads", "1")
		if err != nil {
			return err
		}
		job := fmt.Sprintf("find, degree %d", c.conductor/2)
		if c.weightBits == 0 {
			r.ceiling(job, ours.elapsed.Seconds(), 0, "s")
			continue
		}
		lattice, err := r.gp(fmt.Sprintf("printlattice(%d, %d)", c.conductor, c.weightBits), "find.gp")
		if err != nil {
			return err
		}
		theirs, err := fastest(func() (outcome, error) { return r.program(lattice.stdout, "fplll") })
		if err != nil {
			return err
		}
		r.ratio(job+", whole command", ours.elapsed, "fplll, reduction alone", theirs.elapsed, c.ratio)
		if c.bits > 0 {
			value, _, err := big.ParseFloat(found.Value, 10, 64, big.ToZero)
			if err != nil {
				return err
			}
			r.ceiling(job+": size of the number", float64(value.MantExp(nil)), c.bits, "bits")
			r.ceiling(job+": memory", math.Ceil(float64(ours.peak)/1e6), c.memory, "MB")
		}
	}
	return nil
}

// leastGenerator runs the baseline on a prime conductor. It returns the run, the
// minimal polynomial and the time inside gp.
func (r *rig) leastGenerator(conductor int) (outcome, string, time.Duration, error) {
	script := fmt.Sprintf("f = cosinepolynomial(%d); began = getabstime(); print(leastgenerator(f, %d)); print(getabstime() - began)",
		conductor, conductor/2)
	run, err := fastest(func() (outcome, error) { return r.gp(script, "find.gp") })
	if err != nil {
		return outcome{}, "", 0, err
	}
	polynomial, clock, _ := strings.Cut(run.stdout, "\n")
	inside, err := milliseconds(clock)
	return run, polynomial, inside, err
}

func compareSmallest(r *rig) error {
	var theirs outcome
	for _, c := range []struct {
		conductor int
		target    float64
	}{{29, 30}, {31, 30}, {37, 0}} {
		ours, found, err := r.find(c.conductor, "--smallest", "--threads", "1")
		if err != nil {
			return err
		}
		var polynomial string
		var inside time.Duration
		if theirs, polynomial, inside, err = r.leastGenerator(c.conductor); err != nil {
			return err
		}
		if !found.Smallest || found.MinimalPolynomial != polynomial {
			return fmt.Errorf("conductor %d: pisot found %s and PARI %s", c.conductor, found.MinimalPolynomial, polynomial)
		}
		job := fmt.Sprintf("least generator, degree %d", c.conductor/2)
		// At the low degrees, starting the process takes longer than the search.
		r.ratio(job+", whole command", ours.elapsed, "PARI qfminim", theirs.elapsed, c.target)

		k, err := notation.Field(context.Background(), cosineField(c.conductor))
		if err != nil {
			return err
		}
		call := perCall(1, func() { _, err = pisot.Find(context.Background(), k, pisot.FindOptions{Smallest: true}) })
		if err != nil {
			return err
		}
		r.ratio(job+", in process", call, "PARI qfminim", inside, c.target)
	}
	ours, _, err := r.find(47, "--smallest", "--threads", "1")
	if err != nil {
		return err
	}
	r.ratio("least generator, degree 23, whole command", ours.elapsed, "PARI qfminim at degree 18", theirs.elapsed, 1)
	if ours, _, err = r.find(61, "--smallest"); err != nil {
		return err
	}
	r.ceiling("least generator, degree 30, all threads", ours.elapsed.Seconds(), 0, "s")
	return nil
}
