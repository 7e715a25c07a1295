package listed

import (
	"context"
	"math/big"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/factor"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Kind is the class of the numbers in a list.
type Kind string

// The kinds. Pisot and Salem numbers are Perron numbers too.
const (
	Pisot  Kind = "pisot"
	Salem  Kind = "salem"
	Perron Kind = "perron"
)

// Degrees returns the least degree that the kind has, and the step to the next.
func (k Kind) Degrees() (least, step int) {
	if k == Salem {
		return 4, 2
	}
	return 1, 1
}

// Prove returns the number of this kind whose minimal polynomial is f, if there is one.
func (k Kind) Prove(ctx context.Context, f zpoly.Poly) (x Number, proved bool, err error) {
	if f.Degree() < 1 || !f.IsMonic() || f[0].Sign() == 0 {
		return Number{}, false, nil
	}
	if k == Perron && f.Degree() > 1 {
		return provePerron(ctx, f)
	}
	if f.Eval(big.NewInt(1)).Sign() >= 0 { // then no single root lies above 1
		return Number{}, false, nil
	}
	counts, err := duffin.Count(ctx, f)
	if err != nil || counts.Outside != 1 || (counts.On > 0) != (k == Salem) {
		return Number{}, false, err
	}
	// A factor without the root outside has a constant term of at least 1 in size,
	// so all its roots are on the circle. Only a Salem polynomial has room for one.
	if k == Salem {
		factors, err := factor.Polynomial(ctx, f)
		if err != nil || factors[0].Poly.Degree() < f.Degree() {
			return Number{}, false, err
		}
	}
	return Number{Poly: f}, true, nil
}

// ProveAll is Prove for many polynomials. It reports false if one of them fails.
func (k Kind) ProveAll(ctx context.Context, polynomials []zpoly.Poly) (numbers []Number, proved bool, err error) {
	numbers = make([]Number, len(polynomials))
	err = inParallel(ctx, "proving the numbers", len(numbers), func(ctx context.Context, i int, _ *scratch) (err error) {
		numbers[i], _, err = k.Prove(ctx, polynomials[i])
		return err
	})
	for _, x := range numbers {
		if x.Poly == nil {
			return nil, false, err
		}
	}
	return numbers, err == nil, err
}

func provePerron(ctx context.Context, f zpoly.Poly) (x Number, proved bool, err error) {
	// The roots of an irreducible f tie with a positive root for the largest modulus
	// only if f(x) = g(x^k) for some k > 1 (Boyd, 1994). Otherwise the comparison ends.
	if _, k := f.Deflate(); k > 1 {
		return Number{}, false, nil
	}
	set, err := rootsIfIrreducible(ctx, f)
	if set == nil || set.Reals() == 0 {
		return Number{}, false, err
	}
	if dominant, err := lastRealDominates(ctx, set); !dominant {
		return Number{}, false, err
	}
	root, err := set.Ball(ctx, set.Reals()-1, bracketBits)
	return Number{f, root.Re}, err == nil, err
}

// rootsIfIrreducible returns nil for a reducible f.
func rootsIfIrreducible(ctx context.Context, f zpoly.Poly) (*isolation.Set, error) {
	sets, err := isolation.QuickFactors(ctx, f)
	switch {
	case err != nil || sets != nil && sets[0].Len() < f.Degree():
		return nil, err
	case sets != nil:
		return sets[0], nil
	}
	factors, err := factor.Polynomial(ctx, f)
	if err != nil || factors[0].Poly.Degree() < f.Degree() {
		return nil, err
	}
	return isolation.Isolate(ctx, f)
}

// lastRealDominates reports whether the last real root is positive, and exceeds all
// others in modulus. If it is positive, it must not tie for the largest modulus.
func lastRealDominates(ctx context.Context, set *isolation.Set) (dominant bool, err error) {
	own := set.Reals() - 1
	if !set.Interval(own).Positive() {
		return false, nil
	}
	ownLow, ownHigh := set.Modulus(own)
	var rivals []int
	for i := range set.Len() {
		switch low, high := set.Modulus(i); {
		case low > ownHigh:
			return false, nil
		case i != own && high >= ownLow:
			rivals = append(rivals, i)
		}
	}
	if len(rivals) == 0 {
		return true, nil
	}
	err = realalgebraic.Climb(ctx, bracketBits, func(prec int) (bool, error) {
		roots, err := set.Balls(ctx, prec)
		if err != nil {
			return false, err
		}
		var beaten bool
		dominant, beaten = compareModuli(roots, own, rivals, prec)
		return dominant || beaten, nil
	})
	return dominant, err
}

// compareModuli reports whether a positive root is proved above all its rivals in
// modulus, and whether it is proved below one.
func compareModuli(roots []ball.Complex, own int, rivals []int, prec int) (aboveAll, belowOne bool) {
	aboveAll = true
	for _, i := range rivals {
		modulus := roots[i].Abs(prec)
		aboveAll = aboveAll && modulus.Less(roots[own].Re)
		belowOne = belowOne || roots[own].Re.Less(modulus)
	}
	return aboveAll, belowOne
}
