package pisot_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand"
	"strings"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

// complexChecks has PARI confirm a complex generator in every part, and where it is
// said to be the least, list the ellipsoid around its box.
const complexChecks = `default(realprecision, 60)
upper(f) = vecsort([r | r <- Vec(polroots(f)), imag(r) > 0], (a, b) -> if (abs(real(a - b)) > 1e-50, sign(real(b - a)), sign(imag(b - a))));
least(f, root, alpha, epsilon) = {
  my(basis = subst(nfbasis(subst(f, x, x/pollead(f))*pollead(f)^(poldegree(f) - 1)), x, pollead(f)*x), n = #basis, others = [r | r <- Vec(polroots(f)), abs(r - root) > 1e-50 && abs(r - conj(root)) > 1e-50]);
  my(values = matrix(n - 1, n, i, j, if (i == 1, subst(basis[j], x, root)*sqrt(2)/abs(alpha), subst(basis[j], x, others[i-1])/epsilon)));
  my(space = matconcat([real(values); imag(values)]), change = qflll(space), short = space*change);
  foreach (Vec(values*change*qfminim(short~*short, n + 1e-6, , 2)[3]), v,
    my(z = v[1]*abs(alpha)/sqrt(2)*sign(imag(v[1])));
    if (imag(z) < 1e-40 || abs(z) < 1 + 1e-40 || (n > 2 && normlp(v[2..n-1]) > 1 - 1e-40), next);
    if (abs(z) < abs(alpha) - 1e-40 || (abs(z) < abs(alpha) + 1e-40 && real(z - alpha) > 1e-40), return (0)));
  1;
}
confirm(f, place, element, minimal, value, modulus, bound, epsilon, smallest) = {
  localbitprec(400 + 4*exponent(normlp(element*x^0)*denominator(content(element))) + poldegree(f)*(4 + exponent(normlp(f))));
  my(root = upper(f)[place], alpha = subst(element, x, root), images = vecsort([abs(subst(element, x, r)) | r <- polroots(f)], , 4));
  my(other = if (#images > 2, images[3], 0));
  [minpoly(Mod(element, f)) == minimal, poldegree(minimal) == poldegree(f), pollead(minimal) == 1, abs(alpha) > 1, imag(alpha) > 0,
   abs(value/alpha - 1) < 1e-28, abs(modulus/abs(alpha) - 1) < 1e-29, other <= bound*(1 + 1e-55), bound < epsilon, bound <= other*(1 + 1e-38),
   !smallest || least(f, root, alpha, epsilon)];
}
`

type complexConfirmation struct{ script []string }

func (c *complexConfirmation) add(t *testing.T, k *field.Field, options pisot.FindOptions) {
	t.Helper()
	options.Complex = true
	g, epsilon, smallest := mustFind(t, k, options), "1", 0
	if options.Epsilon != nil {
		epsilon = options.Epsilon.String()
	}
	if g.Smallest() != options.Smallest {
		t.Errorf("%v: smallest is %v", k, g.Smallest())
	} else if g.Smallest() {
		smallest = 1
	}
	re, im, err := g.Decimals(t.Context(), 30)
	if err != nil {
		t.Fatal(err)
	}
	c.script = append(c.script, fmt.Sprintf("print(confirm(%v, %d, %v, %v, %s + %s*I, %s, %s, %s, %d))",
		k.Polynomial(), g.Place(), g.Element(), g.MinimalPolynomial(), re, im,
		reference.Must(g.Modulus(t.Context(), 30)), reference.Must(g.ConjugateBound(t.Context(), 40)), epsilon, smallest))
}

func (c *complexConfirmation) run(t *testing.T) {
	t.Helper()
	verdicts := reference.GP(t, complexChecks+strings.Join(c.script, "\n"))
	for i, line := range c.script {
		if verdicts[i] != "[1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1]" {
			t.Errorf("%.300s: PARI says %s", line, verdicts[i])
		}
	}
}

func confirmComplexFields(t *testing.T, count, conductors int) {
	var c complexConfirmation
	rng := rand.New(rand.NewSource(11))
	for i := 0; i < count; {
		coefficients := make([]int64, 3+i%23)
		for j := range coefficients {
			coefficients[j] = rng.Int63n(11) - 5
		}
		coefficients[len(coefficients)-1] = 1 + int64(i%4/3)*rng.Int63n(6)
		k, err := field.New(t.Context(), poly.FromInt64(coefficients...))
		if err != nil {
			continue
		}
		if _, pairs, _ := k.Signature(t.Context()); pairs > 0 {
			options := pisot.FindOptions{Place: 1 + rng.Intn(pairs), Smallest: k.Degree() <= 10}
			if i%3 == 1 {
				options.Epsilon = big.NewRat(1+rng.Int63n(9), 10+rng.Int63n(100))
			}
			c.add(t, k, options)
			i++
		}
	}
	for n := 3; n <= conductors; n++ {
		k := reference.Must(field.New(t.Context(), poly.New(zpoly.Cyclotomic(n)...)))
		c.add(t, k, pisot.FindOptions{})
		if k.Degree() <= 12 {
			c.add(t, k, pisot.FindOptions{Smallest: true, Place: k.Degree() / 2})
		}
	}
	c.run(t)
}

func TestComplexGenerators(t *testing.T) { confirmComplexFields(t, 20, 16) }

func TestManyComplexGenerators(t *testing.T) {
	reference.Exhaustive(t)
	confirmComplexFields(t, 200, 60)
}

func TestComplexGeneratorsInAwkwardFields(t *testing.T) {
	var c complexConfirmation
	for text, places := range map[string]int{
		"x^2 + 163": 1, "7*x^2 + 3*x + 1000": 1, "x^4 + 3*x^2 + 1": 2, "x^4 + 5*x^2 + 5": 2, "x^4 - 2": 1,
		"x^8 - 16*x^6 + 88*x^4 + 192*x^2 + 144": 4, // real parts that are equal and irrational
		"x^4 + 202*x^2 + 11025":                 2, // √2 + √−103, crowded with real numbers
		"x^4 - x^3 - x^2 - x + 1":               1, // a Salem field
	} {
		for place := 1; place <= places; place++ {
			c.add(t, reference.Must(notation.Field(t.Context(), text)), pisot.FindOptions{Place: place, Smallest: true})
		}
	}
	for _, text := range []string{
		"x^2 + 10^41 + 1", "(x^2 + 10^40 + 5)^2 - 8*x^2", "(x^3 + 10^30*x)^2 + 2", "x^5 - 2*10^40", "x^3 + 10^100*x + 1",
		"(x^2 + 10^300 + 5)^2 - 8*x^2",
	} {
		k := reference.Must(notation.Field(t.Context(), text))
		c.add(t, k, pisot.FindOptions{})
		c.add(t, k, pisot.FindOptions{Epsilon: new(big.Rat).SetFloat64(0x1p-200)})
	}
	c.run(t)
}

func TestComplexRefusals(t *testing.T) {
	for text, options := range map[string]pisot.FindOptions{
		"x^2 - 2": {Complex: true}, "x^3 - 2": {Complex: true, Place: 2}, "x^3 - 3": {Place: 1},
		"x^3 - 5": {Complex: true, Place: -1}, "x^3 - 7": {Complex: true, Method: pisot.PaperMethod},
	} {
		if _, err := pisot.Find(t.Context(), reference.Must(notation.Field(t.Context(), text)), options); !errors.Is(err, job.ErrInput) {
			t.Errorf("%s, %+v: %v", text, options, err)
		}
	}
}
