package main

import (
	"context"
	"encoding/json"
	"fmt"
	"math"
	"math/big"
	"os/exec"
	"strings"
	"time"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/notation"
)

func init() {
	register("find", compareFind)
	register("find-release", compareFindWithRelease)
	register("find-epsilon", compareEpsilons)
	register("smallest", compareSmallest)
	register("smallest-release", compareSmallestWithRelease)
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

// bits returns the length of the number that a run of find printed.
func bits(run outcome) (float64, error) {
	var found foundGenerator
	if err := json.Unmarshal([]byte(run.stdout), &found); err != nil {
		return 0, err
	}
	value, _, err := big.ParseFloat(found.Value, 10, 64, big.ToZero)
	if err != nil {
		return 0, err
	}
	return float64(value.MantExp(nil)), nil
}

// againstReducers gives fplll, and flatter if it is on the PATH, a head start: their lattice
// is ready, with a weight near the least at which it yields a Pisot number, and they prove nothing.
func (r *rig) againstReducers(job string, ours outcome, script string, reducers ...string) error {
	lattice, err := r.gp(script, "find.gp")
	if err != nil {
		return err
	}
	for _, reducer := range reducers {
		if _, err := exec.LookPath(reducer); err != nil && reducer == "flatter" {
			continue
		}
		theirs, err := fastest(func() (outcome, error) { return r.program(lattice.stdout, reducer) })
		if err != nil {
			return err
		}
		r.ratio(job+", whole command", ours.elapsed, reducer+", reduction alone", theirs.elapsed, 0)
	}
	return nil
}

func compareFind(r *rig) error {
	for _, c := range []struct{ conductor, weightBits int }{{101, 164}, {199, 469}} {
		ours, _, err := r.find(c.conductor)
		if err != nil {
			return err
		}
		job := fmt.Sprintf("find, degree %d", c.conductor/2)
		if err := r.againstReducers(job, ours, fmt.Sprintf("printlattice(%d, %d)", c.conductor, c.weightBits), "fplll", "flatter"); err != nil {
			return err
		}
	}
	return nil
}

func compareFindWithRelease(r *rig) error {
	var ours, theirs outcome
	for _, c := range []struct {
		conductor   int
		ratio, bits float64
	}{{199, 1.5, 374}, {307, 0, 720}, {401, 0, 1250}, {503, 5, 1900}, {997, 0, 0}} {
		job := fmt.Sprintf("find, degree %d", c.conductor/2)
		var err error
		if c.bits > 0 {
			ours, theirs, err = r.againstRelease(job, c.ratio, "find", cosineField(c.conductor), "--json")
		} else if ours, _, err = r.find(c.conductor); err == nil { // the release refuses this degree
			r.ceiling(job+": time over the release's at degree 251", float64(ours.elapsed)/float64(theirs.elapsed), 20, "times, in "+duration(ours.elapsed))
		}
		if err != nil {
			return err
		}
		size, err := bits(ours)
		if err != nil {
			return err
		}
		r.ceiling(job+": size of the number", size, c.bits, fmt.Sprintf("bits, in %.0f MB", math.Ceil(float64(ours.peak)/1e6)))
	}
	return nil
}

func compareEpsilons(r *rig) error {
	for _, c := range []struct {
		degree, digits int
		ratio          float64
	}{{3, 10_000, 15}, {10, 3000, 10}} {
		field := fmt.Sprintf("x^%d-2", c.degree)
		job := fmt.Sprintf("`find %s --epsilon 1e-%d`", field, c.digits)
		ours, _, err := r.againstRelease(job, c.ratio, "find", field, "--epsilon", fmt.Sprint("1e-", c.digits))
		if err != nil {
			return err
		}
		if err := r.againstReducers(job, ours, fmt.Sprintf("printpowerlattice(%s, 10^%d)", field, c.degree*c.digits), "flatter"); err != nil {
			return err
		}
		longer, err := fastest(func() (outcome, error) { return r.pisot("find", field, "--epsilon", fmt.Sprint("1e-", 10*c.digits)) })
		if err != nil {
			return err
		}
		r.ceiling(job+": time for ten times the bits", float64(longer.elapsed)/float64(ours.elapsed), 25, "times")
	}
	return nil
}

func compareSmallestWithRelease(r *rig) error {
	for _, field := range []string{cosineField(61), cosineField(67), cosineField(71), "x^30-2", "x^32-x-1"} {
		ours, theirs, err := r.againstRelease("`find "+field+" --smallest`", 5, "find", field, "--smallest")
		if err != nil {
			return err
		}
		if firstLine(ours.stdout) != firstLine(theirs.stdout) {
			return errOutputsDiffer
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
	return nil
}
