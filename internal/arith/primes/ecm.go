package primes

// Lenstra's elliptic curve method, on Montgomery's curves in x and z alone, from Suyama's
// family, whose orders are multiples of 12. The first stage multiplies a point by all prime
// powers up to a bound B. The second allows one more prime q up to 50·B: it writes
// q = i·giantStep ± j and compares the i-th giant step with the j-th baby step.

import (
	"context"
	"math/big"
	"math/bits"
)

const (
	firstSigma       = 6
	secondStageRatio = 50
	giantStep        = 210
	// productsPerBound·B estimates the modular products of both stages.
	productsPerBound = 32
	// gcdInterval primes or giant steps pass between looks for a divisor. Frequent looks
	// keep the primes of a small number from all turning up at once.
	gcdInterval = 32
)

// ecmLevels lists bounds with the number of curves that usually finds a prime of 10, 12, 15,
// 18, 20, 25 and 30 digits.
var ecmLevels = [...]struct {
	bound  uint64
	curves int
}{{250, 8}, {600, 12}, {2000, 28}, {6000, 50}, {11000, 90}, {50000, 300}, {250000, 700}}

func firstStageBound(curve int) uint64 {
	for _, level := range ecmLevels {
		curve -= level.curves
		if curve < 0 {
			return level.bound
		}
	}
	return ecmLevels[len(ecmLevels)-1].bound
}

// ecmPlan is what the curves of one bound share.
type ecmPlan struct {
	bound  uint64
	powers []uint64  // the greatest power of each prime up to the bound
	babies [][]uint8 // for each i, the j for which i·giantStep ± j is a prime of the second stage
}

func newECMPlan(bound uint64) *ecmPlan {
	plan := &ecmPlan{bound: bound, babies: make([][]uint8, bound*secondStageRatio/giantStep+2)}
	var listed [giantStep/2 + 1]uint64 // the last i that has j
	for _, p := range UpTo(bound * secondStageRatio) {
		if p <= bound {
			power := p
			for power*p <= bound {
				power *= p
			}
			plan.powers = append(plan.powers, power)
			continue
		}
		i := (p + giantStep/2) / giantStep
		if j := max(p, i*giantStep) - min(p, i*giantStep); listed[j] != i {
			listed[j], plan.babies[i] = i, append(plan.babies[i], uint8(j))
		}
	}
	return plan
}

type point struct{ x, z residue }

// curve is by² = x³ + ax² + x.
type curve struct {
	*montgomery
	a24     residue // (a + 2)/4
	s, t, u residue // scratch
	r0, r1  point   // scratch of the ladder
}

func (c *curve) newPoint() point { return point{c.zero(), c.zero()} }

func (p point) set(q point) {
	copy(p.x, q.x)
	copy(p.z, q.z)
}

// double sets r to 2p.
func (c *curve) double(r, p point) {
	c.add(c.s, p.x, p.z)
	c.mul(c.s, c.s, c.s)
	c.sub(c.t, p.x, p.z)
	c.mul(c.t, c.t, c.t)
	c.mul(r.x, c.s, c.t)
	c.sub(c.s, c.s, c.t)
	c.mul(c.u, c.s, c.a24)
	c.add(c.u, c.u, c.t)
	c.mul(r.z, c.s, c.u)
}

// sum sets r to p + q, given their difference. r may alias any of the three.
func (c *curve) sum(r, p, q, difference point) {
	c.sub(c.s, p.x, p.z)
	c.add(c.u, q.x, q.z)
	c.mul(c.s, c.s, c.u)
	c.add(c.t, p.x, p.z)
	c.sub(c.u, q.x, q.z)
	c.mul(c.t, c.t, c.u)
	c.add(c.u, c.s, c.t)
	c.sub(c.t, c.s, c.t)
	c.mul(c.u, c.u, c.u)
	c.mul(c.t, c.t, c.t)
	c.mul(c.u, c.u, difference.z)
	c.mul(r.z, c.t, difference.x)
	copy(r.x, c.u)
}

// multiply sets r to k·p for k > 0, by Montgomery's ladder.
func (c *curve) multiply(r, p point, k uint64) {
	c.r0.set(p)
	c.double(c.r1, p)
	for i := bits.Len64(k) - 2; i >= 0; i-- {
		low, high := c.r0, c.r1
		if k>>i&1 == 1 {
			low, high = high, low
		}
		c.sum(high, low, high, p)
		c.double(low, low)
	}
	r.set(c.r0)
}

// try runs the curve with the parameter sigma and returns a proper divisor or nil.
func (plan *ecmPlan) try(ctx context.Context, m *montgomery, sigma int64) (*big.Int, error) {
	cube := func(x int64) *big.Int { return new(big.Int).Exp(big.NewInt(x), big.NewInt(3), nil) }
	u, v := sigma*sigma-5, 4*sigma
	below := new(big.Int).Mul(cube(u), big.NewInt(16*v))
	a24 := new(big.Int).ModInverse(below, m.modulus)
	if a24 == nil {
		return m.proper(m.gcd(m.from(below))), nil
	}
	a24.Mul(a24, cube(v-u)).Mul(a24, big.NewInt(3*u+v))
	c := &curve{montgomery: m, a24: m.from(a24), s: m.zero(), t: m.zero(), u: m.zero()}
	c.r0, c.r1 = c.newPoint(), c.newPoint()
	p := point{m.from(cube(u)), m.from(cube(v))}
	for i, power := range plan.powers {
		c.multiply(p, p, power)
		if i%gcdInterval != 0 {
			continue
		}
		if g := m.gcd(p.z); g.BitLen() > 1 || ctx.Err() != nil {
			return m.proper(g), ctx.Err()
		}
	}
	return plan.secondStage(ctx, c, p)
}

func (plan *ecmPlan) secondStage(ctx context.Context, c *curve, p point) (*big.Int, error) {
	var babies [giantStep/2 + 1]point
	twice, step, giant, next := c.newPoint(), c.newPoint(), c.newPoint(), c.newPoint()
	c.double(twice, p)
	babies[1] = p
	for j := 3; j < len(babies); j += 2 {
		babies[j] = c.newPoint()
		c.sum(babies[j], babies[j-2], twice, babies[max(j-4, 1)])
	}
	c.multiply(step, p, giantStep)
	giant.set(step)
	c.double(next, step)
	product := p.z.clone()
	for i := 1; i < len(plan.babies); i++ {
		for _, j := range plan.babies[i] {
			c.mul(c.s, giant.x, babies[j].z)
			c.mul(c.t, giant.z, babies[j].x)
			c.sub(c.s, c.s, c.t)
			c.mul(product, product, c.s)
		}
		c.sum(giant, next, step, giant)
		giant, next = next, giant
		if i%gcdInterval != 0 && i != len(plan.babies)-1 {
			continue
		}
		if g := c.gcd(product); g.BitLen() > 1 || ctx.Err() != nil {
			return c.proper(g), ctx.Err()
		}
	}
	return nil, nil
}
