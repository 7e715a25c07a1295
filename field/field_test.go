package field_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// fieldOf returns the field of the polynomial with these coefficients, the leading one first.
func fieldOf(t *testing.T, coefficients string) *field.Field {
	t.Helper()
	return reference.Must(field.New(t.Context(), poly.New(reference.Coefficients(t, coefficients)...)))
}

func elementOf(k *field.Field, denominator int64, numerator ...int64) field.Element {
	return reference.Must(k.Element(poly.FromInt64(numerator...), big.NewInt(denominator)))
}

func densePoly(random *rand.Rand, degree int, height int64) poly.Poly {
	c := make([]int64, degree+1)
	for i := range c {
		c[i] = random.Int64N(2*height+1) - height
	}
	c[degree] = 1 + random.Int64N(height)
	return poly.FromInt64(c...)
}

func denseField(t *testing.T, random *rand.Rand, degree int, height int64) *field.Field {
	for {
		if k, err := field.New(t.Context(), densePoly(random, degree, height)); err == nil {
			return k
		}
	}
}

// confirm fails unless PARI finds every claim true.
func confirm(t *testing.T, claims []string) {
	t.Helper()
	var script strings.Builder
	for _, claim := range claims {
		fmt.Fprintf(&script, "%s\n", claim)
	}
	answers := reference.GP(t, script.String())
	if len(answers) != len(claims) {
		t.Fatalf("PARI gave %d answers to %d claims", len(answers), len(claims))
	}
	for i, answer := range answers {
		if answer != "1" {
			t.Errorf("PARI denies %.600s", claims[i])
		}
	}
}

func wantInputError(t *testing.T, err error, part string) {
	t.Helper()
	if !errors.Is(err, job.ErrInput) || !strings.Contains(err.Error(), part) {
		t.Errorf("got %v, want an input error with %q", err, part)
	}
}

func TestArithmeticAgreesWithPARI(t *testing.T) {
	random, ctx := rand.New(rand.NewPCG(1, 2)), t.Context()
	var claims []string
	for i := range 120 {
		k := denseField(t, random, 1+i%9, 1+int64(i%7))
		g, h := densePoly(random, random.IntN(1+i*i/20), 50), densePoly(random, random.IntN(k.Degree()), 9)
		a, b := reference.Must(k.Element(g, big.NewInt(-12))), reference.Must(k.Element(h, big.NewInt(35)))
		if got := reference.Must(k.Evaluate(ctx, g)); !got.Equal(a.Mul(elementOf(k, 1, -12))) {
			t.Errorf("%v modulo %v: got %v", g, k.Polynomial(), got)
		}
		reals, pairs, err := k.Signature(ctx)
		if err != nil || reals+2*pairs != k.Degree() {
			t.Fatalf("%v: got the signature %d, %d, %v", k.Polynomial(), reals, pairs, err)
		}
		claims = append(claims, fmt.Sprintf("f=%v;a=Mod((%v)/-12,f);b=Mod((%v)/35,f);m=minpoly(b);"+
			"print(lift([a,a+b,a-b,a*b,1/b,b^-5,b^7])==[%v,%v,%v,%v,%v,%v,%v]&&m/content(m)==%v&&polsturm(f)==%d)",
			k.Polynomial(), g, h, a, a.Add(b), a.Sub(b), a.Mul(b), reference.Must(b.Inv(ctx)), reference.Must(b.Pow(ctx, big.NewInt(-5))),
			reference.Must(b.Pow(ctx, big.NewInt(7))), reference.Must(b.MinimalPolynomial(ctx)), reals))
		if c, err := k.X().In(ctx, b); err == nil {
			claims = append(claims, fmt.Sprintf("print(subst(%v,x,b)==Mod(x,f)&&m/content(m)==%v)", c, c.Field().Polynomial()))
		} else {
			claims = append(claims, "print(poldegree(m)<poldegree(f))")
		}
	}
	confirm(t, claims)
}

func TestElementOfASubfield(t *testing.T) {
	k := fieldOf(t, "1,0,-10,0,1")
	root2 := elementOf(k, 2, 0, -9, 0, 1)
	if got := reference.Must(root2.MinimalPolynomial(t.Context())).String(); got != "x^2 - 2" {
		t.Errorf("got %s", got)
	}
	_, err := k.X().In(t.Context(), root2)
	wantInputError(t, err, "has degree 2")
}

func TestNewRefuses(t *testing.T) {
	for coefficients, part := range map[string]string{
		"7":        "constant",
		"1,0,-1":   "(x - 1)*(x + 1)",
		"4,4,1":    "(2*x + 1)^2",
		"1,0,-2,0": "(x)*(x^2 - 2)",
	} {
		_, err := field.New(t.Context(), poly.New(reference.Coefficients(t, coefficients)...))
		wantInputError(t, err, part)
	}
	if got := fieldOf(t, "-6,0,4").Polynomial().String(); got != "3*x^2 - 2" {
		t.Errorf("got %s", got)
	}
}

func TestDivisionByZero(t *testing.T) {
	k := fieldOf(t, "1,0,-2")
	_, err := elementOf(k, 1, -2, 0, 1).Inv(t.Context())
	wantInputError(t, err, "division by zero")
	_, err = k.Element(poly.FromInt64(1), new(big.Int))
	wantInputError(t, err, "division by zero")
}

func TestHugePowers(t *testing.T) {
	n := new(big.Int).Lsh(big.NewInt(1), 2000)
	if got := reference.Must(fieldOf(t, "1,1,1").X().Pow(t.Context(), n)).String(); got != "x" {
		t.Errorf("a cube root of unity to the 2^2000 is %s", got)
	}
	for _, coefficients := range []string{"1,-1,-1", "5,-6,5", "2,-1"} {
		if _, err := fieldOf(t, coefficients).X().Pow(t.Context(), n); !errors.Is(err, job.ErrLimit) {
			t.Errorf("%s: got %v", coefficients, err)
		}
	}
}

func TestElementsOfDifferentFields(t *testing.T) {
	f := poly.FromInt64(-2, 0, 1)
	both := reference.Must(algebraic.RealRoots(t.Context(), f))
	below, above, free := field.Generated(both[0]).X(), field.Generated(both[1]).X(), fieldOf(t, "1,0,-2").X()
	if got := free.Mul(above).String(); got != "2" {
		t.Errorf("got %s", got)
	}
	for _, e := range []field.Element{below.Add(above), free.Add(below).Sub(above), free.Mul(fieldOf(t, "1,0,-3").X()).Neg().Add(free)} {
		_, err := e.Inv(t.Context())
		wantInputError(t, err, "different fields")
		if e.IsZero() || e.Equal(e) {
			t.Error("an invalid element compares as equal")
		}
	}
}

func TestZeroValues(t *testing.T) {
	var zero field.Element
	var o *field.Order
	ctx, x := t.Context(), fieldOf(t, "1,0,-2").X()
	for _, k := range []*field.Field{nil, {}} {
		got := fmt.Sprint(k.Degree(), k.X(), reference.Must(k.Integers(ctx, field.IntegersOptions{})).Basis(), o.Basis(), o.Discriminant(),
			zero.Add(x), x.Sub(zero), zero.Mul(x), zero.Mul(zero), zero.Neg(), reference.Must(zero.Pow(ctx, big.NewInt(3))), reference.Must(zero.MinimalPolynomial(ctx)))
		if want := "1 0 [1] [1] 1 x x 0 0 0 0 x"; got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
