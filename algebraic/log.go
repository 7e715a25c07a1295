package algebraic

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
)

// Digits come from ever narrower enclosures, which ends unless the logarithm is
// rational. A natural logarithm is rational only at 1 (Lindemann). The logarithm
// of x to the base b is p/q only if x = γ^p and b = γ^q for some γ in Q(x, b),
// and the height of γ cannot be small, which bounds q. So one enclosure leaves
// one candidate, and exact arithmetic tests it.

const (
	// logGuardBits is the accuracy beyond that which singles out a candidate. It
	// spares nearly all irrational logarithms the exact test.
	logGuardBits = 64
	// directPowerBits is the size up to which x^q and b^p are simply computed.
	directPowerBits = 1 << 16
)

// Logarithm is the result of [Number.Log] and [Number.LogBase].
type Logarithm struct {
	// Decimal has the first significant digits, as [Number.Decimal] writes them.
	Decimal string `json:"value"`
	// Exact is the logarithm if it is rational. Otherwise it is nil, and the
	// logarithm is proved to be irrational.
	Exact *big.Rat `json:"exact,omitempty"`
}

// Log returns the natural logarithm of x > 0.
func (x Number) Log(ctx context.Context, digits int) (Logarithm, error) {
	if err := x.checkLog(); err != nil {
		return Logarithm{}, err
	}
	var exact *big.Rat
	if x.isUnity() {
		exact = new(big.Rat)
	}
	return logarithm(ctx, digits, exact, func(prec int) (ball.Real, error) { return x.encloseLog(ctx, prec) })
}

// LogBase returns the logarithm of x > 0 to a positive base other than 1.
func (x Number) LogBase(ctx context.Context, base Number, digits int) (Logarithm, error) {
	if err := x.checkLog(); err != nil {
		return Logarithm{}, err
	}
	if base.Sign() <= 0 || base.isUnity() {
		return Logarithm{}, fault.Input("the base of a logarithm must be positive and not 1")
	}
	quotient := func(prec int) (ball.Real, error) {
		numerator, err := x.encloseLog(ctx, prec)
		if err != nil {
			return ball.Real{}, err
		}
		denominator, err := base.encloseLog(ctx, prec)
		return numerator.Div(denominator, prec), err
	}
	exact, err := rationalLog(ctx, x, base, quotient)
	if err != nil {
		return Logarithm{}, err
	}
	return logarithm(ctx, digits, exact, quotient)
}

func (x Number) checkLog() error {
	if x.Sign() <= 0 {
		return fault.Input("only a positive number has a real logarithm")
	}
	return nil
}

func (x Number) isUnity() bool { return x.Equal(Rational(big.NewRat(1, 1))) }

func (x Number) encloseLog(ctx context.Context, prec int) (ball.Real, error) {
	// A long series keeps several products of this length at once.
	const bytesPerBit = 24
	if err := fault.Reserve(ctx, bytesPerBit*float64(prec), "a logarithm at this precision"); err != nil {
		return ball.Real{}, err
	}
	b, err := x.root().Enclose(ctx, prec)
	if err != nil {
		return ball.Real{}, err
	}
	return ball.LogRoot(ctx, x.root().Poly(), b, prec)
}

// logarithm writes exact, or if that is nil the irrational value of enclose.
func logarithm(ctx context.Context, digits int, exact *big.Rat, enclose realalgebraic.Encloser) (Logarithm, error) {
	prec, err := realalgebraic.Precision(ctx, digits)
	if err != nil {
		return Logarithm{}, err
	}
	if exact != nil {
		return Logarithm{ball.RatDecimal(exact, digits), exact}, nil
	}
	var result Logarithm
	err = realalgebraic.Climb(ctx, prec+logGuardBits, func(prec int) (ok bool, err error) {
		b, err := enclose(prec)
		if err == nil {
			result.Decimal, ok = b.Decimal(digits)
		}
		return ok, err
	})
	return result, err
}

// rationalLog returns the logarithm of x to the base if it is rational.
func rationalLog(ctx context.Context, x, base Number, enclose realalgebraic.Encloser) (*big.Rat, error) {
	if x.isUnity() {
		return new(big.Rat), nil
	}
	most := exponentBound(base, x)
	places := 2*most.BitLen() + logGuardBits
	var value ball.Real
	err := realalgebraic.Climb(ctx, places+logGuardBits, func(prec int) (ok bool, err error) {
		value, err = enclose(prec)
		return value.Finite() && value.Rad().Magnitude() < -int64(places), err
	})
	if err != nil {
		return nil, err
	}
	candidate := lastConvergent(value.Shift(int64(places)).Nearest(), new(big.Int).Lsh(big.NewInt(1), uint(places)), most)
	p, q := ball.FromInt(candidate.Num()), ball.FromInt(candidate.Denom())
	if candidate.Sign() == 0 || candidate.Num().CmpAbs(exponentBound(x, base)) > 0 ||
		!value.Overlaps(p.Div(q, candidate.Num().BitLen()+places)) {
		return nil, nil
	}
	if equal, err := powersAgree(ctx, x, base, candidate); err != nil || !equal {
		return nil, err
	}
	return candidate, nil
}

// exponentBound bounds the |n| for which x = γ^n with γ in Q(x, y), where x ≠ 1.
// If d bounds the degree of γ, its Mahler measure is at least 2^(1/(4d)) by
// Dimitrov's theorem, so its height is at least 1/(4d²) bits.
func exponentBound(x, y Number) *big.Int {
	d := big.NewInt(int64(x.Degree()) * int64(y.Degree()))
	return d.Mul(d, d).Mul(d, big.NewInt(4*x.heightBits()))
}

// heightBits bounds the binary logarithm of the Mahler measure of x, and so of
// its height.
func (x Number) heightBits() int64 {
	f := x.root().Poly()
	return int64(f.Bits() + big.NewInt(int64(len(f))).BitLen())
}

// lastConvergent returns the last convergent of a/b, for b > 0, whose
// denominator is at most the given one.
func lastConvergent(a, b, most *big.Int) *big.Rat {
	p, q, previousP, previousQ := big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)
	for b.Sign() != 0 {
		k, rest := new(big.Int).DivMod(a, b, new(big.Int))
		if previousQ.Add(previousQ, new(big.Int).Mul(k, q)); previousQ.Cmp(most) > 0 {
			break
		}
		previousP.Add(previousP, k.Mul(k, p))
		p, q, previousP, previousQ, a, b = previousP, previousQ, p, q, b, rest
	}
	return new(big.Rat).SetFrac(p, q)
}

// powersAgree reports whether x = base^r, for r ≠ 0. Where the powers would be
// long it takes a step of Euclid's algorithm on r: if the claim is true, that
// only makes the numbers smaller.
func powersAgree(ctx context.Context, x, base Number, r *big.Rat) (bool, error) {
	power := func(y Number, n *big.Int) (Number, error) { return y.Pow(ctx, new(big.Rat).SetInt(n)) }
	// r is p/q, and x^q must be base^p.
	for p, q := r.Num(), r.Denom(); ; {
		if size := new(big.Int).Mul(p, big.NewInt(base.heightBits())); q.BitLen() == 1 || size.CmpAbs(big.NewInt(directPowerBits)) < 0 {
			left, err := power(x, q)
			if err != nil {
				return false, err
			}
			right, err := power(base, p)
			return left.Equal(right), err
		}
		k, rest := new(big.Int).DivMod(p, q, new(big.Int))
		divisor, err := power(base, k)
		if err == nil {
			x, err = x.Div(ctx, divisor)
		}
		if err != nil {
			return false, err
		}
		x, base, p, q = base, x, q, rest
	}
}
