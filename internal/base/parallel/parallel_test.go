package parallel

import (
	"runtime"
	"sync/atomic"
	"testing"
)

func TestEveryNestedIndexRunsOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, threads := range []int{1, 2, 7} {
		runtime.GOMAXPROCS(threads)
		var calls [20][20]atomic.Int32
		For(len(calls), func(i int) { For(i, func(j int) { calls[i][j].Add(1) }) })
		for i := range calls {
			for j := range calls[i] {
				if n := calls[i][j].Load(); n > 1 || (n == 1) != (j < i) {
					t.Fatalf("%d threads: index (%d, %d) ran %d times", threads, i, j, n)
				}
			}
		}
	}
}
