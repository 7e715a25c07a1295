package plot

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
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
func Powers(ctx context.Context, a algebraic.Number, count int) (*Picture, error) {
	sizes, err := distances(ctx, a, count)
	if err != nil {
		return nil, err
	}
	subtitle, err := describe(ctx, "a", a)
	if err != nil {
		return nil, err
	}
	x := axis{name: "n", high: float64(count), whole: true}
	y := axis{name: "distance from the nearest integer", high: 0.5}
	height := math.Exp2
	if least := slices.Min(sizes); !math.IsInf(least, 0) && slices.Max(sizes[count*3/4:]) < -decayBits {
		height = func(size float64) float64 { return size * math.Log10(2) }
		y = axis{name: y.name + " (logarithmic)", low: height(least), whole: true, decades: true}
	}
	c := newChart("Distance of a^n from the nearest integer", subtitle, x, y, false)
	centres := make([]point, count)
	for i, size := range sizes {
		centres[i] = c.place(float64(i+1), height(size))
	}
	c.scatter(centres, count, rgb(palette[0]))
	return c.Picture, nil
}

// describe says which number a letter stands for.
func describe(ctx context.Context, letter string, a algebraic.Number) (string, error) {
	if a.Degree() == 1 {
		return fmt.Sprint(letter, " = ", a), nil
	}
	decimal, err := a.Decimal(ctx, captionDigits)
	return fmt.Sprintf("%s = %s..., a root of %v", letter, decimal, a.MinimalPolynomial()), err
}

// distances returns the binary logarithms of the distances, from enclosures that
// are good to pictureBits.
func distances(ctx context.Context, a algebraic.Number, count int) ([]float64, error) {
	rough, err := realalgebraic.Of(a).Enclose(ctx, pictureBits)
	if err != nil {
		return nil, err
	}
	// The powers of a Pisot number near the integers at most as fast as they grow.
	first := 2*float64(count)*max(rough.Log2(), 0) + 4*pictureBits
	if err := fault.Reserve(ctx, 4*first+64*float64(count), "the powers"); err != nil {
		return nil, err
	}
	integral := integerExponent(a.MinimalPolynomial().Coefficients())
	sizes := make([]float64, count)
	err = realalgebraic.Climb(ctx, int(first), func(prec int) (bool, error) {
		base, err := realalgebraic.Of(a).Enclose(ctx, prec)
		power := ball.FromInt64(1)
		for n := 1; n <= count && err == nil; n, err = n+1, ctx.Err() {
			power = power.Mul(base, prec)
			distance := power.Sub(ball.FromInt(power.Nearest()), 2*pictureBits)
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

// integerExponent returns the least k > 0 for which the k-th power of a real root
// of the minimal polynomial f is an integer c, or 0. Then f is x^k − c.
func integerExponent(f zpoly.Poly) int {
	if !f.IsMonic() || len(zpoly.New(f[1:f.Degree()]...)) > 0 {
		return 0
	}
	return f.Degree()
}
