package search

import (
	"errors"
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/arith/lattice"
	"github.com/pisot/pisot/internal/numberfield/places"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

// powerBasis returns the problem of Z[x] for a monic f, with the given discriminant.
func powerBasis(t *testing.T, f zpoly.Poly, discriminant int64) *Problem {
	t.Helper()
	at, err := places.New(t.Context(), f, places.Largest)
	if err != nil {
		t.Fatal(err)
	}
	p := &Problem{Places: at, Discriminant: big.NewInt(discriminant), Epsilon: big.NewRat(1, 1)}
	for i := range f.Degree() {
		p.Numerators = append(p.Numerators, zpoly.FromInt64(1).Shift(i))
		p.Denominators = append(p.Denominators, big.NewInt(1))
	}
	return p
}

// The discriminant only guides the search. One that is far too small leaves the
// gradual reduction without precision, or with a basis beyond doubles, and gives
// the paper's method too small a weight.
func TestFallBacks(t *testing.T) {
	for _, f := range []zpoly.Poly{
		zpoly.FromInt64(-2e18, 0, 0, 0, 0, 1),
		zpoly.FromInt64(-1001, 7, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1),
	} {
		fast, err := powerBasis(t, f, 1).Fast(t.Context())
		if err != nil || fast.Polynomial.Degree() != f.Degree() {
			t.Errorf("%v: got %v, %v", f, fast, err)
		}
		p := powerBasis(t, f, 1)
		paper, weight, err := p.Paper(t.Context())
		if err != nil || paper.Polynomial.Degree() != f.Degree() || weight.Cmp(p.weight()) <= 0 {
			t.Errorf("%v: got %v, %v with the weight %v", f, paper, err, weight)
		}
	}
}

func TestLesserSeparatesCloseNumbers(t *testing.T) {
	// With n² + 1 under the root, x + n and x + n + 1 are both Pisot numbers.
	n := powerOfTwo(1000)
	square := new(big.Int).Mul(n, n)
	p := powerBasis(t, zpoly.New(square.Not(square), new(big.Int), big.NewInt(1)), 1)
	var results [2]*Result
	for i := range results {
		var err error
		results[i], err = p.try(t.Context(), []*big.Int{new(big.Int).Add(n, big.NewInt(int64(i))), big.NewInt(1)})
		if results[i] == nil {
			t.Fatal(i, err)
		}
		results[i].Modulus = results[i].Modulus.Round(proofBits)
	}
	for i := range results {
		if got, err := lesser(t.Context(), results[i], results[1-i]); got != results[0] {
			t.Errorf("order %d: got %v, %v", i, got, err)
		}
	}
}

func TestMultiplesOfAnInteger(t *testing.T) {
	p := powerBasis(t, zpoly.FromInt64(0, 1), 9)
	p.Numerators[0] = zpoly.FromInt64(-3)
	if got, err := p.Smallest(t.Context()); err != nil || got.Polynomial.String() != "x - 3" {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestAFrameOfASublatticeProvesNothing(t *testing.T) {
	p := powerBasis(t, zpoly.FromInt64(-1, -1, 1), 5)
	d := &descent{Problem: p, frame: p.start()}
	d.frame.coordinates[1][1] = big.NewInt(2) // which leaves out the golden ratio
	cube, err := p.Prove(t.Context(), integers([]int64{1, 2}))
	if err == nil {
		err = d.keep(t.Context(), cube)
	}
	if err != nil {
		t.Fatal(err)
	}
	if err := d.search(t.Context(), lattice.Complete); !errors.Is(err, job.ErrUndecided) {
		t.Errorf("got %v, %v", d.best.Polynomial, err)
	}
}
