package maximalorder

import (
	"errors"
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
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

func TestFalseLocalBasisIsCaught(t *testing.T) {
	for name, h := range map[string]harvest{
		"too small an index":           {[]quotient{{zpoly.FromInt64(1, 1), 1}}, 2},
		"dependent integers":           {[]quotient{{zpoly.FromInt64(1, 1), 1}, {zpoly.FromInt64(2, 2), 1}}, 2},
		"a lattice that is not a ring": {[]quotient{{zpoly.FromInt64(1, 3), 2}}, 1},
	} {
		if _, err := h.triangular(t.Context(), big.NewInt(3), 2); !errors.Is(err, errIndex) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
