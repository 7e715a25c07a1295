// Package zpoly is the arithmetic of polynomials over the integers.
package zpoly

import (
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// Poly lists coefficients from degree 0 up. The last one is not zero, so the
// zero polynomial is empty. Polynomials share coefficients: never modify one.
type Poly []*big.Int

// New returns the polynomial with these coefficients, which it keeps.
func New(coefficients ...*big.Int) Poly {
	n := len(coefficients)
	for n > 0 && coefficients[n-1].Sign() == 0 {
		n--
	}
	return coefficients[:n:n]
}

// FromInt64 returns the polynomial with these coefficients, lowest degree first.
func FromInt64(coefficients ...int64) Poly {
	f, words := Zeros(len(coefficients)), make([]big.Word, len(coefficients))
	for i, c := range coefficients {
		f[i].SetBits(words[i : i : i+1]).SetInt64(c) // one allocation serves all
	}
	return New(f...)
}

// Zeros returns n distinct zero integers, to be filled and passed to New.
func Zeros(n int) []*big.Int {
	values, pointers := make([]big.Int, n), make([]*big.Int, n)
	for i := range pointers {
		pointers[i] = &values[i]
	}
	return pointers
}

// Degree returns the degree, which is -1 for zero.
func (f Poly) Degree() int { return len(f) - 1 }

// At returns the coefficient of x^i for any i.
func (f Poly) At(i int) *big.Int {
	if i < 0 || i >= len(f) {
		return new(big.Int)
	}
	return f[i]
}

// Lead returns the leading coefficient, which is 0 for zero.
func (f Poly) Lead() *big.Int { return f.At(f.Degree()) }

// IsMonic reports whether the leading coefficient is 1.
func (f Poly) IsMonic() bool { return f.Lead().IsInt64() && f.Lead().Int64() == 1 }

// Bits returns the bit length of the largest coefficient.
func (f Poly) Bits() int {
	bits := 0
	for _, c := range f {
		bits = max(bits, c.BitLen())
	}
	return bits
}

// Equal reports whether f and g are the same polynomial.
func (f Poly) Equal(g Poly) bool {
	return slices.EqualFunc(f, g, func(a, b *big.Int) bool { return a.Cmp(b) == 0 })
}

// Add returns f + g.
func (f Poly) Add(g Poly) Poly { return f.combine(g, (*big.Int).Add) }

// Sub returns f − g.
func (f Poly) Sub(g Poly) Poly { return f.combine(g, (*big.Int).Sub) }

// Neg returns −f.
func (f Poly) Neg() Poly { return Poly(nil).Sub(f) }

func (f Poly) combine(g Poly, op func(z, x, y *big.Int) *big.Int) Poly {
	h := Zeros(max(len(f), len(g)))
	for i, c := range h {
		op(c, f.At(i), g.At(i))
	}
	return New(h...)
}

// Scale returns c·f.
func (f Poly) Scale(c *big.Int) Poly {
	h := Zeros(len(f))
	for i := range h {
		bigint.Mul(h[i], f[i], c)
	}
	return New(h...)
}

// Unscale returns f/c for a c that divides every coefficient.
func (f Poly) Unscale(c *big.Int) Poly {
	h := Zeros(len(f))
	for i := range h {
		bigint.Quo(h[i], f[i], c)
	}
	return h
}

// Pow returns f^n for n ≥ 0.
func (f Poly) Pow(n int) Poly {
	if n == 0 {
		return FromInt64(1)
	}
	half := f.Pow(n / 2)
	if n%2 == 0 {
		return half.Mul(half)
	}
	return half.Mul(half).Mul(f)
}

// Divide returns q and r with f = q·g + r and deg r < deg g. It reports false
// where q would not have integer coefficients, which a monic g rules out.
func (f Poly) Divide(g Poly) (q, r Poly, ok bool) {
	if len(f) < len(g) {
		return nil, f, true
	}
	rest, scratch := Zeros(len(f)), new(big.Int)
	for i, c := range f {
		rest[i].Set(c)
	}
	d := g.Degree()
	q = Zeros(len(f) - d)
	for i := len(q) - 1; i >= 0; i-- {
		if bigint.QuoRem(q[i], scratch, rest[i+d], g[d]); scratch.Sign() != 0 {
			return nil, nil, false
		}
		for j := 0; j < d && q[i].Sign() != 0; j++ {
			rest[i+j].Sub(rest[i+j], bigint.Mul(scratch, q[i], g[j]))
		}
	}
	return q, New(rest[:d]...), true
}

// Derivative returns f′.
func (f Poly) Derivative() Poly {
	h := Zeros(max(f.Degree(), 0))
	for i, c := range h {
		c.Mul(f[i+1], big.NewInt(int64(i+1)))
	}
	return h
}

// Reverse returns x^deg f · f(1/x).
func (f Poly) Reverse() Poly {
	h := slices.Clone(f)
	slices.Reverse(h)
	return New(h...)
}

// Shift returns x^n·f. A negative n drops the lowest terms.
func (f Poly) Shift(n int) Poly {
	if n <= 0 || len(f) == 0 {
		return f[min(max(-n, 0), len(f)):]
	}
	return append(Zeros(n), f...)
}

// Valuation returns the multiplicity of the root 0, and 0 for zero.
func (f Poly) Valuation() int {
	return max(slices.IndexFunc(f, func(c *big.Int) bool { return c.Sign() != 0 }), 0)
}

// Dilate returns q^deg f · f(p·x/q), whose roots are those of f times q/p.
func (f Poly) Dilate(p, q *big.Int) Poly {
	h, power := Zeros(len(f)), big.NewInt(1)
	for i, c := range f {
		bigint.Mul(h[i], c, power)
		bigint.Mul(power, power, p)
	}
	power.SetInt64(1)
	for _, c := range slices.Backward(h) {
		bigint.Mul(c, c, power)
		bigint.Mul(power, power, q)
	}
	return New(h...)
}

// Deflate returns g and the largest k with f(x) = g(x^k); k is 1 for a constant.
func (f Poly) Deflate() (g Poly, k int) {
	for i := 1; i < len(f) && k != 1; i++ {
		if f[i].Sign() != 0 {
			k = bigint.SmallGCD(k, i)
		}
	}
	if k <= 1 {
		return f, 1
	}
	for i := 0; i < len(f); i += k {
		g = append(g, f[i])
	}
	return g, k
}

// Content returns the greatest common divisor of the coefficients.
func (f Poly) Content() *big.Int {
	content := new(big.Int)
	for i := f.Degree(); i >= 0 && content.BitLen() != 1; i-- {
		bigint.GCD(content, content, f[i])
	}
	return content
}

// Primitive returns f without its content, with a positive leading coefficient.
func (f Poly) Primitive() Poly {
	content := f.Content()
	if f.Lead().Sign() < 0 {
		return f.Unscale(content.Neg(content))
	}
	if content.BitLen() <= 1 {
		return f
	}
	return f.Unscale(content)
}

// Eval returns f(x).
func (f Poly) Eval(x *big.Int) *big.Int { return f.EvalFraction(x, big.NewInt(1)) }

// hornerLength is the length up to which Horner's rule is quicker than halving.
const hornerLength = 16

// EvalFraction returns the integer q^deg f · f(p/q).
func (f Poly) EvalFraction(p, q *big.Int) *big.Int {
	if len(f) > hornerLength {
		half := len(f) / 2
		low, high := f[:half].EvalFraction(p, q), f[half:].EvalFraction(p, q)
		bigint.Mul(low, low, bigint.Pow(new(big.Int), q, uint64(len(f)-half)))
		return low.Add(low, bigint.Mul(high, high, bigint.Pow(new(big.Int), p, uint64(half))))
	}
	value, power, term := new(big.Int), big.NewInt(1), new(big.Int)
	for i, c := range slices.Backward(f) {
		if value.Add(bigint.Mul(value, value, p), bigint.Mul(term, c, power)); i > 0 {
			bigint.Mul(power, power, q)
		}
	}
	return value
}

// PowerSums returns the sums of the k-th powers of the roots of the monic f for
// 0 ≤ k < count, by Newton's identities.
func (f Poly) PowerSums(count int) []*big.Int {
	d, sums, product := f.Degree(), Zeros(count), new(big.Int)
	for k, s := range sums {
		if k == 0 {
			s.SetInt64(int64(d))
			continue
		}
		s.Mul(f.At(d-k), big.NewInt(int64(-k)))
		for j := 1; j < k && j <= d; j++ {
			s.Sub(s, bigint.Mul(product, f[d-j], sums[k-j]))
		}
	}
	return sums
}
