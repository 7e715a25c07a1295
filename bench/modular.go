package main

import (
	"context"
	"fmt"
	"math/big"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sys/cpu"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/modterm"
)

func init() {
	register("modular/word", compareWordModulus)
	register("modular/long", compareLongModulus)
	register("modular/order", compareHighOrder)
}

// A powerSumJob is the n-th power sum of x^d − x^(d−1) − … − 1, modulo m.
type powerSumJob struct {
	d    int
	n, m *big.Int
}

// timed is a time per call with the result of the call.
type timed struct {
	each  time.Duration
	value string
}

func (j powerSumJob) polynomial() zpoly.Poly {
	return append(slices.Repeat([]*big.Int{big.NewInt(-1)}, j.d), big.NewInt(1))
}

// ours times the whole power sum, set-up included.
func (j powerSumJob) ours(threads int) (t timed, err error) {
	var sum *big.Int
	f := j.polynomial()
	t.each = perCall(threads, func() { sum, err = modterm.PowerSum(context.Background(), f, j.n, j.m) })
	t.value = sum.String()
	return t, err
}

// parseTimed reads milliseconds and a value from a peer, which must agree with ours.
func parseTimed(peer string, run outcome, ours timed) (time.Duration, error) {
	each, value, _ := strings.Cut(strings.TrimSpace(run.stdout), " ")
	if value != ours.value {
		return 0, fmt.Errorf("%s has the power sum %.40s, and pisot %.40s", peer, value, ours.value)
	}
	return milliseconds(each)
}

// againstLibraries reports a row against the fastest of the libraries.
func (j powerSumJob) againstLibraries(r *rig, name string, threads int, atLeast float64, libraries ...string) error {
	ours, err := j.ours(threads)
	if err != nil {
		return err
	}
	best, peer := time.Hour, ""
	for _, library := range libraries {
		run, err := r.driver("powersum", strings.ToLower(library), strconv.Itoa(j.d), j.n.String(), j.m.String(), strconv.Itoa(threads))
		if err != nil {
			return err
		}
		theirs, err := parseTimed(library, run, ours)
		if err != nil {
			return err
		}
		if theirs < best {
			best, peer = theirs, library
		}
	}
	r.ratio(name, ours.each, peer, best, atLeast)
	return nil
}

// Below order 10,000 or so neither side uses a second thread.
func compareWordModulus(r *rig) error {
	for _, row := range []struct {
		d       int
		atLeast float64
	}{{3, 3}, {10, 1.5}, {100, 1.5}, {1000, 1.5}} {
		j := powerSumJob{row.d, big.NewInt(1e18), big.NewInt(1<<60 - 93)}
		name := fmt.Sprintf("power sum mod 2^60−93, N = 10^18 (60 bits), degree %d, one thread", row.d)
		if err := j.againstLibraries(r, name, 1, row.atLeast, "NTL", "FLINT"); err != nil {
			return err
		}
	}
	return nil
}

func compareHighOrder(r *rig) error {
	const name = "power sum mod 998244353, N = 10^18, order 100,000, "
	j := powerSumJob{100_000, big.NewInt(1e18), big.NewInt(998244353)}
	if err := j.againstLibraries(r, name+"one thread", 1, 2, "NTL"); err != nil {
		return err
	}
	return j.againstLibraries(r, name+"all threads", runtime.NumCPU(), 2, "NTL")
}

// compareLongModulus takes powers of 3 and 5 as numbers of 2048 bits with no
// pattern. Neither side uses a second thread.
func compareLongModulus(r *rig) error {
	n, m := new(big.Int).Exp(big.NewInt(3), big.NewInt(1292), nil), new(big.Int).Exp(big.NewInt(5), big.NewInt(882), nil)
	hasIFMA := cpu.X86.HasAVX512IFMA
	defer func() { cpu.X86.HasAVX512IFMA = hasIFMA }()
	for _, d := range []int{2, 3, 10} {
		j := powerSumJob{d, n, m}
		run, err := r.gp(fmt.Sprintf("timepowersum(%v, %v, %v)", j.polynomial(), n, m), "powersum.gp")
		if err != nil {
			return err
		}
		for _, withIFMA := range slices.Compact([]bool{hasIFMA, false}) {
			cpu.X86.HasAVX512IFMA = withIFMA // modterm looks at each call
			ours, err := j.ours(1)
			if err != nil {
				return err
			}
			theirs, err := parseTimed("PARI", run, ours)
			if err != nil {
				return err
			}
			name := fmt.Sprintf("power sum, N and M of 2048 bits, degree %d, one thread", d)
			if !withIFMA {
				name += ", no IFMA"
			}
			r.ratio(name, ours.each, "PARI", theirs, 1.5)
		}
	}
	return nil
}
