package zpoly

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// String spells f so that it pastes into PARI/GP and Sage: x^3 - 2*x + 1.
func (f Poly) String() string {
	if len(f) == 0 {
		return "0"
	}
	var text []byte
	size := new(big.Int)
	for i, c := range slices.Backward(f) {
		switch {
		case c.Sign() == 0:
			continue
		case c.Sign() < 0 && text == nil:
			text = append(text, '-')
		case c.Sign() < 0:
			text = append(text, " - "...)
		case text != nil:
			text = append(text, " + "...)
		}
		if i == 0 || c.BitLen() > 1 {
			text = bigint.Append(text, size.Abs(c), 10)
			if i > 0 {
				text = append(text, '*')
			}
		}
		if i > 0 {
			text = append(text, 'x')
		}
		if i > 1 {
			text = strconv.AppendInt(append(text, '^'), int64(i), 10)
		}
	}
	return string(text)
}
