package ball

import (
	"math/big"
	"math/bits"
)

// Each operation works on the midpoints exactly, cuts the result to the
// precision, and adds what it cut to the bound that the radii give.

const (
	// minPrecision replaces any smaller precision.
	minPrecision = 2
	// guardBits is the extra precision of intermediate results.
	guardBits = 64
)

// Round returns x with a midpoint of at most prec bits.
func (x Real) Round(prec int) Real {
	x.cut(prec, nil)
	return x
}

// cut truncates the mantissa toward zero to prec bits, and restores the invariants.
// It may write to spare, which is nil or the words of a mantissa that nothing shares.
func (x *Real) cut(prec int, spare []big.Word) {
	if excess := x.man.bitLen() - max(prec, minPrecision); excess > 0 {
		x.exp += int64(excess)
		if x.man.trailingZeros() < excess {
			x.rad = x.rad.add(powerOfTwo(x.exp))
		}
		x.man.words = new(big.Int).SetBits(spare).Rsh(new(big.Int).SetBits(x.man.words), uint(excess)).Bits()
	}
	x.confine()
}

// confine restores the invariant on the exponent.
func (x *Real) confine() {
	switch {
	case !x.rad.finite():
		*x = Whole()
	case x.man.isZero():
		x.exp = 0
	case x.top() > maxExponent:
		*x = Whole()
	case x.exp < -maxExponent:
		*x = Real{rad: x.absAbove()}
	}
}

// Neg returns −x.
func (x Real) Neg() Real { return Real{x.man.neg(), x.exp, x.rad} }

// Abs encloses |x|.
func (x Real) Abs() Real {
	if x.man.negative {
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
	if x.man.isZero() || !y.man.isZero() && x.top() < y.top() {
		x, y = y, x
	}
	if y.man.isZero() || x.top()-y.top()-guardBits > int64(max(prec, 0)) {
		return x.widen(y.absAbove()).Round(prec)
	}
	z := sum(x, y)
	z.cut(prec, z.man.words)
	return z
}

// sum adds without rounding, in memory that grows with the exponents' gap.
func sum(x, y Real) Real {
	if x.man.isZero() {
		return y.widen(x.rad)
	}
	if x.exp < y.exp {
		x, y = y, x
	}
	z := Real{exp: y.exp, rad: x.rad.add(y.rad)}
	gap := int(x.exp - y.exp)
	total := new(big.Int).SetBits(make([]big.Word, 0, max(len(x.man.words)+gap/bits.UintSize+1, len(y.man.words))+1))
	z.man = mantissaOf(total.Add(total.Lsh(x.man.view(), uint(gap)), y.man.view()))
	z.confine()
	return z
}

// Sub encloses x − y.
func (x Real) Sub(y Real, prec int) Real { return x.Add(y.Neg(), prec) }

// shorten drops the bits of an operand that cannot affect prec bits of a
// product or a quotient.
func (x *Real) shorten(prec int) {
	if x.man.bitLen()-2*guardBits > prec {
		*x = x.Round(max(prec, 0) + guardBits)
	}
}

// Mul encloses x·y.
func (x Real) Mul(y Real, prec int) Real {
	x.shorten(prec)
	y.shorten(prec)
	z := Real{exp: x.exp + y.exp}
	if !x.Exact() || !y.Exact() {
		z.rad = x.absAbove().mul(y.rad).add(above(y.man, y.exp).mul(x.rad))
	}
	z.man = x.man.times(y.man)
	z.cut(prec, z.man.words)
	return z
}

// Div encloses x/y. It is the whole line unless y is clear of 0.
func (x Real) Div(y Real, prec int) Real {
	x.shorten(prec)
	y.shorten(prec)
	least := y.absBelow()
	if least.isZero() {
		return Whole()
	}
	shift := max(max(prec, minPrecision)+1+y.man.bitLen()-x.man.bitLen(), 0)
	quotient, exact := mantissaOf(new(big.Int).Lsh(x.man.view(), uint(shift))).over(y.man)
	z := Real{man: quotient, exp: x.exp - y.exp - int64(shift)}
	if !exact {
		z.rad = powerOfTwo(z.exp)
	}
	if !x.Exact() || !y.Exact() {
		// |(x+s)/(y+t) − x/y| = |s − t·x/y| / |y+t|.
		z.rad = z.rad.add(z.absAbove().mul(y.rad).add(x.rad).div(least))
	}
	z.cut(prec, z.man.words)
	return z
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
