package zpoly

import (
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// Residues is arithmetic modulo an integer, with coefficients of least size.
type Residues struct{ modulus, half *big.Int }

// NewResidues returns the arithmetic modulo a positive integer, which it keeps.
func NewResidues(modulus *big.Int) Residues { return Residues{modulus, new(big.Int).Rsh(modulus, 1)} }

// Modulus returns the modulus, which must not be modified.
func (m Residues) Modulus() *big.Int { return m.modulus }

// Center sets z to the residue of x in (−modulus/2, modulus/2].
func (m Residues) Center(z, x *big.Int) *big.Int {
	if x.CmpAbs(m.half) < 0 {
		return z.Set(x)
	}
	if bigint.Mod(z, x, m.modulus).Cmp(m.half) > 0 {
		z.Sub(z, m.modulus)
	}
	return z
}

// Reduce centers each coefficient of f.
func (m Residues) Reduce(f Poly) Poly {
	h := Zeros(len(f))
	for i, c := range f {
		m.Center(h[i], c)
	}
	return New(h...)
}

// Mul returns f·g.
func (m Residues) Mul(f, g Poly) Poly { return m.Reduce(f.Mul(g)) }

// plainDivisionLength is the length of a quotient or divisor up to which long
// division is quicker than division by halves.
const plainDivisionLength = 48

// Divide returns the quotient and remainder of f by the monic g.
func (m Residues) Divide(f, g Poly) (q, r Poly) {
	d := g.Degree()
	length := len(f) - d
	switch {
	case length <= 0:
		return nil, m.Reduce(f)
	case min(length, d) <= plainDivisionLength:
		return m.dividePlain(f, g)
	case length < d: // the low part of g does not affect the quotient
		q, _ = m.Divide(f.Shift(length-d), g.Shift(length-d))
		return q, m.Reduce(f.Sub(q.Mul(g)))
	}
	half := length / 2
	high, r := m.Divide(f.Shift(-half), g)
	low, r := m.Divide(r.Shift(half).Add(New(f[:half]...)), g)
	return high.Shift(half).Add(low), r
}

func (m Residues) dividePlain(f, g Poly) (q, r Poly) {
	d, rest, sum, product := g.Degree(), Zeros(len(f)), new(big.Int), new(big.Int)
	for i, c := range slices.Backward(rest) {
		sum.Set(f[i])
		for j := max(i+1, d); j <= min(i+d, f.Degree()); j++ {
			sum.Sub(sum, bigint.Mul(product, rest[j], g[i+d-j]))
		}
		m.Center(c, sum)
	}
	return New(rest[d:]...), New(rest[:d:d]...)
}

// Rem returns the remainder of f by the monic g.
func (m Residues) Rem(f, g Poly) Poly {
	_, r := m.Divide(f, g)
	return r
}

// LiftFactor is a step of Hensel's, from the modulus of m to that of next, a
// multiple of it that divides its square. The monic g divides f modulo m, and u
// is the inverse of f/g modulo g to half that precision at least. The results
// are the same for next.
//
// With f = q·g + r modulo next, the new factor is g + (u·r mod g), after a step
// of Newton's iteration has brought u up to date.
func (m Residues) LiftFactor(next Residues, f, g, u Poly) (factor, inverse Poly) {
	q, r := next.Divide(f, g)
	u = m.Rem(u.Mul(FromInt64(2).Sub(m.Rem(u.Mul(m.Rem(q, g)), g))), g)
	correction := m.Rem(u.Mul(r.Unscale(m.modulus)), g)
	return g.Add(correction.Scale(m.modulus)), u
}
