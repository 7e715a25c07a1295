package notation

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/exact"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/recurrence"
)

// Sequence reads a linear recurrence sequence: a name such as "fibonacci", a
// formula such as "n*2^n + floor(n/2)", a rule such as "a(n) = 2*a(n-1) + 1; a(0) = 0",
// "recurrence([1,1], [0,1])", "gf(x/(1-x-x^2))", "powersum(x^3-x-1)",
// "guess(0, 1, 1, 2, 3, 5)", or a formula or program as the OEIS has it.
func Sequence(ctx context.Context, text string) (*recurrence.Sequence, error) {
	return Reader{}.Sequence(ctx, text)
}

// Sequence is like the function [Sequence].
func (r Reader) Sequence(ctx context.Context, text string) (*recurrence.Sequence, error) {
	return SequenceReader{Reader: r}.Sequence(ctx, text)
}

// AnySequence reads what [Reader.Sequence] reads, Pisot's sequence "E(4, 7)", or
// "floor", "ceil" or "round" of a sequence, as in "floor((3/2)^n)".
func (r Reader) AnySequence(ctx context.Context, text string) (recurrence.AnySequence, error) {
	return SequenceReader{Reader: r}.AnySequence(ctx, text)
}

// SequenceReader reads sequences that start at a given index.
type SequenceReader struct {
	Reader
	// Offset, unless it is nil, is the first index. It renumbers a list of terms,
	// such as a program prints. A text that says which index each term has, as a
	// formula in n does, keeps its meaning and only starts there. So does a
	// generating function, unless it has a term before that index.
	Offset *int64
}

// Sequence is like the function [Sequence].
func (r SequenceReader) Sequence(ctx context.Context, text string) (*recurrence.Sequence, error) {
	return readFirst(ctx, r.Reader, text, func(e *evaluator) (*recurrence.Sequence, error) { return e.linearSequence(r.Offset) })
}

// AnySequence is like [Reader.AnySequence].
func (r SequenceReader) AnySequence(ctx context.Context, text string) (recurrence.AnySequence, error) {
	return readFirst(ctx, r.Reader, text, func(e *evaluator) (recurrence.AnySequence, error) { return e.sequence(r.Offset, true) })
}

// readFirst is read for the first that can be read of several programs for the same terms.
func readFirst[T any](ctx context.Context, r Reader, text string, interpret func(*evaluator) (T, error)) (value T, failure error) {
	programs := syntax.Alternatives(text)
	for i, program := range programs {
		value, err := read(ctx, r, program, interpret)
		if err == nil && len(programs) > 1 {
			fault.Remark(ctx, "the text offers %d programs, and number %d is read", len(programs), i+1)
		}
		if !errors.Is(err, job.ErrInput) {
			return value, err
		}
		failure = cmp.Or(failure, err)
	}
	return value, failure
}

func (e *evaluator) linearSequence(offset *int64) (*recurrence.Sequence, error) {
	s, err := e.sequence(offset, false)
	linear, _ := s.(*recurrence.Sequence)
	return linear, err
}

// sequence reads the input. Of a chain a(n) = x = y it takes the first side that it
// can read, and holds the others against it.
func (e *evaluator) sequence(offset *int64, mayRound bool) (recurrence.AnySequence, error) {
	const mostSides = 8
	if offset != nil && max(*offset, -*offset) > math.MaxInt32 || offset != nil && *offset == math.MinInt64 {
		return nil, fault.Limit("the offset is beyond the limit of %d", math.MaxInt32)
	}
	statements, language, err := e.parseSequence()
	if err != nil {
		return nil, err
	}
	var found recurrence.AnySequence
	var failure error
	for side, sides := 0, 1; side < min(sides, mostSides); side++ {
		p := newProgram(e, language, side)
		s, err := p.run(statements, offset, mayRound)
		switch sides = max(sides, p.sides); {
		case err != nil && (e.ctx.Err() != nil || side == 0 && !errors.Is(err, job.ErrInput)):
			return nil, err
		case err != nil && failure == nil:
			failure = err
		case err == nil && found == nil:
			found = s
		case err == nil && e.differ(found, s):
			return nil, fault.Input("the sides of this equation give different terms")
		}
	}
	if found == nil {
		return nil, failure
	}
	return found, nil
}

// differ compares some terms, from a little after the start.
func (e *evaluator) differ(s, t recurrence.AnySequence) bool {
	const skipped, compared = 4, 32
	first := big.NewInt(max(s.Offset(), t.Offset()) + skipped)
	last := new(big.Int).Add(first, big.NewInt(compared))
	var terms [2][]*big.Rat
	for i, sequence := range []recurrence.AnySequence{s, t} {
		for term, err := range sequence.Terms(e.ctx, first, last) {
			if err != nil {
				return false
			}
			terms[i] = append(terms[i], term)
		}
	}
	return !slices.EqualFunc(terms[0], terms[1], func(x, y *big.Rat) bool { return x.Cmp(y) == 0 })
}

func (p *program) run(statements []syntax.Statement, offset *int64, mayRound bool) (recurrence.AnySequence, error) {
	if err := p.gather(statements); err != nil {
		return nil, err
	}
	if p.language == syntax.Magma || p.language == syntax.Unnamed && p.result != nil && p.result.Is(syntax.Call, "each") {
		if p.result != nil && firstIn(p.result, firstSelf) != nil {
			p.function("Self")
		}
	}
	if call := p.result; mayRound && call != nil && call.Is(syntax.Call, "e") && len(call.Args) == 2 {
		return p.pisotSequence(call, offset)
	}
	l, err := p.main()
	if err != nil {
		return nil, err
	}
	if offset != nil && l.lowest != nil && *l.lowest < int(*offset) {
		fault.Remark(p.ctx, "the series starts at x^%d, and that term is given the index %d", *l.lowest, *offset)
		l = p.moved(listing{term: l.term, first: *l.lowest}, int(*offset))
	} else if offset != nil && l.numbered {
		if l.first != int(*offset) && l.lowest == nil && p.called(l.term) != nil {
			fault.Remark(p.ctx, "the text gives each term its index, so %s moves none of them", fault.Option(p.ctx, "offset", ""))
		}
		l.first = int(*offset)
	} else if offset != nil {
		l = p.moved(l, int(*offset))
	}
	if mayRound && isRounding(l.term) {
		if s, err := p.rounding(l); s != nil || err != nil {
			return s, place(l.term, err)
		}
	}
	s, err := p.formula(l.term, l.first)
	if err != nil {
		return nil, place(l.term, err)
	}
	return s, nil
}

func firstSelf(node *syntax.Node) *syntax.Node {
	if node.Kind == syntax.Call && node.Typed == "Self" {
		return node
	}
	return firstIn(node, firstSelf)
}

func (p *program) pisotSequence(call *syntax.Node, offset *int64) (recurrence.AnySequence, error) {
	start, err := mapNodes(call.Args, p.integer)
	if err != nil {
		return nil, err
	}
	if offset != nil && *offset != 0 {
		return nil, fault.Input("E(a, b) starts at 0, and takes no other offset")
	}
	s, err := recurrence.Pisot(start[0], start[1])
	if err != nil {
		return nil, place(call, err)
	}
	return s, nil
}

// main returns the sequence that the whole text stands for: what it lists, or else
// the function a, or the first function that no other calls.
func (p *program) main() (listing, error) {
	if result := p.result; result != nil {
		if f := p.functions[result.Typed]; f != nil && len(result.Args) == 1 && result.Args[0].Kind == syntax.Numeral && len(f.clauses) == 1 {
			return p.listing(f.clauses[0].body, (*names)(nil).with(f.clauses[0].letter, result.Args[0])) // first(30)
		}
		l, err := p.listing(result, nil)
		if err == nil && len(p.defined) > 0 && len(p.callsIn(l.term, nil)) == 0 {
			err = syntax.Errorf(result.At, "this belongs to no rule; a list of terms needs its indices, as in a(0..2) = 1, 2, 4")
		}
		return l, err
	}
	if len(p.defined) == 0 {
		if p.lastBound == nil {
			return listing{}, fault.Input("expected a formula")
		}
		return p.listing(p.lastBound, nil)
	}
	i := slices.IndexFunc(p.defined, func(f *function) bool { return f.name == "a" })
	if i < 0 {
		i = slices.IndexFunc(p.defined, func(f *function) bool { return !p.isCalled(f) })
	}
	f := p.defined[max(i, 0)]
	if len(f.clauses) == 1 && len(f.initial) == 0 && p.listsTerms(f.clauses[0].body) {
		return p.listing(f.clauses[0].body, (*names)(nil).with(f.clauses[0].letter, syntax.Integer(0, 1)))
	}
	return p.listFunction(f)
}

// listsTerms reports whether the body of a function lists the first n terms.
func (p *program) listsTerms(body *syntax.Node) bool {
	for body.Is(syntax.Call, "block") {
		body = body.Args[len(body.Args)-1]
	}
	return body.Is(syntax.Call, "vec") || body.Is(syntax.Call, "concat") || body.Is(syntax.Call, "vector")
}

// isCalled reports whether another function mentions f.
func (p *program) isCalled(f *function) bool {
	finder := &linearRule{name: f.name}
	return slices.ContainsFunc(p.defined, func(g *function) bool {
		return g != f && slices.ContainsFunc(g.clauses, func(c *clause) bool { return finder.findTerm(c.body) != nil })
	})
}

// listFunction returns the terms of f. One formula with no initial terms is listed
// as itself, since it may be irrational or rounded.
func (p *program) listFunction(f *function) (listing, error) {
	if len(f.clauses) == 1 && len(f.initial) == 0 && len(p.defined) == 1 {
		c := f.clauses[0]
		from, ok := p.lowerBound(c)
		slope, shift, err := p.pattern(c.head.Args[0], c.letter)
		if finder := (&linearRule{name: f.name}); ok && err == nil && slope == 1 && c.left == nil && finder.findTerm(c.body) == nil {
			term, err := p.expand(c.body, &names{name: c.letter, node: shifted(index(c.head.At), -shift)})
			if from == math.MinInt32 {
				from = max(-shift, 0)
			}
			return listing{term: term, first: from + shift, numbered: true}, err
		}
	}
	s, err := p.resolve(f)
	if err != nil {
		return listing{}, err
	}
	return listing{term: f.call(p.from, index(p.from)), first: int(s.Offset()), numbered: !f.unnumbered}, nil
}

func isRounding(node *syntax.Node) bool {
	return node.Kind == syntax.Call && slices.Contains([]string{"floor", "ceil", "round", "roundeven"}, node.Text)
}

// rounding returns a listing that is one rounding as that, unless its rule is plain
// to see: then it returns nil.
func (p *program) rounding(l listing) (recurrence.AnySequence, error) {
	c := class{l.first, 1}
	if period, err := p.fractionPeriod(l.term.Args[0], big.NewRat(1, 1), &c); err == nil && period > 0 {
		return nil, nil
	}
	s, err := p.rounded(l.term, l.first)
	if err != nil {
		return nil, err
	}
	if s.Offset() != int64(l.first) { // irrational terms start at 0, and a rule may start anywhere
		if linear, err := p.formula(l.term, l.first); err == nil {
			return linear, nil
		}
		fault.Remark(p.ctx, "a rounded formula with no linear rule is taken from n = %d on", s.Offset())
	}
	return s, nil
}

func (p *program) rounded(call *syntax.Node, first int) (*recurrence.Rounded, error) {
	x, err := p.formula(call.Args[0], first)
	switch {
	case err != nil:
		return nil, err
	case call.Text == "floor":
		return recurrence.Floor(x), nil
	case call.Text == "ceil":
		return recurrence.Ceil(x), nil
	case call.Text == "round" && (p.language == syntax.Unnamed || p.language == syntax.PARI):
		return recurrence.Round(x), nil
	}
	// The other roundings differ from ours only at a half, which 2x + 1 would show by being even.
	if call.Text != "truncate" && p.avoidsHalves(call.Args[0], first) {
		return recurrence.Round(x), nil
	}
	return nil, errNoRule("this rounding, which may meet a half: write floor(x + 1/2)")
}

// avoidsHalves proves that x is never an integer and a half: floor(x + 1/2) and
// ceil(x − 1/2) agree just there.
func (p *program) avoidsHalves(x *syntax.Node, first int) bool {
	half := syntax.Quotient(syntax.Integer(x.At, 1), syntax.Integer(x.At, 2))
	above, err := p.formula(syntax.New(syntax.Sum, x.At, x, half), first)
	if err != nil {
		return false
	}
	below, err := p.formula(syntax.Difference(x, half), first)
	if err != nil {
		return false
	}
	verdict, err := recurrence.ProveEqual(p.ctx, recurrence.Floor(above), recurrence.Ceil(below))
	return err == nil && verdict.Holds
}

// formula returns the sequence of an expanded formula from an index on.
func (p *program) formula(node *syntax.Node, first int) (*recurrence.Sequence, error) {
	if f := p.called(node); f != nil && p.degreeOf(node.Args[0]) == 1 {
		argument, err := p.plane(node.Args[0], boundMark)
		if err == nil && argument.perN == 1 {
			s, err := p.resolve(f)
			if err != nil {
				return nil, err
			}
			if from := first + argument.constant; !f.padded || int64(from) >= s.Offset() {
				return p.renumbered(s, from, first)
			}
		}
	}
	f, err := evaluate(forms{p.evaluator}, node)
	if errors.Is(err, job.ErrInput) {
		return p.rationalFormula(node, first)
	}
	if err != nil {
		return nil, err
	}
	s, err := recurrence.ClosedForm(p.ctx, f...)
	if err != nil || first == 0 {
		return s, err
	}
	if moved, err := p.renumbered(s, first, first); !errors.Is(err, job.ErrInput) {
		return moved, err
	}
	return s, nil // its terms are irrational, and it holds at every index
}

// rationalFormula is formula by way of a bound on the order.
func (p *program) rationalFormula(node *syntax.Node, first int) (*recurrence.Sequence, error) {
	s, err := p.shape(node, class{first, 1})
	if errors.Is(err, errNoEntry) && first == 0 { // PARI's a(n) = [1, 2, 3][n]...
		first = 1
		s, err = p.shape(node, class{first, 1})
	}
	if err != nil {
		return nil, err
	}
	return p.fitted(first, s.first-first, s.order, func(n int) (exact.Value, error) {
		return p.value(node, &point{name: "n", value: n})
	})
}

// renumbered returns the terms of s from the index from on, starting at the index to.
func (e *evaluator) renumbered(s *recurrence.Sequence, from, to int) (*recurrence.Sequence, error) {
	if from == to && int64(from) == s.Offset() {
		return s, nil
	}
	signature, initial, err := s.Rule(e.ctx)
	if err != nil {
		return nil, err
	}
	if skipped := from - int(s.Offset()); skipped != 0 {
		count := len(signature)
		if len(initial) > count {
			count = max(count, len(initial)-skipped)
		}
		if err := fault.Degree(e.ctx, count); err != nil {
			return nil, err
		}
		initial = nil
		for term, err := range s.Terms(e.ctx, big.NewInt(int64(from)), big.NewInt(int64(from+max(count, 1)-1))) {
			if err != nil {
				return nil, err
			}
			initial = append(initial, term)
		}
	}
	return recurrence.New(signature, initial, int64(to))
}
