package roundedpower

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// The correction. For a Pisot or Salem number α of degree d ≥ 2, α^n = trace − s,
// where s is the sum of z^n over the other conjugates z. Each z^n is taken in polar
// form, as exp(n·log|z|) times a point at the angle n·arg z, so its cost depends on
// the length of n and not on n.
//
// Let ρ be the largest |z|. Until (d − 1)·ρ^n < 1/2, s itself is enclosed and
// rounded. From there on the nearest integer is the trace, and floor and ceiling
// need only the sign of s. That is the sign of s/ρ^n, in which all but the
// largest conjugates are soon negligible. A Salem number never gets there: its
// conjugates are 1/α and pairs with log|z| = 0 exactly.
//
// More precision always decides. For n ≥ 1, α^n is a number of the same kind and
// degree, so s is irrational: it is never 0 or a half. And two conjugates of a Pisot
// number have the same modulus only if they are a complex pair (a theorem of Smyth),
// so the largest can be singled out. Only termination rests on these facts, never
// the answer.

// conjugates holds the conjugates of a Pisot or Salem number other than itself.
type conjugates struct {
	set     *isolation.Set
	members []conjugate
	prec    int // of the balls in members
}

// A conjugate is a real root, or the upper root of a complex pair.
type conjugate struct {
	index      int // in the set
	paired     bool
	onCircle   bool
	value      ball.Complex
	logModulus ball.Real
	angle      ball.Real
	anglePrec  int
}

// An expansion writes s, or s/ρ^n if small, as the sum of the real parts of its
// terms, those of pairs taken twice.
type expansion struct {
	small bool // |s| < 1/2, now and for all later n
	terms []term
	rest  ball.Real // d·2^-prec, which bounds the terms left out, now and later
	prec  int
}

// A term is multiplied by ratio when n grows by 1. Neither exceeds 1 in modulus.
type term struct {
	paired       bool
	value, ratio ball.Complex
}

func newConjugates(ctx context.Context, f zpoly.Poly, salem bool) (*conjugates, error) {
	set, err := isolation.Isolate(ctx, f)
	if err != nil {
		return nil, err
	}
	c := &conjugates{set: set}
	for i := range set.Reals() - 1 { // the last real root is α
		c.members = append(c.members, conjugate{index: i})
	}
	for i := set.Reals(); i < set.Len(); i += 2 {
		c.members = append(c.members, conjugate{index: i, paired: true, onCircle: salem})
	}
	return c, nil
}

// decide returns α^n rounded minus its trace, for n ≥ 1, with the expansion that
// shows it. The precision rises from prec.
func (c *conjugates) decide(ctx context.Context, n *big.Int, mode Mode, prec int) (e expansion, correction int64, err error) {
	err = realalgebraic.Climb(ctx, prec, func(prec int) (ok bool, err error) {
		e, ok, err = c.expand(ctx, n, prec, mode.directed())
		if ok {
			correction, ok = e.correction(mode)
		}
		return ok, err
	})
	return e, correction, err
}

// correction rounds −s, or reports false where the balls are too wide.
func (e expansion) correction(mode Mode) (int64, bool) {
	if e.small && !mode.directed() {
		return 0, true
	}
	sum := ball.Real{}.AddError(e.rest)
	for _, t := range e.terms {
		sum = sum.Add(t.value.Re, e.prec)
		if t.paired {
			sum = sum.Add(t.value.Re, e.prec)
		}
	}
	if e.small {
		sign, ok := sum.Sign()
		return smallCorrection(sign, mode), ok
	}
	rounded, ok := roundBall(sum.Neg(), mode, e.prec)
	if !ok {
		return 0, false
	}
	return rounded.Int64(), true
}

// advance moves the expansion on by so many exponents.
func (e expansion) advance(steps uint64) {
	for i, t := range e.terms {
		e.terms[i].value = t.value.Mul(t.ratio.Pow(steps, e.prec), e.prec)
	}
}

// smallCorrection rounds −s, given its sign and |s| < 1/2.
func smallCorrection(sign int, mode Mode) int64 {
	if mode == Floor && sign > 0 || mode == Ceil && sign < 0 {
		return int64(-sign)
	}
	return 0
}

// expand returns the expansion at n, or false where prec is too low. A small
// expansion is given its terms only if the sign is wanted.
func (c *conjugates) expand(ctx context.Context, n *big.Int, prec int, sign bool) (e expansion, ok bool, err error) {
	if err := c.refine(ctx, prec); err != nil {
		return e, false, err
	}
	exponent := ball.FromInt(n)
	e = expansion{rest: ball.FromInt64(int64(c.set.Len())).Shift(int64(-prec)), prec: prec}
	e.small, err = c.isSmall(ctx, exponent, prec)
	if err != nil || e.small && !sign {
		return e, err == nil, err
	}
	largest := c.largest()
	for i, z := range c.members {
		job.Report(ctx, job.Progress{Stage: "powers of the conjugates", Done: int64(i), Total: int64(len(c.members))})
		logRatio, ratio := z.logModulus, z.value
		if e.small {
			ratio = ratio.Div(ball.Complex{Re: largest.value.Abs(prec)}, prec)
			logRatio = logRatio.Sub(largest.logModulus, prec)
			if z.index == largest.index {
				logRatio = ball.Real{}
			} else if !logRatio.Neg().Positive() {
				return e, false, nil // largest is not proved to be so
			}
		}
		logSize := logRatio.Mul(exponent, prec)
		if logSize.Less(ball.FromInt64(int64(-prec))) {
			continue // e^-prec < 2^-prec, which is its share of e.rest
		}
		if !logSize.Rad().Less(ball.FromInt64(1)) {
			return e, false, nil
		}
		value, err := c.polar(ctx, &c.members[i], n, logSize, prec)
		if err != nil {
			return e, false, err
		}
		e.terms = append(e.terms, term{z.paired, value, ratio})
	}
	return e, true, nil
}

// isSmall reports whether (d − 1)·ρ^n < 1/2 is proved.
func (c *conjugates) isSmall(ctx context.Context, n ball.Real, prec int) (bool, error) {
	threshold, err := ball.Log(ctx, ball.FromInt64(2*int64(c.set.Len()-1)), startPrecision)
	if err != nil {
		return false, err
	}
	for _, z := range c.members {
		if !z.logModulus.Mul(n, prec).Less(threshold.Neg()) {
			return false, nil
		}
	}
	return true, nil
}

// largest guesses the member of the greatest modulus.
func (c *conjugates) largest() conjugate {
	largest := c.members[0]
	for _, z := range c.members {
		if largest.logModulus.Mid().Less(z.logModulus.Mid()) {
			largest = z
		}
	}
	return largest
}

// refine encloses the members to at least prec bits.
func (c *conjugates) refine(ctx context.Context, prec int) (err error) {
	if c.prec >= prec {
		return nil
	}
	for i := range c.members {
		z := &c.members[i]
		if z.value, err = c.set.Ball(ctx, z.index, prec); err != nil {
			return err
		}
		if z.onCircle {
			continue // an enclosure of its logarithm, 0, would grow n times as wide
		}
		if z.logModulus, err = ball.Log(ctx, z.value.Abs(prec), prec); err != nil {
			return err
		}
	}
	c.prec = prec
	return nil
}

// polar returns the point with the modulus exp(logSize) and the angle of z^n.
func (c *conjugates) polar(ctx context.Context, z *conjugate, n *big.Int, logSize ball.Real, prec int) (point ball.Complex, err error) {
	size, err := ball.Exp(ctx, logSize, prec)
	if err != nil {
		return point, err
	}
	if !z.paired {
		// A ball about a root is narrow against its modulus, so it has a sign.
		if !z.value.Re.Positive() && n.Bit(0) == 1 {
			size = size.Neg()
		}
		return ball.Complex{Re: size}, nil
	}
	if long := prec + max(n.BitLen(), startPrecision); z.anglePrec < long {
		root, err := c.set.Ball(ctx, z.index, long)
		if err != nil {
			return point, err
		}
		if z.angle, err = ball.Atan2(ctx, root.Im, root.Re, long); err != nil {
			return point, err
		}
		z.anglePrec = long
	}
	point.Im, point.Re, err = ball.SinCos(ctx, z.angle.Mul(ball.FromInt(n), z.anglePrec), prec)
	return point.Scale(size, prec), err
}
