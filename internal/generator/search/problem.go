// Package search finds Pisot generators of a number field in a lattice of its
// algebraic integers.
//
// An element is placed in space by its values at the places of the field: the
// chosen one divided by a bound, and the others divided by ε. A complex place
// gives two coordinates, √2 times its real and imaginary parts. The ε-Pisot
// generators up to the bound, and their negatives, are then the nonzero lattice
// points inside the box of package lattice. Nothing here is trusted with the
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

	values   [][]*big.Int // the basis at the places, times 2^fraction
	fraction int
}

// A Result is a proved generator.
type Result struct {
	Coordinates []*big.Int // in the basis of the problem
	certify.Claim
	*certify.Proof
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

// prove returns the element with these coordinates, or its negative, if that is a
// Pisot generator, and otherwise nil.
func (p *Problem) prove(ctx context.Context, coordinates []*big.Int) (*Result, error) {
	// A generator is at least 1 away from 0, so a rough value shows its sign.
	rows, err := p.embed(ctx, [][]*big.Int{coordinates}, big.NewInt(1), roughBits)
	if err != nil {
		return nil, err
	}
	if rows[0][0].Sign() < 0 {
		coordinates = negated(coordinates)
	}
	claim := p.claim(coordinates)
	if claim.Numerator.Degree() < 1 && len(coordinates) > 1 {
		return nil, nil // 1 lies on the edge of every box, and needs no refutation
	}
	proof, err := claim.Prove(ctx, proofBits)
	if errors.Is(err, certify.ErrFalse) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	return &Result{coordinates, claim, proof}, nil
}

// lesser returns the smaller of two results, either of which may be nil.
func lesser(ctx context.Context, a, b *Result) (*Result, error) {
	if a == nil {
		return b, nil
	}
	if b == nil || a.is(b.Coordinates) {
		return a, nil
	}
	// Different coordinates give different numbers, and Prove limits the precision.
	x, y := a.Proof, b.Proof
	for bits := 2 * proofBits; x.Value.Overlaps(y.Value); bits *= 2 {
		var err error
		if x, err = a.Prove(ctx, bits); err != nil {
			return nil, err
		}
		if y, err = b.Prove(ctx, bits); err != nil {
			return nil, err
		}
	}
	if x.Value.Less(y.Value) {
		return a, nil
	}
	return b, nil
}

// log2 approximates the binary logarithm of |x|.
func log2(x *big.Int) float64 { return ball.FromInt(x).Log2() }

// product returns the matrix product a·b.
func product(a, b [][]*big.Int) [][]*big.Int {
	rows, term := make([][]*big.Int, len(a)), new(big.Int)
	for i := range rows {
		rows[i] = zpoly.Zeros(len(b[0]))
		for m, c := range a[i] {
			if c.Sign() == 0 {
				continue
			}
			for j, x := range rows[i] {
				x.Add(x, bigint.Mul(term, c, b[m][j]))
			}
		}
	}
	return rows
}

func identity(n int) [][]*big.Int {
	rows := make([][]*big.Int, n)
	for i := range rows {
		rows[i] = zpoly.Zeros(n)
		rows[i][i].SetInt64(1)
	}
	return rows
}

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
