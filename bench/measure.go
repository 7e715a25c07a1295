package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"
)

func init() {
	register("measure-sieve", compareSieve)
	register("measure-20", func(r *rig) error { return compareMeasures(r, rootsBatch{degree: 20, size: 20_000, sample: 1000}) })
	register("measure-200", func(r *rig) error { return compareMeasures(r, rootsBatch{degree: 200, size: 400, sample: 20}) })
}

// measure times the whole command on a file, on one thread.
func (r *rig) measure(name string, flags ...string) (outcome, error) {
	return fastest(func() (outcome, error) {
		return r.pisot(append([]string{"measure", "--coeffs", "high-first", "--threads", "1", "--file", r.path(name)}, flags...)...)
	})
}

// compareSieve gives PARI its lowest precision, and leaves out its reading.
func compareSieve(r *rig) error {
	const size, sample, half = 1_000_000, 1000, 15
	random, lines := rand.New(rand.NewPCG(30, 0)), make([]string, size)
	for i := range lines {
		cells := []string{"1"}
		for range half {
			cells = append(cells, strconv.Itoa(random.IntN(3)-1))
		}
		mirror := slices.Clone(cells[:half])
		slices.Reverse(mirror)
		lines[i] = "[" + strings.Join(append(cells, mirror...), ",") + "]"
	}
	for name, part := range map[string][]string{"all.txt": lines, "tenth.txt": lines[:size/10], "sample.txt": lines[:sample]} {
		if err := r.writeLines(name, part); err != nil {
			return err
		}
	}
	peer, err := r.gp(fmt.Sprintf("timesieve(%q, 1.3)", r.path("sample.txt")), "roots.gp")
	if err != nil {
		return err
	}
	clock, count, _ := strings.Cut(strings.TrimSpace(peer.stdout), " ")
	theirs, err := milliseconds(clock)
	if err != nil {
		return err
	}
	var runs [3]outcome
	for i, name := range []string{"sample.txt", "tenth.txt", "all.txt"} {
		if runs[i], err = r.measure(name, "--below", "1.3"); err != nil {
			return err
		}
	}
	if ours := strconv.Itoa(strings.Count(runs[0].stdout, "\n")); ours != count {
		return fmt.Errorf("PARI keeps %s polynomials, and pisot %s", count, ours)
	}
	const name = "`measure --below 1.3`, each of a million palindromes of degree 30, one thread"
	r.ratio(name, runs[2].elapsed/size, "PARI, `polroots`", theirs/sample, 300)
	r.ceiling("its memory against that for a tenth of them", float64(runs[2].peak)/float64(runs[1].peak), 1.5, "times")
	return nil
}

func compareMeasures(r *rig, b rootsBatch) error {
	lines := b.lines()
	if err := r.writeLines("all.txt", lines); err != nil {
		return err
	}
	if err := r.writeLines("sample.txt", lines[:b.sample]); err != nil {
		return err
	}
	peer, err := r.driver("measure", r.path("sample.txt"))
	if err != nil {
		return err
	}
	answers := strings.Fields(peer.stdout)
	theirs, err := milliseconds(answers[0])
	if err != nil {
		return err
	}
	ours, err := r.measure("all.txt")
	if err != nil {
		return err
	}
	for i, line := range strings.SplitN(ours.stdout, "\n", b.sample+1)[:b.sample] {
		var got, want float64
		if _, err := fmt.Sscan(strings.Fields(line)[0]+" "+answers[i+1], &got, &want); err != nil || max(got/want, want/got) > 1+1e-14 {
			return fmt.Errorf("line %d: pisot has the measure %v, and FLINT %v", i+1, got, want)
		}
	}
	r.ratio(fmt.Sprintf("`measure --file`, each of degree %d, one thread", b.degree), ours.elapsed/time.Duration(b.size),
		"FLINT, root enclosures", theirs/time.Duration(b.sample), 5)
	return nil
}
