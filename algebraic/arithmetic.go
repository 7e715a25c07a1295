package algebraic

// A sum or product is a root of the composed polynomial of its operands; an
// enclosure then picks it out among the real roots of the factors. That is
// avoided where it can be: a rational operand only shifts or scales the minimal
// polynomial, and two sums of cosines are combined in their cyclotomic field.

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/cosine"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// An operation is addition or multiplication in each representation.
type operation struct {
	balls    func(x, y ball.Real, prec int) ball.Real
	cosines  func(s, t cosine.Sum) cosine.Sum
	composed func(ctx context.Context, f, g zpoly.Poly) (zpoly.Poly, error)
}

// Neg returns −x.
func (x Number) Neg() Number {
	one, minusOne := big.NewInt(1), big.NewInt(-1)
	r := x.root()
	below, above := r.Place()
	negated := realalgebraic.New(r.Poly().Dilate(minusOne, one).Primitive(), above, below, r.Isolating().Neg())
	if s, ok := r.Cosines(); ok {
		negated = negated.WithCosines(s.Mul(cosine.Fraction(minusOne, one)))
	}
	return numberOf(negated)
}

// Add returns x + y.
func (x Number) Add(ctx context.Context, y Number) (Number, error) {
	if x.Degree() == 1 {
		x, y = y, x
	}
	if p, q, ok := y.root().Fraction(); ok {
		return x.affine(ctx, q, p, q)
	}
	switch {
	case x.Equal(y):
		return x.affine(ctx, big.NewInt(2), new(big.Int), big.NewInt(1))
	case x.Equal(y.Neg()):
		return Number{}, nil
	}
	return x.combine(ctx, y, operation{ball.Real.Add, cosine.Sum.Add, zpoly.ComposedSum})
}

// Sub returns x − y.
func (x Number) Sub(ctx context.Context, y Number) (Number, error) { return x.Add(ctx, y.Neg()) }

// Mul returns x·y.
func (x Number) Mul(ctx context.Context, y Number) (Number, error) {
	if x.Degree() == 1 {
		x, y = y, x
	}
	if p, q, ok := y.root().Fraction(); ok {
		return x.affine(ctx, p, new(big.Int), q)
	}
	if x.Equal(y) {
		return x.power(ctx, 2)
	}
	return x.combine(ctx, y, operation{ball.Real.Mul, cosine.Sum.Mul, zpoly.ComposedProduct})
}

// Div returns x/y. It is an error if y is zero.
func (x Number) Div(ctx context.Context, y Number) (Number, error) {
	if x.Equal(y) && y.Sign() != 0 {
		return Rational(big.NewRat(1, 1)), nil
	}
	inverse, err := y.inverse(ctx)
	if err != nil {
		return Number{}, err
	}
	return x.Mul(ctx, inverse)
}

func (x Number) inverse(ctx context.Context) (Number, error) {
	if x.Sign() == 0 {
		return Number{}, fault.Input("division by zero")
	}
	f := x.root().Poly()
	r, err := realalgebraic.Locate(ctx, f.Reverse().Primitive(), x.image(ctx, ball.FromInt64(1).Div))
	if s, ok := x.cosines(); ok && err == nil {
		s, err = s.Inverse(ctx, f)
		r = r.WithCosines(s)
	}
	return numberOf(r), err
}

// image encloses the value at x of a function that is continuous there.
func (x Number) image(ctx context.Context, function func(x ball.Real, prec int) ball.Real) realalgebraic.Encloser {
	return func(prec int) (ball.Real, error) {
		b, err := x.root().Enclose(ctx, prec)
		return function(b, prec), err
	}
}

// combine applies an operation to two irrational numbers.
func (x Number) combine(ctx context.Context, y Number, op operation) (Number, error) {
	value := func(prec int) (ball.Real, error) {
		b, err := y.root().Enclose(ctx, prec)
		if err != nil {
			return b, err
		}
		a, err := x.root().Enclose(ctx, prec)
		return op.balls(a, b, prec), err
	}
	if s, t, ok := commonCosines(x, y); ok {
		r, err := realalgebraic.FromCosines(ctx, op.cosines(s, t), value)
		return numberOf(r), err
	}
	f, err := op.composed(ctx, x.root().Poly(), y.root().Poly())
	if err != nil {
		return Number{}, err
	}
	return rootOf(ctx, f, value)
}

// rootOf returns the target, which is a root of f.
func rootOf(ctx context.Context, f zpoly.Poly, target realalgebraic.Encloser) (Number, error) {
	candidates, err := realalgebraic.Unsorted(ctx, f)
	if err != nil {
		return Number{}, err
	}
	r, err := realalgebraic.Among(ctx, candidates, target)
	return numberOf(r), err
}

// affine returns (p·x + s)/q, for q > 0.
func (x Number) affine(ctx context.Context, p, s, q *big.Int) (Number, error) {
	if a, b, ok := x.root().Fraction(); ok || p.Sign() == 0 {
		if !ok {
			return numberOf(realalgebraic.Fraction(s, q)), nil
		}
		if err := zpoly.ReserveRoots(ctx, 1, float64(a.BitLen()+b.BitLen()+p.BitLen()+s.BitLen()+q.BitLen())); err != nil {
			return Number{}, err
		}
		a.Add(bigint.Mul(a, a, p), bigint.Mul(new(big.Int), b, s))
		return numberOf(realalgebraic.Fraction(a, bigint.Mul(b, b, q))), ctx.Err()
	}
	if p.Sign() < 0 {
		return x.Neg().affine(ctx, new(big.Int).Neg(p), s, q)
	}
	f, one := x.root().Poly(), big.NewInt(1)
	if err := zpoly.ReserveRoots(ctx, f.Degree(), float64(p.BitLen()+s.BitLen()+q.BitLen()-2)); err != nil {
		return Number{}, err
	}
	f, err := f.Dilate(one, p).Translate(ctx, new(big.Int).Neg(s))
	if err != nil {
		return Number{}, err
	}
	enclosure, err := x.isolateImage(ctx, func(b ball.Real, prec int) ball.Real {
		return b.Mul(ball.FromInt(p), prec).Add(ball.FromInt(s), prec).Div(ball.FromInt(q), prec)
	})
	if err != nil {
		return Number{}, err
	}
	below, above := x.root().Place()
	r := realalgebraic.New(f.Dilate(q, one).Primitive(), below, above, enclosure)
	if sum, ok := x.root().Cosines(); ok {
		r = r.WithCosines(sum.Mul(cosine.Fraction(p, q)).Add(cosine.Fraction(s, q)))
	}
	return numberOf(r), nil
}

// isolateImage encloses the image of the irrational x under an increasing map, clear
// of zero and inside the image of the ball that isolates x. The result is nearly as wide
// as that allows, so that a long chain of maps does not pile up precision.
func (x Number) isolateImage(ctx context.Context, image func(x ball.Real, prec int) ball.Real) (y ball.Real, err error) {
	const depth, share, fromZero = 32, 1 - 0x1p-10, -16
	outer := x.root().Isolating()
	err = realalgebraic.Climb(ctx, outer.Accuracy()+depth, func(prec int) (ok bool, err error) {
		if y, err = x.image(ctx, image)(prec); err != nil {
			return false, err
		}
		lo, hi := image(outer.Mid().Sub(outer.Rad(), prec), prec), image(outer.Mid().Add(outer.Rad(), prec), prec)
		room := y.Abs().Shift(fromZero).Mid()
		for _, gap := range []ball.Real{y.Sub(lo, prec).Mid(), hi.Sub(y, prec).Mid()} {
			if gap.Less(room) {
				room = gap
			}
		}
		y = y.AddError(room.Mul(ball.FromFloat64(share), prec))
		_, signed := y.Sign()
		return signed && lo.Less(y) && y.Less(hi), nil
	})
	return y, err
}
