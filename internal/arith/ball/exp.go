package ball

import (
	"context"
	"math"
)

// halvingLimit is the size, in bits, up to which a long exponential halves its
// argument instead of computing log 2 to reduce it.
const halvingLimit = 24

// Exp encloses e^x.
func Exp(ctx context.Context, x Real, prec int) (Real, error) {
	if x.rad.less(powerOfTwo(-narrowBits)) {
		y := expPoint(ctx, x.Mid(), prec)
		// e^r − 1 ≤ r + r² for r ≤ 1.
		return y.widen(y.absAbove().mul(x.rad.add(x.rad.mul(x.rad)))), ctx.Err()
	}
	lo, hi := x.Lower(2*guardBits), x.Upper(2*guardBits)
	if !lo.Finite() || !hi.Finite() {
		return Whole(), ctx.Err()
	}
	return expPoint(ctx, lo, guardBits).Union(expPoint(ctx, hi, guardBits), guardBits), ctx.Err()
}

// expPoint returns 2^n·(e^(t/2^h))^(2^h), where x = n·log 2 + t.
func expPoint(ctx context.Context, x Real, prec int) Real {
	size := x.Magnitude()
	switch {
	case x.IsZero():
		return FromInt64(1)
	case size <= shortExpSize && prec <= shortExpBits:
		return expShort(x, prec)
	case size > 59 && x.Positive():
		return Whole()
	case size > 59:
		return Real{rad: powerOfTwo(-1 << 58)}
	}
	work := max(prec, 0) + 12
	n := int64(0)
	if size > 0 && (work+int(size) <= storedBits || size > halvingLimit) {
		n = int64(x.Float64() / math.Ln2) // roughly: the halving takes the rest
		x = x.Sub(log2(ctx, work+int(size)).Mul(FromInt64(n), work+int(size)), work+int(size))
	}
	if !x.Finite() {
		return x
	}
	h := halvings(x, work)
	work += int(h)
	var y Real
	if work < burstBits {
		y = taylor(x.Shift(-h), factorial, work)
	} else {
		y = expBurst(ctx, x.Shift(-h), work)
	}
	for range h {
		if ctx.Err() != nil {
			return Whole()
		}
		y = y.Mul(y, work)
	}
	return y.Round(prec).Shift(n)
}

func factorial(k uint64) uint64 { return k }

// expBurst encloses e^x for |x| < 1/4, where the slope is below 2.
func expBurst(ctx context.Context, x Real, prec int) Real {
	work := prec + 8
	numerator, denominator := FromInt64(1), FromInt64(1)
	for _, piece := range pieces(x, work) {
		t, q := burstSeries(ctx, piece, factorial, work)
		if !t.Finite() {
			return t
		}
		numerator, denominator = numerator.Mul(t, work), denominator.Mul(q, work)
	}
	return numerator.Div(denominator, prec).widen(x.rad.add(powerOfTwo(-int64(work))).shift(1))
}
