package hugepages

import (
	"syscall"
	"unsafe"
)

// leastMapped words repay a huge page of their own.
const leastMapped = 1 << 16

// advise covers every huge page that the range meets. It changes no contents, and
// where it is refused small pages serve.
func advise(start, bytes uintptr) {
	first, end := start&^(hugeSize-1), (start+bytes+hugeSize-1)&^(hugeSize-1)
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, first, end-first, syscall.MADV_HUGEPAGE)
}

// Map returns count zero words, and a function to call once when they are no
// longer used. Many words lie outside the Go heap, so that they are given back at
// that call and not at some later collection.
func Map(count int) (words []uint64, release func()) {
	if count < leastMapped {
		return Make[uint64](count), func() {}
	}
	// The slack lets the words start on a huge page and end within one.
	bytes, err := syscall.Mmap(-1, 0, 8*count+2*hugeSize, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		return Make[uint64](count), func() {}
	}
	start := unsafe.Pointer(&bytes[-uintptr(unsafe.Pointer(&bytes[0]))%hugeSize])
	advise(uintptr(start), uintptr(8*count))
	// Munmap can fail only on a range that is not mapped.
	return unsafe.Slice((*uint64)(start), count), func() { _ = syscall.Munmap(bytes) }
}
