//go:build !linux

package ntt

// mapping is empty where all cells lie on the Go heap.
type mapping struct{}

func (s *Spectrum) allocate(cells int) { s.cells = make([]uint64, cells) }

func (s *Spectrum) unmap() {}
