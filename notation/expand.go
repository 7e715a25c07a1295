package notation

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
)

// An expanded formula has no variables but the index n and those of its sums, and
// calls only operations (operation.go) and, by ownCall, the functions of the program.
const ownCall = "@"

// names is a chain of variables with the expanded formulas that they stand for.
type names struct {
	name  string
	node  *syntax.Node
	outer *names

	series bool // inside a power series, whose variable is left as it is
	// lists is where the lists in a formula such as 2^Range[0, 9] start. The
	// first list sets it.
	lists *alignment
}

type alignment struct {
	found bool
	listing
}

func (s *names) with(name string, node *syntax.Node) *names {
	inner := &names{name: name, node: node, outer: s}
	if s != nil {
		inner.series = s.series
	}
	return inner
}

func (s *names) find(name string) *syntax.Node {
	for ; s != nil; s = s.outer {
		if s.name == name {
			return s.node
		}
	}
	return nil
}

func index(at int) *syntax.Node {
	return &syntax.Node{Kind: syntax.Name, At: at, Text: "n", Typed: "n"}
}

func shifted(node *syntax.Node, by int) *syntax.Node {
	if by == 0 {
		return node
	}
	return syntax.New(syntax.Sum, node.At, node, syntax.Integer(node.At, by))
}

func product(factors ...*syntax.Node) *syntax.Node {
	return syntax.New(syntax.Product, factors[0].At, factors...)
}

func comparison(operator string, left, right *syntax.Node) *syntax.Node {
	return &syntax.Node{Kind: syntax.Relation, At: left.At, Text: operator, Typed: "==", Args: []*syntax.Node{left, right}}
}

func rationalNode(at int, r *big.Rat) *syntax.Node {
	node := syntax.Quotient(&syntax.Node{At: at, Text: new(big.Int).Abs(r.Num()).String()}, &syntax.Node{At: at, Text: r.Denom().String()})
	if r.Sign() < 0 {
		return syntax.New(syntax.Negative, at, node)
	}
	return node
}

// substitute replaces a variable in an expanded formula.
func (p *program) substitute(node *syntax.Node, name string, value *syntax.Node) *syntax.Node {
	switch {
	case !p.mentions(node, name):
		return node
	case node.Kind == syntax.Name:
		return value
	}
	changed := *node
	changed.Args = make([]*syntax.Node, len(node.Args))
	for i, arg := range node.Args {
		changed.Args[i] = p.substitute(arg, name, value)
	}
	return &changed
}

// expand replaces names by what they stand for, and borrowed functions by ours.
func (p *program) expand(node *syntax.Node, scope *names) (expanded *syntax.Node, err error) {
	const spareNodes = 1 << 20
	node = ungroup(node)
	p.expanded++
	p.depth++
	switch {
	case p.depth > 2*syntax.MaxNesting:
		err = fault.Input("a name is defined by itself")
	case p.expanded > 4*len(p.input)+spareNodes:
		err = fault.Limit("the formula is past the limit on what can be written out")
	case node.Kind == syntax.Numeral || isRoot(node) && p.varies(node.Args[0]):
		expanded = node
	case node.Kind == syntax.Name:
		expanded, err = p.expandName(node, scope)
	case node.Kind == syntax.Call || node.Kind == syntax.Verbatim:
		expanded, err = p.expandCall(node, scope)
	case node.Kind == syntax.Dots, node.Kind == syntax.List && len(node.Args) == 0:
		err = unexpected(node)
	default:
		expanded, err = p.expandOperator(node, scope)
	}
	p.depth--
	return expanded, place(node, err)
}

// expandArgs returns node itself where no argument changes.
func (p *program) expandArgs(node *syntax.Node, scope *names) (*syntax.Node, error) {
	result := node
	for i, arg := range node.Args {
		expanded, err := p.expand(arg, scope)
		if err != nil {
			return nil, err
		}
		if expanded.Clings != arg.Clings {
			marked := *expanded
			marked.Clings, expanded = arg.Clings, &marked
		}
		if expanded != arg && result == node {
			changed := *node
			changed.Args, result = slices.Clone(node.Args), &changed
		}
		if expanded != arg {
			result.Args[i] = expanded
		}
	}
	return result, nil
}

func (p *program) expandOperator(node *syntax.Node, scope *names) (*syntax.Node, error) {
	switch {
	case node.Kind == syntax.Sum && scope != nil && scope.series && slices.ContainsFunc(node.Args, isOrderTerm):
		node = syntax.New(syntax.Sum, node.At, append(slices.DeleteFunc(slices.Clone(node.Args), isOrderTerm), syntax.Integer(node.At, 0))...)
	case node.Kind == syntax.Power && node.Args[0].Is(syntax.Name, "e") && p.meaning(node.Args[0], scope) == nil:
		return p.expand(syntax.NewCall("exp", node.At, node.Args[1]), scope)
	case node.Kind == syntax.List && len(node.Args) == 1 && (node.Args[0].IsComparison() || node.Bracket == '[' && node.Args[0].Bracket == syntax.InfixMod):
		// Iverson's bracket, or one around a remainder, which no rounding would change.
		return p.expand(node.Args[0], scope)
	case node.Is(syntax.Relation, "=") && !node.IsComparison() && node.Args[0].Kind == syntax.Name && !p.isIndex(node.Args[0], scope):
		return nil, errAssignment(node)
	case node.Kind == syntax.Relation && (node.Text == ".." || len(node.Args) != 2 || p.language == syntax.PARI && !node.IsComparison()):
		return nil, unexpected(node)
	}
	node, err := p.expandArgs(node, scope)
	if err == nil && node.Kind == syntax.Product {
		node = withoutFactorials(node)
	}
	return node, err
}

// isIndex reports whether a name stands for something that varies, so that = compares it.
func (p *program) isIndex(name *syntax.Node, scope *names) bool {
	value := scope.find(name.Typed)
	return value != nil && len(p.variables(value)) > 0
}

func errAssignment(node *syntax.Node) error {
	return syntax.Errorf(node.At, "a program that changes a variable cannot be read")
}

// meaning returns what a name stands for, if the text has said so.
func (p *program) meaning(name *syntax.Node, scope *names) *syntax.Node {
	if node := scope.find(name.Typed); node != nil {
		return node
	}
	return p.bindings[name.Typed]
}

func (p *program) expandName(node *syntax.Node, scope *names) (*syntax.Node, error) {
	if value := scope.find(node.Typed); value != nil {
		if value.Kind == syntax.Name {
			placed := *value
			placed.At, value = node.At, &placed
		}
		return value, nil
	}
	if bound := p.bindings[node.Typed]; bound != nil {
		return p.expand(bound, scope)
	}
	switch value := scope.find(node.Text); {
	case value != nil:
		return value, nil
	case node.Text == "true" || node.Text == "false":
		return syntax.Integer(node.At, len("false")-len(node.Text)), nil
	case !syntax.IsVariable(node.Text) || node.Text == "i" || node.Text != "n" && scope != nil && scope.series:
		return node, nil
	case node.Text == "x" || node.Text == "z":
		return nil, fault.Input("a closed form is written in n; for a generating function write gf(...), and for the power sums of a polynomial powersum(POLY)")
	}
	return nil, unexpected(node)
}

func (p *program) expandCall(call *syntax.Node, scope *names) (*syntax.Node, error) {
	if f := p.functions[call.Typed]; f != nil && slices.Contains(p.defined, f) && len(call.Args) == 1 {
		argument, err := p.expand(call.Args[0], scope)
		return f.call(call.At, argument), err
	}
	if meaning := p.meaning(call, scope); meaning != nil && call.Kind == syntax.Call {
		return p.apply(meaning, call, scope)
	}
	switch call.Text {
	case "with", "module", "block":
		body, inner, err := p.block(call, scope)
		if err != nil {
			return nil, err
		}
		return p.expand(body, inner)
	case "apply":
		if len(call.Args) == 2 && p.language != syntax.PARI {
			return p.apply(call.Args[0], syntax.NewCall("apply", call.At, call.Args[1]), scope)
		}
	case "sum", "add", "product", "prod", "mul":
		return p.expandSum(call, scope)
	case "fromdigits":
		if formula := repeatedDigits(call); formula != nil {
			return p.expand(formula, scope)
		}
	case "qbinomial", "gaussian_binomial", "q_binomial":
		if len(call.Args) == 3 && call.Args[1].Kind != syntax.Negative {
			return p.expand(gaussianBinomial(call), scope)
		}
	case "index":
		if len(call.Args) == 2 && p.isListing(call.Args[0]) {
			return p.listEntry(call, scope)
		}
	}
	if series, power, ok := coefficientOf(call); ok {
		return p.coefficient(series, power, scope)
	}
	if p.isListing(call) {
		return p.aligned(call, scope)
	}
	call, err := p.expandArgs(call, scope)
	if err != nil {
		return nil, err
	}
	return p.translate(call, scope)
}

func (f *function) call(at int, argument *syntax.Node) *syntax.Node {
	return &syntax.Node{Kind: syntax.Call, At: at, Text: ownCall, Typed: f.name, Args: []*syntax.Node{argument}}
}

// apply expands a call of something that is bound to a name, or has none.
func (p *program) apply(callee, call *syntax.Node, scope *names) (*syntax.Node, error) {
	switch callee = ungroup(callee); {
	case callee.Kind == syntax.Name && (!syntax.IsVariable(callee.Text) || p.functions[callee.Typed] != nil || p.isBoundFunction(callee)):
		return p.expand(&syntax.Node{Kind: syntax.Call, Bracket: call.Bracket, At: call.At, Text: callee.Text, Typed: callee.Typed, Args: call.Args}, scope)
	case callee.Is(syntax.Call, "function") && len(callee.Args) == 2:
	case callee.Is(syntax.Call, "rectoproc") && len(call.Args) == 1:
		l, err := p.listing(callee, nil)
		if err != nil {
			return nil, err
		}
		argument, err := p.expand(call.Args[0], scope)
		return p.substitute(l.term, "n", argument), err
	case call.Bracket == '[' && len(call.Args) > 0: // Magma's I[n]
		return p.expand(syntax.NewCall("index", call.At, append([]*syntax.Node{callee}, call.Args...)...), scope)
	case call.Bracket == '(' && len(call.Args) == 1: // r(n+1), for a number r
		return p.expand(product(&syntax.Node{Kind: syntax.Name, At: call.At, Text: call.Text, Typed: call.Typed}, call.Args[0]), scope)
	default:
		return nil, fault.Input("expected a function")
	}
	parameters := callee.Args[:1]
	if callee.Args[0].Kind == syntax.List {
		parameters = callee.Args[0].Args
	}
	if len(parameters) != len(call.Args) {
		return nil, fault.Input("the function takes %d arguments", len(parameters))
	}
	inner := scope
	for i, parameter := range parameters {
		argument, err := p.expand(call.Args[i], scope)
		if err == nil {
			inner, err = inner.matching(parameter, argument)
		}
		if err != nil {
			return nil, err
		}
	}
	return p.expand(callee.Args[1], inner)
}

func (p *program) isBoundFunction(name *syntax.Node) bool {
	bound := p.bindings[name.Typed]
	return bound != nil && (bound.Is(syntax.Call, "function") || bound.Is(syntax.Call, "rectoproc"))
}

// matching binds a name, or each of Mathematica's {a_, b_}.
func (s *names) matching(parameter, argument *syntax.Node) (_ *names, err error) {
	switch {
	case parameter.Kind == syntax.Name:
		return s.with(parameter.Typed, argument), nil
	case parameter.Kind != syntax.List || argument.Kind != syntax.List || len(parameter.Args) != len(argument.Args):
		return nil, syntax.Errorf(parameter.At, "a function of several variables cannot have cases")
	}
	for i := 0; i < len(parameter.Args) && err == nil; i++ {
		s, err = s.matching(parameter.Args[i], argument.Args[i])
	}
	return s, err
}

// block returns the last formula of With[{r = 2}, ...] or my(r = 2); ..., and the
// names that hold there.
func (p *program) block(call *syntax.Node, scope *names) (*syntax.Node, *names, error) {
	if len(call.Args) == 0 {
		return nil, nil, unexpected(call)
	}
	last, outer := len(call.Args)-1, scope
	if result := call.Args[last]; result.Is(syntax.Relation, "=") && !result.IsComparison() {
		return nil, nil, errAssignment(result)
	}
	for _, statement := range call.Args[:last] {
		assignments := []*syntax.Node{statement}
		declares := statement.Kind == syntax.List || isDeclaration(statement)
		if declares {
			assignments = statement.Args
		}
		for _, a := range assignments {
			if a.Kind == syntax.Name {
				continue
			}
			if !a.Is(syntax.Relation, "=") || len(a.Args) != 2 || a.Args[0].Kind != syntax.Name {
				return nil, nil, syntax.Errorf(a.At, "only names for values may stand before the formula")
			}
			if p.declaresSeries(a.Args[0], a.Args[1]) {
				continue
			}
			// A name from outside would keep its new value from one term to the next.
			if name := a.Args[0]; !declares && p.meaning(name, outer) != nil && (outer == nil || outer.name != name.Typed) {
				return nil, nil, errAssignment(a)
			}
			value := a.Args[1]
			if !value.Is(syntax.Name, "fibonacci") { // a short name for the function
				var err error
				if value, err = p.expand(value, scope); err != nil {
					return nil, nil, err
				}
			}
			inner := scope.with(a.Args[0].Typed, value)
			if scope != nil {
				inner.lists = scope.lists
			}
			scope = inner
		}
	}
	return call.Args[last], scope, nil
}

// expandSum writes a sum or product out if its limits are constant. Otherwise it
// returns sum(term, variable, first, last).
func (p *program) expandSum(call *syntax.Node, scope *names) (*syntax.Node, error) {
	loop, ok := p.loopOf(call)
	if !ok || loop.step != nil {
		return nil, fault.Input("expected a sum such as Sum_{k=0..n} k^2, in steps of 1")
	}
	ends, err := mapNodes([]*syntax.Node{loop.from, loop.to}, func(end *syntax.Node) (*syntax.Node, error) { return p.expand(end, scope) })
	if err != nil {
		return nil, err
	}
	isSum := call.Text == "sum" || call.Text == "add"
	if isConstant := len(p.variables(ends[0]))+len(p.variables(ends[1])) == 0; !isConstant {
		if !isSum {
			return nil, errNoRule("a product of varying length")
		}
		variable := &syntax.Node{Kind: syntax.Name, At: call.At, Text: boundMark + strconv.Itoa(p.expanded), Typed: loop.letter}
		term, err := p.expand(loop.body, scope.with(loop.letter, variable))
		return syntax.NewCall("sum", call.At, term, variable, ends[0], ends[1]), err
	}
	from, to, err := p.limits(ends[0], ends[1], nil)
	if err != nil {
		return nil, err
	}
	joined := syntax.New(syntax.Product, call.At, syntax.Integer(call.At, 1))
	if isSum {
		joined = syntax.New(syntax.Sum, call.At, syntax.Integer(call.At, 0))
	}
	for k := from; k <= to; k++ {
		term, err := p.expand(loop.body, scope.with(loop.letter, syntax.Integer(call.At, k)))
		if err != nil {
			return nil, err
		}
		joined.Args = append(joined.Args, term)
	}
	return joined, nil
}

// boundMark starts the name of the variable of a sum, which no text can spell.
const boundMark = "§"

// variables returns the index and the variables of outer sums, as far as an expanded
// formula has them.
func (p *program) variables(node *syntax.Node) []string {
	switch {
	case node.Kind == syntax.Name && (node.Text == "n" || len(node.Text) > len(boundMark) && node.Text[:len(boundMark)] == boundMark):
	case len(node.Args) == 0 || isRoot(node) && p.varies(node.Args[0]):
		return nil
	}
	found, known := p.uses[node]
	if known {
		return found
	}
	if node.Kind == syntax.Name {
		found = []string{node.Text}
	}
	for _, arg := range node.Args {
		for _, name := range p.variables(arg) {
			if !slices.Contains(found, name) && (!node.Is(syntax.Call, "sum") || name != node.Args[1].Text) {
				found = append(found, name)
			}
		}
	}
	p.uses[node] = found
	return found
}

func (p *program) mentions(node *syntax.Node, name string) bool {
	return slices.Contains(p.variables(node), name)
}

// rationalConstant evaluates a coefficient or an initial term.
func (p *program) rationalConstant(node *syntax.Node) (*big.Rat, error) {
	if value, ok := smallLiteral(node); ok {
		return new(big.Rat).SetInt64(value), nil
	}
	node, err := p.expand(node, nil)
	if err != nil {
		return nil, err
	}
	value, err := p.value(node, nil)
	r, ok := value.Rat()
	if err == nil && !ok {
		err = syntax.Errorf(node.At, "this number is irrational, and a rational one is needed here")
	}
	return r, err
}

// indexConstant is rationalConstant for an index or a count.
func (p *program) indexConstant(node *syntax.Node, scope *names) (int, error) {
	node, err := p.expand(node, scope)
	if err != nil {
		return 0, err
	}
	return p.indexAt(node, nil)
}
