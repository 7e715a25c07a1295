package isolation

// Aberth's iteration moves every approximation by Newton's step for f divided by
// the linear factors of all the others. It converges cubically and, in practice,
// from any start. The start follows the Newton polygon of f (Bini, 1996), which
// tells the moduli of the roots roughly, however far apart they lie.

import (
	"context"
	"math"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	// maxSweeps ends an iteration that has stalled. The secular search goes on
	// from there.
	maxSweeps = 60

	// maxDoubleBits is the coefficient length up to which the squares of the
	// roots and of the values fit in doubles.
	maxDoubleBits = 480

	// contextDegree is the degree from which a single root's share of a sweep
	// is worth a look at the context.
	contextDegree = 256
)

// logarithms returns log2 of the modulus of each coefficient.
func logarithms(f zpoly.Poly) []float64 {
	heights := make([]float64, len(f))
	for k, a := range f {
		heights[k] = wideInt(a, 0).log2()
	}
	return heights
}

// start spreads one point for each root over the circles of the Newton polygon, given
// the logarithms of the coefficients. The first and the last are finite.
func start(heights []float64) []wide {
	type vertex struct {
		degree int
		height float64
	}
	slope := func(a, b vertex) float64 { return (b.height - a.height) / float64(b.degree-a.degree) }
	hull := make([]vertex, 0, len(heights))
	for k, height := range heights {
		if math.IsInf(height, -1) {
			continue
		}
		v := vertex{k, height}
		for n := len(hull); n >= 2 && slope(hull[n-2], hull[n-1]) <= slope(hull[n-1], v); n-- {
			hull = hull[:n-1]
		}
		hull = append(hull, v)
	}
	// The turns keep the points off the real axis and out of conjugate pairs,
	// which the iteration could not leave.
	const firstTurn, nextTurn = 0.7, 2.399963
	points := make([]wide, 0, len(heights)-1)
	for i := 1; i < len(hull); i++ {
		count := hull[i].degree - hull[i-1].degree
		whole, fraction := math.Modf(-slope(hull[i-1], hull[i]))
		radius := math.Exp2(fraction)
		for j := range count {
			sin, cos := math.Sincos((2*math.Pi*float64(j)+firstTurn)/float64(count) + nextTurn*float64(i-1))
			points = append(points, newWide(radius*cos, radius*sin, int(whole)))
		}
	}
	return points
}

// doubles returns the coefficients of f rounded to doubles, or nil where they
// are too long.
func doubles(f zpoly.Poly) []float64 {
	if f.Bits() > maxDoubleBits {
		return nil
	}
	c := make([]float64, len(f))
	for k, a := range f {
		m, e := leading(a)
		c[k] = math.Ldexp(m, e)
	}
	return c
}

// aberth improves the points as far as doubles allow.
func aberth(ctx context.Context, c []float64, points []wide) error {
	z := make([]complex128, len(points))
	moving := make([]int, len(points))
	for i, p := range points {
		z[i], moving[i] = p.complex(), i
	}
	for sweep := 0; sweep < maxSweeps && len(moving) > 0; sweep++ {
		next := moving[:0]
		pass := newMeter("approximating roots", sweep+1, len(moving), len(z), 0)
		for done, i := range moving {
			if len(z) >= contextDegree && pass.tick(ctx, done) != nil {
				return ctx.Err()
			}
			value, slope, noisy := horner(c, z[i])
			pull := repulsion(z[:i], z[i]) + repulsion(z[i+1:], z[i])
			step := value * reciprocal(slope-value*pull)
			moved := z[i] - step
			if s := norm(moved); !(s > 0 && s < math.MaxFloat64) {
				continue
			}
			z[i] = moved
			// After a step this small the error is about its square.
			const converged = 0x1p-64
			if !noisy && norm(step) > converged*norm(moved) {
				next = append(next, i)
			}
		}
		moving = next
	}
	for i := range points {
		points[i] = wideComplex(z[i])
	}
	return nil
}

func norm(z complex128) float64 { return real(z)*real(z) + imag(z)*imag(z) }

func reciprocal(z complex128) complex128 {
	s := 1 / norm(z)
	return complex(real(z)*s, -imag(z)*s)
}

// repulsion returns the sum of 1/(z − w) over the others.
func repulsion(others []complex128, z complex128) complex128 {
	var sum complex128
	for _, w := range others {
		sum += reciprocal(z - w)
	}
	return sum
}

// horner returns f(z) and f′(z) up to a common factor, and whether the first is
// lost in rounding. Outside the unit circle it works with 1/z, against overflow.
func horner(c []float64, z complex128) (value, slope complex128, noisy bool) {
	n := len(c) - 1
	k, stride, x := n, -1, z
	if norm(z) > 1 {
		k, stride, x = 0, 1, reciprocal(z)
	}
	modulus, sum := math.Sqrt(norm(x)), 0.0
	for range c {
		slope = slope*x + value
		value *= x
		value = complex(real(value)+c[k], imag(value))
		sum = sum*modulus + math.Abs(c[k])
		k += stride
	}
	if stride == 1 {
		slope = x * (complex(float64(n), 0)*value - x*slope)
	}
	const noise = 0x1p-51
	return value, slope, norm(value) <= noise*noise*sum*sum
}
