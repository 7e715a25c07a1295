package spectrum

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/leadingdigits"
)

// The classes at one index k. A class with the first root α contributes C·α^k,
// where C = Σ P(k)·(β/α)^k over its roots β, and the power of β/α needs only k
// modulo its order.
//
// The zero test. An automorphism maps the class to one that holds another root
// of α's polynomial, and C to a number with the modulus of that class's C. For a
// common denominator D, the number D·C is an algebraic integer. So it is zero
// if D·|C| < 1 for all those classes, and it is not if any of them is nonzero.

// guardBits absorbs the rounding of a few operations.
const guardBits = 32

// classesAt holds the classes at the index k, and keeps what they share there.
type classesAt struct {
	k            *big.Int
	classes      []*class
	coefficients map[*component]ratio
	zero         map[*component]bool
}

func newClassesAt(k *big.Int, classes []*class) *classesAt {
	return &classesAt{k, classes, map[*component]ratio{}, map[*component]bool{}}
}

// waves returns the waves of the classes whose first root keep accepts.
func (at *classesAt) waves(ctx context.Context, keep func(*root) bool) ([]leadingdigits.Wave, error) {
	var waves []leadingdigits.Wave
	for _, c := range at.classes {
		if c.mirrored || !keep(c.first()) {
			continue
		}
		vanishes, err := at.vanishes(ctx, c)
		if err != nil {
			return nil, err
		}
		if !vanishes {
			waves = append(waves, at.wave(c))
		}
	}
	return waves, nil
}

// coefficient returns P(k) as a function of r. Its denominator is a constant
// except for a simple root alone in its class, where no inverse in the field is
// needed, as the coefficient cannot vanish.
func (at *classesAt) coefficient(ctx context.Context, r *root) (ratio, error) {
	if known, ok := at.coefficients[r.component]; ok {
		return known, nil
	}
	if r.isPlain() {
		at.coefficients[r.component] = r.tail.residue()
	} else {
		u, v, err := r.coefficient(ctx, at.k)
		if err != nil {
			return ratio{}, err
		}
		at.coefficients[r.component] = ratio{u, zpoly.New(v)}
	}
	return at.coefficients[r.component], nil
}

func (r *root) isPlain() bool {
	return r.tail != nil && r.multiplicity == 1 && len(r.class.members) == 1
}

// sum encloses C, working at prec bits.
func (at *classesAt) sum(ctx context.Context, c *class, prec int) (ball.Complex, error) {
	var sum, first ball.Complex
	for i, r := range c.members {
		coefficient, err := at.coefficient(ctx, r)
		if err != nil {
			return ball.Complex{}, err
		}
		z, err := r.enclose(ctx, prec)
		if err != nil {
			return ball.Complex{}, err
		}
		x := coefficient.at(z, prec)
		if i == 0 {
			first = z
		} else {
			_, rest := divide(at.k, r.order)
			x = x.Mul(z.Div(first, prec).Pow(uint64(rest), prec), prec)
		}
		sum = sum.Add(x, prec)
	}
	return sum, ctx.Err()
}

// vanishes reports whether C = 0.
func (at *classesAt) vanishes(ctx context.Context, c *class) (bool, error) {
	own := c.first().component
	if zero, known := at.zero[own]; known || c.first().isPlain() {
		return zero, nil
	}
	denominator, counted := big.NewInt(1), map[*component]bool{}
	for _, r := range c.members {
		coefficient, err := at.coefficient(ctx, r)
		if err != nil {
			return false, err
		}
		if !counted[r.component] {
			counted[r.component] = true
			power := bigint.Pow(new(big.Int), r.g.Lead(), uint64(r.g.Degree()-1))
			bigint.Mul(denominator, denominator, bigint.Mul(power, power, coefficient.denominator[0]))
		}
	}
	for prec := classBits; prec <= maxExactBits; prec *= 2 {
		small := true
		for _, other := range at.classes {
			if !slices.ContainsFunc(other.members, func(r *root) bool { return r.component == own }) {
				continue
			}
			sum, err := at.sum(ctx, other, prec)
			if err != nil || !sum.Overlaps(ball.Complex{}) {
				at.zero[own] = false
				return false, err
			}
			small = small && sum.Abs(classBits).Mul(ball.FromInt(denominator), classBits).Less(ball.FromInt64(1))
		}
		if small {
			at.zero[own] = true
			return true, nil
		}
	}
	return false, fault.Undecided("roots that differ by roots of unity may cancel")
}

// accurateSum encloses C ≠ 0 to prec bits, whatever cancels in it.
func (at *classesAt) accurateSum(ctx context.Context, c *class, prec int) (ball.Complex, error) {
	for spare := guardBits; spare <= maxExactBits; spare *= 4 {
		sum, err := at.sum(ctx, c, prec+spare)
		if err != nil || sum.Norm(prec+guardBits).Accuracy() >= prec {
			return sum, err
		}
	}
	return ball.Complex{}, fault.Undecided("a coefficient of the term cannot be told from zero")
}

// wave returns the contribution of a class that does not vanish, with that of
// its conjugate class if that is another.
func (at *classesAt) wave(c *class) leadingdigits.Wave {
	w := leadingdigits.Wave{Base: c.base, Exponent: at.k}
	w.Amplitude = func(ctx context.Context, prec int) (ball.Real, error) {
		sum, err := at.accurateSum(ctx, c, prec)
		if err != nil {
			return ball.Real{}, err
		}
		phase, err := at.phase(ctx, c, prec+guardBits)
		return sum.Mul(phase, prec+guardBits).Re, err
	}
	if c.conjugate.class != c {
		w.Envelope = func(ctx context.Context, prec int) (ball.Real, error) {
			sum, err := at.accurateSum(ctx, c, prec)
			return sum.Abs(prec).Shift(1), err
		}
	}
	return w
}

// phase encloses (α/|α|)^k, twice over where the conjugate class is another.
func (at *classesAt) phase(ctx context.Context, c *class, prec int) (ball.Complex, error) {
	if c.conjugate.class == c {
		// The square of α/|α| is α over its conjugate, whose order is known.
		_, rest := divide(at.k, 2*c.conjugate.order)
		z, err := c.first().enclose(ctx, prec)
		return z.Div(ball.Complex{Re: z.Abs(prec)}, prec).Pow(uint64(rest), prec), err
	}
	long := prec + at.k.BitLen()
	angle, err := c.first().angle(ctx, long)
	if err != nil {
		return ball.Complex{}, err
	}
	sin, cos, err := ball.SinCos(ctx, angle.Mul(ball.FromInt(at.k), long), prec)
	return ball.Complex{Re: cos, Im: sin}.Shift(1), err
}
