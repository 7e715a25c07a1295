package maximalorder

// The Montes algorithm, in the form of Guàrdia and Nart that needs squarefree decompositions
// only and so works modulo a composite N.
//
// A repeated factor ψ of f modulo N is lifted to a key φ. The Newton polygon of f in powers of
// φ sorts the roots by the value of φ, and each side has a residual polynomial. Its simple
// factors are settled. Each repeated one gives a new key, one level up; if that has the degree
// of φ, it replaces φ instead.
//
// The quotient of f by φ^s has at every root a value of at least the polygon's height at s.
// Products of such quotients, one from each level, divided by the power of N that these heights
// allow, are therefore integral. For a squarefree N they form a local basis (the method of the
// quotients, by Guàrdia, Montes and Nart). The lattice points under the polygons give the
// index independently, and the two must agree.
//
// N may hide a square. Let p^ρ divide it exactly. Every vertex of a polygon is checked to be a
// power of N times a unit, so its value at p is ρ times as large, and no other point comes
// lower. If every slope is an integer, the search is therefore, step for step, a search at p
// with each polygon stretched by ρ and with the same residual polynomials, up to units. No
// height is rounded, so the basis is a local basis at p. If some slope is a fraction, the
// stretched one may have a smaller denominator, and nothing is claimed until N is proved prime.

import (
	"context"
	"errors"
	"math/big"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

var (
	errPrecision = errors.New("self-check failed: the local precision does not suffice")
	errIndex     = errors.New("self-check failed: a local basis does not have the index of its Newton polygons")
)

// quotient is a polynomial with a lower bound of its value at the roots of f.
type quotient struct {
	poly  zpoly.Poly
	value int
}

// findings collect what the branches of the search yield.
type findings struct {
	integers []quotient // poly/N^value is integral, and value > 0
	index    int        // the exponent of N in the index of Z[x]
	ramified bool       // some slope is no integer
}

// search explores the monic f modulo a power of N.
type search struct {
	f    zpoly.Poly
	held float64 // bytes, in the polygons on the way to the current branch
	findings
}

// branch is a set of roots that the levels so far do not tell apart.
type branch struct {
	*level
	phi      zpoly.Poly
	length   int        // of the polygon
	floor    int        // every slope is steeper than this
	products []quotient // from the levels so far
}

// localBasis returns an order that is maximal at every prime that divides n just once, and at all
// its primes unless it is ramified. exponent is that of n in the discriminant of the monic f.
// The error may be a *zeroDivisor that splits n.
func localBasis(ctx context.Context, f zpoly.Poly, n *big.Int, exponent int) (local, error) {
	residues := &algebra{n: n, dimension: 1}
	parts, err := residues.squareFree(ctx, residues.reduce(f))
	if err != nil {
		return local{}, err
	}
	// Roots that are equally close need a precision of about exponent/degree. None can be
	// closer than the discriminant allows.
	d := f.Degree()
	for precision := min(max(2*exponent/d+2, 3), exponent+1); precision <= 4*(exponent+1); precision *= 2 {
		if err := fault.Reserve(ctx, float64(d)*float64(d)*(64+float64(precision)*float64(n.BitLen())/2), "the ring of integers"); err != nil {
			return local{}, err
		}
		ground := level{adic: newAdic(n, precision), e: 1, m: 1, ramification: 1}
		s := search{f: ground.Reduce(f)}
		err := s.repeatedParts(residues, parts, func(a *algebra, multiplicity int) error {
			v := ground
			v.residues = a
			return s.descend(ctx, &v, multiplicity, []quotient{{zpoly.Poly{one}, 0}})
		})
		if err == nil {
			return s.triangular(ctx, n, d)
		}
		if !errors.Is(err, errPrecision) {
			return local{}, err
		}
	}
	return local{}, errPrecision
}

// repeatedParts calls visit with the extension of base by each repeated part. Where that
// extension turns out to split, it drops what the call yielded and visits both halves.
func (s *search) repeatedParts(base *algebra, parts []part, visit func(a *algebra, multiplicity int) error) error {
	for _, p := range parts {
		if p.multiplicity == 1 {
			continue
		}
		a, before := base.extend(p.psi), s.findings
		err := visit(a, p.multiplicity)
		if split := (*zeroDivisor)(nil); errors.As(err, &split) && split.in == a {
			s.findings = before
			err = s.repeatedParts(base, []part{{split.factor, p.multiplicity}, {base.quotient(p.psi, split.factor), p.multiplicity}}, visit)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// descend explores the roots that belong to the ψ of v.
func (s *search) descend(ctx context.Context, v *level, multiplicity int, products []quotient) error {
	phi, value, err := v.nextKey(ctx)
	if err != nil {
		return err
	}
	if v.below != nil && phi.Degree() == v.phi.Degree() {
		v = v.below
	}
	return s.explore(ctx, branch{v, phi, multiplicity, value, products})
}

func (s *search) explore(ctx context.Context, b branch) error {
	// Roots that agree in k digits may take k keys, each with the quotients of its polygon.
	bytes := float64(b.length+1) * float64(len(s.f)) * float64(b.Modulus().BitLen()) / 8
	s.held += bytes
	defer func() { s.held -= bytes }()
	if err := fault.Reserve(ctx, s.held, "the ring of integers"); err != nil {
		return err
	}
	p, err := newPolygon(ctx, s.f, b)
	if err != nil {
		return err
	}
	s.index += b.residues.dimension * p.latticePoints(b.floor)
	for _, side := range p.sides {
		s.ramified = s.ramified || side.e > 1
		parts, err := p.residualParts(ctx, b.residues, side)
		if err != nil {
			return err
		}
		for _, simple := range parts {
			if simple.multiplicity == 1 {
				if err := s.settle(ctx, b, p, side, simple.psi.degree()); err != nil {
					return err
				}
			}
		}
		err = s.repeatedParts(b.residues, parts, func(a *algebra, multiplicity int) (err error) {
			v, products := b.above(b.phi, side.h, side.e), b.products
			v.residues = a
			if count := side.e * a.psi.degree(); count > 1 {
				if products, err = s.multiply(ctx, b, p.lastQuotients(side, count), side.e, 0); err != nil {
					return err
				}
			}
			return s.descend(ctx, &v, multiplicity, products)
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// multiply returns the products of those of b with the quotients of a side whose slope has the
// denominator e, as far as their value is at least the given one.
func (s *search) multiply(ctx context.Context, b branch, quotients []quotient, e, least int) ([]quotient, error) {
	var products []quotient
	for _, p := range b.products {
		for _, q := range quotients {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if value := e*p.value + q.value; value >= least {
				r := b.Rem(p.poly.Mul(q.poly), s.f)
				products = append(products, quotient{r, value})
			}
		}
	}
	return products, nil
}

// settle collects the integers for the simple factors of a side, which have this degree in all.
// Level 0 contributes the powers of x below the degree of its ψ.
func (s *search) settle(ctx context.Context, b branch, p *polygon, side side, degree int) error {
	unit := b.ramification * side.e
	products, err := s.multiply(ctx, b, p.lastQuotients(side, side.e*degree), side.e, unit)
	if err != nil {
		return err
	}
	ground := b.level
	for ground.below != nil {
		ground = ground.below
	}
	for _, q := range products {
		q.value /= unit
		if q.value > b.precision {
			return errPrecision
		}
		for shift := range ground.residues.dimension {
			if shift > 0 {
				q.poly = b.Rem(q.poly.Shift(1), s.f)
			}
			s.integers = append(s.integers, q)
		}
	}
	return nil
}
