package ball

// Guard bits and the last rounding hide most error terms from the tests of the
// public functions. These tests call the parts directly, where each term is the
// greatest error there is.

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestMagnitudesRoundTheSafeWay(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 1))
	value := func(a magnitude) *big.Rat { return rat(a.real()) }
	draw := func() magnitude { return above(mantissaOf(awkwardInt(random, 30)), int64(random.IntN(80))) }
	for range trials {
		a, b, n := draw(), draw(), awkwardInt(random, 1+random.IntN(200))
		x, y, size := value(a), value(b), new(big.Rat).SetInt(new(big.Int).Abs(n))
		difference := new(big.Rat).Sub(x, y)
		if difference.Sign() < 0 {
			difference.SetInt64(0)
		}
		for name, ordered := range map[string][2]*big.Rat{
			"above":   {size, value(above(mantissaOf(n), 0))},
			"below":   {value(below(mantissaOf(n), 0)), size},
			"add":     {new(big.Rat).Add(x, y), value(a.add(b))},
			"subDown": {value(a.subDown(b)), difference},
			"mul":     {new(big.Rat).Mul(x, y), value(a.mul(b))},
			"div":     {new(big.Rat).Quo(x, y), value(a.div(b))},
			"hypot":   {new(big.Rat).Add(ratPow(x, 2), ratPow(y, 2)), ratPow(value(hypot(a, b)), 2)},
		} {
			if ordered[0].Cmp(ordered[1]) > 0 {
				t.Fatalf("%s rounds the wrong way for %v, %v, %v", name, a, b, n)
			}
		}
	}
}

func TestSignsAtTheLeastExponent(t *testing.T) {
	radius := FromInt64(1).Shift(-maxExponent + magnitudeBits - 1)
	for man, want := range map[int64]bool{3: false, 1<<29 - 1: false, 1 << 29: false, 1<<29 + 1: true} {
		if got := FromInt64(man).Shift(-maxExponent).AddError(radius).Positive(); got != want {
			t.Errorf("%d ± 2^29 at the least exponent is positive: %v", man, got)
		}
	}
}

// plainExp encloses e^y, for a point |y| ≤ 1/2, term by term. The ball is far
// narrower than 2^-prec.
func plainExp(y Real, prec int) Real {
	work := prec + 100
	total, term := FromInt64(1), FromInt64(1)
	for k := int64(1); term.Magnitude() > -int64(work); k++ {
		term = term.Mul(y, work).Div(FromInt64(k), work)
		total = total.Add(term, work)
	}
	return total.AddError(term)
}

// quarter draws a point of about so many bits that is less than 1/4 in size.
func quarter(random *rand.Rand, length int) Real {
	return FromDyadic(awkwardInt(random, length), -int64(length)-2)
}

func TestTaylorSeriesHoldsItsSum(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 2))
	for range trials {
		prec := 10 + random.IntN(150)
		y := quarter(random, prec+20)
		if got := taylor(y, factorial, prec); !got.Contains(plainExp(y, prec)) {
			t.Fatalf("e^%v at %d bits is not in %v", y, prec, got)
		}
	}
}

func TestSeriesCarryTheRadius(t *testing.T) {
	const prec = 300
	for name, c := range map[string]struct {
		f    func(Real) Real
		near float64
	}{
		"taylor":   {func(y Real) Real { return taylor(y, factorial, prec) }, 0.2},
		"expBurst": {func(y Real) Real { return expBurst(t.Context(), y, prec) }, 0x1p-30},
		"halfExp":  {func(y Real) Real { return halfExp(y, 5) }, 0.7},
	} {
		x := FromFloat64(c.near).AddError(FromInt64(1).Shift(-100))
		if got := c.f(x); !got.Contains(c.f(x.Upper(prec))) || !got.Contains(c.f(x.Lower(prec))) {
			t.Errorf("%s of %v is only %v", name, x, got)
		}
	}
}

func TestShortExponentialMeetsItsBound(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 3))
	for trial := range trials / 10 {
		words := 1 + trial%fractionWords
		x := quarter(random, 64*words+20).Abs().Mul(FromInt64(int64(1+random.IntN(3))), 2000)
		if got := halfExp(x, words); !got.Contains(plainExp(x.Shift(-1), 64*words)) {
			t.Fatalf("e^(%v/2) in %d words is not in %v", x, words, got)
		}
	}
}

func TestTailsOfSeriesAreCounted(t *testing.T) {
	const prec = 1000
	ctx, third := t.Context(), FromRat(big.NewRat(1, 3), prec)
	for count := uint64(1); count < 8; count++ {
		if got := piFromTerms(ctx, count, prec); !got.Contains(storedPi()) {
			t.Errorf("π from %d terms is %v", count, got)
		}
		// The ratio 5 has the slowest series that is used.
		want := logPoint(ctx, FromInt64(5), prec)
		if got := ratioSeries(big.NewRat(5, 1)).logFromTerms(ctx, FromInt64(4), FromInt64(6), count, prec); !got.Contains(want) {
			t.Errorf("log 5 from %d terms is %v", count, got)
		}
	}
	for bits := 20; bits < 200; bits++ {
		y := third.Round(bits).Mid().Shift(-1)
		if numerator, denominator := burstSeries(ctx, y, factorial, bits); !numerator.Div(denominator, prec).Contains(plainExp(y, bits+100)) {
			t.Errorf("e^%v at %d bits is not in %v/%v", y, bits, numerator, denominator)
		}
	}
	// At so few bits, atanh z is z and a tail.
	z := FromInt64(1).Shift(-20)
	if w := z.Mul(z, 64); !oddSeries(z, w, 30).Contains(oddSeries(z, w, prec)) {
		t.Errorf("atanh %v has no tail", z)
	}
}

func TestComplexOperationsHoldEveryCorner(t *testing.T) {
	const prec, exact = 100, 2000
	random := rand.New(rand.NewPCG(4, 4))
	f := reference.Coefficients(t, "3,0,-7,1,5")
	draw := func() Real {
		return quarter(random, 60).Shift(3).AddError(quarter(random, 20).Shift(-int64(random.IntN(40))))
	}
	for range trials / 10 {
		z := Complex{draw(), draw()}
		for corner := range 4 {
			end := func(x Real, which int) Real { return FromRat(ends(x)[which], exact) }
			w := Complex{end(z.Re, corner/2), end(z.Im, corner%2)}
			if !z.Pow(2, prec).Contains(w.Mul(w, exact)) || !EvalComplex(f, z, prec).Contains(EvalComplex(f, w, exact)) ||
				!z.Abs(prec).Contains(w.Abs(exact)) {
				t.Fatalf("a function of %v misses its value at %v", z, w)
			}
		}
	}
}

// A ball that ends on an integer, or just beyond it, must not be given a floor.
func TestFloorsAtTheEnds(t *testing.T) {
	for _, c := range []struct {
		mid, rad float64
		ok       bool
	}{{2.25, 0.25, true}, {2.25, 0.375, false}, {2.75, 0.25, false}, {2.75, 0.125, true}, {-0.125, 0.125, false}} {
		if _, ok := FromFloat64(c.mid).AddError(FromFloat64(c.rad)).Floor(); ok != c.ok {
			t.Errorf("%v ± %v has a floor: %v", c.mid, c.rad, ok)
		}
	}
	if n, ok := FromFloat64(2.5).AddError(FromFloat64(0.5)).UniqueInt(); ok {
		t.Errorf("%v is the only integer from 2 to 3", n)
	}
}
