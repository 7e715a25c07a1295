package ball

import (
	"context"
	"math"
)

// maxAngleBits is the size of an angle beyond which it is not reduced.
const maxAngleBits = 1 << 32

// SinCos encloses the sine and cosine of x. The errors are about 2^-prec, and
// that share of the values where |x| < 1.
func SinCos(ctx context.Context, x Real, prec int) (sin, cos Real, err error) {
	if !x.rad.less(powerOfTwo(0)) || x.Magnitude() > maxAngleBits {
		return Real{rad: powerOfTwo(0)}, Real{rad: powerOfTwo(0)}, ctx.Err()
	}
	turn := unitPoint(ctx, x.Mid(), prec)
	return turn.Im.widen(x.rad), turn.Re.widen(x.rad), ctx.Err()
}

// unitPoint encloses e^(ix) for a point x, by taking out right angles.
func unitPoint(ctx context.Context, x Real, prec int) Complex {
	work := max(prec, 0) + 16
	quarters := uint(0)
	if size := int(x.Magnitude()); size > 0 {
		right := pi(ctx, work+size).Shift(-1)
		n := x.Div(right, size+narrowBits).Nearest()
		quarters = n.Bit(0) + 2*n.Bit(1)
		x = x.Sub(right.Mul(FromInt(n), work+size), work)
	}
	var z Complex
	switch {
	case x.man.isZero():
		z.Re = FromInt64(1)
	case work < burstBits:
		z = unitByVersine(x.Mid(), work)
	default:
		z = unitByBurst(ctx, x.Mid(), work)
	}
	for range quarters {
		z = Complex{z.Im.Neg(), z.Re}
	}
	return Complex{z.Re.widen(x.rad), z.Im.widen(x.rad)}.Round(prec)
}

// unitByVersine encloses e^(ix) for 0 < |x| < 1 from v = 1 − cos x, which keeps
// its accuracy near 0 and becomes 2v(2 − v) when x doubles.
func unitByVersine(x Real, prec int) Complex {
	h := halvings(x, prec)
	square := x.Mul(x, prec).Shift(-2 * h)
	v := taylor(square.Neg(), func(k uint64) uint64 { return (2*k + 1) * (2*k + 2) }, prec).Mul(square, prec).Shift(-1)
	two := FromInt64(2)
	for range h {
		v = v.Mul(two.Sub(v, prec), prec).Shift(1)
	}
	sin := v.Mul(two.Sub(v, prec), prec).Sqrt(prec)
	if !x.Positive() {
		sin = sin.Neg()
	}
	return Complex{FromInt64(1).Sub(v, prec), sin}
}

// unitByBurst encloses e^(ix) for 0 < |x| < 1 as a product over its pieces.
func unitByBurst(ctx context.Context, x Real, prec int) Complex {
	if x.Magnitude() < -int64(prec)/guessShare {
		return unitByVersine(x, prec) // a few terms do
	}
	h := halvings(x, prec)
	work := prec + 2*int(h) + int(-x.Magnitude()) + guardBits
	one := FromInt64(1)
	z := Complex{Re: one}
	for _, piece := range pieces(x.Shift(-h), work) {
		square := piece.Mul(piece, 2*work)
		t, q := burstSeries(ctx, square.Neg(), func(k uint64) uint64 { return 2 * k * (2*k + 1) }, work)
		sin := t.Mul(piece, work).Div(q, work)
		z = z.Mul(Complex{one.Sub(sin.Mul(sin, work), work).Sqrt(work), sin}, work)
	}
	z = z.AddError(one.Shift(-int64(work)))
	for range h {
		if ctx.Err() != nil {
			return Complex{Whole(), Whole()}
		}
		z = Complex{z.Re.Add(z.Im, work).Mul(z.Re.Sub(z.Im, work), work), z.Re.Mul(z.Im, work).Shift(1)}
	}
	return z
}

// Atan2 encloses the angle of x + iy, in (−π, π]. It holds all those angles if
// the points reach 0 or lie on both sides of the negative axis.
func Atan2(ctx context.Context, y, x Real, prec int) (Real, error) {
	z := Complex{x, y}
	distance := x.absBelow()
	if distance.less(y.absBelow()) {
		distance = y.absBelow()
	}
	if _, signed := y.Sign(); !z.Finite() || distance.isZero() || !signed && !x.Positive() {
		return Real{rad: powerOfTwo(2)}, ctx.Err()
	}
	// The gradient of the angle has the length 1/|z|.
	return angle(ctx, z.Mid(), prec).widen(z.radius().div(distance)), ctx.Err()
}

// angle encloses the angle of a point: it turns the point back by a guess, and
// adds the tiny angle that is left.
func angle(ctx context.Context, z Complex, prec int) Real {
	work := max(prec, 0) + 8
	z = z.Shift(-max(z.Re.Magnitude(), z.Im.Magnitude()))
	var guess Real
	if work > floatGuessBits {
		guess = angle(ctx, z, work/guessShare+narrowBits).Mid()
	} else {
		guess = FromFloat64(math.Atan2(z.Im.Float64(), z.Re.Float64()))
	}
	z = z.Mul(unitPoint(ctx, guess.Neg(), work), work)
	if !z.Re.Positive() {
		return Whole()
	}
	slope := z.Im.Div(z.Re, work)
	return guess.Add(oddSeries(slope, slope.Mul(slope, work).Neg(), work), prec)
}
