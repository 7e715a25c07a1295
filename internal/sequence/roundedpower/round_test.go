package roundedpower

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// Polynomials are written leading coefficient first.
const (
	golden  = "1,-1,-1"
	plastic = "1,0,-1,-1"
	lehmer  = "1,1,0,-1,-1,-1,-1,-1,0,1,1"
	// nearCircle has the conjugate −1 + 2·10^-30.
	nearCircle = "1,-1000000000000000000000000000000,-999999999999999999999999999999"
)

var (
	modes = []Mode{Nearest, Floor, Ceil}
	// The largest conjugates of these are positive, negative, complex, and nearly tied.
	pisotPolynomials = []string{
		golden, plastic, "1,-2", "1,-6,4", "1,-1,0,0,-1", "1,-1,-1,-1", "1,-4,-1,1,2", "1,-1000,0,1", "1,-1000,-1,0,1",
		"1,-4899,-229,21,1", "1,-1,-1,1,0,-1", multinacci(12),
	}
	otherPolynomials = []string{
		lehmer, "1,-1,-1,-1,1", "2,-3", "3,-4", "100,-101", "1,0,-2", "1,0,0,-2", "4,0,-5", "1,0,-10,0,1", "1,0,-1,0,-1",
		"2,-2,-1", "1,-1,-3", "2,-1", "2,0,-1", "100,-99", "1,1,-1", "1,-1",
	}
)

func multinacci(d int) string { return "1" + strings.Repeat(",-1", d) }

func number(t testing.TB, polynomial string) algebraic.Number {
	t.Helper()
	a, err := algebraic.LargestRoot(t.Context(), poly.New(reference.Coefficients(t, polynomial)...))
	if err != nil {
		t.Fatal(err)
	}
	return a
}

// moduli are 1, even, composite, at the edges of a word, and of many words.
func moduli(t testing.TB) []*big.Int {
	return reference.Ints(t, "1,2,1000,998244353,4611686018427387904,9223372036854775809,18446744073709551615,"+
		"18446744073709551616,18446744073709551617,1"+strings.Repeat("0", 70))
}

func powerOfTen(k int64) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(k), nil) }

func mustRound(t testing.TB, a algebraic.Number, n *big.Int, mode Mode, m *big.Int) *big.Int {
	t.Helper()
	value, err := Round(t.Context(), a, n, mode, m)
	if err != nil {
		t.Fatalf("%v to the power %v, mode %d, modulo %v: %v", a, n, mode, m, err)
	}
	return value
}

// highPrecision is an oracle for irrational powers that uses nothing but big.Float.
type highPrecision struct{ x *big.Float }

func newHighPrecision(t *testing.T, a algebraic.Number, prec uint) highPrecision {
	t.Helper()
	start, _, err := a.Enclose(t.Context(), 50)
	if err != nil {
		t.Fatal(err)
	}
	x := new(big.Float).SetPrec(prec).Set(start)
	for range 12 {
		value, slope := new(big.Float).SetPrec(prec), new(big.Float).SetPrec(prec)
		for _, c := range slices.Backward(a.MinimalPolynomial().Coefficients()) {
			slope.Add(slope.Mul(slope, x), value)
			value.Add(value.Mul(value, x), new(big.Float).SetInt(c))
		}
		x.Sub(x, value.Quo(value, slope))
	}
	return highPrecision{x}
}

func (h highPrecision) round(n int64, mode Mode) *big.Int {
	y := new(big.Float).SetPrec(h.x.Prec()).SetInt64(1)
	for _, bit := range fmt.Sprintf("%b", n) {
		if y.Mul(y, y); bit == '1' {
			y.Mul(y, h.x)
		}
	}
	if mode == Nearest {
		y.Add(y, big.NewFloat(0.5))
	}
	floor, _ := y.Int(nil)
	if mode == Ceil && n > 0 {
		floor.Add(floor, one)
	}
	return floor
}

// randomPisot returns a Pisot polynomial: its second coefficient outweighs the others.
func randomPisot(random *rand.Rand) string {
	rest, weight := "", 2
	for i := random.IntN(6); i >= 0; i-- {
		c := random.IntN(9) - 4
		if i == 0 && c == 0 {
			c = 1
		}
		rest, weight = fmt.Sprint(rest, ",", c), weight+max(c, -c)
	}
	return fmt.Sprint("1,", -weight, rest)
}

// The exponents lie on both sides of the threshold of the paper.
func TestExactModularProgramAndHighPrecisionAgree(t *testing.T) {
	random, moduli := rand.New(rand.NewPCG(1, 2)), moduli(t)
	polynomials := slices.DeleteFunc(slices.Clone(pisotPolynomials), func(f string) bool { return f == "1,-2" })
	for range 25 {
		polynomials = append(polynomials, randomPisot(random))
	}
	for _, f := range polynomials {
		a := number(t, f)
		oracle := newHighPrecision(t, a, 12_000)
		for _, k := range []int64{0, 1, 2, 3, 4, 5, 8, 9, 10 + random.Int64N(30), 40 + random.Int64N(400)} {
			n, mode := big.NewInt(k), modes[random.IntN(3)]
			want, m := oracle.round(k, mode), moduli[random.IntN(len(moduli))]
			check := func(way string, got *big.Int, err error, m *big.Int) {
				t.Helper()
				if m == nil && got.Cmp(want) != 0 || m != nil && got.Cmp(new(big.Int).Mod(want, m)) != 0 || err != nil {
					t.Fatalf("%s: root of %s to the power %d, mode %d, modulo %v is %v, not %v (%v)", way, f, k, mode, m, want, got, err)
				}
			}
			check("exact", mustRound(t, a, n, mode, nil), nil, nil)
			check("modular", mustRound(t, a, n, mode, m), nil, m)
			for _, paper := range []bool{false, true} {
				program := mustBuild(t, a, n, mode, paper)
				got, err := program.Run(t.Context())
				check("program", got, err, nil)
				got, err = program.RunMod(t.Context(), m)
				check("modular program", got, err, m)
			}
		}
	}
}

// PARI is asked for the rational powers exactly, and for the others at 2000 digits.
func TestEveryKindOfNumberAgreesWithPARI(t *testing.T) {
	script := `default(realprecision, 2000);
value(f, s, n) = my(r = polrootsreal(f), y = simplify(lift(Mod(s*x, f)^n))); if(type(y) == "t_POL", (s*r[#r])^n, y);
`
	var got, cases []string
	for _, f := range slices.Concat(pisotPolynomials, otherPolynomials) {
		for _, sign := range []int{1, -1} {
			a := number(t, f)
			if sign < 0 {
				a = a.Neg()
			}
			for _, k := range []int64{-70, -9, -2, -1, 0, 1, 2, 3, 6, 68, 69, 101} {
				script += fmt.Sprintf("y = value(Pol([%s]), %d, %d); print([floor(y + 1/2), floor(y), ceil(y)])\n", f, sign, k)
				n := big.NewInt(k)
				got = append(got, fmt.Sprintf("[%v, %v, %v]", mustRound(t, a, n, Nearest, nil), mustRound(t, a, n, Floor, nil), mustRound(t, a, n, Ceil, nil)))
				cases = append(cases, fmt.Sprint(a, " to the power ", k))
			}
		}
	}
	want := reference.GP(t, script)
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("%s: got %s, want %s", cases[i], got[i], want[i])
		}
	}
}

// PARI sums the powers of the other conjugates, scaled by the largest.
func TestFarPowersAgreeWithPARI(t *testing.T) {
	script := `far(f, n, m) = {
  localbitprec(exponent(n) + 300);
  my(d = poldegree(f), r = select(z -> abs(z) < 1, polroots(f)), l = apply(z -> n*log(z), r), top = vecmax(real(l)));
  my(s = real(vecsum([exp(w - top) | w <- l, real(w) - top > -1000]))*exp(max(top, -1000)));
  my(t = Vecrev(liftall(Mod(x*Mod(1, m), f)^n), d)*polsym(f, d - 1));
  print([t + floor(1/2 - s), t + floor(-s), t + ceil(-s)] % m);
}
`
	var got, cases []string
	m := big.NewInt(998244353)
	ask := func(f string, exponents ...*big.Int) {
		a := number(t, f)
		for _, n := range exponents {
			script += fmt.Sprintf("far(Pol([%s]), %v, %v)\n", f, n, m)
			got = append(got, fmt.Sprintf("[%v, %v, %v]", mustRound(t, a, n, Nearest, m), mustRound(t, a, n, Floor, m), mustRound(t, a, n, Ceil, m)))
			cases = append(cases, fmt.Sprintf("%s, exponent of %d bits", f, n.BitLen()))
		}
	}
	for _, f := range pisotPolynomials {
		if f != "1,-2" {
			ask(f, powerOfTen(18), powerOfTen(1000), new(big.Int).Add(powerOfTen(100), one))
		}
	}
	ask(nearCircle, powerOfTen(3), powerOfTen(29), powerOfTen(30), new(big.Int).Add(powerOfTen(29), one), powerOfTen(40))
	// The threshold of the paper is 130,568.
	ask(multinacci(100), big.NewInt(1), big.NewInt(30_000), big.NewInt(130_567), powerOfTen(100))
	want := reference.GP(t, script)
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("%s: got %s, want %s", cases[i], got[i], want[i])
		}
	}
}

func TestKnownPowers(t *testing.T) {
	thousand := big.NewInt(1000)
	for _, c := range []struct {
		f    string
		n    *big.Int
		mode Mode
		m    *big.Int
		want string
	}{
		{plastic, big.NewInt(8), Nearest, nil, "9"},
		{plastic, powerOfTen(18), Nearest, big.NewInt(998244353), "711565383"},
		{golden, big.NewInt(94), Floor, nil, "44140595050111976642"},
		{"1,-6,4", big.NewInt(910062006), Floor, thousand, "607"},
		{"1,-1,-1,-1,1", powerOfTen(18), Floor, big.NewInt(1e5), "91682"},
		{"1,-1,-1,-1,1", powerOfTen(52), Floor, big.NewInt(1e5), "17026"},
		{"1,0,-2", big.NewInt(10), Ceil, nil, "32"},
		{"1,0,-2", powerOfTen(1000), Floor, thousand, "376"}, // 2^(100k) ends so
		{"1,-2", powerOfTen(1000), Ceil, thousand, "376"},
		{"2,0,-1", big.NewInt(2), Nearest, nil, "1"}, // a half
		{"2,0,-5", big.NewInt(2), Nearest, nil, "3"},
		{golden, new(big.Int).Neg(powerOfTen(1000)), Ceil, nil, "1"},
		{"3,-2", powerOfTen(1000), Nearest, nil, "0"},
		{"1,0", big.NewInt(0), Floor, nil, "1"},
		{"1,0", powerOfTen(30), Ceil, nil, "0"},
		{"1,1", new(big.Int).Add(powerOfTen(30), one), Ceil, thousand, "999"},
		// (1 ± 10^-40)^(k·10^40) is close to e^±k.
		{powerOfTen(40).String() + ",-1" + strings.Repeat("0", 39) + "1", powerOfTen(41), Floor, nil, "22026"},
		{powerOfTen(40).String() + ",-" + strings.Repeat("9", 40), powerOfTen(39), Nearest, nil, "1"},
		{powerOfTen(40).String() + ",-" + strings.Repeat("9", 40), powerOfTen(40), Nearest, nil, "0"},
	} {
		if got := mustRound(t, number(t, c.f), c.n, c.mode, c.m); got.String() != c.want {
			t.Errorf("root of %s to the power %v, mode %d, modulo %v: got %v, want %s", c.f, c.n, c.mode, c.m, got, c.want)
		}
	}
}

func TestIsPisot(t *testing.T) {
	for want, polynomials := range map[bool][]string{true: pisotPolynomials, false: otherPolynomials} {
		for _, f := range polynomials {
			a := number(t, f)
			if got, err := IsPisot(t.Context(), a); err != nil || got != want {
				t.Errorf("%s: got %v (%v)", f, got, err)
			}
			if got, err := IsPisot(t.Context(), a.Neg()); err != nil || got {
				t.Errorf("minus the root of %s: got %v (%v)", f, got, err)
			}
		}
	}
}

func TestRefusals(t *testing.T) {
	seven := big.NewInt(7)
	for _, c := range []struct {
		f    string
		n    *big.Int
		mode Mode
		m    *big.Int
		want error
	}{
		{golden, powerOfTen(15), Nearest, nil, fault.ErrMemory},
		{golden, powerOfTen(1000), Floor, nil, fault.ErrMemory},
		{"1,-2", powerOfTen(15), Floor, nil, fault.ErrMemory},
		{"1,-1,-3", powerOfTen(15), Floor, seven, ErrNotPisotOrSalem},
		{"2,-3", powerOfTen(15), Floor, seven, ErrNotPisotOrSalem},
		{"2,-3", powerOfTen(1000), Floor, nil, job.ErrLimit},
		{"3,-2", big.NewInt(-1e15), Floor, nil, job.ErrLimit},
		{golden, one, Floor, new(big.Int), job.ErrInput},
		{golden, one, nearestDown, nil, job.ErrInput},
		{golden, nil, Floor, nil, job.ErrInput},
		{"1,0", big.NewInt(-1), Floor, nil, job.ErrInput},
	} {
		if _, err := Round(t.Context(), number(t, c.f), c.n, c.mode, c.m); !errors.Is(err, c.want) {
			t.Errorf("root of %s to the power %v: got %v, want %v", c.f, c.n, err, c.want)
		}
	}
	boundless := job.WithLimits(t.Context(), job.Limits{Memory: math.MaxInt64})
	if _, err := Round(boundless, number(t, plastic), new(big.Int).Lsh(one, 64), Floor, nil); !errors.Is(err, job.ErrLimit) {
		t.Errorf("an exponent beyond a word: got %v", err)
	}
}

func TestRoundStopsOnCancellation(t *testing.T) {
	for _, f := range []string{plastic, lehmer, "3,-4"} {
		ctx, cancel := context.WithCancel(t.Context())
		a := number(t, f)
		cancel()
		if _, err := Round(ctx, a, powerOfTen(8), Floor, nil); !errors.Is(err, context.Canceled) {
			t.Errorf("%s: got %v", f, err)
		}
	}
}
