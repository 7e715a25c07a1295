package main

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"runtime"
	"strconv"
	"strings"

	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/recurrence"
)

func init() {
	register("prove", compareProve)
	register("reading", compareReading)
}

func compareProve(r *rig) error {
	ours, err := fastest(func() (outcome, error) { return r.pisot("prove", "rule", "E(605, 36312)") })
	if err != nil {
		return err
	}
	if !strings.Contains(ours.stdout, "fails at n = 13138671") {
		return fmt.Errorf("pisot says %.200s", ours.stdout)
	}
	theirs, err := r.gp(`a = 605; b = 36312; for (n = 2, 20000, [a, b] = [b, b^2 \/ a])`)
	if err == nil {
		r.ratio("`prove rule 'E(605, 36312)'`, to its failure at 13138671", ours.elapsed, "PARI, stepping 20,000 terms", theirs.elapsed, 1)
	}
	return err
}

// compareReading holds the reading of a long rule against one far term of it.
func compareReading(r *rig) error {
	const order, modulus = 100_000, 998244353
	random := rand.New(rand.NewPCG(order, 0))
	var signature, initial, summands, terms []string
	for i := range order {
		signature, initial = append(signature, strconv.Itoa(1+random.IntN(modulus))), append(initial, strconv.Itoa(random.IntN(modulus)))
		summands, terms = append(summands, fmt.Sprintf("%s*a(n-%d)", signature[i], i+1)), append(terms, fmt.Sprintf("a(%d) = %s", i, initial[i]))
	}
	for _, form := range [][2]string{
		{"a signature", "recurrence([" + strings.Join(signature, ",") + "],[" + strings.Join(initial, ",") + "])"},
		{"an equation", "a(n) = " + strings.Join(summands, " + ") + "; " + strings.Join(terms, "; ")},
	} {
		var s *recurrence.Sequence
		var err error
		reading := perCall(runtime.NumCPU(), func() { s, err = notation.Sequence(context.Background(), form[1]) })
		if err != nil {
			return err
		}
		computing := perCall(runtime.NumCPU(), func() { _, err = s.TermMod(context.Background(), big.NewInt(1e18), big.NewInt(modulus)) })
		if err != nil {
			return err
		}
		r.ratio("reading a rule of order 100,000 as "+form[0], reading, "its term 10^18 mod 998244353", computing, 1)
	}
	return nil
}
