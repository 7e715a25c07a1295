package primes

// Primality is proved by the Jacobi sum test of Adleman, Pomerance, Rumely, Cohen and Lenstra,
// in the form of Algorithm 9.1.28 of Cohen's "A Course in Computational Algebraic Number Theory".
//
// Take t and s > √n such that every unit modulo s has an order that divides t. For each prime
// q of s and each prime power p^k that exactly divides q − 1, a prime n makes a certain power
// of a Jacobi sum a root of unity modulo n. If n passes all these tests, and a side condition
// for each prime p of t, then every divisor of n is a power of n modulo s, which leaves t
// candidates to try.

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/word"
)

// Status is what is known about whether a number is prime.
type Status int

// The outcomes of Test.
const (
	Composite Status = iota // proved
	Untested                // too large for the budget
	Probable                // passes the Baillie-PSW test, to which no exception is known
	Prime                   // proved
)

const (
	// freeProofBits is the size up to which a proof needs no budget.
	freeProofBits = 256
	// maxTestBits keeps the Baillie-PSW test, which cannot be interrupted, short.
	maxTestBits = 6144
	// proofProducts·bits² estimates the modular products of a proof.
	proofProducts = 6
	// spareTests bounds the search for a test that meets a side condition. Each has a
	// chance of at least a half.
	spareTests = 64
)

// exponents lists values of t with ever larger s. The last one serves up to 1570 bits.
var exponents = [...]uint64{60, 180, 360, 840, 1260, 2520, 5040, 15120, 55440, 110880, 720720}

// Test tells whether n > 1 is prime, with a proof where the budget allows one.
func Test(ctx context.Context, n *big.Int, budget *Budget) (Status, error) {
	size := n.BitLen()
	switch {
	case size > maxTestBits:
		return Untested, nil
	case !n.ProbablyPrime(0):
		return Composite, nil
	case size <= 64:
		// All numbers of this size that pass have been listed, and are prime.
		return Prime, nil
	case size > freeProofBits && !budget.Spend(proofProducts*math.Pow(float64(size), 2), n):
		return Probable, nil
	}
	return jacobiTest(ctx, n, jacobiSumTest)
}

// parameters returns t, s > √n and the odd primes of s, or a zero t if n is too large.
func parameters(n *big.Int) (t uint64, s *big.Int, odd []uint64) {
	for _, t := range exponents {
		s, odd = big.NewInt(2), nil
		for q := uint64(2); q <= t+1; q++ {
			if t%(q-1) != 0 || !isSmallPrime(q) {
				continue
			}
			s.Mul(s, new(big.Int).SetUint64(q*primePart(t, q)))
			if q > 2 {
				odd = append(odd, q)
			}
			if 2*(s.BitLen()-1) >= n.BitLen() {
				return t, s, odd
			}
		}
	}
	return 0, nil, nil
}

// primePart returns the greatest power of p that divides n.
func primePart(n, p uint64) uint64 {
	power := uint64(1)
	for ; n%p == 0; n /= p {
		power *= p
	}
	return power
}

// A sumTest is jacobiSumTest. No composite is known to pass that, so only a test that
// puts a gullible one in its place can reach the rest of the proof with a false claim.
type sumTest func(ctx context.Context, n *big.Int, p, q uint64) (passed, settles bool, err error)

// jacobiTest decides whether n ≥ 2^64 is prime. It returns Probable where it cannot.
func jacobiTest(ctx context.Context, n *big.Int, test sumTest) (Status, error) {
	t, s, odd := parameters(n)
	if t == 0 {
		return Probable, nil
	}
	st := new(big.Int).SetUint64(t)
	if new(big.Int).GCD(nil, nil, st.Mul(st, s), n).BitLen() > 1 {
		return Composite, nil
	}
	for p := uint64(2); p <= largestPrimeOfT; p++ {
		if t%p != 0 || !isSmallPrime(p) {
			continue
		}
		if status, err := testsOfPrime(ctx, n, p, odd, test); status != Prime || err != nil {
			return status, err
		}
	}
	// Every divisor is now a power of n modulo s, and a composite n has one below s.
	var r big.Int
	base, power := new(big.Int).Mod(n, s), big.NewInt(1)
	for range t {
		if err := ctx.Err(); err != nil {
			return Probable, err
		}
		power.Mul(power, base).Mod(power, s)
		if power.BitLen() == 1 {
			break
		}
		if r.Mod(n, power).Sign() == 0 {
			return Composite, nil
		}
	}
	return Prime, nil
}

const largestPrimeOfT = 13

// testsOfPrime runs the tests for p and each q ≡ 1 (mod p) in odd, and further ones until
// the side condition for p is met. It returns Prime if nothing speaks against it.
//
// The condition says that r^(p−1) is a p-adic power of n^(p−1) for each prime r of n. It
// holds if p is odd and n^(p−1) ≢ 1 (mod p²), or if a test yields a primitive root of unity.
func testsOfPrime(ctx context.Context, n *big.Int, p uint64, odd []uint64, test sumTest) (Status, error) {
	square := word.New(p * p)
	settled := p > 2 && square.Pow(square.Reduce(n), p-1) != 1
	for _, q := range odd {
		if (q-1)%p != 0 {
			continue
		}
		passed, settles, err := test(ctx, n, p, q)
		if !passed || err != nil {
			return Composite, err
		}
		settled = settled || settles
	}
	for q, tried := odd[len(odd)-1]+1, 0; !settled; q++ {
		if (q-1)%p != 0 || primePart(q-1, p) > max(p, 4) || !isSmallPrime(q) {
			continue
		}
		tried++
		if tried > spareTests {
			return Probable, nil
		}
		passed, settles, err := test(ctx, n, p, q)
		if !passed || err != nil {
			return Composite, err
		}
		settled = settles
	}
	return Prime, nil
}
