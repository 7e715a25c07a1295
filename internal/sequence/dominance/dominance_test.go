package dominance

import (
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/internal/tooling/reference"
)

// constantPlus expands the constant c plus the series of p/q.
func constantPlus(t *testing.T, c int64, p, q zpoly.Poly) *Expansion {
	t.Helper()
	s := reference.Must(generating.Rational(t.Context(), p, q))
	s = reference.Must(s.Add(t.Context(), generating.Constant(c, 1)))
	return reference.Must(Expand(t.Context(), s, Roots{}))
}

// 1 − n·(999/1000)^n/300 is negative just for 490 ≤ n < 1780.
func TestTheThresholdFollowsALateDip(t *testing.T) {
	e := constantPlus(t, 1, zpoly.FromInt64(0, -3330), zpoly.FromInt64(1000, -999).Pow(2))
	if d, err := e.Dominant(t.Context()); err != nil || d.Sign != 1 || d.Threshold.Int64() < 1780 {
		t.Errorf("got %+v, %v", d, err)
	}
}

// 99999 + 100000·cos(n·t), for cos(t) = 3/5, is first negative at 952.
func TestARangeHoldsTheDipsOfATurningMode(t *testing.T) {
	e := constantPlus(t, 99999, zpoly.FromInt64(500000, -300000), zpoly.FromInt64(5, -6, 5))
	q := Query{From: new(big.Int), To: big.NewInt(2000), Wanted: func(sign int) bool { return sign < 0 }}
	if k, err := e.Find(t.Context(), q, new(Effort(1<<20))); err != nil || k == nil || k.Int64() != 952 {
		t.Errorf("got %v, %v", k, err)
	}
}
