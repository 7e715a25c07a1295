package table

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// read returns the inputs of a file, with "!" and the message for a row or file that is refused.
func read(t *testing.T, file, column string, order Order) (inputs []string) {
	t.Helper()
	options := Options{Order: order, IntegerCoefficients: true}
	if column != "" {
		var err error
		if options.Column, err = ParseColumn(column); err != nil {
			t.Fatal(err)
		}
	}
	err := Read(t.Context(), strings.NewReader(file), options, Visitor{
		Row: func(row Row) {
			if row.Err != nil {
				row.Text = "!" + row.Err.Error()
			}
			inputs = append(inputs, row.Text)
		},
		Remark:  func(string) {},
		Waiting: func() {},
	})
	if err != nil {
		inputs = append(inputs, "!"+err.Error())
	}
	return inputs
}

func TestHeadings(t *testing.T) {
	for _, line := range []string{"polynomial", `"Polynomial",,`, "Pisot numbers of degree 3 (2024-01-01)", "a3,a2,a1,a0",
		"c_0 c_1", "a\tb\tc", "Minimal polynomials, n = 5", "Table 1", "P(x)"} {
		if !isHeading(line, false) {
			t.Errorf("%q is not taken as a heading", line)
		}
	}
	for _, line := range []string{"golden", "goldn", "plastik", "x", "QQ", "x^2 - y", "sqr(2)", "1,0,-1", "NA,0,-1", "x3 - x - 1", "xx - x - 1",
		"golden - silver", "root(x, 1)", "cos pi/7", "sqrt 2", "2 banana", "x - banana", "Q(golden, silver)", "sage: x - 1",
		"golden silver", "x - 1 oops", "a->ab, b->a", "first,x^2-x-1", "recurrence([1,1],[2,1],0)", "guess(1 2 4 8)", "Matrix([[1, 1], [1, 0]])", "matrix({{2}})"} {
		if isHeading(line, false) {
			t.Errorf("%q is taken as a heading", line)
		}
	}
}

func TestFiles(t *testing.T) {
	const lmfdb = "\\\\ Fields\ncolumns = [\"label\", \"coeffs\", \"disc\"];\ndata = [\\\n[\"3.1.23.1\", [1, 0, -1, 1], -23],\\\n[\"2.2.5.1\", [-1, -1, 1], 5]\\\n];\nmake(x) = {\n}\n"
	for _, c := range []struct {
		file, column string
		order        Order
		want         []string // "!" and a part of the message for a refusal
	}{
		{"1\tx^3-x-1\n2\tx^3-x-1", "", "", []string{"!--column", "!--column"}},
		{"1 x^3 - x - 1\n2 x^3 - x - 1", "", "", []string{"!--column", "!--column"}},
		{"2. x^3-x-1", "", "", []string{"!--column"}},
		{"3 x^3-x-1", "", "", []string{"!--column"}},
		{"7 x^3 - 2*x - 1", "", "", []string{"!--column"}},
		{"1.3247179 x^3 - x - 1", "", "", []string{"!--column"}},
		{"degree polynomial\n3 x^3 - x - 1", "", "", []string{"!--column"}},
		{"2 x^2 - 3 x + 1\n2 x^3-1\n1 - x\n2 * x", "", "", []string{"2 x^2 - 3 x + 1", "2 x^3-1", "1 - x", "2 * x"}},
		{"1 2+i 3", "", HighFirst, []string{"1 2+i 3"}},
		{"1 x^3 - x - 1\n2 x^2 - 2", "2", "", []string{"x^3 - x - 1", "x^2 - 2"}},
		{"P\nx^2-x-1", "", "", []string{"!two readings", "x^2-x-1"}},
		{"c3,c2,c1,c0\n1,0,-1,", "", HighFirst, []string{"!missing"}},
		{"c3,c2,c1,c0\n1,0,-1,-1,5", "", HighFirst, []string{"!5 cells"}},
		{"c0,c1,c2,c3\n-1,-1,0,1", "", HighFirst, []string{"!contradicts"}},
		{"c0,c1,c2,c3\n-1,-2,0,1", "", "", []string{"Pol([1,0,-2,-1])"}},
		{"id;x^3;x;1\nA;1;-2;-1", "", "", []string{"Pol([1,0,-2,-1])"}},
		{"c3,c1,c0\n1,2,3", "", HighFirst, []string{"!leaves out"}},
		{"10 1.17628081825991750654 1 1 0 -1 -1 -1", "", Half, []string{"!--column 3.."}},
		{"1.) 10 1.17628 1 1 0 -1 -1 -1", "4..", Half, []string{"1,1,0,-1,-1,-1"}},
		{"1;-1.200;-1\n1;-1.200;0.450", "", HighFirst, []string{"!thousands", "1;-1.200;0.450"}},
		{"1 -1.8 0.45", "", HighFirst, []string{"1 -1.8 0.45"}},
		{"# degree\tcoefficients\n2\t1,-1,-1", "coefficients", HighFirst, []string{"1,-1,-1"}},
		{"degree,a,b,c\n2,1,-1,-1", "", HighFirst, []string{"!--column"}},
		{"name,f\n\"a, b\",\"x^2 -\n2\"", "f", "", []string{"x^2 -\n2"}},
		{"f,f\n1,2", "f", "", []string{"!both named"}},
		{"name,f\na,2", "g", "", []string{"!the names are name, f"}},
		{"| n | f |\n|---|---|\n| 1 | x - 2 |", "f", "", []string{"x - 2"}},
		{`{"f":"x-2","n":1}` + "\n" + `{"n":2}`, "f", "", []string{"x-2", "!no column"}},
		{`{"field":{"coeffs":[1,"2"]}}`, "field.coeffs", LowFirst, []string{"[1,2]"}},
		{"[\n  {\n    \"poly\": \"x-2\"\n  },\n  {\n    \"poly\": \"x-3\"\n  }\n]", "poly", "", []string{"x-2", "x-3"}},
		{lmfdb, "coeffs", LowFirst, []string{"[1, 0, -1, 1]", "[-1, -1, 1]"}},
		{lmfdb, "", LowFirst, []string{"!label, coeffs, disc"}},
		{lmfdb[:strings.Index(lmfdb, `["2.2`)], "coeffs", LowFirst, []string{"[1, 0, -1, 1]", "!ends inside"}},
	} {
		got := read(t, c.file, c.column, c.order)
		if !slices.EqualFunc(got, c.want, func(got, want string) bool {
			part, refused := strings.CutPrefix(want, "!")
			return got == want || refused && strings.HasPrefix(got, "!") && strings.Contains(got, part)
		}) {
			t.Errorf("%q, column %q: got %q, want %q", c.file, c.column, got, c.want)
		}
	}
}

// A table is saved in many ways. The column that is asked for comes back as it went
// in, and a row with an empty cell there is refused.
func TestSavedTables(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 2))
	pick := func(from ...string) string { return from[random.IntN(len(from))] }
	for range 3000 {
		separator, asCells := pick(",", ";", "\t", "|", "  ", ", "), random.IntN(2) == 0
		names, column := []string{"id", "degree", "polynomial", "value"}, pick("polynomial", "3")
		if asCells {
			names, column = []string{"id", "degree", "c2", "c1", "c0"}, pick("3..", "3..5", "c2..c0")
		}
		lines := []string{pick("", "", "Small polynomials", "# a comment", "Table 2")}
		if !strings.Contains(column, "3") || random.IntN(2) == 0 {
			lines = append(lines, pick("", "", "# ")+strings.Join(names, separator))
		}
		var want []string
		for row := range 3 {
			b, c := 2+random.IntN(9), 1+random.IntN(9)
			input := []string{fmt.Sprintf(pick("x^2 - %d*x + %d", "x^2-%dx+%d", "[1, -%d, %d]"), b, c)}
			if asCells {
				input = []string{"1", strconv.Itoa(-b), strconv.Itoa(c)}
			}
			want = append(want, strings.Join(input, ","))
			if row > 0 && separator != "  " && random.IntN(5) == 0 {
				input[len(input)/2], want[row] = "", "!"
			}
			cells := slices.Concat([]string{pick("A7", "12", "2.2.5.1"), "2"}, input, []string{"1.618"})[:len(names)]
			if random.IntN(4) == 0 {
				for i := range cells {
					cells[i] = `"` + cells[i] + `"`
				}
			}
			lines = append(lines, strings.Join(cells, separator))
		}
		file := strings.Join(lines, pick("\n", "\r\n", "\n\n"))
		got := read(t, file, column, HighFirst)
		if !slices.EqualFunc(got, want, func(got, want string) bool { return got == want || want == "!" && got[0] == '!' }) {
			t.Fatalf("column %s of\n%s\ngot %q, want %q", column, file, got, want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("a,b\n1,x - 2\n", "b")
	f.Add("1 x^2 - 2\n{\"f\": [1]}\nkind  pisot\n", "")
	f.Add("columns = [\"a\"]\ndata = [[1],\n[2]]", "1..")
	f.Add("c0 c1\n| 1 | 2 |", "..2")
	f.Fuzz(func(t *testing.T, file, column string) {
		if _, err := ParseColumn(column); err != nil {
			column = ""
		}
		if inputs := read(t, file, column, ""); len(inputs) > len(file)+1 {
			t.Errorf("%d inputs from %d bytes", len(inputs), len(file))
		}
	})
}

func TestVastLineIsRefusedAndTheRestIsRead(t *testing.T) {
	for _, separator := range []string{",", " ", "\t"} {
		got := read(t, strings.Repeat("1"+separator, 3_100_000)+"\n1,2,3\n", "1..", HighFirst)
		if len(got) != 2 || !strings.Contains(got[0], "more cells") || got[1] != "1,2,3" {
			t.Errorf("with %q between the cells: %.200q", separator, got)
		}
	}
}
