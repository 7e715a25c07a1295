package notation

import (
	"github.com/pisot/pisot/algebraic"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/internal/text/syntax"
	"github.com/pisot/pisot/poly"
)

// root evaluates root(POLY, i), root(POLY, a, b), Mathematica's Root[f, k] and
// SymPy's CRootOf(f, k).
func (a numbers) root(call *syntax.Node) (algebraic.Number, error) {
	var none algebraic.Number
	if err := arity(call, 2, 3, "root(POLY, i) or root(POLY, a, b)"); err != nil {
		return none, err
	}
	f, err := a.realPolynomial(call.Args[0])
	if err != nil {
		return none, err
	}
	isSymPy, isMathematica := call.Text != "root", call.Bracket == '['
	if len(call.Args) == 3 && !isSymPy && !isMathematica {
		ends, err := mapNodes(call.Args[1:], a.number)
		if err != nil {
			return none, err
		}
		return algebraic.RootIn(a.ctx, f, ends[0], ends[1])
	}
	// A third argument is SymPy's variable before the index, or Mathematica's
	// method after it.
	position := call.Args[1]
	if isSymPy {
		position = call.Args[len(call.Args)-1]
	}
	i, err := a.index(position)
	switch {
	case err != nil:
		return none, err
	case isSymPy:
		return a.rootWithMultiplicity(f, i+1)
	case isMathematica:
		return a.rootWithMultiplicity(f, i)
	}
	return algebraic.Root(a.ctx, f, i)
}

// rootWithMultiplicity returns the i-th root of f as Mathematica and SymPy count:
// the real ones first, from below, each as often as it occurs.
func (a numbers) rootWithMultiplicity(f poly.Poly, i int) (algebraic.Number, error) {
	roots, err := algebraic.RealRoots(a.ctx, f)
	if err != nil {
		return algebraic.Number{}, err
	}
	passed := 0
	for _, root := range roots {
		minimal := zpoly.Poly(root.MinimalPolynomial().Coefficients())
		for rest := zpoly.Poly(f.Coefficients()); ; {
			quotient, remainder, ok := rest.Divide(minimal)
			if !ok || len(remainder) > 0 {
				break
			}
			if rest, passed = quotient, passed+1; passed == i {
				return root, nil
			}
		}
	}
	return algebraic.Number{}, fault.Input("the index is that of no real root: the polynomial has %d", passed)
}
