package pisot_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

func generatedField(t *testing.T, text string) *field.Field {
	t.Helper()
	x, err := notation.Number(t.Context(), text)
	if err != nil {
		t.Fatal(text, err)
	}
	return field.Generated(x)
}

func cosineField(t *testing.T, conductor int) *field.Field {
	t.Helper()
	return generatedField(t, fmt.Sprintf("2*cos(2*pi/%d)", conductor))
}

// randomField returns a field of that degree at a random real root, with a
// discriminant that is easy to factor. Its polynomial is a perturbed product with so
// many real factors, which mostly sets the signature.
func randomField(t *testing.T, rng *rand.Rand, degree, reals int) *field.Field {
	t.Helper()
	for {
		f := zpoly.FromInt64(1)
		for i := range reals {
			f = f.Mul(zpoly.FromInt64(int64(2*i-reals+rng.Intn(2)), 1))
		}
		for f.Degree() < degree {
			f = f.Mul(zpoly.FromInt64(int64(1+rng.Intn(3)), int64(rng.Intn(3)-1), 1))
		}
		if k := fieldAtRandomRoot(t, rng, poly.New(f.Add(zpoly.FromInt64(int64(rng.Intn(5)-2), int64(rng.Intn(3)-1)))...)); k != nil {
			got, _, _ := k.Signature(t.Context())
			order, _ := k.Integers(t.Context(), field.IntegersOptions{Effort: 0.01})
			if got == reals && k.Degree() == degree && order.Maximal() {
				return k
			}
		}
	}
}

// fieldAtRandomRoot returns nil where f has no real root.
func fieldAtRandomRoot(t *testing.T, rng *rand.Rand, f poly.Poly) *field.Field {
	t.Helper()
	roots, err := algebraic.RealRoots(t.Context(), f)
	if err != nil {
		t.Fatal(f, err)
	}
	if len(roots) == 0 {
		return nil
	}
	return field.Generated(roots[rng.Intn(len(roots))])
}

func mustFind(t *testing.T, k *field.Field, options pisot.FindOptions) *pisot.Generator {
	t.Helper()
	g, err := pisot.Find(t.Context(), k, options)
	if err != nil {
		t.Fatalf("%v: %v", k.Polynomial(), err)
	}
	return g
}

func leadingDigits(t *testing.T, g *pisot.Generator, digits int) string {
	t.Helper()
	text, err := g.Number().Decimal(t.Context(), digits)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

// confirmation collects results for PARI to check, in every part.
type confirmation struct{ script, names []string }

func (c *confirmation) add(t *testing.T, k *field.Field, options pisot.FindOptions) {
	t.Helper()
	g := mustFind(t, k, options)
	bound, err := g.ConjugateBound(t.Context(), 40)
	if err != nil {
		t.Fatal(err)
	}
	epsilon, sum := "1", "0"
	if options.Epsilon != nil {
		epsilon = options.Epsilon.String()
	}
	for i, b := range g.Order().Basis() {
		sum += fmt.Sprintf(" + (%v)*(%v)", g.Coordinates()[i], b)
	}
	x, _ := k.Generator()
	c.names = append(c.names, x.String())
	c.script = append(c.script, fmt.Sprintf("print(confirm(%v, %d, %v, %s, %v, %s, %s, %s))",
		k.Polynomial(), x.Index(), g.Element(), sum, g.Number().MinimalPolynomial(), leadingDigits(t, g, 30), bound, epsilon))
}

func (c *confirmation) run(t *testing.T) {
	t.Helper()
	const confirm = `default(realprecision, 60)
confirm(f, index, element, combination, minimal, value, bound, epsilon) = {
  localbitprec(400 + 4*exponent(normlp(element*x^0)*denominator(content(element))) + poldegree(f)*(4 + exponent(normlp(f))));
  my(roots = polroots(f), images = [abs(subst(element, x, r)) | r <- roots], alpha = subst(element, x, polrootsreal(f)[index]));
  my(other = if (#images > 1, vecsort(images, , 4)[2], 0));
  [combination == element, minpoly(Mod(element, f)) == minimal, poldegree(minimal) == poldegree(f), pollead(minimal) == 1,
   alpha > 1, abs(value/alpha - 1) < 1e-29, other < epsilon, other <= bound*(1 + 1e-55), bound <= other*(1 + 1e-38)];
}
`
	verdicts := reference.GP(t, confirm+strings.Join(c.script, "\n"))
	for i, name := range c.names {
		if verdicts[i] != "[1, 1, 1, 1, 1, 1, 1, 1, 1]" {
			t.Errorf("%s: PARI says %s", name, verdicts[i])
		}
	}
}

func TestFindForEveryConductor(t *testing.T) {
	var c confirmation
	for n := 1; n <= 120; n++ {
		c.add(t, cosineField(t, n), pisot.FindOptions{})
	}
	c.run(t)
}

func confirmRandomFields(t *testing.T, count int) {
	var c confirmation
	rng := rand.New(rand.NewSource(2))
	for i := 0; i < count; {
		coefficients := make([]int64, 2+i%30)
		for j := range coefficients {
			coefficients[j] = rng.Int63n(41) - 20
		}
		coefficients[len(coefficients)-1] = 1 + int64(i%4/3)*rng.Int63n(12)
		if k := fieldAtRandomRoot(t, rng, poly.FromInt64(coefficients...)); k != nil {
			options := pisot.FindOptions{}
			if i%7 == 3 {
				options.Epsilon = big.NewRat(1+rng.Int63n(9), 10+rng.Int63n(1000))
			}
			if i%11 == 5 {
				options.Method = pisot.PaperMethod
			}
			c.add(t, k, options)
			i++
		}
	}
	c.run(t)
}

func TestFindInRandomFields(t *testing.T) { confirmRandomFields(t, 30) }

func TestFindInManyRandomFields(t *testing.T) {
	reference.Exhaustive(t)
	confirmRandomFields(t, 200)
}

func TestFindInAwkwardFields(t *testing.T) {
	var c confirmation
	for _, text := range []string{
		"0", "-7/3", "x^2 - (10^100+267)", "x^3 - 10^300*x^2 - 1", "x^5 - 2*10^40", "10^30*x^3 - 7",
		"sqrt(2) + sqrt(10^60+7)", "root(x^4 - 10*x^2 + 1, 2)", "x^12 - 2*(1000*x - 1)^2",
		"x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1", "root(x^3 + x^2 - 2*x - 1, 1)",
		"x^5 - x^4 - 5*x^3 + 2*x^2 + 5*x + 1",
		"(10^9*(2*cos(2*pi/19)) + 1)^5 + 2*cos(4*pi/19)", // a huge index, whose basis hides its short rows
	} {
		k := generatedField(t, text)
		c.add(t, k, pisot.FindOptions{})
		if k.Degree() <= 5 {
			c.add(t, k, pisot.FindOptions{Method: pisot.PaperMethod, Epsilon: big.NewRat(1, 3)})
			c.add(t, k, pisot.FindOptions{Smallest: true, Integers: field.IntegersOptions{Effort: -1}})
			c.add(t, k, pisot.FindOptions{Epsilon: new(big.Rat).SetFloat64(0x1p-60)})
		}
	}
	c.run(t)
}

func TestFindInTheTableOfFields(t *testing.T) {
	reference.Exhaustive(t)
	var c confirmation
	for _, row := range reference.Table(t, "fields.tsv") {
		if row[2] != "0" {
			k := generatedField(t, "Pol(["+row[4]+"])")
			c.add(t, k, pisot.FindOptions{Smallest: k.Degree() <= 12})
		}
	}
	c.run(t)
}

func TestPaperWeights(t *testing.T) {
	half := mustFind(t, cosineField(t, 15), pisot.FindOptions{Method: pisot.PaperMethod, Epsilon: big.NewRat(1, 2)})
	plain := mustFind(t, cosineField(t, 17), pisot.FindOptions{Method: pisot.PaperMethod})
	if half.Weight().String() != "85769" || plain.Weight().String() != "825982306366" {
		t.Errorf("the weights are %v and %v", half.Weight(), plain.Weight())
	}
}

// ceilingOf returns an integer that g does not exceed.
func ceilingOf(t *testing.T, g *pisot.Generator) *big.Int {
	t.Helper()
	_, hi, err := g.Number().Enclose(t.Context(), 64)
	if err != nil {
		t.Fatal(err)
	}
	n, _ := hi.Int(nil)
	return n.Add(n, big.NewInt(1))
}

func TestFindStaysBelowTheRootOfTheDiscriminant(t *testing.T) {
	for p := 5; p <= 101; p++ {
		if !big.NewInt(int64(p)).ProbablyPrime(0) {
			continue
		}
		g := mustFind(t, cosineField(t, p), pisot.FindOptions{})
		if n := ceilingOf(t, g); n.Mul(n, n).Cmp(g.Order().Discriminant()) >= 0 {
			t.Errorf("conductor %d gives %s", p, leadingDigits(t, g, 10))
		}
	}
}

func TestFindAtDegree99(t *testing.T) {
	if bits := ceilingOf(t, mustFind(t, cosineField(t, 199), pisot.FindOptions{})).BitLen(); bits > 425 {
		t.Errorf("the generator has %d bits", bits)
	}
}

func TestFindAtHighDegrees(t *testing.T) {
	reference.Exhaustive(t)
	var c confirmation
	c.add(t, cosineField(t, 199), pisot.FindOptions{})
	c.add(t, cosineField(t, 307), pisot.FindOptions{})
	c.add(t, cosineField(t, 101), pisot.FindOptions{Method: pisot.PaperMethod})
	c.run(t)
}

func TestSmallestKnownValues(t *testing.T) {
	for text, want := range map[string]string{
		"2*cos(2*pi/7)": "2.2469796037", "2*cos(2*pi/15)": "4.7833861167", "2*cos(2*pi/17)": "119.52303872",
		"2*cos(2*pi/23)": "4226.8630715", "2*cos(2*pi/37)": "470651054.14", "x^3 - x - 1": "1.3247179572",
		"sqrt(94)": "18.695359714", "sqrt(5)": "1.6180339887",
	} {
		g := mustFind(t, generatedField(t, text), pisot.FindOptions{Smallest: true})
		if got := leadingDigits(t, g, 11); got != want || !g.Smallest() {
			t.Errorf("%s: got %s, smallest %v; want %s", text, got, g.Smallest(), want)
		}
	}
}

func compareSmallestWithPARI(t *testing.T, maxDegree, rounds int) {
	rng := rand.New(rand.NewSource(7))
	script := fmt.Sprintf("read(%q);\n", filepath.Join(reference.Root(t), "bench", "peers", "find.gp"))
	script += "default(realprecision, 100)\n"
	var got, names []string
	for degree := 2; degree <= maxDegree; degree++ {
		for reals := degree; reals > 0; reals -= 2 {
			for round := range rounds {
				k, epsilon := randomField(t, rng, degree, reals), big.NewRat(1, 1)
				if round%2 == 1 {
					epsilon = big.NewRat(1+rng.Int63n(9), 10)
				}
				x, _ := k.Generator()
				g := mustFind(t, k, pisot.FindOptions{Smallest: true, Epsilon: epsilon})
				if !g.Smallest() {
					t.Errorf("%v: not proved smallest", x)
				}
				got, names = append(got, g.Number().MinimalPolynomial().String()), append(names, fmt.Sprint(x, epsilon))
				script += fmt.Sprintf("print(leastgenerator(%v, %d, %v))\n", k.Polynomial(), x.Index(), epsilon)
			}
		}
	}
	want := reference.GP(t, script)
	for i, name := range names {
		if got[i] != want[i] {
			t.Errorf("%s: got %s, want %s", name, got[i], want[i])
		}
	}
}

func TestSmallestInEverySignature(t *testing.T) { compareSmallestWithPARI(t, 8, 2) }

func TestSmallestInManyFields(t *testing.T) {
	reference.Exhaustive(t)
	compareSmallestWithPARI(t, 11, 4)
}

func TestSmallestAtAnyThreadCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var first string
	for _, threads := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(threads)
		g := mustFind(t, cosineField(t, 47), pisot.FindOptions{Smallest: true})
		bound, _ := g.ConjugateBound(t.Context(), 20)
		got := fmt.Sprint(g.Coordinates(), bound, g.Smallest())
		if threads == 1 {
			first = got
		} else if got != first {
			t.Errorf("%d threads give %s, one gives %s", threads, got, first)
		}
	}
}

func TestSmallestKeepsItsBestWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	ctx = job.WithProgress(ctx, func(p job.Progress) {
		if p.Best != "" && p.Done > 0 {
			cancel()
		}
	})
	g, err := pisot.Find(ctx, cosineField(t, 101), pisot.FindOptions{Smallest: true})
	if !errors.Is(err, context.Canceled) || g.Smallest() || g.Number().Degree() != 50 {
		t.Errorf("got %v, smallest %v, degree %d", err, g.Smallest(), g.Number().Degree())
	}
}

func TestSmallestKeepsAGeneratorFromTheBasisWhenCancelled(t *testing.T) {
	k := generatedField(t, "tribonacci")
	for _, smallest := range []bool{true, false} {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		ctx = job.WithProgress(ctx, func(p job.Progress) {
			if p.Stage == "reducing the lattice" {
				cancel()
			}
		})
		g, err := pisot.Find(ctx, k, pisot.FindOptions{Smallest: smallest})
		if !errors.Is(err, context.Canceled) || g.Smallest() || (g != nil) != smallest || smallest && !g.Element().Equal(k.X()) {
			t.Errorf("asked for the smallest: %v; got %v, %v", smallest, g.Element(), err)
		}
	}
}

func TestSmallestIsClaimedOnlyWhereItIsProved(t *testing.T) {
	// The two primes are out of reach of trial division.
	k := generatedField(t, "sqrt((10^20+39)*(10^21+117))")
	g := mustFind(t, k, pisot.FindOptions{Smallest: true, Integers: field.IntegersOptions{Effort: -1}})
	if g.Order().Maximal() || g.Smallest() {
		t.Errorf("maximal %v, smallest %v", g.Order().Maximal(), g.Smallest())
	}
	k = generatedField(t, "sqrt(5)")
	one, _ := k.Element(poly.FromInt64(1), nil)
	g = mustFind(t, k, pisot.FindOptions{Smallest: true, Basis: []field.Element{k.X(), one}})
	if got := fmt.Sprint(g.Element(), g.Coordinates(), g.Smallest(), g.Order().Maximal()); got != "x + 2 [1 2] true false" {
		t.Errorf("over Z[√5]: %s", got)
	}
}

func TestFindRefusals(t *testing.T) {
	complexField, err := field.New(t.Context(), poly.FromInt64(1, 0, 1))
	if err != nil {
		t.Fatal(err)
	}
	if _, err := pisot.Find(t.Context(), complexField, pisot.FindOptions{}); !errors.Is(err, job.ErrInput) {
		t.Errorf("Q(i): %v", err)
	}
	k := generatedField(t, "sqrt(2)")
	half, _ := k.Element(poly.FromInt64(1), big.NewInt(2))
	for _, options := range []pisot.FindOptions{
		{Epsilon: new(big.Rat)}, {Epsilon: big.NewRat(3, 2)}, {Epsilon: big.NewRat(-1, 2)}, {Method: 9},
		{Method: pisot.PaperMethod, Smallest: true}, {Basis: []field.Element{k.X()}},
		{Basis: []field.Element{k.X(), k.X().Neg()}}, {Basis: []field.Element{k.X(), half}},
	} {
		if _, err := pisot.Find(t.Context(), k, options); !errors.Is(err, job.ErrInput) {
			t.Errorf("%+v: %v", options, err)
		}
	}
	if _, err := pisot.Find(t.Context(), cosineField(t, 2003), pisot.FindOptions{}); !errors.Is(err, job.ErrLimit) {
		t.Errorf("degree 1001: %v", err)
	}
}

func TestFindWithZeroValues(t *testing.T) {
	if got := mustFind(t, nil, pisot.FindOptions{}).Number().String(); got != "2" {
		t.Errorf("Q gives %s", got)
	}
	for _, g := range []*pisot.Generator{nil, {}} {
		bound, err := g.ConjugateBound(t.Context(), 5)
		if g.Number().Sign() != 0 || !g.Element().IsZero() || g.Order() != nil || g.Coordinates() != nil ||
			g.Smallest() || g.Weight() != nil || bound != "" || err != nil {
			t.Errorf("%#v is not empty", g)
		}
	}
}
