package pisot

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/generator/search"
	"github.com/pisot/pisot/internal/numberfield/places"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/poly"
)

// modestEffort is the share of the usual factoring effort that Find spends where
// a larger order would only make its number smaller.
const modestEffort = 0.02

// FindOptions adjust [Find]. The zero value asks for any small generator.
type FindOptions struct {
	// Epsilon is a bound, above 0 and at most 1, that the other conjugates must
	// stay below in modulus. Nil means 1.
	Epsilon *big.Rat
	// Basis, if not empty, holds independent algebraic integers, as many as the
	// degree. The generator is then an integer combination of them.
	Basis []field.Element
	// Integers adjusts the computation of the ring of integers. Unless
	// Smallest is set, an Effort of 0 stands for a small part of the usual one.
	Integers field.IntegersOptions
	// Method chooses between the tuned search and Algorithm 1 of Cheng and Zhuang,
	// whose numbers are far larger.
	Method Method
	// Smallest asks for the least generator, in time exponential in the degree.
	// It does not go with the method of the paper.
	Smallest bool
}

// Find returns a Pisot number that generates k, with a proof behind it. The field
// lies in the reals through the number that x stands for, or else through the
// largest real root of its polynomial. A field with no real embedding is refused.
//
// A search for the least generator that is cut short, by ctx or otherwise, returns
// the best generator so far, if it has one, together with its error.
func Find(ctx context.Context, k *field.Field, options FindOptions) (*Generator, error) {
	if err := options.check(); err != nil {
		return nil, err
	}
	if err := search.Reserve(ctx, k.Degree()); err != nil {
		return nil, err
	}
	problem := &search.Problem{Epsilon: big.NewRat(1, 1)}
	if options.Epsilon != nil {
		problem.Epsilon.Set(options.Epsilon)
	}
	chosen := places.Largest
	if x, ok := k.Generator(); ok {
		chosen = x.Index() - 1
	}
	var err error
	if problem.Places, err = places.New(ctx, k.Polynomial().Coefficients(), chosen); err != nil {
		return nil, err
	}
	g := new(Generator)
	if g.order, err = options.order(ctx, k); err != nil {
		return nil, err
	}
	problem.Discriminant = g.order.Discriminant()
	for _, b := range g.order.Basis() {
		numerator, denominator := b.Fraction()
		problem.Numerators = append(problem.Numerators, numerator.Coefficients())
		problem.Denominators = append(problem.Denominators, denominator)
	}

	switch {
	case options.Smallest:
		g.found, err = problem.Smallest(ctx)
		g.smallest = err == nil && (g.order.Maximal() || len(options.Basis) > 0)
	case options.Method == PaperMethod:
		g.found, g.weight, err = problem.Paper(ctx)
	default:
		g.found, err = problem.Fast(ctx)
	}
	if g.found == nil || err != nil && !options.Smallest {
		return nil, err
	}
	var invalid error
	if g.element, invalid = k.Element(poly.New(g.found.Numerator...), g.found.Denominator); invalid != nil {
		return nil, invalid
	}
	return g, err
}

func (o FindOptions) check() error {
	switch {
	case o.Epsilon != nil && (o.Epsilon.Sign() <= 0 || o.Epsilon.Num().Cmp(o.Epsilon.Denom()) > 0):
		return fault.Input("epsilon must be above 0 and at most 1")
	case o.Method != FastMethod && o.Method != PaperMethod:
		return fault.Input("there is no method number %d", o.Method)
	case o.Method == PaperMethod && o.Smallest:
		return fault.Input("the method of the paper does not find the smallest generator")
	}
	return nil
}

// order returns the lattice in which to search.
func (o FindOptions) order(ctx context.Context, k *field.Field) (*field.Order, error) {
	if o.Integers.Effort == 0 && !o.Smallest {
		o.Integers.Effort = modestEffort
	}
	if len(o.Basis) > 0 {
		return k.Order(ctx, o.Basis, o.Integers)
	}
	return k.Integers(ctx, o.Integers)
}

// A Generator is a Pisot number that is proved to generate a number field. It is
// immutable. A nil or zero Generator stands for no number, and its methods return
// zero values.
type Generator struct {
	found    *search.Result
	order    *field.Order
	element  field.Element
	weight   *big.Int
	smallest bool
}

func (g *Generator) empty() bool { return g == nil || g.found == nil }

// Number returns the generator as a real number, which has its minimal polynomial
// and its digits.
func (g *Generator) Number() algebraic.Number {
	if g.empty() {
		return algebraic.Number{}
	}
	f := g.found.Polynomial
	if f.Degree() == 1 {
		return realalgebraic.As[algebraic.Number](realalgebraic.Fraction(new(big.Int).Neg(f[0]), f[1]))
	}
	return realalgebraic.As[algebraic.Number](realalgebraic.New(f, g.found.Places.Reals-1, 0, g.found.Value))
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
// to so many significant digits. It is "0" where there are none.
func (g *Generator) ConjugateBound(ctx context.Context, digits int) (string, error) {
	bits, err := realalgebraic.Precision(ctx, digits)
	if err != nil || g.empty() {
		return "", err
	}
	proof := g.found.Proof
	if proof.Modulus.Accuracy() < bits {
		if proof, err = g.found.Prove(ctx, bits); err != nil {
			return "", err
		}
	}
	return proof.Modulus.UpperDecimal(digits), nil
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
