package ball

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// SplitDecimal reads a finite decimal that this package wrote, such as -0.125 or
// 1.25e130, as digits·10^exponent.
func SplitDecimal(text string) (digits *big.Int, exponent int) {
	mantissa, power, _ := strings.Cut(text, "e")
	exponent, _ = strconv.Atoi(power) // 0 where there is none
	whole, fraction, _ := strings.Cut(mantissa, ".")
	size, negative := strings.CutPrefix(whole+fraction, "-")
	digits, _ = bigint.Parse(size, 10)
	if negative {
		digits.Neg(digits)
	}
	return digits, exponent - len(fraction)
}

// DecimalValue returns digits·10^exponent.
func DecimalValue(digits *big.Int, exponent int) *big.Rat {
	if exponent < 0 {
		return new(big.Rat).SetFrac(digits, powerOfTen(int64(-exponent)))
	}
	return new(big.Rat).SetInt(bigint.Mul(new(big.Int), digits, powerOfTen(int64(exponent))))
}
