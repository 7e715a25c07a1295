package certificate

import (
	"context"
	_ "embed" // the routines in GP
	"fmt"
	"math/big"

	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/internal/sequence/rounded"
)

var (
	//go:embed gp/rounded.gp
	roundedRoutine string
	//go:embed gp/pisot.gp
	pisotRoutine string
)

// A side is a sequence under its name in the script.
type side struct {
	rounded.Sequence
	name string
}

func (d side) definition() string {
	if d.Kind == rounded.Pisot {
		return fmt.Sprintf("%s(n) is term n - %[1]s_offset of Pisot's sequence, which starts with the pair %[1]s and "+
			"goes on by floor(%[1]s(n-1)^2/%[1]s(n-2) + 1/2)", d.name)
	}
	rounding := map[rounded.Kind]string{
		rounded.Floor: ", rounded down", rounded.Ceiling: ", rounded up", rounded.Nearest: ", plus 1/2 and rounded down",
	}
	return fmt.Sprintf("%s(n) is the coefficient of x^(n - %[1]s_offset) in %[1]s%s", d.name, rounding[d.Kind])
}

func (s *Script) letSide(d side) {
	if d.Kind == rounded.Pisot {
		s.Let(d.name, Vector(Int(d.A), Int(d.B)))
	} else {
		s.Let(d.name, function(d.X))
	}
	s.Let(d.name+"_offset", small(d.Offset))
}

// aligned is code for d from the index offset on. A rounded d is then the floor of
// this, or for a Ceiling its negative.
func (d side) aligned() string {
	function := "drop"
	if d.Kind == rounded.Pisot {
		function = "pisot"
	}
	code := fmt.Sprintf("%s(%s, offset - %[2]s_offset)", function, d.name)
	switch d.Kind {
	case rounded.Ceiling:
		return "-" + code
	case rounded.Nearest:
		return code + " + 1/2 / (1 - x)"
	}
	return code
}

// agreement is code for the function of lo and hi that tells whether d has the terms
// of the linear sequence for lo <= n < hi. Both of its answers are proved where hi is
// finite, for Pisot's sequence given that they agree before lo.
func (d side) agreement(linear, hints string) string {
	const span = ", lo - offset, minus(hi, offset))"
	switch d.Kind {
	case rounded.Linear:
		return "(lo, hi) -> same(" + d.aligned() + " - " + linear + span
	case rounded.Pisot:
		return "(lo, hi) -> follows(" + d.aligned() + ", " + linear + ", " + hints + span
	case rounded.Ceiling:
		linear = "-" + linear
	}
	return "(lo, hi) -> floors(" + d.aligned() + ", " + linear + ", " + hints + span
}

// boundHints spells the classes of the two bounds, where c has needed them.
func boundHints(c *rounded.Comparison) string {
	if c != nil && len(c.Bounds) == 2 {
		return Vector(classHint(c.Bounds[0].Classes), classHint(c.Bounds[1].Classes))
	}
	return Vector(classHint(nil), classHint(nil))
}

// startProof adds the routines that comparing these sides takes.
func (s *Script) startProof(a, b side) {
	s.Comment("The proof.")
	s.Code(sequenceRoutine)
	if a.Kind == rounded.Linear && b.Kind == rounded.Linear {
		s.Code("same(u, lo, hi) = u = drop(u, lo); u == 0 || valuation(u, x) >= minus(hi, lo);")
	} else {
		s.Code(ballsRoutine + signsRoutine + roundedRoutine)
	}
	if a.Kind == rounded.Pisot || b.Kind == rounded.Pisot {
		s.Code(pisotRoutine)
	}
	s.mustField()
	s.Code("offset = max(A_offset, B_offset);")
}

// Equality returns a certificate for c, a comparison of a and b that is decided.
func Equality(ctx context.Context, a, b rounded.Sequence, c *rounded.Comparison) (_ string, err error) {
	if a.X != nil && b.X != nil {
		if a.X, b.X, err = generating.InOneField(ctx, a.X, b.X); err != nil {
			return "", err
		}
	}
	first, second := side{a, "A"}, side{b, "B"}
	verdict := "They agree wherever both are defined."
	switch {
	case c.Failure != nil && c.HoldsFrom != nil:
		verdict = "Where both are defined, they first differ at n = failure, and last at n = from - 1."
	case c.Failure != nil:
		verdict = "Where both are defined, they first differ at n = failure."
	}
	s := New(first.definition()+", and "+second.definition()+". "+verdict, asTyped)
	s.Comment("The data of the claim.")
	s.letField(a.X, b.X)
	s.letSide(first)
	s.letSide(second)
	s.letIndex("failure", c.Failure)
	if c.Failure != nil {
		s.letIndex("from", c.HoldsFrom)
	}
	if a.Kind != rounded.Linear && b.Kind != rounded.Linear {
		return s.bothRounded(ctx, first, second, c)
	}
	if a.Kind == rounded.Linear && b.Kind != rounded.Linear {
		first, second = second, first
	}
	s.Comment(hintsTitle)
	s.Let("hints", boundHints(c))
	s.startProof(first, second)
	s.Code("agree = " + first.agreement(second.aligned(), "hints") + ";")
	s.mustAgree("offset", c.Failure)
	if c.Failure != nil && c.HoldsFrom != nil {
		s.Must("!agree(from - 1, from)", "they differ at the last failure")
		s.mustAgree("from", nil)
	}
	return s.String(), nil
}

// mustAgree checks the function agree from an index on, up to a failure or for ever.
func (s *Script) mustAgree(from string, failure *big.Int) {
	if failure == nil {
		s.Must("agree("+from+", oo)", "they agree for ever")
		return
	}
	s.Must("agree("+from+", failure)", "they agree before the failure")
	s.Must("!agree(failure, failure + 1)", "they differ at the failure")
}

// bothRounded compares each side with one linear sequence, which is a hint.
func (s *Script) bothRounded(ctx context.Context, a, b side, c *rounded.Comparison) (string, error) {
	if c.Failure == nil && c.Via == nil {
		s.startProof(a, b)
		s.Must(a.aligned()+" == "+b.aligned(), "the definitions are the same")
		return s.String(), nil
	}
	via := c.Via
	if via == nil {
		head, err := c.A.Head(ctx, int(c.Failure.Int64()-c.A.Offset)+1)
		if err != nil {
			return "", err
		}
		via = []*rounded.Comparison{{B: head}, nil}
	}
	s.Comment(hintsTitle + " Both sequences are compared with the coefficients of C.")
	s.Let("C", function(via[0].B.X))
	s.Let("hints", Vector(boundHints(via[0]), boundHints(via[1])))
	s.startProof(a, b)
	s.Code("first = " + a.agreement("C", "hints[1]") + ";")
	s.Code("second = " + b.agreement("C", "hints[2]") + ";")
	if c.Failure == nil {
		s.Must("first(offset, oo) && second(offset, oo)", "they agree for ever")
	} else {
		s.Must("first(offset, failure) && second(offset, failure)", "they agree before the failure")
		s.Must("first(failure, failure + 1) != second(failure, failure + 1)", "they differ at the failure")
	}
	return s.String(), nil
}

// Rule returns a certificate for a rule of a that is decided.
func Rule(a rounded.Sequence, rule *rounded.Rule) string {
	sequence, linear := side{a, "A"}, side{rounded.Sequence{Offset: a.Offset, X: rule.Sequence}, "B"}
	failure, end := rule.Proof.Failure, "for every n >= from + #signature"
	if rule.Eventual {
		failure = nil
	}
	if failure != nil {
		end = "for from + #signature <= n < failure, and not for n = failure"
	}
	s := New(sequence.definition()+". The rule A(n) = signature[1]*A(n-1) + signature[2]*A(n-2) + ... holds "+end+
		". No smaller from would do.", "that no shorter rule fits; "+asTyped)
	s.Comment("The data of the claim.")
	s.letField(a.X)
	s.letSide(sequence)
	var signature []string
	for _, c := range rounded.Signature(rule.Sequence.Den) {
		signature = append(signature, Rat(c))
	}
	s.Let("signature", Vector(signature...))
	s.Let("from", small(rule.Start))
	s.letIndex("failure", failure)
	s.Comment(hintsTitle + " The coefficients of B follow the rule.")
	s.letSide(linear)
	s.Let("hints", boundHints(rule.Proof))
	s.startProof(sequence, linear)
	s.Must("B_offset == A_offset && den(B) == 1 - x * Polrev(signature) && poldegree(den(B)) == #signature", "B has the rule")
	s.Code("agree = " + sequence.agreement("B", "hints") + ";")
	if rule.Eventual {
		s.Must("head(B) == 0 && (from == offset || !agree(from - 1, from))", "the rule starts no earlier")
		s.mustAgree("from", nil)
		return s.String()
	}
	s.Must("head(B) == from - offset", "the rule starts there")
	if failure != nil {
		s.Must("failure >= from + #signature", "the rule reaches the failure")
	}
	s.mustAgree("offset", failure)
	return s.String()
}
