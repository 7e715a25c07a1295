package field

import (
	"context"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/cosine"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
)

func errNotEmbedded() error { return fault.Input("no real root was chosen for x in this field") }

// Express returns the element of k that equals a. It is an error if a does not lie
// in k, or if x stands for no real number.
func (k *Field) Express(ctx context.Context, a algebraic.Number) (Element, error) {
	e, ok, err := k.express(ctx, a)
	if err == nil && !ok {
		return Element{}, fault.Input("the number does not lie in the field")
	}
	return e, err
}

func (k *Field) express(ctx context.Context, a algebraic.Number) (Element, bool, error) {
	target := realalgebraic.Of(a)
	x, embedded := k.Generator()
	switch {
	case a.Degree() == 1:
		return k.rational(target.Poly()), true, nil
	case !embedded:
		return Element{}, false, errNotEmbedded()
	case a.Equal(x):
		return k.X(), true, nil
	}
	if sum, ok := target.Cosines(); ok {
		n, err := cosine.Conductor(ctx, k.modulus())
		if err != nil {
			return Element{}, false, err
		}
		if n > 0 && n%sum.Conductor() == 0 {
			_, rank := realalgebraic.Of(x).Place()
			g, d, err := sum.In(ctx, n, rank)
			if err != nil {
				return Element{}, false, err
			}
			return k.element(g, d), true, nil
		}
	}
	candidates, err := k.rootsOfIrreducible(ctx, target.Poly())
	if err != nil {
		return Element{}, false, err
	}
	// Each candidate is a real conjugate of a: it is a if it lies in the ball that
	// isolates a, and is not if it lies outside.
	for _, e := range candidates {
		var inside bool
		err := realalgebraic.Climb(ctx, 0, func(prec int) (bool, error) {
			b, err := e.enclose(ctx, x, prec)
			inside = target.Isolating().Contains(b)
			return inside || !target.Isolating().Overlaps(b), err
		})
		if inside || err != nil {
			return e, err == nil, err
		}
	}
	return Element{}, false, nil
}

// enclose returns a ball about the value of e when x is the given number.
func (e Element) enclose(ctx context.Context, x algebraic.Number, prec int) (ball.Real, error) {
	b, err := realalgebraic.Of(x).Enclose(ctx, prec)
	return ball.Eval(e.numerator, b, prec).Div(ball.FromInt(e.under()), prec), err
}

// Number returns the real number that e stands for. It is an error if e is not
// rational and x stands for no real number.
func (e Element) Number(ctx context.Context) (algebraic.Number, error) {
	x, embedded := e.field.Generator()
	if !embedded && e.numerator.Degree() > 0 {
		return algebraic.Number{}, errNotEmbedded()
	}
	f, err := e.MinimalPolynomial(ctx)
	if err != nil {
		return algebraic.Number{}, err
	}
	r, err := realalgebraic.Locate(ctx, f.Coefficients(), func(prec int) (ball.Real, error) { return e.enclose(ctx, x, prec) })
	return realalgebraic.As[algebraic.Number](r), err
}
