package notation

import (
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/exact"
	"github.com/pisot/pisot/internal/text/syntax"
)

// mostSteps bounds the nodes that are evaluated to find one rule.
const mostSteps = 1 << 26

// A point gives values to the index and to the variables of sums.
type point struct {
	name  string
	value int
	outer *point
}

// value works out an expanded formula.
func (p *program) value(node *syntax.Node, at *point) (exact.Value, error) {
	if p.steps++; p.steps > mostSteps {
		return exact.Value{}, fault.Limit("finding the rule of this formula is past the limit of %d steps", mostSteps)
	}
	isConstant := len(p.variables(node)) == 0
	if isConstant {
		if value, known := p.constants[node]; known {
			return value, nil
		}
	}
	value, err := p.compute(node, at)
	if err == nil && p.steps%64 == 0 || value.Bits() > 1<<12 {
		err = errors.Join(err, exact.Afford(p.ctx, float64(value.Bits())))
	}
	if err == nil && isConstant {
		p.constants[node] = value
	}
	return value, place(node, err)
}

func (p *program) compute(node *syntax.Node, at *point) (exact.Value, error) {
	var none exact.Value
	radicand, degree, isRadical := radicalOf(node)
	switch f := p.called(node); {
	case node.Kind == syntax.Name && len(p.variables(node)) > 0:
		for ; at != nil; at = at.outer {
			if at.name == node.Text {
				return exact.Small(at.value), nil
			}
		}
		return none, fault.Input("a constant is needed here")
	case node.Is(syntax.Name, "i"):
		return exact.I(), nil
	case node.Kind == syntax.Numeral:
		r, err := p.rational(node)
		return exact.FromRat(r), err
	case f != nil:
		n, err := p.indexAt(node.Args[0], at)
		if err == nil && !f.open {
			_, err = p.resolve(f)
		}
		if err != nil {
			return none, err
		}
		return p.at(f, n)
	case node.Is(syntax.Call, "cases"):
		return p.caseAt(node, at)
	case node.Is(syntax.Call, "sum"):
		return p.sumAt(node, at)
	case isRadical && (!isRoot(node) || !p.varies(radicand)):
		return p.value(syntax.New(syntax.Power, node.At, radicand, syntax.Quotient(syntax.Integer(node.At, 1), degree)), at)
	case node.Kind == syntax.Name || node.Kind == syntax.Verbatim || node.Kind == syntax.Call && operations[node.Text].apply == nil:
		number, err := p.number(node)
		return exact.Real(number), err
	}
	args, err := mapNodes(node.Args, func(arg *syntax.Node) (exact.Value, error) {
		if arg.Clings && node.Kind == syntax.Product {
			return none, errClings(arg)
		}
		return p.value(arg, at)
	})
	if err != nil {
		return none, err
	}
	return p.operate(node, args)
}

func (p *program) operate(node *syntax.Node, args []exact.Value) (exact.Value, error) {
	switch node.Kind {
	case syntax.Sum:
		return fold(args, func(x, y exact.Value) (exact.Value, error) { return x.Add(p.ctx, y) })
	case syntax.Product: // from the left, as a vector may be a row or a column
		total, err := args[0], error(nil)
		for i := 1; i < len(args) && err == nil; i++ {
			if err = exact.Afford(p.ctx, float64(total.Bits())); err == nil {
				total, err = total.Mul(p.ctx, args[i])
			}
		}
		return total, err
	case syntax.Negative:
		return args[0].Neg(), nil
	case syntax.Divisor:
		return args[0].Inv(p.ctx)
	case syntax.Power:
		exponent, ok := args[1].Rat()
		if !ok {
			return args[0], syntax.Errorf(node.Args[1].At, "an exponent must be rational")
		}
		return args[0].Pow(p.ctx, exponent)
	case syntax.List:
		return exact.Value{Items: args}, nil
	case syntax.Relation:
		return p.compare(node.Text, args[0], args[1])
	}
	return operations[node.Text].apply(p, args)
}

func (p *program) compare(operator string, x, y exact.Value) (exact.Value, error) {
	if operator == "=" || operator == "!=" {
		return exact.Truth(x.Equal(y) == (operator == "=")), nil
	}
	difference, err := x.Add(p.ctx, y.Neg())
	if err != nil {
		return x, err
	}
	sign, err := difference.Sign()
	if operator[0] == '<' {
		sign = -sign
	}
	return exact.Truth(sign > 0 || sign == 0 && len(operator) == 2), err
}

// indexAt works out an integer that counts or numbers things.
func (p *program) indexAt(node *syntax.Node, at *point) (int, error) {
	value, err := p.value(node, at)
	if err != nil {
		return 0, err
	}
	n, ok := value.Int()
	if !ok {
		return 0, syntax.Errorf(node.At, "an integer is needed here")
	}
	i, err := smallIndex(n)
	return i, place(node, err)
}

// caseAt picks among cases(condition, value, ..., value otherwise). Cases may
// overlap only where they agree.
func (p *program) caseAt(node *syntax.Node, at *point) (value exact.Value, err error) {
	chosen, err := p.chosen(node, at)
	if err != nil {
		return value, err
	}
	for i, branch := range chosen {
		other, err := p.value(branch, at)
		if err != nil {
			return value, err
		}
		if i > 0 && !other.Equal(value) {
			return value, syntax.Errorf(branch.At, "%s(%d) is given two values", node.Typed, at.value)
		}
		value = other
	}
	return value, nil
}

// chosen returns the one or more branches that hold at a point.
func (p *program) chosen(cases *syntax.Node, at *point) (branches []*syntax.Node, err error) {
	args := cases.Args
	for ; len(args) > 1; args = args[2:] {
		holds, err := p.value(args[0], at)
		if err != nil {
			return nil, err
		}
		if !holds.IsZero() {
			branches = append(branches, args[1])
		}
	}
	switch {
	case len(branches) > 0:
		return branches, nil
	case len(args) == 0 && at != nil:
		return nil, p.functions[cases.Typed].errMissing(at.value)
	case len(args) == 0:
		return nil, fault.Input("no case holds")
	}
	return args, nil
}

// limits returns the integers from and to, where to may be rounded down as in
// Sum_{k=0..n/2}.
func (p *program) limits(from, to *syntax.Node, at *point) (first, last int, err error) {
	if first, err = p.indexAt(from, at); err != nil {
		return 0, 0, err
	}
	end, err := p.value(to, at)
	var whole *big.Int
	if err == nil {
		whole, err = end.Floor(p.ctx)
	}
	if err == nil {
		last, err = smallIndex(whole)
	}
	return first, last, err
}

func (p *program) sumAt(sum *syntax.Node, at *point) (total exact.Value, err error) {
	first, last, err := p.limits(sum.Args[2], sum.Args[3], at)
	inner := &point{sum.Args[1].Text, first, at}
	for ; inner.value <= last && err == nil; inner.value++ {
		var term exact.Value
		if term, err = p.value(sum.Args[0], inner); err == nil {
			total, err = total.Add(p.ctx, term)
		}
	}
	return total, err
}
