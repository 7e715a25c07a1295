package maximalorder

import (
	"context"

	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// polygon is the lower hull of the points (s, V(a_s)) for f = Σ a_s·φ^s, over the length of a branch.
type polygon struct {
	values    []int
	residues  []element    // nil where the value is past the horizon
	quotients []zpoly.Poly // of f by φ^s
	sides     []side
}

// side runs from the abscissa from to the abscissa to, with the slope −h/e in lowest terms.
type side struct{ from, to, h, e int }

func newPolygon(ctx context.Context, f zpoly.Poly, b branch) (*polygon, error) {
	p := new(polygon)
	var hull []int
	for s := range b.length + 1 {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p.quotients = append(p.quotients, f)
		var a zpoly.Poly
		f, a = b.Divide(f, b.phi)
		value, residue, err := b.leading(ctx, a)
		if err != nil {
			return nil, err
		}
		p.values, p.residues = append(p.values, value), append(p.residues, residue)
		for len(hull) >= 2 {
			i, j := hull[len(hull)-2], hull[len(hull)-1]
			if (p.values[j]-p.values[i])*(s-i) < (value-p.values[i])*(j-i) {
				break
			}
			hull = hull[:len(hull)-1]
		}
		hull = append(hull, s)
	}
	for i, s := range hull {
		// The height of the first point does not matter if its side has length 1.
		if p.residues[s] == nil && s == 0 && hull[1] == 1 {
			continue
		}
		if p.residues[s] == nil {
			return nil, errPrecision
		}
		// A unit at each vertex makes the polygon the same in all components of the algebra.
		if _, err := b.residues.inverse(ctx, p.residues[s]); err != nil {
			return nil, err
		}
		if i > 0 {
			from := hull[i-1]
			h, e := p.values[from]-p.values[s], s-from
			g := bigint.SmallGCD(h, e)
			p.sides = append(p.sides, side{from, s, h / g, e / g})
		}
	}
	return p, nil
}

// height returns e times the ordinate of a side at s.
func (p *polygon) height(t side, s int) int { return t.e*p.values[t.to] + t.h*(t.to-s) }

// latticePoints counts the points with s ≥ 1 that lie on or under the polygon, and above the
// line of slope −floor through its end.
func (p *polygon) latticePoints(floor int) int {
	count, end := 0, len(p.values)-1
	for _, t := range p.sides {
		for s := t.from + 1; s <= t.to; s++ {
			count += p.height(t, s)/t.e - p.values[end] - (end-s)*floor
		}
	}
	return count
}

// lastQuotients returns so many quotients from the right end of a side, with e times their values.
func (p *polygon) lastQuotients(t side, count int) []quotient {
	quotients := make([]quotient, count)
	for j := range quotients {
		quotients[j] = quotient{p.quotients[t.to-j], p.height(t, t.to-j)}
	}
	return quotients
}

// residualParts returns the squarefree decomposition of the residual polynomial of a side.
// A linear one is not made monic, as only its degree is used.
func (p *polygon) residualParts(ctx context.Context, a *algebra, t side) ([]part, error) {
	var residual polynomial
	for s := t.from; s <= t.to; s += t.e {
		if p.residues[s] != nil && t.e*p.values[s] == p.height(t, s) {
			residual = append(residual, p.residues[s])
		} else {
			residual = append(residual, a.constant(zero))
		}
	}
	if residual.degree() == 1 {
		return []part{{residual, 1}}, nil
	}
	residual, err := a.monic(ctx, residual)
	if err != nil {
		return nil, err
	}
	return a.squareFree(ctx, residual)
}
