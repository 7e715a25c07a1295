package roundedpower

import (
	"fmt"
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

// checkSalem has PARI sum the powers of the conjugates on the circle. That of 1/α is
// too small to matter at these exponents.
func checkSalem(t *testing.T, polynomials []string, exponents ...*big.Int) {
	script := `far(f, n, m) = {
  localbitprec(exponent(n) + 300);
  my(d = poldegree(f), s = 2*vecsum([cos(n*arg(z)) | z <- polroots(f), imag(z) > 0]));
  my(t = Vecrev(liftall(Mod(x*Mod(1, m), f)^n), d)*polsym(f, d - 1));
  print([t + floor(1/2 - s), t + floor(-s), t + ceil(-s)] % m);
}
`
	var got, cases []string
	m := big.NewInt(998244353)
	for _, f := range polynomials {
		a := number(t, f)
		for _, n := range exponents {
			script += fmt.Sprintf("far(Pol([%s]), %v, %v)\n", f, n, m)
			got = append(got, fmt.Sprintf("[%v, %v, %v]", mustRound(t, a, n, Nearest, m), mustRound(t, a, n, Floor, m), mustRound(t, a, n, Ceil, m)))
			cases = append(cases, fmt.Sprintf("%s, exponent of %d bits", f, n.BitLen()))
		}
	}
	want := reference.GP(t, script)
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("%s: got %s, want %s", cases[i], got[i], want[i])
		}
	}
}

func TestFarSalemPowersAgreeWithPARI(t *testing.T) {
	checkSalem(t, []string{lehmer, "1,-1,-1,-1,1", "1,-1000,1,-1000,1"}, powerOfTen(5), powerOfTen(51), powerOfTen(1000))
}

func TestPublishedSalemNumbersAgreeWithPARI(t *testing.T) {
	reference.Exhaustive(t)
	var polynomials []string
	for _, row := range reference.Table(t, "small-salem.tsv") {
		polynomials = append(polynomials, row[2])
	}
	checkSalem(t, polynomials, powerOfTen(1000))
}

// A program always takes the trace, and a short single power never does.
func TestProgramsOfEveryKindAgreeWithPowers(t *testing.T) {
	m := big.NewInt(1 << 40)
	for _, c := range []struct {
		f    string
		step int64
	}{
		{lehmer, 1}, {"1,-1,-1,-1,1", 1}, {golden, 1}, {"1,1,-1", 1}, {"1,0,-10,0,1", 2}, {"1,0,0,-2", 3}, {"1,-1", 1},
	} {
		a := number(t, c.f)
		for _, k := range []int64{-7, -2, 0, 1, 2, 3, 9, 30, 31, 1e18 + 1} {
			n := big.NewInt(k * c.step)
			for _, mode := range modes {
				a = a.Neg()
				got := reference.Must(mustBuild(t, a, n, mode, k == 9).RunMod(t.Context(), m))
				if want := mustRound(t, a, n, mode, m); got.Cmp(want) != 0 {
					t.Errorf("%v to the power %v, mode %d: got %v, want %v", a, n, mode, got, want)
				}
			}
		}
	}
}

func TestFarSalemRanges(t *testing.T) {
	checkRange(t, number(t, lehmer), powerOfTen(60), walkLength+50, 997, Floor, big.NewInt(1000))
	checkRange(t, number(t, "1,-1,-1,-1,1").Neg(), powerOfTen(18), 200, 1, Nearest, big.NewInt(1000))
}
