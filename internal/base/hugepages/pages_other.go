//go:build !linux

package hugepages

func advise(_, _ uintptr) {}

// Map returns count zero words, and a function to call once when they are no
// longer used. Here they lie on the Go heap.
func Map(count int) (words []uint64, release func()) { return make([]uint64, count), func() {} }
