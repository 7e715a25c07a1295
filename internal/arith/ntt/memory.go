package ntt

// Released spectra wait for reuse until the collector next runs. Small ones wait
// in a pool for each shape. Large ones share one list, and a request that it cannot
// meet frees them all, so that their peak is that of the spectra in use.

import (
	"math"
	"runtime"
	"sync"
	"weak"

	"github.com/pisot/pisot/internal/base/hugepages"
)

// Transforms of size 2^largeLog and more are large.
const largeLog = 15

var (
	small [largeLog][maxPrimes]sync.Pool
	large idleList
)

// NewSpectrum returns a buffer with undefined contents.
func (p Plan) NewSpectrum() *Spectrum { return p.newSpectrum(p.primes * p.size * 3 / 2) }

// NewScratch is NewSpectrum for a buffer that is soon released, and so may borrow
// a much larger one.
func (p Plan) NewScratch() *Spectrum { return p.newSpectrum(math.MaxInt) }

func (p Plan) newSpectrum(mostCells int) *Spectrum {
	var s *Spectrum
	cells := p.primes * p.points
	if p.log() < largeLog {
		s, _ = small[p.log()][p.primes-1].Get().(*Spectrum)
		if s == nil {
			s = &Spectrum{cells: make([]uint64, p.primes*p.size*3/2)} // for any extra block
		}
	} else {
		s = large.take(cells, mostCells)
		if s == nil {
			s = new(Spectrum)
			s.cells, s.free = hugepages.Map(cells)
			s.cleanup = runtime.AddCleanup(s, func(free func()) { free() }, s.free)
		}
	}
	s.plan, s.cells = p, s.cells[:cells]
	return s
}

// Release gives up s, which must not be used again.
func (s *Spectrum) Release() {
	if p := s.plan; p.log() < largeLog {
		small[p.log()][p.primes-1].Put(s)
		return
	}
	large.mutex.Lock()
	defer large.mutex.Unlock()
	large.spectra = append(large.spectra, weak.Make(s))
}

type idleList struct {
	mutex   sync.Mutex
	spectra []weak.Pointer[Spectrum]
}

// take returns the smallest idle spectrum with from least to most cells. If there
// is none, it frees the others.
func (l *idleList) take(least, most int) (best *Spectrum) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	var idle []*Spectrum
	for _, pointer := range l.spectra {
		if s := pointer.Value(); s != nil {
			idle = append(idle, s)
			if cap(s.cells) >= least && cap(s.cells) <= most {
				best, most = s, cap(s.cells)
			}
		}
	}
	l.spectra = l.spectra[:0]
	for _, s := range idle {
		if best == nil {
			s.cleanup.Stop()
			s.free()
		} else if s != best {
			l.spectra = append(l.spectra, weak.Make(s))
		}
	}
	return best
}
