package lattice

import (
	"errors"
	"math"
	"math/big"
	"math/rand"
	"runtime"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

// shrunk feeds bits into a lattice whose first unit vector is known: the rows are those of
// the identity, with small random entries in the first. It returns the point that Pick takes.
func shrunk(t *testing.T, n, bits int, strength Strength) (point []float64) {
	t.Helper()
	rng, fraction := rand.New(rand.NewSource(6)), bits+3*GuardBits
	rows := shifted(Identity(n), -fraction)
	unit := shifted(rows[:1], 0)
	for j := 1; j < n; j++ {
		rows[0][j] = randomInt(rng, fraction-2)
		unit[0][j].Neg(rows[0][j])
	}
	g := reference.Must(NewGradual(t.Context(), rows, fraction, Identity(n), unit, fraction))
	var x []int64
	visit := func(head *Head) bool {
		x = head.Pick(Shape{1, n}, float64(bits)/float64(n)-1, 100, func([]float64) bool { return true })
		return x != nil
	}
	if err := g.Feed(t.Context(), bits+4*n, Pace{Step: 6, Strength: strength, Visit: visit}); err != nil || x == nil {
		t.Fatalf("no point after %d bits: %v", g.Fed(), err)
	}
	exact := times(reference.Must(g.Combination(t.Context(), x)), rows)
	return append(Floats(exact[:1], fraction+g.Fed()), Floats(exact[1:], fraction)...)
}

func TestGradualFindsShortCombinations(t *testing.T) {
	for _, c := range []struct{ n, bits int }{{2, 900}, {5, 2000}, {20, 700}, {90, 270}} {
		point := shrunk(t, c.n, c.bits, Strength{Deep: true, Tours: 1, Block: 10, Thoroughness: 0.3})
		size := math.Exp2(1 - float64(c.bits)/float64(c.n))
		if slices.Max(point) == 0 && slices.Min(point) == 0 || max(slices.Max(point[1:]), -slices.Min(point[1:])) > 1.001*size {
			t.Errorf("%+v: %v is not within %g", c, point, size)
		}
		previous := runtime.GOMAXPROCS(1)
		if again := shrunk(t, c.n, c.bits, Strength{Deep: true, Tours: 1, Block: 10, Thoroughness: 0.3}); !slices.Equal(again, point) {
			t.Errorf("%+v: one thread finds another point", c)
		}
		runtime.GOMAXPROCS(previous)
	}
}

func TestSolveInvertsAUnimodularMatrix(t *testing.T) {
	rng := rand.New(rand.NewSource(7))
	for _, c := range []struct{ n, bits int }{{1, 5}, {3, 5000}, {12, 300}} {
		u := Identity(c.n)
		for range 6 * (c.n - 1) {
			i := rng.Intn(c.n)
			u[i] = minusMultiple(u[i], u[(i+1+rng.Intn(c.n-1))%c.n], rng.Int63(), 0)
		}
		want := table(2, c.n, func(_, _ int) *big.Int { return randomInt(rng, c.bits) })
		x := reference.Must(Product(t.Context(), want, u))
		got, err := solve(t.Context(), u, x, c.bits)
		if err != nil || gpMatrix(got) != gpMatrix(want) {
			t.Errorf("%+v: got %.40v, %v", c, got, err)
		}
		for _, factor := range []int64{2, 3} {
			scaled := append([][]*big.Int{minusMultiple(u[0], u[0], 1-factor, 0)}, u[1:]...)
			if _, err := solve(t.Context(), scaled, u[:1], c.bits); !errors.Is(err, errNotUnimodular) {
				t.Errorf("%+v with the determinant %d: %v", c, factor, err)
			}
		}
	}
}

func TestAHeavyProductThatCancelsIsExact(t *testing.T) {
	const large = 1<<40 + 1
	a, b, m := newMatrix(1, 2), newMatrix(2, 1), newMatrix(1, 1)
	copy(a.data, []float64{large, 2 - large})
	b.row(0)[0], b.row(1)[0] = 1<<20+1, 1<<20+1
	if !m.setExactProduct(a, b) || m.data[0] != 1<<21+2 {
		t.Errorf("got %v", m.data[0])
	}
	copy(a.data, []float64{large, large})
	if m.setExactProduct(a, b) {
		t.Error("a product beyond 2^53 is called exact")
	}
}
