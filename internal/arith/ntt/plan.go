package ntt

import "math/bits"

const (
	// minSize is the shortest transform: a square of the widest vectors.
	minSize = 64
	// The extra block of a truncated transform is at least 1/finestExtra of the main one.
	finestExtra = 16
)

// Bound describes the coefficients that a plan must recover. Each is a sum of at
// most Terms products of two words below 2^Bits.
type Bound struct {
	Bits   int
	Terms  int
	Signed bool // whether some of those products are subtracted
}

// primes returns the number of primes whose product exceeds the range of the
// coefficients. That of k primes is above 2^(50k)·(1 − 2^−8), and a margin of
// 2^−7 also keeps a signed coefficient's top digit away from half its prime.
func (b Bound) primes() int {
	span := uint64(b.Terms + b.Terms/128)
	if b.Signed {
		span = uint64(2*b.Terms + b.Terms/64)
	}
	return (2*b.Bits + bits.Len64(span) + primeBits - 1) / primeBits
}

// Plan is the shape shared by spectra that are multiplied together.
type Plan struct {
	set    *kernels
	size   int // of the main block: a power of two
	points int // size, and the size of the extra block if there is one
	primes int
	signed bool
}

// NewPlan returns a plan for results of up to length coefficients. If length is
// a CyclicLength, longer results wrap around: they are taken modulo X^length − 1.
func NewPlan(length int, bound Bound) Plan { return fastest.newPlan(length, bound) }

func (k *kernels) newPlan(length int, bound Bound) Plan {
	size := CyclicLength(length)
	points := size
	if half := size / 2; length <= half+half/2 && half/2 >= minSize {
		size, points = half, half+CyclicLength(max(length-half, half/finestExtra))
	}
	return Plan{set: k, size: size, points: points, primes: max(bound.primes(), 1), signed: bound.Signed}
}

// CyclicLength returns the least length from n up at which results wrap around.
func CyclicLength(n int) int { return 1 << bits.Len(uint(max(n, minSize)-1)) }

// Length returns the number of coefficients in a result, which is at least the
// length that was asked for.
func (p Plan) Length() int { return p.points }

func (p Plan) log() int { return bits.TrailingZeros(uint(p.size)) }
