package rootdigits

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

func times(factors ...duffin.Poly) duffin.Poly {
	f := duffin.Poly{Re: zpoly.FromInt64(1)}
	for _, g := range factors {
		f = duffin.Poly{Re: f.Re.Mul(g.Re).Sub(f.Im.Mul(g.Im)), Im: f.Re.Mul(g.Im).Add(f.Im.Mul(g.Re))}
	}
	return f
}

// linear has the root (re + i·im)/denominator.
func linear(re, im, denominator int64) duffin.Poly {
	return duffin.Poly{Re: zpoly.FromInt64(-re, denominator), Im: zpoly.FromInt64(-im)}
}

func TestExactCases(t *testing.T) {
	integral := func(text string) duffin.Poly { return duffin.Poly{Re: reference.Coefficients(t, text)} }
	huge := "1" + strings.Repeat("0", 60)
	for _, c := range []struct {
		f      duffin.Poly
		radius int64
		want   string // side, real part, imaginary part and multiplicity
	}{
		{integral("7"), 1, ""},
		{integral("5,-6,5"), 1, "0 0.6 0.8 1; 0 0.6 -0.8 1; "},
		{integral("5,3,0,0"), 1, "-1 -0.6 0 1; -1 0 0 2; "},
		{integral("1,0,3,0,1"), 1, "-1 0 0.6180 1; -1 0 -0.6180 1; 1 0 1.618 1; 1 0 -1.618 1; "},
		{integral("1,0,-2,0,9"), 2, "-1 -1.414 1 1; -1 -1.414 -1 1; -1 1.414 1 1; -1 1.414 -1 1; "},
		{integral("1,0,0,-8"), 2, "0 -1 1.732 1; 0 -1 -1.732 1; 0 2 0 1; "},
		// Roots within 10^−60 of the circle, of a digit boundary and of an axis.
		{integral(huge + ",-" + huge[:60] + "1"), 1, "1 1.000 0 1; "},
		{integral(huge[:60] + "1,-" + huge), 1, "-1 0.9999 0 1; "},
		{integral(huge + ",-2," + huge), 1, "0 1e-60 0.9999 1; 0 1e-60 -0.9999 1; "},
		{times(linear(0, 1, 1), linear(0, 1, 1), linear(0, -1, 1), linear(1, 0, 3), linear(3, -4, 10)), 1,
			"-1 0.3 -0.4 1; -1 0.3333 0 1; 0 0 1 2; 0 0 -1 1; "},
		{duffin.Poly{Im: zpoly.FromInt64(1, 2, 1)}, 1, "0 -1 0 2; "},
	} {
		list, err := List(t.Context(), c.f, big.NewRat(c.radius, 1), 4)
		got := ""
		for _, root := range list {
			got += fmt.Sprintf("%d %s %s %d; ", root.Side, root.Re, root.Im, root.Multiplicity)
		}
		if err != nil || got != c.want {
			t.Errorf("%v: got %q, %v; want %q", c.f, got, err, c.want)
		}
	}
}

func TestExactRootsAtAnyScale(t *testing.T) {
	power, numerator := bigint.Pow(new(big.Int), big.NewInt(10), 1_000_002), big.NewInt(-25)
	for want, f := range map[string]zpoly.Poly{"2.5e-1000001": {numerator, power}, "4e1000000": {power, numerator}} {
		list, err := List(t.Context(), duffin.Poly{Re: f}, big.NewRat(1, 1), 20)
		if err != nil || list[0].Re != want {
			t.Errorf("%s: got the error %v or another root", want, err)
		}
	}
}

// Each listed root, taken as a point, has as many of PARI's roots within its last
// digits as its multiplicity, and the places add up to the counts.
func TestValuesAgreeWithPARI(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	draw := func(length int) zpoly.Poly {
		words := make([]int64, length)
		for j := range words {
			words[j] = random.Int64N(7) - 3
		}
		return zpoly.FromInt64(words...)
	}
	var script strings.Builder
	var cases []string
	for i := range 120 {
		g := duffin.Poly{Re: draw(1 + random.IntN(4)), Im: draw(i % 3)}
		f := times(g, g, duffin.Poly{Re: draw(1 + random.IntN(6)), Im: draw(i % 3 * random.IntN(4))})
		if f.Degree() < 1 {
			continue
		}
		list, err := List(t.Context(), f, big.NewRat(1, 1), 25)
		if err != nil {
			t.Fatalf("%v: %v", f, err)
		}
		var sides [3]int
		fmt.Fprintf(&script, "r=polroots(%v);", f)
		for _, root := range list {
			sides[root.Side+1] += root.Multiplicity
			fmt.Fprintf(&script, "z=(%s)+I*(%s);print1(#[1|a<-r,abs(a-z)<=2e-24*abs(z)]-%d,\" \");", root.Re, root.Im, root.Multiplicity)
		}
		script.WriteString("print(\"end\")\n")
		cases = append(cases, f.String())
		if counts, _ := duffin.CountGaussian(t.Context(), f); sides != [3]int{counts.Inside, counts.On, counts.Outside} {
			t.Errorf("%v: the places add up to %v, not %v", f, sides, counts)
		}
	}
	for i, line := range reference.GP(t, script.String()) {
		if strings.Trim(line, "0 ") != "end" {
			t.Errorf("%s: the multiplicities differ by %s", cases[i], line)
		}
	}
}

func TestRefusals(t *testing.T) {
	if _, err := List(t.Context(), duffin.Poly{}, big.NewRat(1, 1), 20); !errors.Is(err, job.ErrInput) {
		t.Errorf("zero: got %v", err)
	}
	if _, err := List(t.Context(), linear(1, 0, 3), big.NewRat(1, 1), math.MaxInt); !errors.Is(err, job.ErrLimit) {
		t.Errorf("too many digits: got %v", err)
	}
}
