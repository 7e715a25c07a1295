package listed

import (
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestEachConditionOfAKindIsChecked(t *testing.T) {
	for _, c := range []struct {
		kind Kind
		f    string // leading coefficient first
		want bool
	}{
		{Pisot, "1,-1,-1", true},
		{Pisot, "1,0,0,-2", false},     // three roots outside
		{Pisot, "1,-1,-1,-1,1", false}, // two on the circle
		{Salem, "1,-1,-1,-1,1", true},
		{Salem, "1,-3,2,-3,1", false}, // (x² − 3x + 1)(x² + 1)
		// The moduli are about 10^30 ± 1/2, which doubles cannot tell apart.
		{Perron, "1,-1,-1000000000000000000000000000000000000000000000000000000000001", true},
		{Perron, "1,1,-1000000000000000000000000000000000000000000000000000000000001", false},
	} {
		if _, got, err := c.kind.Prove(t.Context(), reference.Coefficients(t, c.f)); got != c.want || err != nil {
			t.Errorf("%s as %s: got %v, %v", c.f, c.kind, got, err)
		}
	}
}

// The roots of xⁿ·(x² − x − 1) + 1 rise to the golden ratio, soon by less than a first enclosure shows.
func TestSortSeparatesCloseNumbers(t *testing.T) {
	var numbers []Number
	for n := 207; n >= 200; n-- {
		numbers = append(numbers, Number{Poly: zpoly.FromInt64(-1, -1, 1).Shift(n).Add(zpoly.FromInt64(1))})
	}
	if err := Sort(t.Context(), numbers); err != nil {
		t.Fatal(err)
	}
	for i, x := range numbers {
		if x.Poly.Degree() != 202+i {
			t.Errorf("place %d has the degree %d", i, x.Poly.Degree())
		}
	}
}
