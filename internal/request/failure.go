package request

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
)

// Cause is the kind of a failure.
type Cause string

// The causes, by their names in JSON.
const (
	BadInput  Cause = "input"
	Limit     Cause = "limit" // the timeout too
	Undecided Cause = "undecided"
	Cancelled Cause = "cancelled"
	Other     Cause = "other"
)

// CauseOf returns the kind of an error that is not nil.
func CauseOf(err error) Cause {
	switch {
	case errors.Is(err, context.Canceled):
		return Cancelled
	case errors.Is(err, context.DeadlineExceeded), errors.Is(err, job.ErrLimit):
		return Limit
	case errors.Is(err, job.ErrUndecided):
		return Undecided
	case errors.Is(err, job.ErrInput):
		return BadInput
	}
	return Other
}

// Describe words an error on one line, with the setting that would lift a limit.
func (s Settings) Describe(ctx context.Context, err error) string {
	message := strings.NewReplacer(
		context.DeadlineExceeded.Error(), "timed out after "+s.Timeout.String(),
		context.Canceled.Error(), "interrupted",
		"\n", " ",
	).Replace(err.Error())
	switch {
	case errors.Is(err, fault.ErrMemory):
		message += " (" + fault.Option(ctx, "memory_limit", "") + " raises the limit)"
	case errors.Is(err, fault.ErrDegree):
		message += " (" + fault.Option(ctx, "degree_limit", "") + " raises the limit)"
	}
	return message
}

// Guarded turns a panic into an error, so that a fault of ours costs a batch one
// line and never shows as a stack trace.
func Guarded(work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("internal error, please report it with the input: %v", cause)
		}
	}()
	return work()
}

// about names the argument that an error is about.
func about(name string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", name, err)
}

// aboutOption names the option that an error is about.
func aboutOption(ctx context.Context, name string, err error) error {
	return about(strings.TrimSuffix(fault.Option(ctx, name, ""), "="), err)
}

// jobName spells the name of a job that a message points to.
func jobName(ctx context.Context, name string) string {
	if fault.DialectOf(ctx) == fault.Flags {
		return "'pisot " + name + "'"
	}
	return "pisot." + name
}
