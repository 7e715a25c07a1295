package spectrum

import (
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

// Each root α of g has the coefficient 1 + excess(α), and −α has 1. So at an odd index
// their class sums to ±excess(α).
func TestOnlyAZeroVanishes(t *testing.T) {
	golden := zpoly.FromInt64(-1, -1, 1)
	steep := zpoly.New(big.NewInt(-1), big.NewInt(1), new(big.Int).Exp(big.NewInt(10), big.NewInt(200), nil))
	unit := zpoly.FromInt64(1)
	tiny := unit // (x − 1)^300 is 2^-208 at φ, and vast at its conjugate
	for range 300 {
		tiny = tiny.Mul(zpoly.FromInt64(-1, 1))
	}
	for name, c := range map[string]struct {
		g, excess zpoly.Poly
		zero      bool
	}{
		"small at all roots, which are no integers": {steep, zpoly.FromInt64(0, 1), false},
		"small at one root":                         {golden, tiny, false},
		"zero":                                      {golden, golden, true},
		"zero at roots that are no integers":        {steep, steep, true},
	} {
		own := &component{g: c.g, multiplicity: 1}
		opposite := &component{g: zpoly.New(c.g[0], new(big.Int).Neg(c.g[1]), c.g[2]), multiplicity: 1}
		classes := reference.Must(classify(t.Context(), []*component{own, opposite}))
		if len(classes) != 2 {
			t.Fatalf("%s: %d classes", name, len(classes))
		}
		for _, class := range classes {
			at := newClassesAt(big.NewInt(1001), classes)
			at.coefficients[own], at.coefficients[opposite] = ratio{c.excess.Add(unit), unit}, ratio{unit, unit}
			if got, err := at.vanishes(t.Context(), class); err != nil || got != c.zero {
				t.Errorf("%s: got %t, %v", name, got, err)
			}
		}
	}
}

// The ratio p/φ(p) takes its records at the products of the first primes.
func TestTheOrderOfARootOfUnityIsBoundedByItsDegree(t *testing.T) {
	order, ratio := 1.0, 1.0
	for q := int64(2); ratio < powersPerDegree; q++ {
		if big.NewInt(q).ProbablyPrime(0) {
			order *= float64(q)
			ratio *= float64(q) / float64(q-1)
		}
	}
	if order < 1e30 {
		t.Errorf("the bound fails at the order %g", order)
	}
}

// Modulo the prime p of the search, a root of x^2 − p·x − 2 has the square 2.
func TestARationalPowerIsCheckedExactly(t *testing.T) {
	var k fppoly.Field
	for k = range fppoly.LargeFields() {
		break
	}
	minusP := new(big.Int).SetUint64(k.Residue(big.NewInt(-1)))
	c := &component{g: zpoly.New(big.NewInt(-2), minusP.Not(minusP), big.NewInt(1))}
	if power, ok, err := c.rationalPower(t.Context()); ok || err != nil || c.field == nil {
		t.Errorf("got %v, %t, %v", power, ok, err)
	}
}
