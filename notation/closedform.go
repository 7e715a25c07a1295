package notation

import (
	"maps"
	"math/big"
	"slices"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

// maxSummands bounds a closed form, whose products cost the square of its size.
const maxSummands = 1000

// form is a sum of summands c·n^k·b^n and of rational multiples of a(n+j).
// No two summands have the same k and b, and no multiple or c is zero.
type form struct {
	summands []recurrence.Summand
	terms    map[int]*big.Rat // by j
}

func unit() algebraic.Number { return algebraic.Rational(big.NewRat(1, 1)) }

func single(coefficient algebraic.Number, degree int, base algebraic.Number) form {
	if coefficient.Sign() == 0 {
		return form{}
	}
	return form{summands: []recurrence.Summand{{Coefficient: coefficient, Degree: degree, Base: base}}}
}

func rationalForm(value *big.Rat) form { return single(algebraic.Rational(value), 0, unit()) }

// geometric returns the summand of a form c·b^n.
func (f form) geometric() (recurrence.Summand, bool) {
	if len(f.terms) > 0 || len(f.summands) != 1 || f.summands[0].Degree > 0 {
		return recurrence.Summand{}, false
	}
	return f.summands[0], true
}

// rational returns the value of a rational constant.
func (f form) rational() (*big.Rat, bool) {
	if len(f.terms) == 0 && len(f.summands) == 0 {
		return new(big.Rat), true
	}
	if summand, ok := f.geometric(); ok && summand.Base.Equal(unit()) {
		return summand.Coefficient.Rat()
	}
	return nil, false
}

// forms is the algebra of closed forms, and of the sides of a recurrence.
type forms struct {
	*evaluator
	letter   string // the index, n
	sequence string // the a of a(n-1), if any
}

func (a forms) special(node *syntax.Node) (f form, done bool, err error) {
	switch radicand, index, isRadical := radicalOf(node); {
	case !a.varies(node):
		var value algebraic.Number
		value, err = a.number(node)
		f = single(value, 0, unit())
	case node.Is(syntax.Name, a.letter):
		f = single(unit(), 1, unit())
	case node.Kind == syntax.Name && a.sequence == "" && node.Text != "e" && node.Text != "i":
		err = fault.Input("a closed form is written in %s; for the power sums of a polynomial write powersum(POLY)", a.letter)
	case node.Is(syntax.Call, a.sequence):
		f, err = a.term(node)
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

func (a forms) term(call *syntax.Node) (form, error) {
	expected := "an index such as " + a.letter + "-1"
	if err := arity(call, 1, 1, expected); err != nil {
		return form{}, err
	}
	slope, shift, err := a.linear(call.Args[0], a.letter, expected)
	if err != nil {
		return form{}, err
	}
	if slope.Cmp(big.NewRat(1, 1)) != 0 || !shift.IsInt() {
		return form{}, fault.Input("expected %s", expected)
	}
	j, err := smallIndex(shift.Num())
	return form{terms: map[int]*big.Rat{j: big.NewRat(1, 1)}}, err
}

func (a forms) exponential(node *syntax.Node) (form, error) {
	if a.varies(node.Args[0]) {
		return form{}, fault.Input("a power with a variable in both base and exponent obeys no linear recurrence")
	}
	base, err := a.number(node.Args[0])
	if err != nil {
		return form{}, err
	}
	if exponent := ungroup(node.Args[1]); exponent.Kind == syntax.Power && a.varies(exponent.Args[1]) {
		return form{}, fault.Input("a tower obeys no linear recurrence: write b^n, and give the rest as the index")
	}
	slope, intercept, err := a.linear(node.Args[1], a.letter, "an exponent that is linear in "+a.letter)
	if err != nil {
		return form{}, err
	}
	return a.geometricPower(base, intercept, base, slope)
}

// geometricPower returns c^p·(b^q)^n.
func (a forms) geometricPower(c algebraic.Number, p *big.Rat, b algebraic.Number, q *big.Rat) (f form, err error) {
	if c, err = a.numberPower(c, p); err != nil {
		return form{}, err
	}
	b, err = a.numberPower(b, q)
	return single(c, 0, b), err
}

func (a forms) power(base, exponent *syntax.Node, value func(*syntax.Node) (*big.Rat, error)) (form, error) {
	f, err := evaluate(a, base)
	if err != nil {
		return form{}, err
	}
	p, err := value(exponent)
	if err != nil {
		return form{}, err
	}
	return a.raise(f, p)
}

func (a forms) raise(f form, p *big.Rat) (form, error) {
	if summand, ok := f.geometric(); ok {
		return a.geometricPower(summand.Coefficient, p, summand.Base, p)
	}
	if value, ok := f.rational(); ok && value.Sign() == 0 && p.Sign() < 0 {
		return form{}, errDivisionByZero()
	}
	if len(f.terms) > 0 && p.Cmp(big.NewRat(1, 1)) != 0 {
		return form{}, errNotLinear()
	}
	if !p.IsInt() || p.Sign() < 0 {
		return form{}, fault.Input("only c*b^%s may stand in a denominator or under a radical", a.letter)
	}
	return binaryPower(single(unit(), 0, unit()), f, p.Num(), a.product)
}

func (forms) settles(_, _ *syntax.Node) bool { return false }

func (a forms) sum(terms []form) (form, error) {
	total := form{terms: map[int]*big.Rat{}}
	for _, f := range terms {
		for j, multiple := range f.terms {
			if known := total.terms[j]; known != nil {
				multiple = new(big.Rat).Add(known, multiple)
			}
			total.terms[j] = multiple
		}
		for _, summand := range f.summands {
			if err := a.include(&total, summand); err != nil {
				return form{}, err
			}
		}
	}
	maps.DeleteFunc(total.terms, func(_ int, multiple *big.Rat) bool { return multiple.Sign() == 0 })
	return total, nil
}

// include adds one summand to f.
func (a forms) include(f *form, summand recurrence.Summand) error {
	i := slices.IndexFunc(f.summands, func(other recurrence.Summand) bool {
		return other.Degree == summand.Degree && other.Base.Equal(summand.Base)
	})
	if i >= 0 {
		var err error
		if summand.Coefficient, err = summand.Coefficient.Add(a.ctx, f.summands[i].Coefficient); err != nil {
			return err
		}
		f.summands = slices.Delete(f.summands, i, i+1)
	}
	if summand.Coefficient.Sign() != 0 {
		f.summands = append(f.summands, summand)
	}
	if len(f.summands) > maxSummands {
		return fault.Limit("the closed form has more than the limit of %d summands", maxSummands)
	}
	if err := fault.Degree(a.ctx, summand.Degree); err != nil {
		return err
	}
	return a.ctx.Err()
}

func (forms) negative(f form) form {
	negated := form{slices.Clone(f.summands), scaleTerms(f.terms, big.NewRat(-1, 1))}
	for i, summand := range f.summands {
		negated.summands[i].Coefficient = summand.Coefficient.Neg()
	}
	return negated
}

func scaleTerms(terms map[int]*big.Rat, factor *big.Rat) map[int]*big.Rat {
	scaled := map[int]*big.Rat{}
	for j, multiple := range terms {
		if factor.Sign() != 0 {
			scaled[j] = new(big.Rat).Mul(multiple, factor)
		}
	}
	return scaled
}

func (a forms) product(f, g form) (form, error) {
	if len(g.terms) > 0 {
		f, g = g, f
	}
	var result form
	if len(f.terms) > 0 {
		factor, ok := g.rational()
		if !ok {
			return form{}, errNotLinear()
		}
		result.terms = scaleTerms(f.terms, factor)
	}
	if len(f.summands)*len(g.summands) > 16*maxSummands {
		return form{}, fault.Limit("the closed form is past the limit on what can be multiplied out")
	}
	for _, x := range f.summands {
		for _, y := range g.summands {
			summand, err := a.summandProduct(x, y)
			if err == nil {
				err = a.include(&result, summand)
			}
			if err != nil {
				return form{}, err
			}
		}
	}
	return result, nil
}

func errNotLinear() error {
	return fault.Input("the recurrence must be linear, with constant rational coefficients")
}

func (a forms) summandProduct(x, y recurrence.Summand) (z recurrence.Summand, err error) {
	z.Degree = x.Degree + y.Degree
	if z.Coefficient, err = x.Coefficient.Mul(a.ctx, y.Coefficient); err == nil {
		z.Base, err = x.Base.Mul(a.ctx, y.Base)
	}
	return z, err
}

func (a forms) inverse(f form) (form, error) { return a.raise(f, big.NewRat(-1, 1)) }
