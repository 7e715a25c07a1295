package boyd

import (
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// The recurrences are free of fractions. At a node of depth n, let Pₙ and Sₙ be
// the polynomials of the lower and the upper bound on uₙ, scaled so that their
// leading coefficients are the determinants Δₙ > 0 and Σₙ of their linear
// systems. All four start as 1, and
//
//	Δₙ₊₂ = Δₙ + u₀·Pₙ[0] + ... + uₙ·Pₙ[n],
//	Δₙ·Σₙ₊₂ = 2·Δₙ₊₁·Σₙ₊₁ − Δₙ₊₂·Σₙ,
//	Δₙ·Pₙ₊₁ = Δₙ₊₁·(1+z)·Pₙ − Δₙ₊₂·z·Pₙ₋₁,
//	Δₙ·(z−1)·Sₙ = Σₙ·(1+z)·Pₙ − 2·Σₙ₊₁·z·Pₙ₋₁.
//
// The term uₙ is above its lower bound if Δₙ₊₂ > 0, and below its upper bound,
// which exists once Σₙ < 0, if Σₙ₊₂ < 0. The subtree meets the interval only if
// Pₙ₊₁(high) ≥ 0 and Sₙ₊₁(low) ≥ 0. All four conditions are linear in Δₙ₊₂, which
// runs through a residue class modulo Δₙ, so the children come from divisions.

var one, two = big.NewInt(1), big.NewInt(2)

// An end is an end x = a/b of the interval, with the products that recur.
type end struct{ a, b, sum, product, squaredGap *big.Int }

func newEnd(x *big.Rat) end {
	a, b := x.Num(), x.Denom()
	gap := new(big.Int).Sub(a, b)
	return end{a, b, new(big.Int).Add(a, b), new(big.Int).Mul(a, b), gap.Mul(gap, gap)}
}

// values holds bⁿ·Pₙ(x) and bⁿ⁺¹·x·Pₙ₋₁(x) at an end.
type values struct {
	now, before big.Int
	lead        big.Int // bⁿ⁺¹·Δₙ₊₁·(1+x)·Pₙ(x), which all children share
}

// A node has depth n.
type node struct {
	terms, p         vector // u₀ ... uₙ₋₁ and Pₙ
	delta, nextDelta big.Int
	sigma, nextSigma big.Int
	atLow, atHigh    values
	base             big.Int // Δₙ₊₂ if uₙ were 0
	cross            big.Int // 2·Δₙ₊₁·Σₙ₊₁
	first            big.Int // uₙ of the first child
	onLower, onUpper bool    // whether the bounds on uₙ are integers
}

// A walker holds the nodes on one path from the root.
type walker struct {
	low, high end
	pruneLow  bool
	nodes     []*node
	upper     vector // (z−1)·Sₙ
	scratch
}

func newWalker(low, high *big.Rat) *walker {
	w := &walker{low: newEnd(low), high: newEnd(high), pruneLow: low.Num().Cmp(low.Denom()) > 0}
	root := &node{p: vector{words: []int64{1}, size: 1}}
	for _, z := range []*big.Int{&root.delta, &root.nextDelta, &root.sigma, &root.nextSigma, &root.atLow.now, &root.atHigh.now} {
		z.SetInt64(1)
	}
	root.atLow.before.Set(w.low.b) // z·P₋₁ = 1
	root.atHigh.before.Set(w.high.b)
	w.nodes = []*node{root}
	return w
}

// open finds the bounds at the node of depth n, and returns the largest Δₙ₊₂
// within them, or nil if there is no upper bound. The result is scratch.
func (w *walker) open(n int) *big.Int {
	v := w.nodes[n]
	dot(&v.base, &v.terms, &v.p, &w.scratch)
	v.base.Add(&v.base, &v.delta)
	v.cross.Lsh(v.cross.Mul(&v.nextDelta, &v.nextSigma), 1)
	w.a.QuoRem(&v.base, &v.delta, &w.b)
	v.onLower, v.onUpper = n > 0 && w.b.Sign() == 0, false
	if v.sigma.Sign() >= 0 {
		return nil
	}
	most := &w.d
	if most.QuoRem(&v.cross, &v.sigma, &w.b); w.b.Sign() == 0 {
		w.a.QuoRem(w.c.Sub(most, &v.base), &v.delta, &w.b)
		v.onUpper = w.b.Sign() == 0
		most.Sub(most, one)
	}
	return most
}

// children returns the number of children of the node of depth n, given the
// result of open.
func (w *walker) children(n int, most *big.Int) (int64, error) {
	v := w.nodes[n]
	v.atHigh.lead.Mul(w.a.Mul(&v.nextDelta, w.high.sum), &v.atHigh.now)
	if v.atHigh.lead.Sign() <= 0 {
		return 0, nil
	}
	// Compare by a product first: far from the end, the quotient is long.
	if most == nil || w.a.Mul(most, &v.atHigh.before).Cmp(&v.atHigh.lead) > 0 {
		most, _ = w.d.QuoRem(&v.atHigh.lead, &v.atHigh.before, &w.b)
	}
	least := w.least(n)
	w.floor(&v.first, w.a.Sub(&v.base, least), &v.delta).Neg(&v.first)
	last := w.floor(&w.c, w.a.Sub(most, &v.base), &v.delta)
	switch last.Sub(last, &v.first); {
	case last.Sign() < 0:
		return 0, nil
	case last.BitLen() > wordBits:
		return 0, fault.Limit("the search tree has a node with more than 2^%d branches", wordBits)
	}
	return last.Int64() + 1, nil
}

// least returns the least Δₙ₊₂ that the lower bound and the low end allow. Up to
// a positive factor, Sₙ₊₁(x) is
//
//	Σₙ₊₁·Δₙ₊₁·(x−1)²·Pₙ(x) + Δₙ₊₂·x·(2·Σₙ·Pₙ(x) − Σₙ₊₁·(1+x)·Pₙ₋₁(x)).
func (w *walker) least(n int) *big.Int {
	v := w.nodes[n]
	if w.pruneLow {
		v.atLow.lead.Mul(w.a.Mul(&v.nextDelta, w.low.sum), &v.atLow.now)
	}
	if n == 0 {
		return two // u₀ ≥ 1
	}
	if !w.pruneLow {
		return one
	}
	slope := w.c.Mul(w.a.Mul(&v.sigma, w.low.product), &v.atLow.now)
	slope.Sub(slope.Lsh(slope, 2), w.b.Lsh(w.b.Mul(w.a.Mul(&v.nextSigma, w.low.sum), &v.atLow.before), 1))
	start := v.first.Mul(w.a.Mul(&v.cross, w.low.squaredGap), &v.atLow.now)
	if slope.Sign() <= 0 || w.a.Add(start, slope).Sign() >= 0 {
		return one
	}
	return slope.Neg(w.floor(&w.a, start, slope))
}

// floor sets z to the floor of x/y for y > 0, with w.b as scratch.
func (w *walker) floor(z, x, y *big.Int) *big.Int {
	if z.QuoRem(x, y, &w.b); w.b.Sign() < 0 {
		z.Sub(z, one)
	}
	return z
}

// enter moves from the node of depth n to its child with the given index.
func (w *walker) enter(n int, index int64) {
	if n+1 == len(w.nodes) {
		w.nodes = append(w.nodes, new(node))
	}
	v, child := w.nodes[n], w.nodes[n+1]
	term := w.a.Add(&v.first, w.b.SetInt64(index))
	child.terms.extend(&v.terms, term)
	x := child.nextDelta.Add(w.b.Mul(term, &v.delta), &v.base)
	child.delta.Set(&v.nextDelta)
	child.sigma.Set(&v.nextSigma)
	child.nextSigma.QuoRem(w.a.Sub(&v.cross, w.b.Mul(x, &v.sigma)), &v.delta, &w.c)
	w.advance(&child.atHigh, &v.atHigh, w.high, x, &v.delta)
	if w.pruneLow {
		w.advance(&child.atLow, &v.atLow, w.low, x, &v.delta)
	}
	if n == 0 {
		linear := []*big.Int{w.a.Sub(one, x), one} // z − u₀
		child.p.fill(2, func(i int, z *big.Int) { z.Set(linear[i]) })
		return
	}
	child.p.step(&v.nextDelta, &v.p, x, &w.nodes[n-1].p, &v.delta, &w.scratch)
}

func (w *walker) advance(child, parent *values, e end, x, delta *big.Int) {
	child.now.QuoRem(w.a.Sub(&parent.lead, w.b.Mul(x, &parent.before)), delta, &w.c)
	child.before.Mul(&parent.now, e.product)
}

// leaves appends the minimal polynomials that the open node of depth n yields
// within the interval.
func (w *walker) leaves(found []zpoly.Poly, n int) []zpoly.Poly {
	v := w.nodes[n]
	if v.onLower && v.p.divisible(&v.delta, &w.scratch) {
		f := make(zpoly.Poly, n+1)
		for i := range f {
			w.b.QuoRem(v.p.at(i, &w.a), &v.delta, &w.c)
			f[i] = w.keep(&w.b)
		}
		if w.within(f) {
			found = append(found, f)
		}
	}
	if !v.onUpper {
		return found
	}
	w.upper.step(&v.sigma, &v.p, new(big.Int).Lsh(&v.nextSigma, 1), &w.nodes[n-1].p, &v.delta, &w.scratch)
	if w.upper.divisible(&v.sigma, &w.scratch) {
		f, sum := make(zpoly.Poly, n+1), w.d.SetInt64(0)
		for i := range f { // dividing by z − 1 too
			w.b.QuoRem(w.upper.at(i, &w.a), &v.sigma, &w.c)
			f[i] = w.keep(sum.Sub(sum, &w.b))
		}
		if w.within(f) {
			found = append(found, f)
		}
	}
	return found
}

// within reports whether f, which changes sign at most once from 1 on, has a
// root above 1 in the interval.
func (w *walker) within(f zpoly.Poly) bool {
	if w.pruneLow && w.evaluate(f, w.low.a, w.low.b).Sign() > 0 {
		return false
	}
	return w.evaluate(f, one, one).Sign() < 0 && w.evaluate(f, w.high.a, w.high.b).Sign() >= 0
}

// evaluate returns bⁿ·f(a/b) as scratch. Unlike zpoly's, it allocates nothing.
func (s *scratch) evaluate(f zpoly.Poly, a, b *big.Int) *big.Int {
	value, power := s.a.Set(f.Lead()), s.b.SetInt64(1)
	for i := len(f) - 2; i >= 0; i-- {
		power.Set(s.c.Mul(power, b))
		value.Add(s.c.Mul(value, a), s.d.Mul(power, f[i]))
	}
	return value
}
