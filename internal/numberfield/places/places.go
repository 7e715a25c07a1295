// Package places encloses the images of the generator of a number field under
// its embeddings, starting with a chosen real one.
package places

import (
	"context"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/cosine"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Places lists the roots of an irreducible polynomial: the chosen real root, the
// other real roots, and one root of each conjugate pair. It is immutable.
type Places struct {
	Polynomial zpoly.Poly
	Reals      int // the number of real roots

	chosen    int
	conductor int            // n where the roots are 2cos(2πj/n), or else 0
	set       *isolation.Set // for any other polynomial
}

// Largest chooses the largest real root.
const Largest = -1

// New returns the places of the irreducible f. The chosen root is the one with
// that index among the real roots, counted from the least and from 0, or Largest.
func New(ctx context.Context, f zpoly.Poly, chosen int) (*Places, error) {
	p := &Places{Polynomial: f, Reals: f.Degree(), chosen: chosen}
	n, err := cosine.Conductor(ctx, f)
	if err != nil {
		return nil, err
	}
	if n > 0 && f.Degree() > 1 {
		p.conductor = n
	} else {
		if p.set, err = isolation.Isolate(ctx, f); err != nil {
			return nil, err
		}
		p.Reals = p.set.Reals()
	}
	if p.Reals == 0 {
		return nil, fault.Input("the field has no real embedding, so it holds no Pisot number that generates it")
	}
	if chosen == Largest {
		p.chosen = p.Reals - 1
	}
	return p, nil
}

// Degree returns the degree of the field.
func (p *Places) Degree() int { return p.Polynomial.Degree() }

// Roots encloses the roots to about prec bits. The first Reals of them are real.
func (p *Places) Roots(ctx context.Context, prec int) ([]ball.Complex, error) {
	all, err := p.allRoots(ctx, prec)
	if err != nil {
		return nil, err
	}
	listed := slices.Concat(all[p.chosen:p.chosen+1], all[:p.chosen], all[p.chosen+1:p.Reals])
	for i := p.Reals; i < len(all); i += 2 {
		listed = append(listed, all[i])
	}
	return listed, nil
}

// allRoots returns the roots in the order of a isolation.Set.
func (p *Places) allRoots(ctx context.Context, prec int) ([]ball.Complex, error) {
	if p.set != nil {
		return p.set.Balls(ctx, prec)
	}
	// 2cos(j+1)t = 2cos t·2cos jt − 2cos(j−1)t widens a ball at most threefold.
	n := p.conductor
	prec += n
	pi, err := ball.Pi(ctx, prec)
	if err != nil {
		return nil, err
	}
	_, cos, err := ball.SinCos(ctx, pi.Shift(1).Div(ball.FromInt64(int64(n)), prec), prec)
	if err != nil {
		return nil, err
	}
	first := cos.Shift(1)
	var all []ball.Complex
	for j, previous, current := 1, ball.FromInt64(2), first; 2*j < n; j++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if bigint.SmallGCD(j, n) == 1 {
			all = append(all, ball.Complex{Re: current})
		}
		previous, current = current, current.Mul(first, prec).Sub(previous, prec)
	}
	slices.Reverse(all)
	return all, nil
}
