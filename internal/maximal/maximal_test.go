package maximal

import (
	"testing"

	"github.com/pisot/pisot/internal/primes"
	"github.com/pisot/pisot/internal/reference"
	"github.com/pisot/pisot/internal/zpoly"
)

func TestPublishedDiscriminants(t *testing.T) {
	for _, row := range reference.Table(t, "fields.tsv") {
		f := zpoly.Poly(reference.Coefficients(t, row[4])).Primitive()
		o, err := Compute(t.Context(), f, nil, primes.DefaultBudget)
		if err != nil || o.Discriminant.String() != row[3] || len(o.Unfactored)+len(o.Probable) > 0 {
			t.Errorf("%s: got %v, %v", row[0], o.Discriminant, err)
		}
	}
}
