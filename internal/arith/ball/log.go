package ball

import (
	"context"
	"math"
	"math/big"
)

// A logarithm is a rough guess y, proved and corrected by one exponential:
// log x = y + 2·atanh((x − e^y)/(x + e^y)).

const (
	// guessShare is the precision over that of the guess.
	guessShare = 16
	// floatGuessBits is the precision up to which the guess is a float64.
	floatGuessBits = 52 * guessShare
	// plainExponent is the size, in bits, beyond which a power of two is split off.
	plainExponent = 64
)

// Log encloses the natural logarithm of x. It is the whole line unless x is
// positive.
func Log(ctx context.Context, x Real, prec int) (Real, error) { return log(ctx, x, prec), ctx.Err() }

func log(ctx context.Context, x Real, prec int) Real {
	switch {
	case !x.Positive():
		return Whole()
	case x.Accuracy() < narrowBits:
		lo, hi := x.Lower(guardBits), x.Upper(guardBits)
		return log(ctx, lo, guardBits).Union(log(ctx, hi, guardBits), guardBits)
	case x.Exact() && prec >= logSeriesBits && x.man.bitLen() <= 64 && max(x.exp, -x.exp) <= 64:
		r, _ := x.BigFloat().Rat(nil)
		if y, ok := logRational(ctx, r, prec); ok {
			return y
		}
	}
	return logPoint(ctx, x.Mid(), prec).widen(x.rad.div(x.absBelow()))
}

func logPoint(ctx context.Context, x Real, prec int) Real {
	work := max(prec, 0) + 8
	if top := x.top(); max(top, -top) > plainExponent {
		return log2(ctx, work).Mul(FromInt64(top), work).Add(logPoint(ctx, x.Shift(-top), work), prec)
	}
	offset := x.Sub(FromInt64(1), guardBits)
	if offset.IsZero() {
		return offset
	}
	// Near 1 the logarithm is small, and its leading zeros cost precision.
	zeros := int(max(-offset.Magnitude(), 0))
	var guess Real
	switch {
	case zeros > work/guessShare+narrowBits: // 0 is guess enough
	case work > floatGuessBits:
		guess = logPoint(ctx, x, work/guessShare+narrowBits).Mid()
	case zeros > 1:
		guess = FromFloat64(math.Log1p(offset.Float64()))
	default:
		guess = FromFloat64(math.Log(x.Float64()))
	}
	if !guess.IsZero() {
		work += zeros
	}
	power := expPoint(ctx, guess, work)
	z := x.Sub(power, work).Div(x.Add(power, work), work)
	return guess.Add(oddSeries(z, z.Mul(z, work), work).Shift(1), prec)
}

// LogRoot encloses log|x| for a ball x that holds a real root of the irreducible
// polynomial with the given coefficients, lowest degree first. It is much faster
// than Log on long logarithms of small rational and quadratic numbers.
func LogRoot(ctx context.Context, polynomial []*big.Int, x Real, prec int) (Real, error) {
	var y Real
	ok := false
	if prec >= logSeriesBits && polynomial[0].Sign() != 0 && allShort(polynomial) {
		switch len(polynomial) - 1 {
		case 1:
			r := new(big.Rat).SetFrac(polynomial[0], polynomial[1])
			y, ok = logRational(ctx, r.Abs(r), prec)
		case 2:
			y, ok = logQuadratic(ctx, polynomial, x, prec)
		}
	}
	if !ok {
		y = log(ctx, x.Abs(), prec)
	}
	return y, ctx.Err()
}

func allShort(numbers []*big.Int) bool {
	for _, n := range numbers {
		if !n.IsInt64() {
			return false
		}
	}
	return true
}
