package table

import (
	"slices"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/text/reread"
)

// header is a line of column names.
type header struct {
	line      int
	names     []string
	separator byte
}

// headerOf splits a line at the first of its separators.
func headerOf(number int, text string) header {
	if inside, ok := unbracket(text); ok {
		text = inside
	}
	h := header{line: number, separator: append(separatorsIn(text), 0)[0]}
	names, err := split(text, h.separator)
	if err != nil {
		names = strings.Fields(text)
	}
	h.names = filled(names)
	return h
}

// find returns the places of the columns of that name, whatever its case.
func (h header) find(name string) []int {
	plain := strings.NewReplacer("_", " ", "-", " ")
	var places []int
	for i, have := range h.names {
		if strings.EqualFold(plain.Replace(have), plain.Replace(name)) {
			places = append(places, i)
		}
	}
	if exact := slices.Index(h.names, name); len(places) > 1 && exact >= 0 && !slices.Contains(h.names[exact+1:], name) {
		return []int{exact}
	}
	return places
}

// describing are the names of columns that say something about a polynomial, and
// are not its coefficients.
var describing = strings.Fields(`id idx index i.d. no no. nr num row rank label name deg degree order value val measure mahler
	house disc discriminant signature trace norm height genus count year source note notes comment # n°`)

// describes reports whether some column is not a coefficient, to judge by its name.
func (h header) describes() bool {
	short, long := false, false
	for _, name := range h.names {
		name = strings.ToLower(name)
		if name == "" || slices.Contains(describing, name) {
			return len(h.names) > 1
		}
		_, _, indexed := powerOf(name)
		short = short || indexed || len(name) == 1
		long = long || !indexed && len(name) > 1 && !strings.HasPrefix(name, "lead")
	}
	return short && long
}

// isNames reports whether the line has only names, and no words of a sentence.
func (h header) isNames() bool {
	glue := strings.Fields("of the with in for and by from to are is on")
	return len(h.names) > 0 && !slices.ContainsFunc(h.names, func(name string) bool {
		_, _, indexed := powerOf(name)
		return !indexed && (isNumeral(name) || h.separator == spaces && slices.Contains(glue, name) || len(strings.Fields(name)) > 3)
	})
}

// powerOf reads the name of a coefficient, as c3, a_3, a[3] or x^3. The stem of a
// power of the variable is "^".
func powerOf(name string) (stemmed string, power int, ok bool) {
	name = strings.ToLower(strings.Trim(name, "$"))
	stemmed = strings.TrimSpace(stem(name))
	power, err := strconv.Atoi(strings.Trim(name[len(stem(name)):], "_.[](){}"))
	switch {
	case name == "1" || name == "const" || name == "constant":
		return "^", 0, true
	case name == "x" || name == "z" || name == "t":
		return "^", 1, true
	case err != nil || stemmed == "":
		return "", 0, false
	case len(stemmed) > 1 && (stemmed[1:] == "^" || stemmed[1:] == "**"):
		return "^", power, true
	}
	return stemmed, power, isLetters(strings.ReplaceAll(stemmed, "_", ""))
}

// numbered are the stems that programs give to columns without names.
var numbered = strings.Fields("v var col column field f unnamed")

// coefficients describes a run of columns that are named as coefficients.
type coefficients struct {
	first  int
	powers []int // as the names number them
	exact  bool  // the names are the powers themselves, so one may be left out
}

// coefficients finds the only run of at least two such columns.
func (h header) coefficients() (run coefficients, ok bool) {
	for i := 0; i < len(h.names); {
		stemmed, _, indexed := powerOf(h.names[i])
		next, seen := coefficients{first: i, exact: stemmed == "^"}, map[int]bool{}
		for ; i < len(h.names); i++ {
			other, power, alike := powerOf(h.names[i])
			constant := other == "^" && power == 0 // as in x2, x1, const
			if !indexed || !alike || other != stemmed && !constant || seen[power] {
				break
			}
			next.powers, seen[power] = append(next.powers, power), true
		}
		if len(next.powers) > 1 && !slices.Contains(numbered, stemmed) {
			if ok {
				return run, false
			}
			run, ok = next, true
		}
		i = max(i, next.first+1)
	}
	return run, ok
}

// namesPowers reports whether the numbers in the names are the powers that they go with.
func (c coefficients) namesPowers() bool {
	const sparsest = 1 << 20
	return c.exact && slices.Max(c.powers) < sparsest || slices.Max(c.powers) == len(c.powers)-1
}

// order returns that of the columns, if they have one and leave no power out.
func (c coefficients) order() Order {
	switch {
	case slices.Max(c.powers) != len(c.powers)-1:
	case slices.IsSorted(c.powers):
		return LowFirst
	case slices.IsSortedFunc(c.powers, func(a, b int) int { return b - a }):
		return HighFirst
	}
	return ""
}

// isPowerHeader reports whether a line is like "x^3,x^2,x,1", with perhaps some
// further names. No notation reads such a line.
func isPowerHeader(text string) bool {
	if !strings.ContainsAny(text, "^*") || reread.IsObject(text) {
		return false
	}
	h := headerOf(0, text)
	run, ok := h.coefficients()
	rest := slices.Delete(slices.Clone(h.names), run.first, run.first+len(run.powers))
	return ok && run.exact && (h.separator != spaces || len(run.powers) > 2) && !slices.ContainsFunc(rest, func(name string) bool { return !isColumnName(name) })
}
