package plot

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"sync/atomic"

	"github.com/pisot/pisot/internal/base/parallel"
	"github.com/pisot/pisot/internal/polynomial/duffin"
	"github.com/pisot/pisot/internal/polynomial/isolation"
	"github.com/pisot/pisot/internal/polynomial/zpoly"
	"github.com/pisot/pisot/job"
)

const (
	// pictureBits is an accuracy far finer than a pixel, which doubles often give.
	pictureBits = 36
	// DefaultView is the modulus beyond which roots would dwarf the unit circle.
	DefaultView = 5
	circleSides = 360
)

// placed holds roots inside, on and outside the unit circle.
type placed [3][]complex128

// Roots draws the distinct roots of nonzero polynomials against the unit circle,
// up to the modulus view. Their colours follow the proved counts.
func Roots(ctx context.Context, polynomials []zpoly.Poly, view float64) (*Picture, error) {
	each, errs := make([]placed, len(polynomials)), make([]error, len(polynomials))
	var done atomic.Int64
	quiet := job.WithProgress(ctx, nil)
	parallel.For(len(polynomials), func(i int) {
		if errs[i] = ctx.Err(); errs[i] == nil {
			each[i], errs[i] = placeRoots(quiet, polynomials[i])
			job.Report(ctx, job.Progress{Stage: "polynomials solved", Done: done.Add(1), Total: int64(len(polynomials))})
		}
	})
	if err := cmp.Or(errs...); err != nil {
		return nil, err
	}
	x, y := axis{name: "real part", low: -1, high: 1}, axis{name: "imaginary part", low: -1, high: 1}
	var shown placed
	var counts [len(shown)]int
	total := 0
	for _, p := range each {
		for kind, group := range p {
			counts[kind] += len(group)
			for _, z := range group {
				if kind < 2 || cmplx.Abs(z) <= view {
					shown[kind], total = append(shown[kind], z), total+1
					x.include(real(z))
					y.include(imag(z))
				}
			}
		}
	}
	title, subtitle := fmt.Sprintf("Roots of %d polynomials", len(polynomials)), ""
	if len(polynomials) == 1 {
		title = fmt.Sprint("Roots of ", polynomials[0])
	}
	if hidden := counts[2] - len(shown[2]); hidden > 0 {
		subtitle = fmt.Sprintf("not shown: %d of modulus above %g", hidden, view)
	}
	c := newChart(title, subtitle, x, y, true)
	c.unitCircle()
	for kind, name := range []string{"inside the unit circle", "on it", "outside it"} {
		centres := make([]point, len(shown[kind]))
		for i, z := range shown[kind] {
			centres[i] = c.place(real(z), imag(z))
		}
		colour := rgb(palette[[]int{0, 2, 3}[kind]])
		c.scatter(centres, total, colour)
		c.explain(fmt.Sprint(counts[kind], " ", name), colour)
	}
	return c.Picture, nil
}

func (c *chart) unitCircle() {
	circle := make([]point, circleSides+1)
	for i := range circle {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / circleSides)
		circle[i] = c.place(cos, sin)
	}
	c.line(grey, circle...)
}

func placeRoots(ctx context.Context, f zpoly.Poly) (placed, error) {
	f, err := zpoly.Radical(ctx, f)
	if err != nil || f.Degree() == 0 {
		return placed{}, err
	}
	values, err := approximateRoots(ctx, f, pictureBits)
	if err != nil {
		return placed{}, err
	}
	counts, err := duffin.Count(ctx, f)
	slices.SortFunc(values, func(z, w complex128) int { return cmp.Compare(cmplx.Abs(z), cmplx.Abs(w)) })
	closed := counts.Inside + counts.On
	return placed{values[:counts.Inside], values[counts.Inside:closed], values[closed:]}, err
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
