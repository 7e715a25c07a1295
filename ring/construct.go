package ring

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// Separation is a prime P and an integer T for which the conjugates of (α + T)/P do not all
// generate the same ring (Theorem 9). In a normal field two of them thus have the same field
// and different rings (Theorem 8).
type Separation struct {
	P, T       *big.Int
	Polynomial poly.Poly // the minimal polynomial of (α + T)/P
}

// Separate returns the least prime P, and then the least T ≥ 0, for which −T is a simple root
// of F modulo P. That suffices by Lemma 13, and such primes exist by Lemma 14: on average
// one prime in d or more has a root.
func (r Ring) Separate(ctx context.Context) (Separation, error) {
	f := r.polynomial()
	if f.Degree() < 2 {
		return Separation{}, fault.Input("a rational number has no other conjugate: the degree must be at least 2")
	}
	var found Separation
	var tried int64
	for k := range fppoly.FieldsFrom(2) {
		job.Report(ctx, job.Progress{Stage: "primes tried for a simple root", Done: tried})
		tried++
		image := k.Reduce(f)
		roots, err := k.Roots(ctx, image)
		if err != nil {
			return Separation{}, err
		}
		var shifts []uint64
		derivative := k.Derivative(image)
		for _, root := range roots {
			if k.Eval(derivative, root) != 0 {
				shifts = append(shifts, (k.Prime()-root)%k.Prime())
			}
		}
		if len(shifts) > 0 {
			found.P, found.T = new(big.Int).SetUint64(k.Prime()), new(big.Int).SetUint64(slices.Min(shifts))
			break
		}
	}
	// Shifting and scaling each lengthen a coefficient by up to d times the length of P.
	d := float64(f.Degree())
	if err := fault.Reserve(ctx, d*(float64(f.Bits())+2*d*float64(found.P.BitLen()))/4, "the polynomial of the moved number"); err != nil {
		return Separation{}, err
	}
	moved, err := f.Translate(ctx, new(big.Int).Neg(found.T))
	if err != nil {
		return Separation{}, err
	}
	found.Polynomial = poly.New(moved.Dilate(found.P, big.NewInt(1)).Primitive()...)
	return found, nil
}

// Unify returns an m ≥ 1 with Z[α/(t·m)] = Z[β/(t·m)] for every integer t ≠ 0 (Theorem 12).
// It refuses a beta that does not generate the field.
//
// The inclusions (8) and (9) of the paper hold for all multiples of the denominators of β/α²
// in powers of α and of α/β² in powers of β, so m is their least common multiple.
func (r Ring) Unify(ctx context.Context, beta field.Element) (*big.Int, error) {
	if err := r.own(beta); err != nil {
		return nil, err
	}
	x := r.field.X()
	if beta.Equal(x) {
		return big.NewInt(1), nil
	}
	alpha, err := x.In(ctx, beta)
	if err != nil {
		return nil, err
	}
	if x.IsZero() || beta.IsZero() {
		return nil, fault.Input("no m exists: 0/m generates Z for every m, and no other number does")
	}
	m := big.NewInt(1)
	for _, e := range []field.Element{beta, alpha} {
		if err := includeDenominator(ctx, m, e); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// UnifyConjugates returns an m ≥ 1 for which all conjugates of α/m generate the same ring
// (Theorem 10), as do those of α/(t·m). It refuses a field that is not normal.
//
// One inclusion for each conjugate suffices, for the reason given at [Conjugate].
func (r Ring) UnifyConjugates(ctx context.Context) (*big.Int, error) {
	roots, err := r.roots(ctx)
	if err != nil {
		return nil, err
	}
	if d := r.field.Degree(); len(roots) < d {
		return nil, fault.Input("the field is not normal: it holds %d of the %d conjugates", len(roots), d)
	}
	m := big.NewInt(1)
	for _, root := range roots[1:] {
		if err := includeDenominator(ctx, m, root); err != nil {
			return nil, err
		}
	}
	return m, nil
}

// includeDenominator makes m a multiple of the denominator of e/x², in the field of e.
func includeDenominator(ctx context.Context, m *big.Int, e field.Element) error {
	scale, err := e.Field().X().Pow(ctx, big.NewInt(-2))
	if err != nil {
		return err
	}
	_, t := e.Mul(scale).Fraction()
	bigint.LCM(m, m, t)
	return nil
}
