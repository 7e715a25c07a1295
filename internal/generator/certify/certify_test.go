package certify

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/numberfield/places"
	"github.com/pisot/pisot/internal/polynomial/cosine"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

func claim(t *testing.T, f, numerator zpoly.Poly, denominator int64, epsilon *big.Rat) Claim {
	t.Helper()
	p, err := places.New(t.Context(), f, places.Largest)
	if err != nil {
		t.Fatal(err)
	}
	return Claim{p, numerator, big.NewInt(denominator), epsilon}
}

// Examples 1.4.1 and 1.4.3 of Cheng and Zhuang, in the bases 2cos(2πj/n).
func TestPaperExamples(t *testing.T) {
	for _, c := range []struct {
		conductor         int
		multiples         []int
		coordinates       []int64
		epsilon           *big.Rat
		value, conjugates string
		polynomial        string
	}{
		{
			15, []int{1, 2, 4, 7}, []int64{2105, 1215, 1440, 139}, big.NewRat(1, 2),
			"4899.0467429", "-0.063765 0.065726 -0.048703", "x^4 - 4899*x^3 - 229*x^2 + 21*x + 1",
		},
		{
			17, []int{1, 2, 3, 4, 5, 6, 7, 8},
			[]int64{-24708871, -95498414, -202808109, -332145187, -466041959, -586414924, -677007046, -725583357}, big.NewRat(1, 1),
			"3110207866.8", "0.039500 0.048267 0.064900 -0.019990 -0.057987 0.062209 0.036031", "x^8 - 3110207867*x^7",
		},
	} {
		f, err := zpoly.CosinePolynomial(t.Context(), c.conductor)
		if err != nil {
			t.Fatal(err)
		}
		cosines := slices.Collect(cosine.Basis(c.conductor))
		var element zpoly.Poly
		for i, j := range c.multiples {
			element = element.Add(cosines[j].Scale(big.NewInt(c.coordinates[i])))
		}
		proof, err := claim(t, f, element, 1, c.epsilon).Prove(t.Context(), 64)
		if err != nil {
			t.Fatal(c.conductor, err)
		}
		var conjugates []string
		for _, z := range proof.Conjugates {
			text, _ := z.Re.Decimal(5)
			conjugates = append(conjugates, text)
		}
		value, _ := proof.Modulus.Decimal(11)
		if value != c.value || !strings.HasPrefix(proof.Polynomial.String(), c.polynomial) ||
			!slices.Equal(slices.Sorted(slices.Values(conjugates)), slices.Sorted(strings.FieldsSeq(c.conjugates))) {
			t.Errorf("conductor %d: %s, %v, %v", c.conductor, value, conjugates, proof.Polynomial)
		}
		for _, j := range c.multiples {
			for _, changed := range []zpoly.Poly{element.Add(cosines[j]), element.Sub(cosines[j])} {
				if _, err := claim(t, f, changed, 1, c.epsilon).Prove(t.Context(), 64); !errors.Is(err, ErrFalse) {
					t.Errorf("conductor %d with the coordinate of cosine %d changed: %v", c.conductor, j, err)
				}
			}
		}
	}
}

func TestClaims(t *testing.T) {
	for _, c := range []struct {
		name, f, numerator string // leading coefficient first
		denominator        int64
		epsilon            string
		want               string // the minimal polynomial, or nothing for a false claim
	}{
		{"golden, with a denominator", "1,0,-5", "1,1", 2, "1", "x^2 - x - 1"},
		{"a quadratic palindrome", "1,0,-5", "1,3", 2, "1", "x^2 - 3*x + 1"},
		{"plastic", "1,0,-1,-1", "1,0", 1, "1", "x^3 - x - 1"},
		{"not monic", "2,0,-1", "2,1", 1, "1", "x^2 - 2*x - 1"},
		{"rational", "3,-1", "6,0", 1, "1/100", "x - 2"},
		{"epsilon just above", "1,-1,-1", "1,0", 1, "0.61803398874989484820458683436563811772030917980576286213544862270526046281890245", "x^2 - x - 1"},
		{"epsilon just below", "1,-1,-1", "1,0", 1, "0.61803398874989484820458683436563811772030917980576286213544862270526046281890244", ""},
		{"negative", "1,-1,-1", "-1,0", 1, "1", ""},
		{"zero", "1,-1,-1", "0", 1, "1", ""},
		{"one", "1,-1,-1", "1", 1, "1", ""},
		{"one in Q", "3,-1", "3,0", 1, "1", ""},
		{"two", "1,-1,-1", "2", 1, "1", ""},
		{"a fraction", "1,0", "5", 2, "1", ""},
		{"not integral, with small conjugates", "1,0,-2", "1,1", 2, "1", ""},
		{"not integral, in a field that is not monic", "2,-4,-1", "1,0", 1, "1", ""},
		{"Lehmer's Salem number", "1,1,0,-1,-1,-1,-1,-1,0,1,1", "1,0", 1, "1", ""},
		{"a Pisot number of a subfield", "1,0,0,0,-2", "1,0,1", 1, "1", ""},
	} {
		epsilon, _ := new(big.Rat).SetString(c.epsilon)
		f, numerator := reference.Coefficients(t, c.f), zpoly.New(reference.Coefficients(t, c.numerator)...)
		proof, err := claim(t, f, numerator, c.denominator, epsilon).Prove(t.Context(), 64)
		if c.want == "" && !errors.Is(err, ErrFalse) || c.want != "" && (err != nil || proof.Polynomial.String() != c.want) {
			t.Errorf("%s: got %v, %v", c.name, proof, err)
		}
	}
}

// The root of a·x² − 3a·x − (a + 1) is within 1/a of a Pisot number.
func TestANearIntegerIsNoCoefficient(t *testing.T) {
	a := new(big.Int).Lsh(big.NewInt(1), 2000)
	f := zpoly.New(new(big.Int).Not(a), new(big.Int).Mul(a, big.NewInt(-3)), a)
	if proof, err := claim(t, f, zpoly.FromInt64(0, 1), 1, big.NewRat(1, 1)).Prove(t.Context(), 64); !errors.Is(err, ErrFalse) {
		t.Errorf("got %v, %v", proof, err)
	}
}

func TestOnlyPalindromesWithoutAPisotRootAreExcluded(t *testing.T) {
	for _, c := range []struct {
		chi                zpoly.Poly
		complexPlace, want bool
	}{
		{zpoly.FromInt64(1, -3, 1), false, false},
		{zpoly.FromInt64(1, -1, -1, -1, 1), false, true},
		{zpoly.FromInt64(1, -1, -1, -1, 1), true, true},
		{zpoly.FromInt64(1, 1, 3, 1, 1), true, false},
	} {
		if excluded(c.chi, c.complexPlace) != c.want {
			t.Errorf("%v, complex %v: want %v", c.chi, c.complexPlace, c.want)
		}
	}
}

// At degree 6, with moduli near 2^10, the other conjugates of γ may have a product above 2^90.
func TestCloseModuliAreNotCalledEqual(t *testing.T) {
	proof := func(im ball.Real) *Proof {
		z := ball.Complex{Re: ball.FromInt64(1000), Im: im}
		return &Proof{Polynomial: zpoly.FromInt64(1).Shift(6), Value: z, Modulus: z.Abs(256)}
	}
	x := proof(ball.Real{})
	if !equalModuli(x, x) || equalModuli(x, proof(ball.FromInt64(1).Shift(-45))) {
		t.Error("want equal moduli for γ = 0, and not for γ = 2^-90")
	}
}
