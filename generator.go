package pisot

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/generator/search"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/poly"
)

// A Generator is a Pisot number, real or complex, that is proved to generate a number
// field. It is immutable. A nil or zero Generator stands for no number, and its methods return
// zero values.
type Generator struct {
	found    *search.Result
	order    *field.Order
	element  field.Element
	weight   *big.Int
	smallest bool
	place    int
}

func (g *Generator) empty() bool { return g == nil || g.found == nil }

// Number returns the generator as a real number, which has its minimal polynomial
// and its digits. It is 0 for a complex generator.
func (g *Generator) Number() algebraic.Number {
	if g.empty() || g.place > 0 {
		return algebraic.Number{}
	}
	f := g.found.Polynomial
	if f.Degree() == 1 {
		return realalgebraic.As[algebraic.Number](realalgebraic.Fraction(new(big.Int).Neg(f[0]), f[1]))
	}
	return realalgebraic.As[algebraic.Number](realalgebraic.New(f, g.found.Places.Reals-1, 0, g.found.Modulus))
}

// Place returns the place of a complex generator, as in [FindOptions], and 0 for a
// real one. A complex generator lies above the real axis.
func (g *Generator) Place() int {
	if g.empty() {
		return 0
	}
	return g.place
}

// MinimalPolynomial returns the minimal polynomial of the generator.
func (g *Generator) MinimalPolynomial() poly.Poly {
	if g.empty() {
		return poly.Poly{}
	}
	return poly.New(g.found.Polynomial...)
}

// Decimals returns the real and imaginary parts of the generator to so many
// significant digits, truncated toward zero.
func (g *Generator) Decimals(ctx context.Context, digits int) (re, im string, err error) {
	if g.Place() > 0 {
		return g.found.Decimals(ctx, digits)
	}
	re, err = g.Number().Decimal(ctx, digits)
	return re, "0", err
}

// Modulus returns the modulus of the generator to so many significant digits, truncated.
func (g *Generator) Modulus(ctx context.Context, digits int) (string, error) {
	if g.Place() > 0 {
		return g.found.ModulusDecimal(ctx, digits)
	}
	return g.Number().Decimal(ctx, digits)
}

// Element returns the generator as an element of its field.
func (g *Generator) Element() field.Element {
	if g.empty() {
		return field.Element{}
	}
	return g.element
}

// Order returns the lattice of algebraic integers that was searched.
func (g *Generator) Order() *field.Order {
	if g.empty() {
		return nil
	}
	return g.order
}

// Coordinates returns the coordinates of the generator in the basis of its Order.
func (g *Generator) Coordinates() []*big.Int {
	if g.empty() {
		return nil
	}
	coordinates := make([]*big.Int, len(g.found.Coordinates))
	for i, c := range g.found.Coordinates {
		coordinates[i] = new(big.Int).Set(c)
	}
	return coordinates
}

// ConjugateBound returns the greatest modulus of the other conjugates, rounded up
// to so many significant digits, or to as many more as keep it below the epsilon of
// the search. It is "0" where there are none.
func (g *Generator) ConjugateBound(ctx context.Context, digits int) (string, error) {
	if _, err := realalgebraic.Precision(ctx, digits); err != nil || g.empty() {
		return "", err
	}
	return g.found.Bound(ctx, digits)
}

// Smallest reports whether the generator is proved to be the least one: in the
// whole field or, where a basis was given, among the combinations of that basis.
// It is false where that was not asked for, where the search was cut short, and
// where the computed order is not proved maximal.
func (g *Generator) Smallest() bool { return !g.empty() && g.smallest }

// Weight returns the weight P that the method of the paper used, and nil after
// any other search.
func (g *Generator) Weight() *big.Int {
	if g.empty() || g.weight == nil {
		return nil
	}
	return new(big.Int).Set(g.weight)
}
