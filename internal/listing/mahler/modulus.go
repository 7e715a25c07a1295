package mahler

// Twenty digits are just beyond a double. So a root that is isolated in doubles gets
// one Newton step whose residual is computed to twice their length, by the
// compensated Horner rule of Graillat, Langlois and Louvet. The step is taken on the
// reversed polynomial g, whose root β = 1/α is inside the circle, against overflow.
//
// Let n be the degree, u = 2^-53, w the point, and S = Σ|g_k|·|w|^k.
//
//   - The roundings of a step of Horner's rule are known exactly, and sum to under 8u
//     times the same step in absolute values. They form a polynomial of size under
//     8u·(n+1)·S at w, which is evaluated with a relative error under 8u·(n+1). So
//     the value errs by under 64u²·(n+1)²·S, and by 2u of itself in the last sum.
//   - The slope errs by under 8u·(n+1)·n·S/|w|.
//   - Within |w|/(2n) of w, |g″| < 2n²·S/|w|².
//
// If |β − w| ≤ ρ, Taylor's formula 0 = g(w) + g′(w)·(β − w) + R has |R| ≤ |g″|·ρ²/2.
// That bounds the distance of β from the end of the step, which gives a smaller ρ.

import (
	"math"
	"math/cmplx"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	unit = 0x1p-53
	// roundUp covers the rounding of a bound that is itself computed in doubles.
	roundUp = 1 + 0x1p-20
)

// exactDoubles returns the coefficients of f, or nil unless doubles hold them exactly.
func exactDoubles(f zpoly.Poly) []float64 {
	if f.Bits() > 53 {
		return nil
	}
	c := make([]float64, len(f))
	for k, a := range f {
		c[k] = float64(a.Int64())
	}
	return c
}

// quickNorm encloses the squared modulus of root i of the set, which lies outside
// the circle, given the exactDoubles of its polynomial. It may be the whole line.
func quickNorm(c []float64, set *isolation.Set, i int) ball.Real {
	centre, radius := set.Disc(i)
	if c == nil || !(radius < 0x1p-20*cmplx.Abs(centre)) {
		return ball.Whole()
	}
	// The quotient errs by a few units, and inversion scales the radius by about |w|².
	w := 1 / centre
	size := cmplx.Abs(w)
	step, stray := newtonStep(c, w, 2*radius*size*size+16*unit*size)
	const work = firstBits + guardBits
	inverse := ball.FromComplex128(w).Add(ball.FromComplex128(step), work).AddError(ball.FromFloat64(stray))
	return one.Div(inverse.Norm(work), work)
}

// newtonStep returns a step from w, and how far from its end the root of the reverse
// of c may be that lies within distance of w. That is infinite where nothing is proved.
func newtonStep(c []float64, w complex128, distance float64) (step complex128, stray float64) {
	n, size := float64(len(c)-1), cmplx.Abs(w)
	value, slope, sum := compensatedHorner(c, w)
	if !(2*n*distance < size) || slope == 0 {
		return 0, math.Inf(1)
	}
	step = -value / slope
	valueError := 64*unit*unit*(n+1)*(n+1)*sum + 2*unit*cmplx.Abs(value)
	slopeError := 8 * unit * (n + 1) * n * sum / size
	curvature := 2 * n * n * sum / (size * size)
	for range 3 {
		residual := valueError + slopeError*distance + curvature*distance*distance/2
		stray = (residual/cmplx.Abs(slope) + 16*unit*cmplx.Abs(step)) * roundUp
		distance = min(distance, (cmplx.Abs(step)+stray)*roundUp)
	}
	return step, stray
}

// compensatedHorner returns g(w), g′(w) and S for the reverse g of c. As S ≥ 1,
// underflow is far below the bounds on the errors.
func compensatedHorner(c []float64, w complex128) (value, slope complex128, sum float64) {
	var lost complex128
	x, y, size := real(w), imag(w), cmplx.Abs(w)
	for _, a := range c {
		slope = slope*w + value
		rr, e1 := twoProduct(real(value), x)
		ii, e2 := twoProduct(imag(value), y)
		ri, e3 := twoProduct(real(value), y)
		ir, e4 := twoProduct(imag(value), x)
		product, e5 := twoSum(rr, -ii)
		re, e6 := twoSum(product, a)
		im, e7 := twoSum(ri, ir)
		value, lost = complex(re, im), lost*w+complex(e1-e2+e5+e6, e3+e4+e7)
		sum = sum*size + math.Abs(a)
	}
	return value + lost, slope, sum
}

// twoProduct returns a·b rounded, and what that lost. The conversion forbids fusing.
func twoProduct(a, b float64) (product, lost float64) {
	product = float64(a * b)
	return product, math.FMA(a, b, -product)
}

// twoSum returns a + b rounded, and what that lost (Knuth).
func twoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	part := sum - a
	return sum, (a - (sum - part)) + (b - part)
}
