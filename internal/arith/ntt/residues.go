package ntt

import (
	"math/bits"
	"runtime"

	"github.com/pisot/pisot/internal/base/parallel"
)

// Modulus is a word prepared for Residues.
type Modulus struct {
	// The modulus m is kept as divisor = m·2^shift ≥ 2^63, and so are the weights.
	divisor    uint64
	shift      int
	reciprocal uint64 // ⌊(2^128 − 1)/divisor⌋ − 2^64
	// weights[i] is the product of the first i primes, modulo m.
	weights [maxPrimes + 1]uint64
}

// NewModulus prepares m ≥ 1.
func NewModulus(m uint64) *Modulus {
	shift := bits.LeadingZeros64(m)
	modulus := &Modulus{divisor: m << shift, shift: shift}
	modulus.reciprocal, _ = bits.Div64(^modulus.divisor, ^uint64(0), modulus.divisor)
	modulus.weights[0] = 1 % m << shift
	for i, p := range primes {
		modulus.weights[i+1] = modulus.remainder(bits.Mul64(modulus.weights[i], uint64(p)))
	}
	return modulus
}

// remainder returns high·2^64 + low modulo the divisor, for high < divisor, by
// the method of Möller and Granlund.
func (m *Modulus) remainder(high, low uint64) uint64 {
	q, fraction := mulAdd(m.reciprocal, high, low)
	r := low - (q+high+1)*m.divisor
	if r > fraction {
		r += m.divisor
	}
	if r >= m.divisor {
		r -= m.divisor
	}
	return r
}

// Residues sets z to the coefficients from index first on, modulo m.
func (s *Spectrum) Residues(z []uint64, first int, m *Modulus) {
	end := first + len(z)
	if end > s.plan.points {
		panic("ntt: the result is longer than the plan")
	}
	if len(z) <= threadWidth {
		s.residueRange(z, first, m)
	} else {
		tasks := ranges{first, end}
		parallel.For(tasks.count(), func(i int) {
			start, end := tasks.at(i)
			s.residueRange(z[start-first:end-first], start, m)
		})
	}
	runtime.KeepAlive(s)
}

// residueRange sums digits times weights. The sum is below 2^53·divisor.
func (s *Spectrum) residueRange(z []uint64, start int, m *Modulus) {
	top, points := s.plan.primes-1, s.plan.points
	negativeAbove, correction := uint64(primes[top]), m.divisor-m.weights[top+1]
	if s.plan.signed {
		negativeAbove /= 2
	}
	for len(z) > 0 {
		count := min(len(z), digitWidth-start%digitWidth)
		s.toDigits(start, start+count)
		for i, v := range s.digits(top, start, start+count) {
			high, low := mulAdd(v, m.weights[top], correction&uint64(int64(negativeAbove-v)>>63))
			for j, weight := range m.weights[:top] {
				var more uint64
				more, low = mulAdd(s.cells[j*points+start+i], weight, low)
				high += more
			}
			z[i] = m.remainder(high, low) >> (m.shift & 63)
		}
		z, start = z[count:], start+count
	}
}
