package ring

import (
	"context"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/certificate"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Certificate decides whether beta lies in the ring, as [Ring.Contains] does, and returns a
// PARI/GP script that proves the answer again. Its last word is "verified", or else it fails.
func (r Ring) Certificate(ctx context.Context, beta field.Element) (string, error) {
	answer, err := r.Contains(ctx, beta)
	if err != nil {
		return "", err
	}
	numerator, t := beta.Fraction()
	c := congruence{f: r.polynomial(), g: numerator.Coefficients(), t: t}
	claim := certificate.RingElement{F: c.f, G: c.g, T: t}
	if answer.Member {
		return claim.Member(answer.Witness.Coefficients()), nil
	}
	m := modulus{n: answer.Modulus, degree: zpoly.NewResidues(answer.Modulus).Reduce(c.f).Degree()}
	v, err := c.monicFactor(ctx, m, answer.Step+1)
	if err != nil {
		return "", err
	}
	return claim.NoMember(m.power(answer.Step+1).Modulus(), v), nil
}
