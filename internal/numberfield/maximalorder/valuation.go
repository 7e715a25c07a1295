package maximalorder

// A chain of levels defines a valuation V on polynomials, after MacLane. Level 0 has the least
// exponent of N in the coefficients. Level i has a monic key φ and a slope h/e, and sets
//
//	V(Σ a_s·φ^s) = min(e·V′(a_s) + h·s),
//
// where V′ belongs to the level below. With l·h + m·e = 1, the monomial π = φ^l·π′^m has the
// value 1, and y = φ^e/π′^h has the value 0. The residue of y is a root z of the level's ψ.
// Since φ = π^h·y^m and π′ = π^e·y^(−l), a term a_s·φ^s with V′(a_s) = u adds the residue of
// a_s, times z^(m·s − l·u), to the residue of the sum. Residues are taken after dividing by
// the right power of π. Level 0 fits in with φ = x, h = 0 and e = 1.

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

type level struct {
	*adic
	below        *level // nil at level 0
	phi          zpoly.Poly
	h, e         int
	l, m         int
	ramification int      // the product of all e so far, which is V(N)
	residues     *algebra // that of the level below, extended by ψ
}

// above returns the next level, still without its ψ.
func (v *level) above(phi zpoly.Poly, h, e int) level {
	l := 0
	for (l*h-1)%e != 0 {
		l++
	}
	return level{adic: v.adic, below: v, phi: phi, h: h, e: e, l: l, m: (1 - l*h) / e, ramification: v.ramification * e}
}

// horizon is the value from which the precision hides everything.
func (v *level) horizon() int { return v.precision * v.ramification }

// leading returns the value and the residue of an a whose degree is below that of the next key.
// A value that reaches the horizon comes as the horizon, without a residue.
func (v *level) leading(ctx context.Context, a zpoly.Poly) (value int, residue element, err error) {
	base := v.residues.base
	if v.below == nil {
		value, _ = v.leastOrder(a)
		if value == v.precision {
			return value, nil, nil
		}
		return value, v.residues.class(base.reduce(a.Unscale(v.power(value)))), nil
	}
	value = v.horizon()
	var terms polynomial
	var first, twist int
	for s := 0; len(a) > 0; s++ {
		var coefficient zpoly.Poly
		a, coefficient = v.Divide(a, v.phi)
		u, c, err := v.below.leading(ctx, coefficient)
		if err != nil {
			return 0, nil, err
		}
		switch w := v.e*u + v.h*s; {
		case w < value:
			value, terms, first, twist = w, polynomial{c}, s, v.m*s-v.l*u
		case w == value && terms != nil:
			for len(terms) < (s-first)/v.e {
				terms = append(terms, base.constant(zero))
			}
			terms = append(terms, c)
		}
	}
	if terms == nil {
		return value, nil, ctx.Err()
	}
	residue, err = v.twisted(ctx, v.residues.class(terms), twist)
	return value, residue, err
}

// twisted returns c·z^k.
func (v *level) twisted(ctx context.Context, c element, k int) (element, error) {
	if k == 0 {
		return c, nil
	}
	power, err := v.residues.pow(ctx, v.residues.generator(), k)
	if err != nil {
		return nil, err
	}
	return v.residues.mul(c, power), nil
}

// lift undoes leading, for a value at least that of the next key.
func (v *level) lift(ctx context.Context, value int, residue element) (zpoly.Poly, error) {
	if v.below == nil {
		return zpoly.New([]*big.Int(residue)...).Scale(v.power(value)), nil
	}
	s := v.l * value % v.e
	u := (value - s*v.h) / v.e
	c, err := v.twisted(ctx, residue, v.l*u-v.m*s)
	if err != nil {
		return nil, err
	}
	sum, err := v.liftTerms(ctx, u, v.residues.representative(c))
	return sum.Mul(v.phi.Pow(s)), err
}

// liftTerms returns the sum of a_j·φ^(j·e), where a_j has the value u − j·h and the residue
// terms[j] at the level below.
func (v *level) liftTerms(ctx context.Context, u int, terms polynomial) (zpoly.Poly, error) {
	var sum zpoly.Poly
	step := v.phi.Pow(v.e)
	for j := terms.degree(); j >= 0; j-- {
		a, err := v.below.lift(ctx, u-j*v.h, terms[j])
		if err != nil {
			return nil, err
		}
		sum = v.Reduce(sum.Mul(step).Add(a))
	}
	return sum, ctx.Err()
}

// nextKey returns a monic polynomial whose terms of least value reduce to ψ, and its value.
func (v *level) nextKey(ctx context.Context) (key zpoly.Poly, value int, err error) {
	psi := v.residues.psi
	if v.below == nil {
		for _, c := range psi {
			key = append(key, c[0])
		}
		return key, 0, nil
	}
	key, err = v.liftTerms(ctx, psi.degree()*v.h, psi)
	return key, v.e * psi.degree() * v.h, err
}
