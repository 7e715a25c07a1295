package roundedpower

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/job"
)

// The direct way, for numbers that are neither Pisot nor Salem: all digits of the
// power are computed, whether or not a residue is all that is wanted.

// ErrNotPisotOrSalem is part of the refusal of a power that only such a number could reach.
var ErrNotPisotOrSalem = errors.New("the number is not Pisot or Salem")

const (
	// directCopies is the peak memory of a power in balls, in units of its size.
	// Most of it refines the root.
	directCopies = 72
	// fractionCopies is the same for a quotient of powers, by its numerator.
	fractionCopies = 16
	// fractionExcess is how many times longer than the result that numerator may
	// be. Nearer to 1, a ball is faster.
	fractionExcess = 4
)

// explainLimit adds to a refusal for memory why there is no shorter way.
func explainLimit(err error) error {
	if !errors.Is(err, fault.ErrMemory) {
		return err
	}
	return fmt.Errorf("%w, so its trace does not give its rounded powers, and even a residue takes every digit: %w", ErrNotPisotOrSalem, err)
}

// roundDirectly rounds x^n for x > 1, where 2·x^n is not an integer.
func (b *base) roundDirectly(ctx context.Context, n *big.Int, mode Mode) (value *big.Int, err error) {
	size, err := b.size(ctx, n)
	if err != nil {
		return nil, err
	}
	if b.f.Degree() == 1 && n.IsUint64() && float64(n.Uint64())*float64(b.f[0].BitLen()) <= fractionExcess*size {
		value, err = b.roundFraction(ctx, n.Uint64(), mode)
		return value, explainLimit(err)
	}
	if err := b.reserve(ctx, n, directCopies); err != nil {
		return nil, explainLimit(err)
	}
	err = realalgebraic.Climb(ctx, startPrecision, func(guard int) (ok bool, err error) {
		prec := int(size) + n.BitLen() + guard
		_, power, err := b.enclosePower(ctx, n, prec)
		if err == nil {
			value, ok = roundBall(power, mode, prec)
		}
		return ok, err
	})
	return value, explainLimit(err)
}

// enclosePower encloses x and x^n for n ≥ 1. The power loses about the length of
// n in bits.
func (b *base) enclosePower(ctx context.Context, n *big.Int, prec int) (x, power ball.Real, err error) {
	if x, err = realalgebraic.Of(b.x).Enclose(ctx, prec); err != nil {
		return x, power, err
	}
	power = x
	for i := n.BitLen() - 2; i >= 0 && ctx.Err() == nil; i-- {
		job.Report(ctx, job.Progress{Stage: "power", Done: int64(n.BitLen() - 2 - i), Total: int64(n.BitLen() - 1)})
		power = power.Mul(power, prec)
		if n.Bit(i) == 1 {
			power = power.Mul(x, prec)
		}
	}
	return x, power, ctx.Err()
}

// roundBall rounds y if it holds no point at which the mode jumps.
func roundBall(y ball.Real, mode Mode, prec int) (*big.Int, bool) {
	if !mode.directed() {
		y = y.Add(ball.FromInt64(1).Shift(-1), prec)
	}
	floor, ok := y.Floor()
	if !ok || !ball.FromInt(floor).Less(y) {
		return nil, false
	}
	if mode == Ceil {
		floor.Add(floor, one)
	}
	return floor, true
}

// roundFraction rounds x^n for a rational x.
func (b *base) roundFraction(ctx context.Context, n uint64, mode Mode) (*big.Int, error) {
	p, q := new(big.Int).Neg(b.f[0]), new(big.Int).Set(b.f[1])
	if err := fault.Reserve(ctx, fractionCopies*float64(n)*float64(p.BitLen())/8, "the exact power"); err != nil {
		return nil, err
	}
	bigint.Pow(p, p, n)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	twos := q.TrailingZeroBits()
	dyadic := int(twos) == q.BitLen()-1
	if dyadic {
		q.Lsh(one, twos*uint(n))
	} else {
		bigint.Pow(q, q, n)
	}
	p.Add(p, mode.bias(q))
	if dyadic {
		return p.Rsh(p, twos*uint(n)), nil
	}
	return bigint.Quo(p, p, q), nil
}

// roundBelowOne rounds x^n for 0 < x < 1 and any n ≥ 1, where x^n is not 1/2.
func (b *base) roundBelowOne(ctx context.Context, n *big.Int, mode Mode) (*big.Int, error) {
	switch {
	case mode == Ceil:
		return big.NewInt(1), nil
	case mode == Floor || b.vanished != nil && n.Cmp(b.vanished) >= 0:
		return new(big.Int), nil
	}
	var sign int // of log(2·x^n)
	err := realalgebraic.Climb(ctx, startPrecision, func(prec int) (ok bool, err error) {
		log, err := b.log(ctx, prec)
		if err != nil {
			return false, err
		}
		logTwo, err := ball.Log(ctx, ball.FromInt64(2), prec)
		sign, ok = log.Mul(ball.FromInt(n), prec).Add(logTwo, prec).Sign()
		return ok, err
	})
	if err != nil {
		return nil, err
	}
	if sign > 0 {
		return big.NewInt(1), nil
	}
	b.vanished = new(big.Int).Set(n)
	return new(big.Int), nil
}
