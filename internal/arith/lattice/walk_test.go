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

// Each basis is triangular, so that Q is exact and only the other checks can refuse it.
func TestWalkRefusesWhatItsErrorBoundsDoNotCover(t *testing.T) {
	chain := func(n int, below int64) [][]*big.Int {
		return table(n, n, func(i, j int) *big.Int {
			if i == j+1 {
				return big.NewInt(below)
			}
			return kronecker(i, j)
		})
	}
	far := chain(2, 0)
	far[0][0] = new(big.Int).Lsh(big.NewInt(1), 5000)
	for _, c := range []struct {
		name     string
		rows     [][]*big.Int
		fraction int
		want     error
	}{
		{"a mild skew", chain(2, 1<<12), testFraction, nil},
		{"sums that round too much", chain(2, 1<<34), testFraction, job.ErrUndecided},
		{"mild skews that multiply", chain(4, 1<<12), testFraction, job.ErrUndecided},
		{"coarse entries", chain(2, 0), 16, job.ErrUndecided},
		{"a short row after a far one", far, testFraction, job.ErrUndecided},
	} {
		err := NewBox(shifted(c.rows, -c.fraction), c.fraction, Shape{1, len(c.rows)}).Walk(t.Context(), Search{
			Effort: Complete, Reach: 1, Progress: func(_, _ int) {},
			Visit: func([]int64) (float64, error) { return 1, nil },
		})
		if !errors.Is(err, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, err, c.want)
		}
	}
}

func TestOrthonormalChecksLengthsAndAngles(t *testing.T) {
	for _, c := range []struct {
		second [2]float64
		want   bool
	}{{[2]float64{0, 1}, true}, {[2]float64{0, 1 - tolerance}, false}, {[2]float64{-tolerance, 1}, false}} {
		q := newMatrix(2, 2)
		q.row(0)[0] = 1
		copy(q.row(1), c.second[:])
		if orthonormal(q) != c.want {
			t.Errorf("second row %v: want %v", c.second, c.want)
		}
	}
}
