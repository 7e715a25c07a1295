package modterm

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

// checkResidue fails unless got is a balanced residue of want.
func checkResidue(t *testing.T, name string, got float64, want int64, p float64) {
	t.Helper()
	if math.Abs(got) > p/2+balanceExcess || (want-int64(got))%int64(p) != 0 {
		t.Fatalf("%s: %v is no balanced residue of %d modulo %v", name, got, want, p)
	}
}

// Every residue is within a few units of the largest allowed, with one sign.
func TestResidueKernelsAtTheirBounds(t *testing.T) {
	random := rand.New(rand.NewPCG(15, 16))
	for _, terms := range []int{3, 16, 87, 502} {
		b, _, _ := newBases(big.NewInt(2), 900, 30, terms)
		const width = 2 * panelWidth
		c := columns{b.primes[:width], b.inverses[:width]}
		extreme := func(p float64) float64 { return math.Floor(p/2) + balanceExcess - float64(random.IntN(4)) }
		rows, slab := make([][]float64, terms), []float64(nil)
		for i := range rows {
			for _, p := range c.primes {
				rows[i] = append(rows[i], extreme(p))
			}
			slab = append(slab, rows[i]...)
		}

		var twice, once [][2]int
		for i := range terms - terms/3 {
			if pair := [2]int{i * width, random.IntN(terms) * width}; i < terms/3 {
				twice = append(twice, pair)
			} else {
				once = append(once, pair)
			}
		}
		got, twin := make([]float64, width), make([]float64, width)
		fractions := sumProducts(got, slab, twice, once, c.primes, c.inverses)
		if math.Abs(fractions-sumProductsGo(twin, slab, twice, once, c.primes, c.inverses)) > 1e-12 || !slices.Equal(got, twin) {
			t.Fatalf("%d terms: the twins give %v and %v", terms, got, twin)
		}
		for j, p := range c.primes {
			want := int64(0)
			for _, pair := range slices.Concat(twice, twice, once) {
				want += int64(slab[pair[0]+j]) * int64(slab[pair[1]+j])
			}
			checkResidue(t, "sum", got[j], want, p)
		}

		a, stride := c.newMatrix(rows), max(terms, width)
		for count := 1; count <= 5; count++ {
			x, out := make([]float64, count*stride), slices.Repeat([]float64{math.NaN()}, count*stride)
			for i := range x {
				x[i] = -extreme(c.primes[0])
			}
			a.multiply(out, x, count, stride)
			for r := range count {
				for j, p := range c.primes {
					want := int64(0)
					for i, row := range rows {
						want += int64(x[r*stride+i]) * int64(row[j])
					}
					checkResidue(t, "matrix", out[r*stride+j], want, p)
				}
			}
		}
	}
}

// The invariant of montgomery.go holds at each step, for the f that grow the most,
// at every offset of m from the size of the bases.
func TestResidueRingKeepsItsBound(t *testing.T) {
	for bits := uint(70); bits < 96; bits++ {
		m := new(big.Int).Lsh(big.NewInt(1), bits)
		m.Sub(m, big.NewInt(1))
		for _, f := range []zpoly.Poly{multinacci(2), multinacci(40), append(slices.Repeat([]*big.Int{big.NewInt(1 - 1<<40)}, 4), big.NewInt(1))} {
			ring, bound := newResidueRing(f, m), new(big.Int).Lsh(m, headroomBits)
			if need := new(big.Int).Lsh(bound, 2); ring.second.product.Cmp(need) < 0 {
				t.Fatalf("Q = %v is below %v", ring.second.product, need)
			}
			for i := range 12 {
				ring.step(1)
				for _, v := range ring.integers() {
					if v.CmpAbs(bound) > 0 {
						t.Fatalf("%v modulo %v: step %d gives %v", f, m, i, v)
					}
				}
			}
			p, longest := ring.primes[0]/2+balanceExcess, max(ring.first.count, ring.second.count+1)
			for _, lists := range ring.plans[1] {
				longest = max(longest, 2*len(lists.twice)+len(lists.once))
			}
			if float64(longest)*p*p > exactLimit {
				t.Fatalf("%v modulo %v: a sum of %d products may round", f, m, longest)
			}
		}
	}
}

func TestResidueRingAvoidsThePrimesOfTheModulus(t *testing.T) {
	// At this degree the primes depend on nothing else.
	f, n, m := multinacci(20), big.NewInt(1e18), big.NewInt(1<<40)
	for _, p := range newResidueRing(f, m).primes[:3] {
		m.Mul(m, big.NewInt(int64(p)))
	}
	want := reference.Must(kroneckerTerm(t.Context(), f, nil, n, m))
	if got, err := residueTerm(t.Context(), f, nil, n, m); err != nil || got.Cmp(want) != 0 {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestResiduesAgreeAtLongModuli(t *testing.T) {
	random := rand.New(rand.NewPCG(17, 18))
	for _, c := range []struct {
		d           int
		bits, short uint
	}{{2, 2048, 2000}, {3, 2048, 1}, {10, 2048, 64}, {5, residueBits - 100, 3}, {residueDegree, 300, 2}} {
		f, initial := randomMonic(random, c.d, c.short), randomIntegers(random, c.d, 70)
		m, n := randomIntegers(random, 1, c.bits)[0], big.NewInt(random.Int64())
		want := reference.Must(kroneckerTerm(t.Context(), f, initial, n, m.Abs(m)))
		if got, err := residueTerm(t.Context(), f, initial, n, m); err != nil || got.Cmp(want) != 0 {
			t.Errorf("%+v: the kernels differ (%v)", c, err)
		}
	}
}

func TestViewsCannotGrowIntoTheirOwner(t *testing.T) {
	owner := new(big.Int).SetBits([]big.Word{1, 2, 3, 4})
	want := new(big.Int).Set(owner)
	view := packing(2).view(new(big.Int), owner, 0)
	if view.Lsh(view, 64); owner.Cmp(want) != 0 {
		t.Errorf("the owner became %x", owner)
	}
}
