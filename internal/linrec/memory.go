package linrec

import (
	"context"

	"github.com/pisot/pisot/internal/fault"
	"github.com/pisot/pisot/internal/zpoly"
)

const (
	// The peak memory, as a multiple of the size of the result, is about
	// peakFixed + peakPerDegree·deg f. That includes printing it.
	peakFixed     = 16
	peakPerDegree = 6
	// Growth counts as exponential once a doubling of the exponent has stretched
	// the coefficients by steadyStretch, to steadyBits bits or more, and the
	// exponent is steadyPeriods times the degree. Roots of unity, even repeated
	// ones, add a fixed number of bits at each doubling and do not get there.
	steadyStretch = 1.8
	steadyBits    = 512
	steadyPeriods = 16
	// Work whose crudest estimate is below negligible bytes needs no better one.
	negligible = 1 << 20
)

// admit refuses an f that is not monic, and an n whose term would not fit in
// memory. It measures the growth of x^k for k = 1, 2, 4, … and extrapolates.
func admit(ctx context.Context, f zpoly.Poly, n uint64) error {
	if !f.IsMonic() {
		return fault.Input("the characteristic polynomial must be monic")
	}
	d := f.Degree()
	bytesPerBit := float64(peakFixed+peakPerDegree*d) / 8
	// Every root lies below 2^f.Bits() in absolute value, by Cauchy's bound.
	if n <= uint64(d) || d == 0 || float64(n)*float64(f.Bits())*bytesPerBit < negligible {
		return ctx.Err()
	}
	ring := newQuotient(f)
	r, err := ring.power(ctx, 1)
	for k, before := uint64(1), 0.0; err == nil; k *= 2 {
		size := float64(r.Bits())
		steady := k >= steadyPeriods*uint64(d) && size >= steadyBits && size >= steadyStretch*before
		if steady || k > n/4 {
			rate := max(size-before, 0) * 2 / float64(k)
			return fault.Reserve(ctx, (size+rate*float64(n-k))*bytesPerBit, "the exact result")
		}
		if err = fault.Reserve(ctx, 4*size*bytesPerBit, "the exact result"); err == nil {
			r, err = ring.double(ctx, r, k, false)
		}
		before = size
	}
	return err
}
