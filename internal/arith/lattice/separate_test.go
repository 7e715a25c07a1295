package lattice

import (
	"fmt"
	"math"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

// cornerBasis returns rows, in units of 1, that are all corners of the box: each interval
// has ±1, and each disc (±1, ±1). Those points leave no room for an error.
func cornerBasis(rng *rand.Rand, n int) [][]*big.Int {
	return table(n, n, func(_, _ int) *big.Int { return big.NewInt((2*rng.Int63n(2) - 1) << 20) })
}

func walked(t *testing.T, b *Box, guided bool) (points []string) {
	t.Helper()
	if !guided {
		b.levels = nil
	}
	err := b.Walk(t.Context(), Search{Effort: Complete, Reach: 1, Progress: func(_, _ int) {}, Visit: func(x []int64) (float64, error) {
		points = append(points, fmt.Sprint(x))
		return 1, nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	slices.Sort(points)
	return points
}

func TestGuidesCutNoPointOfTheBox(t *testing.T) {
	rng := rand.New(rand.NewSource(9))
	for round := range 24 {
		n := leastGuided + round%5
		lead := 1 + round%2
		shape := Shape{lead, n - 2*rng.Intn((n-lead)/2+1)*min(1, round%3)}
		rows, err := Reduce(t.Context(), cornerBasis(rng, n))
		if err != nil {
			continue // the rows are dependent
		}
		b := NewBox(shifted(reference.Must(Deepen(t.Context(), rows)), 20-testFraction), testFraction, shape)
		if got, want := walked(t, b, true), walked(t, b, false); !slices.Equal(got, want) || len(want) < n {
			t.Errorf("round %d, %+v: %d points with guides, and %d without", round, shape, len(got), len(want))
		}
	}
}

func TestSeparationAgreesWithItsTwin(t *testing.T) {
	rng := rand.New(rand.NewSource(10))
	guided := 0
	for n := leastGuided; n <= guideWidth; n++ {
		b := NewBox(table(n, n, func(_, _ int) *big.Int { return randomInt(rng, testFraction) }), testFraction, Shape{1, n - 2*rng.Intn(n/2)})
		var parent, child, twin guide
		for i, s := n-1, float32(0); i >= 0; i-- {
			y := float32(rng.NormFloat64())
			s += y * y
			first, gap, slope := separate(&child, &parent, &b.levels[i], n, y, s)
			wantFirst, wantGap, wantSlope := separateGo(&twin, &parent, &b.levels[i], n, y, s)
			got := slices.Concat([]float32{first, gap, slope}, child.w()[:], child.point()[:])
			want := slices.Concat([]float32{wantFirst, wantGap, wantSlope}, twin.w()[:], twin.point()[:])
			for j := range got {
				// The assembly takes a rough square root where the guide moves, but not in w.
				tolerance := 5e-3
				if j == 0 {
					tolerance = 1e-4
				}
				if !(math.Abs(float64(got[j]-want[j])) < tolerance) {
					t.Fatalf("dimension %d, level %d: value %d is %g, and %g in Go", n, i, j, got[j], want[j])
				}
			}
			if first > 0 {
				break
			}
			parent = child
			guided++
		}
	}
	if guided < 300 {
		t.Errorf("only %d nodes passed the first cut", guided)
	}
}
