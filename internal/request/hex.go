package request

import (
	"encoding/hex"
	"math/big"

	"github.com/pisot/pisot/internal/arith/bigint"
)

// longBits is the length from which an integer counts as long. Its decimal form has
// then 617 digits, just under the least limit that Python may set on them.
const longBits = 2048

// hexAnswer may hold integers of millions of digits.
type hexAnswer interface{ appendHexJSON(dst []byte) []byte }

// AppendHexJSON is [AppendJSON] with a long power, term or index in hexadecimal, as
// "-0x1f…", which takes linear time to write and to read.
func AppendHexJSON(dst []byte, a Answer) ([]byte, error) {
	if long, ok := a.(hexAnswer); ok {
		return long.appendHexJSON(dst), nil
	}
	return AppendJSON(dst, a)
}

func (v value) appendHexJSON(dst []byte) []byte {
	if v.base != 10 {
		return v.appendJSON(dst)
	}
	dst = append(dst, '{')
	if v.n != nil {
		dst = append(appendHexIfLong(append(dst, `"n":"`...), v.n), `",`...)
	}
	dst = appendHexIfLong(append(dst, `"value":"`...), v.numerator)
	if v.denominator != nil && v.denominator.BitLen() > 1 {
		dst = appendHexIfLong(append(dst, '/'), v.denominator)
	}
	return append(dst, `"}`...)
}

func appendHexIfLong(dst []byte, x *big.Int) []byte {
	if x.BitLen() < longBits {
		return bigint.Append(dst, x, 10)
	}
	if x.Sign() < 0 {
		dst = append(dst, '-')
	}
	return hex.AppendEncode(append(dst, "0x"...), x.Bytes())
}
