package ring

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// confirmedConjugates checks each conjugate against the general test for equal rings.
func confirmedConjugates(t *testing.T, r Ring) []Conjugate {
	t.Helper()
	conjugates, err := r.Conjugates(t.Context())
	if err != nil {
		t.Fatalf("%v: %v", r.polynomial(), err)
	}
	for _, c := range conjugates {
		e := reference.Must(r.Equal(t.Context(), c.Element))
		if e.Equal != c.Member || e.AlphaInBeta.Member != c.Member || !reference.Must(c.Element.MinimalPolynomial(t.Context())).Equal(r.field.Polynomial()) {
			t.Errorf("%v: the conjugate %v has the equality %v", r.polynomial(), c, e)
		}
	}
	return conjugates
}

// ringOfElement returns the ring of e, or false if e lies in a subfield.
func ringOfElement(t *testing.T, e field.Element) (Ring, bool) {
	k := reference.Must(field.New(t.Context(), reference.Must(e.MinimalPolynomial(t.Context()))))
	return New(k), k.Degree() == e.Field().Degree()
}

func TestExamples17To19(t *testing.T) {
	for coefficients, want := range map[string]string{
		"2,2,3":     "x true; -x - 1 true; ",
		"2,3,2":     "x true; (-2*x - 3)/2 false; ",
		"1,0,-3,-1": "x true; x^2 - x - 2 true; -x^2 + 2 true; ",
		"1,9,-1,-1": "x true; (3*x^2 + 26*x - 11)/2 false; (-3*x^2 - 28*x - 7)/2 false; ",
		"1,0,0,-2":  "x true; ",
		"1,0,-4,1":  "x true; ",
		"3,-2":      "2/3 true; ",
	} {
		got := ""
		for _, c := range confirmedConjugates(t, ringOf(t, coefficients)) {
			got += fmt.Sprint(c.Element, c.Member) + "; "
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", coefficients, got, want)
		}
	}
}

func TestCorollary6(t *testing.T) {
	random, equal := rand.New(rand.NewPCG(5, 5)), 0
	for range 200 {
		r := randomRing(t, random, 2)
		f := r.polynomial()
		want := new(big.Int).Exp(new(big.Int).Abs(f[1]), big.NewInt(64), f[2]).Sign() == 0
		if got := confirmedConjugates(t, r)[1].Member; got != want {
			t.Errorf("%v: got %v", f, got)
		}
		if want {
			equal++
		}
	}
	if equal < 20 || equal > 180 {
		t.Errorf("%d of 200 rings are equal", equal)
	}
}

// corollary7 holds the four conditions for a monic cubic.
func corollary7(t *testing.T, f zpoly.Poly) bool {
	a0, a1, a2 := f[0].Int64(), f[1].Int64(), f[2].Int64()
	discriminant := reference.Must(zpoly.Discriminant(t.Context(), f))
	root := new(big.Int).Sqrt(discriminant)
	l := root.Int64()
	return product(1, root, root).Cmp(discriminant) == 0 && (a2*a2-3*a1)%l == 0 &&
		(2*a2*a2*a2-7*a1*a2+9*a0-l)%(2*l) == 0 && (a2*a2*a1+3*a2*a0-4*a1*a1-a2*l)%(2*l) == 0
}

func TestCyclicCubics(t *testing.T) {
	random, equal := rand.New(rand.NewPCG(6, 6)), 0
	for i := range 150 {
		n := random.IntN(12) // Shanks's simplest cubics
		shanks := ringOf(t, fmt.Sprintf("1,%d,%d,-1", -n, -n-3))
		r, _ := ringOfElement(t, shanks.fraction(randomPoly(random, 1+i%2, 2), big.NewInt(int64(1+i%3/2*5))))
		conjugates := confirmedConjugates(t, r)
		general := reference.Must(r.field.Roots(t.Context(), r.field.Polynomial()))
		if len(conjugates) != 3 || len(general) != 3 || conjugates[1].Element.Equal(conjugates[2].Element) || conjugates[1].Member != conjugates[2].Member {
			t.Fatalf("%v: got %v and %v", r.polynomial(), conjugates, general)
		}
		if f := r.polynomial(); f.IsMonic() && corollary7(t, f) != conjugates[1].Member {
			t.Errorf("%v: got %v against Corollary 7", f, conjugates[1])
		}
		if conjugates[1].Member {
			equal++
		}
	}
	if equal < 15 || equal > 135 {
		t.Errorf("%d of 150 rings are equal", equal)
	}
}

// galoisExamples has normal fields, fields with some automorphisms, and fields with none.
const galoisExamples = `{[polcyclo(5), polcyclo(16), polcyclo(21), polcyclo(32), polcyclo(40), polsubcyclo(11,5), polsubcyclo(29,7),
polsubcyclo(53,13), polsubcyclo(31,15), x^6+108, x^4-2, x^6-2, x^8-2, x^12-3, x^16+2, x^5-x-1, x^9-x^3-1, x^8-12*x^6+36*x^4-36*x^2+9,
polcompositum(x^4-2,x^2+1)[1], polcompositum(x^3-2,x^3-3*x-1)[1], polcompositum(x^4-10*x^2+1,x^4-24*x^2+4)[1], polcyclo(11), x^14-5]}`

func TestConjugatesAgreeWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 7))
	var script strings.Builder
	var rings []Ring
	for _, line := range reference.GP(t, "L="+galoisExamples+";\nfor(i=1,#L,print(strjoin(Vec(L[i]),\",\")))") {
		r := ringOf(t, line)
		if rings = append(rings, r); r.field.Degree() > 8 {
			continue
		}
		if moved, ok := ringOfElement(t, r.fraction(randomPoly(random, 2, 2), big.NewInt(6))); ok {
			rings = append(rings, moved)
		}
	}
	for _, r := range rings {
		var spelled []string
		for _, c := range confirmedConjugates(t, r) {
			spelled = append(spelled, c.Element.String())
		}
		fmt.Fprintf(&script, "f=%v;a=pollead(f);g=subst(f,x,x/a)*a^(poldegree(f)-1);C=[%s];print(#C==#Set(C)&&Set(subst(nfgaloisconj(g),x,a*x)/a)==Set(C))\n",
			r.polynomial(), strings.Join(spelled, ","))
	}
	answers := reference.GP(t, script.String())
	for i, r := range rings {
		if answers[i] != "1" {
			t.Errorf("PARI finds other conjugates for %v", r.polynomial())
		}
	}
}

func TestEqual(t *testing.T) {
	r := ringOf(t, "1,0,-10,0,1")
	for _, c := range []struct {
		numerator   string
		denominator int64
		want        string
	}{
		{"-1,5", 1, "true -x + 5 | -x + 5"},
		{"-1,0,10,0", 1, "true -x^3 + 10*x | -x^3 + 10*x"},
		{"2,0", 1, "false 2*x | 0"},
		{"1,0", 2, "false 0 | 2*x"},
		{"1,0,0", 1, "false x^2 | 0"},
		{"0", 1, "false 0 | 0"},
	} {
		e := reference.Must(r.Equal(t.Context(), r.fraction(reference.Coefficients(t, c.numerator), big.NewInt(c.denominator))))
		if got := fmt.Sprintf("%v %v | %v", e.Equal, e.BetaInAlpha.Witness, e.AlphaInBeta.Witness); got != c.want {
			t.Errorf("%v: got %s", c, got)
		}
	}
}

// normalFields lists polynomials of normal fields, monic or not.
var normalFields = []string{"1,0,-2", "2,2,3", "2,3,2", "1,0,-3,-1", "1,9,-1,-1", "8,0,-6,1", "1,1,1,1,1", "1,0,-10,0,1", "1,1,-4,-3,3,1", "1,0,0,0,0,0,108"}

func TestSeparate(t *testing.T) {
	for _, coefficients := range normalFields {
		r := ringOf(t, coefficients)
		s := reference.Must(r.Separate(t.Context()))
		moved, _ := ringOfElement(t, r.fraction(zpoly.Poly{s.T, big.NewInt(1)}, s.P))
		differ := false
		for _, c := range confirmedConjugates(t, moved) {
			differ = differ || !c.Member
		}
		if !differ || !s.P.ProbablyPrime(0) || !s.Polynomial.Equal(moved.field.Polynomial()) {
			t.Errorf("%s: %v does not separate", coefficients, s)
		}
	}
}

// scaledRingsAgree reports whether Z[α/m] = Z[β/m].
func scaledRingsAgree(t *testing.T, r Ring, beta field.Element, m *big.Int) bool {
	scale := r.fraction(zpoly.FromInt64(1), m)
	moved := reference.Must(beta.Mul(scale).In(t.Context(), r.field.X().Mul(scale)))
	return reference.Must(New(moved.Field()).Equal(t.Context(), moved)).Equal
}

func TestUnify(t *testing.T) {
	random, needed := rand.New(rand.NewPCG(8, 8)), 0
	for i := range 60 {
		r := randomRing(t, random, 1+i%4)
		beta := r.fraction(randomPoly(random, r.field.Degree()-1, 5), big.NewInt(int64(1+i%3)))
		if _, generates := ringOfElement(t, beta); !generates || r.field.X().IsZero() {
			continue
		}
		m := reference.Must(r.Unify(t.Context(), beta))
		for _, multiple := range []int64{1, -1, 6, 35} {
			if !scaledRingsAgree(t, r, beta, product(multiple, m)) {
				t.Errorf("%v and %v: %d·%v fails", r.polynomial(), beta, multiple, m)
			}
		}
		if !scaledRingsAgree(t, r, beta, big.NewInt(1)) {
			needed++
		}
	}
	if needed < 30 {
		t.Errorf("only %d cases need scaling", needed)
	}
}

func TestUnifyConjugates(t *testing.T) {
	for _, coefficients := range normalFields {
		r := ringOf(t, coefficients)
		m := reference.Must(r.UnifyConjugates(t.Context()))
		for _, c := range reference.Must(r.Conjugates(t.Context())) {
			if !scaledRingsAgree(t, r, c.Element, m) || !scaledRingsAgree(t, r, c.Element, product(7, m)) {
				t.Errorf("%s: %v fails for %v", coefficients, m, c.Element)
			}
		}
	}
}

func TestConstructionsRefuse(t *testing.T) {
	ctx, r := t.Context(), ringOf(t, "1,0,0,0,-2")
	var integers Ring
	_, notNormal := r.UnifyConjugates(ctx)
	_, subfield := r.Unify(ctx, r.fraction(zpoly.FromInt64(0, 0, 1), nil))
	_, zero := integers.Unify(ctx, integers.rational(1, 2))
	_, rational := integers.Separate(ctx)
	for part, err := range map[string]error{"2 of the 4": notNormal, "degree 2": subfield, "no m exists": zero, "at least 2": rational} {
		if !errors.Is(err, job.ErrInput) || !strings.Contains(err.Error(), part) {
			t.Errorf("got %v, want an input error with %q", err, part)
		}
	}
}

func TestZeroRingIsTheIntegers(t *testing.T) {
	var r Ring
	ctx, three := t.Context(), reference.Must(r.field.Element(poly.FromInt64(3), nil))
	got := fmt.Sprint(r.Inverts(), decide(t, r, r.rational(1, 2)).Member, reference.Must(r.Equal(ctx, three)).Equal,
		reference.Must(r.Equal(ctx, field.Element{})).Equal, len(reference.Must(r.Conjugates(ctx))), reference.Must(r.UnifyConjugates(ctx)))
	if want := "1 false true true 1 1"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// The change of generator has coefficients of thousands of digits here. PARI finds them too.
func TestUnifyDenseElements(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	for _, degree := range []int{12, 25} {
		r := randomRing(t, random, degree)
		beta := r.fraction(randomPoly(random, degree-1, 9), big.NewInt(10))
		want := reference.GP(t, fmt.Sprintf("b=Mod(%v,%v);a=modreverse(b);print(lcm(denominator(content(lift(b/x^2))),denominator(content(lift(a/x^2)))))", beta, r.polynomial()))
		if got := reference.Must(r.Unify(t.Context(), beta)); got.String() != want[0] {
			t.Errorf("degree %d: got %v, want %s", degree, got, want[0])
		}
	}
}
