package ball

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// The exponential and the sine of a small argument are sums of y^k/(d(1)···d(k))
// for positive integers d(k) ≥ k. Short ones are summed in fixed point by
// rectangular splitting. Long ones use the bit-burst method: the argument is
// cut into pieces of doubling length, so that a piece is either short or tiny,
// and each piece's series is summed by binary splitting.

const (
	// burstBits is the precision from which the bit-burst method is faster.
	burstBits = 14000
	// burstHalvings is how small, in bits, the bit-burst method makes its argument.
	burstHalvings = 24
)

// A divisors gives d(k).
type divisors func(k uint64) uint64

// halvings returns the number of times to halve x before summing its series.
func halvings(x Real, prec int) int64 {
	small := int64(burstHalvings)
	if prec < burstBits {
		small = int64(math.Sqrt(float64(prec))/3) + 2
	}
	return max(x.Magnitude()+small, 0)
}

// termCount returns an n, near the least, for which the terms after the n-th
// add up to less than 2^-prec, given |y| < 2^-small ≤ 1/2. Each of those terms
// is at most half the one before.
func termCount(small int64, d divisors, prec int) uint64 {
	n := uint64(0)
	for size := powerOfTwo(1); ; n++ {
		size = size.shift(-small).div(roundDown(d(n+1), 0))
		if size.top() <= -int64(prec) {
			return n
		}
	}
}

// The errors of taylor, in units of the last place.
const (
	// A power is a product of two that are at most 1/4, and is cut once.
	powerError = 3
	// A step adds a power, may multiply the total (below 2) by another and cut it,
	// and cuts a quotient.
	stepError = powerError + (2*powerError + 1) + 1
	// All steps but the last divide by at least 2, and the terms left out add 1.
	taylorError = 2*stepError + 1
)

// taylor encloses the series of a ball y within [−1/4, 1/4].
func taylor(y Real, d divisors, prec int) Real {
	count := termCount(-y.Magnitude(), d, prec)
	places := uint(prec)
	width := uint64(math.Sqrt(float64(count))) + 1
	capacity := 2*prec/bits.UintSize + 4
	words := make([]big.Word, (int(width)+4)*capacity)
	numbers := make([]big.Int, width+4)
	for i := range numbers {
		numbers[i].SetBits(words[i*capacity : i*capacity : (i+1)*capacity])
	}
	powers, total, product, remainder := numbers[:width+1], &numbers[width+1], &numbers[width+2], &numbers[width+3]
	powers[0].Lsh(powers[0].SetInt64(1), places)
	powers[1].Set(y.fixed(prec))
	for i := 2; i < len(powers); i++ {
		bigint.Mul(product, &powers[i/2], &powers[i-i/2])
		powers[i].Rsh(product, places)
	}
	var divisor big.Int
	for k := count; ; k-- {
		total.Add(total, &powers[k%width])
		if k == 0 {
			break
		}
		if k%width == 0 {
			bigint.Mul(product, total, &powers[width])
			total.Rsh(product, places)
		}
		total.QuoRem(total, divisor.SetUint64(d(k)), remainder)
	}
	// The slope of the series is below 2.
	return fromInteger(total).Shift(-int64(prec)).widen(roundUp(taylorError, -int64(prec)).add(y.rad.shift(1)))
}

// pieces cuts the midpoint of x, which is below 2^-burstHalvings, into short
// numbers whose sum is within 2^-prec of it.
func pieces(x Real, prec int) []Real {
	var result []Real
	rest := x.Mid()
	for places := 0; places < prec; {
		places = min(max(2*places, 2*burstHalvings), prec)
		piece := FromDyadic(rest.fixed(places), -int64(places))
		if !piece.IsZero() {
			result = append(result, piece)
			rest = sum(rest, piece.Neg())
		}
	}
	return result
}

// burstSeries encloses the series of a point y within [−1/4, 1/4], not 0, as a
// fraction.
func burstSeries(ctx context.Context, y Real, d divisors, prec int) (numerator, denominator Real) {
	small := -y.Magnitude()
	count := termCount(small, d, prec)
	ratio := y.man.view()
	s := series{
		shift:  int(-y.exp),
		powers: []*big.Int{ratio},
		growth: float64(-y.exp) + math.Log2(float64(d(count+1))),
		decay:  float64(small),
		term: func(k uint64, a, p, q *big.Int) {
			a.SetInt64(1)
			p.Set(ratio)
			q.SetUint64(d(k))
		},
	}
	for length := uint64(2); length < count && ctx.Err() == nil; length *= 2 {
		last, square := s.powers[len(s.powers)-1], new(big.Int)
		bigint.Mul(square, last, last)
		s.powers = append(s.powers, square)
	}
	t, q := s.sum(ctx, count, prec)
	return t.widen(q.absAbove().shift(-int64(prec))), q
}

// oddSeries encloses z + z·w/3 + z·w²/5 + ... for |w| = z² ≤ 1/4: atanh z if
// w = z², and atan z if w = −z². It suits a tiny z.
func oddSeries(z, w Real, prec int) Real {
	small := -w.Magnitude()
	if small < 2 {
		return Whole()
	}
	one := FromInt64(1)
	total := Real{rad: powerOfTwo(1)} // the tail, over its first power of w
	for k := int64(prec) / small; k >= 0; k-- {
		work := prec - int(k*small) + 8
		total = total.Mul(w, work).Add(one.Div(FromInt64(2*k+1), work), work)
	}
	return total.Mul(z, prec)
}
