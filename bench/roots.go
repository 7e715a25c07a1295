package main

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"time"
)

func init() {
	register("roots-20", rootsBatch{degree: 20, size: 300_000, sample: 30_000, target: 20}.compare)
	register("roots-500", rootsBatch{degree: 500, size: 2000, sample: 4, target: 30}.compare)
}

// rootsBatch is a file of random polynomials with coefficients in -99..99.
type rootsBatch struct {
	degree, size int
	sample       int // the polynomials that PARI gets
	target       float64
}

// compare times the whole command, reading and writing included, against PARI's
// recursion alone, which moreover gives up on singular steps.
func (b rootsBatch) compare(r *rig) error {
	lines := b.lines()
	for name, part := range map[string][]string{"batch.txt": lines, "sample.txt": lines[:b.sample]} {
		if err := r.writeLines(name, part); err != nil {
			return err
		}
	}
	peer, err := r.gp(fmt.Sprintf("timecounts(%q)", r.path("sample.txt")), "roots.gp")
	if err != nil {
		return err
	}
	answers := strings.Fields(peer.stdout)
	if len(answers) != b.sample+1 {
		return fmt.Errorf("PARI printed %d lines for %d polynomials", len(answers), b.sample)
	}
	theirs, err := milliseconds(answers[0])
	if err != nil {
		return err
	}
	args := []string{"roots", "--json", "--coeffs", "high-first", "--file", r.path("batch.txt")}
	for _, variant := range []struct {
		name   string
		flags  []string
		target float64
	}{{"", nil, b.target}, {", one thread", []string{"--threads", "1"}, 0}} {
		ours, err := fastest(func() (outcome, error) { return r.pisot(append(args, variant.flags...)...) })
		if err != nil {
			return err
		}
		if err := b.check(ours.stdout, answers[1:]); err != nil {
			return err
		}
		r.ratio(fmt.Sprintf("`roots --file`, each of %d of degree %d%s", b.size, b.degree, variant.name),
			ours.elapsed/time.Duration(b.size), "PARI, Schur-Cohn", theirs/time.Duration(b.sample), variant.target)
	}
	return nil
}

// lines returns the polynomials as vectors, leading coefficient first.
func (b rootsBatch) lines() []string {
	random, lines := rand.New(rand.NewPCG(uint64(b.degree), 0)), make([]string, b.size)
	for i := range lines {
		var coefficients []string
		for len(coefficients) <= b.degree {
			if c := random.IntN(199) - 99; c != 0 || coefficients != nil {
				coefficients = append(coefficients, strconv.Itoa(c))
			}
		}
		lines[i] = "[" + strings.Join(coefficients, ",") + "]"
	}
	return lines
}

// check compares the counts inside the circle wherever PARI has one.
func (b rootsBatch) check(output string, theirs []string) error {
	ours := strings.Split(strings.TrimSpace(output), "\n")
	if len(ours) != b.size {
		return fmt.Errorf("pisot printed %d lines for %d polynomials", len(ours), b.size)
	}
	for i, want := range theirs {
		var got struct{ Inside int }
		if err := json.Unmarshal([]byte(ours[i]), &got); err != nil {
			return err
		}
		if want != "-1" && want != strconv.Itoa(got.Inside) {
			return fmt.Errorf("polynomial %d has %d roots inside, but PARI finds %s", i+1, got.Inside, want)
		}
	}
	return nil
}
