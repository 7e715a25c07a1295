// Package machine tells how much memory this process may have.
package machine

import (
	"math"
	"sync"
)

// Unbounded stands for a bound that is not set or not known.
const Unbounded = math.MaxInt64

// Memory returns the bytes that the heap may grow to: the least of the machine's
// memory, the limit of the process's cgroup, and what its limits on address space
// and data leave. It is measured at the first call.
func Memory() int64 { return memory() }

var memory = sync.OnceValue(func() int64 { return min(physicalMemory(), addressRoom()) })
