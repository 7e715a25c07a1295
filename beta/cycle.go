package beta

import (
	"context"
	"fmt"
	"math"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
)

// reportInterval is the number of digits between progress reports.
const reportInterval = 1 << 10

// Cycle describes how an expansion ends.
type Cycle struct {
	// Preperiod is the least number of digits before the repeating part, or the
	// length of a finite expansion.
	Preperiod int64 `json:"preperiod"`
	// Period is the least length of the repeating part, or 0 where it is finite.
	Period int64 `json:"period"`
}

// Cycle returns the preperiod and period if their sum is at most maxDigits, and
// otherwise an error that matches [job.ErrLimit]. A maxDigits of 0 stands for
// [Expansion.MaxDigits].
func (e *Expansion) Cycle(ctx context.Context, maxDigits int64) (Cycle, error) {
	switch {
	case maxDigits < 0:
		return Cycle{}, fault.Input("the number of digits must be positive, not %d", maxDigits)
	case e == nil || len(e.numerator) == 0:
		return Cycle{}, nil
	case maxDigits == 0:
		maxDigits = e.maxDigits
	}
	limit := maxDigits
	if limit == 0 || limit > math.MaxInt64/2 {
		limit = math.MaxInt64 / 2
	}
	cycle, err := e.period(ctx, limit)
	if err == nil && cycle.Period > 0 {
		cycle.Preperiod, err = e.preperiod(ctx, cycle.Period)
	}
	if err != nil {
		return Cycle{}, err
	}
	if length := cycle.Preperiod + cycle.Period; length == 0 || length > limit {
		return Cycle{}, &TooLongError{limit}
	}
	return cycle, nil
}

// TooLongError tells that an expansion is proved neither to end nor to complete
// its first period within so many digits. It matches [job.ErrLimit].
type TooLongError struct{ Digits int64 }

// Error gives the number of digits.
func (e *TooLongError) Error() string {
	return fmt.Sprintf("the expansion neither ends nor repeats within %d digits", e.Digits)
}

// Unwrap returns [job.ErrLimit].
func (e *TooLongError) Unwrap() error { return job.ErrLimit }

// period is Brent's method: each state is compared with the one at the last
// power of two. The last mark is at the limit, since a cycle that fits has been
// entered by then and returns within as many steps again. It gives the length of
// a finite expansion as the preperiod, and the zero Cycle where nothing fits.
func (e *Expansion) period(ctx context.Context, limit int64) (Cycle, error) {
	runner, marked := e.start(), e.start()
	mark, nextMark := int64(0), int64(1)
	for n := int64(1); n <= 2*limit; n++ {
		switch err := runner.step(ctx); {
		case err != nil:
			return Cycle{}, err
		case runner.isZero():
			return Cycle{Preperiod: n}, nil
		case runner.equal(marked):
			return Cycle{Period: n - mark}, nil
		case n == nextMark:
			marked.set(runner)
			mark, nextMark = n, min(2*n, limit)
		}
		runner.report(ctx, "digits searched for a period")
	}
	return Cycle{}, nil
}

// preperiod runs two orbits, one period apart, until they meet.
func (e *Expansion) preperiod(ctx context.Context, period int64) (int64, error) {
	ahead, behind := e.start(), e.start()
	for ahead.steps < period || !ahead.equal(behind) {
		if ahead.steps >= period {
			if err := behind.step(ctx); err != nil {
				return 0, err
			}
		}
		if err := ahead.step(ctx); err != nil {
			return 0, err
		}
		ahead.report(ctx, "digits searched for the preperiod")
	}
	return behind.steps, nil
}

func (o *orbit) report(ctx context.Context, stage string) {
	if o.steps%reportInterval == 0 {
		job.Report(ctx, job.Progress{Stage: stage, Done: o.steps})
	}
}
