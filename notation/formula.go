package notation

import (
	"cmp"
	"math/big"
	"slices"
	"strings"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/text/syntax"
)

// formulas is the algebra of rational functions of at most one variable.
type formulas struct {
	*evaluator
	letter     string // the variable, as typed; see open
	open       bool   // the first variable met becomes the letter
	gaussian   bool   // i is the imaginary unit
	integral   bool   // no coefficient may have a denominator
	quotients  bool   // the variable may stand in a denominator
	scientific bool   // a numeral such as 2e+1 was met
}

func (a *formulas) special(node *syntax.Node) (f fraction, done bool, err error) {
	switch {
	case node.Kind == syntax.Numeral:
		a.scientific = a.scientific || strings.Contains(node.Text, "e")
		f, err = a.numeral(node)
	case node.Is(syntax.Name, "i") && a.gaussian:
		f = fraction{im: one(), den: one()}
	case node.Kind == syntax.Name && (syntax.IsVariable(node.Text) || node.Text == a.letter):
		f, err = fraction{re: one(), den: one(), shift: 1}, a.checkVariable(node)
	case node.Kind == syntax.Power:
		f, err = a.power(node)
	case isPolynomialCall(node):
		f, err = a.polynomialCall(node)
	case node.Kind == syntax.Name || node.Kind == syntax.Call:
		f, err = a.rationalNumber(node)
	default:
		return f, false, nil
	}
	if err == nil && a.scientific && strings.EqualFold(a.letter, "e") {
		err = fault.Input("e is both the variable and the mark of an exponent: use another letter")
	}
	return f, true, err
}

func (a *formulas) checkVariable(node *syntax.Node) error {
	switch {
	case a.open && a.letter == "" && node.Text != "i":
		a.letter = node.Typed
	case node.Typed == a.letter || !a.open && node.Text == a.letter:
	case a.open && node.Text != "i":
		return fault.Input("a second variable %q beside %q", node.Typed, a.letter)
	default:
		return unexpected(node)
	}
	return nil
}

func (a *formulas) numeral(node *syntax.Node) (fraction, error) {
	mantissa, scale, _ := strings.Cut(node.Text, "e")
	whole, decimals, _ := strings.Cut(mantissa, ".")
	digits, ok := bigint.Parse(whole+decimals, 10)
	exponent, scaled := bigint.Parse(cmp.Or(scale, "0"), 10)
	if !ok || !scaled {
		return fraction{}, fault.Input("malformed number")
	}
	f := constant(digits, big.NewInt(1))
	if exponent.Sub(exponent, big.NewInt(int64(len(decimals)))).Sign() == 0 {
		return f, nil
	}
	power, err := a.fractionPower(constant(big.NewInt(10), big.NewInt(1)), exponent)
	if err != nil {
		return fraction{}, err
	}
	return a.fractionProduct(f, power)
}

func (a *formulas) power(node *syntax.Node) (fraction, error) {
	exponent, err := a.rational(node.Args[1])
	if err != nil {
		return fraction{}, err
	}
	if !exponent.IsInt() {
		return a.rationalNumber(node)
	}
	base, err := evaluate(a, node.Args[0])
	if err != nil {
		return fraction{}, err
	}
	return a.fractionPower(base, exponent.Num())
}

// rationalNumber evaluates a radical, a name or a cosine that happens to be rational.
func (a *formulas) rationalNumber(node *syntax.Node) (fraction, error) {
	if _, _, isRadical := radicalOf(node); a.varies(node) && (isRadical || node.Kind == syntax.Power) {
		return fraction{}, fault.Input("a variable cannot stand under a radical")
	}
	number, err := a.number(node)
	if err != nil {
		return fraction{}, err
	}
	value, ok := number.Rat()
	if !ok {
		return fraction{}, fault.Input("this number is irrational, and a rational one is needed here")
	}
	return constant(value.Num(), value.Denom()), nil
}

func (a *formulas) settles(divisor, factor *syntax.Node) bool {
	isVariable := a.varies(factor) || factor.Is(syntax.Name, a.letter)
	return !a.quotients && isVariable && !a.varies(divisor) && !factor.Is(syntax.Name, "i")
}

func (a *formulas) sum(terms []fraction) (fraction, error) {
	slices.SortStableFunc(terms, func(f, g fraction) int { return cmp.Compare(f.shift, g.shift) })
	return fold(terms, a.fractionSum)
}

func (a *formulas) negative(f fraction) fraction { return f.negative() }

func (a *formulas) product(f, g fraction) (fraction, error) { return a.fractionProduct(f, g) }

func (a *formulas) inverse(f fraction) (fraction, error) { return a.fractionInverse(f) }

// isPolynomialCall reports whether node is a function that builds a polynomial.
func isPolynomialCall(node *syntax.Node) bool {
	return node.Kind == syntax.Call &&
		slices.Contains([]string{"pol", "polrev", "polcyclo", "cyclotomic", "cyclotomic_polynomial",
			"poly1d", "charpoly", "characteristicpolynomial"}, node.Text)
}

// polynomialCall evaluates Pol, Polrev, and characteristic and cyclotomic polynomials.
func (a *formulas) polynomialCall(call *syntax.Node) (fraction, error) {
	variable := &syntax.Node{Kind: syntax.Name, At: call.At, Text: "x", Typed: cmp.Or(a.letter, "x")}
	if len(call.Args) == 2 && call.Args[1].Kind == syntax.Name && syntax.IsVariable(call.Args[1].Text) {
		variable = call.Args[1]
	} else if err := arity(call, 1, 1, "one argument, and perhaps the variable"); err != nil {
		return fraction{}, err
	}
	if err := a.checkVariable(variable); err != nil {
		return fraction{}, err
	}
	argument := call.Args[0]
	switch call.Text {
	case "pol", "polrev", "poly1d":
	case "charpoly", "characteristicpolynomial":
		f, err := a.characteristic(argument)
		return fraction{re: f, den: zpoly.New(f.Lead())}, err
	default:
		return a.cyclotomic(argument)
	}
	if argument.Kind != syntax.List || len(argument.Args) == 0 {
		return fraction{}, fault.Input("expected %s([coefficients])", call.Typed)
	}
	coefficients, err := mapNodes(argument.Args, a.coefficient)
	if err != nil {
		return fraction{}, err
	}
	if call.Text != "polrev" {
		slices.Reverse(coefficients)
	}
	return a.fromCoefficients(coefficients)
}

func (a *formulas) cyclotomic(index *syntax.Node) (fraction, error) {
	n, err := a.index(index)
	if err != nil {
		return fraction{}, err
	}
	if n < 1 {
		return fraction{}, fault.Input("a cyclotomic polynomial has an index from 1")
	}
	if err := fault.Degree(a.ctx, n); err != nil {
		return fraction{}, err
	}
	return fraction{re: zpoly.Cyclotomic(n), den: one()}, nil
}

// coefficient evaluates a constant.
func (a *formulas) coefficient(node *syntax.Node) (fraction, error) {
	return evaluate(&formulas{evaluator: a.evaluator, gaussian: a.gaussian}, node)
}

// fromCoefficients takes one or more constants, lowest degree first.
func (a *formulas) fromCoefficients(coefficients []fraction) (fraction, error) {
	if err := fault.Degree(a.ctx, len(coefficients)-1); err != nil {
		return fraction{}, err
	}
	terms := slices.Clone(coefficients)
	for i := range terms {
		terms[i].shift = i
	}
	return a.sum(terms)
}

// linear reads node as slope·letter + intercept; form describes that for an error.
func (e *evaluator) linear(node *syntax.Node, letter, form string) (slope, intercept *big.Rat, err error) {
	f, err := evaluate(&formulas{evaluator: e, letter: letter}, node)
	if err != nil {
		return nil, nil, err
	}
	re, _, den, ok := f.polynomial()
	if !ok || re.Degree() > 1 {
		return nil, nil, syntax.Errorf(node.At, "expected %s", form)
	}
	return ratio(re.At(1), den), ratio(re.At(0), den), nil
}

func ratio(numerator, denominator *big.Int) *big.Rat {
	if denominator.BitLen() == 1 {
		return new(big.Rat).SetInt(numerator)
	}
	return new(big.Rat).SetFrac(numerator, denominator)
}
