package bigint

import "math/big"

// LCM sets z to the least common multiple of x, y > 0.
func LCM(z, x, y *big.Int) *big.Int {
	rest := GCD(new(big.Int), x, y)
	return Mul(z, Quo(rest, x, rest), y)
}

// Rational returns r and t > 0 with r ≡ t·c modulo m, for 0 ≤ c < m. If some such pair has
// both numbers below √m/4, it returns one with the same ratio.
//
// With n the length of m and s = ⌊n/2⌋ + 1, the half-gcd leaves two numbers above 2^s whose
// difference r is at most 2^s, and so t < m/2^s. For a short pair r′, t′ the multiple
// r·t′ − r′·t of m is then less than m.
func Rational(c, m *big.Int) (r, t *big.Int) {
	half := new(big.Int).Lsh(one, uint(m.BitLen()/2+1))
	if c.Cmp(half) <= 0 {
		return new(big.Int).Set(c), big.NewInt(1)
	}
	p, steps := pair{a: new(big.Int).Set(m), b: new(big.Int).Set(c)}, identity()
	p.reduce(steps)
	return p.b.Sub(p.b, p.a), steps[0].Add(steps[0], steps[1])
}
