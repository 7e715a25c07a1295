package leadingdigits

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// A Radix is the base in which digits are written. It keeps its logarithm, so
// it is not safe for concurrent use.
type Radix struct {
	value *big.Int
	base  *Base
	log2  ball.Real // the binary logarithm of value
	bits  float64   // near log2; it sizes the work and decides nothing
}

// NewRadix returns the radix b ≥ 2, which it keeps.
func NewRadix(ctx context.Context, b *big.Int) (*Radix, error) {
	r := &Radix{value: b, base: RationalBase(new(big.Rat).SetInt(b))}
	log, err := r.base.log(ctx, roughBits)
	if err != nil {
		return nil, err
	}
	two, err := ball.Log(ctx, ball.FromInt64(2), roughBits)
	r.log2 = log.Div(two, roughBits)
	r.bits = r.log2.Float64()
	return r, err
}

// Bits returns about the number of bits in so many digits.
func (r *Radix) Bits(digits int) float64 { return float64(digits) * r.bits }

// Power returns the radix to the power k ≥ 0.
func (r *Radix) Power(k int) *big.Int { return bigint.Pow(new(big.Int), r.value, uint64(k)) }

// aligned returns root, u and v with b = root^u and the radix root^v, if any.
func (r *Radix) aligned(b *Base) (root *big.Int, u, v int64, ok bool) {
	switch x := b.rational; {
	case x == nil:
	case x.IsInt():
		return commonRoot(x.Num(), r.value)
	case x.Num().BitLen() == 1:
		root, u, v, ok = commonRoot(x.Denom(), r.value)
	}
	return root, -u, v, ok
}

// tidy rewrites the exact waves that are aligned with the radix as multiples of
// its powers, with exponents of either sign, and adds those near enough in size
// to cancel. It drops zeros.
func (r *Radix) tidy(waves []Wave) []Wave {
	var others, exact, merged []Wave
	for _, w := range waves {
		root, u, v, ok := r.aligned(w.Base)
		switch {
		case w.Amplitude == nil && w.Exact.Num.Sign() == 0:
		case w.Amplitude != nil || !ok:
			others = append(others, w)
		default:
			shift, rest := new(big.Int).Mul(w.Exponent, big.NewInt(u)), new(big.Int)
			shift.DivMod(shift, big.NewInt(v), rest)
			exact = append(exact, Wave{Base: r.base, Exponent: shift, Exact: w.Exact.Scale(bigint.Pow(rest, root, rest.Uint64()))})
		}
	}
	slices.SortFunc(exact, func(a, b Wave) int { return a.Exponent.Cmp(b.Exponent) })
	for _, w := range exact {
		for len(merged) > 0 && w.Exact.Num.Sign() != 0 {
			low := merged[len(merged)-1]
			gap := new(big.Int).Sub(w.Exponent, low.Exponent)
			if gap.Cmp(big.NewInt(int64(float64(size(w.Exact)+size(low.Exact))/r.bits)+2)) > 0 {
				break
			}
			low.Exact = low.Exact.Add(w.Exact.Scale(r.Power(int(gap.Int64()))))
			w, merged = low, merged[:len(merged)-1]
		}
		if w.Exact.Num.Sign() != 0 {
			merged = append(merged, w)
		}
	}
	return append(others, merged...)
}

func size(x rationalseq.Fraction) int { return x.Num.BitLen() + x.Den.BitLen() }

// Digits describes the integer part of a number's absolute value.
type Digits struct {
	Sign   int // of the number itself
	Length *big.Int
	First  *big.Int
}

// Exact returns the first count ≥ 1 digits of whole ≥ 0, with the given sign.
func (r *Radix) Exact(sign int, whole *big.Int, count int) Digits {
	if whole.Sign() == 0 {
		return Digits{sign, big.NewInt(1), new(big.Int)}
	}
	// The estimate errs low by a few digits; the loop below is exact.
	length := max(0, int(float64(whole.BitLen()-1)/r.bits)-1)
	dropped := max(0, length-count)
	first := bigint.Quo(new(big.Int), whole, r.Power(dropped))
	kept := length - dropped
	for power := r.Power(kept); power.Cmp(first) <= 0; kept++ {
		bigint.Mul(power, power, r.value)
	}
	bigint.Quo(first, first, r.Power(max(0, kept-count)))
	return Digits{sign, big.NewInt(int64(dropped + kept)), first}
}
