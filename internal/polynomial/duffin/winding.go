package duffin

// The argument principle. For a real f of degree n and m = ⌊n/2⌋, the curve
// g(θ) = Σ c(j)·exp(i(j − m)θ) starts and ends on the real axis as θ runs from 0
// to π, and f has m roots inside the circle plus one for each half turn of g.
//
// Take a power of two N > n and h = π/N. On the arc θ = (2k + t)·h, |t| ≤ 1,
//
//	g = Σ_l (it)^l · X(l, k),  X(l, k) = Σ_j c(j)·w(j)^l/l! · exp(2πi(j − m)k/N),
//
// where w(j) = (j − m)·h is at most π/2 in size. One Fourier transform gives X(l, k)
// for two orders l and all arcs k. Each arc is then halved until every piece
// provably lies in one of the four half planes bounded by the axes, and the
// passages between those add up to the turns. The cost is about n·log n, and the
// only loss of accuracy is the constant curveError, however near the circle the
// roots lie.

import (
	"context"
	"math"
	"math/bits"
	"math/cmplx"
	"slices"
	"sync"

	"github.com/pisot/pisot/internal/base/fault"
)

const (
	taylorOrders = 18
	maxLevels    = 24 // of a transform

	// curveError·‖f‖ bounds the error of a computed point of g. The terms of all
	// orders sum to at most e^(π/2)·‖f‖ < 4.82·‖f‖, so in units of unit·‖f‖:
	//   - the orders left out give (π/2)^18/18!, below 4,800;
	//   - a term carries 4 errors from the input and 4 per order: 4.82·72 < 350;
	//   - a level of a transform adds twiddleError + 4 to the relative error of
	//     each term, and two orders share it: 2·4.82·24·68 < 15,800;
	//   - separating the orders, Horner's rule and the bound on the bend give
	//     less than 1,000.
	// The sum is below 22,000. The rest of 2^15 covers the terms of second order and
	// the rounding of ‖f‖. A test recomputes the sum from the constants.
	curveError = 0x1p15 * unit

	// piecesPerArc limits the halvings, on average. A simple root near the circle
	// takes fewer than 80; a cluster that takes more is left to the next rung.
	piecesPerArc = 512

	// cancelLength is the size of transform from which the context is watched.
	cancelLength = 1 << 12
)

// transforms is the memory for one count, kept for the next.
type transforms struct {
	twiddles []complex128 // exp(2πik/N) for k < N/2
	spectra  []complex128 // N values for each pair of orders
}

var transformPool = sync.Pool{New: func() any { return new(transforms) }}

// wind returns the number of roots of f inside the circle, as insideRounded does.
func wind(ctx context.Context, f []float64, norm float64) (inside int, ok bool) {
	levels := max(bits.Len(uint(len(f)-1)), 2)
	size := 1 << levels
	if size >= cancelLength && (levels > maxLevels || fault.Reserve(ctx, float64(size)*(8*taylorOrders+8), "") != nil) {
		return 0, false
	}
	space := transformPool.Get().(*transforms)
	defer transformPool.Put(space)
	space.load(f, levels)
	for spectrum := range slices.Chunk(space.spectra, size) {
		if size >= cancelLength && ctx.Err() != nil {
			return 0, false
		}
		transform(spectrum, space.twiddles)
	}
	path := curve{tolerance: curveError * norm, budget: piecesPerArc * size, plane: noPlane}
	for k := 0; k <= size/2; k++ {
		if k%cancelLength == cancelLength-1 && ctx.Err() != nil {
			return 0, false
		}
		path.expand(space.spectra, size, k)
		from, to := -float64(min(k, 1)), float64(min(size/2-k, 1)) // the end arcs are halves
		if !path.follow(from, to, path.at(from), path.at(to)) {
			return 0, false
		}
	}
	return (len(f)-1)/2 + path.quarterTurns/2, true
}

// load lays out the terms of each X(l, ·) in bit-reversed order, an even order
// in the real parts and the next in the imaginary parts.
func (s *transforms) load(f []float64, levels int) {
	size := 1 << levels
	if len(s.twiddles) != size/2 {
		s.twiddles, s.spectra = twiddles(size), make([]complex128, size*taylorOrders/2)
	}
	clear(s.spectra)
	middle, h := (len(f)-1)/2, math.Pi/float64(size)
	for j, term := range f {
		w := float64(j-middle) * h
		at := int(bits.Reverse64(uint64(j-middle)) >> (64 - levels))
		for l := 1.0; l < taylorOrders; l, at = l+2, at+size {
			next := term * (w / l)
			s.spectra[at], term = complex(term, next), next*(w/(l+1))
		}
	}
}

// twiddleError·unit bounds the error of a twiddle factor. In the series of
// exp(ix), 0 ≤ x < π/2, the term of order l meets at most 5l + 1 roundings, those
// of x included, and Σ (5l + 1)·x^l/l! < 43. The terms left out are below unit.
const (
	twiddleError = 64
	twiddleTerms = 24
)

// twiddles returns exp(2πik/size) for k < size/2. It sums the series, because
// package math states no bound on the error of its sine.
func twiddles(size int) []complex128 {
	table := make([]complex128, size/2)
	for k := range size / 4 {
		x, re, im := float64(k)*(2*math.Pi/float64(size)), 1.0, 0.0
		for l := float64(twiddleTerms); l > 0; l-- {
			re, im = 1-im*(x/l), re*(x/l)
		}
		table[k], table[k+size/4] = complex(re, im), complex(-im, re)
	}
	return table
}

// transform replaces z, given in bit-reversed order, by Σ_j z[j]·exp(2πijk/N).
func transform(z, twiddles []complex128) {
	for i := 0; i+3 < len(z); i += 4 { // two levels whose twiddles are 1 and i
		a, b, c, d := z[i]+z[i+1], z[i]-z[i+1], z[i+2]+z[i+3], z[i+2]-z[i+3]
		d = complex(-imag(d), real(d))
		z[i], z[i+1], z[i+2], z[i+3] = a+c, b+d, a-c, b-d
	}
	for half, stride := 4, len(z)/8; half < len(z); half, stride = 2*half, stride/2 {
		for start := 0; start < len(z); start += 2 * half {
			low, high := z[start:start+half], z[start+half:start+2*half]
			for i, a := range low {
				b := high[i] * twiddles[i*stride]
				low[i], high[i] = a+b, a-b
			}
		}
	}
}

// The half planes Re > 0, Im > 0, Re < 0 and Im < 0 are numbered 0 to 3.
const noPlane = -1

// curve follows g from arc to arc.
type curve struct {
	series         [taylorOrders]complex128 // g on this arc, in powers of t
	bendRe, bendIm float64                  // bounds on the second derivative in t
	tolerance      float64
	budget         int // pieces that may still be halved
	plane          int // the half plane of the last piece
	quarterTurns   int
}

// expand moves to arc k. The transform Z of a + ib, for real a and b, has
// Z(k) + Z(−k)* = 2·A(k) and Z(k) − Z(−k)* = 2i·B(k).
func (c *curve) expand(spectra []complex128, size, k int) {
	c.bendRe, c.bendIm = 0, 0
	for l, scale := 0, 0.5; l < taylorOrders; l, scale = l+2, -scale {
		z, mirror := spectra[l/2*size+k], cmplx.Conj(spectra[l/2*size+-k&(size-1)])
		even, odd := z+mirror, z-mirror
		even, odd = complex(scale*real(even), scale*imag(even)), complex(scale*real(odd), scale*imag(odd))
		c.series[l], c.series[l+1] = even, odd
		c.bendRe += float64(l*(l-1))*math.Abs(real(even)) + float64(l*(l+1))*math.Abs(real(odd))
		c.bendIm += float64(l*(l-1))*math.Abs(imag(even)) + float64(l*(l+1))*math.Abs(imag(odd))
	}
}

func (c *curve) at(t float64) complex128 {
	var re, im float64
	for l := taylorOrders - 1; l >= 0; l-- {
		re, im = re*t+real(c.series[l]), im*t+imag(c.series[l])
	}
	return complex(re, im)
}

// follow adds the turns from t = a to t = b, where g is about start and end. A
// function stays within (b − a)²/8 times its second derivative of its chord.
func (c *curve) follow(a, b float64, start, end complex128) bool {
	sag := (b - a) * (b - a) / 8
	marginRe, marginIm := c.bendRe*sag+c.tolerance, c.bendIm*sag+c.tolerance
	var plane int
	switch {
	case real(start) > marginRe && real(end) > marginRe:
		plane = 0
	case imag(start) > marginIm && imag(end) > marginIm:
		plane = 1
	case real(start) < -marginRe && real(end) < -marginRe:
		plane = 2
	case imag(start) < -marginIm && imag(end) < -marginIm:
		plane = 3
	default:
		middle := (a + b) / 2
		point := c.at(middle)
		c.budget--
		if c.budget < 0 || math.Abs(real(point))+math.Abs(imag(point)) < 4*c.tolerance {
			return false
		}
		return c.follow(a, middle, start, point) && c.follow(middle, b, point, end)
	}
	// Neighbouring pieces share a point, so their half planes are not opposite.
	if c.plane != noPlane {
		c.quarterTurns += (plane-c.plane+5)%4 - 1
	}
	c.plane = plane
	return true
}
