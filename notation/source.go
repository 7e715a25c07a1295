package notation

import (
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/sequence/rounded"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

// This file has the calls that carry a rule, or from which one is guessed.

// signature reads a call on two lists. A third argument is the offset, except
// in Mathematica, where it says which terms to list.
func (p *program) signature(call *syntax.Node, scope *names) (listing, error) {
	first, form := 0, "recurrence([c1, ..., cd], [initial terms], offset)"
	if call.Text == "linearrecurrence" {
		first, form = 1, "LinearRecurrence[{c1, ..., cd}, {initial terms}]"
	}
	if err := arity(call, 2, 3, form); err != nil {
		return listing{}, err
	}
	lists, err := mapNodes(call.Args[:2], func(list *syntax.Node) ([]*big.Rat, error) {
		if list.Kind == syntax.Name && p.meaning(list, scope) != nil {
			list = p.meaning(list, scope)
		}
		if list.Kind != syntax.List {
			return nil, syntax.Errorf(list.At, "expected %s", form)
		}
		return p.constantsOf(list.Args, scope)
	})
	if err == nil {
		err = fault.Degree(p.ctx, len(lists[0]))
	}
	hasOffset := len(call.Args) == 3 && call.Text == "recurrence"
	if err == nil && hasOffset {
		first, err = p.indexConstant(call.Args[2], scope)
	}
	if err != nil {
		return listing{}, err
	}
	sequence, err := recurrence.New(lists[0], lists[1], int64(first))
	if err != nil {
		return listing{}, err
	}
	l := p.listOf(sequence, call.At)
	l.numbered = hasOffset
	if last := call.Args[len(call.Args)-1]; len(call.Args) == 3 && last.Kind == syntax.List && len(last.Args) == 2 {
		p.called(l.term).twoSided = len(lists[0]) == len(lists[1]) && len(lists[0]) > 0 && lists[0][len(lists[0])-1].Sign() != 0
		l.first, err = p.indexConstant(last.Args[0], scope)
	}
	return l, err
}

// powerSums takes a polynomial, or its coefficients with or without brackets.
func (p *program) powerSums(call *syntax.Node) (listing, error) {
	node := call.Args[0]
	if len(call.Args) > 1 && call.Text == "powersum" {
		node = &syntax.Node{Kind: syntax.List, At: node.At, Args: call.Args}
	}
	f, err := p.realPolynomial(node)
	if err != nil {
		return listing{}, err
	}
	sequence, err := recurrence.PowerSums(p.ctx, f)
	if err != nil {
		return listing{}, err
	}
	l := p.listOf(sequence, call.At)
	l.numbered = call.Text == "powersum"
	return l, nil
}

// solution reads Mathematica's RecurrenceTable[{equations}, a, {n, ...}] and RSolve,
// Maple's rsolve({equations}, a(n)) and rectoproc,
// and SymPy's rsolve(f, y(n), {y(0): 1}).
func (p *program) solution(call *syntax.Node, scope *names) (listing, error) {
	if err := arity(call, 2, 4, "the equations and the function"); err != nil {
		return listing{}, err
	}
	unknown, equations := ungroup(call.Args[1]), flattened(call.Args[0])
	for i, equation := range equations {
		switch {
		case equation.Is(syntax.Call, "eq") && len(equation.Args) == 2:
			equations[i] = comparison("=", equation.Args[0], equation.Args[1])
		case equation.Kind != syntax.Relation:
			equations[i] = comparison("=", equation, syntax.Integer(equation.At, 0))
		}
	}
	isSymPy := call.Text == "rsolve" && call.Bracket == '(' && len(call.Args) == 3
	if isSymPy {
		for i, item := range flattened(call.Args[2]) {
			if item.Kind != syntax.Relation {
				term := *unknown
				term.Args = []*syntax.Node{syntax.Integer(item.At, i)}
				item = comparison("=", &term, item)
			}
			equations = append(equations, item)
		}
	}
	if scope != nil && scope.name != "" {
		return listing{}, fault.Input("a system of equations must stand by itself")
	}
	if err := p.gather(statementsOf(equations)); err != nil {
		return listing{}, err
	}
	f := p.functions[unknown.Typed]
	if f == nil || unknown.Kind == syntax.Call && (len(unknown.Args) != 1 || unknown.Args[0].Kind != syntax.Name) {
		return listing{}, syntax.Errorf(unknown.At, "expected the function of the equations")
	}
	l, err := p.listFunction(f)
	if err != nil || call.Text == "rsolve" || call.Text == "rectoproc" {
		return l, err
	}
	l.numbered = false
	if span := call.Args[len(call.Args)-1]; span.Kind == syntax.List && len(span.Args) > 2 {
		if len(span.Args) > 3 {
			return l, syntax.Errorf(span.At, "expected a range in steps of 1")
		}
		l.first, err = p.indexConstant(span.Args[1], scope)
	}
	return l, err
}

// flattened returns the members of lists within lists, as a new slice.
func flattened(node *syntax.Node) (members []*syntax.Node) {
	if node.Kind != syntax.List && !node.Is(syntax.Call, "and") {
		return []*syntax.Node{node}
	}
	for _, arg := range node.Args {
		members = append(members, flattened(arg)...)
	}
	return members
}

// spareTerms must confirm a guess, beyond those that determine it.
const spareTerms = 2

// guessed reads guess(TERMS): a list, or the lines of a b-file.
func (p *program) guessed(call *syntax.Node) (listing, error) {
	cells, first, numbered, err := syntax.Terms(p.input[:call.At+len(call.Text)], call.At)
	if err != nil {
		return listing{}, err
	}
	terms := make([]*big.Rat, len(cells))
	for i, cell := range cells {
		if terms[i], err = p.rationalCell(cell); err != nil {
			return listing{}, err
		}
	}
	longest := min((len(terms)-spareTerms)/2, mostOrder)
	if longest < 0 {
		return listing{}, fault.Input("a guess needs more terms")
	}
	rule, err := p.guess(terms, longest)
	if err != nil {
		return listing{}, err
	}
	if rule == nil {
		return listing{}, fault.Input("no linear rule of order up to %d fits these %d terms with %d to spare", longest, len(terms), spareTerms)
	}
	length := rule.Head() + rule.Order()
	sequence, err := shortest(rule, slices.Clip(terms[:length]), first)
	if err != nil {
		return listing{}, err
	}
	spelled := rounded.Spell("a", rounded.Signature(rule.Den))
	if rule.Head() > 0 {
		spelled += " after the first " + syntax.Integer(0, length).Text + " terms"
	}
	const longestRemark = 400
	if len(spelled) > longestRemark {
		spelled = "a rule of order " + syntax.Integer(0, rule.Order()).Text
	}
	fault.Remark(p.ctx, "this is a guess: %s, which %d of the %d terms determine and the other %d confirm", spelled, 2*length, len(terms), len(terms)-2*length)
	l := p.listOf(sequence, call.At)
	l.numbered = numbered
	return l, nil
}

func (e *evaluator) rationalCell(cell syntax.Span) (*big.Rat, error) {
	node, err := e.expression(cell.From, cell.To)
	if err != nil {
		return nil, err
	}
	return e.rational(node)
}
