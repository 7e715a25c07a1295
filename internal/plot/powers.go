package plot

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

const (
	// captionDigits is the length of a decimal in a caption.
	captionDigits = 7
	// decayBits is how small, in bits, the later distances must all be for a
	// logarithmic axis.
	decayBits = 6
)

// Powers draws the distance of aⁿ from the nearest integer, for n from 1 to count.
// The axis is logarithmic where the distances decay.
func Powers(ctx context.Context, a algebraic.Number, count int, style Style) (*Picture, error) {
	sizes, err := distances(ctx, a, count)
	if err != nil {
		return nil, err
	}
	p := plan{
		title:  mixed(`Distance of $α^n$ from the nearest integer`),
		x:      axis{name: formula("n"), high: float64(count), whole: true},
		y:      axis{name: plain("distance"), high: 0.5},
		aspect: 0.62,
	}
	if p.subtitle, err = describe(ctx, "α", a); err != nil {
		return nil, err
	}
	height := math.Exp2
	if least := slices.Min(sizes); !math.IsInf(least, 0) && slices.Max(sizes[count*3/4:]) < -decayBits {
		height = func(size float64) float64 { return size * math.Log10(2) }
		p.y = axis{name: plain("distance (logarithmic)"), low: height(least), whole: true, decades: true}
	}
	c, err := newChart(p, style)
	if err != nil {
		return nil, err
	}
	centres := make([]point, count)
	for i, size := range sizes {
		centres[i] = c.place(float64(i+1), height(size))
	}
	return c.Picture, c.scatter(ctx, markers{centres: centres, colour: blue}, count)
}

// describe says which number a letter stands for.
func describe(ctx context.Context, letter string, a algebraic.Number) (text, error) {
	if a.Degree() == 1 {
		return formula(fmt.Sprint(letter, " = ", a)), nil
	}
	decimal, err := a.Decimal(ctx, captionDigits)
	if decimal = strings.Replace(decimal, "e", "…e", 1); !strings.Contains(decimal, "…") {
		decimal += "…"
	}
	return mixed(fmt.Sprintf("$%s = %s$, a root of $%v$", letter, scientific(decimal), a.MinimalPolynomial())), err
}

// A stepper encloses, at each call, a number that is as far from the integers as
// the next power.
type stepper func() ball.Real

// distances returns the binary logarithms of the distances, from enclosures that
// are good to pictureBits.
func distances(ctx context.Context, a algebraic.Number, count int) ([]float64, error) {
	f := zpoly.Poly(a.MinimalPolynomial().Coefficients())
	rough, err := realalgebraic.Of(a).Enclose(ctx, pictureBits)
	if err != nil {
		return nil, err
	}
	counts, err := duffin.Count(ctx, f)
	if err != nil {
		return nil, err
	}
	first, start := 4.0*pictureBits, conjugateSums
	if !f.IsMonic() || counts.Outside != 1 || !ball.FromInt64(1).Less(rough.Abs()) {
		// The whole power is needed, and some bits after its point.
		first, start = first+float64(count)*max(rough.Log2(), 0), wholePowers
	}
	if err := fault.Reserve(ctx, 4*first+64*float64(count), "the powers"); err != nil {
		return nil, err
	}
	integral := integerExponent(f)
	sizes := make([]float64, count)
	err = realalgebraic.Climb(ctx, int(first), func(prec int) (bool, error) {
		next, err := start(ctx, a, prec)
		for n := 1; n <= count && err == nil; n, err = n+1, ctx.Err() {
			near := next()
			distance := near.Sub(ball.FromInt(near.Nearest()), 2*pictureBits)
			if integral > 0 && n%integral == 0 {
				distance = ball.Real{}
			}
			if distance.Accuracy() < pictureBits {
				return false, nil
			}
			sizes[n-1] = distance.Log2()
			job.Report(ctx, job.Progress{Stage: "powers", Done: int64(n), Total: int64(count)})
		}
		return true, err
	})
	return sizes, err
}

func wholePowers(ctx context.Context, a algebraic.Number, prec int) (stepper, error) {
	base, err := realalgebraic.Of(a).Enclose(ctx, prec)
	power := ball.FromInt64(1)
	return func() ball.Real {
		power = power.Mul(base, prec)
		return power
	}, err
}

// conjugateSums serves an algebraic integer that is its only conjugate outside the
// unit circle. The n-th powers of all conjugates sum to an integer, so those of the
// others, which are small, sum to a number as far from the integers as aⁿ.
func conjugateSums(ctx context.Context, a algebraic.Number, prec int) (stepper, error) {
	// A product of rectangles loses up to half a bit, so the powers are renewed.
	const renewal = 64
	roots, err := isolation.All(ctx, a.MinimalPolynomial().Coefficients(), prec)
	if err != nil {
		return nil, err
	}
	own := a.Index() - 1
	roots = slices.DeleteFunc(slices.Delete(roots, own, own+1), func(z ball.Complex) bool { return z.Im.Neg().Positive() })
	powers, n := make([]ball.Complex, len(roots)), uint64(0)
	return func() (sum ball.Real) {
		n++
		for i, z := range roots {
			if n%renewal == 1 {
				powers[i] = z.Pow(n, prec)
			} else {
				powers[i] = powers[i].Mul(z, prec)
			}
			term := powers[i].Re
			if z.Im.Positive() { // it stands for its mirror image too
				term = term.Shift(1)
			}
			sum = sum.Add(term, prec)
		}
		return sum
	}, nil
}

// integerExponent returns the least k > 0 for which the k-th power of a real root
// of the minimal polynomial f is an integer c, or 0. Then f is x^k − c.
func integerExponent(f zpoly.Poly) int {
	if !f.IsMonic() || len(zpoly.New(f[1:f.Degree()]...)) > 0 {
		return 0
	}
	return f.Degree()
}
