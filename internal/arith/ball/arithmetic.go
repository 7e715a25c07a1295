package ball

import (
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// Each operation works on the midpoints exactly, cuts the result to the
// precision, and adds what it cut to the bound that the radii give.

const (
	// minPrecision replaces any smaller precision.
	minPrecision = 2
	// guardBits is the extra precision of intermediate results.
	guardBits = 64
	// shortWords is the length up to which math/big is called directly, which
	// keeps the operands off the heap.
	shortWords = 16
)

// Round returns x with a midpoint of at most prec bits.
func (x Real) Round(prec int) Real {
	z := Real{exp: x.exp, rad: x.rad}
	z.cut(&x.man, prec)
	return z
}

// cut finishes a new ball x: it sets the mantissa to man, which may be its own,
// truncated toward zero to prec bits, and restores the invariants.
func (x *Real) cut(man *big.Int, prec int) {
	excess := man.BitLen() - max(prec, minPrecision)
	if excess <= 0 {
		x.man = *man
	} else {
		x.exp += int64(excess)
		if man.TrailingZeroBits() < uint(excess) {
			x.rad = x.rad.add(powerOfTwo(x.exp))
		}
		negative := man.Sign() < 0
		var size big.Int
		x.man.Rsh(size.SetBits(man.Bits()), uint(excess))
		if negative {
			x.man.Neg(&x.man)
		}
	}
	x.confine()
}

// confine restores the invariant on the exponent.
func (x *Real) confine() {
	switch {
	case !x.rad.finite():
		*x = Whole()
	case x.man.Sign() == 0:
		x.exp = 0
	case x.top() > maxExponent:
		*x = Whole()
	case x.exp < -maxExponent:
		*x = Real{rad: x.absAbove()}
	}
}

// Neg returns −x.
func (x Real) Neg() Real {
	z := Real{exp: x.exp, rad: x.rad}
	z.man.SetBits(x.man.Bits())
	if x.man.Sign() > 0 {
		z.man.Neg(&z.man)
	}
	return z
}

// Abs encloses |x|.
func (x Real) Abs() Real {
	if x.man.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Shift returns x·2^n.
func (x Real) Shift(n int64) Real {
	n = min(max(n, -4*maxExponent), 4*maxExponent)
	x.exp += n
	x.rad = x.rad.shift(n)
	x.confine()
	return x
}

// AddError widens x by the largest absolute value in e.
func (x Real) AddError(e Real) Real { return x.widen(e.absAbove()) }

func (x Real) widen(e magnitude) Real {
	x.rad = x.rad.add(e)
	x.confine()
	return x
}

// Add encloses x + y.
func (x Real) Add(y Real, prec int) Real {
	if x.man.Sign() == 0 || y.man.Sign() != 0 && x.top() < y.top() {
		x, y = y, x
	}
	if y.man.Sign() == 0 || x.top()-y.top()-guardBits > int64(max(prec, 0)) {
		return x.widen(y.absAbove()).Round(prec)
	}
	z := sum(x, y)
	z.cut(&z.man, prec)
	return z
}

// sum adds without rounding, in memory that grows with the exponents' gap.
func sum(x, y Real) Real {
	if x.man.Sign() == 0 {
		return y.widen(x.rad)
	}
	if x.exp < y.exp {
		x, y = y, x
	}
	z := Real{exp: y.exp, rad: x.rad.add(y.rad)}
	gap := int(x.exp - y.exp)
	z.man.SetBits(make([]big.Word, 0, max(len(x.man.Bits())+gap/bits.UintSize+1, len(y.man.Bits()))+1))
	z.man.Add(z.man.Lsh(&x.man, uint(gap)), &y.man)
	z.confine()
	return z
}

// Sub encloses x − y.
func (x Real) Sub(y Real, prec int) Real { return x.Add(y.Neg(), prec) }

// shorten drops the bits of an operand that cannot affect prec bits of a
// product or a quotient.
func (x *Real) shorten(prec int) {
	if x.man.BitLen()-2*guardBits > prec {
		*x = x.Round(max(prec, 0) + guardBits)
	}
}

// Mul encloses x·y.
func (x Real) Mul(y Real, prec int) Real {
	x.shorten(prec)
	y.shorten(prec)
	z := Real{exp: x.exp + y.exp}
	if !x.Exact() || !y.Exact() {
		z.rad = x.absAbove().mul(y.rad).add(above(&y.man, y.exp).mul(x.rad))
	}
	multiply(&z.man, &x.man, &y.man)
	z.cut(&z.man, prec)
	return z
}

// multiply sets z to x·y, and squares where the two share their words.
func multiply(z, x, y *big.Int) {
	a, b := x.Bits(), y.Bits()
	if min(len(a), len(b)) <= shortWords {
		z.Mul(x, y)
		return
	}
	product, left, right := *z, *x, *y
	if &a[0] == &b[0] && len(a) == len(b) && x.Sign() == y.Sign() {
		*z = *bigint.Mul(&product, &left, &left)
	} else {
		*z = *bigint.Mul(&product, &left, &right)
	}
}

// Div encloses x/y. It is the whole line unless y is clear of 0.
func (x Real) Div(y Real, prec int) Real {
	x.shorten(prec)
	y.shorten(prec)
	least := y.absBelow()
	if least.isZero() {
		return Whole()
	}
	shift := max(max(prec, minPrecision)+1+y.man.BitLen()-x.man.BitLen(), 0)
	z := Real{exp: x.exp - y.exp - int64(shift)}
	if !divide(&z.man, new(big.Int).Lsh(&x.man, uint(shift)), &y.man) {
		z.rad = powerOfTwo(z.exp)
	}
	if !x.Exact() || !y.Exact() {
		// |(x+s)/(y+t) − x/y| = |s − t·x/y| / |y+t|.
		z.rad = z.rad.add(z.absAbove().mul(y.rad).add(x.rad).div(least))
	}
	z.cut(&z.man, prec)
	return z
}

// divide sets z to x/y, truncated, and reports whether that is exact.
func divide(z, x, y *big.Int) bool {
	if len(y.Bits()) <= shortWords {
		var remainder big.Int
		z.QuoRem(x, y, &remainder)
		return remainder.Sign() == 0
	}
	dividend, divisor := *x, *y
	quotient, remainder := bigint.QuoRem(new(big.Int), new(big.Int), &dividend, &divisor)
	*z = *quotient
	return remainder.Sign() == 0
}

// Pow encloses x^n, where 0^0 is 1.
func (x Real) Pow(n uint64, prec int) Real {
	if n == 0 {
		return FromInt64(1)
	}
	length := bits.Len64(n)
	work := prec + length + 2
	z := x
	for i := length - 2; i >= 0; i-- {
		z = z.Mul(z, work)
		if n>>uint(i)&1 == 1 {
			z = z.Mul(x, work)
		}
	}
	return z.Round(prec)
}

// Union encloses x, y and all that lies between them.
func (x Real) Union(y Real, prec int) Real {
	if !x.Finite() || !y.Finite() {
		return Whole()
	}
	lo, hi := x.Lower(prec), x.Upper(prec)
	if end := y.Lower(prec); end.Less(lo) {
		lo = end
	}
	if end := y.Upper(prec); hi.Less(end) {
		hi = end
	}
	return lo.Add(hi, prec).AddError(hi.Sub(lo, guardBits)).Shift(-1)
}

// Eval encloses the values on x of the polynomial with the given coefficients,
// lowest degree first.
func Eval(coefficients []*big.Int, x Real, prec int) Real {
	var value Real
	for i := len(coefficients) - 1; i >= 0; i-- {
		value = value.Mul(x, prec).Add(FromInt(coefficients[i]), prec)
	}
	return value
}
