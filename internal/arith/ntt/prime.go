package ntt

import "math/bits"

const (
	maxPrimes = 4
	primeBits = 50
	// maxLog bounds the binary logarithm of a transform's size.
	maxLog = 34
)

// prime is one of the transform's moduli. Each is 1 modulo 2^maxLog and lies
// between 2^50·(1 − 2^−10) and 2^50·(1 − 2^−12) + 1.
type prime uint64

var (
	primes     = [maxPrimes]prime{65520<<maxLog + 1, 65512<<maxLog + 1, 65500<<maxLog + 1, 65494<<maxLog + 1}
	generators = [maxPrimes]uint64{11, 3, 3, 3} // a primitive root of each
)

// montgomery returns (high·2^64 + low)/2^64 modulo p, in (high, high + p].
// Since 2^64 divides (p − 1)², the inverse of p modulo 2^64 is 2 − p.
func (p prime) montgomery(high, low uint64) uint64 {
	excess, _ := bits.Mul64(low*uint64(2-p), uint64(p))
	return high + uint64(p) - excess
}

// lazyMul returns a·b/2^64 modulo p, in (0, 2p) if a·b < 2^64·p.
func (p prime) lazyMul(a, b uint64) uint64 { return p.montgomery(bits.Mul64(a, b)) }

// canonical takes a from [0, 2p) to [0, p).
func (p prime) canonical(a uint64) uint64 { return min(a, a-uint64(p)) }

// shifted returns a·2^64 modulo p for a < p: the Montgomery form of a.
func (p prime) shifted(a uint64) uint64 {
	_, r := bits.Div64(a, 0, uint64(p))
	return r
}

// mul returns a·b modulo p for a, b < 2^50.
func (p prime) mul(a, b uint64) uint64 {
	high, low := bits.Mul64(a, b)
	_, r := bits.Div64(high, low, uint64(p))
	return r
}

func (p prime) pow(a, n uint64) uint64 {
	power := uint64(1)
	for ; n > 0; n, a = n/2, p.mul(a, a) {
		if n%2 == 1 {
			power = p.mul(power, a)
		}
	}
	return power
}

func (p prime) inverse(a uint64) uint64 { return p.pow(a, uint64(p)-2) }

func (p prime) neg(a uint64) uint64 { return p.canonical(uint64(p) - a) }

func (p prime) half(a uint64) uint64 { return (a + a%2*uint64(p)) / 2 }
