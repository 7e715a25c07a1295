package main

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
	"time"

	"github.com/pisot/pisot/recurrence"
)

func init() {
	register("digits-100000", func(r *rig) error { return compareDigits(r, "100000") })
	register("digits-1000000", func(r *rig) error { return compareDigits(r, "1000000") })
	register("digits-prepared", comparePreparedDigits)
}

var errDigitsDiffer = errors.New("pisot and Arb differ on the digits or the length")

// compareDigits times two processes that each print the length and the first 50
// digits of Fibonacci(10^exponent).
func compareDigits(r *rig, exponent string) error {
	if _, err := r.driver("digits", "whole", "18"); err != nil { // compiles it
		return err
	}
	theirs, err := fastest(func() (outcome, error) { return r.driver("digits", "whole", exponent) })
	if err != nil {
		return err
	}
	mean, _, err := arbPerCall(r, "mean", exponent)
	if err != nil {
		return err
	}
	warm, _, err := arbPerCall(r, "call", exponent)
	if err != nil {
		return err
	}
	answer := strings.Fields(theirs.stdout)
	job := "`digits fibonacci 10^" + exponent + " --first 50`"
	for _, variant := range []struct {
		name           string
		flags          []string
		target, memory float64
	}{{"", nil, 1.5, 500}, {", one thread", []string{"--threads", "1"}, 0, 0}} {
		ours, err := fastest(func() (outcome, error) {
			return r.pisot(append([]string{"digits", "fibonacci", "10^" + exponent, "--first", "50"}, variant.flags...)...)
		})
		if err != nil {
			return err
		}
		if len(answer) != 2 || ours.stdout != fmt.Sprintf("first   %s\nlength  %s\nsign    +\n", answer[0], answer[1]) {
			return errDigitsDiffer
		}
		r.ratio(job+variant.name, ours.elapsed, "Arb, a whole process", theirs.elapsed, variant.target)
		if variant.target > 0 {
			r.ratio(job, ours.elapsed, "Arb, mean call in its first 300 ms", mean, variant.target)
			r.ratio(job, ours.elapsed, "Arb, a later call, its constants kept", warm, 0)
			r.ceiling(job+", memory", float64(ours.peak)/1e6, variant.memory, "MB")
		}
	}
	return nil
}

// arbPerCall times Arb in its process, in a mode of peers/digits.cpp.
func arbPerCall(r *rig, mode, exponent string) (elapsed time.Duration, answer string, err error) {
	peer, err := r.driver("digits", mode, exponent)
	if err != nil {
		return 0, "", err
	}
	clock, answer, _ := strings.Cut(peer.stdout, "\n")
	elapsed, err = milliseconds(clock)
	return elapsed, answer, err
}

// comparePreparedDigits times one library call, with the constants of both sides
// computed before.
func comparePreparedDigits(r *rig) error {
	theirs, answer, err := arbPerCall(r, "call", "18")
	if err != nil {
		return err
	}
	ctx, zero, one := context.Background(), new(big.Rat), big.NewRat(1, 1)
	fibonacci, err := recurrence.New([]*big.Rat{one, one}, []*big.Rat{zero, one}, 0)
	if err != nil {
		return err
	}
	digitizer, err := fibonacci.PrepareDigits(ctx, recurrence.DigitsOptions{First: 50})
	if err != nil {
		return err
	}
	n := big.NewInt(1e18)
	var digits recurrence.Digits
	ours := perCall(1, func() { digits, err = digitizer.Digits(ctx, n) })
	if err != nil {
		return err
	}
	if fmt.Sprintf("%v\n%v\n", digits.First, digits.Length) != answer {
		return errDigitsDiffer
	}
	r.ratio("50 digits of Fibonacci(10^18), prepared library call", ours, "Arb", theirs, 0.5)
	return nil
}
