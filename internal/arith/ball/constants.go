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

// piDecay is the bits that each term of the Chudnovskys' series gains.
const piDecay = 47

func piSeries(ctx context.Context, prec int) Real {
	return piFromTerms(ctx, uint64((prec+guardBits)/piDecay+1), prec)
}

// piFromTerms sums the terms 0 to count of the Chudnovskys' series for
// 426880·√10005/π. Its ratios are below 2^-piDecay and a(k) < 2^30·(k+1), which
// bounds the tail.
func piFromTerms(ctx context.Context, count uint64, prec int) Real {
	const oddCube = 640320 * 640320 * 640320 / 24 >> 15
	work := prec + guardBits
	s := series{shift: 15, decay: piDecay, growth: 54 + 3*math.Log2(float64(count))}
	s.term = func(k uint64, a, p, q *big.Int) {
		p.Mul(setProduct(p, 6*k-5, 2*k-1), a.SetInt64(1-6*int64(k)))
		q.Mul(setProduct(q, k, k), setProduct(a, k, oddCube))
		a.SetUint64(13591409 + 545140134*k)
	}
	t, q := s.sum(ctx, count, work)
	tail := roundUp(count+2, 31-piDecay*int64(count+1))
	t = t.widen(tail.mul(q.absAbove()))
	return FromInt64(426880*426880*10005).Sqrt(work).Mul(q, work).Div(t, prec)
}
