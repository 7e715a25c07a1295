package maximalorder

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
)

func TestPublishedDiscriminants(t *testing.T) {
	for _, row := range reference.Table(t, "fields.tsv") {
		f := zpoly.Poly(reference.Coefficients(t, row[4])).Primitive()
		o, err := Compute(t.Context(), f, nil, primes.DefaultBudget)
		if err != nil || o.Discriminant.String() != row[3] || len(o.Unfactored)+len(o.Probable) > 0 {
			t.Errorf("%s: got %v, %v", row[0], o.Discriminant, err)
		}
	}
}

func TestFalseLocalBasisIsCaught(t *testing.T) {
	for name, h := range map[string]findings{
		"too small an index":           {integers: []quotient{{zpoly.FromInt64(1, 1), 1}}, index: 2},
		"dependent integers":           {integers: []quotient{{zpoly.FromInt64(1, 1), 1}, {zpoly.FromInt64(2, 2), 1}}, index: 2},
		"a lattice that is not a ring": {integers: []quotient{{zpoly.FromInt64(1, 3), 2}}, index: 1},
	} {
		if _, err := h.triangular(t.Context(), big.NewInt(3), 2); !errors.Is(err, errIndex) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestOnlyRingsAreKeptAtAnUnfactoredModulus(t *testing.T) {
	over := func(denominator int64, numerator ...int64) Fraction {
		return Fraction{zpoly.FromInt64(numerator...), big.NewInt(denominator)}
	}
	for _, c := range []struct {
		f     string
		basis []Fraction
		ring  bool
	}{
		{"1,0,-5", []Fraction{over(2, 1, 1)}, true},
		{"1,0,-3", []Fraction{over(2, 1, 1)}, false},
		{"1,0,0,-49", []Fraction{over(7, 0, 0, 1)}, true},
		{"1,0,0,-7", []Fraction{over(7, 0, 0, 1)}, false},
		// These are integers, but the square of x/7 is missing.
		{"1,0,0,-686", []Fraction{over(7, 0, 0, 1), over(7, 0, 1)}, false},
		{"1,0,0,-686", []Fraction{over(49, 0, 0, 1), over(7, 0, 1)}, true},
	} {
		kept, err := ringOrNothing(t.Context(), local{basis: c.basis}, reference.Coefficients(t, c.f))
		if err != nil || (len(kept.basis) > 0) != c.ring {
			t.Errorf("%v modulo %s: kept %v, %v", c.basis, c.f, kept.basis, err)
		}
	}
}

// N = p²·q cannot be factored without a budget. An order that is called maximal must be
// the one that the primes give, and any other a ring within it.
func TestModuliThatHideASquare(t *testing.T) {
	p, q := reference.Int(t, "1000000000000000003"), reference.Int(t, "2000000000000000057")
	n := new(big.Int).Mul(p, new(big.Int).Mul(p, q))
	power := func(k int) *big.Int { return new(big.Int).Exp(n, big.NewInt(int64(k)), nil) }
	random, outcomes := rand.New(rand.NewPCG(1, 1)), map[bool]int{}
	for range 150 {
		// The roots are those of a small polynomial, shrunk by a power of N that may be a fraction.
		d, numerator, denominator := 2+random.IntN(4), 1+random.IntN(3), 1+random.IntN(3)
		f := zpoly.FromInt64(1).Shift(d)
		for j := range d {
			c := power((numerator*(d-j) + denominator - 1) / denominator)
			if numerator*(d-j)%denominator == 0 || j == 0 {
				f = f.Add(zpoly.New(c.Mul(c, big.NewInt(1+random.Int64N(5)))).Shift(j))
			}
		}
		f = reference.Must(f.Translate(t.Context(), big.NewInt(random.Int64N(9))))
		if factors := reference.Must(factor.Polynomial(t.Context(), f)); len(factors) > 1 || factors[0].Multiplicity > 1 {
			continue
		}
		got, want := reference.Must(Compute(t.Context(), f, nil, 0)), reference.Must(Compute(t.Context(), f, []*big.Int{p, q}, 0))
		maximal := len(got.Unfactored)+len(got.Probable) == 0
		outcomes[maximal]++
		square, rest := new(big.Int).QuoRem(got.Discriminant, want.Discriminant, new(big.Int))
		if rest.Sign() != 0 || maximal && square.BitLen() > 1 {
			t.Fatalf("%v has the discriminant %v, not %v", f, want.Discriminant, got.Discriminant)
		}
		l, err := localBasis(t.Context(), f, n, (&builder{monic: f, lead: one, discriminant: reference.Must(zpoly.Discriminant(t.Context(), f))}).exponent(n))
		if err == nil && !reference.Must(l.isRing(t.Context(), f)) {
			t.Errorf("%v: the lattice at N is no ring", f)
		}
	}
	if min(outcomes[true], outcomes[false]) < 20 {
		t.Errorf("maximal or not: %v", outcomes)
	}
}

func TestAProbablePrimeIsReported(t *testing.T) {
	n := new(big.Int).Lsh(one, 521)
	o := reference.Must(Compute(t.Context(), zpoly.New(n.Sub(one, n), zero, one), nil, 0))
	if len(o.Probable) != 1 {
		t.Errorf("2^521 − 1 was not proved prime, but the order rests on %v", o.Probable)
	}
}

// Modulo p·q, the constant p³·q is no power of the modulus times a unit.
func TestAVertexMustBeAUnit(t *testing.T) {
	const p, q = 1_000_003, 1_000_033
	_, err := localBasis(t.Context(), zpoly.New(new(big.Int).Mul(big.NewInt(-p*p), big.NewInt(p*q)), zero, one), big.NewInt(p*q), 1)
	if split, ok := errors.AsType[*zeroDivisor](err); !ok || split.divisor.Int64() != p {
		t.Errorf("got %v", err)
	}
}
