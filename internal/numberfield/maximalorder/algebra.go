package maximalorder

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// algebra is Z/N, or base[y]/(ψ) for a monic squarefree ψ. It is treated as a field until
// an inverse fails, and a zeroDivisor then tells how to split it.
type algebra struct {
	n         *big.Int
	base      *algebra   // nil for Z/N
	psi       polynomial // over base
	dimension int        // over Z/N
}

// element has dimension coordinates in [0, N): the coefficients over the base, in a row.
// It is never modified.
type element []*big.Int

// polynomial lists coefficients in an algebra from degree 0 up; the last is not zero.
type polynomial []element

// zeroDivisor is the error of a failed inverse.
type zeroDivisor struct {
	divisor *big.Int   // a proper divisor of N, or else
	in      *algebra   // the algebra
	factor  polynomial // whose ψ has this proper monic factor
}

func (*zeroDivisor) Error() string { return "a zero divisor was met" }

var zero, one = big.NewInt(0), big.NewInt(1)

func (a *algebra) extend(psi polynomial) *algebra {
	return &algebra{n: a.n, base: a, psi: psi, dimension: a.dimension * psi.degree()}
}

// constant returns c for 0 ≤ c < N.
func (a *algebra) constant(c *big.Int) element {
	x := slices.Repeat(element{zero}, a.dimension)
	x[0] = c
	return x
}

// generator returns the class of y.
func (a *algebra) generator() element {
	return a.class(polynomial{a.base.constant(zero), a.base.constant(one)})
}

func (x element) isZero() bool {
	return !slices.ContainsFunc(x, func(c *big.Int) bool { return c.Sign() != 0 })
}

// class returns the class of a polynomial over the base.
func (a *algebra) class(f polynomial) element {
	_, r := a.base.divide(f, a.psi)
	x := a.constant(zero)
	for i, c := range r {
		copy(x[i*len(c):], c)
	}
	return x
}

// representative returns the polynomial over the base, of degree below ψ's, whose class is x.
func (a *algebra) representative(x element) polynomial {
	var f polynomial
	for c := range slices.Chunk(x, a.base.dimension) {
		f = append(f, c)
	}
	return f.trim()
}

func (a *algebra) sub(x, y element) element {
	z := make(element, len(x))
	for i := range z {
		z[i] = new(big.Int).Sub(x[i], y[i])
		if z[i].Sign() < 0 {
			z[i].Add(z[i], a.n)
		}
	}
	return z
}

func (a *algebra) mul(x, y element) element {
	if a.dimension > 1 {
		return a.class(a.base.product(a.representative(x), a.representative(y)))
	}
	z := bigint.Mul(new(big.Int), x[0], y[0])
	return element{bigint.Mod(z, z, a.n)}
}

// pow returns x^k, for a unit x if k < 0.
func (a *algebra) pow(ctx context.Context, x element, k int) (element, error) {
	if k < 0 {
		inverse, err := a.inverse(ctx, x)
		if err != nil {
			return nil, err
		}
		x, k = inverse, -k
	}
	z := a.constant(one)
	for ; k > 0; k /= 2 {
		if k%2 == 1 {
			z = a.mul(z, x)
		}
		x = a.mul(x, x)
	}
	return z, ctx.Err()
}

// inverse returns 1/x for x ≠ 0, or a *zeroDivisor.
func (a *algebra) inverse(ctx context.Context, x element) (element, error) {
	if a.dimension == 1 {
		z, err := invert(x[0], a.n, a.n)
		return element{z}, err
	}
	// Euclid's algorithm keeps r ≡ s·x modulo ψ for both remainders.
	base := a.base
	r0, r1 := a.psi, a.representative(x)
	s0, s1 := polynomial{}, polynomial{base.constant(one)}
	for len(r1) > 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		scale, err := base.inverse(ctx, r1[r1.degree()])
		if err != nil {
			return nil, err
		}
		r1, s1 = base.scale(r1, scale), base.scale(s1, scale)
		q, r := base.divide(r0, r1)
		r0, r1, s0, s1 = r1, r, s1, base.difference(s0, base.product(q, s1))
	}
	if r0.degree() > 0 {
		return nil, &zeroDivisor{in: a, factor: r0}
	}
	return a.class(s0), nil
}

// invert returns 1/x modulo a power of n, for an x that n does not divide, or a *zeroDivisor.
func invert(x, n, power *big.Int) (*big.Int, error) {
	if z := new(big.Int).ModInverse(x, power); z != nil {
		return z, nil
	}
	return nil, &zeroDivisor{divisor: bigint.GCD(new(big.Int), x, n)}
}
