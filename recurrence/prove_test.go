package recurrence_test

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
	"github.com/pisot/pisot/notation"
	"github.com/pisot/pisot/recurrence"
)

func anySequence(t *testing.T, text string) recurrence.AnySequence {
	t.Helper()
	s, err := notation.Reader{}.AnySequence(t.Context(), text)
	if err != nil {
		t.Fatalf("%s: %v", text, err)
	}
	return s
}

func linearSequence(t *testing.T, text string) *recurrence.Sequence {
	t.Helper()
	return anySequence(t, text).(*recurrence.Sequence)
}

// A referee gathers certificates, and has PARI check them when the test ends.
type referee struct {
	t              *testing.T
	names, scripts []string
}

type certifiable interface {
	Certificate(context.Context) (string, error)
}

func (r *referee) add(name string, result certifiable) {
	r.t.Helper()
	script, err := result.Certificate(r.t.Context())
	if err != nil {
		r.t.Fatalf("%s: %v", name, err)
	}
	r.names, r.scripts = append(r.names, name), append(r.scripts, script)
}

func (r *referee) check() {
	r.t.Run("certificates", func(t *testing.T) {
		ok, output := reference.Verifies(t, strings.Join(r.scripts, ""))
		if done := strings.Count(output, "verified\n"); !ok || done != len(r.scripts) {
			t.Errorf("%s:\n%s", r.names[min(done, len(r.names)-1)], strings.ReplaceAll(output, "verified\n", ""))
		}
	})
}

func summary(v *recurrence.Verdict) string {
	switch {
	case v.Holds:
		return "holds"
	case v.FailsForEver:
		return fmt.Sprintf("fails at %v and for ever", v.FirstFailure)
	case v.HoldsFrom != nil:
		return fmt.Sprintf("fails at %v, holds from %v", v.FirstFailure, v.HoldsFrom)
	}
	return fmt.Sprintf("fails at %v", v.FirstFailure)
}

// cosine is the generating function of cos(n·t) for cos(t) = 3/5.
const cosine = "(5-3*x)/(5-6*x+5*x^2)"

func TestProvePositive(t *testing.T) {
	r := referee{t: t}
	defer r.check()
	for _, c := range []struct{ text, strict, weak string }{
		{"10^40*99^n - 100^n", "fails at 9165 and for ever", ""},
		{"fibonacci", "fails at 0, holds from 1", "holds"},
		{"0", "fails at 0 and for ever", "holds"},
		{"1 + (-1)^n", "fails at 1 and for ever", "holds"},
		{"gf(1/(1-x) - x^200)", "fails at 200, holds from 201", "holds"},
		{"gf(1/(1-x^100) + (x-x^99)/((1-x)*(1-x^100)))", "fails at 99 and for ever", "holds"},
		{"(1001/1000)^n - n^3", "fails at 2, holds from 31046", ""},
		{"(n - 10^30)^2 + 1", "holds", ""},
		{"(n - 10^9)^2", "fails at 1000000000, holds from 1000000001", "holds"},
		{"(n - 200)*(n - 300)*2^n + 1", "fails at 201, holds from 300", ""},
		{"n + 1000*(-1)^n", "fails at 1, holds from 1000", ""},
		{"n + 10^12*(-1)^n", "fails at 1, holds from 1000000000000", ""},
		{"(1 + (-1)^n)*(200 - n)*2^n + (1 - (-1)^n)*(199 - n)", "fails at 199 and for ever", "fails at 201 and for ever"},
		{"2^n - 2^1000", "fails at 0, holds from 1001", "fails at 0, holds from 1000"},
		{"1 - n*(999/1000)^n/300", "fails at 490, holds from 1780", ""},
		{"golden^n - 10^50", "fails at 0, holds from 240", ""},
		{"(sqrt(2) - 1)^n", "holds", ""}, // the larger conjugate is absent
		{"gf(1001/1000/(1-x) + " + cosine + ")", "holds", ""},
		{"gf(99999/100000/(1-x) + " + cosine + ")", "fails at 952 and for ever", ""},
		{"gf(1000/(1-x) + x*(5-3*x)*(5-3*x)/(5-6*x+5*x^2)^2)", "fails at 2010 and for ever", ""},
		// The complex roots are larger than the positive one by a part in 10^60.
		{"gf(2/(1-(1-10^-60)*x) + " + cosine + " - 3*x^70)", "fails at 70 and for ever", ""},
	} {
		for allowZero, want := range map[bool]string{false: c.strict, true: c.weak} {
			if want == "" {
				want = c.strict
			}
			v, err := recurrence.ProvePositive(t.Context(), linearSequence(t, c.text), recurrence.PositiveOptions{AllowZero: allowZero})
			if err != nil {
				t.Errorf("%s: %v", c.text, err)
				continue
			}
			if summary(v) != want {
				t.Errorf("%s, zero allowed %v: %s, want %s", c.text, allowZero, summary(v), want)
			}
			r.add(c.text, v)
		}
	}
}

func TestProveZeros(t *testing.T) {
	r := referee{t: t}
	defer r.check()
	for _, c := range []struct{ text, forwards, twoSided string }{
		{"recurrence([2,-4,4],[0,0,1])", "[0 1 4 6 13 52] []", ""},
		{"recurrence([1,1,1],[0,1,1])", "[0] []", "[-17 -4 -1 0] []"},
		{"2^n + (-2)^n", "[] [{1 2}]", ""},
		{"0", "[] [{0 1}]", ""},
		{"(n - 10^30)*(n + 7)*2^n", "[1000000000000000000000000000000] []", "[-7 1000000000000000000000000000000] []"},
		{"(n - 3)*(n - 4)*(1 + (-1)^n)", "[4] [{1 2}]", ""},
		{"(n - 200)*(n - 201)*2^n", "[200 201] []", ""},
		{"2^n - 2^1000", "[1000] []", ""},
		{"sqrt(2)^n - 16", "[8] []", ""},
		{"recurrence([0,0,0,0,0,1],[0,1,0,0,0,1],5)", "[] [{5 2} {8 6}]", "[] [{1 2} {2 6}]"},
		// These have a double zero: 5^n − Re (3+4i)^n, and one with z(2 − z) = ±i.
		{"gf(1/(1-5*x) - (1-3*x)/(1-6*x+25*x^2))", "[0] []", ""},
		{"recurrence([4,-4,0,-1],[0,1,3,8],1)", "[1] []", "[0 1] []"},
		// These are n·Im (1+2i)^n and (n − 900)·Re (1+2i)^n.
		{"recurrence([4,-14,20,-25],[0,2,8,-6])", "[0] []", ""},
		{"recurrence([4,-14,20,-25],[-900,-899,2694,9867])", "[900] []", ""},
	} {
		for twoSided, want := range map[bool]string{false: c.forwards, true: c.twoSided} {
			if want == "" {
				want = c.forwards
			}
			z, err := recurrence.ProveZeros(t.Context(), linearSequence(t, c.text), recurrence.ZerosOptions{TwoSided: twoSided})
			if err != nil {
				t.Errorf("%s: %v", c.text, err)
				continue
			}
			if got := fmt.Sprint(z.Isolated, z.Progressions); got != want {
				t.Errorf("%s, two-sided %v: %s, want %s", c.text, twoSided, got, want)
			}
			r.add(c.text, z)
		}
	}
}

func TestUndecidedKeepsWhatIsKnown(t *testing.T) {
	// The positive root weighs as much as the pair, and a small negative mode remains.
	s := linearSequence(t, "gf(1/(1-x) + "+cosine+" - 3/(1-x/2))")
	v, err := recurrence.ProvePositive(t.Context(), s, recurrence.PositiveOptions{})
	if !errors.Is(err, job.ErrUndecided) || summary(v) != "fails at 0" {
		t.Fatalf("got %+v, %v", v, err)
	}
	if _, err := v.Certificate(t.Context()); !errors.Is(err, job.ErrUndecided) {
		t.Errorf("a certificate for an open question: %v", err)
	}
}

// An integerRule is a recurrence for the simple twin, which steps it.
type integerRule struct {
	signature, initial []*big.Int
	offset             int64
}

func (q integerRule) String() string {
	return strings.ReplaceAll(fmt.Sprintf("recurrence(%v,%v,%d)", q.signature, q.initial, q.offset), " ", ",")
}

func (q integerRule) terms(count int) []*big.Int {
	terms, product := slices.Clone(q.initial), new(big.Int)
	for len(terms) < count {
		next := new(big.Int)
		for i, c := range q.signature {
			next.Add(next, product.Mul(c, terms[len(terms)-1-i]))
		}
		terms = append(terms, next)
	}
	return terms
}

func randomIntegers(random *rand.Rand, count int, bound int64) []*big.Int {
	values := make([]*big.Int, count)
	for i := range values {
		values[i] = big.NewInt(random.Int64N(2*bound+1) - bound)
	}
	return values
}

// survey compares the answers with count exact terms and has PARI verify them. It
// returns for what share of the rules the zeros and the signs are decided.
func survey(t *testing.T, rules []integerRule, count int) (zeros, signs float64) {
	r := referee{t: t}
	defer r.check()
	for i, q := range rules {
		s, terms := linearSequence(t, q.String()), q.terms(count)
		z, err := recurrence.ProveZeros(t.Context(), s, recurrence.ZerosOptions{})
		if err == nil {
			zeros++
			r.add("zeros of "+q.String(), z)
		} else if !errors.Is(err, job.ErrUndecided) {
			t.Fatalf("%v: %v", q, err)
		}
		compareZeros(t, q, terms, z)
		allowZero := i%2 == 1
		v, err := recurrence.ProvePositive(t.Context(), s, recurrence.PositiveOptions{AllowZero: allowZero})
		if err == nil {
			signs++
			r.add("signs of "+q.String(), v)
		} else if !errors.Is(err, job.ErrUndecided) {
			t.Fatalf("%v: %v", q, err)
		}
		compareVerdict(t, q.String(), v, len(terms), func(k int) bool { return terms[k].Sign() > 0 || allowZero && terms[k].Sign() == 0 })
	}
	t.Logf("of %d, the zeros of %v and the signs of %v are decided", len(rules), zeros, signs)
	return zeros / float64(len(rules)), signs / float64(len(rules))
}

func compareZeros(t *testing.T, q integerRule, terms []*big.Int, z *recurrence.Zeros) {
	t.Helper()
	for k, term := range terms {
		n := big.NewInt(q.offset + int64(k))
		listed := slices.ContainsFunc(z.Isolated, func(m *big.Int) bool { return m.Cmp(n) == 0 }) ||
			slices.ContainsFunc(z.Progressions, func(p recurrence.Progression) bool {
				return n.Int64() >= p.Start && (n.Int64()-p.Start)%p.Step == 0
			})
		if (z.Below == nil || n.Cmp(z.Below) < 0) && listed != (term.Sign() == 0) {
			t.Fatalf("%v: term %v has the sign %d, but the zeros are %v %v", q, n, term.Sign(), z.Isolated, z.Progressions)
		}
	}
}

// compareVerdict checks all that v says of count terms, from v.From on.
func compareVerdict(t *testing.T, name string, v *recurrence.Verdict, count int, holds func(k int) bool) {
	t.Helper()
	for k := range count {
		n, next := big.NewInt(v.From+int64(k)), big.NewInt(v.From+int64(k)+1)
		mustHold := v.Holds || n.Cmp(v.HoldsBelow) < 0 || v.HoldsFrom != nil && n.Cmp(v.HoldsFrom) >= 0
		mustFail := v.FirstFailure != nil && n.Cmp(v.FirstFailure) == 0 || v.HoldsFrom != nil && next.Cmp(v.HoldsFrom) == 0
		if mustHold && !holds(k) || mustFail && holds(k) {
			t.Fatalf("%s: the verdict %q is wrong at n = %v", name, summary(v), n)
		}
	}
}

func surveyRandom(t *testing.T, size, count int) {
	random, rules := rand.New(rand.NewPCG(19, 1)), make([]integerRule, size)
	for i := range rules {
		order := 1 + random.IntN(5)
		rules[i] = integerRule{signature: randomIntegers(random, order, 20), initial: randomIntegers(random, order, 20)}
	}
	if zeros, _ := survey(t, rules, count); zeros < 0.95 {
		t.Errorf("the zeros are decided for a share of only %v", zeros)
	}
}

func TestProveRandomRules(t *testing.T) { surveyRandom(t, 60, 500) }

func TestProveManyRandomRules(t *testing.T) {
	reference.Exhaustive(t)
	surveyRandom(t, 1000, 5000)
}

func TestProvePublishedRules(t *testing.T) {
	var rules []integerRule
	for _, row := range reference.Table(t, "recurrences.tsv") {
		rules = append(rules, integerRule{reference.Ints(t, row[3]), reference.Ints(t, row[4]), int64(reference.Must(strconv.Atoi(row[1])))})
	}
	reference.Exhaustive(t)
	if zeros, signs := survey(t, rules, 5000); min(zeros, signs) < 0.97 {
		t.Errorf("the shares decided are only %v and %v", zeros, signs)
	}
}

// surveyDegenerate multiplies factors that repeat, share a modulus or differ by roots
// of unity. The first terms are small, so that classes and roots often cancel.
func surveyDegenerate(t *testing.T, size int) {
	factors := [][]int64{
		{1, -1}, {1, -1}, {1, 1}, {1, 0, 1}, {1, 1, 1}, {1, -2}, {1, 2}, {1, 0, -2}, {1, -2, 2}, {1, -1, 2},
		{1, -1, 4}, {1, -1, -1}, {1, 1, -1}, {1, 0, 0, -2}, {1, -1, -1, -1, 1}, {1, -3},
	}
	random, rules := rand.New(rand.NewPCG(19, 2)), make([]integerRule, size)
	for i := range rules {
		den := zpoly.FromInt64(1)
		for range 1 + random.IntN(3) {
			den = den.Mul(zpoly.FromInt64(factors[random.IntN(len(factors))]...))
		}
		initial := randomIntegers(random, den.Degree()+random.IntN(2), 2)
		rules[i] = integerRule{den.Neg()[1:], initial, random.Int64N(5) - 2}
	}
	if zeros, signs := survey(t, rules, 600); min(zeros, signs) < 0.9 {
		t.Errorf("the shares decided are only %v and %v", zeros, signs)
	}
}

func TestProveDegenerateRules(t *testing.T) { surveyDegenerate(t, 60) }

func TestProveManyDegenerateRules(t *testing.T) {
	reference.Exhaustive(t)
	surveyDegenerate(t, 600)
}
