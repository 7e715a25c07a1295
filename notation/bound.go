package notation

import (
	"errors"
	"math"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/exact"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/recurrence"
)

func constantShape(c class) shape { return shape{class: c, order: 1, polynomial: true, period: 1} }

func periodicShape(c class, period int) shape { return shape{class: c, order: period, period: period} }

// bound bounds the order of a formula in n from those of its operands; see shape.go.
func (p *program) bound(node *syntax.Node, c class) (shape, error) {
	switch radicand, degree, isRadical := radicalOf(node); {
	case node.Kind == syntax.Name:
		return shape{class: c, order: 2, polynomial: true}, nil
	case node.Kind == syntax.Sum || node.Kind == syntax.Negative || node.Kind == syntax.List:
		return p.boundSum(node.Args, c)
	case node.Kind == syntax.Product:
		return p.boundProduct(node, c)
	case node.Kind == syntax.Divisor:
		return p.boundPower(node.Args[0], big.NewRat(-1, 1), c)
	case node.Kind == syntax.Power:
		return p.boundExponential(node.Args[0], node.Args[1], c)
	case node.Kind == syntax.Relation:
		_, err := p.signOn(syntax.Difference(node.Args[0], node.Args[1]), &c)
		return constantShape(c), err
	case isRadical:
		return p.boundExponential(radicand, syntax.Quotient(syntax.Integer(node.At, 1), degree), c)
	}
	switch args := node.Args; node.Text {
	case ownCall:
		return p.boundCall(node, c)
	case "cases":
		return p.boundCases(node, c)
	case "sum":
		return p.boundSummation(node, c)
	case "floor", "ceil", "round", "roundeven", "truncate":
		return p.boundRounding(node, c)
	case "mod", "gcd", "denominator", "cospi":
		return p.boundPeriodic(node, c)
	case "abs", "sign", "max", "min":
		return p.boundBySigns(node, c)
	case "binomial":
		return p.boundBinomial(args[0], args[1], c)
	case "index":
		if _, err := p.constantOn(args[1], &c, errNoRule("a list at an index that grows")); err != nil {
			return shape{}, err
		}
		return p.plainShape(args[0], &c)
	case "trace", "transpose":
		return p.plainShape(args[0], &c)
	case "real", "imag": // a sum of the operand and its conjugate
		s, err := p.plainShape(args[0], &c)
		return shape{class: c, order: 2 * s.order, period: s.period}, err
	}
	for _, arg := range node.Args {
		_, err := p.constantOn(arg, &c, errNoRule(node.Typed+" of this"))
		if errors.Is(err, job.ErrInput) && node.Text != "factorial" { // a condition asks only what is zero
			_, err = p.signOn(arg, &c)
		}
		if err != nil {
			return shape{}, err
		}
	}
	return constantShape(c), nil
}

// boundSum adds the orders, but those of polynomials lie within each other.
func (p *program) boundSum(terms []*syntax.Node, c class) (shape, error) {
	total, degree := shape{class: c, polynomial: true, period: 1}, 0
	for _, term := range terms {
		s, err := p.shape(term, total.class)
		if err != nil {
			return s, err
		}
		total.join(s)
		total.period = lcm(total.period, s.period)
		if s.polynomial {
			degree = max(degree, s.order)
		} else {
			total.order, total.polynomial = total.order+s.order, false
		}
	}
	total.order += degree
	return total.withinPeriod(), nil
}

func (s shape) withinPeriod() shape {
	if s.period > mostOrder {
		s.period = 0
	}
	if s.period > 0 {
		s.order = min(s.order, s.period)
	}
	return s
}

// boundProduct multiplies the orders, but adds the degrees of polynomials.
func (p *program) boundProduct(node *syntax.Node, c class) (shape, error) {
	total, degree := shape{class: c, order: 1, polynomial: true, period: 1}, 0
	var coefficients []*syntax.Node
	for _, factor := range node.Args {
		s, err := p.shape(factor, total.class)
		switch {
		case err != nil:
			return s, err
		case factor.Clings:
			return s, errClings(factor)
		case s.recursive && total.recursive:
			return s, errNotLinear()
		case !s.recursive:
			coefficients = append(coefficients, factor)
		}
		total.join(s)
		total.period = lcm(total.period, s.period)
		if s.polynomial {
			degree += max(s.order-1, 0)
		} else {
			total.order, total.polynomial = min(total.order*s.order, mostOrder+1), false
		}
	}
	for i := 0; total.recursive && i < len(coefficients); i++ {
		if _, err := p.constantOn(coefficients[i], &total.class, errNotLinear()); err != nil {
			return total, err
		}
	}
	total.order *= degree + 1
	return total.withinPeriod(), nil
}

// monomials counts those of this degree in so many variables, up to a little over mostOrder.
func monomials(variables int, degree *big.Int) int {
	if variables <= 1 {
		return 1
	}
	count, _ := degree.Float64()
	result := 1.0
	for i := 1; i < variables && result <= mostOrder; i++ {
		result = math.Round(result * (count + float64(i)) / float64(i))
	}
	return int(min(result, mostOrder+1))
}

// boundPower bounds base^q.
func (p *program) boundPower(base *syntax.Node, q *big.Rat, c class) (shape, error) {
	s, err := p.plainShape(base, &c)
	power := shape{class: c, order: 1, period: s.period}
	switch {
	case err != nil:
		return s, err
	case q.IsInt() && q.Sign() >= 0:
		power.order, power.polynomial = monomials(s.order, q.Num()), s.polynomial
		if s.polynomial && s.order > 2 && q.Num().BitLen() < 16 {
			power.order = (s.order-1)*int(q.Num().Int64()) + 1
		}
		return power.withinPeriod(), nil
	case s.period > 0:
		return periodicShape(c, s.period), nil
	case s.order == 1 && (q.IsInt() || s.rule != nil && s.rule.Den[1].Sign() < 0): // c·b^n, with b > 0 for a radical
		return power, nil
	case s.rule != nil:
		if deflated, period := s.rule.Den.Deflate(); deflated.Degree() == 1 {
			return s, finer(max(period, 2))
		}
	}
	_, err = p.constantOn(base, &c, fault.Input("only c*b^n or something periodic may stand in a denominator or under a radical"))
	return constantShape(c), err
}

func (p *program) boundExponential(base, exponent *syntax.Node, c class) (shape, error) {
	isConstant, err := p.isConstantOn(exponent, &c)
	if err != nil {
		return shape{}, err
	}
	if isConstant {
		q, _, err := p.linearOn(exponent, &c, fault.Input("an exponent must be rational"))
		if err != nil {
			return shape{}, err
		}
		return p.boundPower(base, q, c)
	}
	if _, err := p.polynomialOn(exponent, &c, 0); p.mentions(base, "n") && err != nil {
		return shape{}, err
	}
	b, err := p.constantOn(base, &c, fault.Input("a power with a variable in both base and exponent obeys no linear recurrence"))
	if err != nil {
		return shape{}, err
	}
	if b.IsZero() {
		_, err := p.signOn(exponent, &c)
		return constantShape(c), err
	}
	if turn := p.orderOfUnit(b); turn > 0 {
		period, err := p.fractionPeriod(exponent, big.NewRat(turn, 1), &c)
		if err != nil || period > 0 {
			return periodicShape(c, period), err
		}
	}
	refusal := fault.Input("expected an exponent that is linear in n")
	if exponent.Kind == syntax.Power && p.mentions(exponent.Args[1], "n") {
		refusal = fault.Input("a tower obeys no linear recurrence: write b^n, and give the rest as the index")
	}
	start, slope, err := p.linearOn(exponent, &c, refusal)
	if err == nil && b.Items != nil && start.Sign()*slope.Sign() < 0 {
		_, err = p.signOn(exponent, &c)
	}
	return shape{class: c, order: max(b.Size(), 1)}, err // by Cayley and Hamilton for a matrix
}

// orderOfUnit returns the order of 1, −1, i and −i, and 0 for anything else.
func (p *program) orderOfUnit(x exact.Value) int64 {
	switch {
	case x.Equal(exact.Small(1)) || x.Equal(exact.Small(-1)):
		return 2
	case x.Equal(exact.I()) || x.Equal(exact.I().Neg()):
		return 4
	}
	return 0
}

// boundCall bounds f at a linear index. A subsequence has no higher order.
func (p *program) boundCall(call *syntax.Node, c class) (shape, error) {
	f, argument := p.called(call), call.Args[0]
	refusal := fault.Input("expected an index such as n-1")
	start, slope, err := p.linearOn(argument, &c, refusal)
	switch {
	case err != nil:
		return shape{}, err
	case !start.IsInt() || !slope.IsInt():
		return shape{}, syntax.Errorf(argument.At, "this index is not always an integer")
	case slope.Sign() == 0:
		return constantShape(c), nil
	case f.open:
		first, err := smallIndex(start.Num())
		if err == nil && (slope.Cmp(big.NewRat(int64(c.step), 1)) != 0 || first > c.first) {
			err = place(argument, refusal)
		}
		return shape{class: c, recursive: true, lag: c.first - first}, err
	}
	order, from, err := p.ruleOf(f)
	if err != nil || f.twoSided {
		return shape{class: c, order: order}, err
	}
	sign, err := p.signOn(shifted(argument, 1-from), &c)
	if err == nil && sign <= 0 {
		err = syntax.Errorf(argument.At, "this index falls below the first")
	}
	return shape{class: c, order: order}, err
}

// boundCases bounds the branch that holds in the end.
func (p *program) boundCases(cases *syntax.Node, c class) (shape, error) {
	for i := 0; i+1 < len(cases.Args); i += 2 {
		if _, err := p.signOn(cases.Args[i], &c); err != nil {
			return shape{}, err
		}
	}
	branches, err := p.chosen(cases, c.at(0))
	switch {
	case errors.Is(err, errUndefined):
		return shape{}, fault.Input("no rule gives %s(%d) and the terms like it", cases.Typed, c.first)
	case err != nil:
		return shape{}, err
	case len(branches) > 1:
		return shape{}, syntax.Errorf(branches[1].At, "a second rule")
	}
	return p.shape(branches[0], c)
}

// boundRounding bounds x less its fraction, which is periodic where the
// denominators are bounded. Otherwise a rule needs a proof of its own.
func (p *program) boundRounding(call *syntax.Node, c class) (shape, error) {
	x := call.Args[0]
	if call.Text == "truncate" {
		if _, err := p.signOn(x, &c); err != nil {
			return shape{}, err
		}
	}
	unit := big.NewRat(1, 1)
	if call.Text == "roundeven" {
		unit.SetInt64(2)
	}
	period, err := p.fractionPeriod(x, unit, &c)
	if err != nil {
		return shape{}, err
	}
	if period > 0 {
		s, err := p.plainShape(x, &c)
		return shape{class: c, order: s.order + period, period: lcm(s.period, period)}.withinPeriod(), err
	}
	onClass := shifted(product(syntax.Integer(x.At, c.step), index(x.At)), c.first)
	rounded, err := p.rounded(p.substitute(call, "n", onClass), 0)
	if err != nil {
		return shape{}, err
	}
	rule, err := recurrence.ProveRule(p.ctx, rounded, recurrence.RuleOptions{})
	switch {
	case err != nil && !errors.Is(err, job.ErrUndecided):
		return shape{}, err
	case err != nil || !rule.Holds:
		return shape{}, fault.Input("no linear recurrence is proved for this rounding: term takes it where it is the whole formula, and digits takes the integer part by itself")
	}
	c.first = c.at(int(rule.From)).value
	return shape{class: c, order: len(rule.Signature)}, nil
}

// boundPeriodic bounds a function of x modulo a constant.
func (p *program) boundPeriodic(call *syntax.Node, c class) (shape, error) {
	x, modulus := call.Args[0], syntax.Integer(call.At, 1)
	switch {
	case call.Text == "cospi":
		modulus = syntax.Integer(call.At, 2)
	case call.Text == "gcd" && !p.mentions(x, "n"):
		x, modulus = call.Args[1], x
	case len(call.Args) == 2:
		modulus = call.Args[1]
	}
	value, err := p.constantOn(modulus, &c, errNoRule("a modulus that grows"))
	if err != nil {
		return shape{}, err
	}
	m, ok := value.Rat()
	if !ok || m.Sign() == 0 {
		return shape{}, syntax.Errorf(modulus.At, "a modulus must be rational and positive")
	}
	period, err := p.fractionPeriod(x, m, &c)
	switch {
	case err != nil:
		return shape{}, err
	case period == 0:
		return shape{}, place(x, errNoRule("a remainder of terms that are irrational or have growing denominators"))
	}
	result := periodicShape(c, period)
	if s, err := p.plainShape(x, &c); err == nil && call.Text == "cospi" && s.polynomial && s.order <= 2 {
		result.order = min(period, 2) // a sum of two exponentials
	}
	return result, nil
}

// boundBySigns bounds what is one of its operands, or a constant, once their signs settle.
func (p *program) boundBySigns(call *syntax.Node, c class) (shape, error) {
	deciding := call.Args
	if len(call.Args) > 1 {
		deciding = nil
		for i, x := range call.Args {
			for _, y := range call.Args[:i] {
				deciding = append(deciding, syntax.Difference(x, y))
			}
		}
	}
	for _, x := range deciding {
		if _, err := p.signOn(x, &c); err != nil {
			return shape{}, err
		}
	}
	if call.Text == "sign" {
		return constantShape(c), nil
	}
	return p.boundSum(call.Args, c)
}

// boundBinomial bounds a polynomial in top, which the coefficient is where bottom or
// top − bottom is constant. With a constant top it is zero in the end.
func (p *program) boundBinomial(top, bottom *syntax.Node, c class) (shape, error) {
	rest := syntax.Difference(top, bottom)
	for _, fixed := range []*syntax.Node{bottom, rest, top} {
		isConstant, err := p.polynomialOn(fixed, &c, 0)
		if err != nil {
			return shape{}, err
		}
		if !isConstant {
			continue
		}
		degree, err := p.indexAt(fixed, c.at(0))
		if err == nil && fixed != bottom {
			_, err = p.signOn(bottom, &c)
		}
		if err == nil && fixed != bottom {
			_, err = p.signOn(rest, &c)
		}
		if err == nil && fixed == rest {
			_, err = p.signOn(top, &c)
		}
		if err != nil {
			return shape{}, err
		}
		if fixed == top { // binomial(−t, k) is (−1)^k times a polynomial of degree t − 1
			_, _, err := p.linearOn(bottom, &c, errNoRule("this binomial coefficient"))
			return shape{class: c, order: max(-degree, 1)}, err
		}
		s, err := p.plainShape(top, &c)
		result := shape{class: c, order: monomials(s.order+1, big.NewInt(int64(max(degree, 0)))), period: s.period}
		if s.polynomial {
			result.order, result.polynomial = max(s.order-1, 0)*max(degree, 0)+1, true
		}
		return result.withinPeriod(), err
	}
	return shape{}, errNoRule("a binomial coefficient with both of its parts growing")
}
