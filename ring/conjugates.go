package ring

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"github.com/pisot/pisot/field"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/primes"
	"github.com/pisot/pisot/internal/numberfield/maximalorder"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/poly"
)

// Conjugate is a root α′ of the minimal polynomial of α that lies in Q(α).
//
// It is a member of Z[α] exactly if Z[α′] = Z[α]: the automorphism σ that takes α to α′ has
// finite order, so the chain Z[α] ⊇ Z[σα] ⊇ Z[σ²α] ⊇ … returns to its start. That is the
// argument of Theorem 11.
type Conjugate struct {
	Element field.Element
	Membership
}

var errConjugates = errors.New("self-check failed: the conjugates contradict the paper's corollaries")

// Conjugates returns every conjugate of α in Q(α), α itself first. The field is normal if
// there are as many as its degree.
func (r Ring) Conjugates(ctx context.Context) ([]Conjugate, error) {
	roots, err := r.roots(ctx)
	if err != nil {
		return nil, err
	}
	conjugates, members := make([]Conjugate, len(roots)), 0
	for i, root := range roots {
		membership, err := r.Contains(ctx, root)
		if err != nil {
			return nil, err
		}
		conjugates[i] = Conjugate{root, membership}
		if membership.Member {
			members++
		}
	}
	// The members form a subgroup of the automorphisms, which for a prime degree is Theorem 11.
	d := r.field.Degree()
	if members == 0 || len(roots)%members != 0 || d%len(roots) != 0 ||
		d == 2 && (members == 2) != quadraticRingsAgree(r.polynomial()) {
		return nil, errConjugates
	}
	return conjugates, nil
}

// quadraticRingsAgree is Corollary 6: every prime of a divides b, for a·x² + b·x + c.
func quadraticRingsAgree(f zpoly.Poly) bool {
	rest := f[2]
	for g := new(big.Int); bigint.GCD(g, rest, f[1]).BitLen() > 1; {
		_, rest = primes.Remove(rest, g)
	}
	return rest.BitLen() == 1
}

// roots returns the roots of F in the field, x first.
func (r Ring) roots(ctx context.Context) ([]field.Element, error) {
	f, x := r.polynomial(), r.field.X()
	switch f.Degree() {
	case 2:
		other, err := r.field.Element(poly.New(f[1], f[2]), f[2])
		return []field.Element{x, other.Neg()}, err
	case 3:
		return r.cubicRoots(ctx)
	}
	roots, err := r.field.Roots(ctx, r.field.Polynomial())
	if err != nil {
		return nil, err
	}
	return slices.Insert(slices.DeleteFunc(roots, x.Equal), 0, x), nil
}

// cubicRoots applies Girstmair's formulas (2) to the algebraic integer a·α. A cubic field has
// other conjugates only if the discriminant is a square ℓ². As in Corollary 7, a monic F has
// them in Z[α] exactly if these formulas give integers.
func (r Ring) cubicRoots(ctx context.Context) ([]field.Element, error) {
	f, roots := r.polynomial(), []field.Element{r.field.X()}
	monic := maximalorder.MonicForm(f)
	discriminant, err := zpoly.Discriminant(ctx, monic)
	if err != nil || discriminant.Sign() < 0 {
		return roots, err
	}
	l := bigint.Sqrt(new(big.Int), discriminant)
	if product(1, l, l).Cmp(discriminant) != 0 {
		return roots, nil
	}
	a0, a1, a2 := monic[0], monic[1], monic[2]
	for _, l := range []*big.Int{l, product(-1, l)} {
		numerator := zpoly.New(
			sum(product(1, a2, a2, a1), product(3, a2, a0), product(-4, a1, a1), product(-1, a2, l)),
			sum(product(2, a2, a2, a2), product(-7, a1, a2), product(9, a0), product(-1, l)),
			sum(product(2, a2, a2), product(-6, a1)))
		root, err := r.field.Element(poly.New(numerator.Dilate(f.Lead(), big.NewInt(1))...), product(2, l, f.Lead()))
		if err != nil {
			return nil, err
		}
		roots = append(roots, root)
	}
	return roots, nil
}

func product(c int64, factors ...*big.Int) *big.Int {
	z := big.NewInt(c)
	for _, x := range factors {
		bigint.Mul(z, z, x)
	}
	return z
}

func sum(terms ...*big.Int) *big.Int {
	z := new(big.Int)
	for _, x := range terms {
		z.Add(z, x)
	}
	return z
}
