package rationalseq

import (
	"context"
	"errors"
	"iter"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
)

// A Piece is the sequence n ↦ n^Degree · Sequence(⌊n/Stride⌋). A Stride of 0 means 1.
type Piece struct {
	Sequence *Sequence
	Degree   int
	Stride   int
}

// index returns ⌊n/Stride⌋.
func (p Piece) index(n *big.Int) *big.Int {
	if p.Stride <= 1 {
		return n
	}
	return new(big.Int).Div(n, big.NewInt(int64(p.Stride)))
}

// stepsAt reports whether n − 1 and n have different indices.
func (p Piece) stepsAt(n *big.Int) bool {
	return p.Stride <= 1 || new(big.Int).Mod(n, big.NewInt(int64(p.Stride))).Sign() == 0
}

// A Sum adds its pieces. A closed form kept this way needs no recurrence of
// high order for its powers of n.
type Sum []Piece

// IndexPower returns n^degree.
func IndexPower(ctx context.Context, n *big.Int, degree int) (*big.Int, error) {
	if degree == 0 {
		return one, nil
	}
	if err := fault.Reserve(ctx, bytesPerBit*float64(degree)*float64(n.BitLen()), "the power of n"); err != nil {
		return nil, err
	}
	return bigint.Pow(new(big.Int), n, uint64(degree)), nil
}

// Stream yields the terms from first to last: exact if m is nil, and otherwise
// as whole residues in [0, m). It ends after an error.
func (s Sum) Stream(ctx context.Context, first, last, m *big.Int) iter.Seq2[Fraction, error] {
	return func(yield func(Fraction, error) bool) {
		s, err := s.shortened(ctx, first, m)
		if err != nil {
			yield(Fraction{}, err)
			return
		}
		r := s.newReduction(m)
		length := new(big.Int).Sub(last, first)
		length.Add(length, one)
		cursors := make([]*cursor, len(s))
		for i, piece := range s {
			if cursors[i], err = piece.Sequence.seek(ctx, piece.index(first), length, r.wide); err != nil {
				yield(Fraction{}, err)
				return
			}
		}
		if m == nil {
			if err := s.admit(ctx, cursors, first); err != nil {
				yield(Fraction{}, err)
				return
			}
		}
		for n := new(big.Int).Set(first); n.Cmp(last) <= 0; n.Add(n, one) {
			x, err := s.next(ctx, cursors, n, r)
			if !yield(x, err) || err != nil {
				return
			}
		}
	}
}

// A rule that is not minimal has roots that play no part in the terms, yet make
// the exact work long or the residue undefined. They are cancelled for an index
// past farIndex, up to an order at which that costs next to nothing.
const (
	farIndex          = 1 << 16
	maxShortenedOrder = 128
)

// shortened returns a sum that agrees with s from first on.
func (s Sum) shortened(ctx context.Context, first, m *big.Int) (Sum, error) {
	s = slices.Clone(s)
	for i, piece := range s {
		q := piece.Sequence
		if piece.index(first).Cmp(big.NewInt(q.RuleStart()+farIndex)) < 0 || q.powerSums || q.f.Degree() > maxShortenedOrder || m != nil && q.f.IsMonic() {
			continue
		}
		minimal, err := q.Minimal(ctx)
		if err != nil {
			return nil, err
		}
		s[i].Sequence = minimal
	}
	return s, nil
}

func (s Sum) next(ctx context.Context, cursors []*cursor, n *big.Int, r reduction) (Fraction, error) {
	sum := Whole(new(big.Int))
	for i, c := range cursors {
		if c.latest.Num == nil || s[i].stepsAt(n) {
			var err error
			if c.latest, err = c.next(ctx); err != nil {
				return Fraction{}, err
			}
		}
		x := c.latest
		switch degree := s[i].Degree; {
		case degree == 0:
		case r.m != nil:
			power := bigint.Mod(new(big.Int), n, r.wide)
			x = x.Scale(power.Exp(power, big.NewInt(int64(degree)), r.wide))
		default:
			power, err := IndexPower(ctx, n, degree)
			if err != nil {
				return Fraction{}, err
			}
			x = x.Scale(power)
		}
		if r.m != nil && x.Den.Cmp(r.denominator) != 0 {
			x = Fraction{product(x.Num, bigint.Quo(new(big.Int), r.denominator, x.Den)), r.denominator}
		}
		sum = sum.Add(x)
	}
	if err := ctx.Err(); err != nil || r.m == nil {
		return sum, err
	}
	residue, err := Residue(Fraction{bigint.Mod(new(big.Int), sum.Num, r.wide), r.denominator}, r.m)
	return Whole(residue), err
}

// A reduction holds the moduli for terms over a common denominator. The part of
// the denominator made of primes of m has to cancel, as in n(n+1)/2 modulo 2,
// so numerators are taken modulo m times that part.
type reduction struct {
	m, wide, denominator *big.Int
}

func (s Sum) newReduction(m *big.Int) reduction {
	if m == nil {
		return reduction{}
	}
	r := reduction{m: m, denominator: one}
	for _, piece := range s {
		r.denominator = bigint.LCM(new(big.Int), r.denominator, piece.Sequence.denominator)
	}
	r.wide = product(m, sharedPart(r.denominator, m))
	return r
}

// sharedPart returns the largest divisor of x whose primes all divide m.
func sharedPart(x, m *big.Int) *big.Int {
	part := bigint.GCD(new(big.Int), x, m)
	for {
		larger := bigint.GCD(new(big.Int), x, product(part, part))
		if larger.Cmp(part) == 0 {
			return part
		}
		part = larger
	}
}

// ErrNoResidue completes a message about a term that has no value modulo m.
var ErrNoResidue = errors.New("has no residue: its denominator shares a factor with the modulus")

// Residue returns x modulo m. The numerator need only be right modulo m times
// the part of the denominator made of primes of m.
func Residue(x Fraction, m *big.Int) (*big.Int, error) {
	if isOne(x.Den) {
		return bigint.Mod(new(big.Int), x.Num, m), nil
	}
	shared := sharedPart(x.Den, m)
	z, rest := bigint.QuoRem(new(big.Int), new(big.Int), x.Num, shared)
	if rest.Sign() != 0 {
		return nil, ErrNoResidue
	}
	inverse := bigint.Quo(new(big.Int), x.Den, shared)
	inverse.ModInverse(bigint.Mod(inverse, inverse, m), m)
	return bigint.Mod(z, product(z, inverse), m), nil
}
