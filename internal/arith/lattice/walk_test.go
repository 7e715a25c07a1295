package lattice

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

const testFraction = 64

// listed returns the points of a complete search in the lattice of rows/unit, for
// a unit that is a power of 2, and their negatives.
func listed(t *testing.T, rows [][]*big.Int, unitBits uint, reals int, reach float64) ([]string, error) {
	t.Helper()
	scaled := table(len(rows), len(rows), func(i, j int) *big.Int { return new(big.Int).Lsh(rows[i][j], testFraction-unitBits) })
	var points []string
	err := NewBox(scaled, testFraction, Shape{1, reals}).Walk(t.Context(), Search{
		Effort: Complete, Reach: reach, Progress: func(_, _ int) {},
		Visit: func(x []int64) (float64, error) {
			points = append(points, fmt.Sprint(x))
			for i := range x {
				x[i] = -x[i]
			}
			points = append(points, fmt.Sprint(x))
			return reach, nil
		},
	})
	slices.Sort(points)
	return points, err
}

// Entries in eighths put many points exactly on the faces, and none just outside.
func TestWalkListsTheWholeBox(t *testing.T) {
	rng := rand.New(rand.NewSource(8))
	script, got := "", []int(nil)
	for round := range 60 {
		n := 1 + round%7
		reals, reach := n-2*rng.Intn((n+1)/2), 1+rng.Intn(8)
		rows := table(n, n, func(i, j int) *big.Int { return big.NewInt(rng.Int63n(5) - 2 + int64(4+n)*kronecker(i, j).Int64()) })
		rows, err := Reduce(t.Context(), rows)
		if err != nil {
			t.Fatal(err)
		}
		points, err := listed(t, rows, 3, reals, float64(reach)/8)
		if err != nil || len(slices.Compact(slices.Clone(points))) != len(points) {
			t.Fatalf("round %d: repeated points, or %v", round, err)
		}
		got = append(got, len(points))
		script += fmt.Sprintf("print(count(%s, %d, %d))\n", gpMatrix(rows), reals, reach)
	}
	want := reference.GP(t, `count(B, reals, reach) = {
  my(n = #B, V = B~*qfminim(B*B~, 64*n)[3]);
  2*#[v | v <- Vec(V), abs(v[1]) <= reach && normlp(v[1..reals]) <= 8 && !#[j | j <- [1..(n-reals)/2], norml2(v[reals+2*j-1..reals+2*j]) > 128]];
}
`+script)
	if fmt.Sprint(got) != fmt.Sprint(want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestWalkIgnoresRowsOutOfReach(t *testing.T) {
	far := new(big.Int).Lsh(big.NewInt(1), 5000)
	points, err := listed(t, [][]*big.Int{reference.Ints(t, "1,1"), {far, new(big.Int).Neg(far)}}, 0, 2, 1)
	if err != nil || fmt.Sprint(points) != "[[-1 0] [1 0]]" {
		t.Errorf("got %v, %v", points, err)
	}
}

func TestWalkRefusesABasisTooSkewForItsMargins(t *testing.T) {
	for _, second := range []string{"1000000000001,1000000000000", "2,2"} {
		if _, err := listed(t, [][]*big.Int{reference.Ints(t, "1,1"), reference.Ints(t, second)}, 0, 2, 1); !errors.Is(err, job.ErrUndecided) {
			t.Errorf("%s: got %v", second, err)
		}
	}
}
