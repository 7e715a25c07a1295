package certificate

import (
	_ "embed" // the routines in GP
	"fmt"
	"math/big"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/sequence/everyterm"
	"github.com/pisot/pisot/internal/sequence/generating"
)

// Claims about every term of a linear recurrence. Each routine uses those before it.
var (
	//go:embed gp/sequence.gp
	sequenceRoutine string
	//go:embed gp/balls.gp
	ballsRoutine string
	//go:embed gp/signs.gp
	signsRoutine string
	//go:embed gp/dip.gp
	dipRoutine string
	//go:embed gp/strassman.gp
	strassmanRoutine string
)

const (
	aIsGiven   = "a(n) is the coefficient of x^(n - offset) in a"
	asTyped    = "that the data belong to the input as it was typed."
	hintsTitle = "Hints, which are not trusted."
)

// Signs returns a certificate for an inequality that is decided.
func Signs(signs *everyterm.Signs) string {
	relation, test := "a(n) >= 0", "s >= 0"
	if signs.Strict {
		relation, test = "a(n) > 0", "s > 0"
	}
	verdict := " holds for every n >= offset."
	switch {
	case signs.Endless != nil:
		verdict = " first fails at n = failure, and fails infinitely often."
	case signs.Failure != nil:
		verdict = " first fails at n = failure, and last fails at n = from - 1."
	}
	s := New("where "+aIsGiven+", "+relation+verdict, asTyped)
	s.letSequence(signs.Sequence, signs.Offset)
	s.letIndex("failure", signs.Failure)
	if signs.Failure != nil {
		s.letIndex("from", signs.HoldsFrom)
	}
	s.Comment(hintsTitle)
	s.Let("hint", classHint(signs.Classes))
	if c := signs.Endless; c != nil {
		at := int64(0)
		if signs.Dip != nil {
			at = max(signs.Dip.At, 0)
		}
		s.Let("[start, step, dip]", Vector(small(c.Start), small(c.Step), small(at)))
	}
	s.Comment("The proof.")
	s.Code(sequenceRoutine + ballsRoutine + signsRoutine)
	s.mustField()
	s.Code("holds(lo, hi) = every(a, hint, lo - offset, minus(hi, offset), (k, s) -> " + test + ");")
	if signs.Failure == nil {
		s.Must("holds(offset, oo)", "no term fails")
		return s.String()
	}
	s.Must("holds(offset, failure)", "no earlier term fails")
	s.Must("!holds(failure, failure + 1)", "the first failure is one")
	if signs.Endless == nil {
		s.Must("!holds(from - 1, from)", "the last failure is one")
		s.Must("holds(from, oo)", "no later term fails")
		return s.String()
	}
	s.Code(dipRoutine + "u = drop(a, start - offset, step);")
	s.Must("head(u) == 0 && if(u == 0, my(s = 0); !("+test+"), dips(u, dip))", "infinitely many terms fail")
	return s.String()
}

// Zeros returns a certificate for a complete list of zeros.
func Zeros(z *everyterm.Zeros) string {
	scope, steps, started := "for n >= offset", "k >= 0", "n >= p[1] && "
	if z.Backward != nil {
		scope, steps, started = "and its recurrence runs backwards too, for all integers n", "integer k", ""
	}
	s := New(fmt.Sprintf("where %s, %s, a(n) = 0 just if n is among the zeros, or is start + step*k for one of the "+
		"progressions [start, step] and some %s.", aIsGiven, scope, steps), asTyped)
	s.letSequence(z.Sequence, z.Offset)
	var zeros, progressions []string
	for _, n := range z.Isolated {
		zeros = append(zeros, Int(n))
	}
	for _, p := range z.Progressions {
		progressions = append(progressions, Vector(small(p.Start), small(p.Step)))
	}
	s.Let("zeros", Vector(zeros...))
	s.Let("progressions", Vector(progressions...))
	s.Comment(hintsTitle)
	hints := classHint(z.Forward)
	s.Let("hint", hints)
	if z.Backward != nil {
		hints += classHint(z.Backward)
		s.Let("backhint", classHint(z.Backward))
	}
	s.Comment("The proof.")
	s.Code(sequenceRoutine + ballsRoutine + signsRoutine)
	if strings.Contains(hints, "~") {
		s.Code(strassmanRoutine)
	}
	s.mustField()
	s.Code("covered(n) = #[p | p <- progressions, " + started + "(n - p[1]) % p[2] == 0] > 0;")
	s.Code("listed(n) = covered(n) || #[z | z <- zeros, z == n] > 0;")
	s.Comment("A class that vanishes must be covered for this many terms, which outlast the zeros.")
	s.Code("period = lcm(concat(1, [p[2] | p <- progressions])) * (#zeros + 1);")
	s.Must("every(a, hint, 0, oo, (k, s) -> s || listed(offset + k), period)", "every zero is listed")
	const forwards = "every(a, hint, n - offset, n - offset + 1, (k, s) -> !s)"
	if z.Backward == nil {
		s.Code("iszero(n) = " + forwards + ";")
		s.Code("allzero(p) = my(h = max(0, ceil((offset + head(a) - p[1]) / p[2]))); " +
			"#[k | k <- [0..h - 1], !iszero(p[1] + p[2] * k)] == 0 && drop(a, p[1] + p[2] * h - offset, p[2]) == 0;")
	} else {
		s.Must("head(a) == 0", "the recurrence runs backwards")
		s.Code("back = -subst(a, x, 1 / x) / x;")
		s.Must("every(back, backhint, 0, oo, (k, s) -> s || listed(offset - 1 - k), period)", "every earlier zero is listed")
		s.Code("iszero(n) = if(n < offset, every(back, backhint, offset - 1 - n, offset - n, (k, s) -> !s), " + forwards + ");")
		s.Code("allzero(p) = classes(a, p[2])(p[1] - offset) == 0;")
	}
	s.Must("#[n | n <- zeros, !iszero(n)] == 0", "the listed terms are zero")
	s.Must("#[p | p <- progressions, !allzero(p)] == 0", "the progressions vanish")
	return s.String()
}

func small(n int64) string { return strconv.FormatInt(n, 10) }

// letIndex leaves out an index that is nil.
func (s *Script) letIndex(name string, n *big.Int) {
	if n != nil {
		s.Let(name, Int(n))
	}
}

func (s *Script) letSequence(a *generating.Sequence, offset int64) {
	s.Comment("The data of the claim.")
	s.letField(a)
	s.Let("a", function(a))
	s.Let("offset", small(offset))
}

// letField defines y for sequences of which all that are irrational have one field.
func (s *Script) letField(sequences ...*generating.Sequence) {
	for _, a := range sequences {
		if a != nil && a.Field != nil {
			below, _ := a.Theta().Place()
			s.comment("y is the real root of field that has this place, counted from the least.")
			s.Let("[field, place]", Vector(Poly(a.Theta().Poly()), strconv.Itoa(below+1)))
			return
		}
	}
	s.Let("field", "x")
}

func (s *Script) mustField() { s.Must("polisirreducible(field)", "the field is one") }

// function spells the generating function of a.
func function(a *generating.Sequence) string {
	numerator := "(" + Poly(a.Parts[0]) + ")"
	if len(a.Parts) > 1 {
		for j, p := range a.Parts[1:] {
			numerator += fmt.Sprintf("\n  + y^%d*(%s)", j+1, Poly(p))
		}
		numerator = "(" + numerator + ")"
	}
	return numerator + " / (" + Poly(a.Den.Scale(a.Scale)) + ")"
}

// classHint spells the tree of residue classes as gp/signs.gp takes it. Without
// classes the claim was settled by the first terms.
func classHint(c *everyterm.Class) string {
	switch {
	case c == nil:
		return "-1"
	case c.Parts != nil:
		hints := make([]string, len(c.Parts))
		for r, part := range c.Parts {
			hints[r] = classHint(part)
		}
		return Vector(hints...)
	case c.Skolem.Prime == 0:
		return "0"
	}
	return Vector(small(c.Skolem.Prime), smallVector(c.Skolem.Zeros), smallVector(c.Skolem.Doubles), Poly(c.Factor), function(c.Cofactor)) + "~"
}

func smallVector(values []int64) string {
	texts := make([]string, len(values))
	for i, n := range values {
		texts[i] = small(n)
	}
	return Vector(texts...)
}
