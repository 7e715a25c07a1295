package isolation

// At a low degree the roots give the factors more quickly than modular methods do.
// The roots of a rational factor are closed under conjugation, and once they are
// multiplied by the leading coefficient, their power sums are integers. A subset
// of the discs that fails this, with its errors counted, is no factor. One that
// passes is multiplied out in doubles, and counts only if it divides exactly.

import (
	"context"
	"math"
	"math/bits"

	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// maxSubsetDiscs is the most discs whose subsets are all tried.
const maxSubsetDiscs = 16

// QuickFactors returns the roots of each distinct irreducible factor of the
// primitive f, whose degree is positive. It returns nil where doubles do not prove
// them.
func QuickFactors(ctx context.Context, f zpoly.Poly) ([]*Set, error) {
	if f.Degree() > 2*maxSubsetDiscs {
		return nil, nil
	}
	x := zpoly.FromInt64(0, 1)
	parts := []zpoly.Poly{f}
	if zeros := f.Valuation(); zeros == f.Degree() {
		parts = []zpoly.Poly{x}
	} else if zeros > 0 {
		parts = []zpoly.Poly{x, f.Shift(-zeros)}
	}
	var sets []*Set
	for i := 0; i < len(parts); i++ {
		s, err := isolate(ctx, parts[i], false)
		if s == nil {
			return nil, err
		}
		subset, ok := s.suspect()
		if !ok {
			return nil, nil
		}
		if subset == 0 {
			sets = append(sets, s)
			continue
		}
		g := s.product(subset)
		if g.Degree() < 1 {
			return nil, nil
		}
		h, ok := parts[i].Quotient(g)
		if !ok {
			return nil, nil
		}
		parts = append(parts, g, h)
	}
	return sets, nil
}

// A powerSum holds what each disc adds to a power sum, modulo 1 and in units of
// 2^-64, and a bound on the error of any sum of these.
type powerSum struct {
	terms     [maxSubsetDiscs]uint64
	tolerance uint64
}

// powerSum takes the first or second powers of the roots times the leading
// coefficient. Where the errors are too large for it to reject anything, it is zero.
func (s *Set) powerSum(square bool) (p powerSum) {
	const rounding, useless = 0x1p-46, 0x1p-10
	var total wide
	lead := wideInt(s.f.Lead(), 0)
	for i, d := range s.discs {
		term := d.centre.approx.mul(lead)
		err := d.radius.mul(lead).abs().add(term.abs().times(rounding))
		if square {
			// The radius is below the modulus, so |(z + e)² − z²| < 3·|z|·|e|.
			term, err = term.mul(term), err.mul(term.abs()).times(3)
		}
		if i >= s.reals {
			term, err = term.times(2), err.times(2)
		}
		total = total.add(err)
		if !total.smaller(wideOne.times(useless)) {
			return powerSum{}
		}
		_, fraction := math.Modf(real(term.complex()))
		p.terms[i] = uint64(int64(fraction*0x1p63)) << 1
	}
	p.tolerance = uint64(real(total.complex())*roundingCover*0x1p64) + 4*maxSubsetDiscs
	return p
}

func (p *powerSum) mayBeInteger(sum uint64) bool { return sum+p.tolerance <= 2*p.tolerance }

// suspect returns a proper subset of the discs, as a mask, that may hold the roots of
// a factor, or 0 if there is none. It reports false where there are too many.
func (s *Set) suspect() (subset uint, ok bool) {
	if len(s.discs) > maxSubsetDiscs {
		return 0, false
	}
	first, second := s.powerSum(false), s.powerSum(true)
	// Of two factors, one lacks the last disc. Gray's code visits those subsets,
	// with one disc coming or going at each step.
	var sum, squares uint64
	for step := uint(1); step < 1<<(len(s.discs)-1); step++ {
		i := bits.TrailingZeros(step)
		sum, first.terms[i] = sum+first.terms[i], -first.terms[i]
		squares, second.terms[i] = squares+second.terms[i], -second.terms[i]
		if first.mayBeInteger(sum) && second.mayBeInteger(squares) {
			return step ^ step>>1, true
		}
	}
	return 0, true
}

// product guesses the primitive polynomial whose roots lie in a subset of the discs.
// It returns zero where its coefficients are too large for doubles.
func (s *Set) product(subset uint) zpoly.Poly {
	c := []complex128{wideInt(s.f.Lead(), 0).complex()}
	for i := range s.Len() {
		d, lower := s.disc(i)
		if subset>>s.discIndex(i)&1 == 0 {
			continue
		}
		root := d.centre.approx.complex()
		if lower {
			root = complex(real(root), -imag(root))
		}
		c = append(c, 0)
		for k := len(c) - 1; k > 0; k-- {
			c[k] = c[k-1] - root*c[k]
		}
		c[0] *= -root
	}
	rounded := make([]int64, len(c))
	for k, a := range c {
		if !(math.Abs(real(a)) < 1<<doubleBits) {
			return nil
		}
		rounded[k] = int64(math.Round(real(a)))
	}
	return zpoly.FromInt64(rounded...).Primitive()
}
