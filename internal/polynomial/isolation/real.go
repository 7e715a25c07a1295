package isolation

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Real encloses the real roots of the squarefree f in increasing order. Each ball
// holds one root and no other, and holds zero only if it is exactly zero.
func Real(ctx context.Context, f zpoly.Poly) ([]ball.Real, error) {
	if len(f) > 0 && f[0].Sign() != 0 {
		if below, above := signChanges(f, -1), signChanges(f, 1); below <= 1 && above <= 1 {
			return lone(ctx, f, below == 1, above == 1)
		}
	}
	s, err := Isolate(ctx, f)
	if err != nil {
		return nil, err
	}
	intervals := make([]ball.Real, s.reals)
	for i := range intervals {
		intervals[i] = s.Interval(i)
	}
	return intervals, nil
}

// Interval encloses the real root i as Real does.
func (s *Set) Interval(i int) ball.Real { return s.discs[i].ball(true).Re }

// signChanges counts the changes of sign in the coefficients of f(side·x).
func signChanges(f zpoly.Poly, side int) int {
	changes, last, power := 0, 0, 1
	for _, a := range f {
		if sign := a.Sign() * power; sign != 0 {
			if sign == -last {
				changes++
			}
			last = sign
		}
		power *= side
	}
	return changes
}

// lone encloses the one negative and the one positive root, if any, that
// Descartes' rule of signs has shown.
func lone(ctx context.Context, f zpoly.Poly, negative, positive bool) ([]ball.Real, error) {
	var found []ball.Real
	e, bound := evaluator{f: f}, f.Bits()+1 // Cauchy: 2^-bound < |root| < 2^bound
	for _, side := range []struct {
		present bool
		sign    int64
	}{{negative, -1}, {positive, 1}} {
		if !side.present {
			continue
		}
		unit := big.NewInt(side.sign)
		x, err := e.narrow(ctx, realPoint(unit, -bound), realPoint(unit, bound), doubleBits)
		if err != nil {
			return nil, err
		}
		found = append(found, x)
	}
	return found, nil
}

// Refine narrows x, which holds exactly one root of f, a simple one, to a radius
// below 2^-prec of that root.
func Refine(ctx context.Context, f zpoly.Poly, x ball.Real, prec int) (ball.Real, error) {
	if x.Accuracy() >= prec {
		return x, nil
	}
	if err := reserve(ctx, prec, 1); err != nil {
		return ball.Real{}, err
	}
	centre, radius := midpoint(x), midpoint(x.Rad())
	if f[0].Sign() == 0 && x.Contains(ball.Real{}) {
		return ball.Real{}, nil
	}
	e := evaluator{f: f}
	return e.narrow(ctx, centre.sub(radius), centre.add(radius), prec)
}

func midpoint(x ball.Real) point {
	m, exp := x.Dyadic()
	return realPoint(m, int(exp))
}

func (p point) ball() ball.Real { return ball.FromDyadic(p.re, int64(p.exp)) }

// narrow encloses the only root between a and b, which is not zero. It tries
// Newton's method, and after each failure bisects for twice as long as before.
// Newton's result is held to the first interval: a root with long runs of equal bits
// stays very near an end of each later one.
func (e *evaluator) narrow(ctx context.Context, a, b point, prec int) (ball.Real, error) {
	limit := 4 * sharedBits(e.f) // Newton's method is safe long before
	lo, hi := a.ball(), b.ball()
	if hi.Less(lo) {
		lo, hi = hi, lo
	}
	lost, signAtA := 0, 0
	for bisections := 8; bisections <= limit; bisections *= 2 {
		x, ok, err := e.polish(ctx, a, b, prec)
		if ok && lo.Less(x) && x.Less(hi) || err != nil {
			return x, err
		}
		if signAtA == 0 {
			ends := [2]int{}
			for i, end := range []point{a, b} {
				v, err := e.accurately(ctx, function, end, 1, &lost)
				ends[i] = v.sign()
				if err != nil || ends[i] == 0 {
					return end.ball(), err
				}
			}
			signAtA = ends[0]
			if ends[1] == signAtA {
				return ball.Real{}, fault.Input("the interval does not hold exactly one root")
			}
		}
		for range bisections {
			middle := between(a, b)
			v, err := e.accurately(ctx, function, middle, 1, &lost)
			switch {
			case err != nil || v.sign() == 0:
				return middle.ball(), err
			case v.sign() == signAtA:
				a = middle
			default:
				b = middle
			}
		}
	}
	return ball.Real{}, fault.Undecided("a root could not be refined to %d bits", prec)
}

func (v estimate) sign() int {
	if v.size.isZero() {
		return 0
	}
	return v.value.re.Sign()
}

// polish runs Newton's method from the middle of a and b, and reports whether it
// found a root.
func (e *evaluator) polish(ctx context.Context, a, b point, prec int) (ball.Real, bool, error) {
	from := disc{centre: pointNode(between(a, b)), radius: b.sub(a).wide().abs()}
	if !from.radius.smaller(from.centre.approx) {
		return ball.Real{}, false, nil
	}
	// Aiming well below the interval keeps the result off its ends.
	const depth = 32
	d, ok, err := e.newton(ctx, from, max(prec, from.accuracy()+depth)+ballLoss)
	if !ok {
		return ball.Real{}, false, err
	}
	return d.ball(true).Re, true, nil
}

// between returns a point strictly between a and b: a power of two where they
// differ much in size, and else their mean.
func between(a, b point) point {
	if sign := a.re.Sign(); sign != 0 && sign == b.re.Sign() {
		low, high := a.re.BitLen()+a.exp, b.re.BitLen()+b.exp
		if max(low, high)-min(low, high) >= 3 {
			return realPoint(big.NewInt(int64(sign)), (low+high)>>1-1)
		}
	}
	sum := a.add(b)
	sum.exp--
	return sum
}
