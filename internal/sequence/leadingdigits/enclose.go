package leadingdigits

import (
	"context"
	"math"
	"math/big"

	"golang.org/x/sync/errgroup"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
)

// These constants tune the work. The balls carry every error, whatever their values.
const (
	// guardBits absorbs rounding, and the integer part of a logarithm.
	guardBits = 32
	// roughBits is the precision at which the sizes of waves are first compared.
	roughBits = 96
	// parallelBits is the precision from which a logarithm is worth a thread.
	parallelBits = 1 << 13
	// From poweringBits on, squaring beats a logarithm and an exponential, for
	// exponents of up to poweringExponentBits.
	poweringBits         = 1 << 11
	poweringExponentBits = 32
	// bytesPerBit estimates the peak memory of a logarithm by its precision.
	bytesPerBit = 64
)

// A sized wave has |amplitude| ≤ 2^ceiling, and size encloses the logarithm,
// to the radix, of 2^ceiling·Base^Exponent.
type sized struct {
	Wave
	ceiling int64
	size    ball.Real
}

// A scaled number is value·radix^scale.
type scaled struct {
	value ball.Real
	scale *big.Int
}

// measure finds the rough size of each wave, and puts first the one that seems
// the largest.
func (r *Radix) measure(ctx context.Context, waves []Wave) ([]sized, error) {
	measured := make([]sized, len(waves))
	for i, w := range waves {
		envelope, err := w.envelope(ctx, roughBits)
		if err != nil {
			return nil, err
		}
		if !envelope.Finite() {
			return nil, fault.Undecided("a coefficient of the term has no finite enclosure")
		}
		measured[i] = sized{Wave: w, ceiling: envelope.Magnitude()}
		if err := r.resize(ctx, &measured[i], roughBits); err != nil {
			return nil, err
		}
		if measured[0].size.Mid().Less(measured[i].size.Mid()) {
			measured[0], measured[i] = measured[i], measured[0]
		}
	}
	return measured, nil
}

// resize sets the size of w, with an error near Exponent·2^-prec.
func (r *Radix) resize(ctx context.Context, w *sized, prec int) error {
	power, err := r.logarithm(ctx, w.Wave, prec)
	w.size = power.Add(r.digitsIn(w.ceiling), prec)
	return err
}

// digitsIn encloses the logarithm of 2^bits to the radix.
func (r *Radix) digitsIn(bits int64) ball.Real {
	return ball.FromInt64(bits).Div(r.log2, roughBits)
}

// logarithm encloses the logarithm of Base^Exponent to the radix, with an error
// near Exponent·2^-prec.
func (r *Radix) logarithm(ctx context.Context, w Wave, prec int) (ball.Real, error) {
	work := prec + guardBits
	exponent := ball.FromInt(w.Exponent).Round(work)
	if _, u, v, ok := r.aligned(w.Base); ok {
		return exponent.Mul(ball.FromInt64(u), work).Div(ball.FromInt64(v), work), nil
	}
	if err := fault.Reserve(ctx, bytesPerBit*float64(prec), "the logarithm"); err != nil {
		return ball.Real{}, err
	}
	var numerator, denominator ball.Real
	var group errgroup.Group
	if prec < parallelBits {
		group.SetLimit(1)
	}
	group.Go(func() (err error) {
		denominator, err = r.base.log(ctx, prec)
		return err
	})
	group.Go(func() (err error) {
		numerator, err = w.Base.log(ctx, prec)
		numerator = numerator.Mul(exponent, work)
		return err
	})
	if err := group.Wait(); err != nil {
		return ball.Real{}, err
	}
	return numerator.Div(denominator, work), nil
}

// enclose sums waves, of which there is at least one, with an error near
// 2^-prec of the largest.
func (r *Radix) enclose(ctx context.Context, waves []sized, prec int) (scaled, error) {
	// A wave whose bound is below 2^-prec of that of top only adds to the error.
	// Rough sizes prove this for most, which saves their long logarithms.
	top, margin := waves[0], r.digitsIn(int64(prec))
	kept, negligible := []sized{top}, int64(0)
	powering := prec >= poweringBits && top.Exponent.BitLen() <= poweringExponentBits
	for _, w := range waves[1:] {
		if w.size.Add(margin, roughBits).Less(top.size) {
			negligible++
		} else {
			kept = append(kept, w)
			powering = powering && w.Exponent.BitLen() <= poweringExponentBits
		}
	}
	scale, powers, err := r.scaledPowers(ctx, kept, prec, powering)
	if err != nil {
		return scaled{}, err
	}
	sum := ball.Real{}.AddError(powers[0].Mul(ball.FromInt64(negligible), roughBits).Shift(top.ceiling - int64(prec)))
	for i, w := range kept {
		amplitude, err := w.amplitude(ctx, prec)
		if err != nil {
			return scaled{}, err
		}
		sum = sum.Add(amplitude.Mul(powers[i], prec+guardBits), prec+guardBits)
	}
	return scaled{sum, scale}, nil
}

// scaledPowers picks a scale near the size of the largest wave, and encloses
// Base^Exponent/radix^scale for each.
func (r *Radix) scaledPowers(ctx context.Context, waves []sized, prec int, powering bool) (scale *big.Int, powers []ball.Real, err error) {
	if err := fault.Reserve(ctx, bytesPerBit*float64(prec), "the enclosure of the digits"); err != nil {
		return nil, nil, err
	}
	powers = make([]ball.Real, len(waves))
	for i, w := range waves {
		bits := prec
		if powering {
			bits = roughBits
		}
		if powers[i], err = r.logarithm(ctx, w.Wave, bits+w.Exponent.BitLen()); err != nil {
			return nil, nil, err
		}
		if !powers[i].Finite() {
			return nil, nil, fault.Undecided("a logarithm has no finite enclosure")
		}
		size := powers[i].Nearest()
		size.Add(size, big.NewInt(int64(math.Round(float64(w.ceiling)/r.bits))))
		if scale == nil || size.Cmp(scale) > 0 {
			scale = size
		}
	}
	for i, w := range waves {
		if powering {
			powers[i], err = r.quotient(ctx, w.Wave, scale.Int64(), prec)
		} else {
			powers[i], err = r.exponential(ctx, powers[i].Sub(ball.FromInt(scale), prec+2*guardBits), w.ceiling, prec)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return scale, powers, nil
}

// exponential encloses radix^y, to be multiplied by less than 2^ceiling.
func (r *Radix) exponential(ctx context.Context, y ball.Real, ceiling int64, prec int) (ball.Real, error) {
	if least := -ceiling - int64(prec+r.value.BitLen()); y.Less(r.digitsIn(least)) {
		return ball.Real{}.AddError(ball.FromInt64(1).Shift(least)), nil
	}
	log, err := r.base.log(ctx, prec+guardBits)
	if err != nil {
		return ball.Real{}, err
	}
	return ball.Exp(ctx, y.Mul(log, prec+2*guardBits), prec+guardBits)
}

// quotient encloses Base^Exponent/radix^scale without logarithms.
func (r *Radix) quotient(ctx context.Context, w Wave, scale int64, prec int) (ball.Real, error) {
	prec += poweringExponentBits + 2*guardBits
	base, err := w.Base.enclose(ctx, prec)
	if err != nil {
		return ball.Real{}, err
	}
	power, err := timesPower(ctx, ball.FromInt64(1), base.Abs(), w.Exponent.Int64(), prec)
	if err != nil {
		return ball.Real{}, err
	}
	return timesPower(ctx, power, ball.FromInt(r.value), -scale, prec)
}

// timesPower encloses x·base^k, for k of either sign.
func timesPower(ctx context.Context, x, base ball.Real, k int64, prec int) (ball.Real, error) {
	magnitude, power := big.NewInt(max(k, -k)), ball.FromInt64(1)
	for i := magnitude.BitLen() - 1; i >= 0; i-- {
		power = power.Mul(power, prec)
		if magnitude.Bit(i) == 1 {
			power = power.Mul(base, prec)
		}
		if err := ctx.Err(); err != nil {
			return ball.Real{}, err
		}
	}
	if k < 0 {
		return x.Div(power, prec), nil
	}
	return x.Mul(power, prec), nil
}
