package search

import (
	"context"
	"errors"
	"math/big"
	"sync/atomic"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/lattice"
	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/internal/generator/certify"
	"github.com/pisot/pisot/internal/polynomial/linsolve"
	"github.com/pisot/pisot/job"
)

// The least generator is found by listing the box whose bound is the best one known.
//
// The cost grows with the bound, and almost all of it goes into the corners of the
// box, where few points lie. So partial searches of growing effort come first. They
// nearly always reach the least generator, and the complete search, which alone
// makes the proof, then runs once and at the lowest bound there is.
const (
	firstEffort  = 0.2
	effortGrowth = 1.15
	lastEffort   = 0.55

	// Up to this degree a complete search is quicker than a reduction.
	directDegree = 12

	// Above this degree the proof is out of reach. The fast method is then repeated, ever
	// harder until its blocks have this size, so that the best number keeps falling.
	provableDegree = 48
	lastBlock      = 70

	// A search starts again, in a lattice reduced for the new bound, once the best
	// generator is below this share of the old one.
	restartReach = 0.5

	// A real subfield of far smaller discriminant crowds the edge of the box with
	// points. The search gives up after this many.
	maxMisses = 1 << 16

	reachBits  = 32 // so that a double holds the reach exactly
	bestDigits = 12 // shown in a progress report
)

var errRestart = errors.New("the bound has fallen far")

// descent is the state of a search for the least generator.
type descent struct {
	*Problem
	best     *Result
	frame    frame
	box      *lattice.Box
	realRows int                    // the first rows of the frame that are proved real at a complex place
	misses   int                    // points offered in vain
	shown    atomic.Pointer[string] // best, as any thread may report it
}

// Smallest returns the least generator in the lattice. With an error it returns
// the least that it has seen, if any.
func (p *Problem) Smallest(ctx context.Context) (*Result, error) {
	best, err := p.Fast(ctx)
	k := p.Places.Degree()
	if err != nil || k == p.shape().Lead {
		return best, err
	}
	for e := usualEffort(k).harder(); k > provableDegree && e.Block < min(k, lastBlock); e = e.harder() {
		if best, err = p.climb(ctx, best, e); err != nil {
			return best, err
		}
	}
	d := &descent{Problem: p, frame: p.start()}
	if err := d.keep(ctx, best); err != nil {
		return best, err
	}
	for effort := firstEffort; k > directDegree && effort < lastEffort; effort *= effortGrowth {
		if err := d.search(ctx, effort); err != nil {
			return d.best, err
		}
	}
	err = d.search(ctx, lattice.Complete)
	return d.best, err
}

// search makes one pass of the given effort to its end. Each restart at least
// halves the bound.
func (d *descent) search(ctx context.Context, effort float64) error {
	stage := "looking for a smaller generator"
	if effort == lattice.Complete {
		stage = "searching for the least generator"
	}
	progress := func(done, total int) {
		job.Report(ctx, job.Progress{Stage: stage, Done: int64(done), Total: int64(total), Best: *d.shown.Load()})
	}
	for {
		if err := d.prepare(ctx); err != nil {
			return err
		}
		if effort == lattice.Complete {
			if err := d.checkFrame(ctx); err != nil {
				return err
			}
		}
		progress(0, 0)
		err := d.box.Walk(ctx, lattice.Search{
			Effort: effort,
			Reach:  d.reach(),
			Skip:   d.realRows,
			Visit: func(x []int64) (float64, error) {
				err := d.offer(ctx, d.frame.combine(integers(x)))
				if err == nil && d.reach() < restartReach {
					err = errRestart
				}
				return d.reach(), err
			},
			Progress: progress,
		})
		if !errors.Is(err, errRestart) {
			return err
		}
	}
}

// prepare makes the frame and the box fit the best generator.
func (d *descent) prepare(ctx context.Context) error {
	for {
		// The least integer above the enclosure: less than twice a Pisot number.
		bound := d.best.Modulus.Upper(reachBits).Add(ball.FromFloat64(0.5), 2*reachBits).Upper(reachBits).Nearest()
		if d.box != nil && bound.Cmp(d.frame.bound) == 0 {
			return nil
		}
		var err error
		if d.frame, err = d.reduce(ctx, d.frame, bound, true); err != nil {
			return err
		}
		rows, err := d.embed(ctx, d.frame.coordinates, bound, d.frame.fraction)
		if err != nil {
			return err
		}
		d.box = lattice.NewBox(rows, d.frame.fraction, d.shape())
		if err := d.offerShortRows(ctx, rows); err != nil {
			return err
		}
	}
}

// offerShortRows counts the first rows of the frame that are real at a complex place,
// and offers the next. A very short row would spoil the margins of the box, but it
// is a smaller generator.
func (d *descent) offerShortRows(ctx context.Context, rows [][]*big.Int) error {
	for d.realRows = 0; d.shape().Within(lattice.Floats(rows[d.realRows], d.frame.fraction), inner); d.realRows++ {
		found, err := d.Prove(ctx, d.frame.coordinates[d.realRows])
		switch {
		case err == nil:
			return d.keep(ctx, found)
		case !errors.Is(err, certify.ErrFalse):
			return err
		case !errors.Is(err, certify.ErrReal):
			return nil
		}
	}
	return nil
}

// checkFrame makes sure that the frame spans the whole lattice. The reduction is
// built to keep that, but the proof of leastness does not trust it.
func (d *descent) checkFrame(ctx context.Context) error {
	determinant, err := linsolve.Determinant(ctx, d.frame.coordinates)
	if err == nil && determinant.CmpAbs(big.NewInt(1)) != 0 {
		return fault.Undecided("the reduced basis does not span the lattice")
	}
	return err
}

// reach bounds the best generator divided by the bound of the frame.
func (d *descent) reach() float64 {
	return min(1, d.best.Modulus.Div(ball.FromInt(d.frame.bound), 2*reachBits).Upper(reachBits).Float64())
}

// offer keeps the element with these coordinates, or its negative, if that is a
// generator below the best.
func (d *descent) offer(ctx context.Context, coordinates []*big.Int) error {
	if d.best.is(coordinates) {
		return nil
	}
	found, err := d.try(ctx, coordinates)
	if err == nil {
		err = d.keep(ctx, found)
	}
	if found != d.best {
		d.misses++
	}
	if err == nil && d.misses > maxMisses {
		return fault.Undecided("too many numbers of the field have almost the same modulus")
	}
	return err
}

// keep makes r, which may be nil, the best generator if it is less.
func (d *descent) keep(ctx context.Context, r *Result) (err error) {
	d.best, err = lesser(ctx, d.best, r)
	d.shown.Store(new(shownBest(d.best)))
	return err
}

// shownBest spells a generator, which may be nil, for a progress report.
func shownBest(r *Result) string {
	if r == nil {
		return ""
	}
	return r.Modulus.UpperDecimal(bestDigits)
}
