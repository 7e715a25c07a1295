package rationalseq

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/exactterm"
	"github.com/pisot/pisot/internal/sequence/modterm"
)

// ErrNotInvertible reports that the rule divides by a number which shares a
// factor with the modulus. Only the exact term can then tell the residue.
var ErrNotInvertible = errors.New("the recurrence divides by a number that shares a factor with the modulus")

// An evaluator finds single terms and keeps what they share. With a modulus,
// only the numerator of a term is reduced, and its denominator is that of the
// sequence.
type evaluator struct {
	*Sequence
	m *big.Int // nil for exact terms

	seeds    []*big.Int // those expanded so far
	scale    *big.Int   // their denominator
	monic    zpoly.Poly // f over its leading coefficient modulo m, or monicScaled(f)
	backward *evaluator
}

func (e *evaluator) term(ctx context.Context, n *big.Int) (Fraction, error) {
	k := new(big.Int).Sub(n, big.NewInt(e.offset))
	if k.Sign() < 0 {
		backward, err := e.mirrored(ctx)
		if err != nil {
			return Fraction{}, err
		}
		return backward.term(ctx, new(big.Int).Neg(n))
	}
	if k.IsInt64() && k.Int64() < int64(e.count) {
		i := int(k.Int64())
		if err := e.expand(ctx, i+1); err != nil {
			return Fraction{}, err
		}
		return Fraction{e.seeds[i], e.scale}, nil
	}
	if e.f.Degree() == 0 {
		return Fraction{new(big.Int), e.denominator}, nil
	}
	k.Sub(k, big.NewInt(int64(e.head())))
	if e.m != nil {
		return e.farResidue(ctx, k)
	}
	return e.farTerm(ctx, k)
}

// mirrored returns the evaluator of j ↦ a(−j), for the terms before the offset.
func (e *evaluator) mirrored(ctx context.Context) (*evaluator, error) {
	if e.backward == nil {
		mirror, err := e.Mirror(ctx)
		if err != nil {
			return nil, err
		}
		e.backward = &evaluator{Sequence: mirror, m: e.m}
	}
	return e.backward, nil
}

// farTerm returns the term k places after the start of the rule. Multiplying
// term k by lead^k turns the recurrence into a monic one.
func (e *evaluator) farTerm(ctx context.Context, k *big.Int) (Fraction, error) {
	if !k.IsUint64() {
		return Fraction{}, fault.Limit("the exact term is too long to write down")
	}
	lead, steps := e.f.Lead(), k.Uint64()
	if err := reserveBits(ctx, powerBits(lead, steps)); err != nil {
		return Fraction{}, err
	}
	if err := e.makeMonic(ctx); err != nil {
		return Fraction{}, err
	}
	if err := exactterm.Screen(ctx, e.monic, steps); err != nil {
		return Fraction{}, err
	}
	x, err := e.scaledTerm(ctx, steps)
	if err == nil && !isOne(lead) {
		x.Den = product(x.Den, bigint.Pow(new(big.Int), lead, steps))
	}
	return x, err
}

// scaledTerm returns farTerm times lead^k.
func (e *evaluator) scaledTerm(ctx context.Context, k uint64) (Fraction, error) {
	if e.powerSums {
		sum, err := exactterm.PowerSum(ctx, e.monic, k)
		return Whole(sum), err
	}
	if err := e.expand(ctx, e.count); err != nil {
		return Fraction{}, err
	}
	initial, err := timesPowers(ctx, e.seeds[e.head():], e.f.Lead(), false)
	if err != nil {
		return Fraction{}, err
	}
	numerator, err := exactterm.Term(ctx, e.monic, initial, k)
	return Fraction{numerator, e.scale}, err
}

// farResidue is farTerm modulo m.
func (e *evaluator) farResidue(ctx context.Context, k *big.Int) (Fraction, error) {
	if err := e.makeMonic(ctx); err != nil {
		return Fraction{}, err
	}
	if e.powerSums {
		sum, err := modterm.PowerSum(ctx, e.monic, k, e.m)
		return Fraction{sum, e.denominator}, err
	}
	if err := e.expand(ctx, e.count); err != nil {
		return Fraction{}, err
	}
	numerator, err := modterm.Term(ctx, e.monic, e.seeds[e.head():], k, e.m)
	return Fraction{numerator, e.denominator}, err
}

func (e *evaluator) makeMonic(ctx context.Context) (err error) {
	switch {
	case e.monic != nil:
	case e.m == nil || e.f.IsMonic():
		e.monic, err = monicScaled(ctx, e.f)
	default:
		inverse := new(big.Int).ModInverse(e.f.Lead(), e.m)
		if inverse == nil {
			return ErrNotInvertible
		}
		e.monic = append(timesMod(e.f[:e.f.Degree()], inverse, e.m), one)
	}
	return err
}

// expand makes at least the first count seeds known. Doubling their number
// keeps a run of requests linear.
func (e *evaluator) expand(ctx context.Context, count int) (err error) {
	if count <= len(e.seeds) {
		return nil
	}
	count = min(max(count, 2*len(e.seeds)), e.count)
	if e.m == nil || e.listed != nil {
		e.seeds, e.scale, err = e.exactSeeds(ctx, count)
		return err
	}
	if err := e.makeMonic(ctx); err != nil {
		return err
	}
	p := timesMod(e.numerator, new(big.Int).ModInverse(e.f.Lead(), e.m), e.m)
	e.scale = e.denominator
	e.seeds, err = seriesMod(ctx, p, e.monic.Reverse(), count, e.m)
	return err
}
