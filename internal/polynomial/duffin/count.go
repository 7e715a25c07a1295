// Package duffin counts the roots of a polynomial inside, on and outside the
// unit circle, after R. J. Duffin, "Algorithms for localizing roots of a
// polynomial and the Pisot Vijayaraghavan numbers" (1978).
//
// A count climbs a ladder, and each rung either proves its answer or passes:
//
//  1. test D, in float64 (float.go);
//  2. algorithms A and B in float64, with an error bound (float.go);
//  3. the winding number of f around the circle, from Fourier transforms with an
//     error bound (winding.go);
//  4. algorithms A and B in fixed point, with more and more bits (fixed.go);
//  5. the exact chain (chain.go), which never passes.
//
// The first four succeed only where no root lies on the circle. Such roots all
// belong to gcd(f, Jf), whose roots are symmetric in the circle, and Cohn's
// theorem counts those from the derivative.
package duffin

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Counts are the numbers of roots, with multiplicity, by their place.
type Counts struct{ Inside, On, Outside int }

func (c Counts) plus(d Counts) Counts {
	return Counts{c.Inside + d.Inside, c.On + d.On, c.Outside + d.Outside}
}

func (c Counts) times(k int) Counts { return Counts{k * c.Inside, k * c.On, k * c.Outside} }

// symmetricCounts returns the counts of a polynomial of degree n whose roots
// are symmetric in the circle, given how many roots of its derivative lie outside.
func symmetricCounts(n, outside int) Counts { return Counts{outside, n - 2*outside, outside} }

// filters is a set of the rungs that come before the exact chain.
type filters uint8

const (
	dominanceFilter filters = 1 << iota
	floatFilter
	windingFilter
	fixedFilter
	allFilters filters = 1<<iota - 1
)

// progressDegree is the least degree at which the slow rungs report progress.
const progressDegree = 200

// ZeroError refuses the zero polynomial.
func ZeroError() error { return fault.Input("every number is a root of the zero polynomial") }

// Count counts the roots of f ≠ 0.
func Count(ctx context.Context, f zpoly.Poly) (Counts, error) { return allFilters.count(ctx, f) }

// CountInt64 is Count for coefficients that fit words, the last one not zero.
// It allocates nothing where the degree is small and floating point decides.
func CountInt64(ctx context.Context, f []int64) (Counts, error) {
	if len(f) == 0 {
		return Counts{}, ZeroError()
	}
	zeros := slices.IndexFunc(f, func(c int64) bool { return c != 0 })
	f = f[zeros:]
	var buffer [floatDegree + 1]float64
	rounded := slices.Grow(buffer[:0], len(f))[:len(f)]
	for j, c := range f {
		rounded[j] = float64(c)
	}
	// −2^63 is its own negative, so sizes and signs are compared apart.
	symmetric := isSymmetric(f, func(a, b int64) bool { return a == b },
		func(a, b int64) bool { return a == -b && (a < 0) == (b > 0) })
	counts, ok := allFilters.countRounded(ctx, rounded, symmetric)
	if !ok {
		var err error
		if counts, err = allFilters.countHard(ctx, zpoly.FromInt64(f...)); err != nil {
			return Counts{}, err
		}
	}
	counts.Inside += zeros
	return counts, nil
}

// CountGaussian is Count for Gaussian coefficients.
func CountGaussian(ctx context.Context, f Poly) (Counts, error) {
	if f.isReal() {
		return Count(ctx, f.Re)
	}
	if err := fault.Reserve(ctx, workingCopies*f.bytes(), "the norm of the polynomial"); err != nil {
		return Counts{}, err
	}
	double, err := Count(ctx, f.Norm())
	return Counts{double.Inside / 2, double.On / 2, double.Outside / 2}, err
}

// Quick is Count with the float64 rungs alone, for f(0) ≠ 0. It takes little
// more than linear time, and reports false where those rungs prove nothing.
func Quick(ctx context.Context, f zpoly.Poly) (Counts, bool) { return allFilters.quick(ctx, f) }

func (use filters) quick(ctx context.Context, f zpoly.Poly) (Counts, bool) {
	symmetric := isSymmetric(f, func(a, b *big.Int) bool { return a.Cmp(b) == 0 },
		func(a, b *big.Int) bool { return a.Sign() == -b.Sign() && a.CmpAbs(b) == 0 })
	return use.countRounded(ctx, round(f), symmetric)
}

// isSymmetric reports whether f read backward is f or −f.
func isSymmetric[T int64 | *big.Int](f []T, equal, opposite func(a, b T) bool) bool {
	n, match := len(f)-1, equal
	if !equal(f[0], f[n]) {
		match = opposite
	}
	for j := 0; j <= n-j; j++ {
		if !match(f[j], f[n-j]) {
			return false
		}
	}
	return true
}

func (use filters) count(ctx context.Context, f zpoly.Poly) (Counts, error) {
	if len(f) == 0 {
		return Counts{}, ZeroError()
	}
	zeros := f.Valuation()
	f = f.Shift(-zeros)
	counts, ok := use.quick(ctx, f)
	if !ok {
		var err error
		if counts, err = use.countHard(ctx, f); err != nil {
			return Counts{}, err
		}
	}
	counts.Inside += zeros
	return counts, nil
}

// countHard counts where float64 has failed, for f(0) ≠ 0. It first removes the
// exact causes of such a failure: roots on the circle and repeated roots.
func (use filters) countHard(ctx context.Context, f zpoly.Poly) (Counts, error) {
	if g, k := f.Deflate(); k > 1 {
		return use.countProduct(ctx, zpoly.Factor{Poly: g, Multiplicity: k})
	}
	mirrored, rest, err := splitMirrored(ctx, f)
	if err != nil {
		return Counts{}, err
	}
	if mirrored.Degree() > 0 && rest.Degree() > 0 {
		return use.countProduct(ctx, zpoly.Factor{Poly: mirrored, Multiplicity: 1}, zpoly.Factor{Poly: rest, Multiplicity: 1})
	}
	parts, err := zpoly.SquareFree(ctx, f)
	if err != nil {
		return Counts{}, err
	}
	if len(parts) != 1 || parts[0].Multiplicity > 1 {
		return use.countProduct(ctx, parts...)
	}
	if rest.Degree() == 0 {
		derivative, err := use.count(ctx, f.Derivative())
		return symmetricCounts(f.Degree(), derivative.Outside), err
	}
	return use.countSimple(ctx, parts[0].Poly)
}

// splitMirrored returns gcd(f, Jf) and its cofactor in f.
func splitMirrored(ctx context.Context, f zpoly.Poly) (mirrored, rest zpoly.Poly, err error) {
	mirrored, rest, _, err = zpoly.Cofactors(ctx, f, f.Reverse())
	return mirrored, rest, err
}

func (use filters) countProduct(ctx context.Context, factors ...zpoly.Factor) (Counts, error) {
	var total Counts
	for _, factor := range factors {
		counts, err := use.count(ctx, factor.Poly)
		if err != nil {
			return Counts{}, err
		}
		total = total.plus(counts.times(factor.Multiplicity))
	}
	return total, nil
}

// firstPrecision is the least number of bits that the fixed-point rung tries.
const firstPrecision = 192

// countSimple counts for an f with no root on the circle.
func (use filters) countSimple(ctx context.Context, f zpoly.Poly) (Counts, error) {
	n := f.Degree()
	// The coefficients of the exact chain are minors of about this length.
	exactBits := 2 * n * (f.Bits() + bits.Len(uint(n)))
	for precision := max(firstPrecision, n); use&fixedFilter != 0 && precision < exactBits; precision *= 2 {
		if err := fault.Reserve(ctx, float64(n)*float64(precision), "the count of the roots"); err != nil {
			return Counts{}, err
		}
		if inside, ok, err := reduceFixed(ctx, f, precision); ok || err != nil {
			return Counts{Inside: inside, Outside: n - inside}, err
		}
	}
	return chain(ctx, Poly{Re: f}, func(Step) error { return nil })
}
