// Package rootdigits lists the roots of a polynomial as proved decimals, with their
// multiplicities and their places against a circle.
//
// Enclosures alone cannot show that a root lies on the circle, or that its real
// part is exactly 0.5. The first is settled by the exact count: enclosures shrink
// until just so many still touch the circle. The second is settled by an exact
// test (decimal.go).
package rootdigits

import (
	"context"
	"math/big"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Root is a distinct root.
type Root struct {
	Re, Im       string // truncated toward zero
	Multiplicity int
	Side         int // the sign of its modulus minus the radius

	middle ball.Complex
}

// guardBits is the precision of a first enclosure beyond the digits asked for.
const guardBits = 32

// List returns the roots of f ≠ 0 to so many significant digits. Those inside the
// circle of the positive radius come first, then those on it and those outside;
// each group runs from left to right, and then downward.
func List(ctx context.Context, f duffin.Poly, radius *big.Rat, digits int) ([]Root, error) {
	if f.Degree() < 0 {
		return nil, duffin.ZeroError()
	}
	if err := reserve(ctx, f.Degree(), 4*float64(digits)); err != nil {
		return nil, err
	}
	integral := f.Re
	if len(f.Im) > 0 {
		integral = f.Norm()
	}
	parts, err := zpoly.SquareFree(ctx, integral)
	if err != nil {
		return nil, err
	}
	var list []Root
	for _, part := range parts {
		found, err := listPart(ctx, f, part, radius, digits)
		if err != nil {
			return nil, err
		}
		list = append(list, found...)
	}
	slices.SortStableFunc(list, func(a, b Root) (order int) {
		switch {
		case a.Side != b.Side:
			order = a.Side - b.Side
		case a.Re != b.Re:
			order, _ = a.middle.Re.Compare(b.middle.Re)
		case a.Im != b.Im:
			order, _ = b.middle.Im.Compare(a.middle.Im)
		}
		return order
	})
	return list, nil
}

// bytesPerBit bounds the memory for one bit of one root, with its refinement.
const bytesPerBit = 2

func reserve(ctx context.Context, count int, bits float64) error {
	return fault.Reserve(ctx, float64(count+refinementCopies)*bits*bytesPerBit, "the values of the roots")
}

// refinementCopies is the scratch of a refinement, in units of one root.
const refinementCopies = 16

// enclosure is a root of a squarefree polynomial, as far as it is known.
type enclosure struct {
	ball.Complex
	set   *isolation.Set
	index int
	prec  int
}

// refine doubles the precision. The limit on memory ends every loop around it.
func (e *enclosure) refine(ctx context.Context) (err error) {
	e.prec *= 2
	if err := reserve(ctx, 1, float64(e.prec)); err != nil {
		return err
	}
	e.Complex, err = e.set.Ball(ctx, e.index, e.prec)
	return err
}

// listPart lists the roots of f among those of a squarefree part of f, or of its
// norm if f is not real.
func listPart(ctx context.Context, f duffin.Poly, part zpoly.Factor, radius *big.Rat, digits int) ([]Root, error) {
	set, err := isolation.Isolate(ctx, part.Poly)
	if err != nil {
		return nil, err
	}
	prec := digits*10/3 + guardBits
	balls, err := set.Balls(ctx, prec)
	if err != nil {
		return nil, err
	}
	enclosures := make([]enclosure, len(balls))
	for i, z := range balls {
		enclosures[i] = enclosure{z, set, i, prec}
	}
	sides, err := place(ctx, part.Poly, enclosures, radius)
	if err != nil {
		return nil, err
	}
	var list []Root
	printer := printer{part.Poly, digits, map[line]zpoly.Poly{}}
	for i := range enclosures {
		e, root := &enclosures[i], Root{Multiplicity: part.Multiplicity, Side: sides[i]}
		if len(f.Im) > 0 {
			if root.Multiplicity, err = multiplicity(ctx, f, e, part.Multiplicity); err != nil {
				return nil, err
			}
		}
		if root.Multiplicity == 0 {
			continue
		}
		if root.Re, root.Im, err = printer.decimals(ctx, e); err != nil {
			return nil, err
		}
		root.middle = e.Mid()
		list = append(list, root)
	}
	return list, nil
}

// place returns the side of each root of the squarefree g.
func place(ctx context.Context, g zpoly.Poly, enclosures []enclosure, radius *big.Rat) ([]int, error) {
	dilated, err := duffin.Poly{Re: g}.Dilate(ctx, radius.Num(), radius.Denom())
	if err != nil {
		return nil, err
	}
	counts, err := duffin.Count(ctx, dilated.Re)
	if err != nil {
		return nil, err
	}
	sides := make([]int, len(enclosures))
	for {
		var touching []*enclosure
		for i := range enclosures {
			e := &enclosures[i]
			r := ball.FromRat(radius, e.prec)
			sides[i], _ = e.Norm(e.prec).Compare(r.Mul(r, e.prec))
			if sides[i] == 0 {
				touching = append(touching, e)
			}
		}
		if len(touching) == counts.On {
			return sides, nil
		}
		for _, e := range touching {
			if err := e.refine(ctx); err != nil {
				return nil, err
			}
		}
	}
}

// multiplicity returns the multiplicity in f of a root of its norm. With that of
// the conjugate root it makes total. A derivative that is proved not to vanish
// bounds a multiplicity from above, so two bounds that make total are exact.
func multiplicity(ctx context.Context, f duffin.Poly, e *enclosure, total int) (int, error) {
	for {
		own, conjugate := total, total
		re, im := f.Re, f.Im
		for order := range total {
			if err := ctx.Err(); err != nil {
				return 0, err
			}
			// f is a + ib at the root, and the conjugate of a − ib at its conjugate.
			a, b := ball.EvalComplex(re, e.Complex, e.prec), ball.EvalComplex(im, e.Complex, e.prec)
			b = ball.Complex{Re: b.Im.Neg(), Im: b.Re}
			if !a.Overlaps(b.Neg()) {
				own = min(own, order)
			}
			if !a.Overlaps(b) {
				conjugate = min(conjugate, order)
			}
			if own+conjugate == total {
				return own, nil
			}
			re, im = re.Derivative(), im.Derivative()
		}
		if err := e.refine(ctx); err != nil {
			return 0, err
		}
	}
}
