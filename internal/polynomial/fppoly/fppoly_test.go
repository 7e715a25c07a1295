package fppoly

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

var testPrimes = []uint64{2, 3, 5, 251, 65537, 1<<31 - 1, 1<<32 + 15, largeStart, 1<<63 - 25, 1<<64 - 59}

// randomPoly favours the coefficients 0 and p − 1, which stress the reductions.
func randomPoly(random *rand.Rand, k Field, degree int) Poly {
	f := make(Poly, degree+1)
	for i := range f {
		f[i] = []uint64{0, k.scalars.M - 1, k.scalars.M - 1, random.Uint64N(k.scalars.M)}[random.IntN(4)]
	}
	f[degree] = 1 + random.Uint64N(k.scalars.M-1)
	return f
}

func spell(f Poly) string {
	return "Polrev(" + strings.ReplaceAll(fmt.Sprint([]uint64(f)), " ", ",") + ")"
}

func TestElementsAgreeWithBigInt(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, p := range testPrimes {
		k, modulus := NewField(p), new(big.Int).SetUint64(p)
		for range 200 {
			words := []big.Word{big.Word(random.Uint64()), big.Word(random.Uint64()), big.Word(random.Uint64())}
			x := new(big.Int).SetBits(slices.Clone(words))
			want := new(big.Int).Mod(x, modulus).Uint64()
			if got := k.scalars.ReduceLong(uint64(words[2]), uint64(words[1]), uint64(words[0])); got != want {
				t.Fatalf("%v mod %d = %d, want %d", x, p, got, want)
			}
			if got := k.Residue(x.Neg(x)); k.scalars.Add(got, want) != 0 {
				t.Fatalf("%v mod %d = %d", x, p, got)
			}
			if want != 0 && k.Times(want, k.Inverse(want)) != 1 {
				t.Fatalf("wrong inverse of %d modulo %d", want, p)
			}
		}
	}
}

func TestIsPrime(t *testing.T) {
	// The last two starts are strong pseudoprimes to the first 4 and 11 witnesses.
	for _, start := range []uint64{0, 1000, 2000, largeStart - 900, 1<<64 - 1000, 3215031751, 3825123056546413051} {
		for offset := range uint64(1000) {
			if n := start + offset; isPrime(n) != new(big.Int).SetUint64(n).ProbablyPrime(0) {
				t.Errorf("wrong about %d", n)
			}
		}
	}
}

func TestFastArithmeticAgreesWithPlain(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, p := range testPrimes {
		k := NewField(p)
		for _, degree := range []int{1, 7, 40, 150, 300} {
			f, g := randomPoly(random, k, degree+random.IntN(9)), randomPoly(random, k, degree)
			r := randomPoly(random, k, degree-1)
			product := k.Mul(f, g)
			if !slices.Equal(product, k.mulPlain(f, g)) || k.Eval(product, p-1) != k.Times(k.Eval(f, p-1), k.Eval(g, p-1)) {
				t.Fatalf("wrong product of degree %d modulo %d", degree, p)
			}
			if q, rest := k.Divide(k.Add(product, r), g); !slices.Equal(q, f) || !slices.Equal(rest, r) {
				t.Fatalf("wrong division of degree %d modulo %d", degree, p)
			}
			if _, want := k.divideInPlace(k.mulPlain(r, r), g); !slices.Equal(k.Modulus(g).Mul(r, r), want) {
				t.Fatalf("wrong modular product of degree %d modulo %d", degree, p)
			}
			d, s, _ := k.ExtendedGCD(t.Context(), f, g)
			if common, _ := k.GCD(t.Context(), f, g); !slices.Equal(d, common) || len(k.Rem(k.Sub(k.Mul(s, f), d), g)) != 0 {
				t.Fatalf("wrong cofactor of degree %d modulo %d", degree, p)
			}
		}
	}
}

// factorize runs the three stages.
func factorize(ctx context.Context, k Field, f Poly) (factors []Factor, err error) {
	parts, err := k.SquareFree(ctx, f)
	for _, part := range parts {
		groups, groupsErr := k.DistinctDegrees(ctx, part.Poly)
		irreducible, splitErr := k.Split(ctx, groups...)
		for _, g := range irreducible {
			factors = append(factors, Factor{g, part.Multiplicity})
		}
		err = errors.Join(err, groupsErr, splitErr)
	}
	return factors, err
}

func TestFactorsAndRootsAgreeWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	var script strings.Builder
	var got []string
	for _, p := range testPrimes {
		k := NewField(p)
		for _, degree := range []int{0, 1, 2, 3, 6, 12, 70} {
			repeated := randomPoly(random, k, random.IntN(4))
			f := randomPoly(random, k, degree)
			for range random.IntN(7) {
				f = k.Mul(f, repeated)
			}
			factors, err := factorize(t.Context(), k, f)
			roots, rootsErr := k.Roots(t.Context(), f)
			if err := errors.Join(err, rootsErr); err != nil {
				t.Fatal(err)
			}
			count, product := 0, Poly{1}
			for _, factor := range factors {
				for range factor.Multiplicity {
					count, product = count+1, k.Mul(product, factor.Poly)
				}
			}
			if !slices.Equal(product, k.Monic(f)) {
				t.Fatalf("the factors of %v modulo %d have the product %v", f, p, product)
			}
			got = append(got, fmt.Sprint(len(factors), count, roots))
			fmt.Fprintf(&script, "f=%s;m=factormod(f,%d);print(#m~,\" \",vecsum(m[,2]),\" \",vecsort(lift(polrootsmod(f,%[2]d))~))\n", spell(f), p)
		}
	}
	for i, line := range reference.GP(t, script.String()) {
		if want := strings.ReplaceAll(line, ",", ""); got[i] != want {
			t.Errorf("case %d: distinct factors, all factors and roots are %s, want %s", i, got[i], want)
		}
	}
}

func TestFactoringStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	k := NewField(5)
	if _, err := factorize(ctx, k, randomPoly(rand.New(rand.NewPCG(4, 4)), k, 500)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
