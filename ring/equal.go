package ring

import (
	"context"
	"errors"
	"fmt"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/job"
)

// Equality compares Z[α] with Z[β].
type Equality struct {
	Equal       bool       `json:"equal"`
	BetaInAlpha Membership `json:"beta_in_alpha"` // whether β lies in Z[α]; the x of its witness is α
	AlphaInBeta Membership `json:"alpha_in_beta"` // whether α lies in Z[β]; the x of its witness is β
}

// Equal decides whether beta generates the same ring, and gives both inclusions.
func (r Ring) Equal(ctx context.Context, beta field.Element) (Equality, error) {
	forward, err := r.Contains(ctx, beta)
	if err != nil {
		return Equality{}, err
	}
	var backward Membership
	alpha, err := r.field.X().In(ctx, beta)
	if errors.Is(err, job.ErrInput) {
		backward, err = r.outsideSubfield(ctx, beta)
	} else if err == nil {
		backward, err = New(alpha.Field()).Contains(ctx, alpha)
	}
	if err != nil {
		return Equality{}, err
	}
	return Equality{forward.Member && backward.Member, forward, backward}, nil
}

// outsideSubfield says why α is not in the ring of a beta that does not generate the field.
func (r Ring) outsideSubfield(ctx context.Context, beta field.Element) (Membership, error) {
	minimal, err := beta.MinimalPolynomial(ctx)
	reason := fmt.Sprintf("the element has degree %d, so it generates a proper subfield of the field of degree %d", minimal.Degree(), r.field.Degree())
	return Membership{Reason: reason}, err
}
