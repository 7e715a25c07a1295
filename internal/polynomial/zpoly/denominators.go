package zpoly

import (
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// ClearDenominators writes values over their least common denominator. The
// numerators may share memory with them.
func ClearDenominators(values []*big.Rat) (numerators []*big.Int, denominator *big.Int) {
	denominator = big.NewInt(1)
	for _, value := range values {
		if !value.IsInt() {
			bigint.LCM(denominator, denominator, value.Denom())
		}
	}
	numerators = make([]*big.Int, len(values))
	for i, value := range values {
		numerators[i] = value.Num()
		if denominator.BitLen() > 1 {
			factor := bigint.Quo(new(big.Int), denominator, value.Denom())
			numerators[i] = bigint.Mul(factor, factor, value.Num())
		}
	}
	return numerators, denominator
}
