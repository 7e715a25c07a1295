package hugepages

import (
	"os"
	"runtime/debug"
	"strings"
	"testing"
)

// The order matters: the heap is the host's until OwnHeap, and ours ever after.
func TestTheHeapIsLeftAloneUntilItIsOurs(t *testing.T) {
	advised := func() bool {
		maps, err := os.ReadFile("/proc/self/smaps")
		if err != nil {
			t.Skip(err)
		}
		return strings.Contains(string(maps), " hg")
	}
	if heapIsOurs.Load() || advised() {
		t.Skip("the heap was advised before this test")
	}
	t.Setenv("GOGC", "37")
	defer debug.SetGCPercent(debug.SetGCPercent(37))
	Make[uint64](hugeSize)
	_, release := Map(hugeSize)
	release()
	if WarmHeap(); advised() {
		t.Error("the library left advice behind")
	}
	OwnHeap()
	WarmHeap()
	if _, err := os.Stat("/sys/kernel/mm/transparent_hugepage"); err == nil && !advised() {
		t.Error("the command's heap has no advice")
	}
	if percent := debug.SetGCPercent(37); percent != 37 {
		t.Errorf("GOGC=37 became %d", percent)
	}
}
