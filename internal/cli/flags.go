package cli

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/pisot/pisot/job"
	"github.com/pisot/pisot/notation"
)

const (
	defaultPrecision = 20
	maxPrecision     = 1_000_000_000
	maxThreads       = 4096
)

func (a *app) addGlobalFlags(root *cobra.Command) {
	flags := root.PersistentFlags()
	a.precision = defaultPrecision
	flags.BoolVar(&a.json, "json", false, "print one JSON object per result, one per line")
	flags.BoolVar(&a.quiet, "quiet", false, "print no progress and no remarks")
	flags.Var(count(&a.precision, 1, maxPrecision), "precision", "print decimals with `D` significant digits")
	flags.Var(count(&a.threads, 1, maxThreads), "threads", "use at most `N` threads (default: all cores)")
	flags.Var(parsed{set: a.setTimeout}, "timeout", "stop with status 3 after `DURATION`, as in 30s or 5m")
	flags.Var(parsed{set: a.setMemoryLimit}, "memory-limit", "refuse work that would need more than `SIZE` (default 4GiB)")
	flags.Var(count(&a.limits.Degree, 1, math.MaxInt32), "degree-limit", "refuse a polynomial of degree above `D` (default 1000000)")
	addChoice(root, flags, &a.reader.Order, "coeffs", "read a bare list of coefficients in this `ORDER`",
		option("high-first", notation.HighFirst), option("low-first", notation.LowFirst), option("half", notation.Half))
}

// parsed is a flag value that a function reads.
type parsed struct {
	initial string // shown in the help as the default
	set     func(string) error
}

func (p parsed) String() string        { return p.initial }
func (p parsed) Set(text string) error { return p.set(text) }
func (parsed) Type() string            { return "value" }

// deferred is a flag value in one of the notations. It is read when the work
// starts, so that the limits and the timeout hold for it too.
type deferred struct {
	initial string
	texts   []string
	read    func(ctx context.Context, text string) error
}

func inNotation(initial string, read func(ctx context.Context, text string) error) pflag.Value {
	return &deferred{initial: initial, read: read}
}

func (d *deferred) String() string { return d.initial }
func (*deferred) Type() string     { return "value" }

func (d *deferred) Set(text string) error {
	d.texts = append(d.texts, text)
	return nil
}

// readDeferred reads the deferred flags that were given.
func readDeferred(ctx context.Context, flags *pflag.FlagSet) (err error) {
	flags.Visit(func(flag *pflag.Flag) {
		if d, ok := flag.Value.(*deferred); ok {
			for i := 0; i < len(d.texts) && err == nil; i++ {
				err = about("--"+flag.Name, d.read(ctx, d.texts[i]))
			}
		}
	})
	return err
}

// count is a flag that takes an INTEGER from least to most. What target holds
// now is its default.
func count(target *int, least, most int) pflag.Value {
	return parsed{strconv.Itoa(*target), func(text string) error {
		// Counts are read before the limits that they may set, so they get tight ones.
		ctx, cancel := context.WithTimeout(job.WithLimits(context.Background(), job.Limits{Memory: 1 << 20}), gracePeriod)
		defer cancel()
		n, err := notation.Integer(ctx, text)
		if errors.Is(err, job.ErrInput) {
			return err
		}
		if err != nil || !n.IsInt64() || n.Int64() < int64(least) || n.Int64() > int64(most) {
			return fmt.Errorf("it must be from %d to %d", least, most)
		}
		*target = int(n.Int64())
		return nil
	}}
}

type named[T comparable] struct {
	name  string
	value T
}

func option[T comparable](name string, value T) named[T] { return named[T]{name, value} }

// addChoice adds a flag that takes one of the options, and completes them in a
// shell. What target holds now is its default.
func addChoice[T comparable](cmd *cobra.Command, flags *pflag.FlagSet, target *T, name, usage string, options ...named[T]) {
	var names []string
	var initial string
	for _, o := range options {
		if names = append(names, o.name); o.value == *target && initial == "" {
			initial = o.name
		}
	}
	flags.Var(parsed{initial, func(text string) error {
		i := slices.Index(names, strings.ToLower(text))
		if i < 0 {
			return errors.New("it must be one of " + strings.Join(names, ", "))
		}
		*target = options[i].value
		return nil
	}}, name, usage+": "+strings.Join(names, ", "))
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
}

func (a *app) setTimeout(text string) error {
	timeout, err := time.ParseDuration(text)
	if err != nil {
		timeout, err = time.ParseDuration(text + "s")
	}
	if err != nil || timeout < 0 {
		return errors.New("write a duration such as 500ms, 30s, 5m or 2h")
	}
	a.timeout = timeout
	return nil
}

// setMemoryLimit reads 512M, 16GB or 1.5TiB, all in powers of 1024.
func (a *app) setMemoryLimit(text string) error {
	text = strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(text), "B"), "I")
	number := strings.TrimRight(text, "KMGT")
	size, err := strconv.ParseFloat(strings.TrimSpace(number), 64)
	size = math.Ldexp(size, 10*slices.Index([]string{"", "K", "M", "G", "T"}, text[len(number):]))
	if err != nil || !(size >= 1<<20 && size < 1<<60) {
		return errors.New("write a size from 1MiB up, such as 512MiB or 16GiB")
	}
	a.limits.Memory = int64(size)
	return nil
}
