package spectrum

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
)

// nudged returns 2^300·f + 1, whose roots no first enclosure tells from those of f.
func nudged(f zpoly.Poly) zpoly.Poly {
	return f.Scale(new(big.Int).Lsh(one, 300)).Add(zpoly.FromInt64(1))
}

func TestClasses(t *testing.T) {
	golden, opposite := zpoly.FromInt64(-1, -1, 1), zpoly.FromInt64(-1, 1, 1)
	for name, c := range map[string]struct {
		factors []zpoly.Poly
		want    string // the orders in each class
	}{
		"opposite roots":     {[]zpoly.Poly{golden, opposite}, "[[1 2] [1 2]]"},
		"nearly opposite":    {[]zpoly.Poly{golden, nudged(opposite)}, "[[1] [1] [1] [1]]"},
		"nearly equal":       {[]zpoly.Poly{golden, nudged(golden)}, "[[1] [1] [1] [1]]"},
		"cube roots of 1":    {[]zpoly.Poly{zpoly.FromInt64(1, -1, 2, 1, 1), golden}, "[[1 3 3] [1 3 3]]"},
		"equal moduli alone": {[]zpoly.Poly{zpoly.FromInt64(4, 0, -3, 0, 1)}, "[[1 2] [1 2]]"},
		"Salem":              {[]zpoly.Poly{zpoly.FromInt64(1, -1, -1, -1, 1)}, "[[1] [1] [1] [1]]"},
	} {
		var components []*component
		for _, g := range c.factors {
			components = append(components, &component{g: g, multiplicity: 1})
		}
		classes, err := classify(t.Context(), components)
		var got [][]int
		for _, class := range classes {
			var orders []int
			for _, r := range class.members {
				orders = append(orders, r.order)
			}
			got = append(got, orders)
		}
		if err != nil || fmt.Sprint(got) != c.want {
			t.Errorf("%s: got %v, %v; want %s", name, got, err, c.want)
		}
	}
}

func TestDenominatorIn(t *testing.T) {
	for p := int64(-40); p <= 40; p++ {
		for q := int64(1); q <= 40; q++ {
			x := big.NewRat(p, q)
			want := int(x.Denom().Int64())
			if want > 30 {
				want = 0
			}
			if got, ok := denominatorIn(ball.FromRat(x, classBits), 30); !ok || got != want {
				t.Fatalf("%v: got %d, %v; want %d", x, got, ok, want)
			}
		}
	}
	if _, ok := denominatorIn(ball.FromRat(big.NewRat(1, 3), 8), 1000); ok {
		t.Error("a wide ball gave a verdict")
	}
}

// The roots ±φ cancel at odd k but for 2^-500 of one of them, or wholly.
func TestANearCancellationIsNoZero(t *testing.T) {
	golden, opposite := zpoly.FromInt64(-1, -1, 1), zpoly.FromInt64(-1, 1, 1)
	large := new(big.Int).Lsh(one, 500)
	for extra, want := range []int{1, 3} {
		p := golden.Derivative().Mul(opposite).Scale(new(big.Int).Add(large, big.NewInt(int64(extra))))
		p = p.Add(opposite.Derivative().Mul(golden).Scale(large))
		// The root 1 keeps the polynomial from being one in x^2.
		f, unit := golden.Mul(opposite), zpoly.FromInt64(-1, 1)
		source := NewRecurrence(rationalseq.FromTail(p.Mul(unit).Add(f), large, f.Mul(unit)))
		if waves, err := source.Waves(t.Context(), big.NewInt(1e18+1)); err != nil || len(waves) != want {
			t.Errorf("got %d waves, %v; want %d", len(waves), err, want)
		}
	}
}
