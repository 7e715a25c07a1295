package certificate

import (
	"context"
	"fmt"
	"math/big"

	"github.com/pisot/pisot/internal/polynomial/duffin"
)

// Roots returns a certificate of the counts of the roots of f against |z| = radius.
func Roots(ctx context.Context, f duffin.Poly, radius *big.Rat, counts duffin.Counts) (string, error) {
	s := New("f has so many roots inside, on and outside the circle |z| = radius, with multiplicity.",
		"the values of the roots.")
	s.Comment("The data of the claim.")
	if len(f.Im) == 0 {
		s.Let("f", Poly(f.Re))
	} else {
		s.Let("f", Poly(f.Re)+" + I*("+Poly(f.Im)+")")
	}
	s.Let("radius", Rat(radius))
	s.letCounts(counts)
	if err := s.DefineCircle(ctx, f, radius); err != nil {
		return "", err
	}
	s.Comment("The proof.")
	s.Must("f != 0 && radius > 0", "the question has a meaning")
	s.Must("circle(f, radius) == [inside, on, outside]", "the counts are right")
	return s.String(), nil
}

func (s *Script) letCounts(c duffin.Counts) {
	s.Code(fmt.Sprintf("inside = %d; on = %d; outside = %d;", c.Inside, c.On, c.Outside))
}
