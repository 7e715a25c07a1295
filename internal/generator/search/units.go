package search

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/lattice"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/linsolve"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// units returns, for each leading coordinate, the real combination of the basis whose
// point for the bound 1 is the unit vector of that coordinate. The coefficients are
// multiplied by 2^fraction, and are off by a few units.
//
// Lagrange's polynomial L = f(x)/((x − θ)·f′(θ)) is 1 at the chosen root θ and 0 at all
// others. So the combination is L at a real place, and √2·Re L and −√2·Im L at a complex one.
func (p *Problem) units(ctx context.Context, fraction int) ([][]*big.Int, error) {
	k := p.Places.Degree()
	for prec := fraction + 3*k + headroomBits; ; {
		if err := fault.Reserve(ctx, unitCopies*float64(k)*float64(prec)/8, "the lattice"); err != nil {
			return nil, err
		}
		polynomials, err := p.lagrange(ctx, prec)
		if err != nil {
			return nil, err
		}
		rows, missing := make([][]*big.Int, len(polynomials)), int64(0)
		for i, g := range polynomials {
			if g, err = p.inBasis(ctx, g, prec); err != nil {
				return nil, err
			}
			for _, x := range g {
				if x = x.Shift(int64(fraction)); !x.Finite() {
					missing = int64(prec)
					break
				}
				missing = max(missing, x.Rad().Magnitude())
				rows[i] = append(rows[i], x.Nearest())
			}
		}
		if missing == 0 {
			return rows, nil
		}
		prec += int(missing) + headroomBits
	}
}

// unitCopies is how many numbers of full precision units holds for each place.
const unitCopies = 16

// lagrange returns the coefficients of the polynomials that units describes.
func (p *Problem) lagrange(ctx context.Context, prec int) ([][]ball.Real, error) {
	roots, err := p.Places.Roots(ctx, prec)
	if err != nil {
		return nil, err
	}
	f, k := p.Places.Polynomial, p.Places.Degree()
	factor := ball.Complex{Re: ball.FromInt64(1)}
	if p.Places.Complex() {
		factor.Re = ball.FromInt64(2).Sqrt(prec)
	}
	factor = factor.Div(ball.EvalComplex(f.Derivative(), roots[0], prec), prec)
	re, im := make([]ball.Real, k), make([]ball.Real, k)
	var quotient ball.Complex
	for i := k - 1; i >= 0; i-- {
		quotient = quotient.Mul(roots[0], prec).Add(ball.Complex{Re: ball.FromInt(f[i+1])}, prec)
		c := quotient.Mul(factor, prec)
		re[i], im[i] = c.Re, c.Im.Neg()
	}
	return [][]ball.Real{re, im}[:p.shape().Lead], ctx.Err()
}

// inBasis returns the coordinates of the real polynomial g, which it overwrites.
func (p *Problem) inBasis(ctx context.Context, g []ball.Real, prec int) ([]ball.Real, error) {
	for i, numerator := range p.Numerators {
		if numerator.Degree() != i {
			return p.inAnyBasis(ctx, g, prec)
		}
	}
	for i := len(g) - 1; i >= 0; i-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		c := g[i].Div(ball.FromInt(p.Numerators[i].Lead()), prec)
		for j, a := range p.Numerators[i][:i] {
			if a.Sign() != 0 {
				g[j] = g[j].Sub(c.Mul(ball.FromInt(a), prec), prec)
			}
		}
		g[i] = c.Mul(ball.FromInt(p.Denominators[i]), prec)
	}
	return g, nil
}

// inAnyBasis is inBasis for a basis that is not triangular.
func (p *Problem) inAnyBasis(ctx context.Context, g []ball.Real, prec int) ([]ball.Real, error) {
	k := len(g)
	columns, scaled, radius := make([][]*big.Int, k), make([]*big.Int, k), int64(0)
	for j, x := range g {
		if x = x.Shift(int64(prec)); !x.Finite() {
			return g, nil
		}
		scaled[j], radius, columns[j] = x.Nearest(), max(radius, x.Rad().Magnitude()), zpoly.Zeros(k)
		for i, numerator := range p.Numerators {
			columns[j][i] = numerator.At(j)
		}
	}
	numerators, denominator, err := linsolve.Solve(ctx, columns, scaled)
	if err != nil {
		return nil, err
	}
	// Hadamard's bound holds the entries of the inverse matrix.
	radius += int64(k*(lattice.MaxBits(columns...)+bits.Len(uint(k))) + lattice.MaxBits(p.Denominators))
	for i, x := range numerators {
		bigint.Quo(x, bigint.Mul(x, x, p.Denominators[i]), denominator)
		g[i] = ball.FromInt(x).AddError(ball.FromInt64(1).Shift(radius)).Shift(int64(-prec))
	}
	return g, nil
}
