package notation

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// Field reads a number field: a [Number], for the field that it generates, or
// "Q(a, b, ...)". An irreducible polynomial with no real root gives a field with
// no real embedding. "Q[x]/(f)" chooses no root of f.
func Field(ctx context.Context, text string) (*field.Field, error) {
	return Reader{}.Field(ctx, text)
}

// Field is like the function [Field].
func (r Reader) Field(ctx context.Context, text string) (*field.Field, error) {
	return read(ctx, r, text, (*evaluator).field)
}

// fieldPrefixes match what stands before a polynomial of which no root is chosen:
// Q[x]/, and the words in which Sage and Magma print a field.
var fieldPrefixes = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(?:(?:QQ?|ℚ|\\mathbb\{Q\}) *\[\pL\] */|Number Field (?:in \w+ )?with defining polynomial )`)
})

func (e *evaluator) fieldPrefix() (length int, found bool) {
	const longest = 80
	if text := e.input[e.from:min(len(e.input), e.from+longest)]; strings.Contains(text, "]") || text[0] == 'N' {
		length = len(fieldPrefixes().FindString(text))
	}
	return length, length > 0
}

// fieldCall returns the part of node that names a field, if there is one.
func fieldCall(node *syntax.Node) *syntax.Node {
	if node.Is(syntax.Relation, "=") && len(node.Args) == 2 && node.Args[0].Kind == syntax.Name {
		node = node.Args[1]
	}
	names := []string{"q", "nfinit", "bnfinit", "numberfield", "quadraticfield", "cyclotomicfield"}
	if node.Kind == syntax.Call && len(node.Args) > 0 && slices.Contains(names, node.Text) || node.Is(syntax.Name, "q") && node.Typed != "q" {
		return node
	}
	return nil
}

func (e *evaluator) field() (*field.Field, error) {
	length, unembedded := e.fieldPrefix()
	if e.from += length; unembedded {
		e.input = strings.TrimSuffix(e.input, " over the Rational Field")
		if e.from >= len(e.input) {
			return nil, fault.Input("the polynomial of the field is missing")
		}
	}
	node, err := e.listOrExpression()
	if err != nil {
		return nil, err
	}
	if unembedded {
		f, err := e.realPolynomial(node)
		if err != nil {
			return nil, err
		}
		return field.New(e.ctx, f)
	}
	call := fieldCall(node)
	switch {
	case call == nil:
		return e.compositum([]*syntax.Node{node})
	case call.Kind == syntax.Name:
		return field.Generated(unit()), nil
	case call.Text == "q":
		return e.compositum(call.Args)
	case slices.ContainsFunc(call.Args[1:], isNoFieldOption):
		return nil, syntax.Errorf(call.Args[1].At, "only the name of the generator may follow")
	case call.Text == "quadraticfield":
		return e.compositum([]*syntax.Node{syntax.NewCall("sqrt", call.At, call.Args[0])})
	case call.Text == "cyclotomicfield":
		return e.compositum([]*syntax.Node{syntax.NewCall("zeta", call.At, call.Args[0])})
	}
	return e.compositum(call.Args[:1])
}

// isNoFieldOption reports whether a further argument might change the field. A
// name, a keyword's value and PARI's flag do not.
func isNoFieldOption(node *syntax.Node) bool {
	return node.Kind != syntax.Name && node.Kind != syntax.Numeral && node.Kind != syntax.Relation && !node.Is(syntax.Call, "string")
}

func fieldOfPolynomial(ctx context.Context, f poly.Poly) (*field.Field, error) {
	root, err := algebraic.LargestRoot(ctx, f)
	if errors.Is(err, job.ErrInput) { // f is not constant, so it has no real root
		return field.New(ctx, f)
	}
	if err != nil {
		return nil, err
	}
	return field.Generated(root), nil
}

// compositum returns the field that the nodes generate.
func (e *evaluator) compositum(nodes []*syntax.Node) (*field.Field, error) {
	var failure error
	if !slices.ContainsFunc(nodes, func(node *syntax.Node) bool { return orderOfZeta(node) != nil }) {
		var k *field.Field
		if k, failure = e.realCompositum(nodes); !errors.Is(failure, job.ErrInput) {
			return k, failure
		}
	}
	k, err := e.complexField(nodes)
	if k == nil && err == nil {
		err = cmp.Or(failure, fault.Input("beside a root of unity, each generator must be a number, and the field must not be real"))
	}
	return k, err
}

func (e *evaluator) realCompositum(nodes []*syntax.Node) (*field.Field, error) {
	if len(nodes) == 1 {
		number, f, err := e.numberOrPolynomial(contents(ungroup(nodes[0])))
		switch {
		case err != nil:
			return nil, err
		case f.Degree() < 0:
			return field.Generated(number), nil
		}
		return fieldOfPolynomial(e.ctx, f)
	}
	generators, err := mapNodes(nodes, func(node *syntax.Node) (algebraic.Number, error) {
		number, f, err := e.numberOrPolynomial(node)
		if err == nil && f.Degree() > 0 {
			number, err = algebraic.LargestRoot(e.ctx, f)
		}
		return number, place(node, err)
	})
	if err != nil {
		return nil, err
	}
	return field.Of(e.ctx, generators...)
}

// Element reads an element of k: a rational expression in its generator x, such
// as "(x^2 + 1)/2" or "1/x". Where k is embedded in the reals, a real number
// that lies in k will do too.
func Element(ctx context.Context, k *field.Field, text string) (field.Element, error) {
	return readExpression(ctx, text, func(e *evaluator, node *syntax.Node) (field.Element, error) {
		return e.element(k, node)
	})
}

// Elements reads elements of k that are parted by commas, perhaps in brackets.
func Elements(ctx context.Context, k *field.Field, text string) ([]field.Element, error) {
	return read(ctx, Reader{}, text, func(e *evaluator) ([]field.Element, error) {
		statements, err := e.parse(e.from, len(e.input))
		if err != nil {
			return nil, err
		}
		nodes := nodesOf(statements)
		if len(nodes) == 1 && nodes[0].Kind == syntax.List {
			nodes = nodes[0].Args
		}
		return mapNodes(nodes, func(node *syntax.Node) (field.Element, error) { return e.element(k, node) })
	})
}

func (e *evaluator) element(k *field.Field, node *syntax.Node) (field.Element, error) {
	if k == nil {
		return field.Element{}, fault.Input("the field is nil")
	}
	if node.Is(syntax.Call, "mod") && len(node.Args) == 2 { // as PARI prints an element
		modulus, err := e.realPolynomial(node.Args[1])
		if err != nil {
			return field.Element{}, err
		}
		if !modulus.Equal(k.Polynomial()) {
			return field.Element{}, syntax.Errorf(node.Args[1].At, "the modulus is not the polynomial of the field")
		}
		node = node.Args[0]
	}
	return evaluate(elements{&formulas{evaluator: e, open: true}, k}, node)
}

// elements is the algebra of a number field.
type elements struct {
	formulas *formulas // keeps track of the variable
	field    *field.Field
}

func (a elements) special(node *syntax.Node) (x field.Element, done bool, err error) {
	switch e := a.formulas.evaluator; {
	case !e.varies(node):
		x, err = a.constant(node)
	case node.Is(syntax.Name, "e"):
		err = unexpected(node)
	case node.Kind == syntax.Power:
		x, err = a.power(node)
	case node.Kind == syntax.Name || node.Kind == syntax.Call:
		var f fraction
		if f, err = evaluate(a.formulas, node); err == nil {
			re, _, den := f.parts()
			x, err = a.field.Element(poly.New(re...), den[0])
		}
	default:
		return x, false, nil
	}
	return x, true, err
}

func (a elements) constant(node *syntax.Node) (field.Element, error) {
	number, err := a.formulas.number(node)
	if err != nil {
		return field.Element{}, err
	}
	if value, ok := number.Rat(); ok {
		return a.field.Element(poly.New(value.Num()), value.Denom())
	}
	return a.field.Express(a.formulas.ctx, number)
}

func (a elements) power(node *syntax.Node) (field.Element, error) {
	base, err := evaluate(a, node.Args[0])
	if err != nil {
		return base, err
	}
	exponent, err := a.formulas.integer(node.Args[1])
	if err != nil {
		return base, err
	}
	return base.Pow(a.formulas.ctx, exponent)
}

func (elements) settles(_, _ *syntax.Node) bool { return false }

func (a elements) sum(terms []field.Element) (field.Element, error) {
	return fold(terms, func(x, y field.Element) (field.Element, error) { return x.Add(y), a.formulas.ctx.Err() })
}

func (elements) negative(x field.Element) field.Element { return x.Neg() }

func (a elements) product(x, y field.Element) (field.Element, error) {
	return x.Mul(y), a.formulas.ctx.Err()
}

func (a elements) inverse(x field.Element) (field.Element, error) { return x.Inv(a.formulas.ctx) }
