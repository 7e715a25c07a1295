package duffin

// Algorithms A and B in fixed point. The proof is that of float.go, but the
// coefficients are integers, each rounding errs by less than 1, and the bound E
// is itself an integer, always rounded up.

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// noiseBits is the length of E at which the low bits of the coefficients, by
// then meaningless, are dropped to save work.
const noiseBits = 96

// fixedPoly is a rounded polynomial, whose leading coefficient may be zero.
type fixedPoly struct {
	c     zpoly.Poly
	noise *big.Int // E
}

// reduceFixed counts the roots of f inside the circle from its first precision
// bits, and reports whether those prove the count and that none lies on it.
func reduceFixed(ctx context.Context, f zpoly.Poly, precision int) (inside int, ok bool, err error) {
	g := fixedPoly{zpoly.Zeros(len(f)), new(big.Int)}
	excess := f.Bits() - precision
	for j, c := range f {
		g.c[j].Lsh(c, uint(max(-excess, 0)))
	}
	g.drop(max(excess, 0))
	for stalledAt := len(f); len(g.c) > 1; {
		if err := ctx.Err(); err != nil {
			return 0, false, err
		}
		n := g.c.Degree()
		if n < stalledAt && g.unstall() {
			stalledAt = n
			continue
		}
		switch balance := g.c[n].CmpAbs(g.c[0]); {
		case balance == 0 || g.c.Bits() < g.noise.BitLen():
			return 0, false, nil
		case balance > 0:
			g.cancel(0)
			g.c, inside = g.c[1:], inside+1
		default:
			g.cancel(n)
			g.c = g.c[:n]
		}
		if len(f) > progressDegree {
			job.Report(ctx, job.Progress{Stage: "counting roots", Done: int64(max(len(f)-n, 0)), Total: int64(f.Degree())})
		}
	}
	return inside, g.c[0].CmpAbs(g.noise) > 0, nil
}

// drop divides by 2^n.
func (g *fixedPoly) drop(n int) {
	for _, c := range g.c {
		c.Rsh(c, uint(n))
	}
	g.noise.Add(g.noise.Rsh(g.noise, uint(n)), big.NewInt(int64(len(g.c)+1)))
}

// cancel takes g to the g − r·Jg in which the smaller end coefficient c(end) may
// be dropped: with so many places in r, its exact value is below 1.
func (g *fixedPoly) cancel(end int) {
	n := g.c.Degree()
	places := uint(g.c[n-end].BitLen())
	r := new(big.Int).Lsh(g.c[end], places)
	bigint.Quo(r, r, g.c[n-end])
	low, high := new(big.Int), new(big.Int)
	for i, j := 0, n; i <= j; i, j = i+1, j-1 {
		bigint.Mul(low, r, g.c[i])
		bigint.Mul(high, r, g.c[j])
		g.c[j].Sub(g.c[j], low.Rsh(low, places))
		if i < j {
			g.c[i].Sub(g.c[i], high.Rsh(high, places))
		}
	}
	growth := r.Rsh(r.Mul(r.Abs(r), g.noise), places)
	g.noise.Add(g.noise, growth.Add(growth, big.NewInt(int64(n+2))))
	if g.noise.BitLen() >= noiseBits {
		g.drop(g.noise.BitLen() - noiseBits/3)
	}
}

// unstall multiplies g by x^q ± 2 where its end coefficients agree in size to
// half of their meaningful bits, and reports whether it did.
func (g *fixedPoly) unstall() bool {
	n, d := g.c.Degree(), new(big.Int)
	sign := g.c[0].Sign() * g.c[n].Sign()
	negligible := (g.c[n].BitLen() + g.noise.BitLen()) / 2
	for q := 0; 2*q <= n && sign != 0; q++ {
		d.Sub(g.c[q], d.Mul(g.c[n-q], big.NewInt(int64(sign))))
		if d.BitLen() <= negligible {
			continue
		}
		if q > 0 {
			beta := big.NewInt(int64(-2 * d.Sign() * g.c[0].Sign()))
			g.c = Poly{Re: g.c}.T(q, beta).Re
			g.noise.Mul(g.noise, big.NewInt(3))
		}
		return q > 0
	}
	return false
}
