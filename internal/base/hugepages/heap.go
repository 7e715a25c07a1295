package hugepages

import (
	"runtime"
	"runtime/debug"
)

const (
	warmBytes = 32 << 20
	// warmGCPercent trades some megabytes for fewer collections of a heap that
	// holds little for long.
	warmGCPercent = 300
)

// WarmHeap prepares the process for work that makes much short-lived garbage:
// it puts the next warmBytes of the heap on huge pages, and collects less often.
// It costs a few milliseconds, and is for a command, not for a library.
func WarmHeap() {
	debug.SetGCPercent(-1)
	Make[byte](warmBytes) // the runtime reuses this range, with its advice, once it is collected
	runtime.GC()
	debug.SetGCPercent(warmGCPercent)
}
