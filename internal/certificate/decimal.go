package certificate

import (
	"math/big"
	"strconv"

	"github.com/pisot/pisot/internal/arith/ball"
)

// A decimal is digits·10^exponent. gp would read its usual text as a floating-point
// number, so it is spelled as a fraction.
type decimal struct {
	digits   *big.Int
	exponent int
}

// readDecimal reads what package ball writes, as -0.125 or 1.25e130.
func readDecimal(text string) decimal {
	digits, exponent := ball.SplitDecimal(text)
	return decimal{digits, exponent}
}

// bracket returns the interval of the numbers that truncate to d.
func (d decimal) bracket() (low, high decimal) {
	if d.digits.Sign() < 0 {
		return decimal{new(big.Int).Sub(d.digits, big.NewInt(1)), d.exponent}, d
	}
	return d, decimal{new(big.Int).Add(d.digits, big.NewInt(1)), d.exponent}
}

func (d decimal) rat() *big.Rat { return ball.DecimalValue(d.digits, d.exponent) }

func (d decimal) String() string {
	switch {
	case d.exponent < 0:
		return Int(d.digits) + "/10^" + strconv.Itoa(-d.exponent)
	case d.exponent > 0:
		return Int(d.digits) + "*10^" + strconv.Itoa(d.exponent)
	}
	return Int(d.digits)
}

// letBracket sets low and high about the number whose first digits are text.
func (s *Script) letBracket(text string) (low, high decimal) {
	low, high = readDecimal(text).bracket()
	s.Let("low", low.String())
	s.Let("high", high.String())
	return low, high
}
