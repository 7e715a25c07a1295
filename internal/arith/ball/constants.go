package ball

import (
	"context"
	"math"
	"math/big"
	"sync"
)

// storedBits is the precision to which π and log 2 are computed at first use
// and then kept, since every short exponential and sine needs them.
const storedBits = 2048

var (
	storedPi   = sync.OnceValue(func() Real { return piSeries(context.Background(), storedBits) })
	storedLog2 = sync.OnceValue(func() Real { return logRatioSeries(context.Background(), big.NewRat(2, 1), storedBits) })
)

// Pi encloses π. Like the other elementary functions, it fails only with the
// error of ctx.
func Pi(ctx context.Context, prec int) (Real, error) { return pi(ctx, prec), ctx.Err() }

func pi(ctx context.Context, prec int) Real {
	if prec <= storedBits {
		return storedPi().Round(prec)
	}
	return piSeries(ctx, prec)
}

func log2(ctx context.Context, prec int) Real {
	if prec <= storedBits {
		return storedLog2().Round(prec)
	}
	return logRatioSeries(ctx, big.NewRat(2, 1), prec)
}

// piSeries sums the Chudnovskys' series for 426880·√10005/π. Its ratios are
// below 2^-47 and a(k) < 2^30·(k+1), which bounds the tail.
func piSeries(ctx context.Context, prec int) Real {
	const (
		decay   = 47
		oddCube = 640320 * 640320 * 640320 / 24 >> 15
	)
	work := prec + guardBits
	count := uint64(work/decay + 1)
	s := series{shift: 15, decay: decay, growth: 54 + 3*math.Log2(float64(count))}
	s.term = func(k uint64, a, p, q *big.Int) {
		p.Mul(setProduct(p, 6*k-5, 2*k-1), a.SetInt64(1-6*int64(k)))
		q.Mul(setProduct(q, k, k), setProduct(a, k, oddCube))
		a.SetUint64(13591409 + 545140134*k)
	}
	t, q := s.sum(ctx, count, work)
	tail := roundUp(count+2, 31-decay*int64(count+1))
	t = t.widen(tail.mul(q.absAbove()))
	return FromInt64(426880*426880*10005).Sqrt(work).Mul(q, work).Div(t, prec)
}
