package notation

import (
	"github.com/pisot/pisot/internal/text/syntax"
)

// A loop runs a variable through a range: in a table of terms, or in a sum.
type loop struct {
	body           *syntax.Node
	letter         string
	from, to, step *syntax.Node // step is nil for 1
}

// rangeOf reads a..b, [a..b], Range[a, b, step] and range(a, b, step).
func rangeOf(node *syntax.Node) (l loop, ok bool) {
	if node.Kind == syntax.List && len(node.Args) == 1 {
		node = node.Args[0]
	}
	args := node.Args
	switch {
	case node.Is(syntax.Relation, "..") && len(args) == 2:
		return loop{from: args[0], to: args[1]}, true
	case node.Kind != syntax.Call || len(args) == 0 || len(args) > 3:
		return l, false
	case node.Text == "range" && node.Bracket == '[':
		return boundsOf(args, 1), true
	case node.Text == "range" || node.Text == "srange" || node.Text == "xrange":
		l = boundsOf(args, 0)
		l.to = shifted(l.to, -1)
		return l, true
	}
	return l, false
}

// boundsOf reads "to", "from, to" or "from, to, step".
func boundsOf(args []*syntax.Node, from int) loop {
	if len(args) == 1 {
		return loop{from: syntax.Integer(args[0].At, from), to: args[0]}
	}
	l := loop{from: args[0], to: args[1]}
	if len(args) > 2 {
		l.step = args[2]
	}
	return l
}

// loopOf reads the variable, the range and the body from the arguments of a call, as
// Mathematica, Maple, PARI, Maxima, Magma or Python place them.
func (p *program) loopOf(call *syntax.Node) (l loop, ok bool) {
	args := call.Args
	var body, variable *syntax.Node
	isAssignment := func(node *syntax.Node) bool { return node.Is(syntax.Relation, "=") && len(node.Args) == 2 }
	switch {
	case call.Text == "each" && len(args) == 3: // [f for k in range]
		body, variable = args[0], args[1]
		l, ok = rangeOf(args[2])
	case len(args) == 1 && args[0].Is(syntax.Call, "each"):
		return p.loopOf(args[0])
	case len(args) == 2 && args[1].Kind == syntax.List && 1 < len(args[1].Args) && len(args[1].Args) < 5: // f, {k, a, b}
		body, variable = args[0], args[1].Args[0]
		l, ok = boundsOf(args[1].Args[1:], 1), true
	case (len(args) == 2 || len(args) == 3 && call.Text == "seq") && isAssignment(args[1]): // f, k = a..b
		body, variable = args[0], args[1].Args[0]
		if l, ok = rangeOf(args[1].Args[1]); len(args) == 3 {
			l.step = args[2]
		}
	case len(args) == 2 && isAssignment(args[0]): // k = a..b, f
		body, variable = args[1], args[0].Args[0]
		l, ok = rangeOf(args[0].Args[1])
	case (len(args) == 3 || len(args) == 4 && call.Text == "forstep") && isAssignment(args[0]): // k = a, b, f
		body, variable = args[len(args)-1], args[0].Args[0]
		l, ok = boundsOf(append([]*syntax.Node{args[0].Args[1]}, args[1:len(args)-1]...), 1), true
	case len(args) == 3 && call.Text == "vector": // b, k, f
		body, variable = args[2], args[1]
		l, ok = boundsOf(args[:1], 1), true
	case len(args) == 4: // f, k, a, b
		body, variable = args[0], args[1]
		l, ok = boundsOf(args[2:], 1), true
	}
	if !ok || variable.Kind != syntax.Name {
		return l, false
	}
	l.body, l.letter = body, variable.Typed
	return l, true
}

// printed returns the x of print1(x, ", ") and of print1(x", "), or nil.
func printed(node *syntax.Node) *syntax.Node {
	if node.Is(syntax.Call, "block") && len(node.Args) == 1 {
		node = node.Args[0]
	}
	if !node.Is(syntax.Call, "print1") && !node.Is(syntax.Call, "print") {
		return nil
	}
	var value *syntax.Node
	for _, arg := range node.Args {
		switch {
		case arg.Is(syntax.Call, "string") || arg.Is(syntax.Relation, "=") && arg.Args[0].Is(syntax.Name, "end"):
		case value != nil:
			return nil
		default:
			value = arg
		}
	}
	return value
}
