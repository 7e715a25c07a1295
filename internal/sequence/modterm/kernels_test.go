package modterm

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

// testResidues returns awkward residues, or all the largest one.
func testResidues(random *rand.Rand, count int, m uint64, largest bool) []uint64 {
	residues := slices.Repeat([]uint64{m - 1}, count)
	for i := 0; i < count && !largest; i++ {
		residues[i] = reference.AwkwardResidue(random, m)
	}
	return residues
}

// halfProduct returns the even or odd coefficients of p(x)·q(−x) modulo m, by math/big.
func halfProduct(p, q []uint64, odd int, m uint64) []uint64 {
	sums := zpoly.Zeros(2*len(q) + 1)
	for i, a := range p {
		for j, b := range q {
			product := new(big.Int).Mul(reference.FromWord(a), reference.FromWord(b))
			sums[i+j].Add(sums[i+j], product.Mul(product, big.NewInt(int64(1-j%2*2))))
		}
	}
	half := make([]uint64, len(p))
	for k := range half {
		half[k] = new(big.Int).Mod(sums[2*k+odd], reference.FromWord(m)).Uint64()
	}
	return half
}

func TestAssemblyTwinAndBigIntAgree(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for _, m := range reference.WordModuli[1:] {
		w := newWordRing(m)
		for length := 1; length <= 20; length++ {
			for round := range 4 {
				odd := round % 2
				p := testResidues(random, max(1, length-random.IntN(2)), m, round < 2)
				q, mirror := testResidues(random, length, m, round < 2), make([]uint64, length)
				for j := 1; round < 2 && j < length; j += 2 {
					q[j] = 0 // its mirror is the largest
				}
				w.mirror(mirror, q)
				check := func(want []uint64, kernel func(next []uint64)) {
					t.Helper()
					next := slices.Repeat([]uint64{^uint64(0)}, len(want)+1)
					if kernel(next[:len(want)]); !slices.Equal(next, append(want, ^uint64(0))) {
						t.Fatalf("%v and %v modulo %d give %v, not %v", p, q, m, want, next)
					}
				}
				check(halfProduct(p, q, odd, m), func(next []uint64) { w.halveNumerator(next, p, mirror, odd) })
				check(halfProduct(p, q, odd, m), func(next []uint64) { w.halveNumeratorGo(next, p, mirror, odd) })
				check(halfProduct(q, q, 0, m), func(next []uint64) { w.halveDenominator(next, q, mirror) })
				check(halfProduct(q, q, 0, m), func(next []uint64) { w.halveDenominatorGo(next, q, mirror) })
			}
		}
	}
}

// Each kernel is forced on degrees and moduli from both sides of its thresholds.
func TestKernelsAgreeAtFarIndices(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 10))
	for _, m := range allModuli()[1:] {
		for _, d := range []int{1, 2, 3, 4, quotientDegree + 1, quotientDegreeShort + 1} {
			f, initial := randomMonic(random, d, []uint{2, 64, 600}[random.IntN(3)]), randomIntegers(random, d, 70)
			n := randomIntegers(random, 1, uint(200/d+8))[0]
			n.Abs(n)
			want, err := Term(t.Context(), f, initial, n, m)
			if err != nil {
				t.Fatal(err)
			}
			check := func(name string, got *big.Int, err error) {
				t.Helper()
				if err != nil || got.Cmp(want) != 0 {
					t.Fatalf("%s: term %v of %v modulo %v is %v, not %v (%v)", name, n, f, m, want, got, err)
				}
			}
			got, err := kroneckerTerm(t.Context(), f, initial, n, m)
			check("kronecker", got, err)
			got, err = quotientTerm(t.Context(), f, initial, n, m)
			check("quotient", got, err)
			if growthBits(f) < 5000 {
				got, err = residueTerm(t.Context(), f, initial, n, m)
				check("residues", got, err)
			}
			if !m.IsUint64() && d <= quotientDegree+1 {
				got, err = limbTerm(t.Context(), f, initial, n, m, sumBlockGo)
				check("limbs", got, err)
			}
			for _, long := range []int{2, 7, math.MaxInt} {
				if m.IsUint64() {
					value, err := wordTerm(t.Context(), newWordRing(m.Uint64()), f, initial, n, long)
					check(fmt.Sprint("transforms from length ", long), reference.FromWord(value), err)
				}
			}
		}
	}
}

func TestPowerSumAgreesWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(11, 12))
	var script strings.Builder
	var got []string
	for _, m := range allModuli()[1:] {
		for _, d := range []int{1, 2, 3, 10, 50} {
			f, n := randomMonic(random, d, 40), randomIntegers(random, 1, 70)[0]
			sum, err := PowerSum(t.Context(), f, n.Abs(n), m)
			if err != nil {
				t.Fatal(err)
			}
			got = append(got, sum.String())
			fmt.Fprintf(&script, "f = %v; m = %v; r = liftall(Mod(x*Mod(1, m), f)^%v);\n", f, m, n)
			fmt.Fprintf(&script, "print(Vecrev(r, %d)*polsym(f, %d) %% m)\n", d, d-1)
		}
	}
	if want := reference.GP(t, script.String()); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// Residues of m − 1 throughout, or at every other place, give the largest sums.
func TestTransformsHoldTheLargestSums(t *testing.T) {
	for _, m := range reference.WordModuli[1:] {
		for _, d := range []int{63, 64, 255, 256, 700} {
			for _, odd := range []int64{0, -1} {
				f, w := multinacci(d), newWordRing(m)
				for j := d - 1; j >= 0; j -= 2 {
					f[j] = big.NewInt(odd)
				}
				n := big.NewInt(int64(5*d) + odd)
				got, err := wordTerm(t.Context(), w, f, f[:d], n, 2)
				if err != nil {
					t.Fatal(err)
				}
				if want, err := wordTerm(t.Context(), w, f, f[:d], n, math.MaxInt); err != nil || got != want {
					t.Errorf("degree %d modulo %d: got %d, want %d (%v)", d, m, got, want, err)
				}
			}
		}
	}
}

// The power sums of the d-bonacci polynomial start 2^n − 1, and modulo a prime p
// the (5p)-th is the fifth.
func TestHighOrder(t *testing.T) {
	const d = 100_000
	p := big.NewInt(1_000_003)
	got, err := PowerSum(t.Context(), multinacci(d), big.NewInt(d-1), p)
	if want := new(big.Int).Exp(big.NewInt(2), big.NewInt(d-1), p); err != nil || got.Int64() != want.Int64()-1 {
		t.Errorf("power sum %d is %v (%v)", d-1, got, err)
	}
	if got, err = PowerSum(t.Context(), multinacci(d), big.NewInt(5*p.Int64()), p); err != nil || got.Int64() != 31 {
		t.Errorf("power sum 5p is %v (%v)", got, err)
	}
}

func TestQuotientAgreesOnBothSidesOfPacking(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 14))
	for _, d := range []int{packedDegree - 1, packedDegree, 16} {
		for _, words := range []int{packedWords/d - 1, packedWords/d + 1} {
			// A few bits below the edge of a word, a slot has the least room to spare.
			for _, bits := range []uint{64 * uint(words), 64*uint(words) - 3, 64*uint(words) - 9} {
				m := new(big.Int).Lsh(big.NewInt(1), bits)
				m.Sub(m, big.NewInt(1))
				f, n := randomMonic(random, d, 60), big.NewInt(random.Int64())
				got, err := quotientTerm(t.Context(), f, nil, n, m)
				if want := reference.Must(kroneckerTerm(t.Context(), f, nil, n, m)); err != nil || got.Cmp(want) != 0 {
					t.Errorf("degree %d, %d bits: the kernels differ (%v)", d, bits, err)
				}
			}
		}
	}
}
