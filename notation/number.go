package notation

import (
	"context"
	"math/big"
	"slices"
	"strings"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/poly"
)

// Number reads a real algebraic number such as "(1+sqrt(5))/2", "2*cos(2*pi/7)",
// "root(x^3-3x+1, 2)" or "plastic". A polynomial stands for its largest real root.
func Number(ctx context.Context, text string) (algebraic.Number, error) {
	return Reader{}.Number(ctx, text)
}

// Number is like the function [Number].
func (r Reader) Number(ctx context.Context, text string) (algebraic.Number, error) {
	number, f, err := r.NumberOrPolynomial(ctx, text)
	if err != nil || f.Degree() < 0 {
		return number, err
	}
	return algebraic.LargestRoot(ctx, f)
}

// NumberOrPolynomial is like [Reader.Number], but returns a polynomial as it is,
// to a caller who cares whether it is reducible or has no real root. That
// polynomial is not constant; it is zero where the text is a number.
func (r Reader) NumberOrPolynomial(ctx context.Context, text string) (algebraic.Number, poly.Poly, error) {
	f, ok := r.plain(ctx, text)
	if ok && f.Degree() > 0 {
		return algebraic.Number{}, f, nil
	}
	number, err := read(ctx, r, text, func(e *evaluator) (number algebraic.Number, err error) {
		node, err := e.listOrExpression()
		if err == nil {
			number, f, err = e.numberOrPolynomial(node)
		}
		return number, err
	})
	return number, f, err
}

func (e *evaluator) numberOrPolynomial(node *syntax.Node) (algebraic.Number, poly.Poly, error) {
	var none algebraic.Number
	if !isList(node) && !e.varies(node) {
		number, err := e.number(node)
		return number, poly.Poly{}, err
	}
	if e.order == EitherOrder && e.hasDecimalComma() {
		return none, poly.Poly{}, fault.Input("write a decimal with a point, or give the order of this list with %s", e.orderOption("", ""))
	}
	a := &formulas{evaluator: e, open: true}
	f, _, err := a.polynomial(node)
	switch {
	case err != nil:
	case strings.EqualFold(a.letter, "e"):
		err = fault.Input("e is not an algebraic number; for a variable, use another letter")
	case f.Degree() < 1:
		err = fault.Input("the polynomial is constant, so it defines no number")
	}
	return none, poly.New(f...), err
}

// hasDecimalComma reports whether the input is like 1,5.
func (e *evaluator) hasDecimalComma() bool {
	isDigits := func(text string) bool { return text != "" && strings.Trim(text, "0123456789") == "" }
	whole, decimals, _ := strings.Cut(strings.TrimPrefix(e.input[e.from:], "-"), ",")
	return isDigits(whole) && isDigits(decimals)
}

// numbers is the algebra of real algebraic numbers.
type numbers struct{ *evaluator }

func (e *evaluator) number(node *syntax.Node) (algebraic.Number, error) {
	return evaluate(numbers{e}, node)
}

func (a numbers) special(node *syntax.Node) (x algebraic.Number, done bool, err error) {
	radicand, index, isRadical := radicalOf(node)
	switch {
	case node.Kind == syntax.Numeral:
		var value *big.Rat
		if value, err = a.rational(node); err == nil {
			x = algebraic.Rational(value)
		}
	case node.Kind == syntax.Name:
		x, err = a.named(node)
	case node.Kind == syntax.Power:
		x, err = a.power(node)
	case isRadical && (!isRoot(node) || !a.varies(radicand)):
		x, err = a.radical(radicand, index)
	case isRoot(node):
		x, err = a.root(node)
	case node.Kind == syntax.Verbatim && node.Typed == "growth":
		x, err = a.growth(node)
	case node.Kind == syntax.Call && syntax.IsTrigonometric(node.Text):
		x, err = a.trigonometric(node)
	case node.Is(syntax.Call, "rational") && len(node.Args) == 2:
		x, err = a.number(syntax.Quotient(node.Args[0], node.Args[1]))
	default:
		return x, false, nil
	}
	return x, true, err
}

func (a numbers) named(node *syntax.Node) (algebraic.Number, error) {
	coefficients, known := map[string][]int64{
		"golden":      {-1, -1, 1},
		"silver":      {-1, -2, 1},
		"plastic":     {-1, -1, 0, 1},
		"supergolden": {-1, 0, -1, 1},
		"tribonacci":  {-1, -1, -1, 1},
	}[node.Text]
	if !known {
		return algebraic.Number{}, unexpected(node)
	}
	return algebraic.LargestRoot(a.ctx, poly.FromInt64(coefficients...))
}

func (a numbers) power(node *syntax.Node) (algebraic.Number, error) {
	base, err := a.number(node.Args[0])
	if err != nil {
		return base, err
	}
	exponent, err := a.rational(node.Args[1])
	if err != nil {
		return base, err
	}
	return a.numberPower(base, exponent)
}

// numberPower holds a power to the limit on values in the input.
func (e *evaluator) numberPower(base algebraic.Number, exponent *big.Rat) (algebraic.Number, error) {
	if base.Sign() == 0 && exponent.Sign() < 0 {
		return base, errDivisionByZero()
	}
	// The Mahler measure of the power is at most that of base to this exponent.
	growth := log2Norm(base.MinimalPolynomial().Coefficients())
	if value, ok := base.Rat(); ok {
		growth = max(log2Norm([]*big.Int{value.Num()}), log2Norm([]*big.Int{value.Denom()}))
	}
	if count, _ := exponent.Num().Float64(); growth > 0 {
		if err := e.afford(float64(base.Degree()) * growth * max(count, -count) / 8); err != nil {
			return base, err
		}
	}
	return base.Pow(e.ctx, exponent)
}

// radicalOf recognises the spellings of a radical. SymPy's root(2, 3) is among
// them, so the caller must tell it from a root of a polynomial.
func radicalOf(node *syntax.Node) (radicand, index *syntax.Node, ok bool) {
	switch {
	case node.Is(syntax.Call, "sqrt") && len(node.Args) == 1:
		return node.Args[0], &syntax.Node{Kind: syntax.Numeral, At: node.At, Text: "2"}, true
	case node.Is(syntax.Call, "cbrt") && len(node.Args) == 1:
		return node.Args[0], &syntax.Node{Kind: syntax.Numeral, At: node.At, Text: "3"}, true
	case node.Kind == syntax.Call && len(node.Args) == 2 &&
		slices.Contains([]string{"surd", "sqrtn", "real_root", "real_nth_root", "root"}, node.Text):
		return node.Args[0], node.Args[1], true
	}
	return nil, nil, false
}

// radicalExponent returns 1/index.
func (e *evaluator) radicalExponent(index *syntax.Node) (*big.Rat, error) {
	n, err := e.integer(index)
	if err != nil {
		return nil, err
	}
	if n.Sign() <= 0 {
		return nil, syntax.Errorf(index.At, "the index of a radical must be positive")
	}
	return ratio(big.NewInt(1), n), nil
}

func (a numbers) radical(radicand, index *syntax.Node) (algebraic.Number, error) {
	base, err := a.number(radicand)
	if err != nil {
		return base, err
	}
	exponent, err := a.radicalExponent(index)
	if err != nil {
		return base, err
	}
	return a.numberPower(base, exponent)
}

func (a numbers) trigonometric(call *syntax.Node) (algebraic.Number, error) {
	const form = "a rational multiple of pi, as in cos(2*pi/7)"
	if err := arity(call, 1, 1, form); err != nil {
		return algebraic.Number{}, err
	}
	multiple, rest, err := a.linear(call.Args[0], "pi", form)
	switch {
	case err != nil:
		return algebraic.Number{}, err
	case rest.Sign() != 0:
		return algebraic.Number{}, syntax.Errorf(call.Args[0].At, "expected %s", form)
	}
	return trigonometric(a.ctx, call.Text, multiple)
}

// trigonometric returns the cosine, or one of its kin, of multiple·π.
func trigonometric(ctx context.Context, name string, multiple *big.Rat) (algebraic.Number, error) {
	above := unit()
	var below algebraic.Number
	var err error
	switch name {
	case "sin", "tan":
		above, err = algebraic.Sin(ctx, multiple)
	case "cos", "cot":
		above, err = algebraic.Cos(ctx, multiple)
	}
	switch {
	case err != nil || name == "sin" || name == "cos":
		return above, err
	case name == "tan" || name == "sec":
		below, err = algebraic.Cos(ctx, multiple)
	default:
		below, err = algebraic.Sin(ctx, multiple)
	}
	if err != nil {
		return below, err
	}
	if below.Sign() == 0 {
		return below, fault.Input("%s has a pole here", name)
	}
	return above.Div(ctx, below)
}

func (numbers) settles(_, _ *syntax.Node) bool { return false }

// sum adds from the left: a small term is cheaper to join than half of the sum.
func (a numbers) sum(terms []algebraic.Number) (total algebraic.Number, err error) {
	for i := 0; i < len(terms) && err == nil; i++ {
		total, err = total.Add(a.ctx, terms[i])
	}
	return total, err
}

func (numbers) negative(x algebraic.Number) algebraic.Number { return x.Neg() }

func (a numbers) product(x, y algebraic.Number) (algebraic.Number, error) { return x.Mul(a.ctx, y) }

func (a numbers) inverse(x algebraic.Number) (algebraic.Number, error) {
	return a.numberPower(x, big.NewRat(-1, 1))
}
