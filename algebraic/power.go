package algebraic

import (
	"cmp"
	"context"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Pow returns the real number x^r. For a negative x the denominator of r must be
// odd. 0^0 is 1, and a nil r is 0.
func (x Number) Pow(ctx context.Context, r *big.Rat) (Number, error) {
	one := Rational(big.NewRat(1, 1))
	switch {
	case r == nil || r.Sign() == 0 || x.Equal(one):
		return one, nil
	case x.Sign() == 0 && r.Sign() > 0:
		return x, nil
	case x.Sign() < 0:
		if r.Denom().Bit(0) == 0 {
			return Number{}, fault.Input("an even root of a negative number is not real")
		}
		y, err := x.Neg().Pow(ctx, r)
		if r.Num().Bit(0) == 1 {
			y = y.Neg()
		}
		return y, err
	case r.Sign() < 0:
		inverse, err := x.inverse(ctx)
		if err != nil {
			return Number{}, err
		}
		return inverse.Pow(ctx, new(big.Rat).Neg(r))
	case !r.Num().IsInt64():
		return Number{}, fault.Limit("the exponent is too large for an exact power")
	case !r.Denom().IsInt64():
		return Number{}, fault.Limit("the order of the root is too large")
	}
	order := int(r.Denom().Int64())
	if err := isolation.CheckDegree(order); err != nil {
		return Number{}, err
	}
	y, err := x.power(ctx, r.Num().Uint64())
	if err != nil {
		return Number{}, err
	}
	return y.radical(ctx, order)
}

// maxCosinePower is the highest power of a sum of cosines that is kept as one.
const maxCosinePower = 64

// power returns x^p for p ≥ 1.
func (x Number) power(ctx context.Context, p uint64) (Number, error) {
	if p == 1 {
		return x, nil
	}
	if a, b, ok := x.root().Fraction(); ok {
		if err := zpoly.ReserveRoots(ctx, 1, float64(p)*float64(a.BitLen()+b.BitLen()-1)); err != nil {
			return Number{}, err
		}
		f := zpoly.New(a.Neg(bigint.Pow(a, a, p)), bigint.Pow(b, b, p))
		return numberOf(realalgebraic.New(f, 0, 0, ball.Real{})), ctx.Err()
	}
	value := func(prec int) (ball.Real, error) {
		return x.image(ctx, func(b ball.Real, prec int) ball.Real { return b.Pow(p, prec) })(prec + bits.Len64(p))
	}
	if s, ok := x.cosines(); ok && p <= maxCosinePower {
		product := s
		for range p - 1 {
			product = product.Mul(s)
		}
		r, err := realalgebraic.FromCosines(ctx, product, value)
		return numberOf(r), err
	}
	// If the minimal polynomial is g(x^k), that of x^d is g(x^(k/d)) for d | k.
	g, k := x.root().Poly().Deflate()
	d := bigint.SmallGCD(k, int(p%uint64(k)))
	f, err := g.Inflate(k/d).RootPowers(ctx, p/uint64(d))
	if err != nil {
		return Number{}, err
	}
	if f, err = zpoly.Radical(ctx, f); err != nil {
		return Number{}, err
	}
	r, err := realalgebraic.Locate(ctx, f, value)
	return numberOf(r), err
}

// radical returns the positive root of the given order of x > 0.
//
// For a prime q, t^q − x is irreducible over Q(x) unless x is a q-th power there,
// and then its norm is a q-th power too. So the primes for which the norm is no
// power need no factoring.
func (x Number) radical(ctx context.Context, order int) (Number, error) {
	f := x.root().Poly()
	root := func(q int) realalgebraic.Encloser {
		return x.image(ctx, func(b ball.Real, prec int) ball.Real { return b.Root(uint64(q), prec) })
	}
	if order == 1 {
		return x, nil
	}
	if err := cmp.Or(isolation.CheckDegree(f.Degree()*order), fault.Degree(ctx, f.Degree()*order)); err != nil {
		return Number{}, err
	}
	norm := zpoly.New(f[0], f.Lead()).Primitive()
	for q, rest := 2, order; rest > 1; q++ {
		if rest%q != 0 {
			continue
		}
		for rest%q == 0 {
			rest /= q
		}
		a, isPower := bigint.Root(new(big.Int).Abs(norm[0]), uint64(q))
		b, isToo := bigint.Root(norm[1], uint64(q))
		if !isPower || !isToo {
			continue
		}
		if f.Degree() == 1 {
			return numberOf(realalgebraic.Fraction(a, b)).radical(ctx, order/q)
		}
		y, err := rootOf(ctx, f.Inflate(q), root(q))
		if err != nil {
			return Number{}, err
		}
		return y.radical(ctx, order/q)
	}
	r, err := realalgebraic.Locate(ctx, f.Inflate(order), root(order))
	return numberOf(r), err
}
