package pisot

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/generator/search"
	"github.com/pisot/pisot/internal/numberfield/places"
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
	// Complex asks for a complex Pisot number: one that is not real, and has no
	// conjugate but its complex conjugate outside the unit circle. The least one is
	// least in modulus. It does not go with the method of the paper.
	Complex bool
	// Place tells which root x stands for in a Complex search. The roots above the real
	// axis are numbered from 1 by falling real part, and where real parts are equal by
	// falling imaginary part. Zero means 1.
	Place int
}

// Find returns a Pisot number that generates k, with a proof behind it. The field
// lies in the reals through the number that x stands for, or else through the
// largest real root of its polynomial. A field with no real embedding is refused,
// unless a complex generator is asked for.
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
	g := new(Generator)
	var err error
	if options.Complex {
		g.place = max(1, options.Place)
		if _, embedded := k.Generator(); embedded { // x is to stand for another root
			if k, err = field.New(ctx, k.Polynomial()); err != nil {
				return nil, err
			}
		}
	}
	problem := &search.Problem{Epsilon: big.NewRat(1, 1)}
	if options.Epsilon != nil {
		problem.Epsilon.Set(options.Epsilon)
	}
	if problem.Places, err = placesOf(ctx, k, g.place); err != nil {
		return nil, err
	}
	if g.order, err = options.order(ctx, k); err != nil {
		return nil, err
	}
	setBasis(problem, g.order)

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
	if g.element, invalid = elementOf(k, g.found); invalid != nil {
		return nil, invalid
	}
	return g, err
}

// placesOf returns the places of k, starting with a complex place, or for 0 with
// the real one that x stands for.
func placesOf(ctx context.Context, k *field.Field, place int) (*places.Places, error) {
	f := k.Polynomial().Coefficients()
	if place > 0 {
		return places.NewComplex(ctx, f, place)
	}
	if x, ok := k.Generator(); ok {
		return places.New(ctx, f, x.Index()-1)
	}
	return places.New(ctx, f, places.Largest)
}

func setBasis(problem *search.Problem, order *field.Order) {
	problem.Discriminant = order.Discriminant()
	for _, b := range order.Basis() {
		numerator, denominator := b.Fraction()
		problem.Numerators = append(problem.Numerators, numerator.Coefficients())
		problem.Denominators = append(problem.Denominators, denominator)
	}
}

func (o FindOptions) check() error {
	switch {
	case o.Epsilon != nil && (o.Epsilon.Sign() <= 0 || o.Epsilon.Num().Cmp(o.Epsilon.Denom()) > 0):
		return fault.Input("epsilon must be above 0 and at most 1")
	case o.Method != FastMethod && o.Method != PaperMethod:
		return fault.Input("there is no method number %d", o.Method)
	case o.Method == PaperMethod && o.Smallest:
		return fault.Input("the method of the paper does not find the smallest generator")
	case o.Method == PaperMethod && o.Complex:
		return fault.Input("the method of the paper does not find a complex generator")
	case o.Place < 0 || o.Place > 0 && !o.Complex:
		return fault.Input("a place is numbered from 1, and goes only with a complex generator")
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
