package isolation

import (
	"math"
	"math/big"
	"math/bits"
)

// A wide is the complex number (re + i·im)·2^exp: a pair of doubles that cannot
// overflow. Unless it is zero, the larger of |re| and |im| lies within a factor
// wideRange of 1. exp is a multiple of wideStep, so that most sums need no
// shift. Each operation errs by less than 2^-50 of the moduli involved, fused
// or not; what underflows is below 2^-500 of them.
type wide struct {
	re, im float64
	exp    int
}

const (
	wideStep  = 256
	wideRange = 0x1p200

	// roundingCover turns a computed sum or product of moduli into a proved upper bound.
	// It covers the rounding of 2^29 operations.
	roundingCover = 1 + 0x1p-20
)

var wideOne = wide{re: 1}

// newWide returns (re + i·im)·2^exp for any exp.
func newWide(re, im float64, exp int) wide {
	if re == 0 && im == 0 {
		return wide{}
	}
	_, e := math.Frexp(max(math.Abs(re), math.Abs(im)))
	rounded := (exp + e + wideStep/2) &^ (wideStep - 1)
	return wide{math.Ldexp(re, exp-rounded), math.Ldexp(im, exp-rounded), rounded}
}

// fit is newWide for an exp that is a multiple of wideStep.
func fit(re, im float64, exp int) wide {
	if s := re*re + im*im; s < wideRange*wideRange && s > 2/(wideRange*wideRange) {
		return wide{re, im, exp}
	}
	return newWide(re, im, exp)
}

func wideComplex(z complex128) wide { return fit(real(z), imag(z), 0) }

func powerOfTwo(exp int) wide { return newWide(1, 0, exp) }

// leading returns m and e with x = m·2^e up to a relative error of 2^-52.
func leading(x *big.Int) (m float64, e int) {
	words := x.Bits()
	n := len(words)
	if n == 0 {
		return 0, 0
	}
	m = float64(words[n-1])
	if n > 1 {
		m += float64(words[n-2]) / (1 << bits.UintSize)
	}
	return m * float64(x.Sign()), (n - 1) * bits.UintSize
}

// wideInt returns x·2^exp.
func wideInt(x *big.Int, exp int) wide {
	m, e := leading(x)
	if e+exp == 0 {
		return fit(m, 0, 0)
	}
	return newWide(m, 0, e+exp)
}

func (x wide) isZero() bool { return x.re == 0 && x.im == 0 }

func (x wide) neg() wide { return wide{-x.re, -x.im, x.exp} }

func (x wide) add(y wide) wide {
	if x.exp == y.exp {
		return fit(x.re+y.re, x.im+y.im, x.exp)
	}
	if x.exp < y.exp {
		x, y = y, x
	}
	if x.isZero() {
		return y
	}
	var scale float64
	switch x.exp - y.exp {
	case wideStep:
		scale = 1.0 / (1 << wideStep)
	case 2 * wideStep:
		scale = 1.0 / (1 << wideStep) / (1 << wideStep)
	default:
		return x
	}
	return fit(x.re+y.re*scale, x.im+y.im*scale, x.exp)
}

func (x wide) sub(y wide) wide { return x.add(y.neg()) }

func (x wide) mul(y wide) wide {
	return fit(x.re*y.re-x.im*y.im, x.re*y.im+x.im*y.re, x.exp+y.exp)
}

// times returns c·x for a double c of moderate size.
func (x wide) times(c float64) wide { return fit(c*x.re, c*x.im, x.exp) }

// inverse returns 1/x, or zero for zero.
func (x wide) inverse() wide {
	if x.isZero() {
		return x
	}
	s := 1 / (x.re*x.re + x.im*x.im)
	return fit(x.re*s, -x.im*s, -x.exp)
}

func (x wide) div(y wide) wide { return x.mul(y.inverse()) }

func (x wide) abs() wide { return wide{re: math.Sqrt(x.re*x.re + x.im*x.im), exp: x.exp} }

// smaller reports whether |x| < |y|, up to rounding.
func (x wide) smaller(y wide) bool {
	a, b := x.re*x.re+x.im*x.im, y.re*y.re+y.im*y.im
	if x.exp == y.exp || a == 0 || b == 0 {
		return a < b
	}
	return math.Ldexp(a, 2*(x.exp-y.exp)) < b
}

// log2 estimates the binary logarithm of |x|.
func (x wide) log2() float64 { return math.Log2(x.re*x.re+x.im*x.im)/2 + float64(x.exp) }

// exponent returns the e with 2^(e-1) ≤ max(|re|, |im|)·2^exp < 2^e, for x ≠ 0.
func (x wide) exponent() int {
	_, e := math.Frexp(max(math.Abs(x.re), math.Abs(x.im)))
	return e + x.exp
}

// complex returns x as a pair of doubles, which may overflow or underflow.
func (x wide) complex() complex128 {
	if x.exp == 0 {
		return complex(x.re, x.im)
	}
	return complex(math.Ldexp(x.re, x.exp), math.Ldexp(x.im, x.exp))
}
