package cosine

import (
	"context"
	"errors"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

func TestConductorAndDiscriminant(t *testing.T) {
	for n := 1; n <= 330; n++ {
		f, err := zpoly.CosinePolynomial(t.Context(), n)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Conductor(t.Context(), f); got != n || err != nil {
			t.Errorf("conductor %d: got %d, %v", n, got, err)
		}
		if got, _ := Conductor(t.Context(), f.Add(zpoly.FromInt64(7))); got != 0 {
			t.Errorf("a changed polynomial of conductor %d passes for %d", n, got)
		}
		if n > 130 {
			continue
		}
		if want, err := zpoly.Discriminant(t.Context(), f); err != nil || Discriminant(n).Cmp(want) != 0 {
			t.Errorf("conductor %d: got the discriminant %v, want %v (%v)", n, Discriminant(n), want, err)
		}
	}
}

func TestConductorStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Conductor(ctx, zpoly.FromInt64(-1, 1, 1)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestBasis(t *testing.T) {
	got := ""
	for g := range Basis(5) {
		got += g.String() + "; "
	}
	if want := "1; x; x^2 - 2; x^3 - 3*x; x^4 - 4*x^2 + 2; "; got != want {
		t.Errorf("got %s", got)
	}
}
