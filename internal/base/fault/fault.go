// Package fault builds the errors of package job and checks its limits.
// A message is one line, in lower case, and names the cause.
package fault

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/pisot/pisot/job"
)

// kinded matches its kind under errors.Is without showing it in the message.
type kinded struct{ kind, cause error }

func (e kinded) Error() string   { return e.cause.Error() }
func (e kinded) Unwrap() []error { return []error{e.kind, e.cause} }

// Input formats an error that matches job.ErrInput.
func Input(format string, args ...any) error {
	return kinded{job.ErrInput, fmt.Errorf(format, args...)}
}

// Limit formats an error that matches job.ErrLimit.
func Limit(format string, args ...any) error {
	return kinded{job.ErrLimit, fmt.Errorf(format, args...)}
}

// Undecided formats an error that matches job.ErrUndecided. Its message starts
// with "undecided: ".
func Undecided(format string, args ...any) error {
	return kinded{job.ErrUndecided, fmt.Errorf("undecided: %w", fmt.Errorf(format, args...))}
}

// ErrMemory and ErrDegree tell which of the job.Limits refused the work.
var (
	ErrMemory = errors.New("the memory limit")
	ErrDegree = errors.New("the degree limit")
)

// InputShare is the part of the memory limit that one line of input, or one value
// read from it, may take. Input is the start of the work, so it gets far less than
// the whole.
const InputShare = 256

// Reserve refuses work whose estimated peak, in bytes, passes the memory limit.
// what is the subject of the message, as in "the exact power".
func Reserve(ctx context.Context, bytes float64, what string) error {
	limit := float64(job.LimitsOf(ctx).Memory)
	if bytes <= limit {
		return nil
	}
	return Limit("%s would need %s, above %w of %s", what, estimate(bytes), ErrMemory, size(limit))
}

// Degree refuses a degree above the degree limit.
func Degree(ctx context.Context, degree int) error {
	if limit := job.LimitsOf(ctx).Degree; degree > limit {
		return Limit("degree %d is above %w of %d", degree, ErrDegree, limit)
	}
	return nil
}

func estimate(bytes float64) string {
	if bytes < 1<<60 {
		return "about " + size(bytes)
	}
	return "more than 1 EiB"
}

func size(bytes float64) string {
	units := []string{"bytes", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB"}
	unit := 0
	for ; bytes >= 1024 && unit < len(units)-1; unit++ {
		bytes /= 1024
	}
	return fmt.Sprintf("%g %s", math.Round(bytes*10)/10, units[unit])
}
