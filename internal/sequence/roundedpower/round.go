// Package roundedpower rounds powers of real algebraic numbers to integers.
//
// For an algebraic integer α the sum of the n-th powers of all its conjugates is
// an integer, the trace, and α^n differs from it by the powers of the other
// conjugates. For a Pisot or Salem number none of those exceeds 1 in modulus. So a
// rounded power is a term of a recurrence plus a correction of at most the degree
// (conjugates.go). That is the method of Cheng and Zhuang, "On certain computations
// of Pisot numbers", who wait until the correction is zero. Any other number is
// raised to the power in ball arithmetic (direct.go).
//
// A ball cannot show that a power is exactly an integer or a half, so rational
// powers are taken out first. The powers of x > 0 that are rational are those of
// the least one, x^k, and then the minimal polynomial of x is t^k − x^k. Wherever
// the minimal polynomial is g(t^k), x^n is therefore computed as a power of
// x^gcd(k, n). What is left is a power of a rational, or is irrational, and then
// enough precision decides.
package roundedpower

import (
	"context"
	"math"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/exactterm"
	"github.com/pisot/pisot/internal/sequence/modterm"
)

const (
	// startPrecision is where each search for enough precision begins.
	startPrecision = 64
	// traceCopies is the least peak memory of an exact trace, in units of its size.
	traceCopies = 16
	// A power that is shorter than this costs less than its conjugates do.
	directBitsPerConjugate = 256
)

var one = big.NewInt(1)

// Round returns a^n rounded to an integer: exact if m is nil, and otherwise
// modulo m, in [0, m). 0^0 is 1.
func Round(ctx context.Context, a algebraic.Number, n *big.Int, mode Mode, m *big.Int) (*big.Int, error) {
	r, err := newRequest(a, n, mode, m)
	if err != nil {
		return nil, err
	}
	b, err := newBase(ctx, a, n.Sign() < 0)
	if err != nil {
		return nil, err
	}
	return r.single(ctx, b, new(big.Int).Abs(n))
}

// IsPisot reports whether a is a Pisot number.
func IsPisot(ctx context.Context, a algebraic.Number) (bool, error) {
	if a.Sign() <= 0 {
		return false, nil
	}
	b, err := newBase(ctx, a, false)
	return err == nil && b.byTrace && !b.salem, err
}

// A request is what is asked of each power of |a|.
type request struct {
	mode     Mode
	negative bool // a < 0
	m        *big.Int
}

// newRequest checks the arguments, among them the least exponent.
func newRequest(a algebraic.Number, least *big.Int, mode Mode, m *big.Int) (request, error) {
	switch {
	case least == nil:
		return request{}, fault.Input("the exponent is nil")
	case mode < Nearest || mode > Ceil:
		return request{}, fault.Input("the rounding must be nearest, floor or ceiling")
	case m != nil && m.Sign() <= 0:
		return request{}, fault.Input("the modulus must be at least 1")
	case a.Sign() == 0 && least.Sign() < 0:
		return request{}, fault.Input("0 has no negative powers")
	}
	return request{mode, a.Sign() < 0, m}, nil
}

// negates reports whether a^n is −|a|^n.
func (r request) negates(n *big.Int) bool { return r.negative && n.Bit(0) == 1 }

// modeAt returns the rounding that |a|^n needs.
func (r request) modeAt(n *big.Int) Mode {
	if r.negates(n) {
		return r.mode.mirror()
	}
	return r.mode
}

// finish turns the rounded |a|^n into the answer, in place.
func (r request) finish(n, value *big.Int) *big.Int {
	if r.negates(n) {
		value.Neg(value)
	}
	if r.m != nil && (value.Sign() < 0 || value.Cmp(r.m) >= 0) {
		bigint.Mod(value, value, r.m)
	}
	return value
}

func (r request) single(ctx context.Context, b *base, n *big.Int) (*big.Int, error) {
	value, err := b.round(ctx, n, r.modeAt(n), r.m)
	if err != nil {
		return nil, err
	}
	return r.finish(n, value), ctx.Err()
}

// A base is a number x ≥ 0, with what has been learnt about its powers.
type base struct {
	x        algebraic.Number
	f        zpoly.Poly // minimal polynomial
	side     int        // the sign of x − 1
	byTrace  bool       // x is a Pisot or a Salem number
	salem    bool
	period   *big.Int        // the largest k for which f is a polynomial in t^k
	deflated map[int64]*base // x^k for divisors k of the period

	conjugates *conjugates // of a Pisot or Salem x, once needed
	logarithm  ball.Real   // log x to a few bits, once needed
	vanished   *big.Int    // an n with x^n < 1/2, once known
}

// newBase returns the base |a|, or its inverse.
func newBase(ctx context.Context, a algebraic.Number, invert bool) (b *base, err error) {
	if a.Sign() < 0 {
		a = a.Neg()
	}
	if invert {
		if a, err = a.Pow(ctx, big.NewRat(-1, 1)); err != nil {
			return nil, err
		}
	}
	b = &base{x: a, f: realalgebraic.Of(a).Poly(), deflated: map[int64]*base{}}
	_, period := b.f.Deflate()
	b.period = big.NewInt(int64(period))
	if b.side, err = a.Cmp(ctx, algebraic.Rational(big.NewRat(1, 1))); err != nil {
		return nil, err
	}
	if b.side > 0 && b.f.IsMonic() && period == 1 {
		counts, err := duffin.Count(ctx, b.f)
		if err != nil {
			return nil, err
		}
		b.byTrace = counts.Outside == 1
		b.salem = b.byTrace && counts.On > 0
	}
	return b, nil
}

// round returns a new integer that is x^n rounded, for n ≥ 0, or is congruent to
// that modulo m where m is not nil.
func (b *base) round(ctx context.Context, n *big.Int, mode Mode, m *big.Int) (*big.Int, error) {
	switch {
	case n.Sign() == 0 || b.side == 0:
		return big.NewInt(1), nil
	case b.x.Sign() == 0:
		return new(big.Int), nil
	}
	b, n, err := b.deflate(ctx, n)
	switch {
	case err != nil:
		return nil, err
	case b.byTrace:
		return b.roundByTrace(ctx, n, mode, m)
	case b.f.Degree() == 1 && n.Cmp(one) == 0:
		return b.roundFraction(ctx, 1, mode)
	case b.side < 0:
		return b.roundBelowOne(ctx, n, mode)
	}
	return b.roundDirectly(ctx, n, mode)
}

// deflate writes x^n, for n ≥ 1, as a power of x^gcd(n, period).
func (b *base) deflate(ctx context.Context, n *big.Int) (*base, *big.Int, error) {
	divisor := bigint.GCD(new(big.Int), n, b.period)
	k := divisor.Int64()
	if k == 1 {
		return b, n, nil
	}
	if b.deflated[k] == nil {
		x, err := b.x.Pow(ctx, big.NewRat(k, 1))
		if err != nil {
			return nil, nil, err
		}
		if b.deflated[k], err = newBase(ctx, x, false); err != nil {
			return nil, nil, err
		}
	}
	return b.deflated[k], bigint.Quo(divisor, n, divisor), nil
}

func (b *base) roundByTrace(ctx context.Context, n *big.Int, mode Mode, m *big.Int) (*big.Int, error) {
	size, err := b.size(ctx, n)
	if err != nil {
		return nil, err
	}
	if size < float64(directBitsPerConjugate*(b.f.Degree()-1)) {
		return b.roundDirectly(ctx, n, mode)
	}
	trace, err := b.trace(ctx, n, m)
	if err != nil {
		return nil, err
	}
	c, err := b.correction(ctx, n, mode)
	if err != nil || c == 0 {
		return trace, err
	}
	return trace.Add(trace, big.NewInt(c)), nil
}

// trace returns that of x^n, modulo m where m is not nil.
func (b *base) trace(ctx context.Context, n, m *big.Int) (*big.Int, error) {
	if m != nil {
		return modterm.PowerSum(ctx, b.f, n, m)
	}
	if err := b.reserve(ctx, n, traceCopies); err != nil {
		return nil, err
	}
	return exactterm.PowerSum(ctx, b.f, n.Uint64())
}

// correction returns x^n rounded minus its trace, for a Pisot or Salem x and n ≥ 1.
func (b *base) correction(ctx context.Context, n *big.Int, mode Mode) (int64, error) {
	others, err := b.others(ctx)
	if others == nil {
		return 0, err
	}
	_, c, err := others.decide(ctx, n, mode, startPrecision)
	return c, err
}

// others returns the other conjugates of a Pisot or Salem x, or nil for an integer.
func (b *base) others(ctx context.Context) (_ *conjugates, err error) {
	if b.conjugates == nil && b.f.Degree() > 1 {
		b.conjugates, err = newConjugates(ctx, b.f, b.salem)
	}
	return b.conjugates, err
}

// size estimates the length of x^n in bits, for x > 1. It may be infinite.
func (b *base) size(ctx context.Context, n *big.Int) (float64, error) {
	const accuracy = 32
	if b.logarithm.IsZero() {
		err := realalgebraic.Climb(ctx, startPrecision, func(prec int) (ok bool, err error) {
			b.logarithm, err = b.log(ctx, prec)
			return b.logarithm.Accuracy() >= accuracy, err
		})
		if err != nil {
			return 0, err
		}
	}
	return b.logarithm.Mul(ball.FromInt(n), startPrecision).Float64() / math.Ln2, nil
}

func (b *base) log(ctx context.Context, prec int) (ball.Real, error) {
	x, err := realalgebraic.Of(b.x).Enclose(ctx, prec)
	if err != nil {
		return x, err
	}
	return ball.Log(ctx, x, prec)
}

// reserve refuses an x^n of which so many copies would not fit in memory.
func (b *base) reserve(ctx context.Context, n *big.Int, copies float64) error {
	size, err := b.size(ctx, n)
	if err != nil {
		return err
	}
	if b.byTrace && !n.IsUint64() {
		size = math.Inf(1)
	}
	return fault.Reserve(ctx, copies*size/8, "the exact power")
}
