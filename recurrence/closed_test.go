package recurrence

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

func number(text string) algebraic.Number { return algebraic.Rational(rats(text)[0]) }

// realRoot returns root i, from 1, of the polynomial with these coefficients.
func realRoot(t *testing.T, i int, coefficients ...int64) algebraic.Number {
	t.Helper()
	return reference.Must(algebraic.Root(t.Context(), poly.FromInt64(coefficients...), i))
}

func TestRationalClosedForms(t *testing.T) {
	ctx, unit, half := t.Context(), number("1"), number("1/2")
	golden, conjugate, fifth := realRoot(t, 2, -1, -1, 1), realRoot(t, 1, -1, -1, 1), realRoot(t, 2, -1, 0, 5)
	rootTwo := realRoot(t, 2, -2, 0, 1)
	for name, c := range map[string]struct {
		summands []Summand
		first    int
		want     string
	}{
		"Binet":         {[]Summand{{fifth, 0, golden}, {fifth.Neg(), 0, conjugate}}, -4, "-3,2,-1,1,0,1,1,2,3,5,8"},
		"n·Lucas":       {[]Summand{{unit, 1, golden}, {unit, 1, conjugate}}, -2, "-6,1,0,1,6,12,28"},
		"triangular":    {[]Summand{{half, 2, unit}, {half, 1, unit}}, -2, "1,0,0,1,3,6,10,15"},
		"like summands": {[]Summand{{rootTwo, 0, number("3")}, {unit, 0, number("2")}, {rootTwo.Neg(), 0, number("3")}}, 0, "1,2,4,8"},
		"(3/2)^n":       {[]Summand{{unit, 0, number("3/2")}}, -2, "4/9,2/3,1,3/2,9/4"},
		"0^n":           {[]Summand{{half, 0, number("0")}, {half, 0, number("2")}, {unit, 1, number("0")}}, 0, "1,1,2,4"},
		"±√2":           {[]Summand{{half, 0, rootTwo}, {half, 0, rootTwo.Neg()}}, 0, "1,0,2,0,4"},
		"one of √2^n":   {[]Summand{{unit, 0, rootTwo}}, 10, "32"},
		"φ^n + φ^-n":    {[]Summand{{unit, 0, golden}, {unit, 0, conjugate.Neg()}}, -10, "123"},
		"nothing":       {nil, -1, "0,0,0"},
	} {
		t.Run(name, func(t *testing.T) {
			for _, m := range []int{2, 35} {
				checkTerms(t, reference.Must(ClosedForm(ctx, c.summands...)), c.first, rats(c.want), index(m))
			}
		})
	}
	almost := reference.Must(ClosedForm(ctx, Summand{fifth, 0, golden}, Summand{fifth, 0, conjugate}))
	if got, err := almost.Term(ctx, index(5)); !errors.Is(err, job.ErrInput) {
		t.Errorf("an irrational term came out as %v, %v", got, err)
	}
}

// PARI evaluates the forms far beyond their last digit. A value within 10^-1200
// of an integer is taken for it: no summand here is that small.
func TestClosedFormsAgreeWithPARI(t *testing.T) {
	type named struct {
		text string
		algebraic.Number
	}
	rootTwo, rootTen := named{"sqrt(2)", realRoot(t, 2, -2, 0, 1)}, named{"sqrt(10)", realRoot(t, 2, -10, 0, 1)}
	golden, fifth := named{"(1+sqrt(5))/2", realRoot(t, 2, -1, -1, 1)}, named{"1/sqrt(5)", realRoot(t, 2, -1, 0, 5)}
	coefficients := []named{{"1", number("1")}, {"1", number("1")}, {"5", number("5")}, {"1/3", number("1/3")}, rootTwo, rootTen, fifth}
	bases := []named{
		{"1", number("1")}, {"2", number("2")}, {"10", number("10")}, {"1/2", number("1/2")}, {"3/2", number("3/2")}, rootTwo, rootTen, golden,
		{"sqrt(2)+sqrt(3)", realRoot(t, 4, 1, 0, -10, 0, 1)},
		{"polrootsreal(x^3-x-1)[1]", realRoot(t, 1, -1, -1, 0, 1)},
		{"polrootsreal(x^4-x^3-x^2-x+1)[2]", realRoot(t, 2, 1, -1, -1, -1, 1)},
	}
	random := rand.New(rand.NewPCG(11, 3))
	pick := func(from []named) named {
		x := from[random.IntN(len(from))]
		if random.IntN(3) == 0 {
			return named{"-(" + x.text + ")", x.Neg()}
		}
		return x
	}
	script := `default(realprecision, 2500);
show(v, b) = my(r = round(v), d); if(abs(v - r) < 10^-1200, v = r); d = digits(floor(abs(v)), b); if(!#d, d = [0]);\
print(sign(v), " ", #d, " ", fromdigits(d[1..min(8, #d)], b), " ", floor(abs(v)) % b^8);
`
	var got, forms []string
	for range 200 {
		n, base := 700+random.IntN(4), []int{10, 10, 8}[random.IntN(3)]
		var summands []Summand
		text := "0"
		for range 1 + random.IntN(3) {
			c, degree, b := pick(coefficients), random.IntN(4)/3, pick(bases)
			summands = append(summands, Summand{c.Number, degree, b.Number})
			text += fmt.Sprintf(" + (%s)*%d^%d*(%s)^%[2]d", c.text, n, degree, b.text)
		}
		digits, err := enclosed(t, reference.Must(ClosedForm(t.Context(), summands...)).newView(), index(n), base, 8)
		if err != nil {
			t.Fatalf("%s in base %d: %v", text, base, err)
		}
		got, forms = append(got, spell(digits, 10)), append(forms, text)
		script += fmt.Sprintf("show(%s, %d);\n", text, base)
	}
	want := reference.GP(t, script)
	for i := range got {
		if got[i] != want[i] {
			t.Errorf("%s: got %s, want %s", forms[i], got[i], want[i])
		}
	}
}

func powersOf(t *testing.T, base int) *Sequence {
	t.Helper()
	return reference.Must(ClosedForm(t.Context(), Summand{number("1"), 0, number(fmt.Sprint(base))}))
}

func raise(base int, exponent *big.Int) *big.Int { return new(big.Int).Exp(index(base), exponent, nil) }

func TestPublishedHugeTerms(t *testing.T) {
	for _, row := range reference.Table(t, "huge-terms.tsv") {
		s := rule("1,1", "0,1")
		if row[0] != "Fibonacci" {
			s = powersOf(t, int(reference.Int(t, row[0]).Int64()))
		}
		base, exponent, isPower := strings.Cut(row[1], "^")
		n := reference.Int(t, base)
		if isPower {
			n.Exp(n, reference.Int(t, exponent), nil)
		}
		d := reference.Must(s.Digits(t.Context(), n, DigitsOptions{First: len(row[3]), Last: len(row[4])}))
		for i, got := range []string{d.Length.String(), d.First.String(), fmt.Sprintf("%0*d", len(row[4]), d.Last)} {
			if want := row[2+i]; want != "-" && got != want {
				t.Errorf("%s at %s: got %s, want %s", row[0], row[1], got, want)
			}
		}
	}
}

func TestPublishedLengthsAndFirstDigits(t *testing.T) {
	fibonacci, two := rule("1,1", "0,1"), powersOf(t, 2)
	plus := func(c string) *Sequence {
		return reference.Must(ClosedForm(t.Context(), Summand{number("1"), 0, number("2")}, Summand{number(c), 0, number("1")}))
	}
	terms := map[string]func(n int) (*Sequence, *big.Int){
		"Fibonacci(10^n)": func(n int) (*Sequence, *big.Int) { return fibonacci, tenTo(n) },
		"Lucas(10^n)":     func(n int) (*Sequence, *big.Int) { return rule("1,1", "2,1"), tenTo(n) },
		"Fibonacci(n)":    func(n int) (*Sequence, *big.Int) { return fibonacci, index(n) },
		"Fibonacci(5n+3)": func(n int) (*Sequence, *big.Int) { return fibonacci, index(5*n + 3) },
		"2^(2^n)":         func(n int) (*Sequence, *big.Int) { return two, raise(2, index(n)) },
		"3^(3^n)":         func(n int) (*Sequence, *big.Int) { return powersOf(t, 3), raise(3, index(n)) },
		"n^(n^2)":         func(n int) (*Sequence, *big.Int) { return powersOf(t, n), index(n * n) },
		"n^(n^n)":         func(n int) (*Sequence, *big.Int) { return powersOf(t, n), raise(n, index(n)) },
		"2^(10^n)-1":      func(n int) (*Sequence, *big.Int) { return plus("-1"), tenTo(n) },
		"2^(2^n)+1":       func(n int) (*Sequence, *big.Int) { return plus("1"), raise(2, index(n)) },
		"2^n":             func(n int) (*Sequence, *big.Int) { return two, index(n) },
		"3^n":             func(n int) (*Sequence, *big.Int) { return powersOf(t, 3), index(n) },
		"5^n":             func(n int) (*Sequence, *big.Int) { return powersOf(t, 5), index(n) },
	}
	rows := 0
	for _, row := range reference.Table(t, "powers-and-digits.tsv") {
		kind, name, _ := strings.Cut(row[2], " of ")
		if kind != "digits" && kind != "first digit" {
			continue
		}
		rows++
		for i, want := range reference.Ints(t, row[3]) {
			s, n := terms[name](int(reference.Int(t, row[1]).Int64()) + i)
			d := reference.Must(s.Digits(t.Context(), n, DigitsOptions{First: 1}))
			if got := map[string]*big.Int{"digits": d.Length, "first digit": d.First}[kind]; got.Cmp(want) != 0 {
				t.Errorf("%s, entry %d: got %v, want %v", row[2], i, got, want)
			}
		}
	}
	if rows != 16 {
		t.Errorf("checked %d rows, want 16", rows)
	}
}

func TestPreparedClosedForms(t *testing.T) {
	golden, fifth, half := realRoot(t, 2, -1, -1, 1), realRoot(t, 2, -1, 0, 5), number("1/2")
	rounded := reference.Must(ClosedForm(t.Context(), Summand{fifth, 0, golden}, Summand{half, 0, number("1")}))
	options := DigitsOptions{First: 10, Last: 4}
	d := reference.Must(rounded.PrepareDigits(t.Context(), options))
	if _, ok := d.table.Digits(tenTo(18)); !ok {
		t.Error("the table does not serve a closed form")
	}
	for _, n := range []*big.Int{index(1), index(30), index(1000), tenTo(18), tenTo(50)} {
		got, want := reference.Must(d.Digits(t.Context(), n)), reference.Must(rule("1,1", "0,1").Digits(t.Context(), n, options))
		if spell(got, 10) != spell(want, 10) {
			t.Errorf("term %v: got %v, want %v", n, got, want)
		}
	}
}

// At n = 0 summands with different bases cancel, and 0^0 counts.
func TestClosedFormsAtZero(t *testing.T) {
	rootTwo := realRoot(t, 2, -2, 0, 1)
	s := reference.Must(ClosedForm(t.Context(), Summand{rootTwo, 0, number("3")}, Summand{rootTwo.Neg(), 0, number("2")}, Summand{number("-7"), 0, number("0")}))
	if got := spell(reference.Must(enclosed(t, s.newView(), index(0), 10, 5)), 10); got != "-1 1 7 7" {
		t.Errorf("got %s, want -7", got)
	}
}

func TestLastDigitsOutOfReach(t *testing.T) {
	// (3/2)^(10^18) is 10^(176091259055681242.0812890085…).
	got, err := rule("3/2", "1").Digits(t.Context(), tenTo(18), DigitsOptions{First: 4, Last: 1})
	if !errors.Is(err, ErrLastDigits) || !errors.Is(err, job.ErrLimit) || spell(got, 10) != "1 176091259055681243 1205 <nil>" {
		t.Errorf("got %v, %v", got, err)
	}
}
