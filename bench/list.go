package main

import (
	"fmt"
	"strconv"
	"strings"
)

func init() {
	register("list", compareList)
	register("list-release", compareListsWithRelease)
}

// compareList times the whole command, which also sorts the numbers and writes
// their digits, against two searches in GP that only count them.
func compareList(r *rig) error {
	const degree = "22"
	ours, err := fastest(func() (outcome, error) { return r.pisot("list", "1", "2", "--max-degree", degree) })
	if err != nil {
		return err
	}
	for _, peer := range []struct {
		form, name string
		target     float64
	}{{"rational", "PARI, Boyd's tree in rationals", 20}, {"fractionfree", "PARI, with our recurrences", 0}} {
		theirs, err := r.gp(fmt.Sprintf("timelist(%s, %s)", peer.form, degree), "list.gp")
		if err != nil {
			return err
		}
		count, time, _ := strings.Cut(theirs.stdout, "\n")
		if withoutTwo := strings.Count(ours.stdout, "\n") - 1; count != strconv.Itoa(withoutTwo) {
			return fmt.Errorf("PARI counts %s numbers and pisot %d", count, withoutTwo)
		}
		elapsed, err := milliseconds(time)
		if err != nil {
			return err
		}
		r.ratio("`list 1 2 --max-degree "+degree+"`", ours.elapsed, peer.name, elapsed, peer.target)
	}
	long, err := fastest(func() (outcome, error) { return r.pisot("list", "1", "2", "--max-degree", "60") })
	if err == nil {
		r.ceiling("`list 1 2 --max-degree 60`", long.elapsed.Seconds(), 0, "s")
	}
	return err
}

func compareListsWithRelease(r *rig) error {
	ours, theirs, err := r.againstRelease("`list 299.99 300.01 --max-degree 3`", 50, "list", "299.99", "300.01", "--max-degree", "3")
	if err != nil {
		return err
	}
	if ours.stdout != theirs.stdout {
		return errOutputsDiffer
	}
	if ours, err = fastest(func() (outcome, error) { return r.pisot("list", "1", "1.3", "--kind", "salem", "--max-degree", "24") }); err != nil {
		return err
	}
	if theirs, err = r.released("list", "2", "3", "--max-degree", "13"); err == nil {
		r.ratio("`list 1 1.3 --kind salem --max-degree 24`", ours.elapsed, "the last release, `list 2 3 --max-degree 13`", theirs.elapsed, 1)
	}
	return err
}
