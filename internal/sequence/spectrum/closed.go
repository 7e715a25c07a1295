package spectrum

import (
	"context"
	"maps"
	"math/big"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/leadingdigits"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// Closed is the Source of a closed form. Its bases are real, so a class is b
// and −b, and exact arithmetic on algebraic numbers finds what cancels.
type Closed struct {
	form    *Form
	bundles []*bundle
}

// A bundle holds the summands whose bases are ±modulus.
type bundle struct {
	modulus  algebraic.Number
	minimal  zpoly.Poly
	summands []Summand

	base     *leadingdigits.Base // the modulus
	rational *leadingdigits.Base // its least rational power, which is that of its degree, or nil
}

// NewClosed returns the Source of f.
func NewClosed(f *Form) *Closed { return &Closed{f, bundles(f.families)} }

// Start implements Source.
func (c *Closed) Start() int64 { return 0 }

// bundles regroups the summands that matter for n > 0.
func bundles(families []family) []*bundle {
	var all []*bundle
	for _, g := range families {
		for _, s := range g.summands {
			modulus := s.Base
			if modulus.Sign() == 0 {
				continue
			}
			if modulus.Sign() < 0 {
				modulus = modulus.Neg()
			}
			i := slices.IndexFunc(all, func(b *bundle) bool { return b.modulus.Equal(modulus) })
			if i < 0 {
				i = len(all)
				all = append(all, newBundle(modulus))
			}
			all[i].summands = append(all[i].summands, s)
		}
	}
	return all
}

func newBundle(modulus algebraic.Number) *bundle {
	g := zpoly.Poly(modulus.MinimalPolynomial().Coefficients())
	b := &bundle{modulus: modulus, minimal: g}
	b.base = leadingdigits.NewBase(g, func(ctx context.Context, prec int) (ball.Real, error) {
		return realalgebraic.Of(modulus).Enclose(ctx, prec)
	})
	// A positive number with a rational power has a binomial as its polynomial.
	if _, period := g.Deflate(); period == g.Degree() {
		b.rational = leadingdigits.RationalBase(rationalseq.Fraction{Num: new(big.Int).Abs(g[0]), Den: g.Lead()}.Rat())
	}
	return b
}

// mayAbsorb reports whether the coefficients can bring modulus^n into the field
// of modulus^index, for the period index of the minimal polynomial. They cannot
// if their degree is below that of modulus^n over that field.
func (b *bundle) mayAbsorb(n *big.Int, index int) bool {
	_, rest := divide(n, index)
	needed, degree := index/bigint.SmallGCD(index, rest), 1
	for _, s := range b.summands {
		degree = min(degree*s.Coefficient.Degree(), needed)
	}
	return degree == needed
}

// Waves implements Source.
func (c *Closed) Waves(ctx context.Context, n *big.Int) ([]leadingdigits.Wave, error) {
	list := c.bundles
	if n.Sign() == 0 {
		// Every base gives 1, and so all the summands can cancel.
		value, err := c.form.Value(ctx, n)
		if err != nil {
			return nil, err
		}
		unit := algebraic.Rational(big.NewRat(1, 1))
		list = bundles([]family{{summands: []Summand{{Coefficient: value, Base: unit}}}})
	}
	waves := make([]leadingdigits.Wave, len(list))
	for i, b := range list {
		var err error
		if waves[i], err = b.wave(ctx, n); err != nil {
			return nil, err
		}
	}
	return waves, nil
}

// A monomial is coefficient·n^degree.
type monomial struct {
	coefficient algebraic.Number
	degree      int
}

// amplitude returns the nonzero monomials and the exponent q for which the
// bundle at n is their sum times (modulus^index)^q.
func (b *bundle) amplitude(ctx context.Context, n *big.Int, index int) ([]monomial, *big.Int, error) {
	q, rest := divide(n, index)
	excess, err := b.modulus.Pow(ctx, big.NewRat(int64(rest), 1))
	if err != nil {
		return nil, nil, err
	}
	byDegree := map[int]algebraic.Number{}
	for _, s := range b.summands {
		if s.Base.Sign() < 0 && n.Bit(0) == 1 {
			s.Coefficient = s.Coefficient.Neg()
		}
		if byDegree[s.Degree], err = byDegree[s.Degree].Add(ctx, s.Coefficient); err != nil {
			return nil, nil, err
		}
	}
	var monomials []monomial
	for _, degree := range slices.Sorted(maps.Keys(byDegree)) {
		x, err := byDegree[degree].Mul(ctx, excess)
		if err != nil {
			return nil, nil, err
		}
		if x.Sign() != 0 {
			monomials = append(monomials, monomial{x, degree})
		}
	}
	return monomials, q, nil
}

// wave returns the bundle at n, with an exact amplitude if that is rational.
func (b *bundle) wave(ctx context.Context, n *big.Int) (leadingdigits.Wave, error) {
	base, index := b.base, 1
	if b.rational != nil && b.mayAbsorb(n, b.minimal.Degree()) {
		base, index = b.rational, b.minimal.Degree()
	}
	monomials, q, err := b.amplitude(ctx, n, index)
	if err != nil {
		return leadingdigits.Wave{}, err
	}
	exact, irrational, err := sumRational(ctx, rationalseq.Whole(new(big.Int)), monomials, n)
	// One irrational monomial stays so, but several can add up to a rational.
	if err == nil && len(irrational) > 1 {
		var sum algebraic.Number
		for _, m := range irrational {
			if sum, err = addMultiple(ctx, sum, m.coefficient, n, m.degree); err != nil {
				return leadingdigits.Wave{}, err
			}
		}
		exact, irrational, err = sumRational(ctx, exact, []monomial{{sum, 0}}, n)
	}
	w := leadingdigits.Wave{Base: base, Exponent: q, Exact: exact}
	if err != nil || len(irrational) == 0 {
		return w, err
	}
	power, err := rationalseq.IndexPower(ctx, n, irrational[0].degree)
	w.Amplitude = func(ctx context.Context, prec int) (ball.Real, error) {
		x, err := realalgebraic.Of(irrational[0].coefficient).Enclose(ctx, prec)
		return x.Mul(ball.FromInt(power), prec).Add(leadingdigits.Enclose(exact, prec), prec), err
	}
	return w, err
}

// sumRational adds to sum the monomials that are rational, and returns the others.
func sumRational(ctx context.Context, sum rationalseq.Fraction, monomials []monomial, n *big.Int) (rationalseq.Fraction, []monomial, error) {
	var others []monomial
	for _, m := range monomials {
		r, ok := m.coefficient.Rat()
		if !ok {
			others = append(others, m)
			continue
		}
		power, err := rationalseq.IndexPower(ctx, n, m.degree)
		if err != nil {
			return sum, nil, err
		}
		sum = sum.Add(rationalseq.Fraction{Num: r.Num(), Den: r.Denom()}.Scale(power))
	}
	return sum, others, nil
}

// Modes implements Source.
func (c *Closed) Modes(ctx context.Context, prec int) ([]leadingdigits.Mode, error) {
	var modes []leadingdigits.Mode
	for _, g := range c.form.families {
		for _, s := range g.summands {
			if s.Degree > 0 || s.Base.Sign() == 0 || len(modes) == maxModes {
				return nil, nil
			}
			var mode leadingdigits.Mode
			var err error
			if mode.Coefficient.Re, err = realalgebraic.Of(s.Coefficient).Enclose(ctx, prec); err != nil {
				return nil, err
			}
			if mode.Root.Re, err = realalgebraic.Of(s.Base).Enclose(ctx, prec); err != nil {
				return nil, err
			}
			modes = append(modes, mode)
		}
	}
	return modes, nil
}
