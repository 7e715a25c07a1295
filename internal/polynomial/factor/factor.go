// Package factor factors polynomials over the integers.
//
// Most input is irreducible, so the cheap proofs of that come first
// (irreducible.go), and then the factors that can be recognised by their form
// (cyclotomic.go). The rest is factored modulo a few small primes, whose degrees
// often prove it irreducible. Otherwise the modular factors are lifted (lift.go)
// and recombined by lattice reduction (knapsack.go), in polynomial time.
package factor

import (
	"cmp"
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Factor is an irreducible polynomial, primitive and with a positive leading
// coefficient, and its multiplicity.
type Factor = zpoly.Factor

// Polynomial returns the irreducible factors of f ≠ 0 that have positive degree,
// ordered by degree and then by coefficients from the top. The content is dropped.
func Polynomial(ctx context.Context, f zpoly.Poly) ([]Factor, error) {
	if len(f) == 0 {
		return nil, fault.Input("the zero polynomial has no factorization")
	}
	var factors []Factor
	if zeros := f.Valuation(); zeros > 0 {
		factors, f = append(factors, Factor{Poly: zpoly.FromInt64(0, 1), Multiplicity: zeros}), f.Shift(-zeros)
	}
	f = f.Primitive()
	if isPlainlyIrreducible(ctx, f) {
		return sorted(append(factors, Factor{Poly: f, Multiplicity: 1})), nil
	}
	parts, err := zpoly.SquareFree(ctx, f)
	if err != nil {
		return nil, err
	}
	for _, part := range parts {
		irreducible, err := splitSquareFree(ctx, part.Poly)
		if err != nil {
			return nil, err
		}
		for _, g := range irreducible {
			factors = append(factors, Factor{Poly: g, Multiplicity: part.Multiplicity})
		}
	}
	return sorted(factors), nil
}

func sorted(factors []Factor) []Factor {
	slices.SortFunc(factors, func(a, b Factor) int {
		order := cmp.Compare(len(a.Poly), len(b.Poly))
		for j := a.Poly.Degree(); j >= 0 && order == 0; j-- {
			order = a.Poly[j].Cmp(b.Poly[j])
		}
		return order
	})
	return factors
}

// The least degrees at which looking for cyclotomic and for cosine factors is
// quicker, on average, than leaving them to the general method.
const (
	cyclotomicDegree = 12
	cosineDegree     = 48
)

// splitSquareFree factors a squarefree, primitive f with f(0) ≠ 0.
func splitSquareFree(ctx context.Context, f zpoly.Poly) (factors []zpoly.Poly, err error) {
	if err := fault.Reserve(ctx, f.QuotientBytes(), "factoring"); err != nil {
		return nil, err
	}
	if f.Degree() >= cyclotomicDegree {
		if factors, f, err = removeCyclotomic(ctx, f); err != nil {
			return nil, err
		}
		if counts, ok := duffin.Quick(ctx, f); ok && hasLoneRoot(f, counts) {
			return append(factors, f), nil
		}
	}
	if f.Degree() >= cosineDegree {
		var cosines []zpoly.Poly
		if cosines, f, err = removeCosines(ctx, f); err != nil {
			return nil, err
		}
		factors = append(factors, cosines...)
	}
	switch f.Degree() {
	case 0:
		return factors, nil
	case 1:
		return append(factors, f), nil
	case 2:
		return append(factors, splitQuadratic(f)...), nil
	}
	rest, err := splitGeneral(ctx, f)
	return append(factors, rest...), err
}

func splitQuadratic(f zpoly.Poly) []zpoly.Poly {
	discriminant, root := bigint.Mul(new(big.Int), f[1], f[1]), bigint.Mul(new(big.Int), f[0], f[2])
	discriminant.Sub(discriminant, root.Lsh(root, 2))
	if discriminant.Sign() < 0 {
		return []zpoly.Poly{f}
	}
	bigint.Sqrt(root, discriminant)
	if bigint.Mul(new(big.Int), root, root).Cmp(discriminant) != 0 {
		return []zpoly.Poly{f}
	}
	slope := f.Derivative()
	return []zpoly.Poly{slope.Add(zpoly.New(root)).Primitive(), slope.Sub(zpoly.New(root)).Primitive()}
}

// The number of primes that are tried before lifting. At a high degree a prime
// costs more than the lattice of a few factors.
const (
	maxPrimes      = 8
	costlyDegree   = 100
	fewFactors     = 16
	costlyPrimes   = 3
	bytesPerDegree = 4096 // of the modular factorization, besides its matrix
)

// splitGeneral factors a squarefree, primitive f with f(0) ≠ 0.
func splitGeneral(ctx context.Context, f zpoly.Poly) ([]zpoly.Poly, error) {
	n := f.Degree()
	if err := fault.Reserve(ctx, float64(n)*bytesPerDegree, "factoring"); err != nil {
		return nil, err
	}
	var best fppoly.Field
	var bestGroups []fppoly.Group
	// Bit d of possible is set while a factor of degree d fits every prime so far.
	possible, fewest, tried := big.NewInt(-1), n+1, 0
	for k := range fppoly.FieldsFrom(2) {
		groups, err := modularGroups(ctx, k, f)
		if err != nil {
			return nil, err
		}
		if groups == nil {
			continue
		}
		sums, count := degreeSums(groups)
		possible.And(possible, sums)
		if new(big.Int).Rsh(possible, 1).TrailingZeroBits() == uint(n-1) {
			return []zpoly.Poly{f}, nil
		}
		if count < fewest {
			best, bestGroups, fewest = k, groups, count
		}
		tried++
		if tried == maxPrimes || n >= costlyDegree && (fewest <= fewFactors || tried == costlyPrimes) {
			break
		}
	}
	modular, err := best.Split(ctx, bestGroups...)
	if err != nil {
		return nil, err
	}
	return recombine(ctx, f, best, modular)
}

// modularGroups returns the factors of f over k by degree, or nil where f loses
// degree or gains a repeated factor there.
func modularGroups(ctx context.Context, k fppoly.Field, f zpoly.Poly) ([]fppoly.Group, error) {
	image := k.Reduce(f)
	if len(image) < len(f) {
		return nil, ctx.Err()
	}
	if squareFree, err := k.IsSquareFree(ctx, image); !squareFree {
		return nil, err
	}
	return k.DistinctDegrees(ctx, image)
}

// degreeSums returns the degrees of all products of modular factors, as a set of
// bits, and the number of factors.
func degreeSums(groups []fppoly.Group) (sums *big.Int, count int) {
	sums, shifted := big.NewInt(1), new(big.Int)
	for _, group := range groups {
		for range group.Product.Degree() / group.Degree {
			sums.Or(sums, shifted.Lsh(sums, uint(group.Degree)))
			count++
		}
	}
	return sums, count
}
