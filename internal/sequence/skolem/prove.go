// Package skolem finds all integer zeros of a rational recurrence sequence u, at
// negative indices too, by Skolem's p-adic method.
//
// Let f be the polynomial of the recurrence, and p an odd prime that divides neither
// its first nor its last coefficient. Some power x^T is congruent to an integer s
// modulo p and f, so the zeros of u modulo p repeat with the period T. On a class
// r + T·t where u vanishes modulo p,
//
//	u(r + T·t)/s^t = Σ D[j]·C(t, j),  with p^j dividing D[j],
//
// is a p-adic analytic function of t. By Strassman's theorem it has at most N zeros,
// where N is the last j for which D[j]/j! has the least valuation. If N zeros are
// known in every such class, with multiplicity, there are no others.
//
// This file and double.go are the prover. search.go looks for the zeros and for a prime.
package skolem

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/arith/word"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/generating"
)

// A Proof lists all zeros, with the prime and the period that exclude others.
type Proof struct {
	Zeros         []int64 // in increasing order, each checked exactly
	Doubles       []int64 // those of them that isDouble has shown to count twice
	Prime, Period int64
}

// differences is the number of D[j] that are computed, modulo p^differences. As
// j! has a valuation of at most (j − 1)/2, a later D[j]/j! has one of more than
// differences/2, and so has an earlier one whose D[j] vanishes to this precision.
const differences = 24

// excludesOthers reports whether the prime and the period show that u has no zeros
// but those listed, which must be distinct zeros.
func (proof Proof) excludesOthers(ctx context.Context, u *generating.Sequence) (bool, error) {
	p := big.NewInt(proof.Prime)
	ring, ok := newQuotient(u, p)
	if !ok || proof.Prime < 3 || proof.Period < 1 || !p.ProbablyPrime(0) { // exact below 2^64
		return false, nil
	}
	step, ok := ring.step(proof.Period)
	if !ok {
		return false, nil
	}
	known := map[int64]int{}
	for _, z := range slices.Concat(proof.Zeros, proof.Doubles) {
		known[(z%proof.Period+proof.Period)%proof.Period]++
	}
	terms := newStepper(u, word.New(uint64(proof.Prime)))
	for r := range proof.Period {
		if terms.next() == 0 && ring.strassman(r, step) > known[r] {
			return false, nil
		}
		if r%(1<<14) == 0 && ctx.Err() != nil {
			return false, ctx.Err()
		}
	}
	return true, nil
}

// A quotient is the ring of polynomials modulo p^differences and the monic f.
type quotient struct {
	zpoly.Residues
	p     *big.Int
	f     zpoly.Poly
	first []*big.Int // the terms below the order, times a unit
}

func newQuotient(u *generating.Sequence, p *big.Int) (quotient, bool) {
	m := new(big.Int).Exp(p, big.NewInt(differences), nil)
	inverse := new(big.Int).ModInverse(u.Den[0], m)
	if inverse == nil || new(big.Int).Mod(u.Den.Lead(), p).Sign() == 0 {
		return quotient{}, false
	}
	q := quotient{Residues: zpoly.NewResidues(m), p: p}
	den := q.Reduce(u.Den.Scale(inverse))
	q.f = den.Reverse()
	for k := range u.Order() {
		term := new(big.Int).Set(u.Parts[0].At(k))
		for i, earlier := range q.first {
			term.Sub(term, new(big.Int).Mul(den[k-i], earlier))
		}
		q.first = append(q.first, term.Mod(term, m))
	}
	return q, true
}

// power returns x^n.
func (q quotient) power(n int64) zpoly.Poly {
	result, exponent := zpoly.FromInt64(1), big.NewInt(n)
	for i := exponent.BitLen() - 1; i >= 0; i-- {
		result = q.Rem(q.Mul(result, result).Shift(int(exponent.Bit(i))), q.f)
	}
	return result
}

// step returns x^period/s − 1, if p divides that for some s.
func (q quotient) step(period int64) (zpoly.Poly, bool) {
	power := q.power(period)
	inverse := new(big.Int).ModInverse(power.At(0), q.Modulus())
	if inverse == nil {
		return nil, false
	}
	step := q.Reduce(power.Scale(inverse).Sub(zpoly.FromInt64(1)))
	return step, len(zpoly.NewResidues(q.p).Reduce(step)) == 0
}

// strassman bounds the number of zeros in the class of r. It returns more than any
// list holds where the precision does not show the least valuation.
func (q quotient) strassman(r int64, step zpoly.Poly) int {
	least, bound := differences/2+1, 1<<30
	element, factorial := q.power(r), 0 // the valuation of j!
	// No j above 2·least can matter, by the bound at the constant differences.
	for j := 0; j < differences && j <= 2*least; j++ {
		if j > 0 {
			element = q.Rem(q.Mul(element, step), q.f)
			count, _ := primes.Remove(big.NewInt(int64(j)), q.p)
			factorial += count
		}
		difference := new(big.Int)
		for i, c := range element {
			difference.Add(difference, new(big.Int).Mul(c, q.first[i]))
		}
		if difference.Mod(difference, q.Modulus()).Sign() == 0 {
			continue
		}
		count, _ := primes.Remove(difference, q.p)
		if valuation := count - factorial; valuation <= min(least, differences/2) {
			least, bound = valuation, j
		}
	}
	return bound
}

// A stepper yields the terms of a sequence modulo a prime that does not divide
// Den(0), times a unit.
type stepper struct {
	word.Modulus
	source []uint64 // what is left of the numerator
	rule   []uint64 // the weights of the recent terms, the oldest first
	recent []uint64 // ends with them
}

func newStepper(u *generating.Sequence, m word.Modulus) *stepper {
	d := u.Order()
	s := &stepper{Modulus: m, rule: make([]uint64, d), recent: make([]uint64, d, 2*d+256)}
	inverse, _ := m.Inv(m.Reduce(u.Den[0]))
	for i := range s.rule {
		s.rule[i] = m.Neg(m.Mul(inverse, m.Reduce(u.Den[d-i])))
	}
	for _, c := range u.Parts[0] {
		s.source = append(s.source, m.Reduce(c))
	}
	return s
}

func (s *stepper) next() uint64 {
	window := s.recent[len(s.recent)-len(s.rule):]
	term := s.Dot(s.rule, window)
	if len(s.source) > 0 {
		term, s.source = s.Add(term, s.source[0]), s.source[1:]
	}
	if len(s.recent) == cap(s.recent) {
		s.recent = s.recent[:copy(s.recent, window)]
	}
	s.recent = append(s.recent, term)
	return term
}
