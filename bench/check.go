package main

import (
	"fmt"
	"os"
	"strings"
)

func init() {
	register("check-bonacci", compareBonacci)
	register("check-batch", compareCheckBatch)
}

// compareBonacci times the whole command at degree 1000 against the call of polroots
// alone at degree 100, at the least precision that gives as many digits.
func compareBonacci(r *rig) error {
	ours, err := fastest(func() (outcome, error) {
		return r.pisot("check", "--json", "--coeffs", "high-first", "1"+strings.Repeat(",-1", 1000))
	})
	if err != nil {
		return err
	}
	if !strings.Contains(ours.stdout, `"kind":"pisot"`) {
		return fmt.Errorf("the 1000-bonacci number is not found to be Pisot: %.80s", ours.stdout)
	}
	peer, err := r.gp(`default(realprecision, 20); f = x^100 - sum(i = 0, 99, x^i);
print(vecmin(vector(7, i, gettime(); polroots(f); gettime())))`)
	if err != nil {
		return err
	}
	theirs, err := milliseconds(peer.stdout)
	r.ratio("`check`, 1000-bonacci", ours.elapsed, "PARI, polroots of the 100-bonacci", theirs, 1)
	return err
}

// compareCheckBatch gives PARI only the roots to find: it neither factors nor proves.
func compareCheckBatch(r *rig) error {
	const size, sample = 50_000, 1000
	lines := rootsBatch{degree: 20, size: size}.lines()
	if err := os.WriteFile(r.path("batch.txt"), []byte(strings.Join(lines, "\n")+"\n"), 0o600); err != nil {
		return err
	}
	ours, err := fastest(func() (outcome, error) {
		return r.pisot("check", "--json", "--threads", "1", "--coeffs", "high-first", "--file", r.path("batch.txt"))
	})
	if err != nil {
		return err
	}
	if answers := strings.Count(ours.stdout, `"kind"`); answers != size {
		return fmt.Errorf("%d answers for %d polynomials", answers, size)
	}
	peer, err := r.gp(fmt.Sprintf("default(realprecision, 20); v = apply(Pol, [%s]);\ngettime(); apply(polroots, v); print(gettime())",
		strings.Join(lines[:sample], ",")))
	if err != nil {
		return err
	}
	theirs, err := milliseconds(peer.stdout)
	r.ratio(fmt.Sprintf("`check --file`, each of %d of degree 20, one thread", size),
		ours.elapsed/size, "PARI, polroots", theirs/sample, 0)
	return err
}
