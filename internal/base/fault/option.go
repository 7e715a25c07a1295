package fault

import (
	"context"
	"strings"
)

// Dialect is the way in which the user writes the options of a job. A message
// that points to an option must name it in that way.
type Dialect int

// The dialects. Go programs set fields, which each message names for itself.
const (
	Go       Dialect = iota
	Flags            // --max-degree 12
	Keywords         // max_degree=12
)

type dialectKey struct{}

// WithDialect returns a context under which Option speaks that dialect.
func WithDialect(ctx context.Context, d Dialect) context.Context {
	return context.WithValue(ctx, dialectKey{}, d)
}

// DialectOf returns the dialect in force, which is Go unless another was set.
func DialectOf(ctx context.Context) Dialect {
	d, _ := ctx.Value(dialectKey{}).(Dialect)
	return d
}

// Option spells an option, given by its name in JSON, with a value that may be
// empty. A value in lower case is a word, and one in upper case a placeholder.
func Option(ctx context.Context, name, value string) string {
	if DialectOf(ctx) == Flags {
		return strings.TrimSpace("--" + strings.ReplaceAll(name, "_", "-") + " " + value)
	}
	if value != strings.ToUpper(value) {
		value = `"` + value + `"`
	}
	return name + "=" + value
}
