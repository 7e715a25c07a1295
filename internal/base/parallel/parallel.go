// Package parallel spreads independent pieces of work over the threads.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// For calls do(0), …, do(count−1) on up to GOMAXPROCS goroutines, the caller's
// among them, and returns when all are done. Calls may nest.
func For(count int, do func(i int)) {
	var (
		next    atomic.Int64
		helpers sync.WaitGroup
	)
	work := func() {
		for i := int(next.Add(1)); i <= count; i = int(next.Add(1)) {
			do(i - 1)
		}
	}
	for range min(count, runtime.GOMAXPROCS(0)) - 1 {
		helpers.Go(work)
	}
	work()
	helpers.Wait()
}
