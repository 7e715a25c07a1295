package notation

import (
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/exact"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/poly"
	"github.com/pisot/pisot/recurrence"
)

// isOrderTerm recognises O(x^40), x*O(x^n) and O[x]^40.
func isOrderTerm(node *syntax.Node) bool {
	switch node.Kind {
	case syntax.Power:
		return isOrderTerm(node.Args[0])
	case syntax.Product:
		return slices.ContainsFunc(node.Args, isOrderTerm)
	}
	return node.Kind == syntax.Call && node.Typed == "O"
}

// coefficientOf recognises the ways to ask for one coefficient of a series.
func coefficientOf(call *syntax.Node) (series, power *syntax.Node, ok bool) {
	switch args := call.Args; {
	case (call.Text == "polcoeff" || call.Text == "polcoef") && len(args) >= 2:
		return args[0], args[1], true
	case (call.Text == "coeff" || call.Text == "coefficient") && len(args) == 3:
		return args[0], args[2], true
	case call.Text == "seriescoefficient" && len(args) == 2 && args[1].Kind == syntax.List && len(args[1].Args) == 3:
		return syntax.NewCall("series", call.At, args...), args[1].Args[2], true
	case call.Text == "seriescoefficient" && len(args) == 2:
		return args[0], args[1], true
	}
	return nil, nil, false
}

func (p *program) coefficient(series, power *syntax.Node, scope *names) (*syntax.Node, error) {
	l, err := p.coefficients(series, scope)
	if err != nil {
		return nil, err
	}
	if power, err = p.expand(power, scope); err != nil {
		return nil, err
	}
	return p.substitute(l.term, "n", power), nil
}

// unwrapSeries takes off what asks a system to expand a function at 0.
func (p *program) unwrapSeries(node *syntax.Node) (*syntax.Node, error) {
	for range syntax.MaxNesting {
		node = ungroup(node)
		switch args := node.Args; {
		case node.Kind == syntax.Name && p.bindings[node.Typed] != nil:
			node = p.bindings[node.Typed]
		case node.Kind == syntax.Product && p.isRing(args[0]):
			node = product(append([]*syntax.Node{syntax.Integer(node.At, 1)}, args[1:]...)...)
		case node.Kind != syntax.Call || len(args) == 0:
			return node, nil
		case len(args) == 1 && (p.rings[node.Typed] || slices.Contains([]string{"ser", "normal", "removeo"}, node.Text)):
			node = args[0]
		case node.Text == "series" || node.Text == "taylor":
			if centre := centreOf(args[1:]); centre != nil && !centre.Is(syntax.Numeral, "0") {
				return nil, syntax.Errorf(centre.At, "only a series at 0 is a generating function")
			}
			node = args[0]
		default:
			return node, nil
		}
	}
	return nil, fault.Input("a name is defined by itself")
}

// isRing recognises the R! or the P that makes a power series of what follows.
func (p *program) isRing(node *syntax.Node) bool {
	if node.Is(syntax.Call, "factorial") {
		node = node.Args[0]
	}
	return node.Kind == syntax.Name && p.rings[node.Typed]
}

// centreOf returns the point in {x, 0, 9}, in x = 0, 9 and in x, 0, 9.
func centreOf(args []*syntax.Node) *syntax.Node {
	switch {
	case len(args) == 0:
		return nil
	case args[0].Kind == syntax.List && len(args[0].Args) > 1, args[0].Is(syntax.Relation, "="):
		return args[0].Args[1]
	}
	for _, arg := range args[1:] {
		if arg.Is(syntax.Relation, "=") && !arg.Args[0].Is(syntax.Name, "n") {
			return arg
		}
	}
	if len(args) > 2 {
		return args[1]
	}
	return nil
}

func (p *program) expandSeries(node *syntax.Node, scope *names) (*syntax.Node, error) {
	node, err := p.unwrapSeries(node)
	if err != nil {
		return nil, err
	}
	if node.Is(syntax.Relation, "=") && len(node.Args) == 2 && isDefinition(node.Args[0]) {
		node = node.Args[1]
	}
	inner := scope.with("", nil)
	if inner.series = true; scope.find("n") == nil {
		inner.name, inner.node = "n", index(node.At)
	}
	return p.expand(node, inner)
}

// coefficients lists those of a power series, from x^0 or from its pole.
func (p *program) coefficients(series *syntax.Node, scope *names) (listing, error) {
	if series.Is(syntax.Call, "serlaplace") || series.Is(syntax.Call, "laplace") {
		if err := arity(series, 1, 1, "one series"); err != nil {
			return listing{}, err
		}
		return p.exponentialSeries(series.Args[0], scope)
	}
	node, err := p.expandSeries(series, scope)
	if err != nil {
		return listing{}, err
	}
	if firstExponential(node) != nil { // the n! that makes these integers must follow
		l, err := p.exponentialSeries(series, scope)
		if err == nil {
			l.term = syntax.Quotient(l.term, syntax.NewCall("factorial", node.At, index(node.At)))
		}
		return l, err
	}
	f, err := evaluate(&formulas{evaluator: p.evaluator, open: true, quotients: true}, node)
	if err != nil {
		return listing{}, err
	}
	numerator, _, denominator := f.parts()
	sequence, err := recurrence.FromGeneratingFunction(p.ctx, poly.New(numerator...), poly.New(denominator...))
	if err != nil {
		return listing{}, place(node, err)
	}
	l := p.listOf(sequence, node.At)
	p.called(l.term).padded = true
	if len(numerator) > 0 {
		l.zeros = max(numerator.Valuation()-denominator.Valuation(), 0)
	}
	return l, nil
}

// withoutFactorials cancels n! against 1/n! in a product.
func withoutFactorials(node *syntax.Node) *syntax.Node {
	isFactorial := func(node *syntax.Node) bool {
		return node.Is(syntax.Call, "factorial") && node.Args[0].Is(syntax.Name, "n")
	}
	above := slices.IndexFunc(node.Args, isFactorial)
	below := slices.IndexFunc(node.Args, func(factor *syntax.Node) bool {
		return factor.Kind == syntax.Product && len(factor.Args) == 2 && factor.Args[1].Kind == syntax.Divisor && isFactorial(factor.Args[1].Args[0])
	})
	if above < 0 || below < 0 || node.Args[above].Clings || node.Args[below].Clings {
		return node
	}
	factors := slices.Clone(node.Args)
	factors[below] = factors[below].Args[0]
	return product(slices.Delete(factors, above, above+1)...)
}

// halves gives a function as c·e^(b·x) + d·e^(−b·x), by the powers of i in b, 2c and 2d.
var halves = map[string][3]int64{"cosh": {0, 0, 0}, "sinh": {0, 0, 2}, "cos": {1, 0, 0}, "sin": {1, 3, 1}}

func firstExponential(node *syntax.Node) *syntax.Node {
	if node.Kind == syntax.Call {
		if _, known := halves[node.Text]; (known || node.Text == "exp") && len(node.Args) == 1 && firstVariable(node) != nil {
			return node
		}
	}
	return firstIn(node, firstExponential)
}

// An exponential is c·x^k·e^(b·x), the e.g.f. of c·k!·binomial(n, k)·b^(n−k).
type exponential struct {
	c, b exact.Value
	k    int
}

// exponentials is the algebra of their sums.
type exponentials struct {
	*program
	variable *formulas // keeps track of the letter
}

func (p *program) exponentialSeries(series *syntax.Node, scope *names) (listing, error) {
	node, err := p.expandSeries(series, scope)
	if err != nil {
		return listing{}, err
	}
	terms, err := evaluate(exponentials{p, &formulas{evaluator: p.evaluator, open: true}}, node)
	if err != nil {
		return listing{}, err
	}
	order := 0
	for _, t := range terms {
		order += t.k + 1
	}
	zeros := 0
	sequence, err := p.fitted(0, 0, order, func(n int) (total exact.Value, err error) {
		for i := 0; i < len(terms) && err == nil; i++ {
			var value exact.Value
			if value, err = p.exponentialTerm(terms[i], n); err == nil {
				total, err = total.Add(p.ctx, value)
			}
		}
		if n == zeros && total.IsZero() {
			zeros++
		}
		return total, err
	})
	if err != nil {
		return listing{}, place(node, err)
	}
	l := p.listOf(sequence, node.At)
	l.zeros = zeros
	return l, nil
}

func (p *program) exponentialTerm(t exponential, n int) (exact.Value, error) {
	if n < t.k {
		return exact.Value{}, nil
	}
	power, err := t.b.Pow(p.ctx, big.NewRat(int64(n-t.k), 1))
	if err != nil {
		return power, err
	}
	falling := exact.FromInt(new(big.Int).MulRange(int64(n-t.k+1), int64(n)))
	return fold([]exact.Value{t.c, falling, power}, func(x, y exact.Value) (exact.Value, error) { return x.Mul(p.ctx, y) })
}

func errExponential() error {
	return fault.Input("an e.g.f. obeys a linear recurrence only if it is a sum of c*x^k*exp(b*x)")
}

func hasSeriesVariable(node *syntax.Node) bool {
	if node.Kind == syntax.Name {
		return syntax.IsVariable(node.Text) && node.Text != "i"
	}
	return slices.ContainsFunc(node.Args, hasSeriesVariable)
}

func (a exponentials) special(node *syntax.Node) (terms []exponential, done bool, err error) {
	switch {
	case !hasSeriesVariable(node):
		c, err := a.value(node, nil)
		return []exponential{{c: c}}, true, err
	case node.Kind == syntax.Name:
		return []exponential{{c: exact.Small(1), k: 1}}, true, a.variable.checkVariable(node)
	case node.Kind == syntax.Power:
		exponent, err := a.indexAt(node.Args[1], nil)
		if err == nil {
			terms, err = evaluate(a, node.Args[0])
		}
		if err == nil && exponent < 0 {
			terms, err = a.inverse(terms)
		}
		if err == nil {
			terms, err = binaryPower([]exponential{{c: exact.Small(1)}}, terms, big.NewInt(int64(max(exponent, -exponent))), a.product)
		}
		return terms, true, err
	case firstExponential(node) == node:
		terms, err = a.exponential(node)
		return terms, true, err
	case node.Kind == syntax.Call:
		return nil, true, errExponential()
	}
	return nil, false, nil
}

func (a exponentials) exponential(call *syntax.Node) ([]exponential, error) {
	argument, err := evaluate(a, call.Args[0])
	if err != nil {
		return nil, err
	}
	if len(argument) != 1 || argument[0].k != 1 || !argument[0].b.IsZero() {
		return nil, errExponential()
	}
	powers, isHalved := halves[call.Text]
	if !isHalved {
		return []exponential{{c: exact.Small(1), b: argument[0].c}}, nil
	}
	half := exact.FromRat(big.NewRat(1, 2))
	values := [3]exact.Value{argument[0].c, half, half}
	for j, value := range values {
		for range powers[j] {
			if value, err = value.Mul(a.ctx, exact.I()); err != nil {
				return nil, err
			}
		}
		values[j] = value
	}
	return []exponential{{c: values[1], b: values[0]}, {c: values[2], b: values[0].Neg()}}, nil
}

func (exponentials) settles(_, _ *syntax.Node) bool { return false }

func (a exponentials) sum(sums [][]exponential) (total []exponential, err error) {
	for _, t := range slices.Concat(sums...) {
		i := slices.IndexFunc(total, func(u exponential) bool { return u.k == t.k && u.b.Equal(t.b) })
		if i < 0 {
			total = append(total, t)
		} else if total[i].c, err = total[i].c.Add(a.ctx, t.c); err != nil {
			return nil, err
		}
		if len(total) > maxSummands || t.k > mostOrder {
			return nil, errOrder()
		}
	}
	return slices.DeleteFunc(total, func(t exponential) bool { return t.c.IsZero() }), a.ctx.Err()
}

func (exponentials) negative(terms []exponential) []exponential {
	terms = slices.Clone(terms)
	for i := range terms {
		terms[i].c = terms[i].c.Neg()
	}
	return terms
}

func (a exponentials) product(x, y []exponential) (terms []exponential, err error) {
	if len(x)*len(y) > 16*maxSummands {
		return nil, errOrder()
	}
	for _, s := range x {
		for _, t := range y {
			u := exponential{k: s.k + t.k}
			if u.c, err = s.c.Mul(a.ctx, t.c); err == nil {
				u.b, err = s.b.Add(a.ctx, t.b)
			}
			if err == nil {
				err = exact.Afford(a.ctx, float64(u.c.Bits()))
			}
			if terms = append(terms, u); err != nil {
				return nil, err
			}
		}
	}
	return a.sum([][]exponential{terms})
}

func (a exponentials) inverse(terms []exponential) ([]exponential, error) {
	if len(terms) != 1 || terms[0].k > 0 {
		return nil, errExponential()
	}
	c, err := terms[0].c.Inv(a.ctx)
	return []exponential{{c: c, b: terms[0].b.Neg()}}, err
}
