package cosine

import (
	"testing"

	"github.com/pisot/pisot/internal/zpoly"
)

func TestConductorAndDiscriminant(t *testing.T) {
	for n := 1; n <= 330; n++ {
		f, err := zpoly.CosinePolynomial(t.Context(), n)
		if err != nil {
			t.Fatal(err)
		}
		if got, ok := Conductor(f); got != n || !ok {
			t.Errorf("conductor %d: got %d, %v", n, got, ok)
		}
		if got, ok := Conductor(f.Add(zpoly.FromInt64(7))); ok {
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

func TestBasis(t *testing.T) {
	got := ""
	for g := range Basis(5) {
		got += g.String() + "; "
	}
	if want := "1; x; x^2 - 2; x^3 - 3*x; x^4 - 4*x^2 + 2; "; got != want {
		t.Errorf("got %s", got)
	}
}
