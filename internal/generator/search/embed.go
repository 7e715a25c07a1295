package search

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/arith/lattice"
	"github.com/pisot/pisot/internal/base/parallel"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

const (
	rowBits      = 64 // leading bits of a reduced row that must be right
	headroomBits = 64 // extra bits of a precision that is guessed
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
	shift := uint(p.kept.fraction - fraction)
	rows, err := lattice.Product(ctx, coordinates, p.kept.values)
	if err != nil {
		return nil, err
	}
	lead := p.shape().Lead
	return rows, forEach(ctx, len(rows), func(i int) {
		for _, x := range rows[i][:lead] {
			divide(x.Rsh(x, shift), bound)
		}
		for _, x := range rows[i][lead:] {
			if !p.Epsilon.IsInt() {
				bigint.Mul(x, x, p.Epsilon.Denom())
			}
			divide(x.Rsh(x, shift), p.Epsilon.Num())
		}
	})
}

// divide sets x to the floor of x/d, for a positive d that is mostly 1.
func divide(x, d *big.Int) {
	if d.BitLen() > 1 {
		bigint.Div(x, x, d)
	}
}

// forEach is parallel.For, which it cuts short once the context has ended.
func forEach(ctx context.Context, count int, do func(i int)) error {
	parallel.For(count, func(i int) {
		if ctx.Err() == nil {
			do(i)
		}
	})
	return ctx.Err()
}

// epsilonBits returns an e with 1/ε < 2^e.
func (p *Problem) epsilonBits() int { return p.Epsilon.Denom().BitLen() - p.Epsilon.Num().BitLen() + 1 }

// evaluate makes sure that the embedding has at least the given fraction, with no entry
// off by more than 2.
func (p *Problem) evaluate(ctx context.Context, fraction int) error {
	if fraction <= p.embedding().fraction {
		return nil
	}
	fraction += 3*rowBits + p.Places.Degree() // mostly enough for a reduced basis too
	// Powers that are off by 1 leave a numerator off by less than 2^extra.
	extra := 0
	for _, g := range p.Numerators {
		extra = max(extra, g.Bits()+bits.Len(uint(len(g))))
	}
	powers, err := p.powers(ctx, fraction+extra)
	if err != nil {
		return err
	}
	numerators := make([][]*big.Int, len(powers))
	for i, g := range p.Numerators {
		numerators[i] = slices.Concat(g, zpoly.Zeros(len(powers)-len(g)))
	}
	values, err := lattice.Product(ctx, numerators, powers)
	if err == nil {
		err = forEach(ctx, len(values), func(i int) {
			for _, x := range values[i] {
				divide(x.Rsh(x, uint(extra)), p.Denominators[i])
			}
		})
	}
	if err == nil {
		*p.kept = embedding{values, fraction}
	}
	return err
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
		columns, missing := make([][][]*big.Int, len(roots)), make([]int64, len(roots))
		if err := forEach(ctx, len(roots), func(place int) {
			columns[place], missing[place] = powersAt(roots[place], p.Places.IsReal(place), k, fraction, prec)
		}); err != nil {
			return nil, err
		}
		if slices.Max(missing) == 0 {
			return lattice.Transposed(slices.Concat(columns...)), nil
		}
		prec += int(slices.Max(missing)) + headroomBits
	}
}

// powersAt returns the one or two columns of a place, and the bits that they lack.
func powersAt(root ball.Complex, isReal bool, count, fraction, prec int) (columns [][]*big.Int, missing int64) {
	power := ball.Complex{Re: ball.FromInt64(1)}
	if columns = make([][]*big.Int, 1, 2); !isReal {
		power.Re, columns = ball.FromInt64(2).Sqrt(prec), columns[:2]
	}
	for power.Re = power.Re.Shift(int64(fraction)); len(columns[0]) < count; {
		for c, x := range []ball.Real{power.Re, power.Im}[:len(columns)] {
			missing = max(missing, x.Rad().Magnitude()+1)
			columns[c] = append(columns[c], x.Nearest())
		}
		if isReal {
			power.Re = power.Re.Mul(root.Re, prec)
		} else {
			power = power.Mul(root, prec)
		}
	}
	return columns, missing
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
