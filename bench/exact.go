package main

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"time"

	"github.com/pisot/pisot/internal/arith/bigint"
)

func init() {
	register("product", compareProducts)
	register("power-exact", comparePlasticPower)
	register("power-scaling", measurePowerScaling)
	register("lucas", compareLucas)
}

// gmp runs a job of integers.cpp, and returns its time and its result in hexadecimal.
func (r *rig) gmp(args ...string) (time.Duration, string, error) {
	peer, err := r.driver("integers", args...)
	if err != nil {
		return 0, "", err
	}
	clock, result, _ := strings.Cut(peer.stdout, "\n")
	elapsed, err := milliseconds(clock)
	return elapsed, result, err
}

func compareProducts(r *rig) error {
	random := rand.NewChaCha8([32]byte{})
	draw := func(bits int) *big.Int {
		bytes := make([]byte, bits/8)
		_, _ = random.Read(bytes) // it never fails
		bytes[0] |= 0x80
		return new(big.Int).SetBytes(bytes)
	}
	for _, log := range []int{20, 24, 27} {
		x, y, z := draw(1<<log), draw(1<<log), new(big.Int)
		if err := os.WriteFile(r.path("factors.txt"), fmt.Appendf(nil, "%x\n%x\n", x, y), 0o600); err != nil {
			return err
		}
		theirs, want, err := r.gmp("product", r.path("factors.txt"))
		if err != nil {
			return err
		}
		multiply := func() { bigint.Mul(z, x, y) }
		alone, together := perCall(1, multiply), perCall(runtime.GOMAXPROCS(0), multiply)
		if z.Text(16)+"\n" != want {
			return fmt.Errorf("the product of 2^%d bits differs from GMP's", log)
		}
		r.ratio(fmt.Sprintf("product of 2^%d bits, one thread", log), alone, "GMP", theirs, 2)
		r.ratio(fmt.Sprintf("product of 2^%d bits, all threads", log), together, "GMP", theirs, 0)
	}
	return nil
}

// wholeCommand reports a command on all threads, against the target, and on one.
func (r *rig) wholeCommand(title string, args []string, want, peer string, theirs time.Duration, target float64) error {
	for _, variant := range []struct {
		name   string
		flags  []string
		target float64
	}{{"all threads", nil, target}, {"one thread", []string{"--threads", "1"}, 0}} {
		ours, err := fastest(func() (outcome, error) { return r.pisot(append(args, variant.flags...)...) })
		if err != nil {
			return err
		}
		if ours.stdout != want {
			return fmt.Errorf("%s differs from %s", title, peer)
		}
		r.ratio(title+", "+variant.name, ours.elapsed, peer, theirs, variant.target)
	}
	return nil
}

func comparePlasticPower(r *rig) error {
	peer, err := fastest(func() (outcome, error) { return r.gp("print(evenpowersum(x^3 - x - 1, 10^8))", "exact.gp") })
	if err != nil {
		return err
	}
	return r.wholeCommand("`power 'x^3-x-1' 10^8`", []string{"power", "x^3-x-1", "10^8"}, peer.stdout, "PARI, printing too", peer.elapsed, 4)
}

// compareLucas times the whole command against GMP's arithmetic alone.
func compareLucas(r *rig) error {
	theirs, want, err := r.gmp("lucas", "100000000")
	if err != nil {
		return err
	}
	return r.wholeCommand("`term lucas 10^8 --base 16`", []string{"term", "lucas", "10^8", "--base", "16"}, want, "GMP, `mpz_lucnum_ui`", theirs, 1.5)
}

// measurePowerScaling checks the larger result by its residue, which pisot finds
// by another method, and which every digit enters.
func measurePowerScaling(r *rig) error {
	const modulus = 1<<59 - 55
	const repeats = 3 // the same for both, as a first run may wait for the system's memory
	var runs [2]outcome
	for i, n := range []string{"10^8", "10^9"} {
		for range repeats {
			run, err := r.pisot("power", "x^3-x-1", n)
			if err != nil {
				return err
			}
			if runs[i].elapsed == 0 || run.elapsed < runs[i].elapsed {
				runs[i] = run
			}
		}
	}
	small, large := runs[0], runs[1]
	want, err := r.pisot("power", "x^3-x-1", "10^9", "--mod", fmt.Sprint(modulus))
	if err != nil {
		return err
	}
	var residue uint64
	for _, digit := range []byte(strings.TrimSpace(large.stdout)) {
		residue = (10*residue + uint64(digit-'0')) % modulus
	}
	if fmt.Sprintln(residue) != want.stdout {
		return errors.New("the exact power 10^9 disagrees with its residue")
	}
	r.ceiling("`power 'x^3-x-1' 10^9`, time", large.elapsed.Seconds(), 0, "s")
	r.ceiling("the same, against 10^8", float64(large.elapsed)/float64(small.elapsed), 16, "times")
	r.ceiling("the same, peak memory against its output", float64(large.peak)/float64(len(large.stdout)), 12, "times")
	return nil
}
