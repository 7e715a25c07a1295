package isolation

// A Newton step proves itself. Let δ be the computed step from z, let
// |f(z) + f′(z)·δ| ≤ ε, and let |f″| ≤ M within a distance R of z. On the circle
// of radius ρ about z + δ, with |δ| + ρ ≤ R, f differs from the linear function
// f′(z)·(x − z − δ) by at most ε + M·R²/2. If that is below |f′(z)|·ρ, the circle
// holds exactly one root, by Rouché's theorem; a real one if its centre is real.
// So the last step needs no further evaluation at full precision.

import "context"

const (
	// leastAccuracy is the fewest bits that a step aims at, beyond those that
	// the bound on f″ loses.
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
	z, size := d.centre.point(), d.centre.approx.abs()
	known, loss, slopeLost := 0, 0, 0
	if !d.radius.isZero() {
		known = max(0, size.exponent()-d.radius.exponent())
	}
	var previous wide
	for range maxNewtonSteps {
		if size.isZero() {
			break
		}
		goal := nextAccuracy(known, loss, prec) + stepGuard
		slope, err := e.accurately(ctx, derivative, z, max(goal-known, doubleBits), &slopeLost)
		if err != nil || slope.size.isZero() {
			return disc{}, false, err
		}
		trusted := size.times(1 / float64(e.f.Degree()))
		curvature := e.curvature(size.add(trusted).times(slack))
		if !curvature.isZero() {
			loss = max(0, curvature.mul(size).div(slope.size).exponent())
		}
		value, err := e.evaluate(ctx, function, z, goal+loss)
		if err != nil {
			return disc{}, false, err
		}
		step := value.value.div(slope.value, size.exponent()-goal)
		length := step.wide().abs()
		z = z.sub(step).at(step.exp)

		// The quotient and the cut of z each move the centre by under √2 units.
		drift := powerOfTwo(step.exp).times(3)
		linear := value.err.add(slope.err.mul(length.add(drift))).add(slope.size.mul(drift)).div(slope.lower())
		reach := length.times(2).add(linear.times(4))
		// The radius is twice what the theorem needs, which covers all rounding.
		radius := linear.times(2).add(curvature.mul(reach).mul(reach).div(slope.lower()))
		proved := length.add(radius).smaller(reach) && reach.times(2).smaller(trusted)

		centre := pointNode(z)
		size = centre.approx.abs()
		switch {
		case proved && size.exponent()-radius.exponent() >= prec+2:
			return disc{centre: centre, radius: radius}, true, nil
		case proved:
			known = size.exponent() - radius.exponent()
		case !previous.isZero() && !length.smaller(previous.times(0.5)):
			return disc{}, false, nil
		default:
			known = max(0, size.exponent()-reach.exponent())
		}
		previous = reach.times(0.5)
		if proved {
			previous = wide{}
		}
	}
	return disc{}, false, nil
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
