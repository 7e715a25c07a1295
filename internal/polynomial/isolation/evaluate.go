package isolation

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// An order selects the polynomial or its derivative.
type order int

const (
	function   order = 0
	derivative order = 1
)

// An evaluator computes values of f and f′ with bounds on their errors. It
// holds scratch space, so it serves one goroutine.
type evaluator struct {
	f               zpoly.Poly
	re, im, t, u, c big.Int
}

// An estimate is a value and a bound on its distance from the true one.
type estimate struct {
	value point
	size  wide // the modulus of value
	err   wide
}

// upper and lower bound the true modulus, for an estimate with err ≤ size/2.
func (v estimate) upper() wide { return v.size.add(v.err).times(roundingCover) }
func (v estimate) lower() wide { return v.size.sub(v.err).times(1 / roundingCover) }

// contextBits is the amount of work, in bits multiplied, between two looks at
// the context.
const contextBits = 1 << 18

// evaluate returns f(z) or f′(z) with an error near 2^-prec of the largest term.
//
// This is Horner's rule in fixed point. The partial sum at degree k is later
// multiplied by z^k, so it is cut to a unit that shrinks as |z|^k grows. A cut
// costs under one unit in each part and one in the coefficient: under 3 in all.
// Nothing is cut where the exact sum is short enough, so that a high enough
// precision gives the exact value, with no error.
func (e *evaluator) evaluate(ctx context.Context, d order, z point, prec int) (estimate, error) {
	coefficients := e.f[d:]
	modulus := z.wide().abs()
	if modulus.isZero() {
		return estimate{value: realPoint(coefficients[0], 0), size: wideInt(coefficients[0], 0).abs()}, nil
	}
	growth, top := modulus.log2(), math.Inf(-1)
	for k, a := range coefficients {
		if a.Sign() != 0 {
			top = max(top, float64(a.BitLen())+float64(k)*growth)
		}
	}
	top -= float64(prec + bits.Len(uint(len(coefficients))))

	e.reserve(prec + max(z.re.BitLen(), z.im.BitLen()))
	re, im, exp := &e.re, &e.im, -z.exp
	re.SetInt64(0)
	im.SetInt64(0)
	var bound wide
	work := 0
	for k := len(coefficients) - 1; k >= 0; k-- {
		work += prec
		if work > contextBits {
			if err := ctx.Err(); err != nil {
				return estimate{}, err
			}
			work = 0
		}
		e.multiply(re, im, z)
		exp += z.exp
		exact := min(exp, 0)
		unit := max(exact, int(top-float64(k)*growth))
		shift(re, &e.t, exp-unit)
		shift(im, &e.u, exp-unit)
		exp = unit
		if a := coefficients[k]; a.Sign() != 0 {
			if d == derivative {
				a = e.t.Mul(a, e.u.SetInt64(int64(k+1)))
			}
			re.Add(re, shift(&e.c, a, -unit))
		}
		bound = bound.mul(modulus)
		if unit > exact {
			bound = bound.add(powerOfTwo(unit).times(3))
		}
	}
	value := point{new(big.Int).Set(re), new(big.Int).Set(im), exp}
	return estimate{value, value.wide().abs(), bound.times(roundingCover)}, nil
}

// reserve gives the scratch integers their first capacity, of so many bits, all at once.
func (e *evaluator) reserve(size int) {
	const spareWords = 8
	if cap(e.t.Bits()) > 0 {
		return
	}
	scratch, words := [...]*big.Int{&e.re, &e.im, &e.t, &e.u, &e.c}, size/bits.UintSize+spareWords
	all := make([]big.Word, len(scratch)*words)
	for i, x := range scratch {
		x.SetBits(all[i*words : i*words : (i+1)*words])
	}
}

// multiply leaves the two parts of (re + i·im)·z in e.t and e.u.
func (e *evaluator) multiply(re, im *big.Int, z point) {
	bigint.Mul(&e.t, re, z.re)
	if z.im.Sign() == 0 {
		e.u.SetInt64(0)
		return
	}
	e.t.Sub(&e.t, bigint.Mul(&e.c, im, z.im))
	e.u.Add(bigint.Mul(&e.u, re, z.im), bigint.Mul(&e.c, im, z.re))
}

// accurately returns f(z) or f′(z) with a relative error below 2^-accuracy.
// *lost is the caller's guess of the bits that cancel, which it corrects. The
// loop ends at the latest when the value is exact.
func (e *evaluator) accurately(ctx context.Context, d order, z point, accuracy int, lost *int) (estimate, error) {
	const margin = 8
	for {
		v, err := e.evaluate(ctx, d, z, accuracy+*lost+margin)
		if err != nil || v.err.isZero() {
			return v, err
		}
		if v.size.smaller(v.err.times(2)) {
			*lost = 2*(*lost) + accuracy + doubleBits
			continue
		}
		missing := accuracy + 2 - (v.size.exponent() - v.err.exponent())
		*lost = max(0, *lost+missing+margin)
		if missing <= 0 {
			return v, nil
		}
	}
}

// curvature bounds |f″| on the disc |z| ≤ modulus.
func (e *evaluator) curvature(modulus wide) wide {
	var sum wide
	for k := e.f.Degree(); k >= 2; k-- {
		sum = sum.mul(modulus).add(wideInt(e.f[k], 0).abs().times(float64(k) * float64(k-1)))
	}
	return sum.times(roundingCover)
}
