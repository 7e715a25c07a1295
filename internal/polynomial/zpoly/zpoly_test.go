package zpoly

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

// randomPoly favours coefficients whose words are all zeros or all ones.
func randomPoly(random *rand.Rand, degree, bits int) Poly {
	f := Zeros(degree + 1)
	for i, c := range f {
		switch random.IntN(4) {
		case 0:
			c.Sub(c.SetBit(c, bits, 1), big.NewInt(random.Int64N(2)))
		case 1:
			c.SetInt64(random.Int64N(2))
		default:
			for bit := range bits {
				c.SetBit(c, bit, random.UintN(2))
			}
		}
		if i == degree && c.Sign() == 0 {
			c.SetInt64(1)
		}
		if random.IntN(2) == 0 {
			c.Neg(c)
		}
	}
	return f
}

// agreeWithPARI checks that each expression prints as its wanted text.
func agreeWithPARI(t *testing.T, cases [][2]string) {
	t.Helper()
	var script strings.Builder
	for _, c := range cases {
		fmt.Fprintf(&script, "print(%s)\n", c[0])
	}
	lines := reference.GP(t, script.String())
	for i, c := range cases {
		if lines[i] != c[1] {
			t.Errorf("%s: got %s, want %s", c[0], c[1], lines[i])
		}
	}
}

func TestPackedArithmeticAgreesWithPlain(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	sizes := []int{1, 5, 30, 31, 62, 63, 64, 127, 128, 200}
	for range 2000 {
		f := randomPoly(random, random.IntN(20), sizes[random.IntN(len(sizes))])
		g := randomPoly(random, random.IntN(20), sizes[random.IntN(len(sizes))])
		product := f.mulPlain(g)
		if !f.mulPacked(g, productSlot(f, g)).Equal(product) || !f.Mul(g).Equal(product) {
			t.Fatalf("wrong product of %v and %v", f, g)
		}
		if !f.mulPacked(f, productSlot(f, f)).Equal(f.mulPlain(f)) {
			t.Fatalf("wrong square of %v", f)
		}
		if q, ok := product.Quotient(g); !ok || !q.Equal(f) {
			t.Fatalf("(%v)/(%v) = %v, %v", product, g, q, ok)
		}
		near := product.Add(randomPoly(random, random.IntN(3), 1))
		_, rest, integral := near.Divide(g)
		if _, ok := near.Quotient(g); ok != (integral && len(rest) == 0) {
			t.Fatalf("(%v)/(%v): %v", near, g, ok)
		}
	}
}

func TestQuotientIsNotFooledByValues(t *testing.T) {
	// 2 divides every value of x^2 + x, but not the polynomial.
	if q, ok := FromInt64(0, 1, 1).Quotient(FromInt64(2)); ok {
		t.Errorf("got %v", q)
	}
	// This quotient has far larger coefficients than the dividend.
	f, g := FromInt64(-1).Add(FromInt64(1).Shift(64)).Pow(20), FromInt64(-1, 1).Pow(20)
	if q, ok := f.Quotient(g); !ok || !q.Mul(g).Equal(f) {
		t.Error("(x - 1)^20 divides (x^64 - 1)^20")
	}
}

func TestDivisorsAndResultantsAgreeWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var cases [][2]string
	for range 150 {
		draw := func(degree int) Poly { return randomPoly(random, random.IntN(degree), 1+random.IntN(90)) }
		a, b, common := draw(8), draw(8), draw(5)
		d, err1 := GCD(t.Context(), a.Mul(common), b.Mul(common))
		resultant, err2 := Resultant(t.Context(), a, b)
		discriminant, err3 := Discriminant(t.Context(), a)
		if err := errors.Join(err1, err2, err3); err != nil {
			t.Fatal(err)
		}
		cases = append(cases,
			[2]string{fmt.Sprintf("d=Pol(gcd(%v,%v)*(%v));d/content(d)*sign(pollead(d))", a, b, common), d.String()},
			[2]string{fmt.Sprintf("polresultant(Pol(%v),Pol(%v))", a, b), resultant.String()},
			[2]string{fmt.Sprintf("poldisc(Pol(%v))", a), discriminant.String()})
	}
	agreeWithPARI(t, cases)
}

func TestGCDSurvivesAnUnluckyPrime(t *testing.T) {
	const p = 1<<62 - 57 // the first prime that is tried
	common := FromInt64(3, 2)
	for _, pair := range [][2]Poly{{FromInt64(1, 1), FromInt64(1+p, 1)}, {FromInt64(1, p), FromInt64(2, p)}} {
		if d, err := GCD(t.Context(), pair[0].Mul(common), pair[1].Mul(common)); err != nil || !d.Equal(common) {
			t.Errorf("%v: got %v, %v", pair, d, err)
		}
	}
}

func TestSquareFree(t *testing.T) {
	a, b, c := FromInt64(-1, -1, 1), FromInt64(3, 2), FromInt64(0, 1, 0, 7)
	f := a.Mul(b.Pow(2)).Mul(c.Pow(5)).Scale(big.NewInt(-6))
	parts, err := SquareFree(t.Context(), f)
	if want := []Factor{{a, 1}, {b, 2}, {c, 5}}; err != nil || fmt.Sprint(parts) != fmt.Sprint(want) {
		t.Errorf("got %v, %v", parts, err)
	}
	if radical, err := Radical(t.Context(), f); err != nil || !radical.Equal(a.Mul(b).Mul(c)) {
		t.Errorf("got the radical %v, %v", radical, err)
	}
}

func TestCyclotomicAndCosinePolynomialsAgreeWithPARI(t *testing.T) {
	var cases [][2]string
	for n := 1; n <= 110; n++ {
		cosine, err := CosinePolynomial(t.Context(), n)
		if err != nil {
			t.Fatal(err)
		}
		cases = append(cases, [2]string{fmt.Sprintf("polcyclo(%d)", n), Cyclotomic(n).String()},
			[2]string{fmt.Sprintf("minpoly(Mod(x+x^%d,polcyclo(%d)))", n-1, n), cosine.String()})
	}
	agreeWithPARI(t, cases)
}

func TestCosinePolynomialRefusesHugeConductors(t *testing.T) {
	for _, n := range []int{1000003, 1000000007, 1<<62 - 57} {
		if _, err := CosinePolynomial(t.Context(), n); !errors.Is(err, job.ErrLimit) {
			t.Errorf("%d: got %v", n, err)
		}
	}
}

func TestCyclotomicOrders(t *testing.T) {
	for degree := range 50 {
		var want []int
		for n := 1; n <= 2*degree*degree; n++ { // φ(n) ≥ √(n/2)
			if Totient(n) <= degree {
				want = append(want, n)
			}
		}
		if got := CyclotomicOrders(degree); !slices.Equal(got, want) {
			t.Errorf("degree %d: got %v, want %v", degree, got, want)
		}
	}
}

func TestEvalFractionByHalves(t *testing.T) {
	random, p, q := rand.New(rand.NewPCG(3, 3)), big.NewInt(-7), big.NewInt(3)
	for degree := range 5 * hornerLength {
		f, want := randomPoly(random, degree, 70), new(big.Int)
		for _, c := range f.Dilate(p, q) {
			want.Add(want, c)
		}
		if got := f.EvalFraction(p, q); got.Cmp(want) != 0 {
			t.Fatalf("%v at -7/3: got %v, want %v", f, got, want)
		}
	}
}

func TestDeflate(t *testing.T) {
	if g, k := FromInt64(5, 0, 0, 0, 2, 0, 1).Deflate(); k != 2 || !g.Equal(FromInt64(5, 0, 2, 1)) {
		t.Errorf("got %v in x^%d", g, k)
	}
	for _, f := range []Poly{nil, FromInt64(3), FromInt64(1, 0, 1, 1)} {
		if g, k := f.Deflate(); k != 1 || !g.Equal(f) {
			t.Errorf("%v: got %v in x^%d", f, g, k)
		}
	}
}

func TestModularDivisionByHalves(t *testing.T) {
	random, m := rand.New(rand.NewPCG(4, 4)), NewResidues(big.NewInt(1594323))
	for _, degrees := range [][2]int{{5, 9}, {60, 1}, {120, 60}, {400, 70}, {400, 300}} {
		f, g := randomPoly(random, degrees[0], 30), randomPoly(random, degrees[1]-1, 30).Add(FromInt64(1).Shift(degrees[1]))
		if q, r := m.Divide(f, g); len(r) >= len(g) || len(m.Reduce(q.Mul(g).Add(r).Sub(f))) > 0 {
			t.Errorf("wrong division for the degrees %v", degrees)
		}
	}
}
