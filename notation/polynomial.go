package notation

import (
	"context"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// Reader reads the notations in which a bare list of coefficients may stand for
// a polynomial. The functions of the same names use the zero Reader.
type Reader struct{ Order ListOrder }

// Polynomial reads a polynomial in any one variable, or an equation, such as
// "x³ − x − 1", "t^2 = t + 1" or "Pol([1,0,-1,-1])". Rational coefficients are
// multiplied by their least common denominator, and negative powers by the least
// power that clears them. A square matrix or a [Substitution] stands for its
// characteristic polynomial.
func Polynomial(ctx context.Context, text string) (poly.Poly, error) {
	return Reader{}.Polynomial(ctx, text)
}

// GaussianPolynomial is like [Polynomial], with i for the imaginary unit.
func GaussianPolynomial(ctx context.Context, text string) (poly.Gaussian, error) {
	return Reader{}.GaussianPolynomial(ctx, text)
}

// Polynomial is like the function [Polynomial].
func (r Reader) Polynomial(ctx context.Context, text string) (poly.Poly, error) {
	f, err := r.polynomial(ctx, text, formulas{})
	return f.Re, err
}

// GaussianPolynomial is like the function [GaussianPolynomial].
func (r Reader) GaussianPolynomial(ctx context.Context, text string) (poly.Gaussian, error) {
	return r.polynomial(ctx, text, formulas{gaussian: true})
}

// IntegerPolynomial is like [Reader.Polynomial], but refuses a coefficient that is no
// integer. It is for questions whose answer changes with a constant factor.
func (r Reader) IntegerPolynomial(ctx context.Context, text string) (poly.Poly, error) {
	f, err := r.polynomial(ctx, text, formulas{integral: true})
	return f.Re, err
}

// polynomial reads text under the switches that are set in a.
func (r Reader) polynomial(ctx context.Context, text string, a formulas) (poly.Gaussian, error) {
	if f, ok := r.plain(ctx, text); ok {
		return poly.Gaussian{Re: f}, nil
	}
	return read(ctx, r, text, func(e *evaluator) (poly.Gaussian, error) {
		a := a // a second reading starts afresh
		a.evaluator, a.open = e, true
		node, err := e.listOrExpression()
		if err != nil {
			return poly.Gaussian{}, err
		}
		re, im, err := a.polynomial(node)
		if err == nil && !isList(node) && a.letter == "" && firstVariable(node) != nil {
			err = fault.Input("i is the imaginary unit, so this is a constant: use another letter for the variable")
		}
		return poly.Gaussian{Re: poly.New(re...), Im: poly.New(im...)}, err
	})
}

// plain is the quick way through the usual line of a large file.
func (r Reader) plain(ctx context.Context, text string) (poly.Poly, bool) {
	var room [64]int64
	coefficients, ok := syntax.PlainPolynomial(room[:0], text)
	if !ok && HighFirst <= r.Order && r.Order <= Half {
		coefficients, ok = syntax.PlainList(room[:0], text)
		ok = ok && (r.Order != Half || coefficients[0] != 0)
		coefficients = arrange(coefficients, r.Order)
	}
	if !ok || len(coefficients) > job.LimitsOf(ctx).Degree {
		return poly.Poly{}, false
	}
	return poly.FromInt64(coefficients...), true
}

// listOrExpression returns the tree of the input, which is a List with no
// bracket where the input is a bare list, and a matrix where it is a substitution.
func (e *evaluator) listOrExpression() (*syntax.Node, error) {
	if e.isSubstitution() {
		return e.incidence()
	}
	cells, err := syntax.Cells(e.ctx, e.input, e.from)
	if err != nil {
		return nil, err
	}
	if cells == nil {
		node, err := e.whole()
		if err != nil {
			return nil, err
		}
		return contents(node), nil
	}
	list := &syntax.Node{Kind: syntax.List, At: e.from, Args: make([]*syntax.Node, len(cells))}
	for i, cell := range cells {
		if list.Args[i], err = e.expression(cell.From, cell.To); err != nil {
			return nil, err
		}
	}
	return list, nil
}

func isList(node *syntax.Node) bool {
	return node.Kind == syntax.List && (len(node.Args) > 1 || node.Bracket == 0 || hasRows(node))
}

// polynomial evaluates a bare list, a matrix, an equation or an expression.
func (a *formulas) polynomial(node *syntax.Node) (re, im zpoly.Poly, err error) {
	var f fraction
	switch node = contents(ungroup(node)); {
	case hasRows(node):
		re, err = a.characteristic(node)
		f = fraction{re: re, den: zpoly.New(re.Lead())}
	case isList(node):
		f, err = a.list(node.Args)
	default:
		f, err = evaluate(a, leftSide(node))
	}
	if err != nil {
		return nil, nil, err
	}
	re, im, denominator, ok := f.polynomial()
	if !ok {
		re, im, denominator, ok = f.withoutPole().polynomial()
	}
	if !ok {
		return nil, nil, syntax.Errorf(node.At, "this is no polynomial: the variable stays in a denominator")
	}
	if a.integral && denominator.BitLen() > 1 {
		return nil, nil, fault.Input("the coefficients must be integers: multiply by their denominator %.40s", denominator.String())
	}
	return re, im, nil
}

// realPolynomial evaluates a polynomial that is an argument of a function.
func (e *evaluator) realPolynomial(node *syntax.Node) (poly.Poly, error) {
	a := &formulas{evaluator: e, open: true}
	re, _, err := a.polynomial(node)
	return poly.New(re...), err
}

// leftSide moves all of an equation to its left, and drops the wrapping of
// f(x) = ..., of Mathematica's & and of SymPy's Poly and Eq.
func leftSide(node *syntax.Node) *syntax.Node {
	if node.Is(syntax.Call, "function") && len(node.Args) == 2 && node.Args[0].Kind == syntax.Name {
		node = node.Args[1]
	}
	if node.Is(syntax.Call, "poly") && len(node.Args) > 0 &&
		!slices.ContainsFunc(node.Args[1:], func(arg *syntax.Node) bool { return !isPolyOption(arg) }) {
		return node.Args[0]
	}
	if !node.Is(syntax.Relation, "=") && !node.Is(syntax.Call, "eq") {
		return node
	}
	sides := node.Args
	if len(sides) > 1 && isDefinition(sides[0]) {
		sides = sides[1:]
	}
	switch len(sides) {
	case 1:
		return sides[0]
	case 2:
		right := &syntax.Node{Kind: syntax.Negative, At: sides[1].At, Args: sides[1:]}
		return &syntax.Node{Kind: syntax.Sum, At: sides[0].At, Args: []*syntax.Node{sides[0], right}}
	}
	return node
}

// isDefinition reports whether node is the f(x) of f(x) = ....
func isDefinition(node *syntax.Node) bool {
	return node.Kind == syntax.Call && syntax.IsVariable(node.Text) && len(node.Args) == 1 && node.Args[0].Kind == syntax.Name
}

// isPolyOption reports whether node is the variable or the domain='ZZ' in SymPy's Poly.
func isPolyOption(node *syntax.Node) bool {
	if node.Is(syntax.Relation, "=") && node.Args[0].Is(syntax.Name, "domain") {
		return node.Args[1].Is(syntax.Name, "zz") || node.Args[1].Is(syntax.Name, "q")
	}
	return node.Kind == syntax.Name && syntax.IsVariable(node.Text)
}
