package search

import (
	"context"
	"errors"
	"math/big"
	"sync/atomic"

	"github.com/pisot/pisot/internal/arith/ball"
	"github.com/pisot/pisot/internal/arith/lattice"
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

	// A search starts again, in a lattice reduced for the new bound, once the best
	// generator is below this share of the old one.
	restartReach = 0.5

	reachBits  = 32 // so that a double holds the reach exactly
	bestDigits = 12 // shown in a progress report
)

var errRestart = errors.New("the bound has fallen far")

// descent is the state of a search for the least generator.
type descent struct {
	*Problem
	best  *Result
	frame frame
	box   *lattice.Box
	shown atomic.Pointer[string] // best, as any thread may report it
}

// Smallest returns the least generator in the lattice. With an error it returns
// the least that it has seen, if any.
func (p *Problem) Smallest(ctx context.Context) (*Result, error) {
	best, err := p.Fast(ctx)
	k := p.Places.Degree()
	if err != nil || k == 1 {
		return best, err
	}
	d := &descent{Problem: p, frame: p.start()}
	d.keep(best)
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
		progress(0, 0)
		err := d.box.Walk(ctx, lattice.Search{
			Effort: effort,
			Reach:  d.reach(),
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
		bound := d.best.Value.Upper(reachBits).Add(ball.FromFloat64(0.5), 2*reachBits).Upper(reachBits).Nearest()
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
		d.box = lattice.NewBox(rows, d.frame.fraction, d.Places.Reals)
		// A very short first row would spoil the margins, but it is a smaller generator.
		if first := lattice.Floats(rows[0], d.frame.fraction); lattice.Within(first, d.Places.Reals, inner) {
			if err := d.offer(ctx, d.frame.coordinates[0]); err != nil {
				return err
			}
		}
	}
}

// reach bounds the best generator divided by the bound of the frame.
func (d *descent) reach() float64 {
	return min(1, d.best.Value.Div(ball.FromInt(d.frame.bound), 2*reachBits).Upper(reachBits).Float64())
}

// offer keeps the element with these coordinates, or its negative, if that is a
// generator below the best.
func (d *descent) offer(ctx context.Context, coordinates []*big.Int) error {
	if d.best.is(coordinates) {
		return nil
	}
	found, err := d.prove(ctx, coordinates)
	if err != nil {
		return err
	}
	if found, err = lesser(ctx, d.best, found); err != nil {
		return err
	}
	d.keep(found)
	return nil
}

// keep makes r the best generator.
func (d *descent) keep(r *Result) {
	text := r.Value.UpperDecimal(bestDigits)
	d.best = r
	d.shown.Store(&text)
}
