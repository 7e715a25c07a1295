package factor

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

func randomPoly(random *rand.Rand, degree, bits int) zpoly.Poly {
	f := zpoly.Zeros(degree + 1)
	for j, c := range f {
		for bit := range bits {
			c.SetBit(c, bit, random.UintN(2))
		}
		if j == degree && (c.Sign() == 0 || random.IntN(2) == 0) {
			c.SetInt64(1)
		}
		if random.IntN(2) == 0 {
			c.Neg(c)
		}
	}
	return f
}

// swinnertonDyer returns the product of x ± √p1 ± √p2 ± ... over all signs. It is
// irreducible, but has only factors of degree 1 and 2 modulo any prime.
func swinnertonDyer(primes ...int64) zpoly.Poly {
	f := zpoly.FromInt64(0, 1)
	for _, p := range primes {
		var a, b zpoly.Poly // f(x + √p) = a + b·√p
		for _, c := range slices.Backward(f) {
			a, b = a.Shift(1).Add(b.Scale(big.NewInt(p))).Add(zpoly.New(c)), b.Shift(1).Add(a)
		}
		f = a.Mul(a).Sub(b.Mul(b).Scale(big.NewInt(p)))
	}
	return f
}

func bonacci(n int) zpoly.Poly { return zpoly.FromInt64(append(slices.Repeat([]int64{-1}, n), 1)...) }

func binomial(n int, constant int64) zpoly.Poly {
	return zpoly.FromInt64(1).Shift(n).Add(zpoly.FromInt64(constant))
}

func cosine(t testing.TB, n int) zpoly.Poly {
	f, err := zpoly.CosinePolynomial(t.Context(), n)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// checkFactors multiplies distinct irreducible polynomials and expects them back.
func checkFactors(t *testing.T, irreducible ...zpoly.Poly) {
	t.Helper()
	product := zpoly.FromInt64(1)
	var want []Factor
	for _, g := range irreducible {
		product, want = product.Mul(g), append(want, Factor{Poly: g, Multiplicity: 1})
	}
	if got, err := Polynomial(t.Context(), product); err != nil || fmt.Sprint(got) != fmt.Sprint(sorted(want)) {
		t.Errorf("degree %d: got %d factors and %v, want the %d given", product.Degree(), len(got), err, len(want))
	}
}

func TestFactorsAgreeWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var script strings.Builder
	var cases []zpoly.Poly
	for range 400 {
		f := zpoly.FromInt64(-6)
		for range 1 + random.IntN(4) {
			g := randomPoly(random, 1+random.IntN(9), []int{1, 2, 3, 10, 80}[random.IntN(5)])
			switch random.IntN(12) {
			case 0:
				g = g.Mul(g)
			case 1:
				g = zpoly.Cyclotomic(1 + random.IntN(40))
			case 2:
				g = cosine(t, 1+random.IntN(40)).Dilate(big.NewInt(1+random.Int64N(2)), big.NewInt(1))
			case 3:
				g = binomial(1+random.IntN(12), []int64{-64, -8, -4, -1, 1, 2, 4, 12, 27}[random.IntN(9)])
			case 4:
				g = g.Mul(g.Dilate(big.NewInt(-1), big.NewInt(1)))
			case 5:
				g = bonacci(2 + random.IntN(14))
			}
			f = f.Mul(g)
		}
		cases = append(cases, f)
		fmt.Fprintf(&script, "m=factor(%v);v=vecsort([[#Vec(m[i,1]),Vec(m[i,1]),m[i,2]]|i<-[1..#m~]]);"+
			"print(strjoin([Str(\"{\",Pol(e[2]),\" \",e[3],\"}\")|e<-v],\" \"))\n", f)
	}
	for i, want := range reference.GP(t, script.String()) {
		if got, err := Polynomial(t.Context(), cases[i]); err != nil || fmt.Sprint(got) != "["+want+"]" {
			t.Errorf("%v: got %v, %v; want %s", cases[i], got, err, want)
		}
	}
}

func TestManyModularFactors(t *testing.T) {
	checkFactors(t, swinnertonDyer(2, 3, 5, 7, 11, 13))
	checkFactors(t, swinnertonDyer(2, 3, 5, 7, 11), swinnertonDyer(2, 3, 5, 13), swinnertonDyer(3, 5, 7).Reverse())
	var linear []zpoly.Poly
	for root := range int64(40) {
		linear = append(linear, zpoly.FromInt64(-root, 1))
	}
	checkFactors(t, linear...)
}

func TestSwinnertonDyerOfDegree256(t *testing.T) {
	reference.Exhaustive(t)
	checkFactors(t, swinnertonDyer(2, 3, 5, 7, 11, 13, 17, 19))
}

func TestHighDegrees(t *testing.T) {
	checkFactors(t, bonacci(1000))
	checkFactors(t, bonacci(300), zpoly.FromInt64(-1, 1), zpoly.Cyclotomic(105))
	checkFactors(t, binomial(1000, -2).Reverse().Neg())
	checkFactors(t, zpoly.Cyclotomic(1155))
	checkFactors(t, cosine(t, 1001), cosine(t, 77))
	checkFactors(t, binomial(200, -1).Sub(zpoly.FromInt64(0, 1)), binomial(150, -1).Sub(zpoly.FromInt64(0, 1))) // Selmer
	var divisors []zpoly.Poly
	for d := 1; d <= 2520; d++ {
		if 2520%d == 0 {
			divisors = append(divisors, zpoly.Cyclotomic(d))
		}
	}
	checkFactors(t, divisors...)
}

func TestQuickProofsRejectReduciblePolynomials(t *testing.T) {
	for _, f := range []zpoly.Poly{
		bonacci(3).Mul(zpoly.FromInt64(1, 2)),                       // one root outside, but not monic
		zpoly.FromInt64(1, -3, 1).Mul(zpoly.Cyclotomic(5)),          // one root outside, and some on the circle
		zpoly.FromInt64(2, 2, 1).Mul(zpoly.FromInt64(2, -2, 1)),     // x^4 + 4: 2 divides f(0) twice
		zpoly.FromInt64(-2, 0, 1).Mul(zpoly.FromInt64(-2, 0, 0, 1)), // two Eisenstein factors
	} {
		if isPlainlyIrreducible(t.Context(), f) || isPlainlyIrreducible(t.Context(), f.Reverse().Primitive()) {
			t.Errorf("%v passes for irreducible", f)
		}
	}
}

func TestDerivativeBoundsHold(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		g := randomPoly(random, 1+random.IntN(9), 1+random.IntN(60))
		h := randomPoly(random, 1+random.IntN(9), 1+random.IntN(60)).Dilate(big.NewInt(1), big.NewInt(1<<random.IntN(40)))
		if f := g.Mul(h); f.Valuation() == 0 {
			for j, bound := range derivativeBounds(f) {
				if c := h.Mul(g.Derivative()).At(j); c.BitLen() > bound {
					t.Fatalf("(%v)·(%v): coefficient %d is %v, above 2^%d", g, h, j, c, bound)
				}
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	if _, err := Polynomial(t.Context(), nil); !errors.Is(err, job.ErrInput) {
		t.Errorf("zero: got %v", err)
	}
	if factors, err := Polynomial(t.Context(), zpoly.FromInt64(-12)); err != nil || len(factors) > 0 {
		t.Errorf("a constant: got %v, %v", factors, err)
	}
	f := swinnertonDyer(2, 3, 5, 7, 11)
	if _, err := Polynomial(job.WithLimits(t.Context(), job.Limits{Memory: 1 << 10}), f); !errors.Is(err, job.ErrLimit) {
		t.Errorf("little memory: got %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Polynomial(ctx, f); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
}

func BenchmarkPolynomial(b *testing.B) {
	random := rand.New(rand.NewPCG(4, 4))
	for _, c := range []struct {
		name string
		f    zpoly.Poly
	}{
		{"random-4", randomPoly(random, 4, 7)},
		{"random-20", randomPoly(random, 20, 7)},
		{"random-100", randomPoly(random, 100, 7)},
		{"random-1000", randomPoly(random, 1000, 7)},
		{"product-200", randomPoly(random, 100, 200).Mul(randomPoly(random, 100, 200))},
		{"long-12", randomPoly(random, 6, 20000).Mul(randomPoly(random, 6, 20000))},
		{"bonacci-1000", bonacci(1000)},
		{"cyclotomic-960", zpoly.Cyclotomic(2145)},
		{"cosine-480", cosine(b, 4620)},
		{"swinnerton-dyer-64", swinnertonDyer(2, 3, 5, 7, 11, 13)},
		{"swinnerton-dyer-128", swinnertonDyer(2, 3, 5, 7, 11, 13, 17)},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := Polynomial(b.Context(), c.f); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
