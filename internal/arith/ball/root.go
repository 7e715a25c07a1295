package ball

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
)

const (
	// narrowBits is the accuracy from which a function is bounded by its value
	// and slope at the midpoint; on a wider ball it is taken at both ends.
	narrowBits = 16
	// floatBits is the accuracy expected of a start computed in float64.
	floatBits = 40
)

// Sqrt encloses the square roots of the points of x that are not negative. It
// is the whole line if there are none.
func (x Real) Sqrt(prec int) Real {
	if x.Accuracy() < narrowBits || !x.Positive() {
		return x.wideRoot(2, prec)
	}
	x.shorten(2 * prec)
	shift := max(2*max(prec, minPrecision)+2-x.man.bitLen(), 0)
	shift += int((x.exp - int64(shift)) & 1)
	square := new(big.Int).Lsh(x.man.view(), uint(shift))
	root := bigint.Sqrt(new(big.Int), square)
	z := Real{man: mantissaOf(root), exp: (x.exp - int64(shift)) / 2}
	if !x.Exact() || !isSquareOf(square, root) {
		z.rad = powerOfTwo(z.exp)
	}
	if !x.Exact() {
		// |√(m+s) − √m| = √m·|s|/(m + √(m(m+s))) ≤ √m·|s|/(2(m − |s|)).
		z.rad = z.rad.add(z.absAbove().mul(x.rad.div(x.absBelow())).shift(-1))
	}
	z.cut(prec, z.man.words)
	return z
}

// isSquareOf reports whether square = root², trying the last word first.
func isSquareOf(square, root *big.Int) bool {
	last := root.Bits()[0]
	return last*last == square.Bits()[0] && bigint.Mul(new(big.Int), root, root).Cmp(square) == 0
}

// Root encloses the real k-th roots of the points of x that have one; for even
// k, the roots that are not negative. It is the whole line if there are none.
func (x Real) Root(k uint64, prec int) Real {
	switch {
	case k == 0 || k > math.MaxInt64:
		return Whole()
	case k == 1:
		return x.Round(prec)
	case k == 2:
		return x.Sqrt(prec)
	case x.Accuracy() < narrowBits || !x.Positive():
		return x.wideRoot(k, prec)
	}
	work := max(prec, 0) + bits.Len64(k) + guardBits
	y := x.Mid().guessRoot(k, work)
	// The root is y·(1+d)^(1/k), and |(1+d)^(1/k) − 1| ≤ |d|/(k(1 − |d|)).
	d := x.Div(y.Pow(k, work), work).Sub(FromInt64(1), guardBits)
	size := d.absAbove()
	relative := size.div(powerOfTwo(0).subDown(size)).div(roundDown(k, 0))
	return y.widen(y.absAbove().mul(relative)).Round(prec)
}

// guessRoot approximates the k-th root of a positive point by Newton's method.
func (x Real) guessRoot(k uint64, prec int) Real {
	loss := bits.Len64(k)
	if prec <= floatBits+loss+guardBits/2 {
		// Write the root as 2^whole·(1 + small), which is accurate to far more
		// than 1/k even where k is huge.
		top := x.top()
		whole, rest := top/int64(k), top%int64(k)
		exponent := (float64(rest) + x.Shift(-top).Log2()) / float64(k)
		y := FromFloat64(math.Expm1(exponent*math.Ln2)).Add(FromInt64(1), prec).Mid().Shift(whole)
		return x.improveRoot(y, k, prec+guardBits)
	}
	return x.improveRoot(x.guessRoot(k, (prec+loss)/2+narrowBits), k, prec)
}

func (x Real) improveRoot(y Real, k uint64, prec int) Real {
	step := x.Div(y.Pow(k-1, prec), prec).Mid().Sub(y, prec).Div(FromInt64(int64(k)), prec)
	return y.Add(step, prec).Mid()
}

// wideRoot is Root for a ball that is wide or not positive. The root increases,
// so its values at the two ends enclose the rest.
func (x Real) wideRoot(k uint64, prec int) Real {
	switch {
	case !x.Finite() || x.IsZero():
		return x
	case x.Neg().Positive() && k%2 == 0:
		return Whole()
	case x.Neg().Positive():
		return x.Neg().Root(k, prec).Neg()
	}
	prec = min(prec, guardBits)
	lo, hi := x.Lower(guardBits), x.Upper(guardBits)
	if !lo.Exact() || !hi.Exact() {
		return Whole()
	}
	if k%2 == 0 && !lo.Positive() {
		lo = Real{}
	}
	return lo.Root(k, prec).Union(hi.Root(k, prec), prec)
}
