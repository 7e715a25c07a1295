package bigint

import (
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/pisot/pisot/internal/base/parallel"
)

// Parse reads an optional sign and digits as Append writes them, in either case.
func Parse(text string, base int) (*big.Int, bool) {
	digits, negative := strings.CutPrefix(text, "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	r := newRadix(base)
	chunks, ok := r.read(digits)
	if !ok {
		return nil, false
	}
	var levels []power
	if len(chunks) > threshold.parse {
		levels = []power{r.power(threshold.parse)}
		for top := levels[0]; 2*top.count < len(chunks); levels = append(levels, top) {
			top = top.squared()
		}
	}
	return withSign(r.join(chunks, levels), negative), true
}

// read returns the chunks of the digits, lowest first.
func (r radix) read(text string) (chunks []uint64, ok bool) {
	count := len(text)
	if r.base > letterBases {
		count = strings.Count(text, string(digitSeparator)) + 1
	}
	chunks = newWords((count + r.digits - 1) / r.digits)
	for i := len(chunks) - 1; i >= 0; i-- {
		for ; count > i*r.digits; count-- {
			var digit uint64
			digit, text = r.nextDigit(text)
			if digit >= r.base {
				return nil, false
			}
			chunks[i] = chunks[i]*r.base + digit
		}
	}
	return chunks, len(chunks) > 0
}

// nextDigit returns the base itself for anything that is no digit.
func (r radix) nextDigit(text string) (digit uint64, rest string) {
	if r.base > letterBases {
		field, rest, _ := strings.Cut(text, string(digitSeparator))
		if digit, err := strconv.ParseUint(field, 10, 64); err == nil {
			return digit, rest
		}
		return r.base, rest
	}
	switch c := text[0]; {
	case c-'0' < 10:
		return uint64(c - '0'), text[1:]
	case (c|0x20)-'a' < 26:
		return uint64((c | 0x20) - 'a' + 10), text[1:]
	}
	return r.base, text[1:]
}

// join returns the number with these chunks, as high·R^count + low at the largest
// level that leaves a high part.
func (r radix) join(chunks []uint64, levels []power) *big.Int {
	for len(levels) > 0 && levels[len(levels)-1].count >= len(chunks) {
		levels = levels[:len(levels)-1]
	}
	if len(levels) == 0 {
		z := newWords(len(chunks))[:0]
		for _, chunk := range slices.Backward(chunks) {
			z = append(z, mulAddWords(z, r.chunk, chunk))
		}
		return setWords(new(big.Int), z)
	}
	unit := levels[len(levels)-1]
	parts, values := [2][]uint64{chunks[:unit.count], chunks[unit.count:]}, [2]*big.Int{}
	if len(chunks) < threadedChunks {
		values[0], values[1] = r.join(parts[0], levels), r.join(parts[1], levels)
	} else {
		parallel.For(2, func(i int) { values[i] = r.join(parts[i], levels) })
	}
	z := Mul(setWords(new(big.Int), newWords(len(chunks))), values[1], unit.odd)
	return z.Lsh(z, uint(unit.twos)).Add(z, values[0])
}
