package bigint

import (
	"encoding/binary"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"unsafe"

	"github.com/pisot/pisot/internal/base/hugepages"
	"github.com/pisot/pisot/internal/base/parallel"
)

const (
	// spellingTask chunks make one thread's task.
	spellingTask = 1 << 13
	// closingBytes of spare capacity let the caller end a line without a copy.
	closingBytes = 16
)

// Text returns the digits of x as Append writes them.
func Text(x *big.Int, base int) string {
	digits := Append(nil, x, base)
	return unsafe.String(&digits[0], len(digits)) // nothing else refers to them
}

// Append appends the digits of x in a base from 2 up. Digits above 9 are
// lower-case letters up to base 36, and decimal numbers joined by ':' beyond.
func Append(dst []byte, x *big.Int, base int) []byte {
	if x.Sign() == 0 || base <= letterBases && size(x) < threshold.format {
		return x.Append(dst, min(base, letterBases))
	}
	if x.Sign() < 0 {
		dst = append(dst, '-')
	}
	r := newRadix(base)
	count, chunk := r.chunksOf(x)
	for chunk(count-1) == 0 {
		count--
	}
	if base > letterBases {
		return r.appendNumbers(dst, count, chunk)
	}
	dst = strconv.AppendUint(dst, chunk(count-1), base)
	start, length := len(dst), (count-1)*r.digits
	if cap(dst)-start < length {
		dst = append(hugepages.Make[byte](start + length + closingBytes)[:0], dst...)
	}
	dst = dst[:start+length]
	parallel.For((count-2+spellingTask)/spellingTask, func(task int) {
		for i := task * spellingTask; i < min((task+1)*spellingTask, count-1); i++ {
			r.spell(dst[len(dst)-(i+1)*r.digits:][:r.digits], chunk(i))
		}
	})
	return dst
}

// chunksOf returns the chunks of |x| by their index, from the lowest. The top ones
// may be zero.
func (r radix) chunksOf(x *big.Int) (count int, chunk func(i int) uint64) {
	if r.base&(r.base-1) != 0 {
		chunks := r.split(x)
		return len(chunks), func(i int) uint64 { return chunks[i] }
	}
	w, width := words(x), bits.TrailingZeros64(r.chunk)
	return (x.BitLen() + width - 1) / width, func(i int) uint64 {
		index, offset := uint(i*width)/64, uint(i*width)%64
		value := w[index] >> offset
		if int(index)+1 < len(w) {
			value |= w[index+1] << (64 - offset)
		}
		return value & (r.chunk - 1)
	}
}

func (r radix) appendNumbers(dst []byte, count int, chunk func(i int) uint64) []byte {
	digits := make([]uint64, 0, r.digits)
	for i := count - 1; i >= 0; i-- {
		digits = digits[:0]
		for value := chunk(i); value > 0 || i < count-1 && len(digits) < r.digits; value /= r.base {
			digits = append(digits, value%r.base)
		}
		for _, digit := range slices.Backward(digits) {
			dst = append(strconv.AppendUint(dst, digit, 10), digitSeparator)
		}
	}
	return dst[:len(dst)-1]
}

// spell writes all the digits of a chunk.
func (r radix) spell(out []byte, chunk uint64) {
	switch {
	case r.base == 10:
		binary.LittleEndian.PutUint64(out, eightDecimals(chunk/1e16)>>40)
		binary.LittleEndian.PutUint64(out[3:], eightDecimals(chunk/1e8%1e8))
		binary.LittleEndian.PutUint64(out[11:], eightDecimals(chunk%1e8))
	case r.base == 16:
		binary.BigEndian.PutUint64(out, eightHexadecimals(chunk>>28))
		binary.BigEndian.PutUint64(out[7:], eightHexadecimals(chunk&(1<<32-1)))
	case r.base&(r.base-1) == 0:
		for i, width := len(out)-1, bits.TrailingZeros64(r.base); i >= 0; i-- {
			out[i], chunk = alphabet[chunk&(r.base-1)], chunk>>width
		}
	default:
		for i := len(out) - 1; i >= 0; i-- {
			out[i], chunk = alphabet[chunk%r.base], chunk/r.base
		}
	}
}

const eachByte = 0x0101010101010101

// eightDecimals returns the characters of x < 10^8, the first in the lowest byte.
// It halves all fields at once: 10486/2^20 divides by 100 below 10^4, and
// 103/2^10 divides by 10 below 100.
func eightDecimals(x uint64) uint64 {
	x = x/1e4 | x%1e4<<32
	high := x * 10486 >> 20 & 0x0000007f_0000007f
	x = high | (x-100*high)<<16
	high = x * 103 >> 10 & 0x000f_000f_000f_000f
	return high | (x-10*high)<<8 | '0'*eachByte
}

// eightHexadecimals returns the characters of x < 2^32, the first in the highest byte.
func eightHexadecimals(x uint64) uint64 {
	x = (x | x<<16) & 0x0000ffff_0000ffff
	x = (x | x<<8) & 0x00ff_00ff_00ff_00ff
	x = (x | x<<4) & (0x0f * eachByte)
	letters := (x + 6*eachByte) >> 4 & eachByte
	return x + '0'*eachByte + letters*('a'-'0'-10)
}
