package modterm

import (
	"context"
	"math/big"
	"math/bits"

	"github.com/pisot/pisot/internal/arith/ntt"
)

// Word moduli at high degree. With q(x) = E(x²) + x·O(x²), and p split likewise,
// a halving step forms
//
//	E² − x·O²    and    p_even·E − x·p_odd·O    or    p_odd·E − p_even·O.
//
// That is four forward and two inverse transforms of the length of q, where a
// product and a remainder modulo f would take ten or more.

const (
	// The lengths of q from which transforms beat the schoolbook step, for each
	// prime that they need, on vector instructions and without them.
	vectorLengthPerPrime = 48
	scalarLengthPerPrime = 160
	// transformBytes estimates the peak memory for each coefficient of q.
	transformBytes = 512
)

// transformLength returns the least length of q that goes by transform.
func transformLength(w wordRing) int {
	const primeBits, sumBits = 50, 10
	primes := (2*bits.Len64(w.M)+sumBits)/primeBits + 1
	if ntt.Vectorized() {
		return primes * vectorLengthPerPrime
	}
	return primes * scalarLengthPerPrime
}

// halveByTransform is halveSchoolbook from bit 0, for len(p) + 1 = len(q). It
// hands over to that once q is shorter than least.
func halveByTransform(ctx context.Context, w wordRing, p, q []uint64, n *big.Int, least int) (uint64, error) {
	var h halver
	defer h.release()
	pace, i := pacer{total: n.BitLen()}, 0
	for ; i < pace.total && len(q) >= least; i++ {
		if h.length != len(q) {
			h.prepare(w, len(q))
		}
		length := lengthAfter(n, i+1, len(q))
		p, q = h.step(p, q, int(n.Bit(i)), length)
		if err := pace.tick(ctx, i, transformWork*len(q)); err != nil {
			return 0, err
		}
	}
	return halveSchoolbook(ctx, w, p, q, n, i)
}

// transformWork is the cost of a step for each coefficient, in word products.
const transformWork = 64

// A halver holds the buffers for steps at one length of q.
type halver struct {
	length  int
	modulus *ntt.Modulus
	half    []uint64
	// x is the spectrum of x. The others are scratch space.
	x, even, odd, first, second *ntt.Spectrum
}

func (h *halver) spectra() []**ntt.Spectrum {
	return []**ntt.Spectrum{&h.x, &h.even, &h.odd, &h.first, &h.second}
}

func (h *halver) prepare(w wordRing, length int) {
	h.release()
	h.length = length
	h.modulus = ntt.NewModulus(w.M)
	h.half = make([]uint64, 0, length/2+1)
	plan := ntt.NewPlan(length, ntt.Bound{Bits: bits.Len64(w.M - 1), Terms: length + 1, Signed: true})
	for _, s := range h.spectra() {
		*s = plan.NewSpectrum()
	}
	h.x.Forward([]uint64{0, 1})
}

func (h *halver) release() {
	if h.length == 0 {
		return
	}
	for _, s := range h.spectra() {
		(*s).Release()
	}
}

// forward sets s to the spectrum of the even or odd coefficients of f.
func (h *halver) forward(s *ntt.Spectrum, f []uint64, odd int) {
	half := h.half[:(len(f)+1-odd)/2]
	for i := range half {
		half[i] = f[2*i+odd]
	}
	s.Forward(half)
}

// step halves p and q in place, and keeps up to length coefficients of each.
func (h *halver) step(p, q []uint64, odd, length int) (nextP, nextQ []uint64) {
	nextP, nextQ = p[:min(len(p), length)], q[:length]
	h.forward(h.even, q, 0)
	h.forward(h.odd, q, 1)
	h.forward(h.first, p, odd)
	h.forward(h.second, p, 1-odd)
	if odd == 0 {
		h.second.Mul(h.second, h.x)
	}
	h.first.Inverse(ntt.Product{A: h.first, B: h.even}, ntt.Product{A: h.second, B: h.odd, Negative: true})
	h.first.Residues(nextP, 0, h.modulus)
	h.second.Mul(h.odd, h.x)
	h.even.Inverse(ntt.Product{A: h.even, B: h.even}, ntt.Product{A: h.second, B: h.odd, Negative: true})
	h.even.Residues(nextQ, 0, h.modulus)
	return nextP, nextQ
}

// lowProduct returns the first len(a) coefficients of a·b, by transform.
func lowProduct(w wordRing, a, b []uint64) []uint64 {
	plan := ntt.NewPlan(len(a)+len(b)-1, ntt.Bound{Bits: bits.Len64(w.M - 1), Terms: len(a)})
	x, y := plan.NewSpectrum(), plan.NewSpectrum()
	defer x.Release()
	defer y.Release()
	x.Forward(a)
	y.Forward(b)
	x.Inverse(ntt.Product{A: x, B: y})
	product := make([]uint64, len(a))
	x.Residues(product, 0, ntt.NewModulus(w.M))
	return product
}
