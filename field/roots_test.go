package field_test

import (
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// compareRoots has PARI list pairs of polynomials f and g, and checks the roots of g
// in the field of f against its nfroots, and against nfgaloisconj where g is f.
func compareRoots(t *testing.T, pairs string) {
	t.Helper()
	lines := reference.GP(t, "pair(f, g) = print(strjoin(Vec(f/content(f)), \",\")); print(strjoin(Vec(g/content(g)), \",\"));\n"+
		"own(f) = pair(f, f);\nsetrand(1);\n"+pairs)
	var script strings.Builder
	script.WriteString("check(f, g, ours) = my(a = pollead(f), m = a^(poldegree(f) - 1)*subst(f, x, y/a), " +
		"theirs = if(f == g, nfgaloisconj(m)/a, lift(nfroots(m, g)))); " +
		"print(#ours == #theirs && Set(ours) == Set(apply(r -> simplify(subst(r, y, a*x)), Vec(theirs))));\n")
	for pair := range slices.Chunk(lines, 2) {
		f, g := poly.New(reference.Coefficients(t, pair[0])...), poly.New(reference.Coefficients(t, pair[1])...)
		k, err := field.New(t.Context(), f)
		if err != nil {
			t.Fatal(err)
		}
		found, err := k.Roots(t.Context(), g)
		if err != nil {
			t.Fatal(f, err)
		}
		if f.Equal(g) && !found[0].Equal(k.X()) {
			t.Errorf("%v: x is not first", f)
		}
		texts := make([]string, len(found))
		for i, e := range found {
			texts[i] = e.String()
		}
		fmt.Fprintf(&script, "check(%v, %v, [%s])\n", f, g, strings.Join(texts, ", "))
	}
	verdicts := reference.GP(t, script.String())
	if len(verdicts) == 0 || 2*len(verdicts) != len(lines) {
		t.Fatalf("%d verdicts on %d lines", len(verdicts), len(lines))
	}
	for i, verdict := range verdicts {
		if verdict != "1" {
			t.Errorf("PARI finds other roots of %s in the field of %s", lines[2*i+1], lines[2*i])
		}
	}
}

func TestConjugatesAgreeWithPARI(t *testing.T) {
	compareRoots(t, `
draw(n) = my(f); until(poldegree(f) == n && polisirreducible(f), f = Pol(vector(n + 1, i, random(19) - 9))); f*sign(pollead(f));
twist(f) = my(g = minpoly(Mod(x^2/3 + x/2 + random(3), f))); if(poldegree(g) == poldegree(f), g, f);
both(f) = if(polisirreducible(f), own(f); own(twist(f)));
for(n = 3, 40, if(eulerphi(n) <= 16, both(polcyclo(n))));
for(n = 2, 16, both(draw(n)); both(x^n - 2); both(3*x^n + 5));
for(n = 2, 8, both(subst(draw(n), x, x^2)); both(x^n*subst(draw(n), x, x + 1/x)));
for(n = 2, 5, both(subst(draw(n), x, x^3)); both(polcompositum(draw(n), x^3 - 3*x + 1)[1]));
for(i = 1, 4, both(nfsplitting(x^3 + i*x + 3*i + 4)));
both(nfsplitting(x^4 + 8*x + 12)); both(nfsplitting(x^8 - 2)); both(x^7 - 7*x + 3);
`)
}

func TestRootsOfOtherPolynomials(t *testing.T) {
	compareRoots(t, `
pair(x^4 - 10*x^2 + 1, x*(2*x - 3)^2*(x^2 - 2)*(4*x^2 - 3)*(x^2 - 5)*(x^3 - 2)*(x^4 - 10*x^2 + 1));
pair(polcyclo(20), x^20 - 1);
pair(3*x^6 - 2, (9*x^2 - 6)*(3*x^3 - 2)*(x^2 + 3));
pair(2*x - 1, x^3 - x);
pair(x^2 + 1, x^2 + 10^60);
\\ The next has a root modulo every prime that is tried, but none in the field.
pair(x^2 - 2, x^2 - 2 - prod(i = 1, 200, prime(i)));
\\ These fields have the same primes of degree 1, yet differ.
pair(x^8 - 3, x^8 - 48);
pair(x^7 - 7*x + 3, x^7 + 14*x^4 - 42*x^2 - 21*x + 9);
`)
}

func TestConjugatesAtHigherDegrees(t *testing.T) {
	reference.Exhaustive(t)
	compareRoots(t, `
own(polcyclo(101)); own(polsubcyclo(199, 99)); own(x^100 - 2); own(x^60 - x - 1);
own(nfsplitting(x^4 - x - 1)); own(nfsplitting(x^7 - 2)); own(nfsplitting(x^5 + 20*x + 16));
f = x^2 - 2; forprime(p = 3, 13, f = polcompositum(f, x^2 - p)[1]); own(f);
`)
}

func radical(t *testing.T, n, order int64) algebraic.Number {
	t.Helper()
	a, err := algebraic.Rational(big.NewRat(n, 1)).Pow(t.Context(), big.NewRat(1, order))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func twiceCosine(t *testing.T, k, n int64) algebraic.Number {
	t.Helper()
	a, err := algebraic.Cos(t.Context(), big.NewRat(2*k, n))
	if err == nil {
		a, err = a.Add(t.Context(), a)
	}
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func roundTrip(t *testing.T, k *field.Field, a algebraic.Number) {
	t.Helper()
	e, err := k.Express(t.Context(), a)
	if err != nil {
		t.Fatalf("%v in the field of %v: %v", a, k.Polynomial(), err)
	}
	if back, err := e.Number(t.Context()); err != nil || !back.Equal(a) {
		t.Errorf("%v comes back as %v, %v", a, back, err)
	}
}

func TestComposita(t *testing.T) {
	sum, err := radical(t, 3, 2).Sub(t.Context(), radical(t, 2, 2))
	if err != nil {
		t.Fatal(err)
	}
	trap, err := radical(t, 5, 2).Sub(t.Context(), radical(t, 3, 2))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		generators []algebraic.Number
		degree     int
	}{
		{[]algebraic.Number{radical(t, 2, 2), radical(t, 3, 2), radical(t, 2, 3)}, 12},
		{[]algebraic.Number{radical(t, 2, 2), radical(t, 3, 2), radical(t, 6, 2), radical(t, 4, 2)}, 4},
		{[]algebraic.Number{{}, radical(t, 2, 2), radical(t, 2, 4).Neg()}, 4},
		{[]algebraic.Number{radical(t, 2, 4), radical(t, 2, 6)}, 12},
		{[]algebraic.Number{sum, trap}, 8},
		{[]algebraic.Number{twiceCosine(t, 1, 7), twiceCosine(t, 2, 5), radical(t, 5, 2)}, 6},
	} {
		k, err := field.Of(t.Context(), c.generators...)
		if err != nil || k.Degree() != c.degree {
			t.Fatalf("Q(%v) has degree %d, %v", c.generators, k.Degree(), err)
		}
		for _, a := range c.generators {
			roundTrip(t, k, a)
		}
	}
}

func TestExpressCosines(t *testing.T) {
	for _, c := range []struct{ k, n int64 }{{1, 7}, {3, 7}, {1, 14}, {7, 30}, {5, 16}, {2, 45}, {1, 101}} {
		k := field.Generated(twiceCosine(t, c.k, c.n))
		for j := int64(0); j <= c.n/2; j += 1 + c.n/8 {
			roundTrip(t, k, twiceCosine(t, j, c.n))
		}
	}
}

func TestExpressRefusesOtherNumbers(t *testing.T) {
	onePlus, err := radical(t, 2, 2).Add(t.Context(), radical(t, 1, 1))
	if err != nil {
		t.Fatal(err)
	}
	unembedded, err := field.New(t.Context(), onePlus.MinimalPolynomial())
	if err != nil {
		t.Fatal(err)
	}
	cubic, err := algebraic.RealRoots(t.Context(), poly.FromInt64(1, -4, 0, 1))
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		k *field.Field
		a algebraic.Number
	}{
		{field.Generated(onePlus), radical(t, 3, 2)},
		{field.Generated(onePlus), radical(t, 2, 3)},
		{field.Generated(cubic[0]), cubic[1]},
		{unembedded, onePlus},
		{nil, onePlus},
	} {
		if e, err := c.k.Express(t.Context(), c.a); !errors.Is(err, job.ErrInput) {
			t.Errorf("%v in the field of %v: %v, %v", c.a, c.k.Polynomial(), e, err)
		}
	}
	if _, err := unembedded.X().Number(t.Context()); !errors.Is(err, job.ErrInput) {
		t.Errorf("x without an embedding: %v", err)
	}
}
