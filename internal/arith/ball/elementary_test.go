package ball

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

// A claim says that a ball holds the value of a PARI/GP expression, and has at
// least the given accuracy.
type claim struct {
	expression string
	got        Real
	accuracy   int
}

func gpText(x Real) string {
	man, exp := x.Dyadic()
	return fmt.Sprintf("((%#x)*2.^(%d))", man, exp)
}

func checkClaims(t *testing.T, claims []claim) {
	t.Helper()
	var script strings.Builder
	for _, c := range claims {
		length := max(c.accuracy, c.got.man.bitLen()) + 100
		fmt.Fprintf(&script, "default(realbitprecision,%d); v=%s; e=if(v,exponent(v),0)-%d; print(floor(shift(v,-e)),\" \",e)\n",
			length+2000, c.expression, length)
	}
	for i, line := range reference.GP(t, script.String()) {
		c := claims[i]
		man, exp, _ := strings.Cut(line, " ")
		shift, _ := strconv.ParseInt(exp, 10, 64)
		want := FromDyadic(reference.Int(t, man), shift)
		if !c.got.Overlaps(want.AddError(FromInt64(2).Shift(shift))) || c.got.Accuracy() < c.accuracy {
			t.Errorf("%.200s = %v, got %v; accuracy %d, want %d", c.expression, want, c.got, c.got.Accuracy(), c.accuracy)
		}
	}
}

func pointClaims(ctx context.Context, x, y Real, prec int) []claim {
	sin, cos, _ := SinCos(ctx, x, prec)
	absolute := func(z Real) int { return prec - 3 + int(min(z.Magnitude(), 0)) }
	text := gpText(x)
	claims := []claim{
		{"log(abs" + text + ")", reference.Must(Log(ctx, x.Abs(), prec)), prec - 3},
		{"sin" + text, sin, absolute(sin)},
		{"cos" + text, cos, absolute(cos)},
		{"arg(" + text + "+I*" + gpText(y) + ")", reference.Must(Atan2(ctx, y, x, prec)), prec - 3},
	}
	if x.Magnitude() < 58 {
		claims = append(claims, claim{"exp" + text, reference.Must(Exp(ctx, x, prec)), prec - 3})
	}
	return claims
}

func TestElementaryFunctionsAgreeWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 1))
	var claims []claim
	for trial := range 300 {
		x, y, prec := randomBall(random).Mid(), randomBall(random).Mid(), randomPrecision(random)*(1+trial%3)
		if trial%5 == 0 {
			x = x.Add(FromInt64(1), 1500).Mid()
		}
		if !x.IsZero() {
			claims = append(claims, pointClaims(t.Context(), x, y, prec)...)
		}
	}
	for _, prec := range []int{burstBits - 200, burstBits + 1} {
		for _, r := range []*big.Rat{big.NewRat(-22, 3), big.NewRat(1, 3<<40), big.NewRat(1<<40, 7)} {
			claims = append(claims, pointClaims(t.Context(), FromRat(r, prec).Mid(), FromInt64(-3), prec)...)
		}
	}
	for _, prec := range []int{2, 64, storedBits, storedBits + 1, 2 * forkBits} {
		claims = append(claims, claim{"Pi", reference.Must(Pi(t.Context(), prec)), prec - 3}, claim{"log(2)", log2(t.Context(), prec), prec - 3})
	}
	checkClaims(t, claims)
}

func TestLogarithmsOfRoots(t *testing.T) {
	var claims []claim
	for _, text := range []string{
		"1,-1", "1,-10", "1,3", "1000,-1", "7,-22", "100,-101", "1,-123456789", "1,-1,-1", "1,1,-1", "1,-2,-1",
		"1,-3,1", "1,0,-10", "3,-1,-3", "5,-11,5", "2,-2,-1", "1,-100,-7",
	} {
		f := reference.Coefficients(t, text)
		for _, prec := range []int{100, logSeriesBits, 20000} {
			work := prec + guardBits
			x := FromInt(f[0]).Div(FromInt(f[1]), work).Neg()
			if len(f) == 3 {
				a, b, c := f[2].Int64(), f[1].Int64(), f[0].Int64()
				x = FromInt64(b*b-4*a*c).Sqrt(work).Sub(FromInt64(b), work).Div(FromInt64(2*a), work)
			}
			claims = append(claims, claim{"log(abs(vecmax(polrootsreal(Pol([" + text + "])))))", reference.Must(LogRoot(t.Context(), f, x, prec)), prec - 4})
		}
	}
	checkClaims(t, append(claims, claim{"log(10)", reference.Must(Log(t.Context(), FromInt64(10), 2*forkBits)), 2*forkBits - 3}))
}

// A function of a ball must hold its values at the ends, and be little wider.
func TestElementaryFunctionsCarryTheRadius(t *testing.T) {
	ctx := t.Context()
	functions := map[string]func(x Real, prec int) Real{
		"exp":  func(x Real, prec int) Real { return reference.Must(Exp(ctx, x, prec)) },
		"log":  func(x Real, prec int) Real { return reference.Must(Log(ctx, x, prec)) },
		"sin":  func(x Real, prec int) Real { sin, _, _ := SinCos(ctx, x, prec); return sin },
		"cos":  func(x Real, prec int) Real { _, cos, _ := SinCos(ctx, x, prec); return cos },
		"atan": func(x Real, prec int) Real { return reference.Must(Atan2(ctx, x, FromInt64(1), prec)) },
		"cut":  func(x Real, prec int) Real { return reference.Must(Atan2(ctx, x, FromInt64(-1), prec)) },
	}
	random := rand.New(rand.NewPCG(3, 2))
	for range trials / 10 {
		x := randomBall(random)
		for name, f := range functions {
			y, lo, hi := f(x, 100), f(x.Lower(3000), 400), f(x.Upper(3000), 400)
			if !y.Overlaps(lo) || !y.Overlaps(hi) {
				t.Fatalf("%s %v = %v misses %v or %v", name, x, y, lo, hi)
			}
			if (name == "exp" || name == "log") && y.Finite() && y.Magnitude() > -1<<50 &&
				hi.Sub(lo, 64).Add(y.Abs().Shift(-96), 64).Less(y.Rad()) {
				t.Fatalf("%s %v = %v is too wide", name, x, y)
			}
		}
	}
}

func TestElementaryFunctionsStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	const prec = 1 << 20
	x := FromRat(big.NewRat(1<<40, 3), prec)
	_, piErr := Pi(ctx, prec)
	_, logErr := Log(ctx, x, prec)
	_, tenErr := Log(ctx, FromInt64(10), prec)
	_, expErr := Exp(ctx, x.Shift(-40), prec)
	_, _, sinErr := SinCos(ctx, x, prec)
	_, angleErr := Atan2(ctx, x, x, prec)
	for i, err := range []error{piErr, logErr, tenErr, expErr, sinErr, angleErr} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d returned %v", i, err)
		}
	}
}

func BenchmarkElementary(b *testing.B) {
	golden := []*big.Int{big.NewInt(-1), big.NewInt(-1), big.NewInt(1)}
	for _, prec := range []int{256, 2400, burstBits - 200, burstBits, 332000, 3320000} {
		run := func(name string, f func(x Real) (Real, error)) {
			b.Run(fmt.Sprint(name, "/", prec), func(b *testing.B) {
				x := FromInt64(5).Sqrt(prec).Add(FromInt64(1), prec).Shift(-1)
				for b.Loop() {
					reference.Must(f(x))
				}
			})
		}
		run("exp", func(x Real) (Real, error) { return Exp(b.Context(), x, prec) })
		run("log", func(x Real) (Real, error) { return Log(b.Context(), x, prec) })
		run("golden", func(x Real) (Real, error) { return LogRoot(b.Context(), golden, x, prec) })
		run("ten", func(Real) (Real, error) { return Log(b.Context(), FromInt64(10), prec) })
	}
}
