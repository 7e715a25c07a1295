package hugepages

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"

	"github.com/pisot/pisot/internal/base/machine"
)

const (
	warmBytes = 32 << 20
	// warmGCPercent trades some megabytes for fewer collections of a heap that
	// holds little for long.
	warmGCPercent = 300
)

var heapIsOurs atomic.Bool

// OwnHeap lets this package advise the Go heap and tune its collector. Advice
// outlives the buffer that it was for, so only the command calls this: a library
// must not change the heap of its host.
// Garbage then gives way as the heap nears the memory that is there, unless
// GOMEMLIMIT names another bound.
func OwnHeap() {
	heapIsOurs.Store(true)
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(machine.Memory() / 4 * 3)
	}
}

// WarmHeap prepares for work that makes much short-lived garbage: it puts the next
// warmBytes of the heap on huge pages, and collects less often unless GOGC says how
// often. It costs a few milliseconds, once, and does nothing before [OwnHeap].
func WarmHeap() {
	if heapIsOurs.Load() {
		warmOnce()
	}
}

var warmOnce = sync.OnceFunc(func() {
	percent := debug.SetGCPercent(-1)
	Make[byte](warmBytes) // the runtime reuses this range, with its advice, once it is collected
	runtime.GC()
	if os.Getenv("GOGC") == "" {
		percent = warmGCPercent
	}
	debug.SetGCPercent(percent)
})
