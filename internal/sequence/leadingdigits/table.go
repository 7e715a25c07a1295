package leadingdigits

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/ball"
)

// The prepared path. Where a(n) = c·α^n·(1 + ε) with α real and |ε| tiny, the
// digits follow from x = log|c| + n·log|α|, to the radix B, in a few dozen
// short fixed-point products. With f the fraction of x, they are the floor of
// z = B^f·B^(count−1), and B^f is a Taylor polynomial squared h times.
//
// Let u = 2^-F be the unit of the fixed point. All constants are within 2u.
//   - f is within 4u: the slope has maxIndexBits more bits, and f is truncated.
//   - Horner's rule on T ≤ 2^8 terms, with 0 ≤ f < 1, adds at most 3u a term and
//     leaves a tail below u, so a value of at least 1 is within 2^10·u.
//   - A squaring doubles the relative error and adds u and a square, so h of
//     them leave less than 2^(h+11)·u.
//   - The error of f and |ε| ≤ u add at most (5·ln B + 1)·u < 2^h·u.
//
// With h ≤ 16 the relative error is below 2^28·u. As z < B^count ≤ 2^(F−64),
// the absolute error is below 2^-36. An answer is given only where z is 2^-32
// or more from every integer, which also shows that the floor of x is right.

// The bound above rests on each of these constants: none is for tuning.
const (
	maxIndexBits     = 128
	maxTableBits     = 1024 // of the digits; at taylorStepBits a term, T ≤ 2^8
	maxTableRadix    = 64   // bits, so that ln B < 2^6 and h ≤ 16
	taylorStepBits   = 10   // ln B / 2^h ≤ 2^-taylorStepBits
	tableGuardBits   = 64
	boundaryMaskBits = 32
)

// A Mode is the sequence Coefficient·Root^k.
type Mode struct{ Coefficient, Root ball.Complex }

// A Table holds the constants of the prepared path. It is immutable.
type Table struct {
	words      int // F, in words
	halvings   int // h
	count      *big.Int
	from       *big.Int // the least k with |ε| ≤ u
	slope      *big.Int // in units of u/2^maxIndexBits
	intercept  *big.Int // likewise
	taylor     []*big.Int
	scale      *big.Int // B^(count−1)
	sign       int
	alternates bool
}

// TableBits returns the precision that NewTable needs of the modes, or 0 where
// count digits are too many for it.
func (r *Radix) TableBits(count int) int {
	if r.value.BitLen() > maxTableRadix || r.Bits(count) > maxTableBits {
		return 0
	}
	return r.tableWords(count)*bits.UintSize + maxIndexBits + 2*guardBits
}

func (r *Radix) tableWords(count int) int {
	return (r.Power(count).BitLen() + tableGuardBits + bits.UintSize - 1) / bits.UintSize
}

// NewTable prepares the first count digits of the sum of the modes. It returns
// nil unless one real mode is proved to outgrow the others.
func (r *Radix) NewTable(ctx context.Context, modes []Mode, count int) (*Table, error) {
	prec := r.TableBits(count)
	t := &Table{words: r.tableWords(count), count: big.NewInt(int64(count)), scale: r.Power(count - 1)}
	fraction := int64(t.words * bits.UintSize)
	top := 0
	for i, mode := range modes {
		if modes[top].Root.Abs(roughBits).Less(mode.Root.Abs(roughBits)) {
			top = i
		}
	}
	if len(modes) == 0 || !modes[top].Root.Im.IsZero() {
		return nil, nil
	}
	c, root := modes[top].Coefficient.Re, modes[top].Root.Re
	t.from = dominantFrom(modes, top, fraction)
	if t.from == nil {
		return nil, nil
	}
	t.sign, _ = c.Sign() // an unknown sign fails below, with the logarithm
	t.alternates = !root.Positive()

	var logs [3]ball.Real
	for i, x := range []ball.Real{ball.FromInt(r.value), root, c} {
		var err error
		if logs[i], err = ball.Log(ctx, x.Abs(), prec); err != nil {
			return nil, err
		}
	}
	fits := true
	fixed := func(x ball.Real, point int64) *big.Int {
		x = x.Shift(point)
		if !x.Finite() || x.Rad().Magnitude() > 0 {
			fits = false
			return nil
		}
		return x.Nearest()
	}
	t.slope = fixed(logs[1].Div(logs[0], prec), fraction+maxIndexBits)
	t.intercept = fixed(logs[2].Div(logs[0], prec), fraction+maxIndexBits)
	t.halvings = bits.Len(uint(r.value.BitLen()-1)) + taylorStepBits
	step := logs[0].Shift(-int64(t.halvings))
	for k, term := int64(1), ball.FromInt64(1); fits && term.Magnitude() >= -fraction; k++ {
		t.taylor = append(t.taylor, fixed(term, fraction))
		term = term.Mul(step, prec).Div(ball.FromInt64(k), prec)
	}
	if !fits {
		return nil, nil
	}
	return t, nil
}

// dominantFrom returns a k from which the other modes together stay below
// 2^-fraction of mode top, or nil. Doubles guess it and balls prove it.
func dominantFrom(modes []Mode, top int, fraction int64) *big.Int {
	const latest = 1 << 40
	from := uint64(0)
	for i, mode := range modes {
		if i == top {
			continue
		}
		weight := mode.Coefficient.Abs(roughBits).Div(modes[top].Coefficient.Abs(roughBits), roughBits)
		weight = weight.Mul(ball.FromInt64(int64(len(modes))), roughBits).Shift(fraction)
		ratio := mode.Root.Abs(roughBits).Div(modes[top].Root.Abs(roughBits), roughBits)
		guess := math.Max(0, float64(weight.Magnitude()+1)/-ratio.Log2()) + 1
		if !ratio.Less(ball.FromInt64(1)) || !(guess < latest) {
			return nil
		}
		from = max(from, uint64(guess))
		if !weight.Mul(ratio.Pow(uint64(guess), roughBits), roughBits).Less(ball.FromInt64(1)) {
			return nil
		}
	}
	return new(big.Int).SetUint64(from)
}

// Digits returns the digits at k, or false where the table cannot prove them.
func (t *Table) Digits(k *big.Int) (Digits, bool) {
	if k.Cmp(t.from) < 0 || k.BitLen() > maxIndexBits {
		return Digits{}, false
	}
	const indexWords = maxIndexBits / bits.UintSize
	capacity := 2*t.words + 2*indexWords + 4
	memory := make([]big.Word, 3*capacity)
	var x, value, product, f, view big.Int
	x.SetBits(memory[:0:capacity])
	value.SetBits(memory[capacity : capacity : 2*capacity])
	product.SetBits(memory[2*capacity : 2*capacity])
	// high returns the product divided by 2^F, sharing its words.
	high := func() *big.Int { return view.SetBits(product.Bits()[t.words:]) }

	x.Add(x.Mul(k, t.slope), t.intercept)
	point := indexWords + t.words
	if x.Sign() <= 0 || len(x.Bits()) <= point {
		return Digits{}, false
	}
	length := new(big.Int).Add(view.SetBits(x.Bits()[point:]), big.NewInt(1))
	if length.Cmp(t.count) < 0 {
		return Digits{}, false
	}
	f.SetBits(x.Bits()[indexWords:point])
	for i := len(t.taylor) - 1; i >= 0; i-- {
		product.Mul(&value, &f)
		if len(product.Bits()) > t.words {
			value.Add(high(), t.taylor[i])
		} else {
			value.Set(t.taylor[i])
		}
	}
	for range t.halvings {
		product.Mul(&value, &value)
		value.Set(high())
	}
	product.Mul(&value, t.scale)
	if near := product.Bits()[t.words-1] >> (bits.UintSize - boundaryMaskBits); near == 0 || near == 1<<boundaryMaskBits-1 {
		return Digits{}, false
	}
	sign := t.sign
	if t.alternates && k.Bit(0) == 1 {
		sign = -sign
	}
	return Digits{sign, length, high()}, true
}
