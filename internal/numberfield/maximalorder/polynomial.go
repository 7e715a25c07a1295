package maximalorder

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
)

func (f polynomial) degree() int { return len(f) - 1 }

func (f polynomial) trim() polynomial {
	for len(f) > 0 && f[len(f)-1].isZero() {
		f = f[:len(f)-1]
	}
	return f
}

// reduce returns an integer polynomial as one over a, which is Z/N.
func (a *algebra) reduce(coefficients []*big.Int) polynomial {
	f := make(polynomial, len(coefficients))
	for i, c := range coefficients {
		f[i] = element{bigint.Mod(new(big.Int), c, a.n)}
	}
	return f.trim()
}

// sums is a polynomial under construction, whose coefficients are reduced only when taken.
type sums struct {
	*algebra
	coordinates []big.Int
	term        big.Int
}

func (a *algebra) newSums(f polynomial, length int) *sums {
	s := &sums{algebra: a, coordinates: make([]big.Int, length*a.dimension)}
	for i, x := range f {
		for j, c := range x {
			s.coordinates[i*a.dimension+j].Set(c)
		}
	}
	return s
}

// accumulate adds or subtracts x·y at the i-th coefficient, as op says.
func (s *sums) accumulate(op func(z, x, y *big.Int) *big.Int, i int, x, y element) {
	if s.dimension == 1 {
		op(&s.coordinates[i], &s.coordinates[i], bigint.Mul(&s.term, x[0], y[0]))
		return
	}
	for j, c := range s.mul(x, y) {
		sum := &s.coordinates[i*s.dimension+j]
		op(sum, sum, c)
	}
}

// take returns the i-th coefficient, which must not change afterwards.
func (s *sums) take(i int) element {
	x := make(element, s.dimension)
	for j := range x {
		c := &s.coordinates[i*s.dimension+j]
		x[j] = bigint.Mod(c, c, s.n)
	}
	return x
}

// takeFirst returns the polynomial of the first coefficients.
func (s *sums) takeFirst(length int) polynomial {
	f := make(polynomial, length)
	for i := range f {
		f[i] = s.take(i)
	}
	return f.trim()
}

func (a *algebra) product(f, g polynomial) polynomial {
	length := max(len(f)+len(g)-1, 0)
	s := a.newSums(nil, length)
	for i, x := range f {
		for j, y := range g {
			s.accumulate((*big.Int).Add, i+j, x, y)
		}
	}
	return s.takeFirst(length)
}

func (a *algebra) scale(f polynomial, c element) polynomial { return a.product(f, polynomial{c}) }

func (a *algebra) difference(f, g polynomial) polynomial {
	h := slices.Repeat(polynomial{a.constant(zero)}, max(len(f), len(g)))
	copy(h, f)
	for i, y := range g {
		h[i] = a.sub(h[i], y)
	}
	return h.trim()
}

// divide returns the quotient and remainder of f by a monic g.
func (a *algebra) divide(f, g polynomial) (q, r polynomial) {
	d := g.degree()
	if f.degree() < d {
		return nil, f
	}
	s := a.newSums(f, len(f))
	q = make(polynomial, len(f)-d)
	for i := range slices.Backward(q) {
		q[i] = s.take(i + d)
		for j, y := range g[:d] {
			s.accumulate((*big.Int).Sub, i+j, q[i], y)
		}
	}
	return q, s.takeFirst(d)
}

func (a *algebra) quotient(f, g polynomial) polynomial {
	q, _ := a.divide(f, g)
	return q
}

func (a *algebra) monic(ctx context.Context, f polynomial) (polynomial, error) {
	inverse, err := a.inverse(ctx, f[f.degree()])
	if err != nil {
		return nil, err
	}
	return a.scale(f, inverse), ctx.Err()
}

// gcd returns the monic greatest common divisor of a monic f and any g.
func (a *algebra) gcd(ctx context.Context, f, g polynomial) (polynomial, error) {
	for len(g) > 0 {
		divisor, err := a.monic(ctx, g)
		if err != nil {
			return nil, err
		}
		_, g = a.divide(f, divisor)
		f = divisor
	}
	return f, nil
}

func (a *algebra) derivative(f polynomial) polynomial {
	g := make(polynomial, f.degree())
	for i := range g {
		k := big.NewInt(int64(i + 1))
		g[i] = a.mul(f[i+1], a.constant(k.Mod(k, a.n)))
	}
	return g.trim()
}

// part is the monic product of the factors that have one multiplicity.
type part struct {
	psi          polynomial
	multiplicity int
}

// squareFree decomposes a monic f by Musser's method. N is a prime or has no prime factor
// up to the degree of f.
func (a *algebra) squareFree(ctx context.Context, f polynomial) ([]part, error) {
	if f.degree() == 1 {
		return []part{{f, 1}}, nil
	}
	if a.base == nil && a.n.Cmp(big.NewInt(primes.TrialBound)) < 0 {
		return a.squareFreeInWords(ctx, f)
	}
	repeated, err := a.gcd(ctx, f, a.derivative(f))
	if err != nil {
		return nil, err
	}
	var parts []part
	radical := a.quotient(f, repeated)
	for multiplicity := 1; radical.degree() > 0; multiplicity++ {
		deeper, err := a.gcd(ctx, repeated, radical)
		if err != nil {
			return nil, err
		}
		if deeper.degree() < radical.degree() {
			parts = append(parts, part{a.quotient(radical, deeper), multiplicity})
		}
		radical, repeated = deeper, a.quotient(repeated, deeper)
	}
	if repeated.degree() == 0 {
		return parts, nil
	}
	// What is left is a p-th power, for the prime p = N.
	p := int(a.n.Int64())
	root := make(polynomial, repeated.degree()/p+1)
	for i := range root {
		if root[i], err = a.frobeniusRoot(ctx, repeated[i*p], p); err != nil {
			return nil, err
		}
	}
	inner, err := a.squareFree(ctx, root)
	for _, q := range inner {
		parts = append(parts, part{q.psi, q.multiplicity * p})
	}
	return parts, err
}

// frobeniusRoot returns the p-th root of x: the last of x, x^p, x^(p²), … before x returns.
// Where it returns in some components of a only, that splits a.
func (a *algebra) frobeniusRoot(ctx context.Context, x element, p int) (element, error) {
	for root := x; ; {
		next, err := a.pow(ctx, root, p)
		if err != nil {
			return nil, err
		}
		gap := a.sub(next, x)
		if gap.isZero() {
			return root, nil
		}
		if _, err := a.inverse(ctx, gap); err != nil {
			return nil, err
		}
		root = next
	}
}

// squareFreeInWords is squareFree over Z/N for a small N, which is then a prime.
func (a *algebra) squareFreeInWords(ctx context.Context, f polynomial) ([]part, error) {
	words := make(fppoly.Poly, len(f))
	for i, c := range f {
		words[i] = c[0].Uint64()
	}
	factors, err := fppoly.NewField(a.n.Uint64()).SquareFree(ctx, words)
	parts := make([]part, len(factors))
	for i, g := range factors {
		parts[i] = part{a.reduce(g.Poly.Lift()), g.Multiplicity}
	}
	return parts, err
}
