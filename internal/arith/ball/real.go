package ball

import (
	"fmt"
	"math"
	"math/big"
)

// A Real is the interval of the points within rad of man·2^exp. The zero value
// is the exact number 0.
type Real struct {
	man mantissa
	exp int64 // at most maxExponent in size, and 0 if man is 0
	rad magnitude
}

// Whole returns the ball that holds every real number.
func Whole() Real { return Real{rad: unbounded} }

// FromInt returns the exact ball n.
func FromInt(n *big.Int) Real { return FromDyadic(n, 0) }

// FromInt64 returns the exact ball n.
func FromInt64(n int64) Real { return fromInteger(big.NewInt(n)) }

// fromInteger is FromInt for an n that is not written again.
func fromInteger(n *big.Int) Real { return Real{man: mantissaOf(n)} }

// FromDyadic returns the exact ball man·2^exp.
func FromDyadic(man *big.Int, exp int64) Real {
	zeros := man.TrailingZeroBits()
	x := Real{man: mantissaOf(new(big.Int).Rsh(man, zeros)), exp: int64(zeros)}
	return x.Shift(exp)
}

// FromRat encloses r.
func FromRat(r *big.Rat, prec int) Real {
	return FromInt(r.Num()).Div(FromInt(r.Denom()), prec)
}

// FromFloat64 returns the exact ball f, or the whole line if f is not finite.
func FromFloat64(f float64) Real {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return Whole()
	}
	fraction, exp := math.Frexp(f)
	return FromInt64(int64(fraction * (1 << 53))).Shift(int64(exp) - 53)
}

// Mid returns the midpoint of x as an exact ball.
func (x Real) Mid() Real { return Real{man: x.man, exp: x.exp} }

// Rad returns the radius of x as an exact ball, or the whole line.
func (x Real) Rad() Real { return x.rad.real() }

// Lower returns an exact ball of about prec bits that no point of x is below,
// or the whole line if x is not finite.
func (x Real) Lower(prec int) Real { return x.Neg().Upper(prec).Neg() }

// Upper returns an exact ball of about prec bits that no point of x is above,
// or the whole line if x is not finite.
func (x Real) Upper(prec int) Real {
	end := x.Mid().Add(x.Rad(), prec)
	if end.Exact() || !end.Finite() {
		return end
	}
	// Step up by a power of two that covers the rounding error. It is no finer
	// than prec bits of the midpoint, so the sum below is short, and exact.
	step := end.rad.top()
	if !end.man.isZero() {
		step = max(step, end.top()-int64(max(prec, minPrecision)))
	}
	return sum(end.Mid(), FromInt64(1).Shift(step))
}

// Dyadic returns the midpoint of x as man·2^exp. The caller owns man.
func (x Real) Dyadic() (man *big.Int, exp int64) { return new(big.Int).Set(x.man.view()), x.exp }

// Float64 approximates the midpoint of x, with overflow to an infinity and
// underflow to zero. It serves searches, not proofs.
func (x Real) Float64() float64 {
	const beyondRange = 1 << 12
	word, rest := x.man.leadingWord()
	exp := min(max(x.exp+rest, -beyondRange), beyondRange)
	return float64(x.man.sign()) * math.Ldexp(float64(word), int(exp))
}

// Log2 approximates the binary logarithm of the midpoint's absolute value, at
// any exponent. It serves searches and estimates of size, not proofs.
func (x Real) Log2() float64 {
	word, rest := x.man.leadingWord()
	fraction, exp := math.Frexp(float64(word))
	return math.Log2(fraction) + float64(x.exp+rest+int64(exp))
}

// BigFloat returns the midpoint of x, exactly if its exponent is in the range
// of a big.Float.
func (x Real) BigFloat() *big.Float {
	f := new(big.Float).SetInt(x.man.view())
	return f.SetMantExp(f, int(x.exp))
}

// Finite reports whether x is less than the whole line.
func (x Real) Finite() bool { return x.rad.finite() }

// Exact reports whether x is a single point.
func (x Real) Exact() bool { return x.rad.isZero() }

// IsZero reports whether x is exactly the point 0.
func (x Real) IsZero() bool { return x.Exact() && x.man.isZero() }

// Accuracy returns a number of bits a for which the radius is less than 2^-a
// times the midpoint's absolute value. It is 2^60 for an exact ball, and -2^60
// for another ball about 0.
func (x Real) Accuracy() int {
	switch {
	case x.Exact():
		return maxExponent
	case x.man.isZero():
		return -maxExponent
	}
	return int(x.top() - 1 - x.rad.top())
}

// Magnitude returns an e for which every point of a finite x is less than 2^e
// in absolute value: the least such e, or one more. It is -2^60 for 0.
func (x Real) Magnitude() int64 {
	if x.IsZero() {
		return -maxExponent
	}
	return x.absAbove().top()
}

// String shows x roughly, for tests and debugging.
func (x Real) String() string {
	if !x.Finite() {
		return "[± inf]"
	}
	mid, _ := x.Mid().Decimal(20)
	return fmt.Sprintf("[%s ± %s]", mid, x.Rad().UpperDecimal(3))
}

// top returns the t with 2^(t-1) ≤ |midpoint| < 2^t, for a midpoint not 0.
func (x *Real) top() int64 { return x.exp + int64(x.man.bitLen()) }

// absAbove and absBelow bound the absolute values of the points of x.
func (x *Real) absAbove() magnitude { return above(x.man, x.exp).add(x.rad) }
func (x *Real) absBelow() magnitude { return below(x.man, x.exp).subDown(x.rad) }
