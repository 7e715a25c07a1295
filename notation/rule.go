package notation

import (
	"maps"
	"math"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/recurrence"
)

// definition gathers the statements of "a(n) = ... for n > 1; a(0) = 1; ...".
type definition struct {
	forms
	rule    *syntax.Node
	initial map[int]*big.Rat
	from    int // the least n for which the rule is stated
}

func (e *evaluator) recurrence(statements []*syntax.Node) (*recurrence.Sequence, error) {
	d := &definition{forms: forms{evaluator: e}, initial: map[int]*big.Rat{}, from: math.MinInt32}
	var conditions []*syntax.Node
	for _, statement := range statements {
		if statement = ungroup(statement); statement.Is(syntax.Relation, ">") || statement.Is(syntax.Relation, ">=") {
			conditions = append(conditions, statement)
		} else if err := d.equation(statement); err != nil {
			return nil, place(statement, err)
		}
	}
	if d.rule == nil {
		return nil, fault.Input("the rule is missing, as in a(n) = a(n-1) + a(n-2)")
	}
	for _, condition := range conditions {
		if err := d.condition(condition); err != nil {
			return nil, err
		}
	}
	return d.build()
}

// firstTerm returns the first a(...) in node.
func firstTerm(node *syntax.Node) *syntax.Node {
	if node.Kind == syntax.Call && syntax.IsVariable(node.Text) && len(node.Args) == 1 {
		return node
	}
	return firstIn(node, firstTerm)
}

// equation takes the rule, or initial terms as in a(0) = a(1) = 1.
func (d *definition) equation(node *syntax.Node) error {
	term := firstTerm(node)
	if !node.Is(syntax.Relation, "=") || term == nil {
		return fault.Input("expected a rule such as a(n) = a(n-1) + a(n-2), or a term such as a(0) = 1; a list of terms defines no sequence")
	}
	if d.sequence == "" {
		d.sequence = term.Text
	}
	if index := firstVariable(term); index != nil {
		if d.rule != nil || len(node.Args) > 2 {
			return fault.Input("a second rule")
		}
		d.rule, d.letter = node, index.Text
		return nil
	}
	last := len(node.Args) - 1
	value, err := d.rational(node.Args[last])
	if err != nil {
		return err
	}
	for _, term := range node.Args[:last] {
		if !term.Is(syntax.Call, d.sequence) || len(term.Args) != 1 {
			return syntax.Errorf(term.At, "expected a term such as %s(0)", d.sequence)
		}
		i, err := d.index(term.Args[0])
		if err != nil {
			return err
		}
		if known := d.initial[i]; known != nil && known.Cmp(value) != 0 {
			return syntax.Errorf(term.At, "%s(%d) is given two values", d.sequence, i)
		}
		d.initial[i] = value
	}
	return nil
}

func (d *definition) condition(node *syntax.Node) error {
	if len(node.Args) != 2 || !node.Args[0].Is(syntax.Name, d.letter) {
		return syntax.Errorf(node.At, "expected a condition such as %s > 1", d.letter)
	}
	bound, err := d.index(node.Args[1])
	if node.Text == ">" {
		bound++
	}
	d.from = max(d.from, bound)
	return err
}

func (d *definition) build() (*recurrence.Sequence, error) {
	right := &syntax.Node{Kind: syntax.Negative, At: d.rule.At, Args: d.rule.Args[:1]}
	f, err := evaluate(d.forms, &syntax.Node{Kind: syntax.Sum, At: d.rule.At, Args: []*syntax.Node{right, d.rule.Args[1]}})
	if err != nil {
		return nil, err
	}
	shifts := slices.Sorted(maps.Keys(f.terms))
	if len(shifts) == 0 {
		return nil, syntax.Errorf(d.rule.At, "the terms of the rule cancel")
	}
	top := shifts[len(shifts)-1]
	order := top - shifts[0]
	if err := fault.Degree(d.ctx, order); err != nil {
		return nil, err
	}
	// Scale the rule to 0 = −a(n+top) + the earlier terms + the summands.
	scale := new(big.Rat).Inv(f.terms[top])
	if f, err = d.product(f, rationalForm(scale.Neg(scale))); err != nil {
		return nil, err
	}
	if order == 0 && top == 0 && len(d.initial) == 0 {
		return recurrence.ClosedForm(d.ctx, f.summands...)
	}
	offset, initial, err := d.initialTerms(order, top)
	if err != nil {
		return nil, err
	}
	signature := make([]*big.Rat, order)
	for i := range signature {
		if signature[i] = f.terms[top-1-i]; signature[i] == nil {
			signature[i] = new(big.Rat)
		}
	}
	if len(f.summands) > 0 || order == 0 {
		if signature, initial, err = d.homogenize(signature, initial, f.summands, offset-top); err != nil {
			return nil, place(d.rule, err)
		}
	}
	return recurrence.New(signature, initial, int64(offset))
}

// initialTerms checks that the terms given reach up to where the rule takes over.
func (d *definition) initialTerms(order, top int) (offset int, initial []*big.Rat, err error) {
	if len(d.initial) == 0 {
		return 0, nil, fault.Input("initial terms are missing: the rule needs %d, as in %s(0) = 1", max(order, 1), d.sequence)
	}
	offset = slices.Min(slices.Collect(maps.Keys(d.initial)))
	for i := offset; len(initial) < max(len(d.initial), order) || i-top < d.from; i++ {
		if d.initial[i] == nil {
			return 0, nil, fault.Input("the initial term %s(%d) is missing", d.sequence, i)
		}
		initial = append(initial, d.initial[i])
	}
	return offset, initial, nil
}

// homogenize removes the summands from a rule. It multiplies the characteristic
// polynomial by one that annihilates them, and works out as many more initial
// terms as that has roots. The rule at n = start+i yields the term initial[i].
func (d *definition) homogenize(signature, initial []*big.Rat, summands []recurrence.Summand, start int) (_, _ []*big.Rat, err error) {
	characteristic := []fraction{constant(big.NewInt(1), big.NewInt(1))}
	for _, c := range signature {
		characteristic = append(characteristic, constant(c.Num(), c.Denom()).negative())
	}
	f, err := (&formulas{evaluator: d.evaluator}).fromCoefficients(arrange(characteristic, HighFirst))
	if err != nil {
		return nil, nil, err
	}
	annihilator, err := d.annihilator(summands)
	if err != nil {
		return nil, nil, err
	}
	for range annihilator.Degree() {
		next, err := d.valueAt(summands, start+len(initial))
		if err != nil {
			return nil, nil, err
		}
		for i, c := range signature {
			next.Add(next, new(big.Rat).Mul(c, initial[len(initial)-1-i]))
		}
		initial = append(initial, next)
	}
	product := f.re.Mul(annihilator)
	signature = make([]*big.Rat, product.Degree())
	for i := range signature {
		signature[i] = new(big.Rat).SetFrac(new(big.Int).Neg(product[len(signature)-1-i]), product.Lead())
	}
	return signature, initial, nil
}

// annihilator returns a characteristic polynomial of the sum of the summands.
func (d *definition) annihilator(summands []recurrence.Summand) (zpoly.Poly, error) {
	if len(summands) == 0 {
		return zpoly.FromInt64(0, 1), nil
	}
	annihilator := one()
	for i, summand := range summands {
		covered := slices.ContainsFunc(summands, func(other recurrence.Summand) bool {
			return other.Degree > summands[i].Degree && other.Base.Equal(summand.Base)
		})
		if covered {
			continue
		}
		if annihilator.Degree()+summand.Degree > maxSummands {
			return nil, fault.Limit("the part of the rule without %s is of an order above the limit of %d", d.sequence, maxSummands)
		}
		minimal := zpoly.Poly(summand.Base.MinimalPolynomial().Coefficients())
		annihilator = annihilator.Mul(minimal.Pow(summand.Degree + 1))
	}
	return annihilator, nil
}

// valueAt returns the sum of the summands at n.
func (d *definition) valueAt(summands []recurrence.Summand, n int) (*big.Rat, error) {
	index := big.NewRat(int64(n), 1)
	var values []form
	for _, summand := range summands {
		power, err := d.numberPower(summand.Base, index)
		if err != nil {
			return nil, err
		}
		monomial := new(big.Int).Exp(index.Num(), big.NewInt(int64(summand.Degree)), nil)
		value, err := fold([]form{
			single(summand.Coefficient, 0, unit()), single(power, 0, unit()), rationalForm(new(big.Rat).SetInt(monomial)),
		}, d.product)
		if err != nil {
			return nil, err
		}
		values = append(values, value)
	}
	total, err := d.sum(values)
	value, ok := total.rational()
	if err == nil && !ok {
		err = fault.Input("the rule gives an irrational term at %s = %d", d.letter, n)
	}
	return value, err
}
