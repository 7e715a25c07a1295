package fppoly

import (
	"context"
	"math/big"
	"slices"
)

// Poly lists coefficients in [0, p) from degree 0 up. The last one is not zero,
// so the zero polynomial is empty. A result may share memory with an argument:
// never modify one.
type Poly []uint64

// New returns the polynomial with these reduced coefficients, which it keeps.
func New(coefficients ...uint64) Poly {
	n := len(coefficients)
	for n > 0 && coefficients[n-1] == 0 {
		n--
	}
	return coefficients[:n:n]
}

// Degree returns the degree, which is -1 for zero.
func (f Poly) Degree() int { return len(f) - 1 }

// Lift returns the coefficients as integers in [0, p).
func (f Poly) Lift() []*big.Int {
	lifted := make([]*big.Int, len(f))
	for i, c := range f {
		lifted[i] = new(big.Int).SetUint64(c)
	}
	return lifted
}

// Reduce returns the image of the integer polynomial with these coefficients.
func (k Field) Reduce(coefficients []*big.Int) Poly {
	f := make(Poly, len(coefficients))
	for i, c := range coefficients {
		f[i] = k.Residue(c)
	}
	return New(f...)
}

// Add returns f + g.
func (k Field) Add(f, g Poly) Poly { return combine(f, g, k.scalars.Add) }

// Sub returns f − g.
func (k Field) Sub(f, g Poly) Poly { return combine(f, g, k.scalars.Sub) }

func combine(f, g Poly, op func(a, b uint64) uint64) Poly {
	h := make(Poly, max(len(f), len(g)))
	copy(h, f)
	for i, c := range g {
		h[i] = op(h[i], c)
	}
	return New(h...)
}

// Scale returns c·f for an element c.
func (k Field) Scale(f Poly, c uint64) Poly {
	h := make(Poly, len(f))
	k.subMul(h, f, k.scalars.Neg(c))
	return New(h...)
}

// Monic returns f divided by its leading coefficient, and zero for zero.
func (k Field) Monic(f Poly) Poly {
	if len(f) == 0 || f[len(f)-1] == 1 {
		return f
	}
	return k.Scale(f, k.Inverse(f[len(f)-1]))
}

// Derivative returns f′.
func (k Field) Derivative(f Poly) Poly {
	h := make(Poly, max(f.Degree(), 0))
	for i := range h {
		h[i] = k.Times(f[i+1], k.scalars.ReduceWide(0, uint64(i+1)))
	}
	return New(h...)
}

// Eval returns f(x) for an element x.
func (k Field) Eval(f Poly, x uint64) uint64 {
	var value uint64
	for _, c := range slices.Backward(f) {
		value = k.scalars.Add(k.Times(value, x), c)
	}
	return value
}

// Divide returns q and r with f = q·g + r and deg r < deg g, for g ≠ 0.
func (k Field) Divide(f, g Poly) (q, r Poly) {
	if len(f) < len(g) {
		return nil, f
	}
	if min(len(g), len(f)-len(g)) >= newtonDivisionLength {
		return k.divideWith(f, g, k.reversedInverse(g, len(f)-len(g)+1))
	}
	return k.divideInPlace(slices.Clone(f), g)
}

// divideInPlace is long division. Both results lie in the memory of f.
func (k Field) divideInPlace(f, g Poly) (q, r Poly) {
	d := g.Degree()
	if len(f) <= d {
		return nil, f
	}
	inverse := k.Inverse(g[d])
	for i := f.Degree(); i >= d; i-- {
		if f[i] != 0 {
			f[i] = k.Times(f[i], inverse)
			k.subMul(f[i-d:], g[:d], f[i])
		}
	}
	return f[d:], New(f[:d]...)
}

// Quo returns the quotient of f by g ≠ 0.
func (k Field) Quo(f, g Poly) Poly {
	q, _ := k.Divide(f, g)
	return q
}

// Rem returns the remainder of f by g ≠ 0.
func (k Field) Rem(f, g Poly) Poly {
	_, r := k.Divide(f, g)
	return r
}

// GCD returns the monic greatest common divisor, and zero for two zeros.
func (k Field) GCD(ctx context.Context, f, g Poly) (Poly, error) {
	f, g = slices.Clone(f), slices.Clone(g)
	for len(g) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		f, g = g, k.consume(f, g)
	}
	return k.Monic(f), nil
}

// consume returns the remainder of f by g, and may overwrite f.
func (k Field) consume(f, g Poly) Poly {
	if len(f)-len(g) >= newtonDivisionLength {
		return k.Rem(f, g)
	}
	_, r := k.divideInPlace(f, g)
	return r
}

// ExtendedGCD returns the monic d = gcd(f, g) and an s of least degree with
// s·f ≡ d modulo g ≠ 0. So s is the inverse of f where d = 1.
func (k Field) ExtendedGCD(ctx context.Context, f, g Poly) (d, s Poly, err error) {
	var t Poly
	for s = (Poly{1}); len(g) > 0; {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		q, r := k.Divide(f, g)
		f, g, s, t = g, r, t, k.Sub(s, k.Mul(q, t))
	}
	return k.Monic(f), k.Scale(s, k.Inverse(f[len(f)-1])), nil
}

// Resultant returns the resultant of f and g, which is 0 if either is zero.
func (k Field) Resultant(ctx context.Context, f, g Poly) (uint64, error) {
	f, g = slices.Clone(f), slices.Clone(g)
	for result := uint64(1); len(f) > 0 && len(g) > 0; {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		m, n := f.Degree(), g.Degree()
		if n == 0 {
			return k.Times(result, k.scalars.Pow(g[0], uint64(m))), nil
		}
		// Res(f, g) = (−1)^(mn) · lead(g)^(m − deg r) · Res(g, r), for r = f mod g.
		r := k.consume(f, g)
		result = k.Times(result, k.scalars.Pow(g[n], uint64(m-r.Degree())))
		if m*n%2 == 1 {
			result = k.scalars.Neg(result)
		}
		f, g = g, r
	}
	return 0, nil
}
