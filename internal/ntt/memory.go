package ntt

import (
	"runtime"
	"sync"

	"github.com/pisot/pisot/internal/pages"
)

// pooledCells is the largest buffer kept for reuse. Larger ones are given back at
// once, which keeps the peak of a computation near its live size.
const pooledCells = 1 << 21

// pools holds released spectra by the logarithm of their size and their primes.
var pools [maxLog + 1][maxPrimes]sync.Pool

func (p Plan) pool() *sync.Pool { return &pools[p.log()][p.primes-1] }

// NewSpectrum returns a buffer with undefined contents.
func (p Plan) NewSpectrum() *Spectrum {
	s, ok := p.pool().Get().(*Spectrum)
	if !ok {
		s = new(Spectrum)
		s.cells, s.free = pages.Map(p.primes * p.size)
		s.cleanup = runtime.AddCleanup(s, func(free func()) { free() }, s.free)
	}
	s.plan = p
	return s
}

// Release gives up s, which must not be used again.
func (s *Spectrum) Release() {
	if len(s.cells) <= pooledCells {
		s.plan.pool().Put(s)
		return
	}
	s.cleanup.Stop()
	s.free()
	s.cells = nil
}
