package bigint

// The half-gcd in Möller's form. To reduce a pair above 2^s is to subtract
// multiples of each number from the other for as long as both stay above 2^s. The
// steps form a matrix M ≥ 0 of determinant 1 with (a, b) = M·(a′, b′).
//
// If the top t bits of the pair are reduced above 2^(t/2+1), their matrix has
// entries below 2^(t/2). Applied to the whole pair of n bits, it therefore leaves
// both numbers above 2^(n−⌈t/2⌉). Whatever the steps, they preserve the gcd.

import (
	"math/big"
)

// GCD sets z to the greatest common divisor of x and y, which is never negative.
func GCD(z, x, y *big.Int) *big.Int {
	if min(size(x), size(y)) < threshold.division {
		return z.GCD(nil, nil, x, y)
	}
	a, b := new(big.Int).Abs(x), new(big.Int).Abs(y)
	for min(size(a), size(b)) >= threshold.division {
		if a.Cmp(b) < 0 {
			a, b = b, a
		}
		if Mod(a, a, b); size(a) < threshold.gcd {
			break
		}
		(&pair{a: a, b: b}).reduce(nil)
	}
	return z.GCD(nil, nil, a, b)
}

// matrix has the rows (m[0], m[1]) and (m[2], m[3]).
type matrix [4]*big.Int

func identity() *matrix { return &matrix{big.NewInt(1), new(big.Int), new(big.Int), big.NewInt(1)} }

// pair is two positive numbers under reduction, with scratch space.
type pair struct {
	a, b    *big.Int
	scratch [4]big.Int
}

// reduce takes the pair to just above half its length, and multiplies m, unless
// it is nil, by the matrix of the steps. It reports whether there were any.
func (p *pair) reduce(m *matrix) (moved bool) {
	n := max(p.a.BitLen(), p.b.BitLen())
	s := n/2 + 1
	floor := new(big.Int).Lsh(one, uint(s))
	if p.a.Cmp(floor) <= 0 || p.b.Cmp(floor) <= 0 {
		return false
	}
	for ; ; moved = true {
		now := max(p.a.BitLen(), p.b.BitLen())
		top := min(2*(now-s), (n+1)/2)
		if top > 32*threshold.halfGCD && p.reduceTop(m, uint(now-top)) {
			continue
		}
		top = min(top, 63)
		if !p.reduceTopWord(m, uint(now-top), top) && !p.divisionStep(m, floor) {
			return moved
		}
	}
}

// reduceTop reduces the bits from cut up, and applies their steps to the whole.
func (p *pair) reduceTop(m *matrix, cut uint) bool {
	top, n := pair{a: new(big.Int).Rsh(p.a, cut), b: new(big.Int).Rsh(p.b, cut)}, identity()
	if !top.reduce(n) {
		return false
	}
	a, b := lowBits(p.a, cut), lowBits(p.b, cut)
	low := Sums([]Product{{n[3], a, false}, {n[1], b, true}}, []Product{{n[0], b, false}, {n[2], a, true}})
	p.a.Lsh(top.a, cut).Add(p.a, low[0])
	p.b.Lsh(top.b, cut).Add(p.b, low[1])
	if m != nil {
		entry := func(row, column int) []Product {
			return []Product{{X: m[2*row], Y: n[column]}, {X: m[2*row+1], Y: n[2+column]}}
		}
		*m = matrix(Sums(entry(0, 0), entry(0, 1), entry(1, 0), entry(1, 1)))
	}
	return true
}

// reduceTopWord is reduceTop for a top of count < 64 bits, as in Lehmer's method.
func (p *pair) reduceTopWord(m *matrix, cut uint, count int) bool {
	a, b, floor := p.scratch[0].Rsh(p.a, cut).Uint64(), p.scratch[1].Rsh(p.b, cut).Uint64(), uint64(1)<<(count/2+1)
	if min(a, b) <= floor || max(a, b)-min(a, b) <= floor {
		return false
	}
	n := [4]int64{1, 0, 0, 1}
	for max(a, b)-min(a, b) > floor {
		if a > b {
			q := (a - floor - 1) / b
			a, n[1], n[3] = a-q*b, n[1]+int64(q)*n[0], n[3]+int64(q)*n[2]
		} else {
			q := (b - floor - 1) / a
			b, n[0], n[2] = b-q*a, n[0]+int64(q)*n[1], n[2]+int64(q)*n[3]
		}
	}
	p.mix(p.a, p.b, n[3], -n[1], -n[2], n[0])
	if m != nil {
		p.mix(m[0], m[1], n[0], n[2], n[1], n[3])
		p.mix(m[2], m[3], n[0], n[2], n[1], n[3])
	}
	return true
}

// mix sets (x, y) to (xx·x + xy·y, yx·x + yy·y).
func (p *pair) mix(x, y *big.Int, xx, xy, yx, yy int64) {
	word, first, second, third := &p.scratch[0], &p.scratch[1], &p.scratch[2], &p.scratch[3]
	first.Mul(x, word.SetInt64(xx))
	second.Mul(y, word.SetInt64(xy))
	third.Mul(x, word.SetInt64(yx))
	x.Add(first, second)
	y.Add(third, first.Mul(y, word.SetInt64(yy)))
}

// divisionStep takes from the larger number the largest multiple of the smaller
// that leaves it above floor.
func (p *pair) divisionStep(m *matrix, floor *big.Int) bool {
	large, small, to := p.a, p.b, 1
	if large.Cmp(small) < 0 {
		large, small, to = small, large, 0
	}
	q, rest := &p.scratch[0], &p.scratch[1]
	if rest.Sub(large, floor).Sub(rest, one).Cmp(small) < 0 {
		return false
	}
	QuoRem(q, large, rest, small)
	large.Add(large, floor).Add(large, one)
	for row := 0; m != nil && row < len(m); row += 2 {
		m[row+to].Add(m[row+to], Mul(rest, q, m[row+1-to]))
	}
	return true
}
