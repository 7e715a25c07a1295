package ball

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// A decimal is written with a point (0.00125, 12.5) if that shows no digit
// beyond those asked for and few leading zeros, and otherwise as 1.25e130.
// Trailing zeros are dropped only where the text is the exact value.

// leastPlainExponent is the least power of ten that is written without "e".
const leastPlainExponent = -5

// Decimal returns the first digits ≥ 1 significant digits of x, truncated
// toward zero, if all points of x share them.
func (x Real) Decimal(digits int) (string, bool) {
	sign, ok := x.Sign()
	if !ok {
		return "", false
	}
	if sign == 0 {
		return "0", true
	}
	scaled, scale := x.Abs().scaleToDigits(digits)
	leading := scaled.fixed(0)
	text := bigint.Text(leading, 10)
	// Only the digits that stay need be certain: x must lie less than one unit
	// of the last of them above the number that they spell.
	unit := powerOfTen(int64(len(text) - digits))
	leading.Sub(leading, new(big.Int).Mod(leading, unit))
	rest := scaled.Sub(FromInt(leading), scaled.man.bitLen()+guardBits)
	if !rest.IsZero() && !rest.Positive() || !rest.Less(FromInt(unit)) {
		return "", false
	}
	return format(sign, text, scale, digits, rest.IsZero()), true
}

// UpperDecimal returns a decimal of digits ≥ 1 significant digits that no point
// of x exceeds, or "inf" if x is not finite.
func (x Real) UpperDecimal(digits int) string {
	end := x.Upper(max(4*digits, x.man.bitLen()) + guardBits)
	sign, ok := end.Sign()
	if !ok {
		return "inf"
	}
	if sign == 0 {
		return "0"
	}
	scaled, scale := end.Abs().scaleToDigits(digits)
	if sign < 0 {
		scaled = scaled.Neg()
	}
	// Minus the floor of minus a number is its ceiling, and Div floors.
	least := scaled.Neg().Lower(scaled.man.bitLen() + guardBits)
	leading := least.fixed(0)
	limit := powerOfTen(int64(digits))
	for ; leading.CmpAbs(limit) >= 0; scale++ {
		leading.Div(leading, big.NewInt(10))
	}
	return format(sign, bigint.Text(leading.Abs(leading), 10), scale, digits, true)
}

// RatDecimal returns the first digits ≥ 1 significant digits of r, truncated
// toward zero.
func RatDecimal(r *big.Rat, digits int) string {
	if r.Sign() == 0 {
		return "0"
	}
	numerator, denominator := new(big.Int).Abs(r.Num()), r.Denom()
	scale := decimalScale(int64(numerator.BitLen()-denominator.BitLen()), digits)
	if scale < 0 {
		bigint.Mul(numerator, numerator, powerOfTen(-scale))
	} else {
		denominator = bigint.Mul(new(big.Int), denominator, powerOfTen(scale))
	}
	leading, exact := mantissaOf(numerator).over(mantissaOf(denominator))
	return format(r.Sign(), bigint.Text(leading.view(), 10), scale, digits, exact)
}

// scaleToDigits encloses x/10^scale, for a scale that leaves at least the given
// number of digits, and at most a few more, before the point of its midpoint.
// If x is exact and the quotient is an integer, the powers of 5 fit in the
// working precision, so the quotient is exact too.
func (x Real) scaleToDigits(digits int) (scaled Real, scale int64) {
	prec := max(x.man.bitLen(), 10*digits/3) + 2*guardBits
	// An estimate from a huge exponent is rough, and a second round mends it.
	scaled = x
	for round := range 2 {
		step := decimalScale(scaled.top(), digits)
		if round > 0 && -1 <= step && step <= 1 {
			break
		}
		scale += step
		if scale < 0 {
			scaled = x.Shift(-scale).Mul(FromInt64(5).Pow(uint64(-scale), prec), prec)
		} else {
			scaled = x.Shift(-scale).Div(FromInt64(5).Pow(uint64(scale), prec), prec)
		}
	}
	return scaled, scale
}

// decimalScale returns a scale for which 2^(top−1)/10^scale has more than the
// given number of digits, by at most two if |top| < 2^48.
func decimalScale(top int64, digits int) int64 {
	return int64(math.Floor(float64(top-1)*(math.Ln2/math.Ln10))) - int64(digits)
}

func powerOfTen(n int64) *big.Int {
	power := bigint.Pow(new(big.Int), big.NewInt(5), uint64(n))
	return power.Lsh(power, uint(n))
}

// format writes sign·text·10^scale, cut to the given number of digits.
func format(sign int, text string, scale int64, digits int, exact bool) string {
	exponent := scale + int64(len(text)) - 1
	if significant := strings.TrimRight(text, "0"); exact && len(significant) <= digits {
		text = significant
	}
	text = text[:min(len(text), digits)]
	point, suffix := int(exponent)+1, ""
	switch {
	case exponent < leastPlainExponent || exponent >= int64(digits):
		point, suffix = 1, "e"+strconv.FormatInt(exponent, 10)
	case exponent < 0:
		point, text = 1, strings.Repeat("0", int(-exponent))+text
	}
	if point < len(text) {
		text = text[:point] + "." + text[point:]
	} else {
		text += strings.Repeat("0", point-len(text))
	}
	if sign < 0 {
		return "-" + text + suffix
	}
	return text + suffix
}
