//go:build !linux

package cli

import "context"

// runWatched has nothing to do where no limit on address space is enforced.
func runWatched(context.Context) (status int, watched bool) { return 0, false }
