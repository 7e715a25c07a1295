package poly

import (
	"cmp"
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/rootdigits"
)

// Place is where a root lies against a circle.
type Place int

// The places, which are the signs of the modulus minus the radius.
const (
	Inside Place = iota - 1
	On
	Outside
)

// String returns "inside", "on" or "outside".
func (p Place) String() string {
	switch {
	case p < On:
		return "inside"
	case p > On:
		return "outside"
	}
	return "on"
}

// Root describes a distinct complex root.
type Root struct {
	// Re and Im are decimals, truncated toward zero, of which every digit is
	// proved. One with fewer digits than were asked for is exact.
	Re           string `json:"re"`
	Im           string `json:"im"`
	Multiplicity int    `json:"multiplicity"`
	Place        Place  `json:"place"`
}

// RootsOptions adjust [Poly.Roots].
type RootsOptions struct {
	Digits int      // significant digits of each part; 20 if zero
	Radius *big.Rat // of the circle for each Place; 1 if nil
}

const defaultDigits = 20

// Roots returns the distinct roots of p, ordered by place, then from left to
// right, then downward. It refuses the zero polynomial.
func (p Poly) Roots(ctx context.Context, options RootsOptions) ([]Root, error) {
	return Gaussian{Re: p}.Roots(ctx, options)
}

// Roots is [Poly.Roots] for Gaussian coefficients.
func (g Gaussian) Roots(ctx context.Context, options RootsOptions) ([]Root, error) {
	if options.Digits < 0 {
		return nil, fault.Input("the number of digits must be positive")
	}
	radius := cmp.Or(options.Radius, big.NewRat(1, 1))
	if err := checkRadius(radius); err != nil {
		return nil, err
	}
	list, err := rootdigits.List(ctx, g.unwrap(), radius, cmp.Or(options.Digits, defaultDigits))
	if err != nil {
		return nil, err
	}
	roots := make([]Root, len(list))
	for i, root := range list {
		roots[i] = Root{root.Re, root.Im, root.Multiplicity, Place(root.Side)}
	}
	return roots, nil
}
