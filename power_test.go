package pisot_test

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"testing"

	"github.com/pisot/pisot"
	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/poly"
)

// powerTable returns the rounded powers from 0 to last, and checks that the range
// and the single powers agree.
func powerTable(t *testing.T, number string, rounding pisot.Rounding, last int) (values []*big.Int) {
	t.Helper()
	a, err := notation.Number(t.Context(), number)
	if err != nil {
		t.Fatal(err)
	}
	options := pisot.PowerOptions{Rounding: rounding}
	for value, err := range pisot.Powers(t.Context(), a, new(big.Int), big.NewInt(int64(last)), options) {
		if err != nil {
			t.Fatal(err)
		}
		if single, err := pisot.Power(t.Context(), a, big.NewInt(int64(len(values))), options); err != nil || single.Cmp(value) != 0 {
			t.Fatalf("%s to the power %d is %v in a range and %v alone (%v)", number, len(values), value, single, err)
		}
		values = append(values, value)
	}
	return values
}

// The rows are sequences of the OEIS.
func TestPowersTable(t *testing.T) {
	const last = 600
	plain := func(number string, rounding pisot.Rounding) []*big.Int { return powerTable(t, number, rounding, last) }
	// (round(x^p) − 1)/p over the primes p.
	quotients := func(number string) (terms []*big.Int) {
		terms = []*big.Int{nil}
		for n, value := range plain(number, pisot.Nearest) {
			if p := big.NewInt(int64(n)); p.ProbablyPrime(0) {
				terms = append(terms, value.Quo(value.Sub(value, big.NewInt(1)), p))
			}
		}
		return terms
	}
	floors, nearest := plain("plastic", pisot.Floor), plain("plastic", pisot.Nearest)
	below, above := []*big.Int{nil}, []*big.Int{nil} // fractional parts against 1/2
	for n := 1; n <= last; n++ {
		if floors[n].Cmp(nearest[n]) == 0 {
			below = append(below, big.NewInt(int64(n)))
		} else {
			above = append(above, big.NewInt(int64(n)))
		}
	}
	sequences := map[string][]*big.Int{
		"A014217": plain("golden", pisot.Floor),
		"A169985": plain("golden", pisot.Nearest),
		"A169986": plain("golden", pisot.Ceil),
		"A112639": floors,
		"A205579": nearest,
		"A382641": plain("supergolden", pisot.Nearest),
		"A080039": plain("1+sqrt(2)", pisot.Floor),
		"A080041": plain("1+sqrt(3)", pisot.Floor),
		"A080043": plain("2+sqrt(7)", pisot.Floor),
		"A138281": plain("sqrt(2)+sqrt(3)", pisot.Floor),
		"A239502": quotients("tribonacci"),
		"A239544": quotients("x^4-x^3-x^2-x-1"),
		"A051016": below,
		"A051017": above,
	}
	for _, row := range reference.Table(t, "powers-and-digits.tsv") {
		got, ours := sequences[row[0]]
		if !ours {
			continue
		}
		offset, err := strconv.Atoi(row[1])
		if err != nil {
			t.Fatal(err)
		}
		want := reference.Ints(t, row[3])
		if got = got[offset:][:len(want)]; !slices.EqualFunc(got, want, func(x, y *big.Int) bool { return x.Cmp(y) == 0 }) {
			t.Errorf("%s, %s: got %v", row[0], row[2], got)
		}
		delete(sequences, row[0])
	}
	for id := range sequences {
		t.Errorf("the table has no row %s", id)
	}
}

func ExamplePower() {
	ctx := context.Background()
	plastic, err := algebraic.LargestRoot(ctx, poly.FromInt64(-1, -1, 0, 1))
	if err != nil {
		panic(err)
	}
	fmt.Println(pisot.Power(ctx, plastic, big.NewInt(8), pisot.PowerOptions{}))
	fmt.Println(pisot.Power(ctx, plastic, big.NewInt(1e18), pisot.PowerOptions{Modulus: big.NewInt(998244353)}))
	// Output:
	// 9 <nil>
	// 711565383 <nil>
}

func ExamplePowers() {
	threeHalves, options := algebraic.Rational(big.NewRat(3, 2)), pisot.PowerOptions{Rounding: pisot.Floor}
	for value, err := range pisot.Powers(context.Background(), threeHalves, big.NewInt(0), big.NewInt(9), options) {
		if err != nil {
			panic(err)
		}
		fmt.Print(value, " ")
	}
	// Output: 1 1 2 3 5 7 11 17 25 38
}
