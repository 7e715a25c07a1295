package ntt

// Released spectra wait for reuse until the collector next runs. Small ones wait
// in a pool for each shape. Large ones share one list, and a request for more than
// they hold frees them, so a computation whose numbers grow keeps no trail of them.

import (
	"runtime"
	"slices"
	"sync"
	"weak"

	"github.com/pisot/pisot/internal/pages"
)

const (
	// Transforms of size 2^largeLog and more are large.
	largeLog = 15
	// A large buffer serves requests down to 1/largestExcess of its size.
	largestExcess = 4
)

var (
	small [largeLog][maxPrimes]sync.Pool
	large idleList
)

// NewSpectrum returns a buffer with undefined contents.
func (p Plan) NewSpectrum() *Spectrum {
	var s *Spectrum
	cells := p.primes * p.points
	if p.log() < largeLog {
		if s, _ = small[p.log()][p.primes-1].Get().(*Spectrum); s == nil {
			s = &Spectrum{cells: make([]uint64, p.primes*p.size*3/2)} // for any extra block
		}
	} else if s = large.take(cells); s == nil {
		s = new(Spectrum)
		s.cells, s.free = pages.Map(cells)
		s.cleanup = runtime.AddCleanup(s, func(free func()) { free() }, s.free)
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

// take returns the smallest idle spectrum that suits. If there is none, it frees
// those that are too small.
func (l *idleList) take(cells int) (best *Spectrum) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for _, pointer := range l.spectra {
		s := pointer.Value()
		if s != nil && cap(s.cells) >= cells && cap(s.cells) <= largestExcess*cells && (best == nil || cap(s.cells) < cap(best.cells)) {
			best = s
		}
	}
	l.spectra = slices.DeleteFunc(l.spectra, func(pointer weak.Pointer[Spectrum]) bool {
		s := pointer.Value()
		if s != nil && best == nil && cap(s.cells) < cells {
			s.cleanup.Stop()
			s.free()
			return true
		}
		return s == nil || s == best
	})
	return best
}
