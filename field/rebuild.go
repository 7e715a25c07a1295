package field

// Let β be a root of h in K, so that γ = lead(h)·β is an algebraic integer. Write
// f(t)/(t − x) = Σ w_i·t^i. The w_i are algebraic integers, even where f is not
// monic, and f′(x)·γ = Σ c_i·x^i with the integers c_i = Tr(γ·w_i). Every conjugate
// of w_i is at most the sum of the |coefficients| of f, which gives a bound B on the
// length of c.
//
// Modulo a power q of the prime, t = Σ c_i·x^i is known. So c is a short vector in
// (t, 0, …, 0) + L, for the lattice L of the relations among the powers of x modulo q.
// Rounding in a reduced basis of L finds it, and an exact test confirms the root.
//
// That there is no root is shown by a multiplier y. With u_i ≡ y·x^i we have
// y·t ≡ Σ c_i·u_i, which is at most B·|u|. So it suffices that y·t is farther than that
// from every multiple of q. The coordinates of (q, 0, …, 0) in the reduced basis are
// multipliers with short u. Where neither test succeeds, q is squared.

import (
	"context"
	"math"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/lattice"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/linsolve"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// maxSquarings bounds the attempts at one root. The first modulus nearly always
// serves, and LLL's guarantee is met after a few more.
const maxSquarings = 8

// A rebuilder finds the root of h in a field that has a given residue at a place.
type rebuilder struct {
	field       *Field
	h           zpoly.Poly
	place       place
	bound       *big.Int     // B, a power of two
	modulus     *big.Int     // q
	multiple    *big.Int     // lead(h)·f′(x) modulo q
	powers      []*big.Int   // of x modulo q
	columns     [][]*big.Int // the transpose of a reduced basis of L
	multipliers []*big.Int   // the coordinates of (q, 0, …, 0) in that basis
	divisor     Element      // 1/(lead(h)·f′(x)), once it has been needed
}

func newRebuilder(k *Field, h zpoly.Poly, p place) *rebuilder {
	// |c_i| ≤ n·|γ|·(n + 1)·max|f_j|, and there are n of them.
	lengthBits := (5*bits.Len(uint(k.Degree()))+1)/2 + k.modulus().Bits() + h.Lead().BitLen() + h.RootBits()
	return &rebuilder{field: k, h: h, place: p, bound: new(big.Int).Lsh(big.NewInt(1), uint(lengthBits))}
}

// raise sets the first modulus or squares it, and reduces the relations.
func (r *rebuilder) raise(ctx context.Context) (err error) {
	f, n := r.field.modulus(), r.field.Degree()
	// Rounding in a reduced basis loses about a bit for every rowsPerBit rows.
	const rowsPerBit, spareBits = 16, 2
	size := n * (r.bound.BitLen() + n/rowsPerBit + spareBits)
	if r.modulus != nil {
		size = 2 * r.modulus.BitLen()
	}
	if err := lattice.Reserve(ctx, n, n, float64(size)); err != nil {
		return err
	}
	prime := new(big.Int).SetUint64(r.place.Prime())
	steps := size/stepBits + 1
	step := bigint.Pow(new(big.Int), prime, uint64(float64(size/steps)/math.Log2(float64(r.place.Prime())))+1)
	r.modulus = bigint.Pow(new(big.Int), step, uint64(steps))
	x, err := r.lift(ctx, f, r.place.x)
	if err != nil {
		return err
	}
	r.multiple = valueModulo(f.Derivative().Scale(r.h.Lead()), x, r.modulus)
	r.powers = []*big.Int{big.NewInt(1)}
	for i := 1; i < n; i++ {
		power := bigint.Mul(new(big.Int), r.powers[i-1], x)
		r.powers = append(r.powers, bigint.Mod(power, power, r.modulus))
	}
	rows, err := relations(ctx, r.powers, step, steps)
	if err != nil {
		return err
	}
	r.columns = make([][]*big.Int, n)
	for i := range r.columns {
		for _, row := range rows {
			r.columns[i] = append(r.columns[i], row[i])
		}
	}
	first := zpoly.Zeros(n)
	first[0].Set(r.modulus)
	r.multipliers, _, err = linsolve.Solve(ctx, r.columns, first)
	return err
}

// stepBits is about how much of the modulus is fed to one reduction.
const stepBits = 400

// relations returns a reduced basis of the c with Σ c_i·powers[i] ≡ 0 modulo
// step^steps, for a prime power step and powers[0] = 1. The modulus grows one step at a
// time, which keeps the entries short.
func relations(ctx context.Context, powers []*big.Int, step *big.Int, steps int) (rows [][]*big.Int, err error) {
	n, modulus, term := len(powers), big.NewInt(1), new(big.Int)
	for i := range n {
		rows = append(rows, zpoly.Zeros(n))
		rows[i][i].SetInt64(1)
	}
	for done := range steps {
		job.Report(ctx, job.Progress{Stage: "reducing the relations", Done: int64(done), Total: int64(steps)})
		// The next digit of each row's sum. Some digit is a unit, and clears the others.
		digits, pivot, inverse := zpoly.Zeros(n), -1, new(big.Int)
		for i, digit := range digits {
			for j, c := range rows[i] {
				digit.Add(digit, bigint.Mul(term, c, powers[j]))
			}
			bigint.Mod(digit, bigint.Quo(digit, digit, modulus), step)
			if pivot < 0 && inverse.ModInverse(digit, step) != nil {
				pivot = i
			}
		}
		next := make([][]*big.Int, n)
		for i, digit := range digits {
			bigint.Mod(digit, bigint.Mul(digit, digit, inverse), step)
			if i == pivot {
				digit.Sub(digit, step)
			}
			next[i] = zpoly.Zeros(n)
			for j, c := range next[i] {
				c.Sub(rows[i][j], bigint.Mul(term, digit, rows[pivot][j]))
			}
		}
		if rows, err = lattice.Reduce(ctx, next); err != nil {
			return nil, err
		}
		bigint.Mul(modulus, modulus, step)
	}
	return rows, nil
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
	for attempt := range maxSquarings {
		if attempt > 0 || r.modulus == nil {
			if err := r.raise(ctx); err != nil {
				return root, false, err
			}
		}
		t, err := r.lift(ctx, r.h, residue)
		if err != nil {
			return root, false, err
		}
		bigint.Mod(t, bigint.Mul(t, t, r.multiple), r.modulus)
		if root, ok, err = r.test(ctx, r.round(t)); ok || err != nil || r.refutes(t) {
			return root, ok, err
		}
	}
	return root, false, fault.Undecided("lattice reduction did not settle the roots in a field of degree %d", r.field.Degree())
}

// round returns a short vector of (t, 0, …, 0) + L: its coordinates in the basis lie
// between −1/2 and 1/2.
func (r *rebuilder) round(t *big.Int) zpoly.Poly {
	residues, term := zpoly.NewResidues(r.modulus), new(big.Int)
	coordinates, c := zpoly.Zeros(len(r.columns)), zpoly.Zeros(len(r.columns))
	for j, y := range r.multipliers {
		residues.Center(coordinates[j], bigint.Mul(term, y, t))
	}
	for i, column := range r.columns {
		for j, entry := range column {
			c[i].Add(c[i], bigint.Mul(term, coordinates[j], entry))
		}
		bigint.Quo(c[i], c[i], r.modulus)
	}
	return zpoly.New(c...)
}

// test reports whether c gives a root of h.
func (r *rebuilder) test(ctx context.Context, c zpoly.Poly) (root substitution, ok bool, err error) {
	k, one := r.field, big.NewInt(1)
	if c.Bits() > r.bound.BitLen() {
		return root, false, nil
	}
	if r.divisor.IsZero() {
		if r.divisor, err = k.element(k.modulus().Derivative().Scale(r.h.Lead()), one).Inv(ctx); err != nil {
			return root, false, err
		}
	}
	if root, err = newSubstitution(ctx, k.element(c, one).Mul(r.divisor), r.h.Degree()); err != nil {
		return root, false, err
	}
	return root, root.into(r.h, one).IsZero(), nil
}

// refutes reports whether a multiplier proves that no c within the bound gives t.
func (r *rebuilder) refutes(t *big.Int) bool {
	residues, term := zpoly.NewResidues(r.modulus), new(big.Int)
	square := func(a, y *big.Int) *big.Int {
		residues.Center(term, bigint.Mul(term, a, y))
		return bigint.Mul(term, term, term)
	}
	for _, y := range slices.Backward(r.multipliers) {
		reach := new(big.Int)
		for _, power := range r.powers {
			reach.Add(reach, square(power, y))
		}
		if bigint.Mul(reach, bigint.Mul(reach, reach, r.bound), r.bound).Cmp(square(t, y)) < 0 {
			return true
		}
	}
	return false
}
