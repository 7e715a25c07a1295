package exactterm

import (
	"context"
	"math"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	// The peak memory, as a multiple of the size of the result, is about
	// peakFixed + peakPerDegree·deg f, printing included. Above formDegree the last
	// square is formed whole, and peakPerHighDegree applies.
	peakFixed         = 16
	peakPerDegree     = 6
	peakPerHighDegree = 24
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

// admit refuses an f that is not monic, and an n whose term would not fit in memory.
func admit(ctx context.Context, f zpoly.Poly, n uint64) error {
	if !f.IsMonic() {
		return fault.Input("the characteristic polynomial must be monic")
	}
	_, err := Bits(ctx, f, n)
	return err
}

// Bits estimates the length of term n for the monic f, or refuses a term that would not
// fit in memory. It measures the growth of x^k for k = 1, 2, 4, … and extrapolates. A
// length of no account is given as 0.
func Bits(ctx context.Context, f zpoly.Poly, n uint64) (float64, error) {
	d := f.Degree()
	bytesPerBit := peakBytesPerBit(d)
	// Every root lies below 2^f.Bits() in absolute value, by Cauchy's bound.
	if n <= uint64(d) || d == 0 || float64(n)*float64(f.Bits())*bytesPerBit < negligible {
		return 0, ctx.Err()
	}
	if err := Screen(ctx, f, n); err != nil {
		return 0, err
	}
	ring := newQuotient(f)
	r, err := ring.power(ctx, 1)
	for k, before := uint64(1), 0.0; err == nil; k *= 2 {
		size := float64(r.Bits())
		steady := k >= steadyPeriods*uint64(d) && size >= steadyBits && size >= steadyStretch*before
		if steady || k > n/4 {
			rate := max(size-before, 0) * 2 / float64(k)
			bits := size + rate*float64(n-k)
			return bits, fault.Reserve(ctx, bits*bytesPerBit, "the exact result")
		}
		if err := fault.Reserve(ctx, 4*size*bytesPerBit, "the exact result"); err != nil {
			return 0, err
		}
		r, err = ring.double(ctx, r, k, false)
		before = size
	}
	return 0, err
}

func peakBytesPerBit(degree int) float64 {
	if degree > formDegree {
		return float64(peakPerHighDegree*degree) / 8
	}
	return float64(peakFixed+peakPerDegree*degree) / 8
}

// Screen refuses at once most of the n that Term would refuse at a high degree of
// the monic f. It suits a caller whose initial terms take long to find.
func Screen(ctx context.Context, f zpoly.Poly, n uint64) error {
	d := f.Degree()
	if d <= formDegree || n <= uint64(d) {
		return nil
	}
	return fault.Reserve(ctx, leastGrowth(f)*float64(n)*peakBytesPerBit(d), "the exact result")
}

// leastGrowth returns a lower bound on the binary logarithm of the largest root ρ.
// It is quick at degrees where measuring the growth is itself a large computation.
func leastGrowth(f zpoly.Poly) float64 {
	const sampledSums = 64
	d, growth := float64(f.Degree()), 0.0
	// Roots of unity alone make a polynomial its own reverse, up to sign. Otherwise
	// ρ ≥ 2^(1/4d), by Dimitrov's theorem.
	if g, mirror := f[f.Valuation():], f.Reverse(); !g.Equal(mirror) && !g.Equal(mirror.Neg()) {
		growth = 1 / (4 * d)
	}
	// The k-th power sum is at most d·ρ^k.
	for i, sum := range f.PowerSums(sampledSums + 1)[1:] {
		growth = max(growth, (float64(sum.BitLen()-1)-math.Log2(d))/float64(i+1))
	}
	return growth
}
