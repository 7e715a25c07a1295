package duffin

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// amplifier returns a polynomial with the root 1, on which algorithm A meets
// r = −p/q so many times. Each such step multiplies an error in f(1) by 1 + |r|.
func amplifier(p, q int64, steps int) zpoly.Poly {
	f := zpoly.FromInt64(-1, 1)
	for range steps {
		f = f.Shift(1).Scale(big.NewInt(q)).Sub(f.Reverse().Scale(big.NewInt(p)))
	}
	return f
}

func TestErrorsThatGrowAtEveryStep(t *testing.T) {
	for steps := 1; steps < floatDegree; steps++ {
		for _, r := range [][2]int64{{1, 3}, {3, 7}, {5, 7}, {10, 11}} {
			checkRungs(t, amplifier(r[0], r[1], steps), Counts{Inside: steps, On: 1})
		}
	}
}

// Rounded, the last coefficient seems to exceed the sum of the others, which it equals.
func TestDominanceAllowsForRounding(t *testing.T) {
	checkRungs(t, zpoly.FromInt64(-1<<53, -1, -1, 1<<53+2), Counts{Inside: 2, On: 1})
}

// A polynomial with the root 1 must keep |g(1)| ≤ E through every operation.
func TestFixedPointNoiseBoundsTheValueAtOne(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	for range 300 {
		f := zpoly.FromInt64(randomWords(random, 12, 1<<50)...)
		f[0].Set(f[12])
		noise := big.NewInt(random.Int64N(2) * 1000)
		f[6].Sub(f[6], f.Eval(big.NewInt(1))).Sub(f[6], noise)
		for name, operate := range map[string]func(*fixedPoly){
			"drop":    func(g *fixedPoly) { g.drop(8) },
			"unstall": func(g *fixedPoly) { g.unstall() },
			"cancel": func(g *fixedPoly) {
				g.c = g.c[:12]
				g.c[5].Add(g.c[5], f[12])
				if g.c[0].CmpAbs(g.c[11]) < 0 {
					g.cancel(0)
					g.c = g.c[1:]
				} else {
					g.cancel(11)
					g.c = g.c[:11]
				}
			},
		} {
			g := fixedPoly{zpoly.Zeros(len(f)), new(big.Int).Set(noise)}
			for j, c := range f {
				g.c[j].Set(c)
			}
			operate(&g)
			if value := g.c.Eval(big.NewInt(1)); value.CmpAbs(g.noise) > 0 {
				t.Fatalf("%s takes %v to the value %v, with the noise %v", name, f, value, g.noise)
			}
		}
	}
}

func TestCurveErrorCoversItsTerms(t *testing.T) {
	allOrders := math.Exp(math.Pi / 2)
	leftOut := math.Pow(math.Pi/2, taylorOrders) / math.Gamma(taylorOrders+1) / unit
	const separationAndHorner = 1000
	sum := leftOut + allOrders*4*taylorOrders + 2*allOrders*maxLevels*(twiddleError+4) + separationAndHorner
	if 1.01*sum > curveError/unit {
		t.Errorf("the errors add up to %.0f units, above %.0f", sum, curveError/unit)
	}
	twiddle := math.Pow(math.Pi/2, twiddleTerms+1) / math.Gamma(twiddleTerms+2) / unit
	for l := 0.0; l <= twiddleTerms; l++ {
		twiddle += (5*l + 1) * math.Pow(math.Pi/2, l) / math.Gamma(l+1)
	}
	if twiddle > twiddleError {
		t.Errorf("a twiddle factor may be off by %.0f units", twiddle)
	}
}

// Both ends of the arc lie to the right of 0, and between them it goes once around.
func TestAnArcIsNotTakenForItsChord(t *testing.T) {
	spectra := make([]complex128, taylorOrders/2)
	c := curve{budget: 100, plane: noPlane}
	// With one value for each pair of orders, g = (−1/16 + t²) + i·(t³ − t/2).
	spectra[0], spectra[1] = complex(-1.0/16, -0.5), complex(-1, -1)
	c.expand(spectra, 1, 0)
	if !c.follow(-1, 1, c.at(-1), c.at(1)) || c.quarterTurns == 0 {
		t.Errorf("%v makes %d quarter turns", c.series[:4], c.quarterTurns)
	}
}
