package zpoly_test

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestComposedPolynomialsAreResultants(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	draw := func() zpoly.Poly {
		c := make([]int64, 2+rng.IntN(5))
		for i := range c {
			c[i] = 2*rng.Int64N(12) - 11
		}
		return zpoly.FromInt64(c...)
	}
	var script strings.Builder
	script.WriteString("same(a, b) = a/pollead(a) == b/pollead(b);\n")
	expect := func(formula string) func(zpoly.Poly, error) {
		return func(got zpoly.Poly, err error) {
			if err != nil {
				t.Fatal(err)
			}
			fmt.Fprintf(&script, "print(same(%v, %s))\n", got, formula)
		}
	}
	for range 30 {
		f, g, p := draw(), draw(), 1+rng.Uint64N(9)
		fmt.Fprintf(&script, "f = subst(%v, x, y); g = %v;\n", f, g)
		expect("polresultant(f, subst(g, x, x - y), y)")(zpoly.ComposedSum(t.Context(), f, g))
		expect("polresultant(f, y^poldegree(g)*subst(g, x, x/y), y)")(zpoly.ComposedProduct(t.Context(), f, g))
		expect(fmt.Sprintf("polresultant(f, x - y^%d, y)", p))(f.RootPowers(t.Context(), p))
		expect("subst(g, x, x^3 - 5)")(reference.Must(g.Translate(t.Context(), big.NewInt(-5))).Inflate(3), nil)
		fmt.Fprintf(&script, "print(vecmax(abs(polroots(g))) < 2^%d)\n", g.RootBits())
	}
	for i, line := range reference.GP(t, script.String()) {
		if line != "1" {
			t.Errorf("comparison %d fails", i)
		}
	}
}
