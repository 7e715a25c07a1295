package notation

import (
	"errors"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/exact"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

// A clause is one a(2n+1) = body, with the conditions under which it holds.
type clause struct {
	head       *syntax.Node
	letter     string       // the variable, as typed
	left       *syntax.Node // the left side, where it is more than the head
	body       *syntax.Node
	conditions []*syntax.Node
}

// A function is a sequence that a formula may call: one that the text defines, or
// one that comes with its rule, as Fibonacci's does.
type function struct {
	name       string
	clauses    []*clause
	initial    map[int]*big.Rat
	unnumbered bool // the initial terms came without indices

	body  *syntax.Node // all the clauses as one formula in n
	calls []*function  // in body
	known map[int]outcome

	sequence *recurrence.Sequence // once it is known
	twoSided bool                 // the rule holds at all integers
	padded   bool                 // the terms before the first are zero
	open     bool                 // its sequence is being sought
	order    int                  // with from, the rule of sequence; see ruleOf
	from     int
	measured bool
}

type outcome struct {
	value exact.Value
	err   error
}

// errUndefined marks an index at which a function has no value.
var errUndefined = errors.New("is missing")

// missing is errUndefined for one function.
type missing struct{ *function }

func (missing) Error() string { return errUndefined.Error() }
func (missing) Unwrap() error { return errUndefined }

func (f *function) errMissing(n int) error {
	return fault.Input("the initial term %s(%d) %w", f.name, n, missing{f})
}

func (f *function) firstInitial() int { return slices.Min(slices.Collect(maps.Keys(f.initial))) }

// compile joins the clauses of f, and of all that it calls, to one formula each:
// cases(condition, value, condition, value, ..., value otherwise).
func (p *program) compile(f *function) error {
	if f.body != nil || f.sequence != nil {
		return nil
	}
	if len(f.clauses) == 0 {
		return fault.Input("the rule is missing, as in %[1]s(n) = %[1]s(n-1) + %[1]s(n-2)", f.name)
	}
	cases := syntax.NewCall("cases", f.clauses[0].head.At)
	var otherwise []*syntax.Node
	for _, c := range f.clauses {
		conditions, body, err := p.solved(f, c)
		switch {
		case err != nil:
			return place(c.head, err)
		case len(conditions) > 0:
			cases.Args = append(cases.Args, syntax.NewCall("and", conditions[0].At, conditions...), body)
		case len(otherwise) > 0:
			return syntax.Errorf(c.head.At, "a second rule")
		default:
			otherwise = []*syntax.Node{body}
		}
	}
	cases.Args, cases.Typed = append(cases.Args, otherwise...), f.name
	if f.body = cases; len(cases.Args) == 1 {
		f.body = otherwise[0]
	}
	f.calls = p.callsIn(f.body, nil)
	for _, g := range f.calls {
		if err := p.compile(g); err != nil {
			return err
		}
	}
	return nil
}

// solved returns a clause with a(n) alone on its left.
func (p *program) solved(f *function, c *clause) (conditions []*syntax.Node, body *syntax.Node, err error) {
	at, body := c.head.At, c.body
	slope, shift, err := p.pattern(c.head.Args[0], c.letter)
	if err != nil {
		return nil, nil, err
	}
	if c.left != nil {
		if body, shift, err = p.solvedForLast(f, c); err != nil {
			return nil, nil, err
		}
	}
	variable := shifted(index(at), -shift)
	if slope > 1 {
		remainder := syntax.NewCall("mod", at, variable, syntax.Integer(at, slope))
		conditions = append(conditions, comparison("=", remainder, syntax.Integer(at, 0)))
		variable = syntax.Quotient(variable, syntax.Integer(at, slope))
	}
	scope := &names{name: c.letter, node: variable}
	for _, condition := range c.conditions {
		if condition.Is(syntax.Name, "otherwise") {
			continue
		}
		if condition, err = p.expand(condition, scope); err != nil {
			return nil, nil, err
		}
		conditions = append(conditions, condition)
	}
	body, err = p.expand(body, scope)
	return conditions, body, err
}

// pattern reads the index on the left of a clause.
func (p *program) pattern(node *syntax.Node, letter string) (slope, shift int, err error) {
	if node.Kind == syntax.Name {
		return 1, 0, nil
	}
	expected := "an index such as " + letter + "+1 or 2*" + letter
	a, b, err := p.linear(node, letter, expected)
	if err != nil {
		return 0, 0, err
	}
	if !a.IsInt() || !b.IsInt() || a.Sign() <= 0 {
		return 0, 0, syntax.Errorf(node.At, "expected %s", expected)
	}
	if slope, err = smallIndex(a.Num()); err == nil {
		shift, err = smallIndex(b.Num())
	}
	return slope, shift, err
}

// callsIn appends the functions that an expanded formula calls.
func (p *program) callsIn(node *syntax.Node, calls []*function) []*function {
	if f := p.called(node); f != nil && !slices.Contains(calls, f) {
		calls = append(calls, f)
	}
	for _, arg := range node.Args {
		calls = p.callsIn(arg, calls)
	}
	return calls
}

// called returns the function of an expanded call, or nil for any other node.
func (p *program) called(node *syntax.Node) *function {
	if node.Is(syntax.Call, ownCall) {
		return p.functions[node.Typed]
	}
	return nil
}

// reached returns the functions that f calls, directly or not.
func (f *function) reached() []*function {
	all := slices.Clone(f.calls)
	for i := 0; i < len(all); i++ {
		for _, g := range all[i].calls {
			if !slices.Contains(all, g) {
				all = append(all, g)
			}
		}
	}
	return all
}

// at returns f(n).
func (p *program) at(f *function, n int) (exact.Value, error) {
	if given := f.initial[n]; given != nil {
		return exact.FromRat(given), nil
	}
	if known, ok := f.known[n]; ok {
		return known.value, known.err
	}
	if f.known == nil {
		f.known = map[int]outcome{}
	}
	f.known[n] = outcome{err: fault.Input("%s(%d) is defined by itself", f.name, n)}
	value, err := p.evaluateAt(f, n)
	if err == nil {
		err = p.afford(float64(value.Bits()/8 + 100))
	}
	f.known[n] = outcome{value, err}
	return value, err
}

// deepest is the number of calls after which a recursion is taken to have no bottom.
const deepest = 500

func (p *program) evaluateAt(f *function, n int) (exact.Value, error) {
	switch {
	case f.sequence != nil && (f.twoSided || int64(n) >= f.sequence.Offset()):
		term, err := f.sequence.Term(p.ctx, big.NewInt(int64(n)))
		return exact.FromRat(term), err
	case f.padded:
		return exact.Value{}, nil
	case f.body == nil || p.depth > deepest:
		return exact.Value{}, f.errMissing(n)
	}
	p.depth++
	value, err := p.value(f.body, &point{name: "n", value: n})
	if p.depth--; errors.Is(err, missing{f}) {
		err = f.errMissing(n) // the index to name is the first that was asked for
	}
	return value, err
}

// start returns the first index of f: that of its first initial term, or else the
// first from 0 on at which it has a value. The rule holds from settled on.
func (p *program) start(f *function, settled int) (int, error) {
	first := 0
	if len(f.initial) > 0 {
		if first = f.firstInitial(); first <= 0 || !f.body.Is(syntax.Call, "cases") {
			return first, nil
		}
		settled = max(settled, first)
	}
	for n := 0; n <= settled; n++ {
		_, err := p.at(f, n)
		if errors.Is(err, errUndefined) || errors.Is(err, errNoEntry) {
			continue
		}
		if len(f.initial) > 0 && n < first && !p.isGivenAt(f, n) {
			continue
		}
		return n, err
	}
	return 0, fault.Input("initial terms are missing, as in %s(0) = 1", f.name)
}

// isGivenAt reports whether a clause such as "a(n) = 1 for n < 3" holds at n, as
// opposed to one that goes on for ever.
func (p *program) isGivenAt(f *function, n int) bool {
	for i := 0; i+1 < len(f.body.Args); i += 2 {
		condition := f.body.Args[i]
		holds, err := p.value(condition, &point{name: "n", value: n})
		if err != nil || holds.IsZero() {
			continue
		}
		s, err := p.shape(condition, class{n, 1})
		if err == nil && s.order == 0 {
			return true
		}
	}
	return false
}

// ruleOf finds the order of the rule of f, and the index from which it holds.
func (p *program) ruleOf(f *function) (order, from int, err error) {
	if f.measured {
		return f.order, f.from, nil
	}
	s, err := p.resolve(f)
	if err != nil {
		return 0, 0, err
	}
	signature, initial, err := s.Rule(p.ctx)
	f.order, f.from, f.measured = len(signature), int(s.Offset())+len(initial)-len(signature), err == nil
	if f.twoSided {
		f.from = math.MinInt32
	}
	return f.order, f.from, err
}

// resolve returns the sequence of f.
func (p *program) resolve(f *function) (_ *recurrence.Sequence, err error) {
	if f.sequence != nil {
		return f.sequence, nil
	}
	sequence, err := p.plainRule(f)
	if sequence == nil && err == nil {
		sequence, err = p.system(f)
	}
	f.sequence = sequence
	return sequence, err
}

// system finds the rule of f from a bound on its order. Let the functions that call
// each other look back by S terms in all, let their coefficients repeat after M
// steps, and let the rest of their formulas have the order E. Then the last S terms
// and the state of that rest go through one linear map every M steps, so that each
// residue class has an order of at most S + E.
func (p *program) system(f *function) (*recurrence.Sequence, error) {
	if err := p.compile(f); err != nil {
		return nil, err
	}
	members := []*function{f}
	for _, g := range f.reached() {
		if g != f && g.sequence == nil && slices.Contains(g.reached(), f) {
			members = append(members, g)
		}
	}
	settled := 0
	for _, g := range members {
		g.open = true
		defer func() { g.open = false }()
		for n := range g.initial {
			settled = max(settled, n+1)
		}
	}
	total := shape{class: class{settled, 1}, cycle: 1}
	for _, g := range members {
		s, err := p.shape(g.body, class{settled, 1})
		if errors.Is(err, errNoEntry) && settled == 0 {
			s, err = p.shape(g.body, class{1, 1})
		}
		if err != nil {
			return nil, err
		}
		total.join(s)
		total.order += s.order
	}
	order := total.cycle * (total.order + total.lag*len(members))
	first, err := p.start(f, total.first+total.lag)
	if err != nil {
		return nil, err
	}
	return p.fitted(first, max(total.first-first, 0), order, func(n int) (exact.Value, error) {
		for _, g := range members[1:] {
			_, _ = p.at(g, n-1) // keeps their recursion shallow; an error returns where it matters
		}
		return p.at(f, n)
	})
}
