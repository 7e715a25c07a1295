package ntt

// From residues to coefficients. Garner's method writes each coefficient as
// v0 + p0·(v1 + p1·(v2 + p2·v3)) with digits 0 ≤ v_i < p_i. In a signed plan a top
// digit above half its prime stands for a negative one.

import (
	"math/bits"
	"runtime"

	"github.com/pisot/pisot/internal/base/parallel"
)

const (
	// digitWidth coefficients keep their digits in the first-level cache.
	digitWidth = 1 << 9
	// threadWidth coefficients make one thread's task.
	threadWidth = 1 << 13
)

// toDigits turns the cells from start to end, widened to whole vectors, into digits.
func (s *Spectrum) toDigits(start, end int) {
	lanes := s.plan.set.lanes
	start, end = start&^(lanes-1), (end+lanes-1)&^(lanes-1)
	for i := range s.plan.primes {
		row := s.row(i)
		row.digit(row.x[start:end], s.cells[start:], s.plan.points, i, &row.garner[s.plan.log()], uint64(row.p))
	}
}

func (s *Spectrum) digits(i, start, end int) []uint64 { return s.cells[i*s.plan.points:][start:end] }

// ranges cuts a span of coefficients into tasks. They meet at whole vectors, so
// that no cell is turned into digits twice.
type ranges struct{ first, end int }

func (r ranges) count() int { return (r.end+threadWidth-1)/threadWidth - r.first/threadWidth }

func (r ranges) at(i int) (start, end int) {
	start = (r.first/threadWidth + i) * threadWidth
	return max(start, r.first), min(start+threadWidth, r.end)
}

// Integer sets z to the sum of the coefficients c_i·2^(64·(i − first)) from index
// first on, modulo 2^(64·len(z)). A negative sum thus appears in two's
// complement. The plan's Bound must have 64 bits.
func (s *Spectrum) Integer(z []uint64, first int) {
	count := min(len(z), s.plan.points-first)
	clear(z[count:])
	if count <= threadWidth {
		s.carryRange(z[:count], first).addTo(z[count:])
	} else {
		tasks := ranges{first, first + count}
		carries := make([]carry, tasks.count())
		parallel.For(len(carries), func(i int) {
			start, end := tasks.at(i)
			carries[i] = s.carryRange(z[start-first:end-first], start)
		})
		var ripple carry
		for i, c := range carries {
			// Each carry moves through one range only, so this is linear at worst.
			start, end := tasks.at(i)
			ripple = c.plus(ripple.addTo(z[start-first : end-first]))
		}
		ripple.addTo(z[count:])
	}
	runtime.KeepAlive(s)
}

// carry is a signed integer of 128 bits.
type carry struct{ high, low uint64 }

func signedCarry(x uint64) carry { return carry{uint64(int64(x) >> 63), x} }

func (c carry) plus(d carry) carry {
	low, overflow := bits.Add64(c.low, d.low, 0)
	return carry{c.high + d.high + overflow, low}
}

// addTo adds c to z and returns what is carried out.
func (c carry) addTo(z []uint64) carry {
	for i := 0; i < len(z) && c != (carry{}); i++ {
		c = c.plus(carry{0, z[i]})
		z[i], c = c.low, signedCarry(c.high)
	}
	return c
}

// carryRange writes the sum of len(z) coefficients from start on to z, and returns
// the carry out of it. The digits of one prime form a long integer V_i, and the
// sum is V0 + p0·(V1 + p1·(V2 + p2·V3)).
func (s *Spectrum) carryRange(z []uint64, start int) carry {
	var carries [maxPrimes]uint64
	top := s.plan.primes - 1
	for len(z) > 0 {
		count := min(len(z), digitWidth-start%digitWidth)
		stop := start + count
		s.toDigits(start, stop)
		high := s.digits(top, start, stop)
		if s.plan.signed {
			carries[top] = borrowNegatives(high, uint64(primes[top]), carries[top])
		}
		if top == 3 {
			carries[2] = horner(high, s.digits(2, start, stop), uint64(primes[2]), carries[2])
		}
		carries[0], carries[1] = hornerTwice(z[:count], high, s.digits(1, start, stop), s.digits(0, start, stop), carries[0], carries[1])
		z, start = z[count:], stop
	}
	total := signedCarry(carries[top])
	for i := top - 1; i >= 0; i-- {
		high, low := bits.Mul64(total.low, uint64(primes[i]))
		total = carry{high + total.high*uint64(primes[i]), low}.plus(carry{0, carries[i]})
	}
	return total
}

// borrowNegatives turns signed top digits into the words of their sum. The
// borrows in and out are 0 or −1.
func borrowNegatives(digits []uint64, p, borrow uint64) uint64 {
	for i, v := range digits {
		v += borrow - p&uint64(int64(p/2-v)>>63)
		digits[i], borrow = v, uint64(int64(v)>>63)
	}
	return borrow
}

// horner sets high to high·p + low + c, and returns the carry, which like c and
// the words of low is below 2^51.
func horner(high, low []uint64, p, c uint64) uint64 {
	for i, v := range low[:len(high)] {
		c, high[i] = mulAdd(high[i], p, v+c)
	}
	return c
}

// hornerTwice is two such steps, with the first two primes.
func hornerTwice(z, high, v1, v0 []uint64, c0, c1 uint64) (uint64, uint64) {
	high, v1, v0 = high[:len(z)], v1[:len(z)], v0[:len(z)]
	p0, p1 := uint64(primes[0]), uint64(primes[1])
	for i := range z {
		var word uint64
		c1, word = mulAdd(high[i], p1, v1[i]+c1)
		c0, z[i] = mulAdd(word, p0, v0[i]+c0)
	}
	return c0, c1
}

// mulAdd returns a·b + c.
func mulAdd(a, b, c uint64) (high, low uint64) {
	high, low = bits.Mul64(a, b)
	low, overflow := bits.Add64(low, c, 0)
	high, _ = bits.Add64(high, 0, overflow)
	return high, low
}
