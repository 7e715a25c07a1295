package ring

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// ringOf returns the ring of the polynomial with these coefficients, the leading one first.
func ringOf(t *testing.T, coefficients string) Ring {
	return New(reference.Must(field.New(t.Context(), poly.New(reference.Coefficients(t, coefficients)...))))
}

func (r Ring) fraction(g zpoly.Poly, t *big.Int) field.Element {
	return reference.Must(r.field.Element(poly.New(g...), t))
}

func (r Ring) rational(p, q int64) field.Element {
	return r.fraction(zpoly.FromInt64(p), big.NewInt(q))
}

func randomPoly(random *rand.Rand, degree int, height int64) zpoly.Poly {
	c := make([]int64, degree+1)
	for i := range c {
		c[i] = random.Int64N(2*height+1) - height
	}
	c[degree] = 1 + random.Int64N(height)
	return zpoly.FromInt64(c...)
}

// randomRing favours coefficients that share small primes, to varied powers.
func randomRing(t *testing.T, random *rand.Rand, degree int) Ring {
	for {
		f := randomPoly(random, degree, 7)
		for _, p := range []int64{2, 2, 2, 3, 3, 5} {
			for _, c := range f[1+random.IntN(degree+1):] {
				c.Mul(c, big.NewInt(p))
			}
		}
		if k, err := field.New(t.Context(), poly.New(f...)); err == nil {
			return New(k)
		}
	}
}

// decide returns the answer on which the fast path and Algorithm 23 must agree.
func decide(t *testing.T, r Ring, beta field.Element) Membership {
	t.Helper()
	fast, err := r.Contains(t.Context(), beta)
	paper, paperErr := r.decide(t.Context(), beta, congruence.stepsAsInPaper, digitsAsInPaper)
	if err != nil || paperErr != nil || fmt.Sprint(fast) != fmt.Sprint(paper) {
		t.Fatalf("%v in the ring of %v: fast gives %v, %v; paper gives %v, %v", beta, r.polynomial(), fast, err, paper, paperErr)
	}
	return fast
}

func TestExamples15And16(t *testing.T) {
	for coefficients, want := range map[string]string{"6,-6,4,3": "2 [true true false false]", "5,4,10,5,3": "1 [false false false false]"} {
		r := ringOf(t, coefficients)
		var members []bool
		for _, q := range []int64{2, 1024, 3, 5} {
			members = append(members, decide(t, r, r.rational(7, q)).Member)
		}
		if got := fmt.Sprint(r.Inverts(), members); got != want {
			t.Errorf("%s: got %s, want %s", coefficients, got, want)
		}
	}
}

func TestExample20(t *testing.T) {
	r := ringOf(t, "6,0,-4,19,2")
	element := func(g string, d int64) field.Element { return r.fraction(reference.Coefficients(t, g), big.NewInt(d)) }
	if beta := decide(t, r, element("40,-152,353,74", 36)); !beta.Member || beta.Witness.String() != "x^7 + x^3 + 1" {
		t.Errorf("beta: got %v", beta)
	}
	if gamma := decide(t, r, element("12,-271,35,2", 10)); gamma.Member || gamma.Modulus.Int64() != 5 || gamma.Step != 0 {
		t.Errorf("gamma: got %v", gamma)
	}
	if delta := decide(t, r, element("6,-3,229,4", 12)); delta.Member || delta.Modulus.Int64() != 3 || delta.Step != 0 {
		t.Errorf("delta: got %v", delta)
	}
	// The partial sums of the paper, and the step at which three times delta fails.
	c := congruence{r.polynomial(), reference.Coefficients(t, "40,-152,353,74"), big.NewInt(36)}
	for i, want := range []zpoly.Poly{zpoly.FromInt64(3, 0, 0, 2), zpoly.FromInt64(1, 5, 0, 3)} {
		m := reference.Must(c.moduli(t.Context()))[i]
		if _, got, err := c.algorithm23(t.Context(), m, 2); err != nil || len(m.power(2).Reduce(got.Sub(want))) > 0 {
			t.Errorf("modulo %v: got %v, %v", m.n, got, err)
		}
	}
	if no := decide(t, r, element("6,-3,229,4", 4)); no.Member || no.Modulus.Int64() != 2 || no.Step != 1 {
		t.Errorf("three times delta: got %v", no)
	}
}

// A reduced polynomial is its own witness, as the reduced form is unique.
func TestIntegerPolynomialsAreMembers(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 400 {
		r := randomRing(t, random, 1+i%7)
		f, degree := r.polynomial(), random.IntN(12)
		if i%10 == 0 {
			degree = random.IntN(200)
		}
		g := randomPoly(random, degree, 1000)
		if i%2 == 0 && len(g) > f.Degree() {
			g = zpoly.New(g[:f.Degree()]...).Add(zpoly.NewResidues(f.Lead()).Reduce(g[f.Degree():]).Shift(f.Degree()))
		}
		m := decide(t, r, r.fraction(g, nil))
		witness := zpoly.Poly(m.Witness.Coefficients())
		if _, rest, ok := g.Sub(witness).Divide(f); !m.Member || !ok || len(rest) > 0 || i%2 == 0 && !witness.Equal(g) {
			t.Fatalf("%v in the ring of %v: got %v", g, f, m)
		}
	}
}

// PARI decides the congruence of Theorem 4 by linear algebra. Each step of Algorithm 23 raises
// the degree of H by d at most.
func TestRefusalsAgreeWithLinearAlgebra(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	script := "solvable(f,g,t)=my(n=poldegree(f)*(bigomega(t)+1),m=n+poldegree(f));" +
		`t==1||type(matsolvemod(Mat([Colrev(f*x^i,m)|i<-[0..n-1]]),t,Colrev(g,m)))=="t_COL";` + "\n"
	var cases []string
	late := 0
	for i := range 300 {
		r := randomRing(t, random, 2+i%3)
		beta := r.fraction(randomPoly(random, 7, 9), nil).Add(r.fraction(randomPoly(random, 1, 9), big.NewInt([]int64{2, 3, 4, 6, 7}[i%5])))
		g, denominator := beta.Fraction()
		solvable := func(modulus any) string { return fmt.Sprintf("solvable(%v,%v,%v)", r.polynomial(), g, modulus) }
		claim := solvable(denominator)
		if m := decide(t, r, beta); !m.Member {
			next := fmt.Sprintf("%v^%d", m.Modulus, m.Step+1)
			claim = fmt.Sprintf("%v%%%s==0&&%s&&!%s", denominator, next, solvable(fmt.Sprintf("%v^%d", m.Modulus, m.Step)), solvable(next))
			late += min(m.Step, 1)
		}
		cases, script = append(cases, claim), script+"print("+claim+")\n"
	}
	answers := reference.GP(t, script)
	for i, claim := range cases {
		if answers[i] != "1" {
			t.Errorf("PARI denies %s", claim)
		}
	}
	if late < 50 {
		t.Errorf("only %d cases fail after the first step", late)
	}
}

func TestTheorem5(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	for i := range 100 {
		r := randomRing(t, random, 1+i%4)
		for _, p := range []int64{2, 3, 5} {
			want := new(big.Int).Mod(r.Inverts(), big.NewInt(p)).Sign() == 0
			if got := decide(t, r, r.rational(1, p*p*p)).Member; got != want {
				t.Errorf("1/%d^3 in the ring of %v: got %v", p, r.polynomial(), got)
			}
		}
	}
}

func TestCompositeLeadNeedsNoFactoring(t *testing.T) {
	p := new(big.Int).Exp(big.NewInt(10), big.NewInt(99), nil)
	p, q := sum(p, big.NewInt(289)), sum(p, big.NewInt(303))
	// The first polynomial never splits pq. The second has different degrees modulo p and q.
	for _, second := range []*big.Int{big.NewInt(7), p} {
		r := New(reference.Must(field.New(t.Context(), poly.New(big.NewInt(3), big.NewInt(-1), second, product(1, p, q)))))
		g := randomPoly(rand.New(rand.NewPCG(4, 4)), 12, 1e9)
		beta := r.fraction(g, nil)
		if m := decide(t, r, beta); !m.Witness.Equal(poly.New(g...)) {
			t.Errorf("got %v, want %v", m, g)
		}
		if m := decide(t, r, beta.Add(r.fraction(zpoly.FromInt64(1), q))); m.Member || m.Modulus.Cmp(q) != 0 && m.Modulus.Cmp(product(1, p, q)) != 0 {
			t.Errorf("got %v", m)
		}
	}
}

func TestLongWitness(t *testing.T) {
	r, power := ringOf(t, "6,-6,4,3"), new(big.Int).Lsh(big.NewInt(1), 1000)
	m := reference.Must(r.Contains(t.Context(), r.fraction(zpoly.FromInt64(1), power)))
	multiple := zpoly.Poly(m.Witness.Coefficients()).Scale(power).Sub(zpoly.FromInt64(1))
	if _, rest, ok := multiple.Divide(r.polynomial()); !ok || len(rest) > 0 || m.Witness.Degree() != 3000 {
		t.Errorf("a wrong witness of degree %d", m.Witness.Degree())
	}
	small := job.WithLimits(t.Context(), job.Limits{Memory: 1 << 19})
	if _, err := r.Contains(small, r.fraction(zpoly.FromInt64(1), power)); !errors.Is(err, job.ErrLimit) {
		t.Errorf("got %v with little memory", err)
	}
}

func TestFalseWitnessIsCaught(t *testing.T) {
	r := ringOf(t, "6,0,-4,19,2")
	beta := r.fraction(zpoly.FromInt64(1, 0, 0, 1, 0, 0, 0, 1), nil)
	if _, err := r.complete(t.Context(), beta, zpoly.FromInt64(0, 0, 0, 0, 1, 0, 0, 1)); !errors.Is(err, errWitness) {
		t.Errorf("got %v", err)
	}
}

func TestContainsRefuses(t *testing.T) {
	r := ringOf(t, "6,-6,4,3")
	if _, err := r.Contains(t.Context(), ringOf(t, "1,0,-2").field.X()); !errors.Is(err, job.ErrInput) {
		t.Errorf("got %v for a foreign element", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := r.Contains(ctx, r.rational(1, 2)); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
}
