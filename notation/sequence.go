package notation

import (
	"context"
	"math/big"
	"regexp"
	"sync"

	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/poly"
	"github.com/pisot/pisot/recurrence"
)

// generatingFunctionLabel matches the OEIS's "G.f.:" and its variants.
var generatingFunctionLabel = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^(o\. ?)?g\. ?f(\.[\pZ\s]*[:=]?|[\pZ\s]*[:=])`)
})

// Sequence reads a linear recurrence sequence: a name such as "fibonacci", a
// closed form such as "n*2^n + 1", a rule such as "a(n) = 2*a(n-1) + 1; a(0) = 0",
// "recurrence([1,1], [0,1])", "LinearRecurrence[{1,1},{0,1}]", "gf(x/(1-x-x^2))"
// or "powersum(x^3-x-1)".
func Sequence(ctx context.Context, text string) (*recurrence.Sequence, error) {
	return Reader{}.Sequence(ctx, text)
}

// Sequence is like the function [Sequence].
func (r Reader) Sequence(ctx context.Context, text string) (*recurrence.Sequence, error) {
	return read(ctx, r, text, func(e *evaluator) (*recurrence.Sequence, error) {
		if label := e.label(); label != "" {
			node, err := e.expression(e.from+len(label), len(e.input))
			if err != nil {
				return nil, err
			}
			return e.generatingFunction(node)
		}
		parsed, err := syntax.Parse(e.input, e.from)
		if err != nil {
			return nil, err
		}
		statements := nodesOf(parsed)
		node := ungroup(statements[0])
		if len(statements) > 1 || node.Kind == syntax.Relation {
			return e.recurrence(statements)
		}
		sequence, err := e.sequence(node)
		return sequence, place(node, err)
	})
}

func (e *evaluator) label() string {
	if first := e.input[e.from] | 0x20; first != 'g' && first != 'o' {
		return "" // spares the other sequences the regular expression
	}
	return generatingFunctionLabel().FindString(e.input[e.from:])
}

func (e *evaluator) sequence(node *syntax.Node) (*recurrence.Sequence, error) {
	signature, initial := namedSequence(node.Text)
	switch {
	case signature != nil && (node.Kind == syntax.Name || len(node.Args) == 1 && node.Args[0].Is(syntax.Name, "n")):
		return recurrence.New(signature, initial, 0)
	case node.Is(syntax.Call, "recurrence"):
		return e.signature(node, 0, "recurrence([c1, ..., cd], [initial terms], offset)")
	case node.Is(syntax.Call, "linearrecurrence"):
		return e.signature(node, 1, "LinearRecurrence[{c1, ..., cd}, {initial terms}]")
	case node.Is(syntax.Call, "gf") && len(node.Args) == 1:
		return e.generatingFunction(node.Args[0])
	case node.Is(syntax.Call, "powersum") && len(node.Args) > 0:
		return e.powerSums(node)
	}
	f, err := evaluate(forms{evaluator: e, letter: "n"}, node)
	if err != nil {
		return nil, err
	}
	return recurrence.ClosedForm(e.ctx, f.summands...)
}

// namedSequence follows the OEIS: A000045, A000032, A000129, A001608, A000931
// and A000073.
func namedSequence(name string) (signature, initial []*big.Rat) {
	lists := map[string][2][]int64{
		"fibonacci":  {{1, 1}, {0, 1}},
		"lucas":      {{1, 1}, {2, 1}},
		"pell":       {{2, 1}, {0, 1}},
		"perrin":     {{0, 1, 1}, {3, 0, 2}},
		"padovan":    {{0, 1, 1}, {1, 0, 0}},
		"tribonacci": {{1, 1, 1}, {0, 0, 1}},
	}[name]
	for i, c := range lists[0] {
		signature, initial = append(signature, big.NewRat(c, 1)), append(initial, big.NewRat(lists[1][i], 1))
	}
	return signature, initial
}

// signature reads a call on two lists. A third argument is the offset, except
// in Mathematica, where it says which terms to list.
func (e *evaluator) signature(call *syntax.Node, offset int, form string) (*recurrence.Sequence, error) {
	if err := arity(call, 2, 3, form); err != nil {
		return nil, err
	}
	lists, err := mapNodes(call.Args[:2], func(list *syntax.Node) ([]*big.Rat, error) {
		if list.Kind != syntax.List {
			return nil, syntax.Errorf(list.At, "expected %s", form)
		}
		return mapNodes(list.Args, e.rational)
	})
	if err == nil && len(call.Args) == 3 && call.Text == "recurrence" {
		offset, err = e.index(call.Args[2])
	}
	if err != nil {
		return nil, err
	}
	return recurrence.New(lists[0], lists[1], int64(offset))
}

func (e *evaluator) generatingFunction(node *syntax.Node) (*recurrence.Sequence, error) {
	if node.Is(syntax.Relation, "=") && len(node.Args) == 2 && isDefinition(node.Args[0]) {
		node = node.Args[1]
	}
	f, err := evaluate(&formulas{evaluator: e, open: true, quotients: true}, node)
	if err != nil {
		return nil, err
	}
	numerator, _, denominator := f.parts()
	sequence, err := recurrence.FromGeneratingFunction(e.ctx, poly.New(numerator...), poly.New(denominator...))
	return sequence, place(node, err)
}

// powerSums takes a polynomial, or its coefficients with or without brackets.
func (e *evaluator) powerSums(call *syntax.Node) (*recurrence.Sequence, error) {
	node := call.Args[0]
	if len(call.Args) > 1 {
		node = &syntax.Node{Kind: syntax.List, At: node.At, Args: call.Args}
	}
	f, err := e.realPolynomial(node)
	if err != nil {
		return nil, err
	}
	return recurrence.PowerSums(e.ctx, f)
}
