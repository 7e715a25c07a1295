package ntt

import (
	"runtime"
	"syscall"
	"unsafe"
)

const (
	hugePage = 2 << 20
	// mappedCells is the least buffer that repays a huge page.
	mappedCells = 1 << 16
)

// mapping is memory outside the Go heap. Faults on small pages would take about
// as long as the transform, and the collector would free them late.
type mapping struct {
	bytes   []byte
	cleanup runtime.Cleanup
}

// allocate provides s.cells, which stay valid while s is reachable.
func (s *Spectrum) allocate(cells int) {
	if cells < mappedCells || !s.mapCells(cells) {
		s.cells = make([]uint64, cells)
	}
}

func (s *Spectrum) mapCells(cells int) bool {
	// The slack lets the cells start on a huge page and end within one.
	bytes, err := syscall.Mmap(-1, 0, 8*cells+2*hugePage, syscall.PROT_READ|syscall.PROT_WRITE, syscall.MAP_ANON|syscall.MAP_PRIVATE)
	if err != nil {
		return false
	}
	_ = syscall.Madvise(bytes, syscall.MADV_HUGEPAGE) // small pages work too
	skip := -uintptr(unsafe.Pointer(&bytes[0])) % hugePage
	s.cells = unsafe.Slice((*uint64)(unsafe.Pointer(&bytes[skip])), cells)
	s.mapping = mapping{bytes, runtime.AddCleanup(s, munmap, bytes)}
	return true
}

func (s *Spectrum) unmap() {
	if s.mapping.bytes != nil {
		s.mapping.cleanup.Stop()
		munmap(s.mapping.bytes)
		s.mapping = mapping{}
	}
}

// munmap can fail only on a range that is not mapped.
func munmap(bytes []byte) { _ = syscall.Munmap(bytes) }
