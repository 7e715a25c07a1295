// Package search finds Pisot generators of a number field in a lattice of its
// algebraic integers.
//
// An element is placed in space by its values at the places of the field: the
// chosen one divided by a bound, and the others divided by ε. A complex place
// gives two coordinates, √2 times its real and imaginary parts. The ε-Pisot
// generators up to the bound, and their negatives, are then the nonzero lattice
// points inside the box of package lattice; where the chosen place is complex, the
// box may also hold real numbers of a subfield. Nothing here is trusted with the
// claim that a number is Pisot: every result has passed package certify.
package search

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/lattice"
	"github.com/pisot/pisot/internal/generator/certify"
	"github.com/pisot/pisot/internal/numberfield/places"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// proofBits is the accuracy of the balls in a result.
const proofBits = 96

// A Problem asks for a Pisot generator among the integer combinations of a basis.
// It keeps enclosures between calls, so it is not safe for concurrent use.
type Problem struct {
	Places       *places.Places
	Numerators   []zpoly.Poly // of the basis, which consists of algebraic integers
	Denominators []*big.Int
	Discriminant *big.Int // of the basis
	Epsilon      *big.Rat // above 0 and at most 1

	kept *embedding // shared with the plain problem
}

// An embedding holds the basis at the places, times 2^fraction.
type embedding struct {
	values   [][]*big.Int
	fraction int
}

func (p *Problem) embedding() *embedding {
	if p.kept == nil {
		p.kept = new(embedding)
	}
	return p.kept
}

// A Result is a proved generator.
type Result struct {
	Coordinates []*big.Int // in the basis of the problem
	certify.Generator
}

// Reserve refuses at once a degree that no search could handle within the memory
// limit, whatever the field.
func Reserve(ctx context.Context, degree int) error {
	return lattice.Reserve(ctx, degree, 2*degree, float64(degree)*float64(degree)/horizonDivisor)
}

// is reports whether r has these coordinates, or their negatives.
func (r *Result) is(coordinates []*big.Int) bool {
	equal := func(x, y *big.Int) bool { return x.Cmp(y) == 0 }
	return slices.EqualFunc(r.Coordinates, coordinates, equal) || slices.EqualFunc(r.Coordinates, negated(coordinates), equal)
}

// claim says that the element with these coordinates is a Pisot generator.
func (p *Problem) claim(coordinates []*big.Int) certify.Claim {
	common := big.NewInt(1)
	for _, d := range p.Denominators {
		bigint.Mul(common, common, bigint.Quo(new(big.Int), d, bigint.GCD(new(big.Int), d, common)))
	}
	var sum zpoly.Poly
	for i, c := range coordinates {
		factor := bigint.Quo(new(big.Int), common, p.Denominators[i])
		sum = sum.Add(p.Numerators[i].Scale(bigint.Mul(factor, factor, c)))
	}
	return certify.Claim{Places: p.Places, Numerator: sum, Denominator: common, Epsilon: p.Epsilon}
}

// plain returns the problem for ε = 1. Its lattice for the bound W, called the weight,
// is ε times that of p for the bound εW.
func (p *Problem) plain() *Problem {
	plain := *p
	plain.Epsilon, plain.kept = big.NewRat(1, 1), p.embedding()
	return &plain
}

// magnification returns about the binary logarithm of 1/ε.
func (p *Problem) magnification() float64 { return log2(p.Epsilon.Denom()) - log2(p.Epsilon.Num()) }

// shape returns the shape of the box.
func (p *Problem) shape() lattice.Shape {
	if p.Places.Complex() {
		return lattice.Shape{Lead: 2, Discs: 2 + p.Places.Reals}
	}
	return lattice.Shape{Lead: 1, Discs: p.Places.Reals}
}

// Prove returns the element with these coordinates, or its negative, as a Pisot
// generator. Where neither is one, its error matches certify.ErrFalse.
func (p *Problem) Prove(ctx context.Context, coordinates []*big.Int) (*Result, error) {
	claim := p.claim(coordinates)
	if claim.Numerator.Degree() < 1 && len(coordinates) > 1 {
		return nil, certify.ErrReal // 1 lies on the edge of every box, and needs no refutation
	}
	proof, err := claim.Prove(ctx, proofBits)
	if errors.Is(err, certify.ErrSign) {
		coordinates, claim.Numerator = negated(coordinates), claim.Numerator.Neg()
		proof, err = claim.Prove(ctx, proofBits)
	}
	if err != nil {
		return nil, err
	}
	return &Result{coordinates, certify.Generator{Claim: claim, Proof: proof}}, nil
}

// try is Prove with a nil result in place of a false claim.
func (p *Problem) try(ctx context.Context, coordinates []*big.Int) (*Result, error) {
	result, err := p.Prove(ctx, coordinates)
	if errors.Is(err, certify.ErrFalse) {
		return nil, nil
	}
	return result, err
}

// lesser returns the smaller of two results, either of which may be nil.
func lesser(ctx context.Context, a, b *Result) (*Result, error) {
	if a == nil {
		return b, nil
	}
	if b == nil || a.is(b.Coordinates) {
		return a, nil
	}
	less, err := certify.Less(ctx, b.Generator, a.Generator)
	if less {
		return b, err
	}
	return a, err
}

// log2 approximates the binary logarithm of |x|.
func log2(x *big.Int) float64 { return ball.FromInt(x).Log2() }

func integers(x []int64) []*big.Int {
	z := make([]*big.Int, len(x))
	for i := range z {
		z[i] = big.NewInt(x[i])
	}
	return z
}

func negated(x []*big.Int) []*big.Int {
	z := make([]*big.Int, len(x))
	for i := range z {
		z[i] = new(big.Int).Neg(x[i])
	}
	return z
}

func powerOfTwo(n int) *big.Int { return new(big.Int).Lsh(big.NewInt(1), uint(n)) }
