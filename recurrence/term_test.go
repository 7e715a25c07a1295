package recurrence

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

func rats(text string) []*big.Rat {
	var values []*big.Rat
	for word := range strings.SplitSeq(text, ",") {
		if r, ok := new(big.Rat).SetString(word); ok {
			values = append(values, r)
		}
	}
	return values
}

func rule(signature, initial string) *Sequence {
	return reference.Must(New(rats(signature), rats(initial), 0))
}

func index(n int) *big.Int { return big.NewInt(int64(n)) }

func tenTo(e int) *big.Int { return new(big.Int).Exp(index(10), index(e), nil) }

// stepped extends the initial terms to count by the rule, in plain rationals.
func stepped(signature, initial []*big.Rat, count int) []*big.Rat {
	terms := slices.Clone(initial)
	for len(terms) < count {
		next := new(big.Rat)
		for i, c := range signature {
			next.Add(next, new(big.Rat).Mul(c, terms[len(terms)-1-i]))
		}
		terms = append(terms, next)
	}
	return terms
}

// checkTerms holds single terms and a range, exact and modular, to want, which
// starts at first.
func checkTerms(t *testing.T, s *Sequence, first int, want []*big.Rat, m *big.Int) {
	t.Helper()
	ctx, last := t.Context(), first+len(want)-1
	i := 0
	for got, err := range s.Terms(ctx, index(first), index(last)) {
		if err != nil || got.String() != want[i].String() {
			t.Fatalf("term %d of the range is %v, %v; want %v", first+i, got, err, want[i])
		}
		i++
	}
	if i != len(want) {
		t.Fatalf("the range has %d terms, want %d", i, len(want))
	}
	checkResidue := func(i int, got *big.Int, err error) {
		t.Helper()
		residue := new(big.Int).ModInverse(want[i].Denom(), m)
		if residue == nil {
			if !errors.Is(err, job.ErrInput) {
				t.Fatalf("term %d, %v, modulo %v is %v, %v; want a refusal", first+i, want[i], m, got, err)
			}
		} else if residue.Mul(residue, want[i].Num()).Mod(residue, m); err != nil || got.Cmp(residue) != 0 {
			t.Fatalf("term %d modulo %v is %v, %v; want %v", first+i, m, got, err, residue)
		}
	}
	i = 0
	for got, err := range s.TermsMod(ctx, index(first), index(last), m) {
		checkResidue(i, got, err)
		i++
	}
	for i := 0; i < len(want); i += 1 + len(want)/8 {
		if got, err := s.Term(ctx, index(first+i)); err != nil || got.String() != want[i].String() {
			t.Fatalf("term %d is %v, %v; want %v", first+i, got, err, want[i])
		}
		got, err := s.TermMod(ctx, index(first+i), m)
		checkResidue(i, got, err)
	}
}

func tableSequence(row []string) (s *Sequence, offset int) {
	offset = reference.Must(strconv.Atoi(row[1]))
	return reference.Must(New(rats(row[3]), rats(row[4]), int64(offset))), offset
}

func TestPublishedRecurrences(t *testing.T) {
	for _, row := range reference.Table(t, "recurrences.tsv") {
		t.Run(row[0], func(t *testing.T) {
			s, offset := tableSequence(row)
			checkTerms(t, s, offset, rats(row[4]+","+row[5]), tenTo(9))
		})
	}
}

func TestPublishedGeneratingFunctions(t *testing.T) {
	for _, row := range reference.Table(t, "generating-functions.tsv") {
		t.Run(row[0], func(t *testing.T) {
			s := reference.Must(FromGeneratingFunction(t.Context(), poly.New(reference.Ints(t, row[2])...), poly.New(reference.Ints(t, row[3])...)))
			if row[5] != "-" {
				checkTerms(t, s, reference.Must(strconv.Atoi(row[4])), rats(row[5]), tenTo(30))
			}
			script := fmt.Sprintf("s = Polrev([%s]) / (Polrev([%s]) + O(x^400)); for(i = 290, 309, print(polcoef(s, i)))", row[2], row[3])
			checkTerms(t, s, 290, rats(strings.Join(reference.GP(t, script), ",")), tenTo(9))
		})
	}
}

func randomRats(random *rand.Rand, count int, fractions bool) []*big.Rat {
	values := make([]*big.Rat, count)
	for i := range values {
		values[i] = big.NewRat(random.Int64N(7)-3, 1)
		if fractions {
			values[i].Quo(values[i], big.NewRat(1+random.Int64N(3), 1))
		}
	}
	return values
}

func TestRandomRulesAgreeWithStepping(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 3))
	moduli := []*big.Int{index(1), index(2), index(12), index(35), new(big.Int).SetUint64(1<<64 - 1), tenTo(25)}
	for range 300 {
		d, offset, first := random.IntN(12), random.IntN(9)-4, random.IntN(40)
		signature := randomRats(random, d, random.IntN(3) == 0)
		initial := randomRats(random, d+random.IntN(3), random.IntN(3) == 0)
		s := reference.Must(New(signature, initial, int64(offset)))
		checkTerms(t, s, offset+first, stepped(signature, initial, 60)[first:], moduli[random.IntN(len(moduli))])
	}
}

func TestIndicesBeforeTheOffset(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 3))
	for range 100 {
		d := 1 + random.IntN(5)
		signature := randomRats(random, d, random.IntN(2) == 0)
		signature[d-1].SetInt64(1 + random.Int64N(2))
		terms := stepped(signature, randomRats(random, d, true), 40)
		s := reference.Must(New(signature, terms[20:20+d+random.IntN(3)], 3))
		checkTerms(t, s, -17, terms, index(1+random.IntN(50)))
	}
	if _, err := rule("1,1", "7,0,1").Term(t.Context(), index(-1)); !errors.Is(err, job.ErrInput) {
		t.Errorf("a rule that its first term breaks ran backwards: %v", err)
	}
}

func TestFarRangesOfHighOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 3))
	s := reference.Must(New(randomRats(random, 40, true), randomRats(random, 42, true), 1))
	n, m := tenTo(18), index(1_000_003)
	count := 0
	for got, err := range s.TermsMod(t.Context(), n, new(big.Int).Add(n, index(49)), m) {
		if want := reference.Must(s.TermMod(t.Context(), new(big.Int).Add(n, index(count)), m)); err != nil || got.Cmp(want) != 0 {
			t.Fatalf("residue %d is %v, %v; want %v", count, got, err, want)
		}
		count++
	}
	// Term n of this one is n modulo 12, plus a twelfth of n, rounded down.
	s = rule("1,0,0,0,0,0,0,0,0,0,0,1,-1", "0,1,2,3,4,5,6,7,8,9,10,11,1")
	var want []*big.Rat
	for n := int64(1e9); n < 1e9+30; n++ {
		want = append(want, big.NewRat(n%12+n/12, 1))
	}
	checkTerms(t, s, 1e9, want, m)
}

func TestSeriesAndPowerSumsAgreeWithPARI(t *testing.T) {
	for _, c := range [][2]poly.Poly{
		{poly.FromInt64(1), poly.FromInt64(2, -1, 3)},
		{poly.FromInt64(3, 0, 0, 0, 0, 5), poly.FromInt64(-2, 2)},
		{poly.FromInt64(1, 1), poly.FromInt64(0, 0, 1, -3)},
		{poly.FromInt64(0, 0, 2, -1), poly.FromInt64(0, 2, -3, -1, 1)},
		{poly.FromInt64(1, 2, 3), poly.FromInt64(6)},
	} {
		s := reference.Must(FromGeneratingFunction(t.Context(), c[0], c[1]))
		want := reference.GP(t, fmt.Sprintf("s = (%v)/(%v) + O(x^40); for(i = %d, 30, print(polcoef(s, i)))", c[0], c[1], s.Offset()))
		for _, m := range []int{35, 10} {
			checkTerms(t, s, int(s.Offset()), rats(strings.Join(want, ",")), index(m))
		}
	}
	for _, f := range []poly.Poly{poly.FromInt64(2, 1, -1, -4, 1), poly.FromInt64(6, 2, -4), poly.FromInt64(0, 0, 1, 3), poly.FromInt64(0, 1), poly.FromInt64(1, -2, 1)} {
		s := reference.Must(PowerSums(t.Context(), f))
		checkTerms(t, s, 0, rats(strings.Join(reference.GP(t, fmt.Sprintf("v = polsym(%v, 30); for(i = 1, #v, print(v[i]))", f)), ",")), index(77))
	}
	checkTerms(t, reference.Must(PowerSums(t.Context(), poly.FromInt64(-6, 1, 1))), -2, rats("13/36,1/6,2,-1,13"), index(35))
}

func TestKnownTerms(t *testing.T) {
	ctx, perrin := t.Context(), rule("0,1,1", "3,0,2")
	for _, c := range []struct {
		name      string
		got, want string
	}{
		{"Perrin pseudoprime", reference.Must(perrin.TermMod(ctx, index(271441), index(271441))).String(), "0"},
		{"restricted pseudoprime", reference.Must(perrin.TermMod(ctx, index(-27664033), index(27664033))).String(), "27664032"},
		{"Duffin's power sum", reference.Must(reference.Must(PowerSums(ctx, poly.FromInt64(2, 1, -1, -4, 1))).Term(ctx, index(8))).RatString(), "88810"},
		{"quasi-polynomial", reference.Must(rule("1,1,-1", "1,1,2").Term(ctx, tenTo(30))).RatString(), "500000000000000000000000000001"},
		{"constant in disguise", reference.Must(rule("3,-2", "7,7").Term(ctx, tenTo(30))).RatString(), "7"},
		{"the same, with fractions", reference.Must(rule("3/2,-1/2", "7,7").TermMod(ctx, tenTo(30), index(4))).String(), "3"},
		{"Fibonacci in disguise", reference.Must(rule("3/2,1/2,-1/2", "0,1,1").TermMod(ctx, tenTo(18), tenTo(6))).String(), "546875"},
		{"long period", reference.Must(reference.Must(FromGeneratingFunction(ctx, poly.FromInt64(3), poly.New(zpoly.FromInt64(1, -1).Inflate(1000)...))).Term(ctx, tenTo(30))).RatString(), "3"},
		{"finite", reference.Must(rule("0", "4,5").Term(ctx, tenTo(400))).RatString(), "0"},
		{"vanishing class", reference.Must(rule("0,4", "0,4").Term(ctx, tenTo(30))).RatString(), "0"},
		{"nil", reference.Must((*Sequence)(nil).Term(ctx, tenTo(30))).RatString(), "0"},
	} {
		if c.got != c.want {
			t.Errorf("%s: got %s, want %s", c.name, c.got, c.want)
		}
	}
}

func failure[T any](_ T, err error) error { return err }

func TestRefusals(t *testing.T) {
	ctx, fibonacci := t.Context(), rule("1,1", "0,1")
	cancelled, cancel := context.WithCancel(ctx)
	cancel()
	for name, c := range map[string]struct{ got, want error }{
		"missing initial term": {failure(New(rats("1,1"), rats("1"), 0)), job.ErrInput},
		"nil coefficient":      {failure(New([]*big.Rat{nil}, rats("1"), 0)), job.ErrInput},
		"zero denominator":     {failure(FromGeneratingFunction(ctx, poly.FromInt64(1), poly.Poly{})), job.ErrInput},
		"no roots":             {failure(PowerSums(ctx, poly.FromInt64(3))), job.ErrInput},
		"negative degree":      {failure(ClosedForm(ctx, Summand{Degree: -1})), job.ErrInput},
		"nil index":            {failure(fibonacci.Term(ctx, nil)), job.ErrInput},
		"zero modulus":         {failure(fibonacci.TermMod(ctx, one, index(0))), job.ErrInput},
		"too long":             {failure(fibonacci.Term(ctx, tenTo(15))), job.ErrLimit},
		"far too long":         {failure(fibonacci.Term(ctx, tenTo(100))), job.ErrLimit},
		"long denominator":     {failure(rule("1/2", "1").Term(ctx, tenTo(15))), job.ErrLimit},
		"cancelled":            {failure(fibonacci.Term(cancelled, tenTo(6))), context.Canceled},
		"base 1":               {failure(fibonacci.Digits(ctx, one, DigitsOptions{Base: one})), job.ErrInput},
		"negative count":       {failure(fibonacci.Digits(ctx, one, DigitsOptions{Last: -1})), job.ErrInput},
		"nil index of digits":  {failure(fibonacci.Digits(ctx, nil, DigitsOptions{})), job.ErrInput},
		"too many digits":      {failure(fibonacci.Digits(ctx, tenTo(18), DigitsOptions{First: 1 << 40})), job.ErrLimit},
		"too many last digits": {failure(fibonacci.Digits(ctx, tenTo(18), DigitsOptions{Last: 1 << 40})), job.ErrLimit},
		"cancelled digits":     {failure(fibonacci.Digits(cancelled, tenTo(18), DigitsOptions{})), context.Canceled},
		"zero Digitizer":       {failure(new(Digitizer).Digits(ctx, one)), job.ErrInput},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

// Under this limit any work on the first terms would be refused in other words.
func TestFarTermsOfHighOrderAreRefusedFirst(t *testing.T) {
	ctx := job.WithLimits(t.Context(), job.Limits{Memory: 1 << 20})
	for _, ends := range [][4]int64{{1, -2, 0, -1}, {2, -1, 0, -1}, {1, -3, -3, 1}} {
		q := slices.Concat(ends[:2], make([]int64, 10000), ends[2:])
		s, err := FromGeneratingFunction(t.Context(), poly.FromInt64(1), poly.FromInt64(q...))
		if err != nil {
			t.Fatal(err)
		}
		for _, n := range []int{1e15, -1e15} {
			if _, err := s.Term(ctx, index(n)); !errors.Is(err, job.ErrLimit) || !strings.HasPrefix(err.Error(), "the exact") {
				t.Errorf("%v at %d: got %v", ends, n, err)
			}
		}
	}
}
