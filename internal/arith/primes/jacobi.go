package primes

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/word"
)

// jacobiSumTest runs the test for a character modulo q whose order is the part of q − 1 at p.
// It reports whether n passed, and whether that meets the side condition for p.
func jacobiSumTest(ctx context.Context, n *big.Int, p, q uint64) (passed, settles bool, err error) {
	order := int(primePart(q-1, p))
	ring := cyclotomicRing{n: n, order: order, step: order / int(p)}
	logs := discreteLogs(q)
	// sum returns Σ χ(x)^a·χ(1 − x), for the character χ whose value at the generator is ζ^b.
	sum := func(a, b int) []big.Int {
		counts := make([]big.Int, order)
		one := big.NewInt(1)
		for x := uint64(2); x < q; x++ {
			c := &counts[b*(a*logs[x]+logs[q+1-x])%order]
			c.Add(c, one)
		}
		return ring.reduce(counts)
	}
	r := int(word.New(uint64(order)).Reduce(n))
	base, tail := ring.constant(1), ring.constant(1)
	switch j := sum(1, 1); order {
	case 2:
		base = ring.constant(-int64(q))
	case 4:
		j = ring.mul(j, j)
		base = ring.mul(j, ring.constant(int64(q)))
		if r == 3 {
			tail = j
		}
	default:
		if p == 2 {
			j = ring.mul(j, sum(2, 1))
			if r%8 > 3 {
				eighth := sum(3, order/8)
				tail = ring.mul(eighth, eighth)
			}
		}
		for x := 1; x < order; x++ {
			if x%int(p) == 0 || p == 2 && x%8 > 3 {
				continue
			}
			conjugate := ring.inverseAutomorphism(j, x)
			for i := range x {
				base = ring.mul(base, conjugate)
				if i < r*x/order {
					tail = ring.mul(tail, conjugate)
				}
			}
		}
	}
	power, err := ring.pow(ctx, base, new(big.Int).Quo(n, big.NewInt(int64(order))))
	if err != nil {
		return false, false, err
	}
	exponent, passed := ring.rootOfUnity(ring.mul(power, tail))
	settles = passed && exponent%int(p) != 0
	if order == 2 {
		settles = settles && n.Bit(1) == 0
	} else if p == 2 && settles {
		euler := new(big.Int).Exp(new(big.Int).SetUint64(q), new(big.Int).Rsh(n, 1), n)
		settles = euler.Add(euler, big.NewInt(1)).Cmp(n) == 0
	}
	return passed, settles, nil
}

// discreteLogs returns the logarithms modulo the odd prime q to its least generator.
func discreteLogs(q uint64) []int {
	logs := make([]int, q)
	for g := uint64(2); ; g++ {
		count := 1
		for x := g; x != 1; x = x * g % q {
			logs[x] = count
			count++
		}
		if count == int(q-1) {
			return logs
		}
	}
}

// cyclotomicRing is Z[ζ]/n for a root of unity ζ whose order is a power of a prime p. An
// element lists the coefficients, in [0, n), of the powers of ζ below order − step.
type cyclotomicRing struct {
	n           *big.Int
	order, step int // step is order/p
}

func (r cyclotomicRing) constant(c int64) []big.Int {
	z := make([]big.Int, r.order)
	z[0].SetInt64(c)
	return r.reduce(z)
}

// reduce turns the coefficients of all powers of ζ into an element, in place.
func (r cyclotomicRing) reduce(z []big.Int) []big.Int {
	degree := r.order - r.step
	for i := range degree {
		z[i].Sub(&z[i], &z[degree+i%r.step]).Mod(&z[i], r.n)
	}
	return z[:degree]
}

func (r cyclotomicRing) mul(x, y []big.Int) []big.Int {
	z, square := make([]big.Int, r.order), &x[0] == &y[0]
	var term big.Int
	for i := range x {
		for j := range y {
			if square && j > i {
				break
			}
			if term.Mul(&x[i], &y[j]); square && j < i {
				term.Lsh(&term, 1)
			}
			c := &z[(i+j)%r.order]
			c.Add(c, &term)
		}
	}
	return r.reduce(z)
}

// windowBits of the exponent are used per product.
const windowBits = 4

func (r cyclotomicRing) pow(ctx context.Context, x []big.Int, e *big.Int) ([]big.Int, error) {
	var table [1 << windowBits][]big.Int
	table[0] = r.constant(1)
	for i := 1; i < len(table); i++ {
		table[i] = r.mul(table[i-1], x)
	}
	z, window := table[0], uint(0)
	for i := e.BitLen() - 1; i >= 0; i-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		z, window = r.mul(z, z), window<<1|e.Bit(i)
		if i%windowBits == 0 {
			z, window = r.mul(z, table[window]), 0
		}
	}
	return z, nil
}

// inverseAutomorphism returns the image of z under ζ^x ↦ ζ.
func (r cyclotomicRing) inverseAutomorphism(z []big.Int, x int) []big.Int {
	image := make([]big.Int, r.order)
	for i := range image {
		if from := i * x % r.order; from < len(z) {
			image[i].Set(&z[from])
		}
	}
	return r.reduce(image)
}

// rootOfUnity returns the exponent with z = ζ^exponent, if there is one.
func (r cyclotomicRing) rootOfUnity(z []big.Int) (exponent int, ok bool) {
next:
	for exponent := range r.order {
		power := make([]big.Int, r.order)
		power[exponent].SetInt64(1)
		for i := range r.reduce(power) {
			if power[i].Cmp(&z[i]) != 0 {
				continue next
			}
		}
		return exponent, true
	}
	return 0, false
}
