// Package hugepages allocates long buffers on huge pages where the system has them.
// The first touch of small pages can cost more than the arithmetic done in them.
package hugepages

import "unsafe"

const (
	// hugeSize is the size of a huge page on most systems.
	hugeSize = 2 << 20
	// LeastWords is the length of the shortest buffer that is advised. Its
	// neighbours on the heap share its page.
	LeastWords = 1 << 14
)

// Make returns make([]T, length), whose memory it advises for huge pages after [OwnHeap].
func Make[T ~byte | ~uint | ~uint64](length int) []T {
	s := make([]T, length)
	if bytes := uintptr(length) * unsafe.Sizeof(s[0]); bytes >= 8*LeastWords && heapIsOurs.Load() {
		advise(uintptr(unsafe.Pointer(&s[0])), bytes)
	}
	return s
}
