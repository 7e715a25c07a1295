package notation

import (
	"math/big"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

// maxSummands bounds a closed form, whose products cost the square of its size.
const maxSummands = 1000

// form is a sum of summands c·n^k·b^n. No two have the same k and b, and no c is zero.
type form []recurrence.Summand

func unit() algebraic.Number { return algebraic.Rational(big.NewRat(1, 1)) }

func single(coefficient algebraic.Number, degree int, base algebraic.Number) form {
	if coefficient.Sign() == 0 {
		return nil
	}
	return form{{Coefficient: coefficient, Degree: degree, Base: base}}
}

// forms is the algebra of real closed forms in n. What it refuses may still have a
// rule, which the tree of the formula then shows (shape.go).
type forms struct{ *evaluator }

func errNoForm() error { return fault.Input("this is no sum of c*n^k*b^n") }

func (a forms) special(node *syntax.Node) (f form, done bool, err error) {
	switch radicand, index, isRadical := radicalOf(node); {
	case !a.varies(node):
		var value algebraic.Number
		value, err = a.number(node)
		f = single(value, 0, unit())
	case node.Is(syntax.Name, "n"):
		f = single(unit(), 1, unit())
	case node.Kind == syntax.Power && a.varies(node.Args[1]):
		f, err = a.exponential(node)
	case node.Kind == syntax.Power:
		f, err = a.power(node.Args[0], node.Args[1], a.rational)
	case isRadical:
		f, err = a.power(radicand, index, a.radicalExponent)
	default:
		return f, false, nil
	}
	return f, true, err
}

func (a forms) exponential(node *syntax.Node) (form, error) {
	if exponent := node.Args[1]; a.varies(node.Args[0]) || exponent.Kind == syntax.Power {
		return nil, errNoForm()
	}
	base, err := a.number(node.Args[0])
	if err != nil {
		return nil, err
	}
	slope, intercept, err := a.linear(node.Args[1], "n", "an exponent that is linear in n")
	if err != nil {
		return nil, err
	}
	return a.geometricPower(base, intercept, base, slope)
}

// geometricPower returns c^p·(b^q)^n.
func (a forms) geometricPower(c algebraic.Number, p *big.Rat, b algebraic.Number, q *big.Rat) (f form, err error) {
	if c, err = a.numberPower(c, p); err != nil {
		return nil, err
	}
	b, err = a.numberPower(b, q)
	return single(c, 0, b), err
}

func (a forms) power(base, exponent *syntax.Node, value func(*syntax.Node) (*big.Rat, error)) (form, error) {
	f, err := evaluate(a, base)
	if err != nil {
		return nil, err
	}
	p, err := value(exponent)
	if err != nil {
		return nil, err
	}
	return a.raise(f, p)
}

func (a forms) raise(f form, p *big.Rat) (form, error) {
	if len(f) == 1 && f[0].Degree == 0 {
		return a.geometricPower(f[0].Coefficient, p, f[0].Base, p)
	}
	if !p.IsInt() || p.Sign() < 0 {
		return nil, errNoForm()
	}
	return binaryPower(single(unit(), 0, unit()), f, p.Num(), a.product)
}

func (forms) settles(_, _ *syntax.Node) bool { return false }

func (a forms) sum(terms []form) (total form, err error) {
	for _, summand := range slices.Concat(terms...) {
		if err := a.include(&total, summand); err != nil {
			return nil, err
		}
	}
	return total, nil
}

// include adds one summand to f.
func (a forms) include(f *form, summand recurrence.Summand) error {
	i := slices.IndexFunc(*f, func(other recurrence.Summand) bool {
		return other.Degree == summand.Degree && other.Base.Equal(summand.Base)
	})
	if i >= 0 {
		var err error
		if summand.Coefficient, err = summand.Coefficient.Add(a.ctx, (*f)[i].Coefficient); err != nil {
			return err
		}
		*f = slices.Delete(*f, i, i+1)
	}
	if summand.Coefficient.Sign() != 0 {
		*f = append(*f, summand)
	}
	if len(*f) > maxSummands {
		return fault.Limit("the closed form has more than the limit of %d summands", maxSummands)
	}
	if err := fault.Degree(a.ctx, summand.Degree); err != nil {
		return err
	}
	return a.ctx.Err()
}

func (forms) negative(f form) form {
	negated := slices.Clone(f)
	for i, summand := range f {
		negated[i].Coefficient = summand.Coefficient.Neg()
	}
	return negated
}

func (a forms) product(f, g form) (result form, err error) {
	if len(f)*len(g) > 16*maxSummands {
		return nil, fault.Limit("the closed form is past the limit on what can be multiplied out")
	}
	for _, x := range f {
		for _, y := range g {
			summand, err := a.summandProduct(x, y)
			if err == nil {
				err = a.include(&result, summand)
			}
			if err != nil {
				return nil, err
			}
		}
	}
	return result, nil
}

func (a forms) summandProduct(x, y recurrence.Summand) (z recurrence.Summand, err error) {
	z.Degree = x.Degree + y.Degree
	if z.Coefficient, err = x.Coefficient.Mul(a.ctx, y.Coefficient); err == nil {
		z.Base, err = x.Base.Mul(a.ctx, y.Base)
	}
	return z, err
}

func (a forms) inverse(f form) (form, error) { return a.raise(f, big.NewRat(-1, 1)) }
