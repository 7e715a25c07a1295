package field

// The roots of an irreducible h in K = Q(x) are found p-adically (Belabas, 2004).
// A simple root of f modulo p embeds K in the p-adic numbers. If h is squarefree
// modulo p, distinct roots of h in K have distinct residues, so each root of h
// modulo p is one candidate. Lattice reduction rebuilds the element from its
// lifted residue, or proves that there is none (rebuild.go).

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/fppoly"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

// Roots returns all the distinct roots of g that lie in k. The list is proved
// complete. If x is among them, it comes first.
func (k *Field) Roots(ctx context.Context, g poly.Poly) ([]Element, error) {
	if g.Degree() < 0 {
		return nil, fault.Input("every element is a root of the zero polynomial")
	}
	factors := []factor.Factor{{Poly: k.modulus()}}
	if h := zpoly.Poly(g.Coefficients()); !h.Primitive().Equal(k.modulus()) {
		var err error
		if factors, err = factor.Polynomial(ctx, h); err != nil {
			return nil, err
		}
	}
	var all []Element
	for _, h := range factors {
		found, err := k.rootsOfIrreducible(ctx, h.Poly)
		if err != nil {
			return nil, err
		}
		if h.Poly.Equal(k.modulus()) {
			all, found = found, all
		}
		all = append(all, found...)
	}
	return all, nil
}

// A place is a root of the field's polynomial modulo a prime, with the roots of
// another polynomial there.
type place struct {
	fppoly.Field
	x          uint64
	candidates []uint64
}

// The search for a place starts at firstPrime and compares placesTried of them.
const (
	firstPrime  = 100
	placesTried = 12
)

// choosePlace returns a place at which h has few roots, and a bound on the number
// of its roots in k.
func (k *Field) choosePlace(ctx context.Context, h zpoly.Poly) (best place, most int, err error) {
	f := k.modulus()
	own, tried := h.Equal(f), 0
	most = h.Degree()
	for p := range fppoly.FieldsFrom(firstPrime) {
		ofF, usable, err := simpleRoots(ctx, p, f)
		ofH := ofF
		if len(ofF) > 0 && !own {
			ofH, usable, err = simpleRoots(ctx, p, h)
		}
		if err != nil {
			return place{}, 0, err
		}
		if len(ofF) == 0 || !usable {
			continue
		}
		if tried == 0 || len(ofH) < len(best.candidates) {
			best = place{p, ofF[0], ofH}
		}
		if own {
			// The automorphisms permute the roots modulo p freely.
			for most > 1 && (len(ofH)%most != 0 || f.Degree()%most != 0) {
				most--
			}
		} else {
			most = len(best.candidates)
		}
		if tried++; tried == placesTried || most == 0 || own && most == 1 {
			break
		}
	}
	return best, most, nil
}

// simpleRoots returns the roots of f modulo p, if f stays squarefree and of the
// same degree there.
func simpleRoots(ctx context.Context, p fppoly.Field, f zpoly.Poly) (found []uint64, usable bool, err error) {
	image := p.Reduce(f)
	if image.Degree() < f.Degree() {
		return nil, false, ctx.Err()
	}
	if usable, err = p.IsSquareFree(ctx, image); !usable || err != nil {
		return nil, false, err
	}
	found, err = p.Roots(ctx, image)
	return found, true, err
}

// at returns the residue of e when x is given a residue that is a root of f.
func (p place) at(e Element, x uint64) uint64 {
	return p.Times(p.Eval(p.Reduce(e.numerator), x), p.Inverse(p.Residue(e.under())))
}

// rootsOfIrreducible returns the roots in k of the irreducible and primitive h.
func (k *Field) rootsOfIrreducible(ctx context.Context, h zpoly.Poly) ([]Element, error) {
	switch {
	case h.Degree() == 1:
		return []Element{k.rational(h)}, nil
	case k.Degree()%h.Degree() != 0:
		return nil, nil
	}
	p, most, err := k.choosePlace(ctx, h)
	if err != nil {
		return nil, err
	}
	known, own := rootSet{place: p}, h.Equal(k.modulus())
	if own {
		known.add(k.X())
	}
	r := newRebuilder(k, h, p)
	for i, residue := range p.candidates {
		if len(known.roots) >= most {
			break
		}
		if slices.Contains(known.residues, residue) {
			continue
		}
		job.Report(ctx, job.Progress{Stage: "finding roots in the field", Done: int64(i), Total: int64(len(p.candidates))})
		root, ok, err := r.rebuild(ctx, residue)
		switch {
		case err != nil:
			return nil, err
		case ok && own:
			if err := known.close(ctx, root); err != nil {
				return nil, err
			}
		case ok:
			known.add(root.value)
		}
	}
	return known.roots, nil
}

// A rootSet holds the roots that have been found, with their residues at a place.
type rootSet struct {
	place      place
	roots      []Element
	residues   []uint64
	generators []substitution
}

func (s *rootSet) add(root Element) {
	s.roots, s.residues = append(s.roots, root), append(s.residues, s.place.at(root, s.place.x))
}

// close adds an automorphism, and all that it generates with the earlier ones.
func (s *rootSet) close(ctx context.Context, automorphism substitution) error {
	s.generators = append(s.generators, automorphism)
	for queue := slices.Clone(s.roots); len(queue) > 0; queue = queue[1:] {
		for _, g := range s.generators {
			if err := ctx.Err(); err != nil {
				return err
			}
			if root := queue[0]; !slices.Contains(s.residues, s.place.at(root, s.place.at(g.value, s.place.x))) {
				image := g.into(root.numerator, root.under())
				s.add(image)
				queue = append(queue, image)
			}
		}
	}
	return nil
}

// A substitution holds the first powers of an element over one denominator.
type substitution struct {
	value       Element
	powers      []zpoly.Poly
	denominator *big.Int
}

func newSubstitution(ctx context.Context, e Element, degree int) (substitution, error) {
	powers, common := []Element{e.field.one()}, big.NewInt(1)
	for i := range degree {
		if err := ctx.Err(); err != nil {
			return substitution{}, err
		}
		next := powers[i].Mul(e)
		powers = append(powers, next)
		bigint.LCM(common, common, next.under())
	}
	s := substitution{value: e, denominator: common}
	for _, power := range powers {
		s.powers = append(s.powers, power.numerator.Scale(bigint.Quo(new(big.Int), common, power.under())))
	}
	return s, nil
}

// into returns g(value)/t.
func (s substitution) into(g zpoly.Poly, t *big.Int) Element {
	var sum zpoly.Poly
	for i, c := range g {
		sum = sum.Add(s.powers[i].Scale(c))
	}
	return s.value.field.element(sum, bigint.Mul(new(big.Int), t, s.denominator))
}

// rational returns the root of a polynomial of degree 1.
func (k *Field) rational(h zpoly.Poly) Element { return k.element(zpoly.New(h[0]).Neg(), h[1]) }
