package plot

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"

	"github.com/pisot/pisot/internal/base/parallel"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/poly"
)

const (
	// pictureBits and pictureDigits are accuracies far finer than a pixel, which
	// doubles often give.
	pictureBits, pictureDigits = 36, 8
	// Roots beyond nearView radii would dwarf the circle. Those of one polynomial
	// may go out to farView, where the circle is still a shape.
	nearView, farView = 5, 25
	circleSides       = 360
)

// RootsOptions adjust Roots.
type RootsOptions struct {
	Radius *big.Rat // of the circle; 1 if nil
	View   float64  // roots of a greater modulus are left out; 0 chooses it
}

type root struct {
	value        complex128 // may be infinite
	multiplicity int32
	place        int8 // 0 inside the circle, 1 on it, 2 outside
}

// Roots draws the roots of nonzero polynomials against a circle. Their shapes and
// colours follow the proved counts.
func Roots(ctx context.Context, polynomials []poly.Gaussian, options RootsOptions, style Style) (*Picture, error) {
	roots, err := allRoots(ctx, polynomials, options.Radius)
	if err != nil {
		return nil, err
	}
	p := plan{title: plain(fmt.Sprintf("Roots of %d polynomials", len(polynomials))), equalScales: true}
	v := view{radius: 1, reach: options.View}
	if options.Radius != nil {
		v.radius, _ = options.Radius.Float64()
	}
	single := len(polynomials) == 1
	if single {
		p.title = mixed("Roots of $" + strings.ReplaceAll(polynomials[0].String(), "I", "i") + "$")
	}
	if v.reach == 0 {
		v.choose(roots, single)
	}
	var counts [3]int
	var shown []root
	hidden := 0
	p.x = axis{name: plain("real part"), low: -v.radius, high: v.radius}
	p.y = axis{name: plain("imaginary part"), low: -v.radius, high: v.radius}
	for i, z := range roots {
		counts[z.place] += int(z.multiplicity)
		if z.place < 2 || cmplx.Abs(z.value) <= v.reach {
			shown = append(shown, z)
			p.x.include(real(z.value))
			p.y.include(imag(z.value))
		} else if v.lone != &roots[i] {
			hidden += int(z.multiplicity)
		}
	}
	p.legend = v.legend(counts, hidden)
	var gap, beyond float64
	if v.lone != nil {
		gap, beyond = breakAxis(&p.x, real(v.lone.value) > 0)
		shown = append(shown, root{complex(beyond, 0), v.lone.multiplicity, v.lone.place})
	}
	c, err := newChart(p, style)
	if err != nil {
		return nil, err
	}
	if v.lone != nil {
		decimal, err := farthestRoot(ctx, polynomials[0], real(v.lone.value))
		if err != nil {
			return nil, err
		}
		c.drawBreak(gap)
		c.drawTickBelow(c.place(beyond, 0).x, formula(decimal))
	}
	c.circle(v.radius)
	return c.Picture, c.drawRoots(ctx, shown, p.legend, single)
}

// A view is the part of the plane that is shown.
type view struct {
	radius, reach float64
	lone          *root // a real root beyond the reach, which is shown past a break in the axis
}

func (v *view) choose(roots []root, single bool) {
	v.reach = nearView * v.radius
	if !single {
		return
	}
	var far []*root
	farthest := 0.0
	for i, z := range roots {
		if modulus := cmplx.Abs(z.value); modulus > v.reach {
			far, farthest = append(far, &roots[i]), max(farthest, modulus)
		}
	}
	switch {
	case len(far) == 1 && imag(far[0].value) == 0:
		v.lone = far[0]
	case len(far) == 1 && farthest < math.MaxFloat32:
		v.reach = farthest
	default:
		v.reach = farView * v.radius
	}
}

func (v *view) legend(counts [3]int, hidden int) []entry {
	circle := "the unit circle"
	if v.radius != 1 {
		circle = "$|z| = " + rounded(v.radius, 6) + "$"
	}
	legend := []entry{
		{mixed(fmt.Sprint(counts[0], " inside ", circle)), disc, blue},
		{plain(fmt.Sprint(counts[1], " on it")), diamond, green},
		{plain(fmt.Sprint(counts[2], " outside it")), triangle, vermilion},
	}
	if hidden > 0 {
		legend = append(legend, entry{text: mixed(fmt.Sprintf("not shown: %d of modulus above $%s$", hidden, rounded(max(v.reach, v.radius), 6)))})
	}
	return legend
}

// breakAxis lengthens one end of an axis. It returns the values at which to draw
// the break and what lies beyond it.
func breakAxis(a *axis, atHigh bool) (gap, beyond float64) {
	end, step := a.low, -0.1*a.span()
	if a.hideBelow = &end; atHigh {
		end, step = a.high, -step
		a.hideBelow, a.hideAbove = nil, &end
	}
	a.include(end + 4*step)
	return end + 1.2*step, end + 3*step
}

func (c *chart) drawBreak(value float64) {
	x, step := c.place(value, 0).x, 0.15*c.sheet.em
	for _, at := range []float64{x - step, x + step} {
		c.line(faint, point{at, c.top + 3*step}, point{at, c.bottom - 3*step})
		for _, y := range []float64{c.top, c.bottom} {
			c.line(ink, point{at - step, y + 2.5*step}, point{at + step, y - 2.5*step})
		}
	}
}

// farthestRoot returns the formula of a real root of f that is larger than all
// others, from a double unless that has overflowed.
func farthestRoot(ctx context.Context, f poly.Gaussian, value float64) (string, error) {
	const digits = 4
	if !math.IsInf(value, 0) {
		return rounded(value, digits), nil
	}
	roots, err := f.Roots(ctx, poly.RootsOptions{Digits: digits})
	for _, z := range roots {
		if re, _ := strconv.ParseFloat(z.Re, 64); re == value {
			return scientific(z.Re), nil
		}
	}
	return "", err
}

func (c *chart) circle(radius float64) {
	path := make([]point, circleSides+1)
	for i := range path {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / circleSides)
		path[i] = c.place(radius*cos, radius*sin)
	}
	c.line(grey, path...)
}

// drawRoots gives each place the marker of its entry in the legend.
func (c *chart) drawRoots(ctx context.Context, roots []root, legend []entry, withMultiplicities bool) error {
	var centres [3][]point
	for _, z := range roots {
		at, em := c.place(real(z.value), imag(z.value)), c.sheet.em
		centres[z.place] = append(centres[z.place], at)
		if z.multiplicity > 1 && withMultiplicities {
			c.labels = append(c.labels, label{plain(fmt.Sprint(z.multiplicity)), point{at.x + 0.4*em, at.y - 0.3*em}, tickSize * em, atStart, false})
		}
	}
	for place, group := range centres {
		if err := c.scatter(ctx, markers{centres: group, shape: legend[place].shape, colour: legend[place].colour}, len(roots)); err != nil {
			return err
		}
	}
	return nil
}

func allRoots(ctx context.Context, polynomials []poly.Gaussian, radius *big.Rat) ([]root, error) {
	if len(polynomials) == 1 {
		return placeRoots(ctx, polynomials[0], radius)
	}
	each, errs := make([][]root, len(polynomials)), make([]error, len(polynomials))
	var done atomic.Int64
	quiet := job.WithProgress(ctx, nil)
	parallel.For(len(polynomials), func(i int) {
		if errs[i] = ctx.Err(); errs[i] == nil {
			each[i], errs[i] = placeRoots(quiet, polynomials[i], radius)
			job.Report(ctx, job.Progress{Stage: "polynomials solved", Done: done.Add(1), Total: int64(len(polynomials))})
		}
	})
	return slices.Concat(each...), cmp.Or(errs...)
}

func placeRoots(ctx context.Context, f poly.Gaussian, radius *big.Rat) ([]root, error) {
	if f.Im.Degree() < 0 && radius == nil {
		return placeByCounts(ctx, f.Re.Coefficients())
	}
	listed, err := f.Roots(ctx, poly.RootsOptions{Digits: pictureDigits, Radius: radius})
	roots := make([]root, len(listed))
	for i, z := range listed {
		re, _ := strconv.ParseFloat(z.Re, 64) // one out of range is infinite
		im, _ := strconv.ParseFloat(z.Im, 64)
		roots[i] = root{complex(re, im), int32(z.Multiplicity), int8(z.Place - poly.Inside)}
	}
	return roots, err
}

// placeByCounts is the quick way for integer polynomials and the unit circle. It
// deals out the proved counts by modulus, and so may exchange the places of two
// roots whose moduli agree to pictureBits.
func placeByCounts(ctx context.Context, f zpoly.Poly) ([]root, error) {
	if f.Degree() == 0 {
		return nil, nil
	}
	factors, err := zpoly.SquareFree(ctx, f)
	if err != nil {
		return nil, err
	}
	var roots []root
	for _, factor := range factors {
		values, err := approximateRoots(ctx, factor.Poly, pictureBits)
		if err != nil {
			return nil, err
		}
		counts, err := duffin.Count(ctx, factor.Poly)
		if err != nil {
			return nil, err
		}
		slices.SortFunc(values, func(z, w complex128) int { return cmp.Compare(cmplx.Abs(z), cmplx.Abs(w)) })
		for place, count := range []int{counts.Inside, counts.On, counts.Outside} {
			for _, z := range values[:count] {
				roots = append(roots, root{z, int32(factor.Multiplicity), int8(place)})
			}
			values = values[count:]
		}
	}
	return roots, nil
}

// approximateRoots keeps the order of package isolation.
func approximateRoots(ctx context.Context, f zpoly.Poly, prec int) ([]complex128, error) {
	balls, err := isolation.All(ctx, f, prec)
	values := make([]complex128, len(balls))
	for i, z := range balls {
		values[i] = z.Complex128()
	}
	return values, err
}
