package notation

import (
	"math/big"
	"slices"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/exact"
	"github.com/pisot/pisot/internal/text/syntax"
)

// The text of a sequence is read in four steps.
//
//  1. Its statements are sorted into functions, names for values, and a result
//     (this file, clause.go).
//  2. What other systems write around a formula is taken off, and names are replaced
//     by what they stand for (listing.go, expand.go). That leaves one formula in n.
//  3. The formula's tree yields a bound on the order of a rule (shape.go).
//  4. Twice as many terms (value.go) then determine that rule.
//
// A plain rule (rule.go) and a sum of exponentials (closedform.go) show their
// recurrence, and need no bound.

// program holds what the statements of a sequence define.
type program struct {
	*evaluator
	language  syntax.Language
	functions map[string]*function    // by the name as typed
	defined   []*function             // those of the text, in its order
	bindings  map[string]*syntax.Node // the r of r = sqrt(5), by the name as typed
	result    *syntax.Node            // a last statement that lists the terms, if any
	lastBound *syntax.Node
	rings     map[string]bool // the names of rings of power series
	truncated bool            // the variable is declared as a series

	side, sides int // which right side of a(n) = x = y is read, and the most that there are

	expanded, depth, steps int // the work so far, which is limited
	constants              map[*syntax.Node]exact.Value
	uses                   map[*syntax.Node][]string // memo of variables
}

func newProgram(e *evaluator, language syntax.Language, side int) *program {
	return &program{evaluator: e, language: language, side: side, sides: 1,
		rings: map[string]bool{}, functions: map[string]*function{}, bindings: map[string]*syntax.Node{},
		constants: map[*syntax.Node]exact.Value{}, uses: map[*syntax.Node][]string{}}
}

// sentence keeps track of which clause a condition belongs to.
type sentence struct {
	last     *clause
	prefixed bool           // the conditions of last stood before it
	pending  []*syntax.Node // conditions that wait for a clause
}

// gather sorts the statements.
func (p *program) gather(statements []syntax.Statement) error {
	var s sentence
	for i := 0; i < len(statements); i++ {
		taken, err := p.statement(&s, statements[i], statements[i+1:])
		if err != nil {
			return place(statements[i].Node, err)
		}
		i += taken
	}
	switch {
	case len(s.pending) == 0:
	case s.last == nil && p.result != nil && len(p.defined) == 0: // 2^n for n > 0
		s.last = &clause{head: syntax.NewCall("a", p.result.At, index(p.result.At)), letter: "n", body: p.result}
		p.function("a").clauses, p.result = []*clause{s.last}, nil
		fallthrough
	case s.last != nil:
		s.last.conditions = append(s.last.conditions, s.pending...)
	default:
		return syntax.Errorf(s.pending[0].At, "this condition belongs to no rule")
	}
	return nil
}

// statement takes in one statement, and returns how many of the rest went with it.
func (p *program) statement(s *sentence, this syntax.Statement, rest []syntax.Statement) (taken int, err error) {
	node := ungroup(this.Node)
	switch l, commands := p.fillingLoop(node); {
	case commands != nil:
		return 0, p.takeLoop(s, l, commands)
	case this.Word == syntax.OrdinarySeries || this.Word == syntax.ExponentialSeries:
		return 0, p.setResult(syntax.NewCall(this.Word, node.At, p.rightSide(node)))
	case this.Word == syntax.RealPart || this.Word == syntax.ImaginaryPart:
		return 0, p.setResult(syntax.NewCall(this.Word, node.At, node))
	case this.Word == syntax.Period:
		items, taken := itemsFrom(node, rest)
		return taken, p.setResult(syntax.NewCall(this.Word, node.At, items...))
	case this.Word == syntax.InitialTerms && node.Kind != syntax.Relation:
		items, taken := itemsFrom(node, rest)
		return taken, p.startWith(s, items)
	case node.Is(syntax.Call, "block") || isDeclaration(node):
		return 0, p.gather(statementsOf(node.Args))
	case node.Kind == syntax.Name && node.Text != "otherwise" && this.Word == "" && p.result == nil && p.isLocal(node, rest):
		return 0, nil
	case isCondition(node, this.Word):
		s.attach(node, this, rest)
		return 0, nil
	case node.Is(syntax.Relation, "="):
		return p.equation(s, node, rest)
	case s.last != nil && (len(s.pending) > 0 || len(s.last.conditions) > 0 && len(rest) > 0 && isCondition(ungroup(rest[0].Node), rest[0].Word)):
		// The y of: a(n) = x if n is even, y otherwise.
		s.add(p.function(s.last.head.Typed), &clause{head: s.last.head, letter: s.last.letter, body: node})
		return 0, nil
	}
	return 0, p.setResult(node)
}

// isLocal reports whether a name is only declared, as the k of my(k, r = 2).
func (p *program) isLocal(name *syntax.Node, rest []syntax.Statement) bool {
	return syntax.IsVariable(name.Text) && name.Text != "n" && len(rest) > 0 && rest[0].Is(syntax.Relation, "=") && p.language == syntax.PARI
}

func isDeclaration(node *syntax.Node) bool {
	return node.Is(syntax.Call, "my") || node.Is(syntax.Call, "local")
}

func statementsOf(nodes []*syntax.Node) []syntax.Statement {
	statements := make([]syntax.Statement, len(nodes))
	for i, node := range nodes {
		statements[i] = syntax.Statement{Node: node, Stop: ';'}
	}
	return statements
}

func (p *program) setResult(node *syntax.Node) error {
	switch {
	case node.Is(syntax.Call, "clear") || node.Is(syntax.Call, "default") || node.Is(syntax.Call, "var"):
	case p.result == nil:
		p.result = node
	case p.result.Kind == syntax.Numeral || p.result.Kind == syntax.Negative && p.result.Args[0].Kind == syntax.Numeral:
		return errListOfTerms()
	default:
		return fault.Input("one sequence is expected, and this may be a second")
	}
	return nil
}

func errListOfTerms() error {
	return fault.Input("a list of terms defines no sequence: write guess(TERMS) for the shortest rule that fits them")
}

// itemsFrom returns the list that starts with node, in brackets or not, and how many
// further statements it takes up.
func itemsFrom(node *syntax.Node, rest []syntax.Statement) (items []*syntax.Node, taken int) {
	if node.Kind == syntax.List {
		return node.Args, 0
	}
	items = []*syntax.Node{node}
	for _, next := range rest {
		if next.Stop != ',' || next.Word != "" || next.Kind == syntax.Relation || isCondition(next.Node, "") {
			break
		}
		items = append(items, next.Node)
	}
	return items, len(items) - 1
}

// isCondition tells n > 1 and "for n = 0" from a[0] == 1 and "where r = 2".
func isCondition(node *syntax.Node, word string) bool {
	switch {
	case node.Is(syntax.Relation, "="):
		return firstTerm(node) == nil && (node.IsComparison() || word == "for" || word == "if" || word == "when" || node.Args[0].Is(syntax.Name, "n"))
	case node.Kind == syntax.Call:
		return slices.Contains([]string{"and", "or", "not", "evenq", "oddq"}, node.Text)
	}
	return node.IsComparison() || node.Is(syntax.Name, "otherwise")
}

// attach gives a condition to the clause before it, unless it opens the next.
func (s *sentence) attach(condition *syntax.Node, this syntax.Statement, rest []syntax.Statement) {
	opens := s.last == nil || len(s.pending) > 0 || len(rest) > 0 &&
		(s.prefixed || this.Stop == ';' || this.Stop == '\n' || len(s.last.conditions) > 0 && this.Word != "and")
	if opens {
		s.pending = append(s.pending, condition)
	} else {
		s.last.conditions = append(s.last.conditions, condition)
	}
}

func (s *sentence) add(f *function, c *clause) {
	c.conditions = append(c.conditions, s.pending...)
	s.last, s.prefixed, s.pending = c, len(s.pending) > 0, nil
	f.clauses = append(f.clauses, c)
}

// isOwn reports whether a text may define a function of this name.
func isOwn(call *syntax.Node) bool {
	return syntax.IsVariable(call.Text) || syntax.IsEntryNumber(call.Typed) || call.Text == "self" ||
		len(call.Text) == 2 && call.Text != "gf" && call.Text != "if" && call.Text != "my" && call.Text != "re" && call.Text != "im" && call.Text != "tr"
}

// firstTerm returns the first a(...) in node.
func firstTerm(node *syntax.Node) *syntax.Node {
	if node.Kind == syntax.Call && isOwn(node) && len(node.Args) == 1 {
		return node
	}
	return firstIn(node, firstTerm)
}

// function returns the function of this name, which it makes if need be.
func (p *program) function(name string) *function {
	f := p.functions[name]
	if f == nil {
		f = &function{name: name, initial: map[int]*big.Rat{}}
		p.functions[name], p.defined = f, append(p.defined, f)
	}
	return f
}

// equation takes a name for a value, initial terms, or a rule.
func (p *program) equation(s *sentence, node *syntax.Node, rest []syntax.Statement) (taken int, err error) {
	left, right := ungroup(node.Args[0]), node.Args[len(node.Args)-1]
	if left.Kind == syntax.Name {
		if !right.Is(syntax.Call, "function") || len(right.Args) != 2 || right.Args[0].Kind != syntax.Name {
			return 0, p.bind(left, right)
		}
		left = &syntax.Node{Kind: syntax.Call, At: left.At, Text: left.Text, Typed: left.Typed, Args: right.Args[:1]}
		node = &syntax.Node{Kind: syntax.Relation, At: node.At, Text: "=", Args: []*syntax.Node{left, right.Args[1]}}
		nameCalls(node, "procname", left)
	}
	isHead := left.Kind == syntax.Call && len(left.Args) > 0 && (isOwn(left) || !isKnownFunction(left.Text))
	switch term := firstTerm(node); {
	case isHead && (len(left.Args) > 1 || left.Args[0].Kind == syntax.List && len(left.Args[0].Args) > 1):
		return 0, p.bind(left, syntax.NewCall("function", left.At, syntax.New(syntax.List, left.At, left.Args...), p.rightSide(node)))
	case isHead && firstVariable(left) == nil:
		return p.initialTerms(node, rest)
	case isHead:
		return p.definition(s, left, node, rest)
	case term == nil || firstVariable(term) == nil || len(node.Args) > 2:
		return 0, fault.Input("expected a rule such as a(n) = a(n-1) + a(n-2), or a term such as a(0) = 1")
	default:
		s.add(p.function(term.Typed), &clause{head: term, letter: firstVariable(term).Typed, body: right, left: left})
		return 0, nil
	}
}

// nameCalls makes each call of a word in node a call of that function.
func nameCalls(node *syntax.Node, word string, function *syntax.Node) {
	if node.Is(syntax.Call, word) {
		node.Text, node.Typed = function.Text, function.Typed
	}
	for _, arg := range node.Args {
		nameCalls(arg, word, function)
	}
}

func (p *program) bind(name, value *syntax.Node) error {
	if p.declaresSeries(name, value) {
		return nil
	}
	if p.bindings[name.Typed] != nil {
		return fault.Input("%s is given a second value, and a program that changes a variable cannot be read", syntax.Shorten(name.Typed))
	}
	p.bindings[name.Typed], p.lastBound = value, name
	return nil
}

// declaresSeries recognises PARI's x = 'x + O('x^40), and the rings and variables that
// Magma and Sage declare. They only say how many terms to print.
func (p *program) declaresSeries(name, value *syntax.Node) bool {
	switch {
	case value.Kind == syntax.Sum && len(value.Args) == 2 && value.Args[0].Is(syntax.Name, name.Text) && isOrderTerm(value.Args[1]):
		p.truncated = true
	case value.Kind == syntax.Call && strings.HasSuffix(value.Text, "seriesring"):
		p.rings[name.Typed] = true
	default:
		return value.Kind == syntax.Call && slices.Contains([]string{"var", "symbols", "symbol", "function"}, value.Text) && value.Bracket == '('
	}
	return true
}

// rightSide picks from a chain of equal things. Mathematica's a[n_] := a[n] = ...
// only stores the value.
func (p *program) rightSide(node *syntax.Node) *syntax.Node {
	if !node.Is(syntax.Relation, "=") {
		return node
	}
	sides := node.Args[1:]
	if first := sides[0]; len(sides) > 1 && isDefinition(first) && first.Typed == node.Args[0].Typed {
		sides = sides[1:]
	}
	if first := node.Args[0]; first.Kind != syntax.Call && first.Kind != syntax.Name {
		sides = node.Args
	}
	p.sides = max(p.sides, len(sides))
	return sides[min(p.side, len(sides)-1)]
}

// definition takes a(n) = ..., with Mathematica's /; and PARI's my(...).
func (p *program) definition(s *sentence, head, node *syntax.Node, rest []syntax.Statement) (taken int, err error) {
	c := &clause{head: head, letter: firstVariable(head).Typed, body: p.rightSide(node)}
	if pattern := head.Args[0]; pattern.Is(syntax.Call, "provided") {
		bare := *head
		bare.Args, c.head, c.conditions = pattern.Args[:1], &bare, []*syntax.Node{pattern.Args[1]}
	}
	if c.body.Is(syntax.Call, "provided") {
		c.body, c.conditions = c.body.Args[0], append(c.conditions, c.body.Args[1])
	}
	if isDeclaration(c.body) {
		c.body = syntax.NewCall("block", c.body.At, c.body)
		for more := true; more && taken < len(rest); taken++ {
			next := rest[taken].Node
			c.body.Args = append(c.body.Args, next)
			more = isDeclaration(next) || next.Is(syntax.Relation, "=") && !next.IsComparison()
		}
	}
	s.add(p.function(head.Typed), c)
	return taken, nil
}

// initialTerms takes a(0) = a(1) = 1, a(0..9) = 1, and a(0..2) = 1, 2, 4.
func (p *program) initialTerms(node *syntax.Node, rest []syntax.Statement) (taken int, err error) {
	last := len(node.Args) - 1
	values, dotted, previous := node.Args[last:], false, 0
	for i, term := range node.Args[:last] {
		if term.Kind == syntax.Dots && i > 0 && i < last-1 {
			dotted = true
			continue
		}
		if term.Kind != syntax.Call || len(term.Args) != 1 || dotted && term.Typed != node.Args[0].Typed {
			return 0, syntax.Errorf(term.At, "expected a term such as %s(0)", node.Args[0].Typed)
		}
		ends := term.Args
		if span := ungroup(ends[0]); span.Is(syntax.Relation, "..") && len(span.Args) == 2 {
			ends = span.Args
			values, taken = itemsFrom(node.Args[last], rest)
		}
		from, err := p.index(ends[0])
		to := from
		if err == nil && len(ends) > 1 {
			to, err = p.index(ends[1])
		}
		if dotted {
			from, dotted = previous, false
		}
		if err == nil {
			err = p.fill(p.function(term.Typed), from, to, values)
		}
		if previous = to; err != nil {
			return 0, place(term, err)
		}
	}
	return taken, nil
}

// fill gives the terms in a range one value, or each its own.
func (p *program) fill(f *function, from, to int, values []*syntax.Node) error {
	if count := to - from + 1; count < 1 || len(values) > 1 && len(values) != count {
		return fault.Input("the range has %d terms, and the list %d", max(count, 0), len(values))
	}
	if err := fault.Degree(p.ctx, len(f.initial)+to-from); err != nil {
		return err
	}
	var value *big.Rat
	for i := from; i <= to; i++ {
		if i-from < len(values) {
			var err error
			if value, err = p.rationalConstant(values[i-from]); err != nil {
				return err
			}
		}
		if known := f.initial[i]; known != nil && known.Cmp(value) != 0 {
			return fault.Input("%s(%d) is given two values", f.name, i)
		}
		f.initial[i] = value
	}
	return nil
}

// startWith takes terms that have no indices.
func (p *program) startWith(s *sentence, items []*syntax.Node) error {
	if s.last == nil {
		return fault.Input("the rule must come before terms that have no indices")
	}
	if last := len(items) - 1; last > 0 && items[last].Kind == syntax.Dots {
		items = items[:last]
	}
	f := p.function(s.last.head.Typed)
	f.unnumbered = true
	return p.fill(f, 0, len(items)-1, items)
}
