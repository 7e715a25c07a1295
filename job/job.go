// Package job holds what every long call in this module shares: the kinds of
// error, progress reports and limits.
//
// A call that fails returns the error of its context, or an error that
// [errors.Is] matches with one of [ErrInput], [ErrLimit] and [ErrUndecided].
// Any other error comes from a reader or writer that was passed in, or reports
// a failed self-check. A mathematical "no" is a result, not an error.
//
// Progress and limits travel in the context, so they reach nested work. Calls
// use up to GOMAXPROCS threads, and their results do not depend on that number.
package job

import (
	"context"
	"errors"

	"github.com/pisot/pisot/internal/base/machine"
)

var (
	// ErrInput marks malformed or meaningless input.
	ErrInput = errors.New("bad input")
	// ErrLimit marks work that would pass a limit of size or effort.
	ErrLimit = errors.New("limit reached")
	// ErrUndecided marks a question that could not be settled with a proof.
	ErrUndecided = errors.New("undecided")
)

// Progress describes a long call that is still running.
type Progress struct {
	Stage string // what is being done
	Done  int64  // units of the stage that are finished
	Total int64  // units in the stage, or 0 where unknown
	Best  string // the best result so far, where the stage has one
}

type progressKey struct{}

// WithProgress returns a context under which long calls pass their progress to
// report. It may be called from several goroutines at once and should return
// quickly. A nil report silences the calls.
func WithProgress(ctx context.Context, report func(Progress)) context.Context {
	return context.WithValue(ctx, progressKey{}, report)
}

// Report passes p to the callback set by [WithProgress], if there is one.
func Report(ctx context.Context, p Progress) {
	if report, _ := ctx.Value(progressKey{}).(func(Progress)); report != nil {
		report(p)
	}
}

// Limits guard memory. Work is refused with [ErrLimit] before it starts where
// its estimate passes them. A field that is not positive takes its default.
type Limits struct {
	// Memory is the bytes that one computation may need. By default it is 4 GiB, or
	// half of what the machine, the cgroup or "ulimit" leaves, if that is less.
	Memory int64
	// Degree bounds the degree of a polynomial and the order of a recurrence;
	// 1,000,000 by default.
	Degree int
}

const (
	defaultMemory = 4 << 30
	leastMemory   = 16 << 20 // the heap starts with more than this in reserve
	defaultDegree = 1_000_000
)

type limitsKey struct{}

// WithLimits returns a context under which calls obey limits.
func WithLimits(ctx context.Context, limits Limits) context.Context {
	return context.WithValue(ctx, limitsKey{}, limits)
}

// LimitsOf returns the limits in force under ctx, with the defaults filled in.
func LimitsOf(ctx context.Context) Limits {
	limits, _ := ctx.Value(limitsKey{}).(Limits)
	if limits.Memory <= 0 {
		limits.Memory = min(defaultMemory, max(machine.Memory()/2, leastMemory))
	}
	if limits.Degree <= 0 {
		limits.Degree = defaultDegree
	}
	return limits
}
