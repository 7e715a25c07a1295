package certificate

import (
	"context"
	_ "embed" // the routines in GP
	"math/big"
	"slices"
	"strconv"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/bigint"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/realalgebraic"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
)

// Two routines define circle(f, r), the exact counts of the roots of f inside, on
// and outside |z| = r. Sturm's chain needs nothing but f. Its numbers grow to the
// degree times the length of a coefficient, so a large f gets the other routine,
// which checks discs about approximate roots.
var (
	//go:embed gp/sturm.gp
	sturmRoutine string
	//go:embed gp/discs.gp
	discsRoutine string
)

// maxSturmWork is the size of a chain, in bits, that takes gp about half a second.
// Tests set it to force each routine.
var maxSturmWork = 2e8

// DefineCircle adds the routine circle(f, r), for f ≠ 0 and these positive radii. It
// may take the variables S, R and hints.
func (s *Script) DefineCircle(ctx context.Context, f duffin.Poly, radii ...*big.Rat) error {
	radiusBits := 0
	for _, r := range radii {
		radiusBits = max(radiusBits, r.Num().BitLen(), r.Denom().BitLen())
	}
	// The radius and Cayley's map lengthen each coefficient by n times their own bits.
	n := float64(f.Degree())
	if bits := float64(max(f.Re.Bits(), f.Im.Bits())) + n*float64(radiusBits+1); n*n*n*bits <= maxSturmWork {
		s.Code("\n" + sturmRoutine)
		return nil
	}
	whole := f.Re
	if len(f.Im) > 0 {
		whole = f.Norm()
	}
	h, err := findHints(ctx, whole, radii)
	if err != nil {
		return err
	}
	s.Comment("Hints: S times the roots, rounded, one of each conjugate pair. They are not trusted.")
	s.Code("S = 10^" + strconv.Itoa(h.digits) + "; R = " + Int(h.radius) + ";")
	var spelled []string
	for _, z := range h.points {
		spelled = append(spelled, z.String())
	}
	s.Let("hints", Vector(spelled...))
	s.Code("\n" + discsRoutine)
	return nil
}

// A point is a Gaussian integer.
type point struct{ re, im *big.Int }

// nearest returns 10^digits·z, rounded.
func nearest(z ball.Complex, digits, prec int) point {
	z = z.Scale(ball.FromInt(powerOfTen(digits)), prec)
	return point{z.Re.Nearest(), z.Im.Nearest()}
}

func (z point) String() string {
	switch z.im.Sign() {
	case 0:
		return Int(z.re)
	case -1:
		return Int(z.re) + " - " + Int(new(big.Int).Neg(z.im)) + "*I"
	}
	return Int(z.re) + " + " + Int(z.im) + "*I"
}

func (z point) norm() *big.Int {
	sum := bigint.Mul(new(big.Int), z.re, z.re)
	return sum.Add(sum, bigint.Mul(new(big.Int), z.im, z.im))
}

// hints are the real and the upper roots of a polynomial, times 10^digits.
type hints struct {
	digits int
	points []point
	// radius is twice the number n of roots. A point is within 1 of its root and
	// 14n − 1 from each other one, so |G′/G| > 1 − 1/13 there, and n·|G/G′| < radius.
	radius *big.Int
}

// findHints returns hints of so many digits that the routine accepts them.
func findHints(ctx context.Context, f zpoly.Poly, radii []*big.Rat) (h hints, err error) {
	if err := isolation.CheckDegree(f.Degree()); err != nil {
		return h, err
	}
	if f, err = zpoly.Radical(ctx, f); err != nil {
		return h, err
	}
	on := make([]int, len(radii))
	for i, r := range radii {
		if on[i], err = rootsOnCircle(ctx, f, r); err != nil {
			return h, err
		}
	}
	set, err := isolation.Isolate(ctx, f)
	if err != nil {
		return h, err
	}
	h.radius = big.NewInt(2 * int64(f.Degree()))
	err = realalgebraic.Climb(ctx, 0, func(bits int) (bool, error) {
		const guard = 16
		prec := bits + f.RootBits() + guard
		roots, err := set.Balls(ctx, prec)
		if err != nil {
			return false, err
		}
		all := make([]point, len(roots))
		h.digits, h.points = digitsIn(bits), nil
		for i, z := range roots {
			if all[i] = nearest(z, h.digits, prec); all[i].im.Sign() >= 0 {
				h.points = append(h.points, all[i])
			}
		}
		for i, r := range radii {
			if !h.meetOnly(all, r, on[i]) {
				return false, nil
			}
		}
		return h.apart(all), nil
	})
	return h, err
}

// rootsOnCircle counts the roots of f on |z| = r. They are roots of its mirror image too.
func rootsOnCircle(ctx context.Context, f zpoly.Poly, r *big.Rat) (int, error) {
	f = f.Dilate(r.Num(), r.Denom())
	common, err := zpoly.GCD(ctx, f, f.Reverse())
	if err != nil {
		return 0, err
	}
	counts, err := duffin.Count(ctx, common)
	return counts.On, err
}

// meetOnly reports whether the discs are small against the circle of radius r, and
// only so many of them meet it.
func (h hints) meetOnly(all []point, r *big.Rat, on int) bool {
	// The circle's radius lies in [scaled, scaled + 1).
	scaled := bigint.Mul(new(big.Int), r.Num(), powerOfTen(h.digits))
	bigint.Quo(scaled, scaled, r.Denom())
	if scaled.Cmp(new(big.Int).Lsh(h.radius, 3)) < 0 {
		return false
	}
	inner, outer := new(big.Int).Sub(scaled, h.radius), new(big.Int).Add(scaled, h.radius)
	outer.Add(outer, big.NewInt(1))
	bigint.Mul(inner, inner, inner)
	bigint.Mul(outer, outer, outer)
	for _, z := range all {
		if norm := z.norm(); norm.Cmp(inner) >= 0 && norm.Cmp(outer) <= 0 {
			on--
		}
	}
	return on == 0
}

// apart reports whether any two points differ by more than 7 radii in one part.
func (h hints) apart(all []point) bool {
	least, gap := new(big.Int).Mul(h.radius, big.NewInt(7)), new(big.Int)
	slices.SortFunc(all, func(z, w point) int { return z.re.Cmp(w.re) })
	for i, z := range all {
		for _, w := range all[i+1:] {
			if gap.Sub(w.re, z.re).Cmp(least) > 0 {
				break
			}
			if gap.Sub(w.im, z.im).CmpAbs(least) <= 0 {
				return false
			}
		}
	}
	return true
}

// digitsIn returns a number of decimal digits that so many bits hold.
func digitsIn(bits int) int { return bits * 3 / 10 }

func powerOfTen(k int) *big.Int { return bigint.Pow(new(big.Int), big.NewInt(10), uint64(k)) }
