package algebraic_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// A calculator builds numbers, and fails its test on any error.
type calculator struct{ *testing.T }

func (c calculator) must(x algebraic.Number, err error) algebraic.Number {
	c.Helper()
	if err != nil {
		c.Fatal(err)
	}
	return x
}

func fraction(p, q int64) algebraic.Number { return algebraic.Rational(big.NewRat(p, q)) }

func (c calculator) add(x, y algebraic.Number) algebraic.Number { return c.must(x.Add(c.Context(), y)) }
func (c calculator) sub(x, y algebraic.Number) algebraic.Number { return c.must(x.Sub(c.Context(), y)) }
func (c calculator) mul(x, y algebraic.Number) algebraic.Number { return c.must(x.Mul(c.Context(), y)) }
func (c calculator) div(x, y algebraic.Number) algebraic.Number { return c.must(x.Div(c.Context(), y)) }

func (c calculator) pow(x algebraic.Number, p, q int64) algebraic.Number {
	return c.must(x.Pow(c.Context(), big.NewRat(p, q)))
}

func (c calculator) sqrt(n int64) algebraic.Number { return c.pow(fraction(n, 1), 1, 2) }

func (c calculator) cos(p, q int64) algebraic.Number {
	return c.must(algebraic.Cos(c.Context(), big.NewRat(p, q)))
}

func (c calculator) sin(p, q int64) algebraic.Number {
	return c.must(algebraic.Sin(c.Context(), big.NewRat(p, q)))
}

func TestIdentities(t *testing.T) {
	c := calculator{t}
	one := fraction(1, 1)
	golden := c.div(c.add(one, c.sqrt(5)), fraction(2, 1))
	huge := c.pow(fraction(10, 1), 300, 1)
	cubeRoot := func(x algebraic.Number) algebraic.Number { return c.pow(x, 1, 3) }
	for _, test := range []struct {
		name      string
		got, want algebraic.Number
	}{
		{"zero value", c.add(algebraic.Number{}, golden), golden},
		{"golden cosine", c.mul(fraction(2, 1), c.cos(1, 5)), golden},
		{"golden inverse", c.pow(golden, -1, 1), c.sub(golden, one)},
		{"denesting", c.pow(c.add(fraction(5, 1), c.sqrt(24)), 1, 2), c.add(c.sqrt(2), c.sqrt(3))},
		{"Cardano", c.add(cubeRoot(c.add(fraction(2, 1), c.sqrt(5))), cubeRoot(c.sub(fraction(2, 1), c.sqrt(5)))), one},
		{"Ramanujan", c.mul(cubeRoot(c.sub(cubeRoot(fraction(2, 1)), one)), cubeRoot(fraction(9, 1))),
			c.add(c.sub(one, cubeRoot(fraction(2, 1))), cubeRoot(fraction(4, 1)))},
		{"perfect powers", c.pow(fraction(64, 729), 5, 12), c.pow(fraction(32, 243), 1, 2)},
		{"negative base", c.pow(fraction(-8, 27), -2, 3), fraction(9, 4)},
		{"0^0", c.pow(algebraic.Number{}, 0, 1), one},
		{"high root", c.pow(c.pow(fraction(2, 1), 1, 1000), 500, 1), c.sqrt(2)},
		{"high power", c.pow(c.pow(golden, 1024, 1), 1, 512), c.add(golden, one)},
		{"cancellation", c.sub(c.add(c.sqrt(2), huge), c.add(c.sqrt(8), huge)), c.sqrt(2).Neg()},
		{"Pythagoras", c.add(c.pow(c.sin(3, 101), 2, 1), c.pow(c.cos(3, 101), 2, 1)), one},
		{"heptagon", c.mul(c.mul(c.cos(1, 7), c.cos(2, 7)), c.cos(4, 7)), fraction(-1, 8)},
		{"cyclotomic unit", c.div(c.sin(3, 61), c.sin(1, 61)), c.add(one, c.add(c.cos(2, 61), c.cos(-2, 61)))},
		{"rational cosines", c.add(c.cos(7, 3), c.add(c.cos(1, 1), c.sin(-5, 2))), fraction(-3, 2)},
	} {
		if !test.got.Equal(test.want) {
			t.Errorf("%s: %v, want %v", test.name, test.got, test.want)
		}
	}
}

// expression draws a number with its spelling in PARI/GP.
func (c calculator) expression(rng *rand.Rand, depth int, cosinesOnly bool) (algebraic.Number, string) {
	p, q := rng.Int64N(19)-9, 1+rng.Int64N(4)
	if depth == 0 {
		switch kind := rng.IntN(4); {
		case kind == 0:
			return fraction(p, q), fmt.Sprintf("(%d/%d)", p, q)
		case cosinesOnly:
			q = []int64{3, 5, 6, 10, 15, 30, 12}[rng.IntN(7)]
			return c.cos(p, q), fmt.Sprintf("cos(%d*Pi/%d)", p, q)
		case kind == 1:
			return c.sin(p, q+2), fmt.Sprintf("sin(%d*Pi/%d)", p, q+2)
		}
		return c.pow(fraction(p+10, q), 1, 2), fmt.Sprintf("sqrt(%d/%d)", p+10, q)
	}
	x, left := c.expression(rng, depth-1, cosinesOnly)
	y, right := c.expression(rng, rng.IntN(depth), cosinesOnly)
	switch kind := rng.IntN(6); {
	case kind == 0 && y.Sign() != 0:
		return c.div(x, y), "(" + left + "/" + right + ")"
	case kind == 1:
		return c.mul(x, y), "(" + left + "*" + right + ")"
	case kind == 2 && x.Sign() > 0 && !cosinesOnly:
		return c.pow(x, p, q), fmt.Sprintf("(%s^(%d/%d))", left, p, q)
	case kind == 3:
		return c.sub(x, y), "(" + left + "-" + right + ")"
	}
	return c.add(x, y), "(" + left + "+" + right + ")"
}

func TestRandomExpressionsAgreeWithPARI(t *testing.T) {
	c, rng := calculator{t}, rand.New(rand.NewPCG(9, 10))
	var script strings.Builder
	script.WriteString("default(realprecision, 150);\n")
	var texts []string
	for i := range 200 {
		x, text := c.expression(rng, 1+i%2+i%3/2*(i%2), i%3 == 2)
		decimal, err := x.Decimal(t.Context(), 60)
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, fmt.Sprint(text, " = ", x, " = ", decimal))
		fmt.Fprintf(&script, "v = %s; f = %v; d = %s; ", text, x.MinimalPolynomial(), decimal)
		fmt.Fprintf(&script, "print(polisirreducible(f) && content(f) == 1 && abs(polrootsreal(f)[%d] - v) < 1e-100", x.Index())
		script.WriteString(" && abs(d) <= abs(v) + 1e-100 && abs(v - d) <= abs(v)*1e-59 + 1e-100)\n")
	}
	for i, line := range reference.GP(t, script.String()) {
		if line != "1" {
			t.Errorf("PARI denies %s", texts[i])
		}
	}
}

func TestLongChainsOfShifts(t *testing.T) {
	c := calculator{t}
	x := c.sqrt(2)
	for range 3000 {
		x = c.mul(c.add(x, fraction(1, 3)), fraction(-1, 1))
	}
	if text, _ := x.Decimal(t.Context(), 10); !x.Equal(c.sqrt(2)) || text != "1.414213562" {
		t.Errorf("%v = %s", x, text)
	}
	if bits := realalgebraic.Of(x).Isolating().Accuracy(); bits > 100 {
		t.Errorf("the enclosure has grown to %d bits", bits)
	}
}

func TestSumOfSixSquareRoots(t *testing.T) {
	c := calculator{t}
	var sum algebraic.Number
	for _, p := range []int64{2, 3, 5, 7, 11, 13} {
		sum = c.add(sum, c.sqrt(p))
	}
	if text, _ := sum.Decimal(t.Context(), 15); sum.Degree() != 64 || sum.Index() != 64 || text != "14.9502597243257" {
		t.Errorf("degree %d, index %d, value %s", sum.Degree(), sum.Index(), text)
	}
}

func TestCosinesAreTheRootsOfTheirPolynomial(t *testing.T) {
	c := calculator{t}
	for _, n := range []int64{7, 12, 30, 307} {
		all, err := algebraic.RealRoots(t.Context(), c.cos(2, n).MinimalPolynomial())
		if err != nil {
			t.Fatal(err)
		}
		for k := int64(1); 2*k < n; k += 1 + n/20 {
			x := c.cos(2*k, n)
			if !x.MinimalPolynomial().Equal(all[0].MinimalPolynomial()) {
				continue
			}
			got, _ := x.Decimal(t.Context(), 50)
			if want, _ := all[x.Index()-1].Decimal(t.Context(), 50); got != want || got == "" {
				t.Errorf("cos(2π·%d/%d) is %s, but its root is %s", k, n, got, want)
			}
		}
	}
}

// At a high degree the first digits come from the cosine, and many from the polynomial.
func TestCosineDigitsAgreeBothWays(t *testing.T) {
	for _, angle := range []*big.Rat{big.NewRat(2, 1009), big.NewRat(505, 1009), big.NewRat(7, 1500)} {
		x, err := algebraic.Cos(t.Context(), angle)
		if err == nil {
			x, err = x.Neg().Add(t.Context(), algebraic.Rational(big.NewRat(1, 1)))
		}
		if err != nil {
			t.Fatal(err)
		}
		few, errFew := x.Decimal(t.Context(), 50)
		many, errMany := x.Decimal(t.Context(), 400)
		mantissa, _, _ := strings.Cut(few, "e")
		if errFew != nil || errMany != nil || len(mantissa) < 50 || !strings.HasPrefix(many, mantissa) {
			t.Errorf("1 - cos(%v pi): %s (%v) against %s (%v)", angle, few, errFew, many, errMany)
		}
	}
}

func TestRootsOfAReduciblePolynomial(t *testing.T) {
	c, ctx := calculator{t}, t.Context()
	f := poly.FromInt64(0, 0, 6, -4, -3, 2) // x²(2x − 3)(x² − 2)
	all, err := algebraic.RealRoots(ctx, f)
	if got := fmt.Sprint(all); err != nil || got != "[root(x^2 - 2, 1) 0 root(x^2 - 2, 2) 3/2]" {
		t.Errorf("RealRoots = %s, %v", got, err)
	}
	if x := c.must(algebraic.RootIn(ctx, f, fraction(1, 1), c.sqrt(2))); !x.Equal(c.must(algebraic.Root(ctx, f, 3))) {
		t.Errorf("the root in [1, √2] is %v", x)
	}
	if r, ok := c.must(algebraic.LargestRoot(ctx, f)).Rat(); !ok || r.Cmp(big.NewRat(3, 2)) != 0 {
		t.Errorf("the largest root is %v", r)
	}
}

func TestCmpSeparatesCloseNumbers(t *testing.T) {
	c := calculator{t}
	x := c.sqrt(2)
	y := c.add(x, c.pow(fraction(10, 1), -500, 1))
	for _, test := range []struct {
		a, b algebraic.Number
		want int
	}{{x, y, -1}, {y, x, 1}, {y, y, 0}, {x, x.Neg(), 1}, {fraction(-1, 2), fraction(-1, 3), -1}, {algebraic.Number{}, x, -1}} {
		if got, err := test.a.Cmp(t.Context(), test.b); got != test.want || err != nil {
			t.Errorf("Cmp(%v, %v) = %d, %v", test.a, test.b, got, err)
		}
	}
}

func TestEncloseIsTight(t *testing.T) {
	const bits = 1000
	lo, hi, err := calculator{t}.sqrt(3).Enclose(t.Context(), bits)
	if err != nil {
		t.Fatal(err)
	}
	want := new(big.Float).SetPrec(2 * bits).Sqrt(big.NewFloat(3))
	if lo.Cmp(want) > 0 || hi.Cmp(want) < 0 || new(big.Float).Sub(hi, lo).MantExp(nil) > -bits {
		t.Errorf("[%v, %v]", lo, hi)
	}
}

func TestRefusals(t *testing.T) {
	c, ctx := calculator{t}, t.Context()
	errorOf := func(_ algebraic.Number, err error) error { return err }
	two, f := fraction(2, 1), poly.FromInt64(-2, 0, 1)
	enormous := new(big.Rat).SetInt(new(big.Int).Lsh(big.NewInt(1), 100))
	_, digitsErr := two.Decimal(ctx, 1<<60)
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	for want, errs := range map[error][]error{
		job.ErrInput: {
			errorOf(two.Div(ctx, algebraic.Number{})),
			errorOf(algebraic.Number{}.Pow(ctx, big.NewRat(-1, 1))),
			errorOf(two.Neg().Pow(ctx, big.NewRat(1, 2))),
			errorOf(algebraic.LargestRoot(ctx, poly.Poly{})),
			errorOf(algebraic.LargestRoot(ctx, poly.FromInt64(5))),
			errorOf(algebraic.LargestRoot(ctx, poly.FromInt64(1, 0, 1))),
			errorOf(algebraic.Root(ctx, f, 0)),
			errorOf(algebraic.Root(ctx, f, 3)),
			errorOf(algebraic.RootIn(ctx, f, two.Neg(), two)),
			errorOf(algebraic.RootIn(ctx, f, two, two)),
			errorOf(algebraic.RootIn(ctx, f, two, algebraic.Number{})),
		},
		job.ErrLimit: {
			digitsErr,
			errorOf(two.Pow(ctx, big.NewRat(1e15, 1))),
			errorOf(two.Pow(ctx, big.NewRat(1, 1e9))),
			errorOf(two.Pow(ctx, enormous)),
			errorOf(c.sqrt(2).Pow(ctx, big.NewRat(1e15+1, 1))),
			errorOf(c.pow(two, 1, 100).Add(ctx, c.pow(two, 1, 101))),
			errorOf(algebraic.Cos(ctx, big.NewRat(2, 1000000007))),
			errorOf(algebraic.Cos(ctx, new(big.Rat).Inv(enormous))),
		},
		context.Canceled: {errorOf(c.sqrt(2).Add(cancelled, c.sqrt(3)))},
	} {
		for i, err := range errs {
			if !errors.Is(err, want) {
				t.Errorf("case %d of %q gives %v", i, want, err)
			}
		}
	}
}
