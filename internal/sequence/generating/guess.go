package generating

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/word"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Guess returns the sequence with the least sum of head and order that starts with
// the terms, or nil if that sum is above longest, which is at most half their number.
// It says nothing of any later term.
//
// The denominator is found modulo primes, and put together until it fits exactly. A
// prime can only make the sum smaller, unless it divides the constant coefficient.
func Guess(ctx context.Context, terms []*big.Int, longest int) (*Sequence, error) {
	type lift struct {
		residues zpoly.Poly
		modulus  *big.Int
		primes   int
	}
	lifts, tooLong := map[int]*lift{}, 0
	for k := range fppoly.LargeFields() {
		m := word.New(k.Prime())
		den := berlekampMassey(m, terms, longest)
		if den == nil {
			tooLong++
		}
		if tooLong == 2 || ctx.Err() != nil {
			break
		}
		if den == nil {
			continue
		}
		if lifts[len(den)] == nil {
			lifts[len(den)] = &lift{zpoly.Zeros(len(den)), big.NewInt(1), 0}
		}
		l := lifts[len(den)]
		inverse, _ := m.Inv(m.Reduce(l.modulus))
		for i, c := range l.residues {
			step := new(big.Int).SetUint64(m.Mul(m.Sub(den[i], m.Reduce(c)), inverse))
			c.Add(c, step.Mul(step, l.modulus))
		}
		l.modulus.Mul(l.modulus, new(big.Int).SetUint64(k.Prime()))
		if l.primes++; l.primes&(l.primes-1) != 0 {
			continue
		}
		if q := cleared(l.residues, l.modulus); q != nil {
			if p := truncate(zpoly.New(terms...).Mul(q), len(terms)); len(p) < len(den) {
				return Rational(ctx, p, q)
			}
		}
	}
	return nil, ctx.Err()
}

// cleared reads the residues as short fractions, and clears their denominators. It
// returns nil where those do not look like divisors of one short number.
func cleared(residues zpoly.Poly, modulus *big.Int) zpoly.Poly {
	ring, den := zpoly.NewResidues(modulus), big.NewInt(1)
	for _, c := range residues {
		scaled := new(big.Int).Mul(c, den)
		_, t := bigint.Rational(scaled.Mod(scaled, modulus), modulus)
		if den.Mul(den, t); den.Sign() == 0 || 2*den.BitLen() > modulus.BitLen() {
			return nil
		}
	}
	q := zpoly.Zeros(len(residues))
	for i, c := range residues {
		ring.Center(q[i], q[i].Mod(q[i].Mul(c, den), modulus))
	}
	return zpoly.New(q...)
}

// berlekampMassey returns the shortest list q, with q[0] = 1, for which the sum of
// q[i]·terms[n−i] vanishes modulo m wherever it can be formed. It returns nil once
// q has more than longest further entries.
func berlekampMassey(m word.Modulus, terms []*big.Int, longest int) []uint64 {
	backwards := make([]uint64, len(terms))
	q, previous := []uint64{1}, []uint64{1}
	lag, inverse := 1, uint64(1) // since previous failed, and of its discrepancy then
	for n, term := range terms {
		place := len(terms) - 1 - n
		backwards[place] = m.Reduce(term)
		discrepancy := m.Dot(q, backwards[place:place+len(q)])
		if discrepancy == 0 {
			lag++
			continue
		}
		mended := append(slices.Clone(q), make([]uint64, max(0, lag+len(previous)-len(q)))...)
		factor := m.Mul(discrepancy, inverse)
		for i, c := range previous {
			mended[lag+i] = m.Sub(mended[lag+i], m.Mul(factor, c))
		}
		if len(mended) > longest+1 {
			return nil
		}
		if len(mended) > len(q) {
			previous, lag = q, 0
			inverse, _ = m.Inv(discrepancy)
		}
		q, lag = mended, lag+1
	}
	return q
}
