package certificate

import (
	"math/big"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

func kindOf(t *testing.T, verdict Verdict, value, separator string, below int, coefficients ...int64) Kind {
	f := zpoly.FromInt64(coefficients...)
	return Kind{Verdict: verdict, Polynomial: f, Counts: reference.Must(duffin.Count(t.Context(), f)),
		Value: value, Bound: "9", Separator: separator, Below: below}
}

func verifies(t *testing.T, k Kind) bool {
	ok, _ := reference.Verifies(t, reference.Must(k.Certificate(t.Context())))
	return ok
}

func TestOnlyTheTrueVerdictIsVerified(t *testing.T) {
	for _, k := range []Kind{
		kindOf(t, Pisot, "1.618", "1.1", 1, -1, -1, 1),
		kindOf(t, Salem, "1.722", "1.1", 1, 1, -1, -1, -1, 1),
		kindOf(t, Perron, "2.302", "2", 1, -3, -1, 1),
		kindOf(t, SameModulus, "1.414", "1.42", 1, -2, 0, 1),
		kindOf(t, LargerConjugate, "1.302", "2", 1, -3, 1, 1),
		kindOf(t, NotInteger, "1.5", "1.1", 0, -3, 2),
		kindOf(t, NotAboveOne, "1", "1.1", 0, -1, 1),
	} {
		truth := k.Verdict
		for k.Verdict = NoRealRoot; k.Verdict <= Pisot; k.Verdict++ {
			if got := verifies(t, k); got != (k.Verdict == truth) {
				t.Errorf("%v as %q: got %v", k.Polynomial, verdictClaims[k.Verdict], got)
			}
		}
	}
}

func TestFalseSideClaimsAreRejected(t *testing.T) {
	smaller, foreign := kindOf(t, Pisot, "1.618", "", 1, -1, -1, 1), kindOf(t, Pisot, "1.618", "", 1, -1, -1, 1)
	smaller.Given, foreign.Given = smaller.Polynomial.Mul(zpoly.FromInt64(-16181, 10000)), zpoly.FromInt64(0, 0, 0, 1)
	realPair := kindOf(t, SameModulus, "1.414", "", 1, -2, 0, 1)
	realPair.ComplexPisot = true
	for name, k := range map[string]Kind{
		"a larger root": smaller, "no factor": foreign, "a real pair": realPair,
		"reducible": kindOf(t, Salem, "1.618", "", 2, -1, -2, 0, 1), // (x + 1)(x² − x − 1)
	} {
		if verifies(t, k) {
			t.Errorf("%s was verified", name)
		}
	}
}

func TestFalseMembershipIsRejected(t *testing.T) {
	two := big.NewInt(2)
	half := RingElement{F: zpoly.FromInt64(-1, 2), G: zpoly.FromInt64(1), T: two} // 1/2 lies in Z[1/2]
	reducible := RingElement{F: zpoly.FromInt64(0, -1, 2), G: zpoly.FromInt64(1), T: two}
	one := RingElement{F: zpoly.FromInt64(-5, 0, 1), G: zpoly.FromInt64(1), T: big.NewInt(1)}
	for name, script := range map[string]string{
		"a wrong witness":   half.Member(zpoly.FromInt64(1)),
		"no divisor":        half.NoMember(two, zpoly.FromInt64(0, 1)),
		"not monic":         half.NoMember(two, half.F),
		"reducible":         reducible.NoMember(two, zpoly.FromInt64(0, 1)),
		"a foreign modulus": one.NoMember(two, one.F),
		"a trivial modulus": one.NoMember(big.NewInt(1), one.F),
	} {
		if ok, _ := reference.Verifies(t, script); ok {
			t.Errorf("%s was verified", name)
		}
	}
}
