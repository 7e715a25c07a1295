// Package places encloses the images of the generator of a number field under
// its embeddings, starting with a chosen one.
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

// Places lists the roots of an irreducible polynomial: the chosen root, the other
// real roots, and the upper root of each other conjugate pair. It is immutable.
type Places struct {
	Polynomial zpoly.Poly
	Reals      int // the number of real roots

	chosen    int            // its index in the order of an isolation.Set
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
		hint := fault.Option(ctx, "complex", "")
		if fault.DialectOf(ctx) == fault.Go {
			hint = "FindOptions.Complex"
		}
		return nil, fault.Input("the field has no real embedding, so it holds no Pisot number that generates it; %s finds a complex one", hint)
	}
	if chosen == Largest {
		p.chosen = p.Reals - 1
	}
	return p, nil
}

// Degree returns the degree of the field.
func (p *Places) Degree() int { return p.Polynomial.Degree() }

// Complex reports whether the chosen root is not real.
func (p *Places) Complex() bool { return p.chosen >= p.Reals }

// IsReal reports whether root i of Roots is real.
func (p *Places) IsReal(i int) bool {
	if p.Complex() {
		return 1 <= i && i <= p.Reals
	}
	return i < p.Reals
}

// Roots encloses the roots to about prec bits.
func (p *Places) Roots(ctx context.Context, prec int) ([]ball.Complex, error) {
	all, err := p.allRoots(ctx, prec)
	if err != nil {
		return nil, err
	}
	listed := []ball.Complex{all[p.chosen]}
	for i, root := range all {
		if i != p.chosen && (i < p.Reals || (i-p.Reals)%2 == 0) {
			listed = append(listed, root)
		}
	}
	return listed, nil
}

// allRoots returns the roots in the order of an isolation.Set.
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
