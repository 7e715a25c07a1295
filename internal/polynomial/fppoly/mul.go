package fppoly

// Long products go through one product of integers (Kronecker substitution):
// each coefficient takes a slot of bits wide enough that no sum of products
// overflows into the next. Long quotients multiply by the inverse power series
// of the reversed divisor, which Newton's iteration finds.

import (
	"context"
	"math/big"
	"math/bits"
	"slices"

	"github.com/pisot/pisot/internal/arith/bigint"
)

const (
	newtonDivisionLength = 256 // of quotient and divisor, for a single division
	newtonModulusLength  = 32  // of a Modulus, whose inverse is reused
)

// Mul returns f·g.
func (k Field) Mul(f, g Poly) Poly {
	shorter := min(len(f), len(g))
	if shorter == 0 {
		return nil
	}
	// Packing pays once the factors have more terms than a slot has bits.
	if slot := 2*bits.Len64(k.scalars.M-1) + bits.Len(uint(shorter)); shorter > slot {
		product := pack(f, slot)
		bigint.Mul(product, product, pack(g, slot))
		return k.unpack(product.Bits(), len(f)+len(g)-1, slot)
	}
	return k.mulPlain(f, g)
}

func (k Field) mulPlain(f, g Poly) Poly {
	h, mirror := make(Poly, len(f)+len(g)-1), reversed(g)
	for i := range h {
		low, high := max(0, i-g.Degree()), min(i, f.Degree())
		h[i] = k.scalars.Dot(f[low:high+1], mirror[g.Degree()-i+low:])
	}
	return h
}

func pack(f Poly, slot int) *big.Int {
	words := make([]big.Word, len(f)*slot/64+2)
	for i, c := range f {
		at, shift := uint(i*slot)/64, uint(i*slot)%64
		words[at] |= big.Word(c << shift)
		words[at+1] |= big.Word(c >> (64 - shift))
	}
	return new(big.Int).SetBits(words)
}

func (k Field) unpack(words []big.Word, length, slot int) Poly {
	h := make(Poly, length)
	for i := range h {
		start := i * slot
		if slot <= 64 {
			h[i] = k.scalars.ReduceWide(0, bitField(words, start, slot))
			continue
		}
		h[i] = k.scalars.ReduceLong(bitField(words, start+128, max(slot-128, 0)),
			bitField(words, start+64, slot-64), bitField(words, start, 64))
	}
	return h
}

// bitField returns min(width, 64) bits of words, from bit start up.
func bitField(words []big.Word, start, width int) uint64 {
	at, shift := uint(start)/64, uint(start)%64
	var field uint64
	if at < uint(len(words)) {
		field = uint64(words[at]) >> shift
	}
	if at+1 < uint(len(words)) {
		field |= uint64(words[at+1]) << (64 - shift)
	}
	return field & (1<<uint(width) - 1)
}

func reversed(f []uint64) []uint64 {
	h := slices.Clone(f)
	slices.Reverse(h)
	return h
}

// mulLow returns exactly n coefficients: those of f·g modulo x^n.
func (k Field) mulLow(f, g []uint64, n int) []uint64 {
	h := k.Mul(New(f[:min(n, len(f))]...), New(g[:min(n, len(g))]...))
	if len(h) < n {
		h = append(h, make(Poly, n-len(h))...)
	}
	return h[:n]
}

// reversedInverse returns n terms of the power series 1/(x^deg g · g(1/x)).
func (k Field) reversedInverse(g Poly, n int) []uint64 {
	if n == 1 {
		return []uint64{k.Inverse(g[g.Degree()])}
	}
	half := (n + 1) / 2
	inverse := k.reversedInverse(g, half)
	excess := k.mulLow(reversed(g[max(len(g)-n, 0):]), inverse, n)[half:]
	for _, c := range k.mulLow(excess, inverse, n-half) {
		inverse = append(inverse, k.scalars.Neg(c))
	}
	return inverse
}

// divideWith divides f by g, given enough terms of its reversed inverse.
func (k Field) divideWith(f, g Poly, inverse []uint64) (q, r Poly) {
	d := g.Degree()
	q = k.mulLow(reversed(f[d:]), inverse, len(f)-d)
	slices.Reverse(q)
	r = k.mulLow(q, g, d)
	for i, c := range r {
		r[i] = k.scalars.Sub(f[i], c)
	}
	return q, New(r...)
}

// Modulus is the ring of polynomials modulo a fixed one.
type Modulus struct {
	field   Field
	poly    Poly
	inverse []uint64 // nil where long division is quicker
}

// Modulus prepares arithmetic modulo f, of positive degree.
func (k Field) Modulus(f Poly) Modulus {
	if len(f) < newtonModulusLength {
		return Modulus{k, f, nil}
	}
	return Modulus{k, f, k.reversedInverse(f, len(f))}
}

// Mul returns the product of two reduced polynomials.
func (m Modulus) Mul(f, g Poly) (r Poly) {
	product := m.field.Mul(f, g)
	if m.inverse == nil || len(product)-len(m.poly) < newtonModulusLength/2 {
		_, r = m.field.divideInPlace(product, m.poly)
	} else {
		_, r = m.field.divideWith(product, m.poly, m.inverse)
	}
	return r
}

// Pow returns f^n.
func (m Modulus) Pow(ctx context.Context, f Poly, n uint64) (Poly, error) {
	if n == 0 {
		return Poly{1}, nil
	}
	f = m.field.Rem(f, m.poly)
	power := f
	for bit := bits.Len64(n) - 2; bit >= 0; bit-- {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		power = m.Mul(power, power)
		if n>>bit&1 == 1 {
			power = m.Mul(power, f)
		}
	}
	return power, nil
}
