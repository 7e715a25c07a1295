package search

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/lattice"
)

const (
	rowBits      = 64 // leading bits of a reduced row that must be right
	headroomBits = 64 // extra bits of the kept values, so that they serve again
	roughBits    = 8  // enough for a sign or a size
)

// embed returns the points of the elements with these coordinates, times
// 2^fraction. No entry is off by more than 2.
func (p *Problem) embed(ctx context.Context, coordinates [][]*big.Int, bound *big.Int, fraction int) ([][]*big.Int, error) {
	// The values are off by at most 2. The extra bits bring that below 1 after the
	// sum and the division by ε; the last rounding adds less than 1.
	extra := lattice.MaxBits(coordinates...) + bits.Len(uint(p.Places.Degree())) + p.epsilonBits() + 1
	if err := p.evaluate(ctx, fraction+extra); err != nil {
		return nil, err
	}
	shift := uint(p.fraction - fraction)
	rows, err := lattice.Product(ctx, coordinates, p.values)
	if err != nil {
		return nil, err
	}
	for _, row := range rows {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		lead := p.shape().Lead
		for _, x := range row[:lead] {
			bigint.Div(x, x.Rsh(x, shift), bound)
		}
		for _, x := range row[lead:] {
			bigint.Mul(x, x, p.Epsilon.Denom())
			bigint.Div(x, x.Rsh(x, shift), p.Epsilon.Num())
		}
	}
	return rows, nil
}

// epsilonBits returns an e with 1/ε < 2^e.
func (p *Problem) epsilonBits() int { return p.Epsilon.Denom().BitLen() - p.Epsilon.Num().BitLen() + 1 }

// evaluate makes sure that p.values has at least the given fraction, with no entry
// off by more than 2.
func (p *Problem) evaluate(ctx context.Context, fraction int) error {
	if fraction <= p.fraction {
		return nil
	}
	fraction += headroomBits
	// Powers that are off by 1 leave a numerator off by less than 2^extra.
	extra := 0
	for _, g := range p.Numerators {
		extra = max(extra, g.Bits()+bits.Len(uint(len(g))))
	}
	powers, err := p.powers(ctx, fraction+extra)
	if err != nil {
		return err
	}
	values := make([][]*big.Int, len(powers))
	for i, g := range p.Numerators {
		if err := ctx.Err(); err != nil {
			return err
		}
		values[i] = lattice.Combination(g, powers)
		for _, x := range values[i] {
			bigint.Div(x, x.Rsh(x, uint(extra)), p.Denominators[i])
		}
	}
	p.values, p.fraction = values, fraction
	return nil
}

// powers returns the points of 1, θ, θ², ... for the bound 1 and ε = 1, times
// 2^fraction. No entry is off by more than 1.
func (p *Problem) powers(ctx context.Context, fraction int) ([][]*big.Int, error) {
	k := p.Places.Degree()
	rough, err := p.Places.Roots(ctx, roughBits)
	if err != nil {
		return nil, err
	}
	size := int64(0) // bits before the point of the largest root
	for _, root := range rough {
		size = max(size, root.Abs(roughBits).Magnitude())
	}
	for prec := fraction + k*int(size+1) + headroomBits; ; {
		if err := lattice.Reserve(ctx, k, k, float64(prec)); err != nil {
			return nil, err
		}
		roots, err := p.Places.Roots(ctx, prec)
		if err != nil {
			return nil, err
		}
		rows, missing := make([][]*big.Int, k), int64(0)
		add := func(i int, x ball.Real) {
			x = x.Shift(int64(fraction))
			missing = max(missing, x.Rad().Magnitude()+1)
			rows[i] = append(rows[i], x.Nearest())
		}
		for place, root := range roots {
			power := ball.Complex{Re: ball.FromInt64(1)}
			if !p.Places.IsReal(place) {
				power.Re = ball.FromInt64(2).Sqrt(prec)
			}
			for i := range k {
				if err := ctx.Err(); err != nil {
					return nil, err
				}
				add(i, power.Re)
				if !p.Places.IsReal(place) {
					add(i, power.Im)
				}
				power = power.Mul(root, prec)
			}
		}
		if missing == 0 {
			return rows, nil
		}
		prec += int(missing) + headroomBits
	}
}

// A frame is a basis of the lattice for one bound.
type frame struct {
	bound       *big.Int
	coordinates [][]*big.Int // of its elements, in the basis of the problem
	fraction    int          // at which each row has rowBits bits
	skew        int          // a guess at the bits of the transform that reduces it
}

// start returns the basis of the problem as a frame.
func (p *Problem) start() frame {
	return frame{powerOfTwo(0), lattice.Identity(p.Places.Degree()), rowBits, lattice.MaxBits(p.Denominators)}
}

// reduce returns a reduced frame for the bound, starting from another. If deep, it
// improves on LLL by deep insertions.
//
// The rounded points are reduced beside an identity matrix, which records the
// transform and keeps it within their precision. While the transform comes near
// that precision the result is not reduced yet, and serves as the next start.
func (p *Problem) reduce(ctx context.Context, from frame, bound *big.Int, deep bool) (frame, error) {
	coordinates, k := from.coordinates, len(from.coordinates)
	change := bound.BitLen() - from.bound.BitLen()
	for fraction := 2*rowBits + from.skew + max(change, -change); ; fraction *= 2 {
		rows, err := p.embed(ctx, coordinates, bound, fraction)
		if err != nil {
			return frame{}, err
		}
		for i, unit := range lattice.Identity(k) {
			rows[i] = slices.Concat(rows[i], unit)
		}
		if rows, err = lattice.Reduce(ctx, rows); err == nil && deep {
			rows, err = lattice.Deepen(ctx, rows)
		}
		if err != nil {
			return frame{}, err
		}
		transform, settled := make([][]*big.Int, k), true
		for i, row := range rows {
			transform[i] = row[k:]
			settled = settled && lattice.MaxBits(row[:k]) > lattice.MaxBits(row[k:])+rowBits
		}
		if coordinates, err = lattice.Product(ctx, transform, coordinates); err != nil {
			return frame{}, err
		}
		if settled {
			return frame{bound: bound, coordinates: coordinates, fraction: fraction}, nil
		}
	}
}

// combine returns the coordinates of Σ x[i]·(element i of f).
func (f frame) combine(x []*big.Int) []*big.Int {
	return lattice.Combination(x, f.coordinates)
}

// points returns the points of a frame in doubles.
func (p *Problem) points(ctx context.Context, f frame) ([][]float64, error) {
	rows, err := p.embed(ctx, f.coordinates, f.bound, f.fraction)
	if err != nil {
		return nil, err
	}
	points := make([][]float64, len(rows))
	for i, row := range rows {
		points[i] = lattice.Floats(row, f.fraction)
	}
	return points, nil
}
