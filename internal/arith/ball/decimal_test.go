package ball

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

func TestDecimalForms(t *testing.T) {
	for _, c := range []struct {
		value  string
		digits int
		want   string
	}{
		{"0", 5, "0"}, {"2", 20, "2"}, {"-1/8", 20, "-0.125"}, {"-1/8", 2, "-0.12"}, {"1000", 4, "1000"},
		{"1000", 3, "1e3"}, {"1001", 3, "1.00e3"}, {"1999", 1, "1e3"}, {"2/3", 4, "0.6666"}, {"1/1024", 3, "0.000976"},
		{"1/1048576", 3, "9.53e-7"}, {"1.25e130", 20, "1.25e130"}, {"1025/1024", 3, "1.00"}, {"199/2", 2, "99"},
	} {
		r, _ := new(big.Rat).SetString(c.value)
		if got := RatDecimal(r, c.digits); got != c.want {
			t.Errorf("RatDecimal(%s, %d) = %s, want %s", c.value, c.digits, got, c.want)
		}
		if got, _ := FromRat(r, 500).Decimal(c.digits); got != c.want {
			t.Errorf("Decimal(%s, %d) = %s, want %s", c.value, c.digits, got, c.want)
		}
	}
	if got, ok := FromRat(big.NewRat(1, 10), 500).Decimal(3); ok {
		t.Errorf("a ball about 0.1 was written as %s", got)
	}
	// From PARI/GP, by logarithms.
	if got, _ := FromInt64(1).Shift(1e18).Decimal(10); got != "1.635832735e301029995663981195" {
		t.Errorf("2^10^18 = %s", got)
	}
}

func TestDecimalsHoldForEveryPoint(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for range trials {
		x, digits := randomBall(random), 1+random.IntN(60)>>random.IntN(5)
		e := ends(x)
		low, _ := new(big.Rat).SetString(RatDecimal(e[0], digits))
		high, _ := new(big.Rat).SetString(RatDecimal(e[1], digits))
		text, ok := x.Decimal(digits)
		if got, _ := new(big.Rat).SetString(text); ok && (got.Cmp(low) != 0 || got.Cmp(high) != 0) {
			t.Fatalf("%v to %d digits is not %s", x, digits, text)
		}
		if x.Exact() && text != RatDecimal(e[0], digits) {
			t.Fatalf("the point %v to %d digits gives %q", x, digits, text)
		}
		bound, _ := new(big.Rat).SetString(x.UpperDecimal(digits))
		excess := new(big.Rat).Sub(bound, e[1])
		if excess.Sign() < 0 || excess.Mul(excess, ratPow(big.NewRat(10, 1), uint64(digits-1))).Cmp(new(big.Rat).Abs(e[1])) > 0 &&
			x.Accuracy() > 2 {
			t.Fatalf("%v to %d digits has the bound %s", x, digits, x.UpperDecimal(digits))
		}
	}
}
