package notation

import (
	"errors"
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/rationalseq"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

// linearRule is the equation 0 = Σ multiples[j]·a(n+j) + Σ rest. It is read straight
// off the tree as typed, since it may have a million terms.
type linearRule struct {
	*program
	name, letter string
	multiples    map[int]*big.Rat // none is zero
	rest         []*syntax.Node
	top, order   int // the greatest j, and how far the least is below it
}

// errNotPlain sends a rule that has no constant coefficients the long way.
var errNotPlain = errors.New("not a plain rule")

func (p *program) linearRule(f *function, c *clause) (*linearRule, error) {
	r := &linearRule{program: p, name: f.name, letter: c.letter, multiples: make(map[int]*big.Rat, len(c.body.Args))}
	left := c.left
	if left == nil {
		left = c.head
	}
	if err := r.add(left, big.NewRat(-1, 1)); err != nil {
		return nil, err
	}
	if err := r.add(c.body, big.NewRat(1, 1)); err != nil {
		return nil, err
	}
	maps.DeleteFunc(r.multiples, func(_ int, multiple *big.Rat) bool { return multiple.Sign() == 0 })
	if len(r.multiples) == 0 {
		return nil, syntax.Errorf(left.At, "the terms of the rule cancel")
	}
	bottom := math.MaxInt
	r.top = math.MinInt
	for j := range r.multiples {
		r.top, bottom = max(r.top, j), min(bottom, j)
	}
	r.order = r.top - bottom
	return r, fault.Degree(p.ctx, r.order)
}

func (r *linearRule) findTerm(node *syntax.Node) *syntax.Node {
	if node.Kind == syntax.Call && node.Typed == r.name {
		return node
	}
	return firstIn(node, r.findTerm)
}

// add adds factor·node.
func (r *linearRule) add(node *syntax.Node, factor *big.Rat) error {
	switch node = ungroup(node); {
	case node.Kind == syntax.Call && node.Typed == r.name && len(node.Args) == 1:
		j, ok := r.shiftOf(node.Args[0])
		if !ok {
			return errNotPlain
		}
		if known := r.multiples[j]; known != nil {
			factor = new(big.Rat).Add(known, factor)
		}
		r.multiples[j] = factor
	case r.findTerm(node) == nil:
		r.rest = append(r.rest, product(rationalNode(node.At, factor), node))
	case node.Kind == syntax.Sum:
		for _, term := range node.Args {
			if err := r.add(term, factor); err != nil {
				return err
			}
		}
	case node.Kind == syntax.Negative:
		return r.add(node.Args[0], new(big.Rat).Neg(factor))
	case node.Kind == syntax.Product:
		return r.addProduct(node.Args, factor)
	default:
		return errNotPlain
	}
	return nil
}

func (r *linearRule) addProduct(factors []*syntax.Node, factor *big.Rat) error {
	var terms *syntax.Node
	for _, node := range factors {
		if node.Clings {
			return errClings(node)
		}
		if terms == nil && r.findTerm(node) != nil {
			terms = node
			continue
		}
		if _, isLiteral := smallLiteral(node); !isLiteral && r.findTerm(node) != nil {
			return errNotPlain
		}
		value, err := r.rationalConstant(node)
		if err != nil {
			return errNotPlain
		}
		factor = times(value, factor)
	}
	return r.add(terms, factor)
}

// times returns x·y, which may be x.
func times(x, y *big.Rat) *big.Rat {
	switch {
	case !y.IsInt() || y.Num().BitLen() != 1:
		return new(big.Rat).Mul(x, y)
	case y.Sign() < 0:
		return new(big.Rat).Neg(x)
	}
	return x
}

// shiftOf returns the j of n + j.
func (r *linearRule) shiftOf(node *syntax.Node) (int, bool) {
	if node = ungroup(node); node.Kind == syntax.Sum && len(node.Args) == 2 && node.Args[0].Kind == syntax.Name && node.Args[0].Typed == r.letter {
		if j, ok := smallLiteral(node.Args[1]); ok && max(j, -j) <= math.MaxInt32 {
			return int(j), true
		}
	}
	slope, shift, err := r.pattern(node, r.letter)
	return shift, err == nil && slope == 1 && (node.Kind != syntax.Name || node.Typed == r.letter)
}

// scale is the factor that makes the multiple of the last term −1.
func (r *linearRule) scale() *big.Rat {
	scale := new(big.Rat).Inv(r.multiples[r.top])
	return scale.Neg(scale)
}

// solvedForLast returns the formula for a(n+top), where the left side of a clause is
// more than one term.
func (p *program) solvedForLast(f *function, c *clause) (body *syntax.Node, top int, err error) {
	r, err := p.linearRule(f, c)
	if errors.Is(err, errNotPlain) {
		err = errNotLinear()
	}
	if err != nil {
		return nil, 0, err
	}
	terms := append(r.rest, syntax.Integer(c.head.At, 0))
	for _, j := range slices.Sorted(maps.Keys(r.multiples))[:len(r.multiples)-1] {
		term := *c.head
		term.Args = []*syntax.Node{shifted(firstVariable(c.head), j)}
		terms = append(terms, product(rationalNode(term.At, r.multiples[j]), &term))
	}
	return product(rationalNode(c.head.At, r.scale()), syntax.New(syntax.Sum, c.head.At, terms...)), r.top, nil
}

// lowerBound returns the least index that conditions such as n > 1 allow. It
// reports false if there are others.
func (p *program) lowerBound(c *clause) (from int, ok bool) {
	from = math.MinInt32
	for _, condition := range c.conditions {
		if condition.Is(syntax.Name, "otherwise") {
			continue
		}
		if condition.Kind != syntax.Relation || condition.Text[0] != '>' || condition.Args[0].Kind != syntax.Name || condition.Args[0].Typed != c.letter {
			return 0, false
		}
		bound, err := p.indexConstant(condition.Args[1], nil)
		if err != nil {
			return 0, false
		}
		if condition.Text == ">" {
			bound++
		}
		from = max(from, bound)
	}
	return from, true
}

// plainRule returns the sequence of one linear rule with constant coefficients and its
// initial terms, or nil if f is something else.
func (p *program) plainRule(f *function) (*recurrence.Sequence, error) {
	if len(f.clauses) != 1 || len(p.defined) != 1 {
		return nil, nil
	}
	c := f.clauses[0]
	from, ok := p.lowerBound(c)
	if !ok {
		return nil, nil
	}
	r, err := p.linearRule(f, c)
	switch {
	case errors.Is(err, errNotPlain) || err == nil && r.order == 0 && len(f.initial) == 0:
		return nil, nil
	case err != nil:
		return nil, err
	case len(f.initial) == 0:
		return nil, fault.Input("initial terms are missing: the rule needs %d, as in %s(0) = 1", r.order, f.name)
	}
	offset := f.firstInitial()
	initial := make([]*big.Rat, 0, len(f.initial))
	for i := offset; len(initial) < max(len(f.initial), r.order) || i-r.top < from; i++ {
		if f.initial[i] == nil {
			return nil, f.errMissing(i)
		}
		initial = append(initial, f.initial[i])
	}
	signature, scale, zero := make([]*big.Rat, r.order), r.scale(), new(big.Rat)
	for i := range signature {
		if signature[i] = zero; r.multiples[r.top-1-i] != nil {
			signature[i] = times(r.multiples[r.top-1-i], scale)
		}
	}
	if len(r.rest) > 0 {
		rest := product(rationalNode(c.head.At, scale), syntax.New(syntax.Sum, r.rest[0].At, r.rest...))
		if rest, err = p.expand(rest, &names{name: c.letter, node: index(c.head.At)}); err != nil {
			return nil, err
		}
		if signature, initial, err = p.homogenize(signature, initial, rest, offset+len(initial)-r.top); err != nil {
			return nil, place(rest, err)
		}
	}
	return recurrence.New(signature, initial, int64(offset))
}

// homogenize removes a formula that is added to a rule from n = first on. It
// multiplies the two characteristic polynomials, and works out as many more initial
// terms as the formula has.
func (p *program) homogenize(signature, initial []*big.Rat, formula *syntax.Node, first int) (_, _ []*big.Rat, err error) {
	added, err := p.rationalFormula(formula, first)
	if err != nil {
		return nil, nil, err
	}
	other, values, err := added.Rule(p.ctx)
	if err != nil {
		return nil, nil, err
	}
	for _, value := range values {
		next := nextTerm(signature, initial)
		initial = append(initial, next.Add(next, value))
		if err := p.afford(float64(next.Num().BitLen() / 8)); err != nil {
			return nil, nil, err
		}
	}
	return rationalseq.Signature(characteristicOf(signature).Mul(characteristicOf(other))), initial, nil
}

func characteristicOf(signature []*big.Rat) zpoly.Poly {
	coefficients, _ := zpoly.ClearDenominators(append([]*big.Rat{big.NewRat(-1, 1)}, signature...))
	slices.Reverse(coefficients)
	return zpoly.Poly(coefficients).Neg()
}
