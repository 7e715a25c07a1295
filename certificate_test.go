package pisot_test

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
	"github.com/pisot/pisot/ring"
)

// A certified case is a true script, and statements of which each makes its claim false.
type certifiedCase struct {
	script string
	lies   []string
}

// hold requires PARI to accept the script, and to reject it with each lie after its data.
func (c certifiedCase) hold(t *testing.T) {
	t.Helper()
	if ok, output := reference.Verifies(t, c.script); !ok {
		t.Fatalf("%s\n%s", c.script, output)
	}
	head, rest, _ := strings.Cut(c.script, "The data of the claim.\n")
	data, proof, _ := strings.Cut(rest, "\n\n")
	for _, lie := range c.lies {
		if ok, output := reference.Verifies(t, head+"\n"+data+"\n"+lie+"\n"+proof); ok || !strings.HasPrefix(output, "FAILED: ") {
			t.Errorf("with %s gp said %q to\n%s", lie, output, c.script)
		}
	}
}

const (
	lowerBound  = "bound *= 1 - 1/10^17;"
	raiseValue  = "[low, high] = [2*high - low, 3*high - 2*low];"
	lowerValue  = "[low, high] = [3*low - 2*high, 2*low - high];"
	moveOneRoot = "if(inside, inside--; on++, outside, outside--; inside++, on--; outside++);"
)

func generatorCase(t *testing.T, k *field.Field, options pisot.FindOptions) certifiedCase {
	g := reference.Must(pisot.Find(t.Context(), k, options))
	c := certifiedCase{reference.Must(g.Certificate(t.Context(), 20)),
		[]string{"f += 1;", "element += 1;", "T += 1;", raiseValue, lowerValue, "x0 += 3*delta;"}}
	if k.Degree() > 2 || k.Degree() == 2 && !options.Complex {
		const otherRoot = `x0 = round(10^60 * [z | z <- polroots(T), abs(subst(element, x, z)) < 1][1]) / 10^60;`
		c.lies = append(c.lies, lowerBound, "epsilon = bound * (1 - 1/10^17);", `default(realprecision, 300); `+otherRoot)
	}
	return c
}

func smallPolynomial(random *rand.Rand, degree int, lead int64) poly.Poly {
	coefficients := make([]*big.Int, degree+1)
	for i := range coefficients {
		coefficients[i] = big.NewInt(random.Int64N(9) - 4)
	}
	coefficients[degree].SetInt64(lead)
	return poly.New(coefficients...)
}

func smallField(t *testing.T, random *rand.Rand, lead int64) *field.Field {
	for {
		if k, err := field.New(t.Context(), smallPolynomial(random, 2+random.IntN(7), lead)); err == nil {
			return k
		}
	}
}

func classifiedCase(t *testing.T, c pisot.Classification) certifiedCase {
	lies := []string{moveOneRoot}
	if _, exists := c.Number(); exists {
		lies = append(lies, raiseValue, lowerValue)
	}
	if c.Kind() != pisot.Other && c.Polynomial().Degree() > 1 {
		lies = append(lies, lowerBound)
	}
	return certifiedCase{reference.Must(c.Certificate(t.Context(), 20)), lies}
}

func seededCase(t *testing.T, seed int) certifiedCase {
	ctx, random := t.Context(), rand.New(rand.NewPCG(16, uint64(seed)))
	switch seed % 5 {
	case 0, 1:
		options := pisot.FindOptions{Complex: seed%5 == 1, Epsilon: big.NewRat(1, 1+random.Int64N(3)*random.Int64N(50))}
		for {
			k := smallField(t, random, 1+random.Int64N(2))
			reals, pairs, _ := k.Signature(ctx)
			if options.Complex && pairs > 0 || !options.Complex && reals > 0 {
				return generatorCase(t, k, options)
			}
		}
	case 2:
		for want := pisot.Kind(seed / 5 % 4); ; {
			f := smallPolynomial(random, 2+random.IntN(6), 1)
			if want == pisot.Salem {
				a, b := random.IntN(9), random.IntN(9)-4
				f = reference.Must(notation.Polynomial(ctx, fmt.Sprintf("x^6 - %d*(x^5 + x) + (%d)*x^3 + 1", a, b)))
			}
			if c := reference.Must(pisot.ClassifyPolynomial(ctx, f)); c.Kind() == want {
				return classifiedCase(t, c)
			}
		}
	case 3:
		f := poly.Gaussian{Re: smallPolynomial(random, 1+random.IntN(30), 3)}
		if seed%2 == 0 {
			f.Im = smallPolynomial(random, random.IntN(5), 1)
		}
		script := reference.Must(pisot.RootsCertificate(ctx, f, big.NewRat(1+random.Int64N(3), 1+random.Int64N(3))))
		return certifiedCase{script, []string{moveOneRoot, "f *= x;"}}
	}
	k := smallField(t, random, 2+2*random.Int64N(3))
	beta := reference.Must(k.Evaluate(ctx, smallPolynomial(random, k.Degree()+random.IntN(4), 1)))
	if seed%2 == 0 {
		beta = beta.Add(reference.Must(k.Element(smallPolynomial(random, k.Degree()-1, 1), big.NewInt(2+random.Int64N(15)))))
	}
	lie := "g = t * x;"
	if reference.Must(ring.New(k).Contains(ctx, beta)).Member {
		lie = "g += 1;"
	}
	return certifiedCase{reference.Must(ring.New(k).Certificate(ctx, beta)), []string{lie}}
}

func TestPARIVerifiesTrueClaimsAndRejectsFalseOnes(t *testing.T) {
	const quick, all = 20, 200
	for seed := range all {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			if seed >= quick {
				reference.Exhaustive(t)
			}
			seededCase(t, seed).hold(t)
		})
	}
}

func TestCertificateAtDegree99(t *testing.T) {
	reference.Exhaustive(t)
	c := generatorCase(t, reference.Must(notation.Field(t.Context(), "2*cos(2*pi/199)")), pisot.FindOptions{})
	c.lies = []string{"f += 1;", "element += 1;", lowerBound, raiseValue}
	c.hold(t)
}

func TestCertificatesOfEachVerdict(t *testing.T) {
	for _, text := range []string{
		"x^2+4", "(x^2+1)*(x^2+2)", "x^3-x^2+1", "2*x-3", "x", "x-1", "x-2", "x^2-2", "x^2+x-3",
		"x^2-x-10^60", "x^2+x-10^60", "(x^2-x-1)*(x-1)^2*(100*x-161)",
	} {
		f := reference.Must(notation.Polynomial(t.Context(), text))
		classifiedCase(t, reference.Must(pisot.ClassifyPolynomial(t.Context(), f))).hold(t)
	}
	classifiedCase(t, reference.Must(pisot.Classify(t.Context(), reference.Must(notation.Number(t.Context(), "3-sqrt(2)"))))).hold(t)
}

func TestNothingHasNoCertificate(t *testing.T) {
	_, generator := new(pisot.Generator).Certificate(t.Context(), 20)
	_, classification := pisot.Classification{}.Certificate(t.Context(), 20)
	_, zero := pisot.RootsCertificate(t.Context(), poly.Gaussian{}, nil)
	for _, err := range []error{generator, classification, zero} {
		if !errors.Is(err, job.ErrInput) {
			t.Errorf("got %v", err)
		}
	}
}
