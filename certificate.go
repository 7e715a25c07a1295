package pisot

import (
	"cmp"
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/certificate"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/poly"
)

// Certificate returns a PARI/GP script that proves again, in exact arithmetic, that g
// is a Pisot number which generates its field. The script claims the modulus and the
// conjugate bound to so many digits. Its last word is "verified", or else it fails.
func (g *Generator) Certificate(ctx context.Context, digits int) (script string, err error) {
	if g.empty() {
		return "", fault.Input("there is no generator to certify")
	}
	numerator, denominator := g.element.Fraction()
	claim := certificate.Generator{
		Field: g.found.Places.Polynomial, Numerator: numerator.Coefficients(), Denominator: denominator,
		Polynomial: g.found.Polynomial, Complex: g.place > 0, Epsilon: g.found.Epsilon,
		X: func(ctx context.Context, prec int) (ball.Complex, error) {
			roots, err := g.found.Places.Roots(ctx, prec)
			if err != nil {
				return ball.Complex{}, err
			}
			return roots[0], nil
		},
	}
	if claim.Modulus, err = g.Modulus(ctx, digits); err != nil {
		return "", err
	}
	if claim.Bound, err = g.ConjugateBound(ctx, digits); err != nil {
		return "", err
	}
	return claim.Certificate(ctx)
}

// Certificate returns a PARI/GP script that proves c again, in exact arithmetic. The
// script claims the number and the conjugate bound to so many digits. Its last word
// is "verified", or else it fails.
func (c Classification) Certificate(ctx context.Context, digits int) (script string, err error) {
	if c.f == nil {
		return "", fault.Input("there is no classification to certify")
	}
	claim := certificate.Kind{Verdict: c.verdict, Polynomial: c.f, Counts: c.counts, ComplexPisot: c.complexPisot}
	if number, exists := c.Number(); exists {
		claim.Given = c.given
		claim.Below, _ = c.number.Place()
		if claim.Value, err = number.Decimal(ctx, digits); err != nil {
			return "", err
		}
	}
	if c.Kind() != Other {
		if claim.Bound, err = c.ConjugateBound(ctx, digits); err != nil {
			return "", err
		}
	}
	if c.verdict == certificate.Perron || c.verdict == certificate.LargerConjugate {
		if claim.Separator, err = c.conjugates.separator(ctx, c.number); err != nil {
			return "", err
		}
	}
	return claim.Certificate(ctx)
}

// RootsCertificate counts the roots of f inside, on and outside the circle of that
// radius, and returns a PARI/GP script that proves the counts again. A nil radius is 1.
// An integer polynomial p is poly.Gaussian{Re: p}.
func RootsCertificate(ctx context.Context, f poly.Gaussian, radius *big.Rat) (string, error) {
	radius = cmp.Or(radius, big.NewRat(1, 1))
	scaled, err := f.Dilate(ctx, radius)
	if err != nil {
		return "", err
	}
	counts, err := scaled.CountRoots(ctx)
	if err != nil {
		return "", err
	}
	return certificate.Roots(ctx, duffin.Poly{Re: f.Re.Coefficients(), Im: f.Im.Coefficients()}, radius, duffin.Counts(counts))
}
