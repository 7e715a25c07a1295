package bigint

// Division by a reciprocal. Newton's iteration gives the reciprocal to the length
// of one block of the quotient. Each block is then the top of one product, and the
// remainder, being small, follows from a product that wraps around.

import (
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ntt"
)

var one = big.NewInt(1)

func isShortDivision(x, y *big.Int) bool { return min(size(y), size(x)-size(y)) < threshold.division }

// QuoRem sets q and r to the quotient and remainder of x/y, truncated toward zero.
func QuoRem(q, r, x, y *big.Int) (*big.Int, *big.Int) {
	if isShortDivision(x, y) {
		return q.QuoRem(x, y, r)
	}
	quotient, remainder := divide(x, y, true)
	*q, *r = *withSign(quotient, x.Sign() != y.Sign()), *withSign(remainder, x.Sign() < 0)
	return q, r
}

// Quo sets z to x/y, truncated toward zero.
func Quo(z, x, y *big.Int) *big.Int {
	if isShortDivision(x, y) {
		return z.Quo(x, y)
	}
	quotient, _ := divide(x, y, false)
	*z = *withSign(quotient, x.Sign() != y.Sign())
	return z
}

// Div sets z to the Euclidean quotient of x/y, which is the floor for y > 0.
func Div(z, x, y *big.Int) *big.Int {
	if isShortDivision(x, y) {
		return z.Div(x, y)
	}
	quotient, remainder := divide(x, y, x.Sign() < 0)
	if x.Sign() < 0 && remainder.Sign() != 0 {
		quotient.Add(quotient, one)
	}
	*z = *withSign(quotient, x.Sign() != y.Sign())
	return z
}

// Mod sets z to x modulo y, in [0, |y|).
func Mod(z, x, y *big.Int) *big.Int {
	if isShortDivision(x, y) {
		return z.Mod(x, y)
	}
	_, remainder := divide(x, y, true)
	if x.Sign() < 0 && remainder.Sign() != 0 {
		remainder.Sub(view(words(y)), remainder)
	}
	*z = *remainder
	return z
}

// divide returns the quotient of |x|/|y|, and the remainder if it is wanted.
func divide(x, y *big.Int, wantRemainder bool) (q, r *big.Int) {
	quotientSize := size(x) - size(y) + 1
	// Two blocks halve the reciprocal for one more remainder, which pays unless the
	// divisor is much the longer.
	blocks := (quotientSize-1)/longestBlock(y) + 1
	if 3*quotientSize > size(y) {
		blocks = max(blocks, 2)
	}
	d := newDivisor(view(words(y)), (quotientSize+blocks-1)/blocks)
	defer d.release()
	return d.divide(newWords(quotientSize), x, wantRemainder)
}

// longestBlock fills the transform that the remainders of y need, while the
// product by the inverse fits one of twice the length.
func longestBlock(y *big.Int) int { return ntt.CyclicLength(size(y)+1) - 3 }

// divisor is a positive number, prepared for divisions.
type divisor struct {
	value   *big.Int
	block   int     // the words of quotient that one step finds
	inverse factor  // the reciprocal to block+1 words
	wrapped *factor // value, once a remainder has needed it

	// The dividend, quotient and remainder of a step.
	window, estimate []uint64
	remainder        big.Int
}

func newDivisor(value *big.Int, block int) *divisor {
	inverse := words(reciprocal(value, block+1))
	return &divisor{
		value: value, block: block, inverse: newFactor(inverse, len(inverse)+block+2),
		window: newWords(size(value) + block), estimate: newWords(skippedMargin + block + 2),
	}
}

func (d *divisor) release() {
	d.inverse.release()
	if d.wrapped != nil {
		d.wrapped.release()
	}
}

// divide returns the quotient of |x|, and the remainder if it is wanted. The
// quotient lies in the words given, and the next call overwrites the remainder.
func (d *divisor) divide(quotient []uint64, x *big.Int, wantRemainder bool) (q, r *big.Int) {
	left := size(x) - size(d.value) + 1
	if left <= 0 {
		return new(big.Int), new(big.Int).Abs(x)
	}
	quotient = quotient[:left]
	for r = above(x, left); left > 0; {
		count := (left-1)%d.block + 1
		left -= count
		copy(d.window, words(x)[left:left+count])
		dividend := view(d.window[:count+copy(d.window[count:], words(r))])
		q, r = d.step(dividend, wantRemainder || left > 0)
		clear(quotient[left+copy(quotient[left:], words(q)) : left+count])
	}
	return setWords(q, quotient), r
}

// step divides x < value·B^block.
//
// Let value have n words, let t = ⌊x/B^(n−2)⌋ < B^(block+2), and let the inverse v
// be within 2 of B^(n+block+1)/value. Then t·v/B^(block+2) estimates B·x/value.
// Cutting x costs at most 1, the error of v less than 2, and the words left out
// of the product less than 2. So the estimate, without its last word, is the
// quotient or one off; and it is the quotient if that word is not within 5 of a carry.
func (d *divisor) step(x *big.Int, wantRemainder bool) (q, r *big.Int) {
	const estimateError = 5
	n := size(d.value)
	cut := max(n-2, 0)
	d.inverse.mul(d.estimate, words(above(x, cut)), n+d.block-cut-skippedMargin)
	estimate := d.estimate[skippedMargin:]
	q = setWords(new(big.Int), estimate[1:])
	if !wantRemainder && estimate[0] >= estimateError && estimate[0] <= math.MaxUint64-estimateError {
		return q, nil
	}
	if d.wrapped == nil {
		wrapped := newWrappingFactor(words(d.value), d.block+1, n+1)
		d.wrapped = &wrapped
	}
	switch r = d.wrapped.subtract(&d.remainder, x, words(q)); {
	case r.Sign() < 0:
		return q.Sub(q, one), r.Add(r, d.value)
	case r.Cmp(d.value) >= 0:
		return q.Add(q, one), r.Sub(r, d.value)
	}
	return q, r
}

// reciprocal returns an integer within 2 of B^(n+k)/d, where d > 0 has n words.
//
// The words of d below the top k+3 change the value by less than 1/B. Let u be the
// result for h > k/2, and e = B^(n+h) − d·u, so that |e| < 2d. The exact value is
// B^(k−h)·(u + e/d). Taking u/B^(n+h) for 1/d there costs less than 4/B, cutting
// e at most 2/B, and the last floor less than 1.
func reciprocal(d *big.Int, k int) *big.Int {
	d = above(d, max(size(d)-k-3, 0))
	n, h := size(d), k/2+1
	if k < threshold.reciprocal {
		power := wordPower(n + k)
		return power.Quo(power, d)
	}
	u := reciprocal(d, h)
	wrapped := newWrappingFactor(words(d), size(u), n+1)
	e := wrapped.subtract(new(big.Int), wordPower((n+h)%wrapped.plan.Length()), words(u))
	wrapped.release()
	cut := max(n+h-k-2, 0)
	Mul(e, e.Rsh(e, uint(64*cut)), u)
	e.Rsh(e, uint(64*(n+2*h-k-cut)))
	v := newWords(k - h + size(u))
	copy(v[k-h:], words(u))
	return u.Add(setWords(u, v), e)
}

// wordPower returns B^n.
func wordPower(n int) *big.Int {
	w := newWords(n + 1)
	w[n] = 1
	return setWords(new(big.Int), w)
}
