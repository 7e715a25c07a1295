package ring

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/poly"
)

// Membership tells whether β = G(α)/t lies in Z[α]. By Theorem 4 it does if and only if
// F·H ≡ G (mod t) has a solution H in Z[x], where F is the minimal polynomial of α.
type Membership struct {
	Member bool

	// Witness is the reduced T with T(α) = β, for a member. Each of its coefficients from the
	// degree of F up lies in (−a/2, a/2], where a is the leading coefficient of F. That makes T
	// unique and of least degree.
	Witness poly.Poly

	// Reason says in one line why β is not a member.
	Reason string
	// Modulus and Step tell where Algorithm 23 fails: the congruence has a solution modulo
	// Modulus^Step, and none modulo Modulus^(Step+1), which divides t. Modulus need not be a
	// prime. It is nil for a member, and where β lies outside Q(α).
	Modulus *big.Int
	Step    int
}

var errWitness = errors.New("self-check failed: the witness does not give the element")

// Contains decides whether beta lies in the ring. Of several obstacles it names the one at the
// earliest step.
func (r Ring) Contains(ctx context.Context, beta field.Element) (Membership, error) {
	return r.decide(ctx, beta, congruence.solvableSteps, r.digits)
}

type (
	// A stepCounter returns how many of the first steps of Algorithm 23 succeed, up to a limit.
	stepCounter func(congruence, context.Context, modulus, int) (int, error)
	// A digitFinder returns the terms of the witness from the degree of F up.
	digitFinder func(context.Context, congruence, []modulus) (zpoly.Poly, error)
)

// decide takes its two long parts as arguments, so that tests can put Algorithm 23 in their place.
func (r Ring) decide(ctx context.Context, beta field.Element, steps stepCounter, digits digitFinder) (Membership, error) {
	if err := r.own(beta); err != nil {
		return Membership{}, err
	}
	numerator, t := beta.Fraction()
	if t.BitLen() == 1 {
		return Membership{Member: true, Witness: numerator}, nil
	}
	c := congruence{f: r.polynomial(), g: numerator.Coefficients(), t: t}
	moduli, err := c.moduli(ctx)
	if err != nil {
		return Membership{}, err
	}
	if no, err := c.obstacle(ctx, moduli, steps); no.Modulus != nil || err != nil {
		return no, err
	}
	high, err := digits(ctx, c, moduli)
	if err != nil {
		return Membership{}, err
	}
	witness, err := r.complete(ctx, beta, high)
	return Membership{Member: err == nil, Witness: witness}, err
}

// complete returns the witness whose terms from the degree of F up are those of high. It
// evaluates them at α in the field's own exact arithmetic, and the rest of β must be an integer
// polynomial. So T(α) = β is checked without trust in how high was found.
func (r Ring) complete(ctx context.Context, beta field.Element, high zpoly.Poly) (poly.Poly, error) {
	value, err := r.field.Evaluate(ctx, poly.New(high...))
	if err != nil {
		return poly.Poly{}, err
	}
	low, denominator := beta.Sub(value).Fraction()
	if denominator.BitLen() > 1 {
		return poly.Poly{}, errWitness
	}
	return poly.New(high.Add(low.Coefficients())...), nil
}

// obstacle returns the earliest failure, or a Membership without a Modulus.
func (c congruence) obstacle(ctx context.Context, moduli []modulus, steps stepCounter) (Membership, error) {
	var no Membership
	fail := func(m modulus, step int, format string, args ...any) {
		reason := fmt.Sprintf("modulo %s, step %d: ", bigint.Text(m.n, 10), step) + fmt.Sprintf(format, args...)
		no = Membership{Modulus: m.n, Step: step, Reason: reason}
	}
	for _, m := range moduli {
		switch numerator := zpoly.NewResidues(m.n).Reduce(c.g); {
		case m.degree == c.f.Degree():
			fail(m, 0, "it divides the denominator but is prime to the leading coefficient")
		case numerator.Degree() < m.degree:
			fail(m, 0, "the numerator has degree %d there, below the polynomial's %d", numerator.Degree(), m.degree)
		default:
			continue
		}
		return no, nil // Proposition 24
	}
	for _, m := range moduli {
		limit := m.exponent
		if no.Modulus != nil {
			limit = min(limit, no.Step)
		}
		if limit == 0 {
			break
		}
		switch step, err := steps(c, ctx, m, limit); {
		case err != nil:
			return Membership{}, err
		case step == 0: // Proposition 22
			fail(m, 0, "the polynomial does not divide the numerator")
		case step < limit:
			fail(m, step, "the polynomial divides the numerator modulo %[1]s^%[2]d but not modulo %[1]s^%[3]d", bigint.Text(m.n, 10), step, step+1)
		}
	}
	return no, nil
}
