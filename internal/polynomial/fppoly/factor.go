package fppoly

// Factoring has the three classical stages: squarefree parts; parts whose
// irreducible factors share a degree d, from gcd(f, x^(p^d) − x); and the random
// splitting of Cantor and Zassenhaus. The random numbers have a fixed seed, so
// results repeat.

import (
	"context"
	"math/bits"
	"math/rand/v2"
	"slices"
	"strconv"

	"github.com/pisot/pisot/job"
)

// Factor is a monic polynomial with its multiplicity.
type Factor struct {
	Poly         Poly
	Multiplicity int
}

// Group is the product of all irreducible factors that have one degree.
type Group struct {
	Product Poly
	Degree  int
}

// Roots returns the distinct roots of f ≠ 0, in increasing order.
func (k Field) Roots(ctx context.Context, f Poly) ([]uint64, error) {
	if f.Degree() < 1 {
		return nil, nil
	}
	x := Poly{0, 1}
	power, err := k.Modulus(f).Pow(ctx, x, k.scalars.M)
	if err != nil {
		return nil, err
	}
	product, err := k.GCD(ctx, f, k.Sub(power, x))
	if err != nil || product.Degree() == 0 {
		return nil, err
	}
	linear, err := k.Split(ctx, Group{product, 1})
	if err != nil {
		return nil, err
	}
	roots := make([]uint64, len(linear))
	for i, g := range linear {
		roots[i] = k.scalars.Neg(g[0])
	}
	slices.Sort(roots)
	return roots, nil
}

// IsSquareFree reports whether f ≠ 0 has no repeated factor.
func (k Field) IsSquareFree(ctx context.Context, f Poly) (bool, error) {
	common, err := k.GCD(ctx, f, k.Derivative(f))
	return common.Degree() == 0, err
}

// SquareFree writes f ≠ 0, up to a constant, as a product of powers of coprime
// squarefree polynomials.
func (k Field) SquareFree(ctx context.Context, f Poly) ([]Factor, error) {
	var parts []Factor
	f = k.Monic(f)
	for scale := 1; f.Degree() > 0; scale *= int(k.scalars.M) {
		rest, err := k.GCD(ctx, f, k.Derivative(f))
		if err != nil {
			return nil, err
		}
		// At turn i, live has the factors of multiplicity at least i and prime to p.
		for i, live := 1, k.Quo(f, rest); live.Degree() > 0; i++ {
			next, err := k.GCD(ctx, live, rest)
			if err != nil {
				return nil, err
			}
			if len(next) < len(live) {
				parts = append(parts, Factor{k.Quo(live, next), i * scale})
			}
			live, rest = next, k.Quo(rest, next)
		}
		// What is left is a polynomial in x^p, and so a p-th power.
		f = make(Poly, uint64(rest.Degree())/k.scalars.M+1)
		for i := range f {
			f[i] = rest[uint64(i)*k.scalars.M]
		}
	}
	return parts, nil
}

// DistinctDegrees groups the irreducible factors of the squarefree f by degree,
// in increasing order.
func (k Field) DistinctDegrees(ctx context.Context, f Poly) ([]Group, error) {
	f = k.Monic(f)
	if f.Degree() < 1 {
		return nil, nil
	}
	frobenius, err := k.newFrobenius(ctx, f, f.Degree()/2)
	if err != nil {
		return nil, err
	}
	// One gcd serves a block of degrees, since most of them have no factor.
	blockLength := 1 + f.Degree()/degreesPerBlock
	var groups []Group
	x := Poly{0, 1}
	power, done := x, 0
	stage := "factoring modulo " + strconv.FormatUint(k.scalars.M, 10)
	for 2*(done+1) <= f.Degree() {
		block, product := make([]Poly, min(blockLength, f.Degree()/2-done)), Poly{1}
		for i := range block {
			if f.Degree() >= reportedDegree {
				job.Report(ctx, job.Progress{Stage: stage, Done: int64(done + i), Total: int64(f.Degree() / 2)})
			}
			if power, err = frobenius.apply(ctx, power); err != nil {
				return nil, err
			}
			block[i] = k.Sub(power, x)
			product = frobenius.Mul(product, block[i])
		}
		found, err := k.GCD(ctx, f, product)
		if err != nil {
			return nil, err
		}
		f = k.Quo(f, found)
		if groups, err = k.appendGroups(ctx, groups, found, block, done+1); err != nil {
			return nil, err
		}
		done += len(block)
	}
	if f.Degree() > 0 {
		groups = append(groups, Group{f, f.Degree()})
	}
	return groups, nil
}

// reportedDegree is the degree from which factoring is long enough to report its progress.
const reportedDegree = 512

// degreesPerBlock is about twice the number of gcds in DistinctDegrees.
const degreesPerBlock = 32

// appendGroups sorts out the factors of found, whose degrees start at first,
// given x^(p^d) − x for each of those degrees d.
func (k Field) appendGroups(ctx context.Context, groups []Group, found Poly, block []Poly, first int) ([]Group, error) {
	for i := 0; found.Degree() > 0; i++ {
		if found.Degree() < 2*(first+i) {
			return append(groups, Group{found, found.Degree()}), nil
		}
		product, err := k.GCD(ctx, block[i], found)
		if err != nil {
			return nil, err
		}
		if product.Degree() > 0 {
			groups, found = append(groups, Group{product, first + i}), k.Quo(found, product)
		}
	}
	return groups, nil
}

// Split returns the monic irreducible factors in the groups.
func (k Field) Split(ctx context.Context, groups ...Group) ([]Poly, error) {
	random := rand.New(rand.NewPCG(k.scalars.M, 0))
	var factors []Poly
	for pending := slices.Clone(groups); len(pending) > 0; pending = pending[1:] {
		group := pending[0]
		if group.Product.Degree() == group.Degree {
			factors = append(factors, group.Product)
			continue
		}
		divisor, err := k.properDivisor(ctx, group, random)
		if err != nil {
			return nil, err
		}
		pending = append(pending, Group{divisor, group.Degree}, Group{k.Quo(group.Product, divisor), group.Degree})
	}
	return factors, nil
}

// properDivisor splits a group of several factors. The trace of a random
// polynomial is a random element of the prime field modulo each factor, and its
// quadratic character (or, for p = 2, its value) tells factors apart. A try
// succeeds with probability at least 4/9.
func (k Field) properDivisor(ctx context.Context, group Group, random *rand.Rand) (Poly, error) {
	f := group.Product
	frobenius, err := k.newFrobenius(ctx, f, 2*(group.Degree-1))
	if err != nil {
		return nil, err
	}
	for {
		conjugate := make(Poly, f.Degree())
		for i := range conjugate {
			conjugate[i] = random.Uint64N(k.scalars.M)
		}
		conjugate = New(conjugate...)
		trace := conjugate
		for range group.Degree - 1 {
			if conjugate, err = frobenius.apply(ctx, conjugate); err != nil {
				return nil, err
			}
			trace = k.Add(trace, conjugate)
		}
		character, err := frobenius.Pow(ctx, trace, k.scalars.M/2)
		if err != nil {
			return nil, err
		}
		divisor, err := k.GCD(ctx, f, k.Sub(character, Poly{1}))
		if err != nil || divisor.Degree() > 0 && len(divisor) < len(f) {
			return divisor, err
		}
	}
}

// frobenius is the map g ↦ g^p modulo a polynomial. It is linear, and keeps its
// matrix where that is quicker than powering.
type frobenius struct {
	Modulus
	matrix []uint64 // row j has the coefficient of x^j in each x^(ip); or nil
}

const (
	maxMatrixDegree = 2048 // 32 MiB
	// Applying the matrix of degree n costs about n/matrixDegreesPerProduct
	// modular products.
	matrixDegreesPerProduct = 256
)

// newFrobenius prepares the map modulo f for about the given number of uses.
func (k Field) newFrobenius(ctx context.Context, f Poly, uses int) (frobenius, error) {
	m, n := k.Modulus(f), f.Degree()
	powering := bits.Len64(k.scalars.M) + bits.OnesCount64(k.scalars.M) - 2
	if n > maxMatrixDegree || uses*powering <= n+powering+uses*n/matrixDegreesPerProduct {
		return frobenius{m, nil}, nil
	}
	image, err := m.Pow(ctx, Poly{0, 1}, k.scalars.M)
	matrix, column := make([]uint64, n*n), Poly{1}
	for i := 0; i < n && err == nil; i++ {
		if n >= reportedDegree {
			job.Report(ctx, job.Progress{Stage: "preparing to factor", Done: int64(i), Total: int64(n)})
		}
		for j, c := range column {
			matrix[j*n+i] = c
		}
		column, err = m.Mul(column, image), ctx.Err()
	}
	return frobenius{m, matrix}, err
}

func (m frobenius) apply(ctx context.Context, g Poly) (Poly, error) {
	if m.matrix == nil {
		return m.Pow(ctx, g, m.field.scalars.M)
	}
	n := m.poly.Degree()
	image := make(Poly, n)
	for j := range image {
		image[j] = m.field.scalars.Dot(g, m.matrix[j*n:])
	}
	return New(image...), ctx.Err()
}
