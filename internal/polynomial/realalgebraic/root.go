// Package realalgebraic holds a real algebraic number as a root of its minimal
// polynomial. It is the representation of algebraic.Number; Of and As convert.
package realalgebraic

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/cosine"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A Root is one real root of an irreducible polynomial. The zero value is 0.
type Root struct {
	f            zpoly.Poly  // primitive, with a positive leading coefficient
	below, above int         // how many real roots of f lie on each side
	enclosure    ball.Real   // holds neither another root nor zero; unset for a rational
	cosines      *cosine.Sum // the same number, where it is known as a sum of cosines
}

// New returns the irrational root of the minimal polynomial f that enclosure
// isolates. f has so many real roots below and above it.
func New(f zpoly.Poly, below, above int, enclosure ball.Real) Root {
	return Root{f: f, below: below, above: above, enclosure: enclosure}
}

// Fraction returns p/q for q ≠ 0.
func Fraction(p, q *big.Int) Root {
	return Root{f: zpoly.New(new(big.Int).Neg(p), new(big.Int).Set(q)).Primitive()}
}

// Poly returns the minimal polynomial.
func (r Root) Poly() zpoly.Poly {
	if r.f == nil {
		return zpoly.FromInt64(0, 1)
	}
	return r.f
}

// Place returns how many real conjugates lie below and above r.
func (r Root) Place() (below, above int) { return r.below, r.above }

// Fraction returns r in lowest terms, with q > 0, if it is rational.
func (r Root) Fraction() (p, q *big.Int, ok bool) {
	f := r.Poly()
	if f.Degree() != 1 {
		return nil, nil, false
	}
	return new(big.Int).Neg(f[0]), new(big.Int).Set(f[1]), true
}

// Isolating returns a ball about an irrational r that holds no other root.
func (r Root) Isolating() ball.Real { return r.enclosure }

// Cosines returns r as a sum of cosines, where that is known.
func (r Root) Cosines() (cosine.Sum, bool) {
	if p, q, ok := r.Fraction(); ok {
		return cosine.Fraction(p, q), true
	}
	if r.cosines == nil {
		return cosine.Sum{}, false
	}
	return *r.cosines, true
}

// WithCosines returns r with the note that it equals s.
func (r Root) WithCosines(s cosine.Sum) Root {
	r.cosines = &s
	return r
}

// Sign returns -1, 0 or 1.
func (r Root) Sign() int {
	if f := r.Poly(); f.Degree() == 1 {
		return -f[0].Sign()
	}
	sign, _ := r.enclosure.Sign()
	return sign
}

// Equal reports whether r and s are the same number.
func (r Root) Equal(s Root) bool { return r.below == s.below && r.Poly().Equal(s.Poly()) }

// degreesPerCosine is about how many steps of Horner's rule a cosine costs. The
// polynomial of a sum of cosines loses as many bits as its degree, so for fewer
// bits than that a short sum is quicker to evaluate than its root is to refine.
const degreesPerCosine = 64

// Enclose returns a ball about r whose radius is below 2^-prec of it.
func (r Root) Enclose(ctx context.Context, prec int) (ball.Real, error) {
	f := r.Poly()
	if r.cosines != nil && prec < f.Degree() && r.cosines.Terms()*degreesPerCosine <= f.Degree() {
		const cancellation = 64 // bits that the sum may lose before Newton's method takes over
		if x, err := r.cosines.Enclose(ctx, max(prec, 0)+cancellation); err != nil || x.Accuracy() >= prec && r.enclosure.Contains(x) {
			return x, err
		}
	}
	if f.Degree() > 1 {
		return isolation.Refine(ctx, f, r.enclosure, prec)
	}
	if err := fault.Reserve(ctx, float64(prec), "a number at this precision"); err != nil {
		return ball.Real{}, err
	}
	const guard = 8
	return ball.FromInt(f[0]).Div(ball.FromInt(f[1]), max(prec, 0)+guard).Neg(), ctx.Err()
}

// Precision returns the bits that usually decide so many decimal digits.
func Precision(ctx context.Context, digits int) (int, error) {
	const bitsPerDigit, guard, bytesPerDigit = 3.33, 16, 32
	if digits < 1 {
		return 0, fault.Input("the number of digits must be positive, not %d", digits)
	}
	if err := fault.Reserve(ctx, bytesPerDigit*float64(digits), "a number at this precision"); err != nil {
		return 0, err
	}
	return int(bitsPerDigit*float64(digits)) + guard, nil
}

// firstPrecision is what an isolating ball from doubles usually has already.
const firstPrecision = 32

// Climb calls try with twice the precision each time until it reports success. It
// is for questions that enough bits are sure to answer, and ends at the latest at
// the memory limit.
func Climb(ctx context.Context, prec int, try func(prec int) (bool, error)) error {
	for prec = max(prec, firstPrecision); ; prec *= 2 {
		if err := fault.Reserve(ctx, float64(prec), "the precision that this takes"); err != nil {
			return err
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		if done, err := try(prec); done || err != nil {
			return err
		}
	}
}

// Compare returns the sign of r − s.
func Compare(ctx context.Context, r, s Root) (sign int, err error) {
	f, g := r.Poly(), s.Poly()
	switch {
	case f.Degree() == 1 && g.Degree() == 1:
		return bigint.Mul(new(big.Int), g[0], f[1]).Cmp(bigint.Mul(new(big.Int), f[0], g[1])), nil
	case f.Equal(g):
		return max(-1, min(r.below-s.below, 1)), nil
	}
	err = Climb(ctx, 0, func(prec int) (ok bool, err error) {
		x, err := r.Enclose(ctx, prec)
		if err != nil {
			return false, err
		}
		y, err := s.Enclose(ctx, prec)
		sign, ok = x.Compare(y)
		return ok, err
	})
	return sign, err
}
