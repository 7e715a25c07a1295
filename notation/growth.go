package notation

import (
	"math/big"

	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/listing/listed"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/sequence/generating"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/poly"
)

// growth reads growth(SEQUENCE): the largest modulus of the roots of the minimal rule.
func (e *evaluator) growth(call *syntax.Node) (largest algebraic.Number, err error) {
	if e.nesting >= mostGrowths {
		return largest, fault.Limit("growth is nested past the limit of %d", mostGrowths)
	}
	inner := *e
	inner.input, inner.from, inner.nesting = e.input[:call.At+len(call.Text)], call.At, e.nesting+1
	sequence, err := inner.linearSequence(nil)
	if e.spent = inner.spent; err != nil {
		return largest, err
	}
	signature, initial, err := sequence.Rule(e.ctx)
	if err == nil && len(signature) > mostOrder {
		err = errOrder()
	}
	if err != nil {
		return largest, err
	}
	terms, _ := zpoly.ClearDenominators(initial)
	minimal, err := generating.Continuing(e.ctx, terms, characteristicOf(signature).Reverse())
	if err != nil || minimal.Den.Degree() == 0 { // the terms end in zeros
		return largest, err
	}
	factors, err := factor.Polynomial(e.ctx, minimal.Den.Reverse())
	for i := 0; i < len(factors) && err == nil; i++ {
		var house algebraic.Number
		var order int
		if house, err = e.house(factors[i].Poly); err == nil {
			order, err = house.Cmp(e.ctx, largest)
		}
		if order > 0 {
			largest = house
		}
	}
	return largest, err
}

// mostGrowths bounds the nesting of growth, each level of which parses its text anew.
const mostGrowths = 4

// house returns the largest modulus of the roots of an irreducible f, with f(0) ≠ 0.
func (e *evaluator) house(f zpoly.Poly) (algebraic.Number, error) {
	power, k, err := listed.HousePower(e.ctx, f)
	if err != nil {
		return algebraic.Number{}, err
	}
	root, err := algebraic.LargestRoot(e.ctx, poly.New(power...))
	if err != nil {
		return root, err
	}
	return root.Pow(e.ctx, big.NewRat(1, int64(k)))
}
