package notation

import (
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/text/exact"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/poly"
)

// complexField returns the field of numbers such as i, sqrt(-5) and zeta_7. It returns nil
// unless all nodes are numbers, and one of them is not real.
func (e *evaluator) complexField(nodes []*syntax.Node) (*field.Field, error) {
	p := newProgram(e, syntax.Unnamed, 0)
	var generator exact.Value
	for _, node := range nodes {
		var value exact.Value
		turn, err := p.turnOf(ungroup(node))
		switch {
		case err != nil:
			return nil, place(node, err)
		case turn != nil && len(nodes) == 1:
			return e.cyclotomicField(turn.Denom())
		case turn != nil:
			value, err = exact.Cis(e.ctx, turn.Add(turn, turn))
		default:
			if node, err = p.expand(node, nil); err == nil {
				value, err = p.value(node, nil)
			}
		}
		if err != nil || value.Items != nil {
			return nil, e.ctx.Err()
		}
		if generator, err = exact.Primitive(e.ctx, generator, value); err != nil {
			return nil, err
		}
	}
	if generator.IsReal() {
		return nil, nil
	}
	f, err := generator.MinimalPolynomial(e.ctx)
	if err != nil {
		return nil, err
	}
	if roots, err := algebraic.RealRoots(e.ctx, poly.New(f...)); err != nil {
		return nil, err
	} else if len(roots) > 0 {
		return nil, fault.Input("this field also has real embeddings, among which its numbers make no choice: give it as the polynomial %.200v", f)
	}
	return field.New(e.ctx, poly.New(f...))
}

// orderOfZeta returns the 7 of zeta_7 and of zeta(7), or nil.
func orderOfZeta(node *syntax.Node) *syntax.Node {
	node = ungroup(node)
	name := node
	if node.Kind == syntax.Product && len(node.Args) == 2 && node.Args[0].Kind == syntax.Name && node.Args[1].Kind == syntax.Numeral {
		name = node.Args[0]
	} else if node.Kind != syntax.Call || len(node.Args) != 1 {
		return nil
	}
	if name.Text != "zeta" && name.Text != "ζ" {
		return nil
	}
	return ungroup(node.Args[len(node.Args)-1])
}

// turnOf returns the q of a node that spells exp(2πiq), or nil.
func (p *program) turnOf(node *syntax.Node) (*big.Rat, error) {
	if order := orderOfZeta(node); order != nil {
		return p.radicalExponent(order)
	}
	isExponential := node.Is(syntax.Call, "exp") && len(node.Args) == 1 || node.Kind == syntax.Power && node.Args[0].Is(syntax.Name, "e")
	if !isExponential {
		return nil, nil
	}
	angle := overPi(ungroup(node.Args[len(node.Args)-1]))
	if angle == nil {
		return nil, nil
	}
	i := &syntax.Node{Kind: syntax.Name, At: node.At, Text: "i", Typed: "i"}
	return p.rationalConstant(syntax.Quotient(angle, product(syntax.Integer(node.At, 2), i)))
}

func (e *evaluator) cyclotomicField(order *big.Int) (*field.Field, error) {
	n, err := smallIndex(order)
	if err == nil {
		err = isolation.CheckDegree(zpoly.Totient(n))
	}
	if err != nil {
		return nil, err
	}
	return fieldOfPolynomial(e.ctx, poly.New(zpoly.Cyclotomic(n)...))
}
