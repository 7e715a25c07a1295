package ball

import (
	"context"
	"math"
	"math/big"
)

// The logarithm of a positive p for which s = p + 1/p − 2 is rational, and at
// most 4, has a series with rational terms:
//
//	log p = (p−1)/(p+1) · 1/60 · Σ a(k)·r(1)···r(k),
//	a(k)  = 2(12−s)(6+s)(k+1) − (4+s)(6−s),
//	r(k)  = 18ρ·k(2k−1)/((6k+1)(6k+5)),   ρ = s³/(108(s+4)).
//
// To see it, write log p = 2z·∫dt/(1 − z²t²) over [0, 1], with z = (p−1)/(p+1).
// The denominator divides 1 − (27ρ/4)·t²(1−t²)². Expand the inverse of that as a
// geometric series, and integrate each term with Euler's beta integral. The
// series is due to Jorge Zuniga. For the square of the golden ratio ρ is 1/540.
//
// As r(k) < ρ ≤ 2/27 and 0 < a(k) ≤ 162(k+1), the terms from the n-th on add up
// to less than 256(n+1)ρⁿ.

const (
	// logSeriesBits is the precision from which the series is tried.
	logSeriesBits = 2500
	// maxSeriesCost is the ratio of the integers' length to the precision up to
	// which the series is faster than an exponential.
	maxSeriesCost = 12
)

// A logSeries is the series for one value of s.
type logSeries struct{ s, rate *big.Rat }

func newLogSeries(s *big.Rat) logSeries {
	rate := new(big.Rat).Mul(s, s)
	rate.Mul(rate, s).Quo(rate, plus(s, 4))
	return logSeries{s, rate.Quo(rate, big.NewRat(108, 1))}
}

func ratioSeries(p *big.Rat) logSeries {
	s := plus(p, -1)
	return newLogSeries(s.Mul(s, s).Quo(s, p))
}

func plus(r *big.Rat, n int64) *big.Rat { return new(big.Rat).Add(r, big.NewRat(n, 1)) }

func (l logSeries) decay() float64 { return -FromRat(l.rate, guardBits).Log2() }

func (l logSeries) growth(prec int) float64 {
	return float64(l.rate.Denom().BitLen()) + 2*math.Log2(2+float64(prec)/l.decay())
}

// worthwhile reports whether the series is valid, and faster than Log.
func (l logSeries) worthwhile(prec int) bool {
	return l.s.Sign() == 0 || l.s.Cmp(big.NewRat(4, 1)) <= 0 && l.growth(prec) <= maxSeriesCost*l.decay()
}

// log encloses log p, given balls whose quotient holds (p−1)/(p+1).
func (l logSeries) log(ctx context.Context, numerator, denominator Real, prec int) Real {
	if l.s.Sign() == 0 {
		return Real{}
	}
	return l.logFromTerms(ctx, numerator, denominator, uint64(float64(prec+guardBits)/l.decay())+1, prec)
}

// logFromTerms is log from the terms 0 to count, for an s that is not 0.
func (l logSeries) logFromTerms(ctx context.Context, numerator, denominator Real, count uint64, prec int) Real {
	work := prec + guardBits
	// With s = u/v, v²·a(k) is slope·k + start.
	vSquared := new(big.Rat).SetInt(new(big.Int).Mul(l.s.Denom(), l.s.Denom()))
	slope := new(big.Rat).Mul(plus(l.s, -12), plus(l.s, 6))
	slope.Mul(slope, vSquared).Mul(slope, big.NewRat(-2, 1))
	start := new(big.Rat).Mul(plus(l.s, 4), plus(l.s, -6))
	start.Mul(start, vSquared).Add(start, slope)
	scale := new(big.Rat).Mul(l.rate, big.NewRat(18, 1))
	shift := scale.Denom().TrailingZeroBits()
	odd := new(big.Int).Rsh(scale.Denom(), shift)

	s := series{shift: int(shift), growth: l.growth(work), decay: l.decay()}
	s.term = func(k uint64, a, p, q *big.Int) {
		a.Add(a.Mul(slope.Num(), p.SetUint64(k)), start.Num())
		q.Mul(odd, setProduct(p, 6*k+1, 6*k+5))
		p.Mul(scale.Num(), setProduct(p, k, 2*k-1))
	}
	t, q := s.sum(ctx, count, work)
	q = q.Mul(FromInt(vSquared.Num()), work)
	tail := FromRat(l.rate, guardBits).Pow(count+1, guardBits)
	t = t.widen(tail.absAbove().mul(roundUp(count+2, 8)).mul(q.absAbove()))
	return t.Mul(numerator, work).Div(q.Mul(denominator.Mul(FromInt64(60), work), work), prec)
}

// logRatioSeries encloses log p for a rational p from 1/5 to 5.
func logRatioSeries(ctx context.Context, p *big.Rat, prec int) Real {
	z := new(big.Rat).Quo(plus(p, -1), plus(p, 1))
	return ratioSeries(p).log(ctx, FromInt(z.Num()), FromInt(z.Denom()), prec)
}

// logRational encloses log r as n·log 2 + log p, with p near 1, if that is
// worthwhile. r is positive, and its terms have a few words at most.
func logRational(ctx context.Context, r *big.Rat, prec int) (Real, bool) {
	n := int64(math.Round(FromRat(r, guardBits).Log2()))
	power, _ := FromInt64(1).Shift(n).BigFloat().Rat(nil)
	p := new(big.Rat).Quo(r, power)
	if !ratioSeries(p).worthwhile(prec) {
		return Real{}, false
	}
	if n == 0 {
		return logRatioSeries(ctx, p, prec), true
	}
	work := prec + guardBits
	// Powers of ten leave 5/4, and then 2 = (5/4)³·128/125 has the faster series.
	decimal := p.Cmp(big.NewRat(5, 4)) == 0
	var logP, logTwo Real
	both(prec > forkBits, func() { logP = logRatioSeries(ctx, p, work) }, func() {
		if decimal {
			logTwo = logRatioSeries(ctx, big.NewRat(128, 125), work)
		} else {
			logTwo = log2(ctx, work)
		}
	})
	if decimal {
		logTwo = logTwo.Add(logP.Mul(FromInt64(3), work), work)
	}
	return logTwo.Mul(FromInt64(n), work).Add(logP, prec), true
}

// logQuadratic encloses log|x| for a real root x of c + b·x + a·x², if that is
// worthwhile. With y the other root, x² = |c/a|·p for p = |x/y|, and p + 1/p is
// rational.
func logQuadratic(ctx context.Context, polynomial []*big.Int, x Real, prec int) (Real, bool) {
	norm := new(big.Rat).SetFrac(polynomial[0], polynomial[2])
	s := new(big.Rat).SetFrac(polynomial[1], polynomial[2])
	s.Mul(s, s).Quo(s, norm)
	if s.Sign() > 0 {
		s = plus(s, -4)
	}
	norm.Abs(norm)
	quotient := newLogSeries(s.Abs(s))
	if !quotient.worthwhile(prec) {
		return Real{}, false
	}
	work := prec + guardBits
	logNorm, ok := logRational(ctx, norm, work)
	if !ok {
		return Real{}, false
	}
	// Reduce x² by the polynomial, which spares a long product.
	square := Eval(polynomial[:2], x, work).Div(FromInt(polynomial[2]), work).Neg()
	p, one := square.Mul(FromInt(norm.Denom()), work), FromInt(norm.Num())
	return quotient.log(ctx, p.Sub(one, work), p.Add(one, work), work).Add(logNorm, prec).Shift(-1), true
}
