package ring

// The congruence F·H ≡ G (mod t) splits over coprime parts of t (Proposition 21). A part N^m
// can be treated as a prime power once the leading coefficient of F modulo N is a unit.
//
// Let F have the degree d − u modulo N. Hensel's lemma then gives F ≡ U·V modulo any power of
// N, where V is monic of that degree, and U is a unit modulo N. The u roots of U are those at
// which α is not N-adically integral. U is invertible as a polynomial modulo N^k, so the
// congruence is solvable modulo N^k exactly if V divides G there. One remainder thus tells
// at which step Algorithm 23 stops.
//
// Reversed, with y = 1/x, U becomes a monic factor that is y^u modulo N, and is lifted as such.

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// congruence is f·H ≡ g (mod t), with t > 1 prime to g.
type congruence struct {
	f, g zpoly.Poly
	t    *big.Int
}

// modulus is a part n^exponent of t that is prime to the rest of t.
type modulus struct {
	n        *big.Int
	exponent int
	degree   int // of f modulo n, where its coefficient is a unit
}

// liftCopies is how many polynomials of its precision a lifting holds at its peak.
const liftCopies = 32

func (m modulus) power(k int) zpoly.Residues {
	return zpoly.NewResidues(bigint.Pow(new(big.Int), m.n, uint64(k)))
}

// moduli splits t wherever a leading coefficient of f is neither zero nor a unit. They come in
// increasing order.
func (c congruence) moduli(ctx context.Context) ([]modulus, error) {
	var moduli []modulus
	for pending := []*big.Int{c.t}; len(pending) > 0; pending = pending[1:] {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		n := pending[0]
		reduced := zpoly.NewResidues(n).Reduce(c.f)
		if g := bigint.GCD(new(big.Int), reduced.Lead(), n); g.BitLen() > 1 {
			pending = append(pending, primes.CoprimeBase(g, n)...)
			continue
		}
		exponent, _ := primes.Remove(c.t, n)
		moduli = append(moduli, modulus{n, exponent, reduced.Degree()})
	}
	slices.SortFunc(moduli, func(a, b modulus) int { return a.n.Cmp(b.n) })
	return moduli, nil
}

// largeFactor returns the reversed U modulo n^precision.
func (c congruence) largeFactor(ctx context.Context, m modulus, precision int) (zpoly.Poly, error) {
	bytes := float64(len(c.f)) * float64(precision) * float64(m.n.BitLen()) / 8
	if err := fault.Reserve(ctx, liftCopies*bytes, "the factors of the polynomial modulo the denominator"); err != nil {
		return nil, err
	}
	f, u, residues := c.f.Reverse(), c.f.Degree()-m.degree, m.power(1)
	factor, cofactor := zpoly.FromInt64(1).Shift(u), residues.Reduce(f.Shift(-u))
	inverse := zpoly.Poly{new(big.Int).ModInverse(cofactor[0], m.n)}
	for known := 1; known < u; known *= 2 {
		inverse = inverse.Mul(zpoly.FromInt64(2).Sub(inverse.Mul(cofactor)))
		inverse = residues.Reduce(inverse[:min(len(inverse), 2*known, u)])
	}
	var ladder []int
	for k := precision; k > 1; k = (k + 1) / 2 {
		ladder = append(ladder, k)
	}
	for _, k := range slices.Backward(ladder) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		next := m.power(k)
		factor, inverse = residues.LiftFactor(next, f, factor, inverse)
		residues = next
	}
	return factor, nil
}

// monicFactor returns V modulo n^precision.
func (c congruence) monicFactor(ctx context.Context, m modulus, precision int) (zpoly.Poly, error) {
	factor, err := c.largeFactor(ctx, m, precision)
	if err != nil {
		return nil, err
	}
	residues := m.power(precision)
	cofactor, _ := residues.Divide(c.f.Reverse(), factor)
	v := cofactor.Reflect(m.degree + 1)
	return residues.Reduce(v.Scale(new(big.Int).ModInverse(v.Lead(), residues.Modulus()))), nil
}

// solvableSteps returns the greatest k ≤ limit for which the congruence is solvable modulo n^k.
func (c congruence) solvableSteps(ctx context.Context, m modulus, limit int) (int, error) {
	if m.degree == 0 {
		return limit, nil
	}
	v, err := c.monicFactor(ctx, m, limit)
	if err != nil {
		return 0, err
	}
	remainder := m.power(limit).Rem(c.g, v)
	if len(remainder) == 0 {
		return limit, nil
	}
	steps, _ := primes.Remove(remainder.Content(), m.n)
	return steps, nil
}
