package fault

import (
	"context"
	"fmt"
)

// Listener takes what the user should know besides the answer.
type Listener interface{ Remark(message string) }

type listenerKey struct{}

// WithListener returns a context under which Remark speaks to l.
func WithListener(ctx context.Context, l Listener) context.Context {
	return context.WithValue(ctx, listenerKey{}, l)
}

// Remark formats a message for the listener, if there is one.
func Remark(ctx context.Context, format string, args ...any) {
	if l, ok := ctx.Value(listenerKey{}).(Listener); ok {
		l.Remark(fmt.Sprintf(format, args...))
	}
}
