package field_test

import (
	"context"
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

func spelledBasis(o *field.Order) string {
	var spelled []string
	for _, b := range o.Basis() {
		spelled = append(spelled, b.String())
	}
	return "[" + strings.Join(spelled, ",") + "]"
}

// basisClaim says that the basis of o spans the same lattice as PARI's.
func basisClaim(o *field.Order) string {
	return fmt.Sprintf("f=%v;d=poldegree(f);a=pollead(f);g=subst(f,x,x/a)*a^(d-1);"+
		"U=Mat([Colrev(b,d)|b<-subst(nfbasis(g),x,a*x)])^-1*Mat([Colrev(b,d)|b<-%s]);"+
		"print(nfdisc(g)==%v&&denominator(U)==1&&abs(matdet(U))==1)",
		o.Field().Polynomial(), spelledBasis(o), o.Discriminant())
}

func provedIntegers(t *testing.T, k *field.Field) *field.Order {
	t.Helper()
	o, err := k.Integers(t.Context(), field.IntegersOptions{})
	if err != nil {
		t.Fatalf("%v: %v", k.Polynomial(), err)
	}
	if !o.Maximal() {
		t.Errorf("%v: the order is not proved maximal", k.Polynomial())
	}
	return o
}

func TestRandomFieldsAgreeWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var claims []string
	for i := range 150 {
		claims = append(claims, basisClaim(provedIntegers(t, denseField(t, random, 2+i%9, 1+int64(i%13)))))
	}
	confirm(t, claims)
}

// The minimal polynomial of a large element has a large index, which cannot be factored.
func TestPlantedIndices(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	const p, q = "1000000000000000000000000000057", "10000000000000000000000000000000000000121"
	scales := []*big.Int{big.NewInt(1), big.NewInt(1 << 40), big.NewInt(2 * 3 * 3 * 65537), new(big.Int).Mul(reference.Int(t, p), reference.Int(t, q))}
	var claims []string
	for i := range 60 {
		k := denseField(t, random, 2+i%5, 3)
		e := reference.Must(k.Element(densePoly(random, k.Degree()-1, 1000), nil))
		scale := reference.Must(k.Element(poly.New(scales[i%4]), nil))
		if e = e.Mul(scale).Add(elementOf(k, 1, random.Int64())); i%3 == 0 {
			e = reference.Must(e.Inv(t.Context()))
		}
		planted := reference.Must(field.New(t.Context(), reference.Must(e.MinimalPolynomial(t.Context()))))
		o := provedIntegers(t, planted)
		claims = append(claims, fmt.Sprintf("print(nfdisc(%v)==%v)", k.Polynomial(), o.Discriminant()))
		if got := reference.Must(planted.Order(t.Context(), o.Basis(), field.IntegersOptions{})); !got.Maximal() {
			t.Errorf("%v: the basis has the discriminant %v, not %v", planted.Polynomial(), got.Discriminant(), o.Discriminant())
		}
	}
	confirm(t, claims)
}

// tower returns a polynomial whose roots crowd together p-adically on several scales.
func tower(random *rand.Rand, p *big.Int, limit int) zpoly.Poly {
	small := func(degree int) zpoly.Poly { return densePoly(random, degree, 3).Coefficients() }
	power := func(k int) *big.Int { return new(big.Int).Exp(p, big.NewInt(int64(k)), nil) }
	f := zpoly.FromInt64(1).Shift(1 + random.IntN(2)).Add(small(0)).Sub(small(0))
	for depth := 1; 2*f.Degree() <= limit; depth += random.IntN(2*depth + 2) {
		g := f
		for range 1 + random.IntN(min(limit/f.Degree()-1, 3)) {
			g = g.Mul(f.Add(small(random.IntN(f.Degree())).Scale(power(depth + random.IntN(3)))))
		}
		depth *= g.Degree() / f.Degree()
		f = g.Add(small(random.IntN(g.Degree())).Scale(power(depth + random.IntN(3))))
	}
	return f
}

func checkTowers(t *testing.T, count, degree int) {
	random := rand.New(rand.NewPCG(7, uint64(count)))
	var claims []string
	for i := 0; len(claims) < count; i++ {
		divisors := [][]int64{{2}, {2}, {3}, {2, 3}, {5}, {65537}, {65537, 65539}}[i%7]
		p := big.NewInt(1)
		for _, d := range divisors {
			p.Mul(p, big.NewInt(d))
		}
		k, err := field.New(t.Context(), poly.New(tower(random, p, 4+i%(degree-3))...))
		if err != nil {
			continue
		}
		o, err := k.Integers(t.Context(), field.IntegersOptions{Effort: 0.001, Primes: []*big.Int{p, big.NewInt(divisors[0])}[:1+i%2]})
		if err != nil {
			t.Fatalf("%v: %v", k.Polynomial(), err)
		}
		claim := fmt.Sprintf("f=%v;D=%v;print(", k.Polynomial(), o.Discriminant())
		for _, d := range divisors {
			claim += fmt.Sprintf("(%d||valuation(D,%d)==valuation(nfdisc([f,[%[2]d]]),%[2]d))&&", openAt(o, d), d)
		}
		claims = append(claims, claim+"issquare(poldisc(f)/D))")
	}
	confirm(t, claims)
}

// openAt is 1 if o makes no claim at the prime p, and 0 otherwise.
func openAt(o *field.Order, p int64) int {
	for _, n := range o.Unfactored() {
		if n.Mod(n, big.NewInt(p)).Sign() == 0 {
			return 1
		}
	}
	return 0
}

func TestDeepRamification(t *testing.T) { checkTowers(t, 100, 12) }

func TestDeepRamificationExhaustively(t *testing.T) {
	reference.Exhaustive(t)
	checkTowers(t, 300, 20)
}

func TestResistingCofactor(t *testing.T) {
	p, q := reference.Int(t, "1000000000000000000000000000057"), reference.Int(t, "10000000000000000000000000000000000000121")
	n := new(big.Int).Mul(p, p)
	n.Mul(n, q)
	k := reference.Must(field.New(t.Context(), poly.New(new(big.Int).Neg(n), nil, big.NewInt(1))))
	o := reference.Must(k.Integers(t.Context(), field.IntegersOptions{Effort: 0.01}))
	if o.Maximal() || fmt.Sprint(o.Unfactored()) != fmt.Sprintf("[%v]", n) || o.Discriminant().Cmp(n) != 0 {
		t.Errorf("got maximal %v, unfactored %v and the discriminant %v", o.Maximal(), o.Unfactored(), o.Discriminant())
	}
	for _, known := range []*big.Int{p, q} {
		o = reference.Must(k.Integers(t.Context(), field.IntegersOptions{Effort: -1, Primes: []*big.Int{known, big.NewInt(7)}}))
		if !o.Maximal() || o.Discriminant().Cmp(q) != 0 {
			t.Errorf("knowing %v: got maximal %v and the discriminant %v", known, o.Maximal(), o.Discriminant())
		}
	}
	_, err := k.Integers(t.Context(), field.IntegersOptions{Primes: []*big.Int{nil}})
	wantInputError(t, err, "at least 2")
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := k.Integers(ctx, field.IntegersOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}

func TestProbablePrimeIsNoProof(t *testing.T) {
	p := new(big.Int).Lsh(big.NewInt(1), 300)
	p.Add(p, big.NewInt(157))
	k := reference.Must(field.New(t.Context(), poly.New(p, nil, big.NewInt(1))))
	o := reference.Must(k.Integers(t.Context(), field.IntegersOptions{Effort: -1}))
	if o.Maximal() || fmt.Sprint(o.ProbablePrimes(), o.Unfactored()) != fmt.Sprintf("[%v] []", p) {
		t.Errorf("got maximal %v with the probable primes %v", o.Maximal(), o.ProbablePrimes())
	}
	provedIntegers(t, k)
}

func TestCosineFields(t *testing.T) {
	var claims []string
	for n := 5; n < 70; n++ {
		k := reference.Must(field.New(t.Context(), poly.New(reference.Must(zpoly.CosinePolynomial(t.Context(), n))...)))
		claims = append(claims, basisClaim(provedIntegers(t, k)))
	}
	confirm(t, claims)
}

func TestOwnBasis(t *testing.T) {
	k := fieldOf(t, "1,0,-5")
	one, golden := elementOf(k, 1, 1), elementOf(k, 2, 1, 1)
	for want, basis := range map[string][]field.Element{"5 true": {golden, golden.Add(one)}, "20 false": {one, k.X()}} {
		o := reference.Must(k.Order(t.Context(), basis, field.IntegersOptions{}))
		if got := fmt.Sprint(o.Discriminant(), o.Maximal()); got != want || !o.Basis()[0].Equal(basis[0]) {
			t.Errorf("%v: got %s, want %s", basis, got, want)
		}
	}
	for part, basis := range map[string][]field.Element{
		"dependent":                {golden, golden.Add(golden)},
		"linearly":                 {one, {}},
		"not an algebraic integer": {one, elementOf(k, 2, 0, 1)},
		"2 elements, not 1":        {one},
		"another field":            {one, fieldOf(t, "1,0,-3").X()},
	} {
		_, err := k.Order(t.Context(), basis, field.IntegersOptions{})
		wantInputError(t, err, part)
	}
	k = fieldOf(t, "2,0,-1")
	_, err := k.Order(t.Context(), []field.Element{elementOf(k, 1, 1), k.X()}, field.IntegersOptions{})
	wantInputError(t, err, "2*x^2 - 1")
}

// Where a modulus hides a square, the result is still a ring of algebraic integers.
func TestUnprovedOrdersAreRings(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 9))
	n := big.NewInt(1000003 * 1000003 * 1000033)
	var claims []string
	for i := 0; len(claims) < 40; i++ {
		k, err := field.New(t.Context(), poly.New(tower(random, n, 4+i%5)...))
		if err != nil {
			continue
		}
		o := reference.Must(k.Integers(t.Context(), field.IntegersOptions{Effort: -1, Primes: []*big.Int{n}}))
		claims = append(claims, fmt.Sprintf("f=%v;d=poldegree(f);B=%s;M=Mat([Colrev(b,d)|b<-B]);I0=M^-1;"+
			"print(poldisc(f)*matdet(M)^2==%v&&vecmax([denominator(I0*Colrev(a*b%%f,d))|a<-B;b<-B])==1)",
			k.Polynomial(), spelledBasis(o), o.Discriminant()))
	}
	confirm(t, claims)
}

// The roots of (x − 3^700)² − 2^2001 agree in a thousand binary digits, and each takes a polygon.
func TestCloseRootsCountTowardTheMemoryLimit(t *testing.T) {
	center := new(big.Int).Exp(big.NewInt(3), big.NewInt(700), nil)
	constant := new(big.Int).Mul(center, center)
	constant.Sub(constant, new(big.Int).Lsh(big.NewInt(1), 2001))
	k := reference.Must(field.New(t.Context(), poly.New(constant, center.Mul(center, big.NewInt(-2)), big.NewInt(1))))
	if o := reference.Must(k.Integers(t.Context(), field.IntegersOptions{})); o.Discriminant().String() != "8" || !o.Maximal() {
		t.Errorf("got the discriminant %v", o.Discriminant())
	}
	small := job.WithLimits(t.Context(), job.Limits{Memory: 1 << 18})
	if _, err := k.Integers(small, field.IntegersOptions{}); !errors.Is(err, job.ErrLimit) {
		t.Errorf("got %v with little memory", err)
	}
}
