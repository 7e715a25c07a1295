package listed

import (
	"context"
	"math"
	"math/big"
	"sync/atomic"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// numberBytes estimates the memory of a listed number of that degree.
func numberBytes(degree int) int64 { return 1024 + 160*int64(degree+1) }

// A Ledger counts the memory of a list as it grows. Threads may share it.
type Ledger struct{ bytes, count atomic.Int64 }

// Count returns how many numbers were added.
func (l *Ledger) Count() int64 { return l.count.Load() }

// Add refuses numbers that take the list past the memory limit.
func (l *Ledger) Add(ctx context.Context, found ...zpoly.Poly) error {
	l.count.Add(int64(len(found)))
	for _, f := range found {
		if err := fault.Reserve(ctx, float64(l.bytes.Add(numberBytes(f.Degree()))), "the list so far"); err != nil {
			return err
		}
	}
	return nil
}

// Reserve refuses at once a list of which one of so many shards is expected to pass
// the memory limit.
func (k Kind) Reserve(ctx context.Context, low, high *big.Rat, maxDegree, shards int) error {
	// The estimate is close only at the first degrees. Beyond them the Ledger keeps the limit.
	const estimatedDegrees = 12
	bytes := 0.0
	for degree, step := k.Degrees(); degree <= min(maxDegree, estimatedDegrees*step); degree += step {
		bytes += k.Expected(low, high, degree) * float64(numberBytes(degree))
	}
	return fault.Reserve(ctx, bytes/float64(shards), "the list")
}

// Expected estimates how many numbers of one degree lie between 1 ≤ low ≤ high, by the
// volume of the real polynomials with such roots. It is close where they are many.
func (k Kind) Expected(low, high *big.Rat, degree int) float64 {
	// The volume of those with a root up to x grows like x^power.
	power, logVolume := degree, logDiscVolume(degree-1)
	switch k {
	case Salem:
		power, logVolume = degree/2, logCircleVolume(degree/2-1)
	case Perron: // Calegari and Huang: about one in degree of the polynomials with small roots
		power, logVolume = degree*(degree+1)/2, logDiscVolume(degree)
	}
	logVolume -= math.Log2(float64(min(power, degree)))
	if k == Perron && degree == 1 {
		logVolume = 0
	}
	const prec = 64
	width := ball.FromRat(new(big.Rat).Sub(high, low), prec)
	if width.IsZero() {
		return 0
	}
	logHigh := ball.FromRat(high, prec).Log2()
	logShare := width.Log2() - logHigh // of 1 − low/high, and then of 1 − (low/high)^power
	if logShare < -prec {
		logShare += math.Log2(float64(power))
	} else {
		logShare = math.Log2(-math.Expm1(float64(power) * math.Log1p(-math.Exp2(min(logShare, 0)))))
	}
	return math.Exp2(logVolume + logShare + float64(power)*logHigh)
}

// logDiscVolume is log₂ of the volume of the monic polynomials of degree n with all
// roots in the unit disc. The volumes are 1, 2, 4, 16/3, 64/9, ...
func logDiscVolume(n int) (sum float64) {
	ratio := 2.0
	for j := range n {
		if j > 0 && j%2 == 0 {
			ratio *= float64(j) / float64(j+1)
		}
		sum += math.Log2(ratio)
	}
	return sum
}

// logCircleVolume is the same for all roots from −2 to 2: 1, 4, 32/3, 1024/45, ...
func logCircleVolume(n int) (sum float64) {
	for j := 1; j <= n; j++ {
		x := float64(j)
		sum += math.Log2(2/x) + float64(n+1-j)*math.Log2(2*x/(2*x-1))
	}
	return sum
}
