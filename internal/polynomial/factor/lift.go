package factor

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// lifted is a factorization of f modulo a power of a prime.
type lifted struct {
	zpoly.Residues
	f        zpoly.Poly
	factors  []zpoly.Poly // monic
	inverses []zpoly.Poly // of f/g modulo g, right to half the precision at least
}

func newLifted(ctx context.Context, f zpoly.Poly, k fppoly.Field, modular []fppoly.Poly) (*lifted, error) {
	l := &lifted{Residues: zpoly.NewResidues(new(big.Int).SetUint64(k.Prime())), f: f}
	image := k.Reduce(f)
	for _, g := range modular {
		_, inverse, err := k.ExtendedGCD(ctx, k.Rem(k.Quo(image, g), g), g)
		if err != nil {
			return nil, err
		}
		l.factors, l.inverses = append(l.factors, g.Lift()), append(l.inverses, inverse.Lift())
	}
	return l, nil
}

// square doubles the precision by Hensel's lemma, one factor at a time.
func (l *lifted) square(ctx context.Context) error {
	next := zpoly.NewResidues(bigint.Mul(new(big.Int), l.Modulus(), l.Modulus()))
	f := next.Reduce(l.f)
	for i, g := range l.factors {
		if err := ctx.Err(); err != nil {
			return err
		}
		l.factors[i], l.inverses[i] = l.LiftFactor(next, f, g, l.inverses[i])
	}
	l.Residues = next
	return nil
}

// logarithmicDerivatives returns f·g′/g for each factor g.
func (l *lifted) logarithmicDerivatives(ctx context.Context) ([]zpoly.Poly, error) {
	f, derivatives := l.Reduce(l.f), make([]zpoly.Poly, len(l.factors))
	for i, g := range l.factors {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		q, _ := l.Divide(f, g)
		derivatives[i] = l.Mul(q, g.Derivative())
	}
	return derivatives, nil
}

// product returns the product of the factors with these indices.
func (l *lifted) product(indices []int) zpoly.Poly {
	if len(indices) == 1 {
		return l.factors[indices[0]]
	}
	half := len(indices) / 2
	return l.Mul(l.product(indices[:half]), l.product(indices[half:]))
}
