package skolem

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/arith/word"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/job"
)

// The search. Where f splits into distinct linear factors modulo p, the period
// divides p − 1, so about one term in it vanishes by chance, and with a probability
// near 1/e none does. Such primes have the density 1/|G| for the Galois group G of
// f. The smallest primes are tried whether f splits or not.

// A stage looks for zeros up to a distance from 0, and tries the primes up to a bound.
type stage struct{ reach, primes int64 }

var stages = []stage{{1 << 9, 1 << 13}, {1 << 14, 1 << 18}, {1 << 20, 1 << 25}}

const (
	// Primes up to smallPrimes are tried if their period is at most smallPeriod.
	smallPrimes = 200
	smallPeriod = 1 << 12
	// fullEffort is the work after which the search gives up, in products of words.
	fullEffort = 1 << 32
	// A step of a recurrence costs stepCost besides its products.
	stepCost = 16
)

// A Search is what is known of the zeros of a sequence.
type Search struct {
	Proof       // its Prime is 0 if there may be more zeros
	Reach int64 // every zero from −Reach to below Reach is listed
	Tried int64 // the largest prime tried
}

// Zeros searches for all zeros of the rational sequence u, which is not zero, has
// no head and vanishes on no residue class. It takes its work from effort, which
// NewEffort provides.
func Zeros(ctx context.Context, u *generating.Sequence, effort *Effort) (Search, error) {
	var s Search
	backwards, err := u.Mirror(ctx)
	if err != nil {
		return s, err
	}
	for i, stage := range stages {
		if i > 0 && *effort < 0 {
			break
		}
		before := len(s.Zeros)
		if err := s.extend(ctx, u, backwards, stage.reach); err != nil {
			return s, err
		}
		*effort -= Effort(2 * stage.reach * int64(u.Order()+stepCost))
		if len(s.Zeros) > before {
			s.Tried = 0
		}
		if err := s.tryPrimes(ctx, u, stage.primes, effort); err != nil || s.Prime != 0 {
			return s, err
		}
	}
	return s, nil
}

// Effort is what the searches for one question may still spend.
type Effort int64

// NewEffort returns the effort for one question, which takes a few seconds.
func NewEffort() *Effort {
	effort := Effort(fullEffort)
	return &effort
}

// extend lists the zeros within reach. A term is computed exactly only if it
// vanishes modulo a large prime.
func (s *Search) extend(ctx context.Context, u, backwards *generating.Sequence, reach int64) error {
	var m word.Modulus
	for k := range fppoly.LargeFields() {
		if m = word.New(k.Prime()); m.Reduce(u.Den[0]) != 0 && m.Reduce(u.Den.Lead()) != 0 && m.Reduce(u.Parts[0].Content()) != 0 {
			break
		}
	}
	zeros := slices.Clone(s.Zeros)
	for _, v := range []*generating.Sequence{u, backwards} {
		terms := newStepper(v, m)
		for k := range reach {
			if k%(1<<14) == 0 && ctx.Err() != nil {
				return ctx.Err()
			}
			if terms.next() != 0 || k < s.Reach {
				continue
			}
			sign, err := v.SignAt(ctx, big.NewInt(k))
			switch {
			case err != nil:
				return err
			case sign == 0 && v == u:
				zeros = append(zeros, k)
			case sign == 0:
				zeros = append(zeros, -1-k)
			}
		}
	}
	for _, k := range zeros[len(s.Zeros):] {
		double, err := isDouble(ctx, u, k)
		if err != nil {
			return err
		}
		if double {
			s.Doubles = append(s.Doubles, k)
		}
	}
	slices.Sort(zeros)
	s.Zeros, s.Reach = zeros, reach
	return nil
}

func (s *Search) tryPrimes(ctx context.Context, u *generating.Sequence, bound int64, effort *Effort) error {
	d := int64(u.Order())
	// The numerator 1 gives the sequence that has d − 1 zeros in a row just where
	// a power of x is a constant.
	impulse := &generating.Sequence{Parts: []zpoly.Poly{zpoly.FromInt64(1)}, Den: u.Den}
	// No more primes are sieved than the effort can pay for.
	bound = min(bound, max(smallPrimes, int64(*effort)/(d*d+stepCost)))
	for i, p := range primes.UpTo(uint64(bound)) {
		prime, m := int64(p), word.New(p)
		if prime <= max(s.Tried, 2) || m.Reduce(u.Den[0]) == 0 || m.Reduce(u.Den.Lead()) == 0 {
			continue
		}
		if prime > smallPrimes && *effort < 0 || ctx.Err() != nil {
			break
		}
		if i%(1<<12) == 0 {
			job.Report(ctx, job.Progress{Stage: "searching for a prime", Done: prime, Total: bound})
		}
		s.Tried = prime
		terms, longest := newStepper(impulse, m), int64(smallPeriod)
		if prime > smallPrimes {
			*effort -= Effort(int64(bits.Len64(p)) * 2 * d * (d + stepCost))
			if longest = prime; !splits(terms.rule, p) {
				continue
			}
		}
		proof := Proof{s.Zeros, s.Doubles, prime, period(terms, longest)}
		*effort -= Effort(2 * longest * (d + stepCost))
		if ok, err := proof.excludesOthers(ctx, u); ok || err != nil {
			s.Proof = proof
			return err
		}
	}
	return ctx.Err()
}

// period returns the least T up to longest for which x^T is a constant, or 0.
func period(impulse *stepper, longest int64) int64 {
	impulse.next()
	run := 0
	for t := int64(1); t <= longest; t++ {
		switch term := impulse.next(); {
		case term == 0:
			run++
		case run == len(impulse.rule)-1:
			return t
		default:
			run = 0
		}
	}
	return 0
}

// splits reports whether x^(p−1) is a constant, where x^d = Σ rule[i]·x^i modulo
// p < 2^25. Sums of 2^14 products fit a word, so each coefficient is reduced once.
func splits(rule []uint64, p uint64) bool {
	d, reciprocal := len(rule), ^uint64(0)/p
	reduce := func(x uint64) uint64 {
		q, _ := bits.Mul64(x, reciprocal)
		x -= q * p
		return min(x, x-p)
	}
	space := make([]uint64, 3*d)
	power, square := space[:d], space[d:]
	power[0] = 1
	for bit := bits.Len64(p-1) - 1; bit >= 0; bit-- {
		clear(square)
		shifted := square[(p-1)>>bit&1:]
		for i, a := range power {
			shifted[2*i] += a * a
			row := shifted[2*i+1:]
			for j, b := range power[i+1:] {
				row[j] += 2 * a * b
			}
		}
		for i := d - 1; i >= 0; i-- {
			top, row := reduce(square[d+i]), square[i:i+d]
			for j, c := range rule {
				row[j] += top * c
			}
		}
		for i := range power {
			power[i] = reduce(square[i])
		}
	}
	return !slices.ContainsFunc(power[1:], func(c uint64) bool { return c != 0 })
}
