package notation

import (
	"context"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/job"
)

// totalShare is the part of the memory limit that all values of one input may take
// together.
const totalShare = 8

// evaluator gives meaning to the trees of one input.
type evaluator struct {
	ctx      context.Context
	input    string // without its closing punctuation
	from     int    // where the input starts, after any prompt or quote
	order    ListOrder
	spent    float64
	nesting  int                   // of growth(...)
	variable map[*syntax.Node]bool // memo of varies
}

// read runs interpret on text, and places its error.
func read[T any](ctx context.Context, r Reader, text string, interpret func(*evaluator) (T, error)) (T, error) {
	var none T
	narrow := syntax.Narrow(text)
	plain := syntax.Uncomment(narrow)
	from, to := syntax.Unwrap(plain)
	if from == to {
		return none, fault.Input("the input is empty")
	}
	e := &evaluator{ctx: ctx, order: r.Order, input: plain[:to], from: from}
	if err := e.afford(float64(len(text))); err != nil {
		return none, err
	}
	if err := syntax.CheckCellCount(ctx, plain); err != nil {
		return none, err
	}
	value, err := interpret(e)
	if err != nil {
		return none, locate(text, narrow, err)
	}
	return value, nil
}

// afford accounts for a value of about this many bytes before it is computed.
func (e *evaluator) afford(bytes float64) error {
	limit := float64(job.LimitsOf(e.ctx).Memory)
	if e.spent += bytes; bytes <= limit/fault.InputShare && e.spent <= limit/totalShare {
		return e.ctx.Err()
	}
	return fault.Limit("too large: a value in the input may take %.3g MiB, 1/%d of %w",
		limit/fault.InputShare/(1<<20), fault.InputShare, fault.ErrMemory)
}

// affordTree refuses a long text whose tokens and nodes would not fit in memory.
func (e *evaluator) affordTree(text string) error {
	const short, bytesPerSymbol = 1 << 12, 720 // measured, with the operand after it
	if len(text) < short {
		return nil
	}
	symbols := 0
	for _, c := range []byte(text) {
		if ' ' < c && c < '0' || c == '^' || c == ';' || c == '[' || c == '{' || c == '=' {
			symbols++
		}
	}
	return fault.Reserve(e.ctx, float64(symbols)*bytesPerSymbol, "reading a formula of this length")
}

func (e *evaluator) parse(from, to int) ([]syntax.Statement, error) {
	if err := e.affordTree(e.input[from:to]); err != nil {
		return nil, err
	}
	return syntax.Parse(e.input[:to], from)
}

func (e *evaluator) parseSequence() ([]syntax.Statement, syntax.Language, error) {
	if err := e.affordTree(e.input[e.from:]); err != nil {
		return nil, syntax.Unnamed, err
	}
	return syntax.ParseSequence(e.input, e.from)
}

// expression parses a part of the input as one statement.
func (e *evaluator) expression(from, to int) (*syntax.Node, error) {
	statements, err := e.parse(from, to)
	if err != nil {
		return nil, err
	}
	if len(statements) > 1 && statements[1].Stop == '\n' {
		return nil, syntax.Errorf(statements[1].At, "a line break with no operator: one value is expected, and this may be a second")
	}
	if len(statements) > 1 || statements[0].Word != "" {
		return nil, syntax.Errorf(statements[min(1, len(statements)-1)].At,
			"one value is expected, not a list (write decimals with a point, and thousands as 1_000)")
	}
	return ungroup(statements[0].Node), nil
}

func (e *evaluator) whole() (*syntax.Node, error) { return e.expression(e.from, len(e.input)) }

func ungroup(node *syntax.Node) *syntax.Node { return syntax.Ungroup(node) }

// varies reports whether node has a free variable.
func (e *evaluator) varies(node *syntax.Node) bool {
	switch {
	case node.Kind == syntax.Name:
		return syntax.IsVariable(node.Text)
	case len(node.Args) == 0 || isRoot(node):
		return false
	case isPolynomialCall(node) || node.Kind == syntax.Call && syntax.IsVariable(node.Text):
		return true
	}
	found, known := e.variable[node]
	if known {
		return found
	}
	for _, arg := range node.Args {
		if found = e.varies(arg); found {
			break
		}
	}
	if e.variable == nil {
		e.variable = map[*syntax.Node]bool{}
	}
	e.variable[node] = found
	return found
}

func firstVariable(node *syntax.Node) *syntax.Node {
	if node.Kind == syntax.Name && syntax.IsVariable(node.Text) {
		return node
	}
	return firstIn(node, firstVariable)
}

func firstIn(node *syntax.Node, find func(*syntax.Node) *syntax.Node) *syntax.Node {
	for _, arg := range node.Args {
		if found := find(arg); found != nil {
			return found
		}
	}
	return nil
}

// isRoot reports whether node picks a root of a polynomial, whose variable it binds.
func isRoot(node *syntax.Node) bool {
	return node.Kind == syntax.Call &&
		(node.Text == "root" || node.Text == "rootof" || node.Text == "crootof" || node.Text == "complexrootof")
}

// arity checks the number of a call's arguments.
func arity(call *syntax.Node, least, most int, form string) error {
	if len(call.Args) < least || len(call.Args) > most {
		return syntax.Errorf(call.At, "expected %s", form)
	}
	return nil
}

// algebra is a kind of value that a tree can be evaluated to.
type algebra[T any] interface {
	// special evaluates the nodes that are no sum, product or negation, and any
	// of those that it would rather take whole. It reports false on the rest.
	special(node *syntax.Node) (T, bool, error)
	// settles reports whether 1/2x has only one reading here, x being factor.
	settles(divisor, factor *syntax.Node) bool
	sum(terms []T) (T, error)
	negative(x T) T
	product(x, y T) (T, error)
	inverse(x T) (T, error)
}

func evaluate[T any](a algebra[T], node *syntax.Node) (T, error) {
	node = ungroup(node)
	value, done, err := a.special(node)
	if done || err != nil {
		return value, place(node, err)
	}
	if node.Kind != syntax.Sum && node.Kind != syntax.Product && node.Kind != syntax.Negative && node.Kind != syntax.Divisor {
		return value, unexpected(node)
	}
	for i, factor := range node.Args {
		if factor.Clings && i > 0 && !a.settles(node.Args[i-1], factor) {
			return value, errClings(factor)
		}
	}
	operands, err := mapNodes(node.Args, func(arg *syntax.Node) (T, error) { return evaluate(a, arg) })
	if err != nil {
		return value, err
	}
	switch node.Kind {
	case syntax.Sum:
		value, err = a.sum(operands)
	case syntax.Product:
		value, err = fold(operands, a.product)
	case syntax.Negative:
		value = a.negative(operands[0])
	default:
		value, err = a.inverse(operands[0])
	}
	return value, place(node, err)
}

func mapNodes[T any](nodes []*syntax.Node, each func(*syntax.Node) (T, error)) ([]T, error) {
	values := make([]T, len(nodes))
	for i, node := range nodes {
		var err error
		if values[i], err = each(node); err != nil {
			return nil, err
		}
	}
	return values, nil
}

// fold joins one or more values in a balanced tree, so that long sums and
// products are not quadratic.
func fold[T any](values []T, join func(x, y T) (T, error)) (T, error) {
	if len(values) == 1 {
		return values[0], nil
	}
	left, err := fold(values[:len(values)/2], join)
	if err != nil {
		return left, err
	}
	right, err := fold(values[len(values)/2:], join)
	if err != nil {
		return right, err
	}
	return join(left, right)
}

func errClings(factor *syntax.Node) error {
	return syntax.Errorf(factor.At, "unclear whether this factor is above or below the line: add brackets or *")
}

func errDivisionByZero() error { return fault.Input("division by zero") }

func nodesOf(statements []syntax.Statement) []*syntax.Node {
	nodes := make([]*syntax.Node, len(statements))
	for i, statement := range statements {
		nodes[i] = statement.Node
	}
	return nodes
}
