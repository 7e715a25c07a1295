// Package leadingdigits proves the sign, length and first digits of a sum of powers
// that is too large to write down.
//
// A wave is one summand, amplitude·base^exponent with a positive base. The name comes
// from a pair of complex roots, whose amplitude oscillates with the exponent.
//
// The method is that of Hirvensalo, Karhumäki and Rabinovich in its practical
// form (Remark 22): enclose the logarithm of each power, and double the
// precision until the digits are certain. One exponential gives all the digits.
//
// Enclosures never settle a sum that lies on a digit boundary, or exponentially
// near one. That needs a power whose base and the radix are powers of one
// integer. Such powers are kept as exact multiples of a power of the radix, so
// that the boundary can be subtracted exactly. The sign of what remains decides.
package leadingdigits

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// An Enclosure encloses one real number, to about prec bits.
type Enclosure func(ctx context.Context, prec int) (ball.Real, error)

// A Wave is the real number amplitude·Base^Exponent, with Exponent ≥ 0.
type Wave struct {
	Base     *Base
	Exponent *big.Int

	// The amplitude is Exact, or else Amplitude encloses it.
	Exact     rationalseq.Fraction
	Amplitude Enclosure
	// Envelope, if set, bounds the absolute value of an oscillating amplitude,
	// and costs less.
	Envelope Enclosure
}

// Constant returns x as a wave.
func Constant(x rationalseq.Fraction) Wave {
	return Wave{Base: RationalBase(big.NewRat(1, 1)), Exponent: new(big.Int), Exact: x}
}

// Constant returns w if it is a known rational that needs no power.
func (w Wave) Constant() (rationalseq.Fraction, bool) {
	r := w.Base.rational
	return w.Exact, w.Amplitude == nil && (w.Exact.Num.Sign() == 0 || r != nil && r.Num().Cmp(r.Denom()) == 0)
}

// Neg returns −w.
func (w Wave) Neg() Wave {
	amplitude := w.Amplitude
	if amplitude == nil {
		w.Exact = w.Exact.Scale(big.NewInt(-1))
		return w
	}
	w.Amplitude = func(ctx context.Context, prec int) (ball.Real, error) {
		x, err := amplitude(ctx, prec)
		return x.Neg(), err
	}
	return w
}

func (w Wave) amplitude(ctx context.Context, prec int) (ball.Real, error) {
	if w.Amplitude != nil {
		return w.Amplitude(ctx, prec)
	}
	return Enclose(w.Exact, prec), nil
}

// Enclose encloses x to about prec bits.
func Enclose(x rationalseq.Fraction, prec int) ball.Real {
	return ball.FromInt(x.Num).Round(prec).Div(ball.FromInt(x.Den).Round(prec), prec)
}

func (w Wave) envelope(ctx context.Context, prec int) (ball.Real, error) {
	if w.Envelope != nil {
		return w.Envelope(ctx, prec)
	}
	return w.amplitude(ctx, prec)
}

// A Base is a positive real number. It keeps its most precise logarithm, so it
// is not safe for concurrent use.
type Base struct {
	rational *big.Rat   // nil unless known to be rational
	minimal  zpoly.Poly // nil, or the minimal polynomial of ±Base
	enclose  Enclosure  // encloses ±Base; the root of minimal, if that is set

	logarithm ball.Real
	logBits   int
}

// RationalBase returns the base r > 0, which it keeps.
func RationalBase(r *big.Rat) *Base {
	return &Base{
		rational: r,
		minimal:  zpoly.Poly{new(big.Int).Neg(r.Num()), r.Denom()},
		enclose:  func(_ context.Context, prec int) (ball.Real, error) { return ball.FromRat(r, prec), nil },
	}
}

// NewBase returns the absolute value of the nonzero number that x encloses.
// Its minimal polynomial may be nil; it can speed up the logarithm.
func NewBase(minimal zpoly.Poly, x Enclosure) *Base { return &Base{minimal: minimal, enclose: x} }

// log encloses the natural logarithm, with an absolute error near 2^-prec.
func (b *Base) log(ctx context.Context, prec int) (ball.Real, error) {
	// The spare bits cover the integer part, and save a new logarithm when a
	// second attempt asks for a little more.
	const spare = 256
	if prec > b.logBits {
		bits := prec + min(spare, prec/2)
		x, err := b.enclose(ctx, bits)
		if err != nil {
			return ball.Real{}, err
		}
		if b.minimal != nil {
			x, err = ball.LogRoot(ctx, b.minimal, x, bits)
		} else {
			x, err = ball.Log(ctx, x.Abs(), bits)
		}
		if err != nil {
			return ball.Real{}, err
		}
		b.logarithm, b.logBits = x, bits-guardBits
	}
	return b.logarithm.Round(prec + guardBits), nil
}

// commonRoot returns root, u and v with a = root^u and b = root^v, for a ≥ 1
// and b ≥ 2, if there are any. It is Euclid's algorithm on the exponents.
func commonRoot(a, b *big.Int) (root *big.Int, u, v int64, ok bool) {
	switch {
	case a.BitLen() == 1:
		return b, 0, 1, true
	case a.Cmp(b) < 0:
		root, v, u, ok = commonRoot(b, a)
		return root, u, v, ok
	}
	k := max(1, (a.BitLen()-1)/b.BitLen()) // so that b^k ≤ a
	quotient, rest := bigint.QuoRem(new(big.Int), new(big.Int), a, bigint.Pow(new(big.Int), b, uint64(k)))
	if rest.Sign() != 0 {
		return nil, 0, 0, false
	}
	root, u, v, ok = commonRoot(quotient, b)
	return root, u + int64(k)*v, v, ok
}
