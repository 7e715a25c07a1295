package notation

import (
	"math"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// fraction is x^shift·(re + i·im)/den, not in lowest terms. den is not zero.
// The shift keeps a monomial of high degree short.
type fraction struct {
	re, im, den zpoly.Poly
	shift       int
}

func one() zpoly.Poly { return zpoly.FromInt64(1) }

func constant(numerator, denominator *big.Int) fraction {
	return fraction{re: zpoly.New(numerator), den: zpoly.New(denominator)}
}

func (f fraction) isZero() bool { return len(f.re) == 0 && len(f.im) == 0 }

func (f fraction) length() int { return max(len(f.re), len(f.im)) }

func (f fraction) negative() fraction { return fraction{f.re.Neg(), f.im.Neg(), f.den, f.shift} }

// raise returns x^shift·p for shift ≥ 0.
func raise(p zpoly.Poly, shift int) zpoly.Poly {
	if len(p) == 0 || shift == 0 {
		return p
	}
	return slices.Concat(zpoly.Zeros(shift), p)
}

// affordPolynomial checks the limits for x^shift times a polynomial.
func (e *evaluator) affordPolynomial(shift, length, bits float64) error {
	degree := math.Abs(shift) + length - 1
	if degree > math.MaxInt32 {
		return fault.Limit("the degree is far above %w", fault.ErrDegree)
	}
	if err := fault.Degree(e.ctx, int(degree)); err != nil {
		return err
	}
	return e.afford(length * max(bits/8, 1))
}

func (e *evaluator) multiply(p, q zpoly.Poly) (zpoly.Poly, error) {
	switch {
	case len(p) == 0 || len(q) == 1 && q.IsMonic():
		return p, nil
	case len(q) == 0 || len(p) == 1 && p.IsMonic():
		return q, nil
	}
	if err := e.affordPolynomial(0, float64(len(p)+len(q)-1), float64(p.Bits()+q.Bits())); err != nil {
		return nil, err
	}
	return p.Mul(q), nil
}

func (e *evaluator) fractionProduct(f, g fraction) (fraction, error) {
	if err := e.affordPolynomial(float64(f.shift+g.shift), float64(f.length()+g.length()-1), 0); err != nil {
		return fraction{}, err
	}
	var parts [5]zpoly.Poly
	for i, pair := range [...][2]zpoly.Poly{{f.re, g.re}, {f.im, g.im}, {f.re, g.im}, {f.im, g.re}, {f.den, g.den}} {
		var err error
		if parts[i], err = e.multiply(pair[0], pair[1]); err != nil {
			return fraction{}, err
		}
	}
	if len(parts[1]) > 0 {
		parts[0] = parts[0].Sub(parts[1])
	}
	return fraction{parts[0], parts[2].Add(parts[3]), parts[4], f.shift + g.shift}, nil
}

func (e *evaluator) fractionSum(f, g fraction) (fraction, error) {
	if !f.den.Equal(g.den) {
		forF, forG := g.den, f.den
		if len(f.den) == 1 && len(g.den) == 1 {
			common := bigint.GCD(new(big.Int), f.den[0], g.den[0])
			forF, forG = forF.Unscale(common), forG.Unscale(common)
		}
		var err error
		if f, err = e.fractionProduct(f, fraction{re: forF, den: forF}); err != nil {
			return fraction{}, err
		}
		if g, err = e.fractionProduct(g, fraction{re: forG, den: forG}); err != nil {
			return fraction{}, err
		}
	}
	shift := min(f.shift, g.shift)
	up, gUp := f.shift-shift, g.shift-shift
	if err := e.affordPolynomial(0, float64(max(up+f.length(), gUp+g.length())), 0); err != nil {
		return fraction{}, err
	}
	return fraction{raise(f.re, up).Add(raise(g.re, gUp)), raise(f.im, up).Add(raise(g.im, gUp)), f.den, shift}, nil
}

func (e *evaluator) fractionInverse(f fraction) (fraction, error) {
	switch {
	case f.isZero():
		return fraction{}, errDivisionByZero()
	case len(f.im) == 0:
		return fraction{re: f.den, den: f.re, shift: -f.shift}, nil
	}
	conjugate := fraction{re: f.re, im: f.im.Neg(), den: one()}
	norm, err := e.fractionProduct(conjugate, fraction{re: f.re, im: f.im, den: one()})
	if err != nil {
		return fraction{}, err
	}
	return e.fractionProduct(conjugate, fraction{re: f.den, den: norm.re, shift: -f.shift})
}

// fractionPower refuses an absurd power before it computes any of it.
func (e *evaluator) fractionPower(f fraction, exponent *big.Int) (fraction, error) {
	var err error
	if exponent.Sign() < 0 {
		if f, err = e.fractionInverse(f); err != nil {
			return fraction{}, err
		}
	}
	n := new(big.Int).Abs(exponent)
	above, below := log2Norm(f.re, f.im), log2Norm(f.den)
	if f.isZero() && n.Sign() > 0 {
		return f, nil
	}
	if above == 0 && below == 0 && f.shift == 0 && f.length() == 1 && len(f.den) == 1 {
		n.And(n, big.NewInt(3)) // a fourth root of unity
	}
	count, _ := n.Float64()
	count = min(count, math.MaxInt64)
	if err := e.affordPolynomial(count*float64(f.shift), count*float64(f.length()-1)+1, count*above); err != nil {
		return fraction{}, err
	}
	if err := e.affordPolynomial(0, count*float64(f.den.Degree())+1, count*below); err != nil {
		return fraction{}, err
	}
	if len(f.re) == 1 && len(f.im) == 0 && len(f.den) == 1 {
		power := constant(bigint.Pow(new(big.Int), f.re[0], n.Uint64()), bigint.Pow(new(big.Int), f.den[0], n.Uint64()))
		power.shift = f.shift * int(n.Int64())
		return power, nil
	}
	return binaryPower(fraction{re: one(), den: one()}, f, n, e.fractionProduct)
}

// binaryPower returns x^n for n ≥ 0.
func binaryPower[T any](unit, x T, n *big.Int, product func(x, y T) (T, error)) (power T, err error) {
	power = unit
	for i := n.BitLen() - 1; i >= 0 && err == nil; i-- {
		if power, err = product(power, power); err == nil && n.Bit(i) == 1 {
			power, err = product(power, x)
		}
	}
	return power, err
}

// log2Norm estimates the bits that each further factor adds to a power.
func log2Norm(parts ...zpoly.Poly) float64 {
	norm := new(big.Int)
	for _, c := range slices.Concat(parts...) {
		norm.Add(norm, new(big.Int).Abs(c))
	}
	if norm.BitLen() > 64 {
		return float64(norm.BitLen())
	}
	return math.Log2(float64(max(norm.Uint64(), 1)))
}

// parts returns f with the shift moved into the numerator or the denominator.
func (f fraction) parts() (re, im, den zpoly.Poly) {
	up, down := max(f.shift, 0), max(-f.shift, 0)
	return raise(f.re, up), raise(f.im, up), raise(f.den, down)
}

// withoutPole multiplies f ≠ 0 by the power of x that leaves it neither a pole nor a root at 0.
func (f fraction) withoutPole() fraction {
	low := f.length()
	for _, part := range []zpoly.Poly{f.re, f.im} {
		if len(part) > 0 {
			low = min(low, part.Valuation())
		}
	}
	return fraction{re: f.re.Shift(-low), im: f.im.Shift(-low), den: f.den.Shift(-f.den.Valuation())}
}

// polynomial returns f as (re + i·im)/den in lowest terms with den > 0, if it is
// a polynomial.
func (f fraction) polynomial() (re, im zpoly.Poly, den *big.Int, ok bool) {
	re, im, below := f.parts()
	if len(below) > 1 {
		divisor := below.Primitive()
		for _, part := range []*zpoly.Poly{&re, &im, &below} {
			quotient, rest, ok := part.Divide(divisor)
			if !ok || len(rest) > 0 {
				return nil, nil, nil, false
			}
			*part = quotient
		}
	}
	if below.IsMonic() {
		return re, im, below[0], true
	}
	common := slices.Concat(re, im, below).Content()
	if below[0].Sign() < 0 {
		common.Neg(common)
	}
	return re.Unscale(common), im.Unscale(common), below.Unscale(common)[0], true
}
