package isolation

// Newton's method moves z by the step δ = −f(z)/f′(z), and near a simple root each
// step about doubles the number of correct bits. Only the last step needs the full
// precision, so the steps climb a ladder of precisions, each half of the next.
//
// A step also proves itself, which saves a further evaluation at full precision.
// Let L(x) = f′(z)·(x − z − δ), a linear function whose root is the new point. By
// Taylor's theorem, at a distance of at most R from z,
//
//	|f(x) − L(x)| ≤ ε + M·R²/2,
//
// where ε bounds the residual |f(z) + f′(z)·δ| that rounding leaves, and M bounds
// |f″| there. Now draw a circle of radius ρ about the new point, with |δ| + ρ ≤ R.
// On it |L| = |f′(z)|·ρ. If that exceeds the bound above, Rouché's theorem gives f
// as many roots in the circle as L has: exactly one, and a real one if the centre
// is real.

import "context"

// These steer the search, and have no part in the proof.
const (
	// leastAccuracy is the fewest bits that a step aims at, beyond those that it loses.
	leastAccuracy = 80

	// stepGuard covers the bits that the constants in the bounds cost a step.
	stepGuard = 16

	// maxNewtonSteps exceeds the steps of any quadratic convergence that fits
	// in memory.
	maxNewtonSteps = 100
)

// newton iterates from the centre of d until it has a disc that holds exactly one
// root and whose radius is below 2^-prec of its centre. It reports false where
// the steps do not shrink quickly. The caller must check that it is the root
// that was meant. d.radius is only a hint.
func (e *evaluator) newton(ctx context.Context, d disc, prec int) (disc, bool, error) {
	it := iteration{evaluator: e, at: d.centre}
	if !d.radius.isZero() {
		it.known = max(0, it.bitsAbove(d.radius))
	}
	var allowed wide // a step that follows an unproved one must be shorter than this
	for range maxNewtonSteps {
		step, ok, err := it.advance(ctx, nextAccuracy(it.known, it.loss, prec)+stepGuard)
		if !ok {
			return disc{}, false, err
		}
		radius, outer, proved := step.rouche()
		switch {
		case proved && it.bitsAbove(radius) >= prec+2:
			return disc{centre: it.at, radius: radius}, true, nil
		case proved:
			it.known, allowed = it.bitsAbove(radius), wide{}
		case allowed.isZero() || step.length.smaller(allowed):
			it.known, allowed = max(0, it.bitsAbove(outer)), outer.times(0.25)
		default:
			return disc{}, false, nil
		}
	}
	return disc{}, false, nil
}

// An iteration is Newton's method on its way to one root.
type iteration struct {
	*evaluator
	at node
	// These guesses choose the precisions, and have no part in the proof.
	known     int // the bits of at that are correct
	loss      int // the bits by which a step falls short of doubling them: log₂ |z·f″/f′|
	slopeLost int // the bits that cancel in f′
}

// bitsAbove estimates the bits of the current point that an error leaves correct.
func (it *iteration) bitsAbove(err wide) int { return it.at.approx.abs().exponent() - err.exponent() }

// A newtonStep holds what the proof needs to know of a step from z.
type newtonStep struct {
	value, slope estimate // f(z) and f′(z)
	length       wide     // of the computed step
	drift        wide     // bounds its distance from the exact quotient of the estimates
	curvature    wide     // M, which holds up to the distance domain from z
	domain       wide
}

// advance makes one step, to about goal bits. It reports false at 0 and where f′ is 0.
func (it *iteration) advance(ctx context.Context, goal int) (s newtonStep, ok bool, err error) {
	z, size := it.at.point(), it.at.approx.abs()
	if size.isZero() {
		return s, false, nil
	}
	// The step changes only the bits after the known ones, so a short slope will do.
	s.slope, err = it.accurately(ctx, derivative, z, max(goal-it.known, doubleBits), &it.slopeLost)
	if err != nil || s.slope.size.isZero() {
		return s, false, err
	}
	// Within |z|/n of z, no power of z grows by more than a factor e.
	s.domain = size.times(1 / float64(it.f.Degree()))
	s.curvature = it.curvature(size.add(s.domain).times(roundingCover))
	if !s.curvature.isZero() {
		it.loss = max(0, s.curvature.mul(size).div(s.slope.size).exponent())
	}
	if s.value, err = it.evaluate(ctx, function, z, goal+it.loss); err != nil {
		return s, false, err
	}
	unit := size.exponent() - goal
	quotient := s.value.value.div(s.slope.value, unit)
	it.at = pointNode(z.sub(quotient).at(unit))
	s.length = quotient.wide().abs()
	// The quotient and the cut of z each move the new point by under √2 units.
	s.drift = powerOfTwo(unit).times(3)
	return s, true, nil
}

// rouche returns the radii ρ and R of the theorem above, and whether they prove that
// exactly one root lies within ρ of the new point.
func (s newtonStep) rouche() (radius, outer wide, proved bool) {
	// The residual comes from the errors of the value, of the slope and of the step.
	residual := s.value.err.add(s.slope.err.mul(s.length.add(s.drift))).add(s.slope.size.mul(s.drift))
	offset := residual.div(s.slope.lower())
	// Any R would do that passes the tests below. This one does once the steps are small.
	outer = s.length.times(2).add(offset.times(4))
	// ρ is twice what the theorem needs, which covers the drift of δ and all rounding.
	radius = offset.times(2).add(s.curvature.mul(outer).mul(outer).div(s.slope.lower()))
	return radius, outer, s.length.add(radius).smaller(outer) && outer.times(2).smaller(s.domain)
}

// nextAccuracy returns the bits to aim at from known bits, on a ladder that ends
// just above prec. A step doubles the bits but for loss. The aim is always well above
// what is known, so a step that fell short of its rung is not repeated.
func nextAccuracy(known, loss, prec int) int {
	const margin = 8
	goal, least := prec+margin, loss+leastAccuracy
	for goal > least {
		needed := (goal+loss)/2 + margin
		if needed <= known {
			break
		}
		goal = needed
	}
	return max(goal, least, known+margin)
}
