package field

// Let β be a root of h in K, so that γ = lead(h)·β is an algebraic integer. Write
// f(t)/(t − x) = Σ w_i·t^i. The w_i are algebraic integers, even where f is not
// monic, and f′(x)·γ = Σ c_i·x^i with the integers c_i = Tr(γ·w_i). Every conjugate
// of w_i is at most the sum of the |coefficients| of f, which gives a bound B on the
// length of c.
//
// Modulo a power q of the prime, Σ c_i·x^i is known. So (c, B) is a vector of length
// at most √2·B in a lattice of determinant q·B. If every Gram-Schmidt length of a
// basis but the first exceeds that, the vector can only be the first of the basis,
// up to sign, and one exact test decides. Otherwise q is squared.

import (
	"context"
	"math"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/bigint"
	"github.com/pisot/pisot/internal/fault"
	"github.com/pisot/pisot/internal/lattice"
	"github.com/pisot/pisot/internal/zpoly"
)

// maxSquarings bounds the attempts at one root. The first modulus nearly always
// serves, and LLL's guarantee is met after a few more.
const maxSquarings = 8

// A rebuilder finds the root of h in a field that has a given residue at a place.
type rebuilder struct {
	field     *Field
	h         zpoly.Poly
	place     place
	bound     *big.Int     // B, a power of two
	modulus   *big.Int     // q
	multiple  *big.Int     // lead(h)·f′(x) modulo q
	relations [][]*big.Int // a reduced basis of the (c, 0) with Σ c_i·x^i ≡ 0
	divisor   Element      // 1/(lead(h)·f′(x)), once it has been needed
}

func newRebuilder(k *Field, h zpoly.Poly, p place) *rebuilder {
	// |c_i| ≤ n·|γ|·(n + 1)·max|f_j|, and there are n of them.
	lengthBits := (5*bits.Len(uint(k.Degree()))+1)/2 + k.modulus().Bits() + h.Lead().BitLen() + h.RootBits()
	return &rebuilder{field: k, h: h, place: p, bound: new(big.Int).Lsh(big.NewInt(1), uint(lengthBits))}
}

// raise sets the first modulus or squares it, and reduces the relations.
func (r *rebuilder) raise(ctx context.Context) (err error) {
	f, n := r.field.modulus(), r.field.Degree()
	// The Gram-Schmidt lengths of a reduced basis fall by about 1/16 bit a row.
	const spareBits = 4
	size := n * (r.bound.BitLen() + n/32 + spareBits)
	if r.modulus != nil {
		size = 2 * r.modulus.BitLen()
	}
	if err := lattice.Reserve(ctx, n+1, n+1, float64(size)); err != nil {
		return err
	}
	exponent := uint64(float64(size)/math.Log2(float64(r.place.Prime()))) + 1
	r.modulus = bigint.Pow(new(big.Int), new(big.Int).SetUint64(r.place.Prime()), exponent)
	x, err := r.lift(ctx, f, r.place.x)
	if err != nil {
		return err
	}
	r.multiple = valueModulo(f.Derivative().Scale(r.h.Lead()), x, r.modulus)
	rows, power := make([][]*big.Int, n), big.NewInt(1)
	for i := range rows {
		rows[i] = zpoly.Zeros(n + 1)
		if i == 0 {
			rows[i][0].Set(r.modulus)
			continue
		}
		bigint.Mod(power, bigint.Mul(power, power, x), r.modulus)
		rows[i][0].Neg(power)
		rows[i][i].SetInt64(1)
	}
	r.relations, err = lattice.Reduce(ctx, rows)
	return err
}

func valueModulo(f zpoly.Poly, x, m *big.Int) *big.Int {
	sum := new(big.Int)
	for i := f.Degree(); i >= 0; i-- {
		bigint.Mod(sum, sum.Add(bigint.Mul(sum, sum, x), f[i]), m)
	}
	return sum
}

// lift lifts a simple root of f modulo the prime to the modulus, by Newton's method
// for the root and for the inverse of f′ there.
func (r *rebuilder) lift(ctx context.Context, f zpoly.Poly, residue uint64) (*big.Int, error) {
	p, slope := r.place, f.Derivative()
	x, m := new(big.Int).SetUint64(residue), new(big.Int).SetUint64(p.Prime())
	inverse := new(big.Int).SetUint64(p.Inverse(p.Eval(p.Reduce(slope), residue)))
	for m.Cmp(r.modulus) < 0 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if bigint.Mul(m, m, m).Cmp(r.modulus) > 0 {
			m.Set(r.modulus)
		}
		t := valueModulo(f, x, m)
		bigint.Mod(x, x.Sub(x, bigint.Mul(t, t, inverse)), m)
		t.Sub(big.NewInt(2), bigint.Mul(t, valueModulo(slope, x, m), inverse))
		bigint.Mod(inverse, bigint.Mul(inverse, inverse, t), m)
	}
	return x, nil
}

// rebuild returns the root of h with the given residue, or proves that the field
// holds none.
func (r *rebuilder) rebuild(ctx context.Context, residue uint64) (root substitution, ok bool, err error) {
	n := r.field.Degree()
	for attempt := range maxSquarings {
		if attempt > 0 || r.relations == nil {
			if err := r.raise(ctx); err != nil {
				return root, false, err
			}
		}
		target := zpoly.Zeros(n + 1)
		if target[0], err = r.lift(ctx, r.h, residue); err != nil {
			return root, false, err
		}
		bigint.Mod(target[0], bigint.Mul(target[0], target[0], r.multiple), r.modulus)
		target[n].Set(r.bound)
		basis, err := lattice.Reduce(ctx, append(r.relations[:n:n], target))
		if err != nil {
			return root, false, err
		}
		if root, ok, err = r.test(ctx, basis[0]); ok || err != nil {
			return root, ok, err
		}
		if alone, err := firstIsAlone(ctx, basis, r.bound); alone || err != nil {
			return root, false, err
		}
	}
	return root, false, fault.Undecided("lattice reduction did not settle the roots in a field of degree %d", n)
}

// test reports whether v is ±(c, B) for a root of h.
func (r *rebuilder) test(ctx context.Context, v []*big.Int) (root substitution, ok bool, err error) {
	k, one := r.field, big.NewInt(1)
	c, last := zpoly.New(v[:k.Degree()]...), v[k.Degree()]
	if last.CmpAbs(r.bound) != 0 || c.Bits() > r.bound.BitLen() {
		return root, false, nil
	}
	if r.divisor.IsZero() {
		if r.divisor, err = k.element(k.modulus().Derivative().Scale(r.h.Lead()), one).Inv(ctx); err != nil {
			return root, false, err
		}
	}
	candidate := k.element(c, big.NewInt(int64(last.Sign()))).Mul(r.divisor)
	if root, err = newSubstitution(ctx, candidate, r.h.Degree()); err != nil {
		return root, false, err
	}
	return root, root.into(r.h, one).IsZero(), nil
}

// firstIsAlone reports whether every Gram-Schmidt length but the first exceeds
// √2·bound. Every lattice vector up to that length is then a multiple of the first.
func firstIsAlone(ctx context.Context, basis [][]*big.Int, bound *big.Int) (bool, error) {
	minors, err := lattice.GramDeterminants(ctx, basis)
	if err != nil {
		return false, err
	}
	limit, t := bigint.Mul(new(big.Int), bound, bound), new(big.Int)
	limit.Lsh(limit, 1)
	for i := 1; i < len(minors); i++ {
		if minors[i].Cmp(bigint.Mul(t, minors[i-1], limit)) <= 0 {
			return false, nil
		}
	}
	return true, nil
}
