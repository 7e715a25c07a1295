package request

import (
	"context"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/pisot/pisot/internal/base/fault"
	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
)

const (
	defaultPrecision = 20
	maxPrecision     = 1_000_000_000
)

// Settings are the options that every job takes.
type Settings struct {
	Precision int // significant digits of a decimal
	Reader    notation.Reader
	Timeout   time.Duration // 0 for none
	Limits    job.Limits
}

// DefaultSettings returns the settings in force where nothing is said.
func DefaultSettings() Settings { return Settings{Precision: defaultPrecision} }

// Parameters lists the settings. All are read at once.
func (s *Settings) Parameters() []Parameter {
	return []Parameter{
		Count("precision", "print decimals with `D` significant digits", &s.Precision, 1, maxPrecision),
		choice("coeffs", "read a bare list of coefficients in this `ORDER`", &s.Reader.Order,
			named("high-first", notation.HighFirst), named("low-first", notation.LowFirst), named("half", notation.Half)),
		short("timeout", "give up after `DURATION`, as in 30s or 5m", s.setTimeout),
		short("memory_limit", "refuse work that would need more than `SIZE` (default 4GiB, or half of what is there)", s.setMemoryLimit),
		Count("degree_limit", "refuse a polynomial of degree above `D` (default 1000000)", &s.Limits.Degree, 1, math.MaxInt32),
	}
}

// Context returns a context with the timeout, and with the limits that are set in
// place of those of parent.
func (s Settings) Context(parent context.Context) (context.Context, context.CancelFunc) {
	limits := job.LimitsOf(parent)
	if s.Limits.Memory > 0 {
		limits.Memory = s.Limits.Memory
	}
	if s.Limits.Degree > 0 {
		limits.Degree = s.Limits.Degree
	}
	ctx := job.WithLimits(parent, limits)
	if s.Timeout > 0 {
		return context.WithTimeout(ctx, s.Timeout)
	}
	return context.WithCancel(ctx)
}

func (s *Settings) setTimeout(text string) error {
	timeout, err := time.ParseDuration(text)
	if err != nil {
		timeout, err = time.ParseDuration(text + "s")
	}
	if err != nil || timeout < 0 {
		return fault.Input("write a duration such as 500ms, 30s, 5m or 2h")
	}
	s.Timeout = timeout
	return nil
}

// setMemoryLimit reads 512M, 16GB or 1.5TiB, all in powers of 1024.
func (s *Settings) setMemoryLimit(text string) error {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	number := strings.TrimRight(text, "KMGT")
	size, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	size = math.Ldexp(size, 10*slices.Index([]string{"", "K", "M", "G", "T"}, text[len(number):]))
	if err != nil || !(size >= 1<<20 && size < 1<<60) {
		return fault.Input("write a size from 1MiB up, such as 512MiB or 16GiB")
	}
	s.Limits.Memory = int64(size)
	return nil
}
