package recurrence

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"regexp"
	"strings"
	"sync"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/leadingdigits"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/poly"
)

func spell(d Digits, base int) string {
	return fmt.Sprintf("%d %v %s %s", d.Sign, d.Length, d.First.Text(base), d.Last.Text(base))
}

// spellExact is spell for the digits of x, cut from its text.
func spellExact(x *big.Rat, base, count int) string {
	whole := new(big.Int).Quo(x.Num(), x.Denom())
	text := whole.Abs(whole).Text(base)
	count = min(count, len(text))
	last, _ := whole.SetString(text[len(text)-count:], base)
	return fmt.Sprintf("%d %d %s %s", x.Sign(), len(text), text[:count], last.Text(base))
}

// enclosed finds digits by waves and logarithms alone, with no exact term to
// fall back on.
func enclosed(t *testing.T, v *view, n *big.Int, base, count int) (Digits, error) {
	t.Helper()
	ctx, radix := t.Context(), reference.Must(leadingdigits.NewRadix(t.Context(), index(base)))
	r := &reader{radix: radix, first: count, last: count}
	term := &term{view: v, n: n, tried: true}
	first, err := r.firstDigits(ctx, term)
	if err != nil {
		return Digits{}, err
	}
	last, err := r.lastDigits(ctx, term, first)
	return Digits{first.Sign, first.Length, first.First, last}, err
}

func checkEnclosed(t *testing.T, v *view, n, count int, bases ...int) {
	t.Helper()
	exact := reference.Must(v.Term(t.Context(), index(n)))
	for _, base := range bases {
		got, err := enclosed(t, v, index(n), base, count)
		if want := spellExact(exact, base, count); err != nil || spell(got, base) != want {
			t.Fatalf("term %d in base %d: got %v, %v; want %s", n, base, got, err, want)
		}
	}
}

func TestEnclosuresOfPublishedRecurrences(t *testing.T) {
	for _, row := range reference.Table(t, "recurrences.tsv") {
		t.Run(row[0], func(t *testing.T) {
			s, _ := tableSequence(row)
			v := s.newView()
			for _, n := range []int{1000, 1001, 1202} {
				checkEnclosed(t, v, n, 12, 2, 3, 10)
			}
			if _, err := s.Digits(t.Context(), tenTo(40), DigitsOptions{Last: 5}); err != nil {
				t.Errorf("term 10^40: %v", err)
			}
		})
	}
}

// PARI raises x to the power modulo the polynomial in floating point, which needs
// no roots, but fails where they cancel.
func TestFarTermsAgreeWithPARI(t *testing.T) {
	const n = 1e15 + 7
	script := `default(realprecision, 600);
far(c, a, k) = my(d = #c, r = lift(Mod(1.*x, x^d - Pol(c))^(k - #a + d)), v = sum(i = 1, d, polcoef(r, i-1)*a[#a-d+i]), y = log(abs(v))/log(10));\
print(sign(v), " ", floor(y) + 1, " ", floor(10^(frac(y) + 19)), " <nil>");
`
	var ids, got []string
	for _, row := range reference.Table(t, "recurrences.tsv") {
		if !regexp.MustCompile(`^(pisot|salem|other_positive|complex)`).MatchString(row[6]) {
			continue
		}
		s, offset := tableSequence(row)
		ids, got = append(ids, row[0]), append(got, spell(reference.Must(s.Digits(t.Context(), index(n), DigitsOptions{})), 10))
		script += fmt.Sprintf("far([%s], [%s], %d);\n", row[3], row[4], n-offset)
	}
	want := reference.GP(t, script)
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("%s: got %s, want %s", ids[i], got[i], want[i])
		}
	}
}

func TestEnclosuresOfPublishedGeneratingFunctions(t *testing.T) {
	reference.Exhaustive(t)
	for _, row := range reference.Table(t, "generating-functions.tsv") {
		t.Run(row[0], func(t *testing.T) {
			s := reference.Must(FromGeneratingFunction(t.Context(), poly.New(reference.Ints(t, row[2])...), poly.New(reference.Ints(t, row[3])...)))
			v := s.newView()
			checkEnclosed(t, v, 1000, 20, 10)
			checkEnclosed(t, v, 1001, 20, 3)
			if _, err := enclosed(t, v, tenTo(40), 10, 20); err != nil {
				t.Errorf("term 10^40: %v", err)
			}
		})
	}
}

// series returns the generating function whose denominator has these factors.
func series(t *testing.T, numerator zpoly.Poly, factors ...zpoly.Poly) *Sequence {
	t.Helper()
	denominator := zpoly.FromInt64(1)
	for _, f := range factors {
		denominator = denominator.Mul(f)
	}
	return reference.Must(FromGeneratingFunction(t.Context(), poly.New(numerator...), poly.New(denominator...)))
}

// Products of these have repeated roots, roots that differ by roots of unity
// within a factor and across factors, equal moduli, fractions and boundaries.
var awkwardFactors = [][]int64{
	{1, -1}, {1, 1}, {1, 1, 1}, {1, -2}, {1, 2}, {1, 0, 4}, {1, -2, 2}, {1, 0, -2}, {1, 2, 4}, {1, -10}, {1, 0, -10}, {1, -4},
	{1, -1, -1}, {1, 1, -1}, {1, 0, 3, 0, 1}, {1, 1, 2, -1, 1}, {1, -1, 2}, {1, 1, 2}, {1, -3, 4}, {2, -3}, {2, -1}, {4, -2, -1}, {5, -6, 5},
}

func TestEnclosuresOfDegenerateRecurrences(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 3))
	for round := range 250 {
		// Sums of few fractions with numerators of ±1 cancel far more often than
		// a random numerator would.
		p, q := zpoly.Poly{}, zpoly.FromInt64(1)
		start := random.IntN(len(awkwardFactors))
		for range 1 + random.IntN(4) {
			f := zpoly.FromInt64(awkwardFactors[(start+random.IntN(5))%len(awkwardFactors)]...).Pow(1 + random.IntN(5)/4)
			p, q = p.Mul(f).Add(q.Mul(zpoly.FromInt64(1-2*random.Int64N(2)).Shift(random.IntN(3)/2))), q.Mul(f)
		}
		t.Run(fmt.Sprint(round), func(t *testing.T) {
			t.Logf("(%v)/(%v)", p, q)
			v := series(t, p, q).newView()
			for n := 600; n < 604; n++ {
				checkEnclosed(t, v, n+4*(round%6), 8, 2, 10)
			}
		})
	}
}

// Term n is a Lucas number, or a power of 2, times the number of the primes that
// divide n. The period is their product, and most classes vanish.
func TestVastPeriod(t *testing.T) {
	for _, c := range []struct {
		f      zpoly.Poly
		primes []int
	}{
		{zpoly.FromInt64(-2, 1), []int{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31}},
		{zpoly.FromInt64(-1, -1, 1), []int{2, 3, 5, 7, 11}},
	} {
		p, q := zpoly.Poly{}, zpoly.FromInt64(1)
		for _, prime := range c.primes {
			g := reference.Must(c.f.RootPowers(t.Context(), uint64(prime)))
			numerator, denominator := g.Derivative().Reverse().Inflate(prime), g.Reverse().Inflate(prime)
			p, q = p.Mul(denominator).Add(q.Mul(numerator)), q.Mul(denominator)
		}
		v := series(t, p, q).newView()
		checkEnclosed(t, v, 1009, 20, 10)
		checkEnclosed(t, v, 1155, 20, 10)
		plain := reference.Must(PowerSums(t.Context(), poly.New(c.f...))).newView()
		n := new(big.Int).Lsh(one, 200)
		if got, want := reference.Must(enclosed(t, v, n, 10, 20)), reference.Must(enclosed(t, plain, n, 10, 20)); spell(got, 10) != spell(want, 10) {
			t.Errorf("term 2^200 is %v, want %v", got, want)
		}
		if got := reference.Must(enclosed(t, v, n.Exp(index(37), index(40), nil), 10, 20)); spell(got, 10) != "0 1 0 0" {
			t.Errorf("term 37^40 is %v, want 0", got)
		}
	}
}

func TestTableAgreesWithEnclosures(t *testing.T) {
	random := rand.New(rand.NewPCG(10, 3))
	for _, s := range []*Sequence{rule("1,1", "0,1"), rule("-5,6", "1,6"), rule("0,1,1", "9,3,0,2"), rule("3/2", "-1/7"), rule("-3,1", "1,1")} {
		for _, options := range []DigitsOptions{{First: 50}, {Base: index(2), First: 1}, {Base: index(7), First: 300}, {Base: tenTo(19), First: 3}} {
			d := reference.Must(s.PrepareDigits(t.Context(), options))
			answered := 0
			for range 12 {
				n := new(big.Int).Lsh(new(big.Int).SetUint64(random.Uint64()), 64)
				n.Rsh(n, random.UintN(112)).Add(n, index(random.IntN(2)))
				got, want := reference.Must(d.Digits(t.Context(), n)), reference.Must(s.Digits(t.Context(), n, options))
				if spell(got, 10) != spell(want, 10) {
					t.Fatalf("term %v: got %v, want %v", n, got, want)
				}
				if _, ok := d.table.Digits(n); ok {
					answered++
				}
			}
			if answered < 10 {
				t.Errorf("the table answered only %d of 12 with %v", answered, options)
			}
		}
	}
}

func TestDigitizerAcrossItsThreshold(t *testing.T) {
	for _, s := range []*Sequence{rule("1,1", "0,1"), rule("11,-10", "0,9"), rule("5,-6", "1000000000000000000000000000001,2000000000000000000000000000003"), rule("1,-2", "1,1")} {
		d := reference.Must(s.PrepareDigits(t.Context(), DigitsOptions{First: 5, Last: 5}))
		var group sync.WaitGroup
		for part := range 2 {
			group.Go(func() {
				for n := part - 50; n < 500; n += 2 {
					got, err := d.Digits(t.Context(), index(n))
					if want := spellExact(reference.Must(s.Term(t.Context(), index(n))), 10, 5); err != nil || spell(got, 10) != want {
						t.Errorf("term %d: got %v, %v; want %s", n, got, err, want)
					}
				}
			})
		}
		group.Wait()
	}
}

func TestPowersOfTwoInBaseThree(t *testing.T) {
	// Figure 1 of Hirvensalo, Karhumäki and Rabinovich.
	figure := strings.Fields("2 11 22 121 1012 2101 11202 100111 200222 1101221 2210212 12121201 102020102")
	v := rule("2", "1").newView()
	for i, want := range figure {
		whole := reference.Must(v.Digits(t.Context(), index(i+1), DigitsOptions{Base: index(3)}))
		if whole.First.Text(3) != want || whole.Length.Int64() != int64(len(want)) {
			t.Errorf("2^%d is %v, want %s", i+1, whole, want)
		}
	}
}

func BenchmarkPreparedDigits(b *testing.B) {
	d, n := reference.Must(rule("1,1", "0,1").PrepareDigits(b.Context(), DigitsOptions{First: 50})), tenTo(18)
	for b.Loop() {
		reference.Must(d.Digits(b.Context(), n))
	}
}

func BenchmarkDigits(b *testing.B) {
	for _, e := range []int{18, 100_000, 1_000_000} {
		b.Run(fmt.Sprint(e), func(b *testing.B) {
			s, n := rule("1,1", "0,1"), tenTo(e)
			for b.Loop() {
				reference.Must(s.Digits(b.Context(), n, DigitsOptions{First: 50}))
			}
		})
	}
}
