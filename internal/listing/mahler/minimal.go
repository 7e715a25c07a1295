package mahler

// An irreducible g with k roots outside the circle has the measure ±lead·α₁⋯αₖ. Its
// conjugates are among the products of lead and any k roots, which are the roots of
// an integer polynomial, the resolvent. The j-th power sum of these products is the
// k-th elementary symmetric function of the j-th powers of the roots, so Newton's
// formulas give the resolvent exactly. The minimal polynomial is one of its factors.
//
// The roots of a palindrome come in pairs α, 1/α, and no conjugate of the measure
// takes both of a pair. There the pairs' sums stand in for the roots.

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// maxResolvent is the highest degree of a resolvent, which takes some seconds to factor.
const maxResolvent = 1000

var errTooHigh = errors.New("its minimal polynomial is out of reach")

func checkResolvent(degree *big.Int) error {
	if degree.Cmp(big.NewInt(maxResolvent)) <= 0 {
		return nil
	}
	return fault.Limit("%w: the degree of the measure may be as high as %s, and the limit is %d",
		errTooHigh, ball.RatDecimal(new(big.Rat).SetInt(degree), 12), maxResolvent)
}

// MinimalPolynomial returns the minimal polynomial of the measure.
func (m *Measure) MinimalPolynomial(ctx context.Context) (zpoly.Poly, error) {
	if m.Integer != nil {
		return linear(m.Integer), nil
	}
	job.Report(ctx, job.Progress{Stage: "finding the minimal polynomial"})
	factors, err := factor.Polynomial(ctx, m.rest)
	if err != nil {
		return nil, err
	}
	// minimal belongs to the measure of the product of the factors so far.
	product, minimal := zpoly.New(m.rest.Content()), linear(m.rest.Content())
	for _, g := range factors {
		next, err := ofIrreducible(ctx, g.Poly)
		if err == nil && g.Multiplicity > 1 {
			next, err = next.RootPowers(ctx, uint64(g.Multiplicity))
		}
		if err != nil {
			return nil, err
		}
		product = product.Mul(g.Poly.Pow(g.Multiplicity))
		if minimal, err = ofProduct(ctx, minimal, next, product); err != nil {
			return nil, err
		}
	}
	return minimal, nil
}

func linear(root *big.Int) zpoly.Poly { return zpoly.New(new(big.Int).Neg(root), big.NewInt(1)) }

// ofProduct returns the minimal polynomial of the measure of f, which is the product
// of two measures with the minimal polynomials g and h. A power of a measure has
// the same degree, since no conjugate of a Perron number has the same modulus.
func ofProduct(ctx context.Context, g, h, f zpoly.Poly) (zpoly.Poly, error) {
	if h.Degree() == 1 {
		g, h = h, g
	}
	if g.Degree() == 1 {
		return h.Dilate(big.NewInt(1), new(big.Int).Neg(g[0])).Primitive(), nil
	}
	if err := checkResolvent(big.NewInt(int64(g.Degree()) * int64(h.Degree()))); err != nil {
		return nil, err
	}
	products, err := zpoly.ComposedProduct(ctx, g, h)
	if err != nil {
		return nil, err
	}
	return factorAt(ctx, products, f)
}

// ofIrreducible returns the minimal polynomial of the measure of the irreducible g.
func ofIrreducible(ctx context.Context, g zpoly.Poly) (zpoly.Poly, error) {
	g, _ = g.Deflate()
	m, err := Of(ctx, g)
	if err != nil {
		return nil, err
	}
	if m.Integer != nil {
		return linear(m.Integer), nil
	}
	// The reverse has the same measure, and the other roots outside.
	k := m.Outside
	if 2*k > g.Degree() {
		g, k = g.Reverse().Primitive(), g.Degree()-k
	}
	products, err := resolvent(ctx, g, k)
	if err != nil {
		return nil, err
	}
	return factorAt(ctx, products, g)
}

// factorAt returns the minimal polynomial of the measure of f, given that it or its
// negative is a root of multiple.
func factorAt(ctx context.Context, multiple, f zpoly.Poly) (zpoly.Poly, error) {
	m, err := Of(ctx, f)
	if err != nil {
		return nil, err
	}
	factors, err := factor.Polynomial(ctx, multiple)
	if err != nil {
		return nil, err
	}
	var candidates []zpoly.Poly
	for _, g := range factors {
		for _, h := range []zpoly.Poly{g.Poly, g.Poly.Dilate(big.NewInt(-1), big.NewInt(1)).Primitive()} {
			if !slices.ContainsFunc(candidates, h.Equal) {
				candidates = append(candidates, h)
			}
		}
	}
	err = realalgebraic.Climb(ctx, firstBits, func(prec int) (bool, error) {
		x, err := m.Enclose(ctx, prec)
		if err != nil {
			return false, err
		}
		candidates = slices.DeleteFunc(candidates, func(g zpoly.Poly) bool { return ball.Eval(g, x, prec).Abs().Positive() })
		return len(candidates) <= 1, nil
	})
	if err != nil {
		return nil, err
	}
	if len(candidates) == 0 {
		return nil, errors.New("self-check failed: the measure is no root of its resolvent")
	}
	return candidates[0], nil
}

// resolvent returns the resolvent of the primitive g for k roots. It works with
// the algebraic integers lead·α, and divides out the surplus powers of lead.
func resolvent(ctx context.Context, g zpoly.Poly, k int) (zpoly.Poly, error) {
	if k == 1 {
		return g.Dilate(big.NewInt(1), g.Lead()).Primitive(), nil
	}
	n, lead, paired := int64(g.Degree()), g.Lead(), g.Equal(g.Reverse())
	size := new(big.Int).Binomial(n, int64(k))
	if paired {
		size.Lsh(size.Binomial(n/2, int64(k)), uint(k))
	}
	if err := checkResolvent(size); err != nil {
		return nil, err
	}
	degree, scaled := int(size.Int64()), g.Dilate(big.NewInt(1), lead).Primitive()
	if err := zpoly.ReserveRoots(ctx, k*degree, float64(scaled.RootBits())); err != nil {
		return nil, err
	}
	ofRoots, ofProducts := scaled.PowerSums(k*degree+1), []*big.Int{size}
	for j := 1; j <= degree; j++ {
		scale := bigint.Pow(new(big.Int), lead, uint64(j))
		sums := make([]*big.Int, k+1)
		for i := range sums {
			sums[i] = ofRoots[i*j]
		}
		if paired {
			sums = pairSums(sums, scale)
		}
		symmetric, err := zpoly.FromPowerSums(ctx, sums)
		if err != nil {
			return nil, err
		}
		sum := bigint.Quo(new(big.Int), symmetric[0], bigint.Pow(new(big.Int), scale, uint64(k-1)))
		if k%2 == 1 {
			sum.Neg(sum)
		}
		ofProducts = append(ofProducts, sum)
	}
	return zpoly.FromPowerSums(ctx, ofProducts)
}

// pairSums turns the power sums of numbers that come in pairs β, γ with β·γ = scale²
// into those of the numbers β + γ, by the binomial theorem.
func pairSums(sums []*big.Int, scale *big.Int) []*big.Int {
	result := zpoly.Zeros(len(sums))
	for m, total := range result {
		for i := 0; 2*i <= m; i++ {
			term := bigint.Pow(new(big.Int), scale, uint64(2*i))
			term.Mul(term, new(big.Int).Binomial(int64(m), int64(i))).Mul(term, sums[m-2*i])
			if 2*i == m {
				term.Rsh(term, 1)
			}
			total.Add(total, term)
		}
	}
	return result
}
