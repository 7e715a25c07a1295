package spectrum

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/sequence/leadingdigits"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// A closed form modulo m. For an algebraic integer γ and c in Q(γ), the number
// c·γ^q is its trace, which a recurrence reduces, less its conjugates. Those are
// bounded if γ is an integer, a Pisot number or a Salem number.

// Congruent implements Source.
func (c *Closed) Congruent(ctx context.Context, n, m *big.Int) ([]leadingdigits.Wave, error) {
	if n.Sign() == 0 {
		return c.Waves(ctx, n)
	}
	form := c.form
	if _, rational := form.Sum(); !rational {
		var err error
		if form, err = form.AtParity(ctx, n); err != nil {
			return nil, err
		}
	}
	var waves []leadingdigits.Wave
	var others []family
	for _, g := range form.families {
		if g.sequence == nil || !g.sequence.Polynomial().IsMonic() {
			others = append(others, g)
			continue
		}
		x, err := g.sequence.Congruent(ctx, n, m)
		if err != nil {
			return nil, err
		}
		wide := bigint.Mul(new(big.Int), m, x.Den)
		power := bigint.Mod(new(big.Int), n, wide)
		waves = append(waves, leadingdigits.Constant(x.Scale(power.Exp(power, big.NewInt(int64(g.summands[0].Degree)), wide))))
	}
	for _, b := range bundles(others) {
		reduced, ok, err := b.congruent(ctx, n, m)
		if err == nil && !ok {
			reduced = make([]leadingdigits.Wave, 1)
			reduced[0], err = b.wave(ctx, n)
		}
		if err != nil {
			return nil, err
		}
		waves = append(waves, reduced...)
	}
	return waves, nil
}

// congruent reduces the bundle at n modulo m, or reports false. Its γ is the
// power of the modulus that has the least degree, as 10 is for √10.
func (b *bundle) congruent(ctx context.Context, n, m *big.Int) ([]leadingdigits.Wave, bool, error) {
	g, index := b.minimal.Deflate()
	if !g.IsMonic() || !b.mayAbsorb(n, index) {
		return nil, false, nil
	}
	if counts, err := duffin.Count(ctx, g); err != nil || counts.Outside != 1 {
		return nil, false, err
	}
	gamma, err := b.modulus.Pow(ctx, big.NewRat(int64(index), 1))
	if err != nil {
		return nil, false, err
	}
	if side, err := gamma.Cmp(ctx, algebraic.Rational(big.NewRat(1, 1))); err != nil || side <= 0 {
		return nil, false, err
	}
	monomials, q, err := b.amplitude(ctx, n, index)
	if err != nil {
		return nil, false, err
	}
	c := &component{g: g, multiplicity: 1, field: field.Generated(gamma)}
	coefficient, err := express(ctx, c.field, monomials, n)
	if errors.Is(err, job.ErrInput) {
		return nil, false, nil
	}
	if err != nil {
		return nil, false, err
	}
	c.binomial = []field.Element{coefficient}
	trace, err := c.congruent(ctx, q, m)
	if err != nil {
		return nil, false, err
	}
	conjugates, err := c.conjugates(ctx, gamma.Index()-1, q)
	waves := []leadingdigits.Wave{trace}
	for _, w := range conjugates {
		waves = append(waves, w.Neg())
	}
	return waves, true, err
}

// express returns the sum of the monomials as an element of k. It fails with
// job.ErrInput if a coefficient lies outside k.
func express(ctx context.Context, k *field.Field, monomials []monomial, n *big.Int) (field.Element, error) {
	sum := k.X().Sub(k.X())
	for _, m := range monomials {
		e, err := k.Express(ctx, m.coefficient)
		if err != nil {
			return sum, err
		}
		power, err := rationalseq.IndexPower(ctx, n, m.degree)
		if err != nil {
			return sum, err
		}
		multiple, err := k.Element(poly.New(power), one)
		if err != nil {
			return sum, err
		}
		sum = sum.Add(e.Mul(multiple))
	}
	return sum, nil
}

// conjugates returns the waves of c at k without that of the real root with
// this index, which has a modulus of its own.
func (c *component) conjugates(ctx context.Context, index int, k *big.Int) ([]leadingdigits.Wave, error) {
	if c.g.Degree() == 1 {
		return nil, nil
	}
	classes, err := classify(ctx, []*component{c})
	if err != nil {
		return nil, err
	}
	return newClassesAt(k, classes).waves(ctx, func(r *root) bool { return r.index != index })
}
