package linsolve

// A quotient modulo a polynomial is a linear system too, but one that Euclid's algorithm solves
// modulo a prime in a time that is only quadratic in the degree. The images are joined by the
// Chinese remainder theorem. As in Solve, fractions are guessed and put into the equation
// whenever the modulus has grown by a quarter.

import (
	"context"
	"iter"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Quotient returns g and t > 0 with g/t ≡ a/b modulo f and deg g < deg f. The primitive f must
// have a positive degree and be prime to b.
func Quotient(ctx context.Context, a, b, f zpoly.Poly) (g zpoly.Poly, t *big.Int, err error) {
	next, stop := iter.Pull(fppoly.LargeFields())
	defer stop()
	q := division{a, b, f, next}
	known, err := q.images(ctx, 1)
	for count := 1; err == nil; count += count/4 + 1 {
		if numerators, t := fractions(ctx, known.values, known.modulus); t != nil {
			// By Gauss's lemma a quotient by f has integer coefficients, if it is exact.
			g := zpoly.New(numerators...)
			if _, rest, ok := g.Mul(b).Sub(a.Scale(t)).Divide(f); ok && len(rest) == 0 {
				return g, t, nil
			}
		}
		if err := fault.Reserve(ctx, 2*float64(len(f))*float64(known.modulus.BitLen()), "the quotient in the field"); err != nil {
			return nil, nil, err
		}
		var more image
		if more, err = q.images(ctx, count/4+1); err == nil {
			known, err = known.join(ctx, more)
		}
	}
	return nil, nil, err
}

// A division yields the images of a/b modulo f and ever new primes.
type division struct {
	a, b, f   zpoly.Poly
	nextField func() (fppoly.Field, bool)
}

// An image holds coefficients in [0, modulus).
type image struct {
	values  []*big.Int
	modulus *big.Int
}

// images returns the quotient modulo the next count primes at which it exists.
func (q division) images(ctx context.Context, count int) (image, error) {
	if count == 1 {
		return q.nextImage(ctx)
	}
	x, err := q.images(ctx, count/2)
	if err != nil {
		return image{}, err
	}
	y, err := q.images(ctx, count-count/2)
	if err != nil {
		return image{}, err
	}
	return x.join(ctx, y)
}

// nextImage skips the primes of the resultant and of the leading coefficient of f.
func (q division) nextImage(ctx context.Context) (image, error) {
	for {
		k, _ := q.nextField()
		f := k.Reduce(q.f)
		if len(f) < len(q.f) {
			continue
		}
		common, inverse, err := k.ExtendedGCD(ctx, k.Rem(k.Reduce(q.b), f), f)
		if err != nil {
			return image{}, err
		}
		if common.Degree() == 0 {
			x := image{zpoly.Zeros(f.Degree()), new(big.Int).SetUint64(k.Prime())}
			for i, c := range k.Rem(k.Mul(k.Reduce(q.a), inverse), f) {
				x.values[i].SetUint64(c)
			}
			return x, nil
		}
	}
}

// join returns the image modulo the product of the moduli. It uses up x and y.
func (x image) join(ctx context.Context, y image) (image, error) {
	inverse := bigint.Mod(new(big.Int), x.modulus, y.modulus)
	inverse.ModInverse(inverse, y.modulus)
	for i, c := range x.values {
		if err := ctx.Err(); err != nil {
			return image{}, err
		}
		step := y.values[i]
		bigint.Mod(step, step.Sub(step, c), y.modulus)
		bigint.Mod(step, bigint.Mul(step, step, inverse), y.modulus)
		c.Add(c, bigint.Mul(step, step, x.modulus))
	}
	return image{x.values, bigint.Mul(x.modulus, x.modulus, y.modulus)}, nil
}
