package field

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/poly"
)

// A block of coefficients is long enough to pay for the product that joins it to its neighbour.
const (
	blocksPerDegree = 4
	leastBlock      = 64
)

// Evaluate returns g(x). It reduces blocks of coefficients and joins them in pairs, so that its
// time is nearly linear in the sizes of g and of the result.
func (k *Field) Evaluate(ctx context.Context, g poly.Poly) (Element, error) {
	block, one := k.Degree()*blocksPerDegree+leastBlock, big.NewInt(1)
	if g.Degree() < 2*block {
		return k.element(g.Coefficients(), one), nil
	}
	var values []Element
	for c := range slices.Chunk(g.Coefficients(), block) {
		if err := ctx.Err(); err != nil {
			return Element{}, err
		}
		values = append(values, k.element(zpoly.New(c...), one))
	}
	power := k.X()
	for exponent := int64(block); len(values) > 1; exponent = 2 {
		var err error
		if power, err = power.Pow(ctx, big.NewInt(exponent)); err != nil {
			return Element{}, err
		}
		for i := 0; i < len(values); i += 2 {
			if err := ctx.Err(); err != nil {
				return Element{}, err
			}
			if values[i/2] = values[i]; i+1 < len(values) {
				values[i/2] = values[i].Add(values[i+1].Mul(power))
			}
		}
		values = values[:(len(values)+1)/2]
	}
	return values[0], nil
}
