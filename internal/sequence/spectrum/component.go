package spectrum

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/leadingdigits"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/poly"
)

// A component is the part Σ P(k)·α^k of a sequence that belongs to the roots α
// of one irreducible polynomial g. P has its coefficients in Q(α).
type component struct {
	g            zpoly.Poly
	multiplicity int
	tail         *tail // from which binomial is found

	field    *field.Field
	binomial []field.Element // P(k) = Σ binomial[j]·C(k, j)
}

var one = big.NewInt(1)

func (c *component) openField(ctx context.Context) (err error) {
	if c.field == nil {
		c.field, err = field.New(ctx, poly.New(c.g...))
	}
	return err
}

// taylor returns count Taylor coefficients at α of f, from the one numbered first.
func (c *component) taylor(ctx context.Context, f zpoly.Poly, first, count int) ([]field.Element, error) {
	var coefficients []field.Element
	for i := range first + count {
		if i >= first {
			e, err := c.field.Element(poly.New(f...), one)
			if err != nil {
				return nil, err
			}
			coefficients = append(coefficients, e)
		}
		f = f.Derivative().Unscale(big.NewInt(int64(i + 1)))
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return coefficients, nil
}

// solve finds P. With x = α + t and the multiplicity m, let Q be the series
// p/(c·f/t^m). The residue of Q·x^k/t^m is Σ Q[m−1−j]·C(k, j)·α^(k−j).
func (c *component) solve(ctx context.Context) error {
	if c.binomial != nil {
		return nil
	}
	if err := c.openField(ctx); err != nil {
		return err
	}
	m := c.multiplicity
	series, err := c.taylor(ctx, c.tail.p, 0, m)
	if err != nil {
		return err
	}
	divisor, err := c.taylor(ctx, c.tail.f.Scale(c.tail.c), m, m)
	if err != nil {
		return err
	}
	inverse, err := divisor[0].Inv(ctx)
	if err != nil {
		return err
	}
	for i := range series {
		for j := 1; j <= i; j++ {
			if !divisor[j].IsZero() {
				series[i] = series[i].Sub(divisor[j].Mul(series[i-j]))
			}
		}
		series[i] = series[i].Mul(inverse)
		if err := ctx.Err(); err != nil {
			return err
		}
	}
	// From g(α) = 0, 1/α is −(g(α) − g(0))/(α·g(0)).
	reciprocal, err := c.field.Element(poly.New(c.g[1:]...), new(big.Int).Neg(c.g[0]))
	if err != nil {
		return err
	}
	binomial, power := []field.Element{series[m-1]}, reciprocal
	for j := 1; j < m; j++ {
		binomial, power = append(binomial, series[m-1-j].Mul(power)), power.Mul(reciprocal)
	}
	c.binomial = binomial
	return nil
}

// coefficient returns P(k) as u(α)/v.
func (c *component) coefficient(ctx context.Context, k *big.Int) (u zpoly.Poly, v *big.Int, err error) {
	if err := c.solve(ctx); err != nil {
		return nil, nil, err
	}
	if err := fault.Reserve(ctx, float64(len(c.g)*len(c.binomial))*float64(k.BitLen()), "the polynomial factor of the term"); err != nil {
		return nil, nil, err
	}
	v = big.NewInt(1)
	choose := big.NewInt(1)
	for j, e := range c.binomial {
		if j > 0 {
			bigint.Mul(choose, choose, new(big.Int).Sub(k, big.NewInt(int64(j-1))))
			choose.Quo(choose, big.NewInt(int64(j)))
		}
		numerator, denominator := e.Fraction()
		common := bigint.GCD(new(big.Int), v, denominator)
		mine, its := bigint.Quo(new(big.Int), denominator, common), bigint.Quo(new(big.Int), v, common)
		u = u.Scale(mine).Add(zpoly.Poly(numerator.Coefficients()).Scale(bigint.Mul(its, its, choose)))
		bigint.Mul(v, v, mine)
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
	}
	return u, v, nil
}

// traces returns the sequence i ↦ Σ P(k)·α^i. Since g′/g has residue 1 at every
// root, its tail is P(k)·g′ modulo g.
func (c *component) traces(ctx context.Context, k *big.Int) (*rationalseq.Sequence, error) {
	u, v, err := c.coefficient(ctx, k)
	if err != nil {
		return nil, err
	}
	e, err := c.field.Element(poly.New(u.Mul(c.g.Derivative())...), v)
	p, denominator := e.Fraction()
	return rationalseq.FromTail(p.Coefficients(), denominator, c.g), err
}

// congruent returns a constant that differs from the component at k by a
// multiple of m, for a monic g.
func (c *component) congruent(ctx context.Context, k, m *big.Int) (leadingdigits.Wave, error) {
	traces, err := c.traces(ctx, k)
	if err != nil {
		return leadingdigits.Wave{}, err
	}
	x, err := traces.Congruent(ctx, k, m)
	return leadingdigits.Constant(x), err
}
