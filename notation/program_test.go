package notation

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/recurrence"
)

func termsOf(t *testing.T, s recurrence.AnySequence, first, count int64) string {
	var terms []string
	for term, err := range s.Terms(t.Context(), big.NewInt(first), big.NewInt(first+count-1)) {
		if err != nil {
			return err.Error()
		}
		terms = append(terms, term.RatString())
	}
	return strings.Join(terms, " ")
}

func checkTerms(t *testing.T, r SequenceReader, first int64, cases map[string][]string) {
	t.Helper()
	for want, spellings := range cases {
		for _, text := range spellings {
			s, err := r.AnySequence(t.Context(), text)
			if err != nil {
				t.Errorf("%q: %v", text, err)
			} else if got := termsOf(t, s, first, int64(len(strings.Fields(want)))); got != want {
				t.Errorf("%q: got %s, want %s", text, got, want)
			}
		}
	}
}

func TestFormulasAndPrograms(t *testing.T) {
	checkTerms(t, SequenceReader{}, 0, map[string][]string{
		"0 1 1 2 3 5 8 13 21": {
			"G.f.: x/(1-x-x^2). - _A Name_, Jan 02 2003", "G.f.: x/(1-x-x^2). (End)", "G.f.: x/(1-x-x^2) (* note *)",
			`G.f.: x/(1-x-x^2) \\ note`, "([0,1;1,1]^n)[1,2]", "round(phi^n/sqrt(5))", "floor(1/2 + phi^n/sqrt(5))",
			"guess(0, 1, 1, 2, 3, 5)", "guess(\n# a b-file\n0 0\n1 1\n2 1\n3 2\n4 3\n5 5\n)", "g(k) = g(k-1) + g(k-2); g(0..1) = 0, 1",
			"Sum_{k=0..floor((n-1)/2)} binomial(n-k-1, k)", "(PARI) a(n)=polcoeff(x/(1-x-x^2)+x*O(x^n),n)",
			"f:= gfun:-rectoproc({a(n) - a(n-1) - a(n-2), a(0) = 0, a(1) = 1}, a(n), remember): seq(f(n), n=0..9);",
			"f:= gfun:-rectoproc({a(n) = a(n-1) + a(n-2), a(0) = 0, a(1) = 1}, a(n), remember):", "a(n) = F(2n)/L(n) (* or *) a(n) = F(n)",
			"Transpose[NestList[{Last[#], First[#]+#[[2]]}&, {0,1}, 20]][[1]]", "nxt[{a_,b_}]:={b,a+b}; NestList[nxt,{0,1},20][[All,1]]",
			"a[0]:=0: a[1]:=1: for n from 2 to 9 do a[n]:=a[n-1]+a[n-2] od: seq(a[n], n=0..9);", "seq(combinat[fibonacci](n), n=0..9);",
			"CoefficientList[Series[x/(1-x-x^2),{x,0,9}],x] (* or *) LinearRecurrence[{1,1},{0,1},9] (* _A Name_, Jan 02 2003 *)",
			"a := proc(n) option remember; if n <= 1 then op(n+1, [0,1]); elif n = 2 then 1 else procname(n-1)+a(n-2); end if; end proc: seq(a(n), n=0..9);",
			"(Sage) [lucas_number1(n,1,-1) for n in range(9)]", "(Magma) F:=Fibonacci; [F(n): n in [0..9]];", "(PARI) a(n)=my(f=fibonacci); f(n)",
			"(Sage) [0]+[fibonacci(n) for n in (1..9)]", "(GAP) Concatenation([0], List([1..9], n-> Fibonacci(n)));",
			`(PARI) for(n=0, 9, print1(fibonacci(n)", "))`,
			"def a(n): return n if n<2 else a(n-1)+a(n-2)",
			"G.f.: x/(1-x-x^2)  _A Name_, Jan 02 2003", "concat(vector(1), Vec(x/(1-x-x^2) + O(x^30)))",
		},
		"1 1 2 3 5 8 13": {
			"Vec(1/(1-x-x^2)+O(x^40))", "CoefficientList[Series[1/(1-x-x^2),{x,0,9}],x]", "Expansion of 1/(1-x-x^2).",
			"Empirical g.f.: 1/(1-x-x^2)", "a(n) = Fibonacci(n+1)", "seq(coeff(series(1/(1-x-x^2), x, n+1), x, n), n = 0..30);",
			"(Magma) R<x>:=PowerSeriesRing(Integers(), 25); Coefficients(R!(1/(1-x-x^2)));",
		},
		"1 2 4 8 16 32": {
			"For n>=1, a(n)=2*a(n-1), a(0)=1", "a(n) = 2*a(n-1) (with a(0)=1)", "a(0)=1\na(n)=2a(n-1)", "a[0]=1; a[n_]:=2 a[n-1]",
			"rsolve(y(n)-2*y(n-1), y(n), {y(0):1})", "RecurrenceTable[{a[0]==1,a[n]==2a[n-1]},a,{n,9}]", "Table[2^n,{n,0,9}]",
			"E.g.f.: exp(2*x).", "Sum_{k=0..n} binomial(n,k)", "2^Range[0,9]", "NestList[2#&, 1, 9]", "E(1, 2)",
			"a(n) = sum{k=0..n, C(n,k)}", "a(n) = sum{k=0..n} C(n,k)", "Table[FromDigits[PadRight[{},n,{1,1}],2]+1,{n,0,9}]", "QBinomial[n,1,2]+1",
			"(Magma) [&+[Binomial(n,k): k in [0..n]]: n in [0..9]];",
		},
		"-2 -1 -1 0 0 1":       {"def a(n): return (n-3) >> 1"},
		"-1 -1 0 0 0 1":        {"(PARI) a(n)=(n-3)>>1"},
		"1 0 -1 0 1 0":         {"cos(Pi*n/2)", "Real part of i^n.", "(Sage) [chebyshev_U(n, 0) for n in (0..9)]", "real(i^n)"},
		"2 2 0 -4 -8 -8 0":     {"(1+i)^n+(1-i)^n"},
		"0 0 1 3 6 10":         {"binomial(n,2)", "3-gonal numbers: a(n) = n*(n-1)/2.", "Sum_{k=0..n-1} k"},
		"0 0 1 1 2 2 3":        {"floor(n/2)", "a:= n-> iquo(n, 2):", "a(n) = n/2 if n is even, (n-1)/2 otherwise"},
		"0 1 0 1 0":            {"n mod 2", "Mod[n,2]", "n%2", "Period 2: repeat [0, 1].", "(Magma) &cat [[0, 1]^^30];", "&cat[[0,1]: n in [0..9]];", "(1/2)*{2*[n mod 2]}"},
		"1 1 2 3 5 7 11 17 25": {"floor((3/2)^n)"},
		"4 7 12 21 37 65":      {"E(4, 7)"},
		// A rule that the first terms suggest would be wrong here.
		"0 0 0 0 0 0 0 0 0 1 2": {"max(n-8, 0)", "if(n>8, n-8, 0)"},
	})
}

func TestOffset(t *testing.T) {
	checkTerms(t, SequenceReader{Offset: new(int64(3))}, 3, map[string][]string{
		"0 1 2 -6": {"LinearRecurrence[{2,-10},{0,1},50]", "recurrence([2,-10],[0,1])", "guess(0,1,2,-6,-32,-4)"},
		"1 2 4 8": {"Table[2^n,{n,0,9}]", "Vec(x/(1-2*x)+O(x^9))", "(PARI) vector(9, n, n--; 2^n)",
			"(GAP) a:=[1,2];; for n in [3..9] do a[n]:=a[n-1]+2*a[n-2]; od; a;", "(PARI) v=vector(9); v[1]=1; for(n=2, #v, v[n]=2*v[n-1]); v",
			"(Magma) [1] cat [2^n: n in [1..9]];"},
		"8 16 32":     {"2^n", "G.f.: 8x^3/(1-2x)", "G.f.: 8x/(1-2x)", "a(n)=2a(n-1), a(0)=1"},
		"3 5 7 11 17": {"floor((3/2)^n)"},
	})
}

func TestFormulasWithNoRuleAreRefused(t *testing.T) {
	checkRefusals(t, Sequence, job.ErrInput, refusals{
		"binomial(2n, n)":           "no linear recurrence",
		"n!":                        "no linear recurrence",
		"n^n":                       "no linear recurrence",
		"1/(n+1)":                   "denominator",
		"a(n) = n*a(n-1); a(0) = 1": "must be linear",
		"a(n) = a(n-1)^2; a(0) = 2": "must be linear",
		"a(n) = 2^n = n + 1":        "different terms",
		"guess(1, 2, 4)":            "no linear rule",
		"guess(2, 3, 5, 7, 11, 13)": "no linear rule",
		"guess(\n0 1\n1 2\n3 8\n)":  "the index 2",
		"1, 1, 2, 3, 5, 8":          "guess(TERMS)",
		"x/(1-x-x^2)":               "gf(...)",
		"A000045":                   "not looked up",
		"E.g.f.: exp(exp(x)-1)":     "e.g.f.",
		"2^n (* a note *) 3^n":      "a second",
		"a:=[1,2,3];; for n in [3..9] do a[n]:=2*a[n-1]; od; a;": "overwrites",
		"a=0; b=1; Table[c=a+b; a=b; b=c, {n,9}]":                "changes a variable",
		"a=1; Table[a=2a, {n,9}]":                                "changes a variable",
		"a=1; Table[a=a+n; a, {n,9}]":                            "changes a variable",
		"Module[{a=1}, Table[a=a+n; a, {n,9}]]":                  "changes a variable",
		"def a(n): return 1 << n//2":                             "add brackets",
		"def a(n): return 1 << n%3":                              "add brackets",
		"n + 1 mod 2":                                            "add brackets",
		"Vec(1/(1-x))":                                           "O(x^40)",
		"Series[1/(1-x), {x, 2, 9}]":                             "series at 0",
	})
}

// randomFormula returns a formula with a linear rule, which PARI reads as we do.
func randomFormula(random *rand.Rand, depth int) string {
	small := func(from, to int) int { return from + random.IntN(to-from+1) }
	linear := fmt.Sprintf("(%d*n+%d)", small(1, 3), small(-9, 9))
	if depth == 0 {
		return []string{
			linear, fmt.Sprintf("(%d)^n", small(-3, 3)), "fibonacci" + linear, fmt.Sprintf("abs%s", linear), fmt.Sprint(small(1, 9)),
			fmt.Sprintf("binomial(%s,%d)", linear, small(0, 4)), fmt.Sprintf("gcd(%s,%d)", linear, small(2, 6)),
			fmt.Sprintf("([1,%d;1,0]^n)[1,2]", small(1, 3)), fmt.Sprintf("real((%d+I)^n)", small(0, 2)), fmt.Sprintf("(-1)^floor(%s/2)", linear),
			fmt.Sprintf("sum(k=0,n,binomial(n+%d*k,%d*k)*2^k)", small(0, 1), 2), fmt.Sprintf("sum(k=%d,n,(n-k)*fibonacci(k))", small(0, 3)),
			fmt.Sprintf("binomial(%d,n)", small(3, 12)), fmt.Sprintf("min(n^2,%d)", small(1, 300)),
		}[random.IntN(14)]
	}
	x, y := randomFormula(random, depth-1), randomFormula(random, random.IntN(depth))
	return []string{
		"(" + x + "+" + y + ")", "(" + x + "-" + y + ")", "(" + x + "*" + y + ")", "(" + x + ")^2",
		fmt.Sprintf("floor(%s/%d)", x, small(2, 4)), fmt.Sprintf("ceil(%s/%d)", x, small(2, 4)), fmt.Sprintf("((%s)%%%d)", x, small(2, 4)),
		fmt.Sprintf("if(n<%d,%s,%s)", small(1, 30), x, y), fmt.Sprintf("if(n%%%d,%s,%s)", small(2, 3), x, y),
	}[random.IntN(9)]
}

// The rule is fitted to the first terms, so far ones show a bound on its order that is too low.
func TestRulesOfRandomFormulasAgreeWithPARIFarOut(t *testing.T) {
	const count, far = 150, 1500
	random := rand.New(rand.NewPCG(14, 5))
	var formulas []string
	var script strings.Builder
	for i := range count {
		formulas = append(formulas, randomFormula(random, i%3))
		fmt.Fprintf(&script, "print(strjoin([%s | n <- concat([0..39], [%d..%d])], \" \"))\n", formulas[i], far, far+11)
	}
	for i, want := range reference.GP(t, script.String()) {
		s, err := Sequence(t.Context(), "(PARI) a(n)="+formulas[i])
		if err != nil {
			t.Errorf("%s: %v", formulas[i], err)
		} else if got := termsOf(t, s, 0, 40) + " " + termsOf(t, s, far, 12); got != want {
			t.Errorf("%s: got %.80s, and PARI has %.80s", formulas[i], got, want)
		}
	}
}

// Each formula comes near the bound on its order, or changes its rule late.
func TestTightBoundsOnTheOrderAgreeWithPARI(t *testing.T) {
	formulas := []string{
		"((n%3)+2^n)*fibonacci(n)", "((n%2)+3^n)^3", "real((2+I)^n*(n+1)^2)", "floor(2^n/11)", "abs((n-30)*(n-40))",
		"2^n%2^20", "sum(k=0,n,2^k+3^k)", "sum(k=n,3*n,2^k*5^n+3^k*7^n)", "sum(k=6,n,binomial(n,k))",
		"sum(k=0,floor(n/5),binomial(n-4*k,k))",
	}
	var script strings.Builder
	for _, formula := range formulas {
		fmt.Fprintf(&script, "print(strjoin([%s | n <- [0..99]], \" \"))\n", formula)
	}
	cases := map[string][]string{}
	for i, want := range reference.GP(t, script.String()) {
		cases[want] = []string{"(PARI) a(n)=" + formulas[i]}
	}
	checkTerms(t, SequenceReader{}, 0, cases)
}

// The summand has 2^15 different exponentials in k, so the order is above the limit.
func TestABoundAboveTheLimitIsNotCutDownToIt(t *testing.T) {
	summand := "binomial(n,k)"
	for _, prime := range []int{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47} {
		summand += fmt.Sprintf("*(1+%d^k)", prime)
	}
	checkRefusals(t, Sequence, job.ErrLimit, refusals{"sum(k=0,n," + summand + ")": "order above the limit"})
}

// In the first the state is the last terms of all three functions, and in the second it is read every third step.
func TestTheOrderOfASystem(t *testing.T) {
	checkTerms(t, SequenceReader{}, 0, map[string][]string{
		"1 0 0 2 0 0 4 0 0 8":         {"a(n) = b(n-1); b(n) = c(n-1); c(n) = 2*a(n-1); a(0) = 1; b(0) = 0; c(0) = 0"},
		"1 2 6 6 12 36 36 72 216 216": {"a(n) = (1 + (n mod 3))*a(n-1); a(0) = 1"},
	})
}

func TestGrowth(t *testing.T) {
	for want, sequences := range map[string][]string{
		"golden":        {"G.f.: 1/(1-x-x^2)", "fibonacci", "(-1)^n*Fibonacci(n) + n^9", "round(phi^n)"},
		"2":             {"(-2)^n + 1", "guess(1,2,4,8,16)", "(1+sqrt(3)*i)^n + (1-sqrt(3)*i)^n", "recurrence([5,-6],[1,2])"},
		"sqrt(2)":       {"recurrence([0,2],[1,1])", "recurrence([1,-2],[1,1])"},
		"1":             {"n^2", "gf(1/(1+x+x^2))", "recurrence([3,-2],[1,1])", "powersum(5x^2-6x+5)"},
		"1/2":           {"2^-n + 3^-n"},
		"0":             {"gf(1+x)"},
		"sqrt(plastic)": {"powersum(x^3-x^2+1)"},
	} {
		for _, sequence := range sequences {
			if got, err := Number(t.Context(), "growth("+sequence+")"); err != nil || !got.Equal(reference.Must(Number(t.Context(), want))) {
				t.Errorf("%s: got %v, %v; want %s", sequence, got, err, want)
			}
		}
	}
}

func TestConstants(t *testing.T) {
	// PARI works each out in full.
	constants := []string{"12345", "2^100000", "3*2^(2^17+1)-1", "2^100000*3^150001", "fibonacci(10^5)-7^70000", "(2^70000)^3/4^-70001+2^9", "1000!"}
	want := reference.GP(t, "foreach(["+strings.Join(constants, ",")+"], x, print(x % (2^61-1)))")
	for i, text := range constants {
		s, n, err := Reader{}.Constant(t.Context(), text)
		if err != nil {
			t.Errorf("%s: %v", text, err)
		} else if got, err := s.TermMod(t.Context(), n, big.NewInt(1<<61-1)); err != nil || got.String() != want[i] {
			t.Errorf("%s: got %v, %v; want %s", text, got, err, want[i])
		}
	}
	for text, cause := range map[string]string{"2^n": "N is missing", "fibonacci": "N is missing", "gf(2)": "N is missing", "2^(10^20)+3^(7^30)": "multiples"} {
		if _, _, err := (Reader{}).Constant(t.Context(), text); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", text, err)
		}
	}
}
