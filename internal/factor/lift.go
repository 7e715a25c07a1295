package factor

// Hensel lifting, one factor at a time. Let the monic g divide f modulo m, and
// let f = q·g + r modulo m². With u the inverse of q modulo g and m, the
// polynomial g + (u·r mod g) divides f modulo m². Newton's iteration keeps u up
// to date. The same q gives the logarithmic derivative that recombination needs.

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/bigint"
	"github.com/pisot/pisot/internal/fppoly"
	"github.com/pisot/pisot/internal/zpoly"
)

// residues is arithmetic modulo an integer, with coefficients of least size.
type residues struct{ modulus, half *big.Int }

func newResidues(modulus *big.Int) residues { return residues{modulus, new(big.Int).Rsh(modulus, 1)} }

func (m residues) center(z, x *big.Int) {
	if bigint.Mod(z, x, m.modulus).Cmp(m.half) > 0 {
		z.Sub(z, m.modulus)
	}
}

func (m residues) reduce(f zpoly.Poly) zpoly.Poly {
	h := zpoly.Zeros(len(f))
	for i, c := range f {
		m.center(h[i], c)
	}
	return zpoly.New(h...)
}

func (m residues) mul(f, g zpoly.Poly) zpoly.Poly { return m.reduce(f.Mul(g)) }

// plainDivisionLength is the length of a quotient or divisor up to which long
// division is quicker than division by halves.
const plainDivisionLength = 48

// divide returns the quotient and remainder of f by the monic g.
func (m residues) divide(f, g zpoly.Poly) (q, r zpoly.Poly) {
	d := g.Degree()
	length := len(f) - d
	switch {
	case length <= 0:
		return nil, m.reduce(f)
	case min(length, d) <= plainDivisionLength:
		return m.dividePlain(f, g)
	case length < d: // the low part of g does not affect the quotient
		q, _ = m.divide(f.Shift(length-d), g.Shift(length-d))
		return q, m.reduce(f.Sub(q.Mul(g)))
	}
	half := length / 2
	high, r := m.divide(f.Shift(-half), g)
	low, r := m.divide(r.Shift(half).Add(zpoly.New(f[:half]...)), g)
	return high.Shift(half).Add(low), r
}

func (m residues) dividePlain(f, g zpoly.Poly) (q, r zpoly.Poly) {
	d, rest, product := g.Degree(), zpoly.Zeros(len(f)), new(big.Int)
	for i, c := range slices.Backward(rest) {
		c.Set(f[i])
		for j := max(i+1, d); j <= min(i+d, f.Degree()); j++ {
			c.Sub(c, bigint.Mul(product, rest[j], g[i+d-j]))
		}
		m.center(c, c)
	}
	return zpoly.New(rest[d:]...), zpoly.New(rest[:d]...)
}

func (m residues) rem(f, g zpoly.Poly) zpoly.Poly {
	_, r := m.divide(f, g)
	return r
}

// lifted is a factorization of f modulo a power of a prime.
type lifted struct {
	residues
	f        zpoly.Poly
	factors  []zpoly.Poly // monic
	inverses []zpoly.Poly // of f/g modulo g, right to half the precision at least
}

func newLifted(ctx context.Context, f zpoly.Poly, k fppoly.Field, modular []fppoly.Poly) (*lifted, error) {
	l := &lifted{residues: newResidues(new(big.Int).SetUint64(k.Prime())), f: f}
	image := k.Reduce(f)
	for _, g := range modular {
		_, inverse, err := k.ExtendedGCD(ctx, k.Rem(k.Quo(image, g), g), g)
		if err != nil {
			return nil, err
		}
		l.factors, l.inverses = append(l.factors, g.Lift()), append(l.inverses, inverse.Lift())
	}
	return l, nil
}

// square doubles the precision.
func (l *lifted) square(ctx context.Context) error {
	old, next := l.residues, newResidues(bigint.Mul(new(big.Int), l.modulus, l.modulus))
	f, two := next.reduce(l.f), zpoly.FromInt64(2)
	for i, g := range l.factors {
		if err := ctx.Err(); err != nil {
			return err
		}
		q, r := next.divide(f, g)
		u := l.inverses[i]
		u = old.rem(u.Mul(two.Sub(old.rem(u.Mul(old.rem(q, g)), g))), g)
		correction := old.rem(u.Mul(r.Unscale(old.modulus)), g)
		l.factors[i], l.inverses[i] = g.Add(correction.Scale(old.modulus)), u
	}
	l.residues = next
	return nil
}

// logarithmicDerivatives returns f·g′/g for each factor g.
func (l *lifted) logarithmicDerivatives(ctx context.Context) ([]zpoly.Poly, error) {
	f, derivatives := l.reduce(l.f), make([]zpoly.Poly, len(l.factors))
	for i, g := range l.factors {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		q, _ := l.divide(f, g)
		derivatives[i] = l.mul(q, g.Derivative())
	}
	return derivatives, nil
}

// product returns the product of the factors with these indices.
func (l *lifted) product(indices []int) zpoly.Poly {
	if len(indices) == 1 {
		return l.factors[indices[0]]
	}
	half := len(indices) / 2
	return l.mul(l.product(indices[:half]), l.product(indices[half:]))
}
