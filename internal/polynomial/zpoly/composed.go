package zpoly

// The polynomial of the sums, the products or the powers of roots is found from
// power sums, which Newton's identities turn into coefficients. They stay in the
// integers because the roots are first scaled to algebraic integers.

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
)

// maxComposedDegree bounds the degree of ComposedSum and ComposedProduct, whose
// time grows as its fourth power.
const maxComposedDegree = 2048

// Inflate returns f(x^k), for k ≥ 1 and f ≠ 0.
func (f Poly) Inflate(k int) Poly {
	g, zero := make(Poly, f.Degree()*k+1), new(big.Int)
	for i := range g {
		g[i] = zero
	}
	for i, c := range f {
		g[i*k] = c
	}
	return g
}

// Translate returns f(x + s), whose roots are those of f less s.
func (f Poly) Translate(ctx context.Context, s *big.Int) (Poly, error) {
	if s.Sign() == 0 {
		return f, nil
	}
	const reportedDegree = 1024
	g, t := Zeros(len(f)), new(big.Int)
	for i, c := range f {
		g[i].Set(c)
	}
	for low := range f.Degree() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if f.Degree() >= reportedDegree {
			job.Report(ctx, job.Progress{Stage: "shifting the polynomial", Done: int64(low), Total: int64(f.Degree())})
		}
		for i := f.Degree() - 1; i >= low; i-- {
			g[i].Add(g[i], bigint.Mul(t, g[i+1], s))
		}
	}
	return g, nil
}

// RootBits returns a b ≥ 1 for which every root of f ≠ 0 has a modulus below 2^b
// (Fujiwara's bound).
func (f Poly) RootBits() int {
	n, most := f.Degree(), 0
	for k := 1; k <= n; k++ {
		most = max(most, (f[n-k].BitLen()-f[n].BitLen()+k)/k)
	}
	return most + 1
}

// FromPowerSums returns the monic polynomial of degree len(sums) − 1 whose roots
// have these power sums. They must be those of algebraic integers.
func FromPowerSums(ctx context.Context, sums []*big.Int) (Poly, error) {
	n := len(sums) - 1
	f, t := Zeros(n+1), new(big.Int)
	f[n].SetInt64(1)
	for k := 1; k <= n; k++ {
		c := f[n-k]
		for i := 1; i <= k; i++ {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			c.Sub(c, bigint.Mul(t, sums[i], f[n-k+i]))
		}
		c.Quo(c, t.SetInt64(int64(k)))
	}
	return f, nil
}

// scaledSums returns count power sums of the roots of f times scale, a multiple of
// its leading coefficient.
func (f Poly) scaledSums(scale *big.Int, count int) []*big.Int {
	return f.Dilate(big.NewInt(1), scale).Primitive().PowerSums(count)
}

// unscaled returns the primitive polynomial whose roots, times scale, have the
// given power sums.
func unscaled(ctx context.Context, sums []*big.Int, scale *big.Int) (Poly, error) {
	f, err := FromPowerSums(ctx, sums)
	if err != nil {
		return nil, err
	}
	return f.Dilate(scale, big.NewInt(1)).Primitive(), nil
}

// ReserveRoots refuses to work on a polynomial whose roots, so many and of so many
// bits each, make it pass the limits.
func ReserveRoots(ctx context.Context, degree int, rootBits float64) error {
	const copies = 8
	if err := fault.Degree(ctx, degree); err != nil {
		return err
	}
	return fault.Reserve(ctx, copies*float64(degree)*float64(degree+1)*rootBits/8, "the minimal polynomial")
}

func composedDegree(ctx context.Context, f, g Poly) (int, error) {
	n := f.Degree() * g.Degree()
	if n > maxComposedDegree {
		return 0, fault.Limit("combining numbers of degrees %d and %d passes the limit of %d for the product of the degrees",
			f.Degree(), g.Degree(), maxComposedDegree)
	}
	return n, ReserveRoots(ctx, n, float64(f.RootBits()+g.RootBits()+2*(f.Lead().BitLen()+g.Lead().BitLen())))
}

// ComposedSum returns the primitive polynomial whose roots are all the sums of a
// root of f and a root of g.
func ComposedSum(ctx context.Context, f, g Poly) (Poly, error) {
	n, err := composedDegree(ctx, f, g)
	if err != nil {
		return nil, err
	}
	scale := bigint.GCD(new(big.Int), f.Lead(), g.Lead())
	bigint.Mul(scale, bigint.Quo(scale, f.Lead(), scale), g.Lead())
	left, right := f.scaledSums(scale, n+1), g.scaledSums(scale, n+1)
	sums, binomials, t := Zeros(n+1), Zeros(n+1), new(big.Int)
	binomials[0].SetInt64(1)
	for k, sum := range sums {
		for i := k; i >= 0; i-- {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if i > 0 {
				binomials[i].Add(binomials[i], binomials[i-1])
			}
			sum.Add(sum, bigint.Mul(t, bigint.Mul(t, left[i], right[k-i]), binomials[i]))
		}
	}
	return unscaled(ctx, sums, scale)
}

// ComposedProduct returns the primitive polynomial whose roots are all the
// products of a root of f and a root of g.
func ComposedProduct(ctx context.Context, f, g Poly) (Poly, error) {
	n, err := composedDegree(ctx, f, g)
	if err != nil {
		return nil, err
	}
	sums := Zeros(n + 1)
	left, right := f.scaledSums(f.Lead(), n+1), g.scaledSums(g.Lead(), n+1)
	for k, sum := range sums {
		bigint.Mul(sum, left[k], right[k])
	}
	return unscaled(ctx, sums, bigint.Mul(new(big.Int), f.Lead(), g.Lead()))
}

// RootPowers returns the primitive polynomial whose roots are the p-th powers of
// those of f, for p ≥ 1.
func (f Poly) RootPowers(ctx context.Context, p uint64) (Poly, error) {
	n := f.Degree()
	if err := ReserveRoots(ctx, n, float64(p)*float64(f.RootBits()+2*(f.Lead().BitLen()-1))); err != nil {
		return nil, err
	}
	sums := Zeros(n + 1)
	if p <= uint64(n) {
		if err := ReserveRoots(ctx, n, float64(p)*float64(p)*float64(f.RootBits()+f.Lead().BitLen())/8); err != nil {
			return nil, err
		}
		all := f.scaledSums(f.Lead(), n*int(p)+1)
		for k := range sums {
			sums[k] = all[k*int(p)]
		}
	} else if err := tracesOfPowers(ctx, f.Dilate(big.NewInt(1), f.Lead()).Primitive(), p, sums); err != nil {
		return nil, err
	}
	return unscaled(ctx, sums, bigint.Pow(new(big.Int), f.Lead(), p))
}

// tracesOfPowers adds to traces[k] the trace of x^(p·k) modulo the monic f.
func tracesOfPowers(ctx context.Context, f Poly, p uint64, traces []*big.Int) error {
	step := FromInt64(1)
	for bit := bits.Len64(p) - 1; bit >= 0; bit-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		_, step, _ = step.Mul(step).Shift(int(p >> bit & 1)).Divide(f)
	}
	power, basis, t := FromInt64(1), f.PowerSums(f.Degree()), new(big.Int)
	for k, trace := range traces {
		if err := ctx.Err(); err != nil {
			return err
		}
		if k > 0 {
			_, power, _ = power.Mul(step).Divide(f)
		}
		for i, c := range power {
			trace.Add(trace, bigint.Mul(t, c, basis[i]))
		}
	}
	return nil
}
