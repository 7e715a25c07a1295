package isolation

// Since f′(z)/f(z) is the sum of 1/(z − r) over the n roots r, the disc of radius
// n·|f(z)/f′(z)| about any z holds a root. If n such discs are disjoint, each
// holds exactly one, and f is squarefree. Conjugation permutes the roots, so only
// discs on and above the real axis are drawn, and a disc centred on the axis
// holds a real root.

import (
	"context"
	"math"
	"slices"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// A disc holds one root within radius of its centre. Its room is the radius of a
// larger disc about the same centre, which holds neither another root nor zero.
type disc struct {
	centre       node
	radius, room wide
}

// separation is the least ratio of room to radius. It lets Newton's method
// converge from the centre.
const separation = 8

// prove returns discs for the real roots of f, in increasing order, and for the
// roots above the axis, by increasing real part. It reports false where the
// nodes are too poor. c holds the coefficients as doubles, or is nil.
func prove(ctx context.Context, f zpoly.Poly, c []float64, nodes []node) (discs []disc, reals int, ok bool, err error) {
	e := evaluator{f: f}
	discs = make([]disc, 0, len(nodes))
	var lost [2]int
	pass := newMeter("proving roots", 0, len(nodes), len(nodes), f.Bits())
	for i, z := range nodes {
		if err := pass.tick(ctx, i); err != nil {
			return nil, 0, false, err
		}
		const clearlyBelow = 0x1p-10
		if z.approx.im < -clearlyBelow*math.Abs(z.approx.re) {
			continue
		}
		radius, ok, err := e.radius(ctx, c, z, &lost)
		if !ok || z.approx.smaller(radius.times(separation)) {
			return nil, 0, false, err
		}
		switch height := z.imaginary(); {
		case !radius.smaller(height):
			discs = append(discs, disc{centre: z.projection(), radius: radius.add(height.abs()).times(roundingCover)})
			reals++
		case height.re > 0:
			discs = append(discs, disc{centre: z, radius: radius})
		}
	}
	if 2*len(discs)-reals != f.Degree() {
		return nil, 0, false, nil
	}
	ok, err = separate(ctx, discs)
	if !ok {
		return nil, 0, false, err
	}
	slices.SortFunc(discs, compareDiscs)
	return discs, reals, true, nil
}

// separate gives each disc as room a little under half the distance from its
// centre to zero, to its mirror image and to every other centre. The rooms are
// then disjoint. It reports whether each disc lies well inside its room.
func separate(ctx context.Context, discs []disc) (bool, error) {
	pass := newMeter("measuring the gaps between roots", 0, len(discs), len(discs), 0)
	for i := range discs {
		if err := pass.tick(ctx, i); err != nil {
			return false, err
		}
		d := &discs[i]
		d.room = d.centre.approx
		if height := d.centre.imaginary().times(2); !height.isZero() && height.smaller(d.room) {
			d.room = height
		}
		for j := range discs[:i] {
			gap := d.centre.minus(&discs[j].centre)
			if gap.smaller(d.room) {
				d.room = gap
			}
			if gap.smaller(discs[j].room) {
				discs[j].room = gap
			}
		}
	}
	for i := range discs {
		d := &discs[i]
		d.room = d.room.abs().times(0.5 / roundingCover)
		if !d.radius.times(separation).smaller(d.room) {
			return false, nil
		}
	}
	return true, nil
}

// compareDiscs puts the real discs first, and orders by the real parts of the
// centres, then by their imaginary parts.
func compareDiscs(a, b disc) int {
	if onAxis := a.centre.imaginary().isZero(); onAxis != b.centre.imaginary().isZero() {
		if onAxis {
			return -1
		}
		return 1
	}
	gap := a.centre.minus(&b.centre)
	// Equal real parts, as on a vertical line of roots, differ by noise.
	if fit(gap.re, 0, gap.exp).smaller(a.radius.add(b.radius)) {
		return int(math.Copysign(1, gap.im))
	}
	return int(math.Copysign(1, gap.re))
}

// radius bounds n·|f(z)/f′(z)|. It reports false where f′(z) = 0.
func (e *evaluator) radius(ctx context.Context, c []float64, z node, lost *[2]int) (_ wide, ok bool, err error) {
	quotient, ok := doubleQuotient(c, z)
	if !ok {
		quotient, ok, err = e.quotient(ctx, z.point(), lost)
	}
	return quotient.times(float64(e.f.Degree()) * roundingCover), ok, err
}

// quotient bounds |f(z)/f′(z)|, but for the rounding of one division.
func (e *evaluator) quotient(ctx context.Context, z point, lost *[2]int) (wide, bool, error) {
	const accuracy = 4
	value, err := e.accurately(ctx, function, z, accuracy, &lost[function])
	if err != nil {
		return wide{}, false, err
	}
	slope, err := e.accurately(ctx, derivative, z, accuracy, &lost[derivative])
	if err != nil || slope.size.isZero() {
		return wide{}, false, err
	}
	return value.upper().div(slope.lower()), true, nil
}

// doubleQuotient is quotient in doubles. It reports false where they overflow or give
// a poor bound.
//
// With u = 2^-53, a step s′ = s·z + a of Horner's rule errs by at most 3u·|s·z|
// in the product, u·|s′| in the sum, and 4u·|a| ≤ 4u·(|s′| + |s·z|) in the
// rounded coefficient, fused or not. The error of the result is therefore below
// 12u·Σ|s_k|·|z|^k over the computed partial sums s_k. The code takes 16u, and
// adds to each |s_k| a floor that covers underflow.
func doubleQuotient(c []float64, centre node) (wide, bool) {
	const roundoff, floor = 0x1p-49, 0x1p-900
	const poor = 0x1p-24 // a radius above this share of z is worth long integers
	if c == nil || centre.exact.re != nil || centre.approx.exp != 0 {
		return wide{}, false
	}
	z := centre.approx.complex()
	modulus := math.Sqrt(norm(z))
	var value, slope complex128
	var valueSum, slopeSum float64
	for k := len(c) - 1; k >= 0; k-- {
		value = value*z + complex(c[k], 0)
		valueSum = valueSum*modulus + (math.Abs(real(value)) + math.Abs(imag(value)) + floor)
		if k > 0 {
			slope = slope*z + complex(float64(k)*c[k], 0)
			slopeSum = slopeSum*modulus + (math.Abs(real(slope)) + math.Abs(imag(slope)) + floor)
		}
	}
	above := math.Abs(real(value)) + math.Abs(imag(value)) + roundoff*valueSum
	below := max(math.Abs(real(slope)), math.Abs(imag(slope))) - roundoff*slopeSum
	quotient := above/below + floor
	if !(below > 0 && below < math.MaxFloat64 && float64(len(c)-1)*quotient < poor*modulus) {
		return wide{}, false
	}
	return fit(quotient, 0, 0), true
}
