package notation

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"strings"
	"testing"

	"github.com/pisot/pisot/internal/tooling/reference"
	"github.com/pisot/pisot/job"
)

func TestMatricesAndSubstitutions(t *testing.T) {
	for want, spellings := range map[string][]string{
		"x^2 - x - 1": {
			"[1,1;1,0]", "{{1,1},{1,0}}", "[[1,1],[1,0]]", "[1 1]\n[1 0]", "Matrix([[1, 1], [1, 0]])", "[1 1; 1 0]", "M = [1,1;1,0];",
			"matrix(ZZ, 2, 2, [1,1,1,0])", "np.array([[1., 1.],\n [1., 0.]], dtype=float)", "[[1 1]\n [1 0]]", "⎡1  1⎤\n⎢    ⎥\n⎣1  0⎦",
			`\begin{pmatrix} 1 & 1 \\ 1 & 0 \end{pmatrix}`, "charpoly([1,1;1,0])", "a->ab, b->a", "0 ↦ 01; 1 ↦ 0", "σ(a) = ab, σ(b) = a",
			"WordMorphism({0: [0, 1], 1: [0]})", "{'a': 'ab', 'b': 'a'}", `a \mapsto ab,\ b \mapsto a`, "a->ab\nb->a", "{1 -> {1, 2}, 2 -> {1}}",
			"1 - z^-1 - z^-2", "x = 1 + 1/x",
		},
		"x^3 - x^2 - x - 1": {"a->ab, b->ac, c->a", "1->12,2->13,3->1", "WordMorphism('a->ab,b->ac,c->a')", "a1 -> a1 a2, a2 -> a1a3, a3 -> a1"},
		"x^2 - 3*x - 1":     {"a -> a^3 b, b -> a", "a→a³b, b→a"},
		"4*x^2 - 4*x - 3":   {"[1/2, 1; 1, 0.5]"},
		"x - 7":             {"[[7]]"},
	} {
		for _, text := range spellings {
			if got, err := Polynomial(t.Context(), text); err != nil || got.String() != want {
				t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
			}
		}
	}
	checkRefusals(t, Polynomial, job.ErrInput, refusals{
		"[1,2,3;4,5,6]":                 "2 by 3",
		"[[1,2],[3]]":                   "row of 2 entries",
		"[[1,x],[1,0]]":                 "variable",
		"1 1\n1 0":                      "one list, a matrix or",
		"matrix(3, 3, [1,1,1,0])":       "matrix",
		"a->ab, b->c":                   `"c" has no rule`,
		"a->ab, b->a, a->b":             "second rule",
		"a->ab, b->":                    "empty",
		"1->112, 11->1, 2->1":           "part the letters",
		`\begin{vmatrix}1\end{vmatrix}`: "determinant",
	})
}

func TestSubstitution(t *testing.T) {
	m, err := Substitution(t.Context(), "b -> bba, a -> b")
	if err != nil || m.String() != "b->bba, a->b" || !reflect.DeepEqual(m.Matrix(), [][]int{{2, 1}, {1, 0}}) {
		t.Errorf("got %v, %v", m, err)
	}
	if m, _ = Substitution(t.Context(), "10->10 2 2, 2->10"); m.String() != "10->10 2 2, 2->10" || m.Matrix()[1][0] != 2 {
		t.Errorf("got %v", m)
	}
}

func TestCellsAreNeverJoined(t *testing.T) {
	checkRefusals(t, Reader{HighFirst}.Polynomial, job.ErrInput, refusals{
		"2\tx^3-x-1":      "row of a table",
		"2. x^3-x-1":      "row of a table",
		"x^3-x-1\t-23":    "row of a table",
		"x^3 - x - 1 -23": "row of a table",
		"x^2-2\n-x^3+1":   "line",
		"x^2-2\nx^2-3":    "line 2, column 1",
	})
	for want, spellings := range map[string][]string{
		"x - 2":             {"1. -2."},
		"x^3 - x - 1":       {"x^3 -\n x - 1", "(x^3\n - x - 1)", "x^3 - x - 1 # plastic", "x^3 - x - 1 (* plastic *)"},
		"20*x^2 - 36*x + 9": {"[ 1.  -1.8   0.45]", "array([ 1.  , -1.8 ,  0.45])", "a = [1, -1.8, 0.45];", "[1, -1.8, 0.45]~"},
	} {
		for _, text := range spellings {
			if got, err := (Reader{HighFirst}).Polynomial(t.Context(), text); err != nil || got.String() != want {
				t.Errorf("%q: got %v, %v; want %s", text, got, err, want)
			}
		}
	}
	for _, cell := range []string{"1,", "1 ", "1\t"} {
		if _, err := Polynomial(t.Context(), strings.Repeat(cell, 1_500_000)); !errors.Is(err, job.ErrLimit) {
			t.Errorf("a vast list of %q: %v", cell, err)
		}
	}
}

func TestIdentify(t *testing.T) {
	for want, texts := range map[Kind][]string{
		KindNumber:       {"golden", "tribonacci", "2^100", "tan(pi/8)"},
		KindPolynomial:   {"x^3-x-1", "z^2 + i", "t^2 = t + 1"},
		KindList:         {"1, 1, 2, 3, 5"},
		KindMatrix:       {"[1,1;1,0]"},
		KindSubstitution: {"a->ab, b->a"},
		KindField:        {"Q(sqrt(2), sqrt(3))", "Q[x]/(x^2+1)", "K.<a> = NumberField(x^3-2)"},
		KindSequence:     {"fibonacci", "2^n + 1", "n^2", "a(n) = 2a(n-1); a(0) = 1", "G.f.: 1/(1-x)", "LinearRecurrence[{1,1},{0,1}]"},
		"":               {"banana", "x^2 +", ""},
	} {
		for _, text := range texts {
			if got, err := (Reader{}).Identify(t.Context(), text); got != want || (err == nil) == (want == "") {
				t.Errorf("%q: got %q, %v; want %q", text, got, err, want)
			}
		}
	}
}

// A style prints cells with these marks: before all, before a row, between cells,
// after a row, between rows, and after all.
type style [6]string

func (s style) print(rows [][]string) string {
	var lines []string
	for _, row := range rows {
		lines = append(lines, s[1]+strings.Join(row, s[2])+s[3])
	}
	return s[0] + strings.Join(lines, s[4]) + s[5]
}

var matrixStyles = []style{
	{"[", "", ", ", "", "; ", "]"}, {"", "[", " ", "]", "\n\n", ""}, {"", "[ ", "  ", "]", "\r\n", ""}, {"{", "{", ", ", "}", ", ", "}"},
	{"[", "[", " ", "]", "\n ", "]"}, {"array([", "[", ", ", "]", ",\n       ", "])"}, {"Matrix([\n", "[", ", ", "]", ",\n", "])"},
	{"matrix(QQ, [", "(", ", ", ")", ", ", "])"}, {"[", "", " ", "", "; ", "]"}, {"Out[2]//MatrixForm= {", "{", ",", "}", ",", "}"},
	{`$\begin{bmatrix}`, "", " & ", "", ` \\ `, `\end{bmatrix}$`}, {`\left(\begin{array}{rr}` + "\n", "", "&", "", "\\\\\n", `\end{array}\right)`},
}

func TestRandomMatricesInEachStyle(t *testing.T) {
	random := rand.New(rand.NewPCG(14, 4))
	var matrices [][][]string
	script := ""
	for range 60 {
		rows := make([][]string, 2+random.IntN(6))
		for i := range rows {
			for range rows {
				cells := []string{"0", "0", "1", fmt.Sprint(random.IntN(19) - 9), fmt.Sprint(-random.Int64()), fmt.Sprint(random.IntN(9)-4, "/", 3)}
				rows[i] = append(rows[i], cells[random.IntN(len(cells))])
			}
		}
		matrices = append(matrices, rows)
		script += "f = charpoly(" + matrixStyles[0].print(rows) + "); print(f/content(f))\n"
	}
	want := reference.GP(t, script)
	for i, rows := range matrices {
		for _, s := range matrixStyles {
			if got, err := Polynomial(t.Context(), s.print(rows)); err != nil || got.String() != want[i] {
				t.Fatalf("%s: got %v, %v; PARI has %s", s.print(rows), got, err, want[i])
			}
		}
	}
}
