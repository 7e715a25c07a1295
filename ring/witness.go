package ring

// The high coefficients of the reduced witness are digits of β in the base α.
//
// Let M be the span of 1, α, …, α^(d−1), and let R = Z[[y]]/(reversed F), with y = 1/α, be the
// completion at the places where α is not integral. Then R/y = Z/a, for the leading coefficient
// a, so β has one Laurent series in y with digits in (−a/2, a/2]. M lies in α^(d−1)·R, so the
// terms of that series from α^d up are those of the witness.
//
// First β is written as α^k·S modulo α^(d−1)·R, with S in M and k as small as can be. Each
// multiplication of S by α then pushes out one digit. The next h digits depend only on S modulo
// the denominator of α^(h+d−1). So a run of digits is split in halves, as in radix conversion,
// and the part of S that a half does not need goes past it in one product.

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	// A run of leastRun + runPerDegree·d digits is not split further.
	leastRun     = 32
	runPerDegree = 2
	// A witness and its copies take bytesPerDigit for each digit, beside stateCopies of its
	// d long coefficients.
	bytesPerDigit = 256
	stateCopies   = 16
)

// digits returns the terms of the witness from the degree of F up, for a solvable congruence.
func (r Ring) digits(ctx context.Context, c congruence, moduli []modulus) (zpoly.Poly, error) {
	// Each digit multiplies the denominator by a at most, which refuses absurd sizes early.
	if err := reserveWitness(ctx, c.f, (c.t.BitLen()-1)/c.f.Lead().BitLen()); err != nil {
		return nil, err
	}
	count := 0
	for _, m := range moduli {
		k, err := c.depth(ctx, m)
		if err != nil {
			return nil, err
		}
		count = max(count, k)
	}
	d := c.f.Degree()
	if err := reserveWitness(ctx, c.f, count); err != nil {
		return nil, err
	}
	x := r.field.X()
	last, err := x.Pow(ctx, big.NewInt(int64(count+d-1)))
	if err != nil {
		return nil, err
	}
	_, precision := last.Fraction()
	state, err := c.start(ctx, moduli, count, precision)
	if err != nil {
		return nil, err
	}
	e := expansion{f: c.f, run: leastRun + runPerDegree*d, digits: make([]*big.Int, count+d), left: count}
	if err := e.prepare(ctx, x); err != nil {
		return nil, err
	}
	for level := len(e.jumps) - 1; level >= 0; level-- {
		if e.left < e.run<<level {
			continue
		}
		if state, err = e.advance(ctx, state, level); err != nil {
			return nil, err
		}
		state = e.jumps[level].precision.Reduce(state)
	}
	if _, err := e.push(ctx, state, e.left); err != nil {
		return nil, err
	}
	copy(e.digits, zpoly.Zeros(d))
	return zpoly.New(e.digits...), nil
}

// reserveWitness refuses a witness with too many digits. The powers of α grow by about the
// size of f at most.
func reserveWitness(ctx context.Context, f zpoly.Poly, digits int) error {
	perDigit := bytesPerDigit + stateCopies*float64(f.Degree())*float64(f.Bits()+1)/8
	return fault.Reserve(ctx, float64(digits)*perDigit, "the witness")
}

// depth returns the least k for which β/α^k lies in α^(d−1)·R at the modulus: where the
// reversed G times y^k vanishes modulo the reversed U and n^exponent. It is at most u·exponent.
func (c congruence) depth(ctx context.Context, m modulus) (int, error) {
	factor, err := c.largeFactor(ctx, m, m.exponent)
	if err != nil {
		return 0, err
	}
	residues := m.power(m.exponent)
	var squares []zpoly.Poly // y^(2^i), while that is not zero
	for s := residues.Rem(zpoly.FromInt64(0, 1), factor); len(s) > 0; s = residues.Rem(s.Mul(s), factor) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		squares = append(squares, s)
	}
	value, k := residues.Rem(c.g.Reflect(c.f.Degree()), factor), 1
	for i, s := range slices.Backward(squares) {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if next := residues.Rem(value.Mul(s), factor); len(next) > 0 {
			value, k = next, k+1<<i
		}
	}
	return k, nil
}

// start returns S = β/α^k modulo the precision, by the Chinese remainder theorem. At the primes
// that do not divide t, S may be taken as zero.
func (c congruence) start(ctx context.Context, moduli []modulus, k int, precision *big.Int) (zpoly.Poly, error) {
	exponents, total := make([]int, len(moduli)), big.NewInt(1)
	for i, m := range moduli {
		for g := new(big.Int); bigint.GCD(g, precision, m.n).BitLen() > 1; {
			count, rest := primes.Remove(precision, g)
			exponents[i], precision = exponents[i]+count, rest
		}
		bigint.Mul(total, total, m.power(exponents[i]).Modulus())
	}
	bigint.Mul(total, total, precision)
	var sum zpoly.Poly
	for i, m := range moduli {
		factor, err := c.largeFactor(ctx, m, m.exponent+exponents[i])
		if err != nil {
			return nil, err
		}
		wide, value := m.power(m.exponent+exponents[i]), zpoly.FromInt64(1)
		for bit := bits.Len(uint(k)) - 1; bit >= 0; bit-- {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			value = wide.Rem(value.Mul(value).Shift(k>>bit&1), factor)
		}
		part, narrow := m.power(m.exponent).Modulus(), m.power(exponents[i])
		value = wide.Rem(value.Mul(c.g.Reflect(c.f.Degree())), factor).Unscale(part)
		others := bigint.Quo(new(big.Int), total, narrow.Modulus())
		unit := bigint.Quo(new(big.Int), c.t, part)
		unit.ModInverse(bigint.Mul(unit, unit, others), narrow.Modulus())
		sum = sum.Add(narrow.Reduce(value.Scale(unit)).Scale(others))
	}
	return sum.Reflect(c.f.Degree()), nil
}

// expansion writes digits from the top down.
type expansion struct {
	f      zpoly.Poly
	run    int
	jumps  []jump // over run·2^i digits
	digits []*big.Int
	left   int // digits to go
}

// jump passes h digits.
type jump struct {
	precision zpoly.Residues // modulo the denominator of α^(h+d−1)
	power     zpoly.Poly     // α^h times that denominator
}

func (e *expansion) prepare(ctx context.Context, x field.Element) error {
	shift, err := x.Pow(ctx, big.NewInt(int64(e.f.Degree()-1)))
	power, exponent := x, int64(e.run)
	for h := e.run; h <= e.left && err == nil; h, exponent = 2*h, 2 {
		power, err = power.Pow(ctx, big.NewInt(exponent))
		numerator, denominator := power.Fraction()
		_, precision := power.Mul(shift).Fraction()
		scaled := zpoly.Poly(numerator.Coefficients()).Scale(bigint.Quo(denominator, precision, denominator))
		e.jumps = append(e.jumps, jump{zpoly.NewResidues(precision), scaled})
	}
	return err
}

// advance writes run·2^level digits and returns the exact state after them.
func (e *expansion) advance(ctx context.Context, state zpoly.Poly, level int) (next zpoly.Poly, err error) {
	j := e.jumps[level]
	near := j.precision.Reduce(state)
	if level == 0 {
		next, err = e.push(ctx, near, e.run)
	} else if next, err = e.advance(ctx, near, level-1); err == nil {
		next, err = e.advance(ctx, next, level-1)
	}
	if err != nil {
		return nil, err
	}
	// This product lies in M, so by Gauss's lemma the division is exact.
	_, far, _ := state.Sub(near).Unscale(j.precision.Modulus()).Mul(j.power).Divide(e.f)
	return next.Add(far), nil
}

// push writes count digits, one at a time, and returns the exact state after them.
func (e *expansion) push(ctx context.Context, state zpoly.Poly, count int) (zpoly.Poly, error) {
	d := e.f.Degree()
	c := slices.Repeat([]*big.Int{new(big.Int)}, count+d)
	copy(c[count:], state)
	if err := reduceFromTop(ctx, c, e.f); err != nil {
		return nil, err
	}
	e.left -= count
	copy(e.digits[d+e.left:], c[d:])
	return zpoly.New(c[:d]...), nil
}

// reduceFromTop subtracts multiples of f from the coefficients c until those from the degree
// of f up are digits. It replaces the entries of c and leaves the integers themselves alone.
func reduceFromTop(ctx context.Context, c []*big.Int, f zpoly.Poly) error {
	d, digits := f.Degree(), zpoly.NewResidues(f.Lead())
	for i := max(len(c)-d, 0); i < len(c); i++ {
		c[i] = new(big.Int).Set(c[i])
	}
	var q, digit, term big.Int
	spare := new(big.Int)
	for top := len(c) - 1; top >= d; top-- {
		if err := ctx.Err(); err != nil {
			return err
		}
		c[top-d], spare = spare.Set(c[top-d]), c[top]
		c[top] = new(big.Int).Set(digits.Center(&digit, spare))
		bigint.Quo(&q, spare.Sub(spare, &digit), f[d])
		for j, w := range c[top-d : top] {
			w.Sub(w, bigint.Mul(&term, &q, f[j]))
		}
	}
	return nil
}
