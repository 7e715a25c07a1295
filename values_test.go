package pisot_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
	"github.com/pisot/pisot/recurrence"
)

// throughJSON returns what a value becomes as the member of a saved struct.
func throughJSON[T any](t *testing.T, value T) T {
	t.Helper()
	var back struct{ Value T }
	text, err := json.Marshal(struct{ Value T }{value})
	if err == nil {
		err = json.Unmarshal(text, &back)
	}
	if err != nil {
		t.Fatalf("%v as %s: %v", value, text, err)
	}
	return back.Value
}

// survives sends a value through JSON, and through its printed form if read is not nil.
func survives[T any](t *testing.T, value T, equal func(T, T) bool, read func(string) (T, error)) {
	t.Helper()
	if back := throughJSON(t, value); !equal(value, back) {
		t.Errorf("%v came back from JSON as %v", value, back)
	}
	if read == nil {
		return
	}
	if back, err := read(fmt.Sprint(value)); err != nil || !equal(value, back) {
		t.Errorf("%v came back from its printed form as %v, %v", value, back, err)
	}
}

func printsAlike[T any](x, y T) bool { return fmt.Sprint(x) == fmt.Sprint(y) }
func isAlike[T any](x, y T) bool     { return reflect.DeepEqual(x, y) }

func drawPoly(random *rand.Rand, degree int) poly.Poly {
	c := make([]*big.Int, degree+1)
	for i := range c {
		c[i] = big.NewInt(random.Int64N(5) - 2)
		if random.IntN(12) == 0 {
			c[i].Lsh(c[i], 70)
		}
	}
	return poly.New(c...)
}

// drawField returns a field of small coefficients, with or without a real root for x.
func drawField(t *testing.T, random *rand.Rand) *field.Field {
	for {
		f := poly.FromInt64(random.Int64N(19)-9, random.Int64N(7)-3, random.Int64N(5)-2, random.Int64N(3), random.Int64N(2))
		k, err := field.New(t.Context(), f)
		if err != nil {
			continue
		}
		if roots := reference.Must(algebraic.RealRoots(t.Context(), f)); len(roots) > 0 && random.IntN(3) > 0 {
			return field.Generated(roots[random.IntN(len(roots))])
		}
		return k
	}
}

func TestPolynomialsAndNumbersSurvive(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(13, 3))
	for range 150 {
		f := drawPoly(random, random.IntN(7)-1)
		survives(t, f, poly.Poly.Equal, func(text string) (poly.Poly, error) { return notation.Polynomial(ctx, text) })
		g := poly.Gaussian{Re: f, Im: drawPoly(random, random.IntN(7)-1)}
		if f.Degree() < 1 {
			survives(t, g, poly.Gaussian.Equal, nil) // notation takes a constant in I for a slip
			continue
		}
		survives(t, g, poly.Gaussian.Equal, func(text string) (poly.Gaussian, error) { return notation.GaussianPolynomial(ctx, text) })
		counts, steps, err := g.Explain(ctx)
		if err != nil {
			t.Fatal(err)
		}
		survives(t, counts, isAlike, nil)
		survives(t, steps, printsAlike, nil)
		survives(t, reference.Must(f.Factor(ctx)), isAlike, nil)
		survives(t, reference.Must(f.Roots(ctx, poly.RootsOptions{})), isAlike, nil)
		for _, x := range reference.Must(algebraic.RealRoots(ctx, f)) {
			survives(t, x, algebraic.Number.Equal, func(text string) (algebraic.Number, error) { return notation.Number(ctx, text) })
			if log, err := x.LogBase(ctx, algebraic.FromInt64(4), 10); err == nil {
				survives(t, log, printsAlike, nil)
			}
		}
	}
}

func TestFieldsAndElementsSurvive(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(13, 4))
	survives(t, field.Element{}, field.Element.Equal, nil)
	for range 100 {
		k := drawField(t, random)
		survives(t, k, (*field.Field).Equal, func(text string) (*field.Field, error) { return notation.Field(ctx, text) })
		e := reference.Must(k.Element(drawPoly(random, random.IntN(5)-1), big.NewInt(1+random.Int64N(6))))
		survives(t, e, func(x, y field.Element) bool { return x.Equal(y) && x.Field().Equal(y.Field()) },
			func(text string) (field.Element, error) { return notation.Element(ctx, k, text) })
		survives(t, reference.Must(k.Integers(ctx, field.IntegersOptions{})), func(o, p *field.Order) bool {
			return printsAlike(o, p) && p.Maximal() && o.Discriminant().Cmp(p.Discriminant()) == 0
		}, nil)
	}
}

func drawSequence(t *testing.T, random *rand.Rand) *recurrence.Sequence {
	fraction := func() *big.Rat { return big.NewRat(random.Int64N(7)-3, 1+random.Int64N(4)/3) }
	switch random.IntN(4) {
	case 0:
		values := make([]*big.Rat, random.IntN(8))
		for i := range values {
			values[i] = fraction()
		}
		order := random.IntN(len(values)/2 + 1)
		return reference.Must(recurrence.New(values[:order], values[order:], random.Int64N(7)-3))
	case 1:
		q := drawPoly(random, random.IntN(4)).Add(poly.FromInt64(0, 7))
		return reference.Must(recurrence.FromGeneratingFunction(t.Context(), drawPoly(random, random.IntN(6)-1), q))
	case 2:
		return reference.Must(recurrence.PowerSums(t.Context(), drawPoly(random, 3).Add(poly.FromInt64(0, 7))))
	}
	var summands []recurrence.Summand
	for range random.IntN(4) {
		summand := recurrence.Summand{Coefficient: algebraic.Rational(fraction()), Degree: random.IntN(3), Base: algebraic.Rational(fraction())}
		if random.IntN(3) == 0 {
			roots := reference.Must(algebraic.RealRoots(t.Context(), poly.FromInt64(-1, -1, 1)))
			summand.Coefficient, summand.Base = roots[1], roots[1]
			summands = append(summands, recurrence.Summand{Coefficient: roots[0], Degree: summand.Degree, Base: roots[0]})
		}
		summands = append(summands, summand)
	}
	return reference.Must(recurrence.ClosedForm(t.Context(), summands...))
}

func TestSequencesSurvive(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(13, 7))
	terms := func(s *recurrence.Sequence) (all []*big.Rat) {
		for term, err := range s.Terms(ctx, big.NewInt(s.Offset()), big.NewInt(s.Offset()+30)) {
			all = append(all, reference.Must(term, err))
		}
		return all
	}
	equal := func(s, u *recurrence.Sequence) bool {
		return s.Offset() == u.Offset() && printsAlike(terms(s), terms(u))
	}
	for range 300 {
		s := drawSequence(t, random)
		survives(t, s, equal, func(text string) (*recurrence.Sequence, error) { return notation.Sequence(ctx, text) })
		signature, initial, err := s.Rule(ctx)
		if err != nil || !equal(s, reference.Must(recurrence.New(signature, initial, s.Offset()))) {
			t.Errorf("%v has the rule %v from %v: %v", s, signature, initial, err)
		}
	}
	irrational := reference.Must(notation.Sequence(ctx, "n*golden^n - sqrt(2)"))
	survives(t, irrational, printsAlike, func(text string) (*recurrence.Sequence, error) { return notation.Sequence(ctx, text) })
	if _, _, err := irrational.Rule(ctx); !errors.Is(err, job.ErrInput) {
		t.Errorf("the rule of %v: %v", irrational, err)
	}
}

func TestOtherTextIsRefusedAndChangesNothing(t *testing.T) {
	f, x, k, e, o := poly.FromInt64(7), algebraic.FromInt64(7), new(field.Field), field.Element{}, new(field.Order)
	for target, texts := range map[any][]string{
		&f:                       {"", "1 2", "x +", "x^-1", "x^99999999999", "2x", "x/2", "I*x", "y"},
		&x:                       {"", "1/0", "1.5", "root(x^2 + 1, 1)", "root(x^2 - 2, 3)", "root(0, 1)", "root(x^2 - 2, 1"},
		new(recurrence.Sequence): {"", "1/2^n", "3*-2^n", "n^-1", "recurrence([1], [], 0)", "gf((1)/(0))", "root(x, 5)^n", "2^n +"},
		k:                        {"", "Q[x]/(x^2 - 1)", "Q[x]/(3)", "Q(x)"},
		&e:                       {"x", "x + 1/2 in Q[x]/(x^2 + 1)", "x/0 in Q[x]/(x^2 + 1)"},
	} {
		for _, text := range texts {
			if err := json.Unmarshal(reference.Must(json.Marshal(text)), target); !errors.Is(err, job.ErrInput) {
				t.Errorf("%T from %q: %v", target, text, err)
			}
		}
	}
	if json.Unmarshal([]byte("{}"), &f) == nil || f.String() != "7" || x.String() != "7" {
		t.Errorf("the values are now %v and %v", f, x)
	}
	const falseClaim = `{"polynomial":"x^2 - 5","discriminant":"5","maximal":true,"basis":["1","x"]}`
	if err := json.Unmarshal([]byte(falseClaim), o); err != nil || o.Maximal() || o.Discriminant().Int64() != 20 {
		t.Errorf("Z[sqrt(5)] is read as maximal: %v, with the discriminant %v: %v", o.Maximal(), o.Discriminant(), err)
	}
	var log algebraic.Logarithm
	if err := json.Unmarshal([]byte(`{"Decimal":"1.5","Exact":"3/2"}`), &log); err != nil || log.Decimal != "1.5" || log.String() != "3/2" {
		t.Errorf("a logarithm saved under the names of its fields: %#v, %v", log, err)
	}
}

func TestPolynomialArithmeticCommutesWithValues(t *testing.T) {
	random := rand.New(rand.NewPCG(13, 5))
	for range 200 {
		f, g := drawPoly(random, random.IntN(7)-1), drawPoly(random, random.IntN(7)-1)
		x := big.NewRat(random.Int64N(21)-10, 1+random.Int64N(3))
		a, b := new(big.Rat), g.EvalRat(x)
		for i := f.Degree(); i >= 0; i-- {
			a.Add(a.Mul(a, x), new(big.Rat).SetInt(f.Coefficients()[i]))
		}
		got := []*big.Rat{f.EvalRat(x), f.Add(g).EvalRat(x), f.Sub(g).EvalRat(x), f.Mul(g).EvalRat(x), f.Neg().EvalRat(x)}
		want := []*big.Rat{a, new(big.Rat).Add(a, b), new(big.Rat).Sub(a, b), new(big.Rat).Mul(a, b), new(big.Rat).Neg(a)}
		if !printsAlike(got, want) || x.IsInt() && f.Eval(x.Num()).Cmp(a.Num()) != 0 {
			t.Errorf("%v and %v at %v: got %v, want %v", f, g, x, got, want)
		}
	}
}

func TestTraceNormAndQuotientAgainstPARI(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(13, 6))
	var script string
	var got []string
	for range 100 {
		k := drawField(t, random)
		e := reference.Must(k.Element(drawPoly(random, random.IntN(5)-1), big.NewInt(1+random.Int64N(6))))
		y := reference.Must(k.Element(poly.FromInt64(101, 1), nil))
		script += fmt.Sprintf("f=%v; e=Mod(%v,f); print(trace(e),\" \",norm(e),\" \",e/Mod(%v,f)==%v)\n", k.Polynomial(), e, y, reference.Must(e.Div(ctx, y)))
		got = append(got, reference.Must(e.Trace(ctx)).RatString()+" "+reference.Must(e.Norm(ctx)).RatString()+" 1")
		if _, err := e.Div(ctx, field.Element{}); !errors.Is(err, job.ErrInput) {
			t.Errorf("division by zero: %v", err)
		}
	}
	if want := reference.GP(t, script); !isAlike(got, want) {
		t.Errorf("got %q\nwant %q", got, want)
	}
}

func TestFloat64IsNearest(t *testing.T) {
	want := map[string]float64{"1/3": 1.0 / 3, "-sqrt(2)*10^400": math.Inf(-1), "sqrt(2)/10^400": 0, "golden": math.Phi,
		"1 + 2^-53 + sqrt(2)/2^300": 1 + 0x1p-52, "1 + 2^-53 - sqrt(2)/2^300": 1}
	for n := range 50 {
		want[fmt.Sprintf("sqrt(%d)", n)] = math.Sqrt(float64(n))
	}
	for text, nearest := range want {
		if got, err := reference.Must(notation.Number(t.Context(), text)).Float64(t.Context()); got != nearest || err != nil {
			t.Errorf("%s: got %v, %v; want %v", text, got, err, nearest)
		}
	}
}
