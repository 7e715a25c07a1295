package ball

import (
	"math/big"
	"math/bits"
)

// A Complex is the rectangle of the points Re + i·Im. The zero value is the
// exact number 0.
type Complex struct{ Re, Im Real }

// FromComplex128 returns the exact ball c.
func FromComplex128(c complex128) Complex {
	return Complex{FromFloat64(real(c)), FromFloat64(imag(c))}
}

// Complex128 approximates the midpoint of z.
func (z Complex) Complex128() complex128 { return complex(z.Re.Float64(), z.Im.Float64()) }

// Mid returns the midpoint of z as an exact ball.
func (z Complex) Mid() Complex { return Complex{z.Re.Mid(), z.Im.Mid()} }

// Finite reports whether z is bounded.
func (z Complex) Finite() bool { return z.Re.Finite() && z.Im.Finite() }

// Overlaps reports whether z and w may share a point. False is proved.
func (z Complex) Overlaps(w Complex) bool { return z.Re.Overlaps(w.Re) && z.Im.Overlaps(w.Im) }

// Contains reports whether every point of w is proved to lie in z.
func (z Complex) Contains(w Complex) bool { return z.Re.Contains(w.Re) && z.Im.Contains(w.Im) }

// Round returns z with midpoints of at most prec bits.
func (z Complex) Round(prec int) Complex { return Complex{z.Re.Round(prec), z.Im.Round(prec)} }

// Neg returns −z.
func (z Complex) Neg() Complex { return Complex{z.Re.Neg(), z.Im.Neg()} }

// Conj returns the complex conjugate of z.
func (z Complex) Conj() Complex { return Complex{z.Re, z.Im.Neg()} }

// Shift returns z·2^n.
func (z Complex) Shift(n int64) Complex { return Complex{z.Re.Shift(n), z.Im.Shift(n)} }

// AddError widens both parts of z by the largest absolute value in e.
func (z Complex) AddError(e Real) Complex { return Complex{z.Re.AddError(e), z.Im.AddError(e)} }

// Add encloses z + w.
func (z Complex) Add(w Complex, prec int) Complex {
	return Complex{z.Re.Add(w.Re, prec), z.Im.Add(w.Im, prec)}
}

// Sub encloses z − w.
func (z Complex) Sub(w Complex, prec int) Complex { return z.Add(w.Neg(), prec) }

// Scale encloses z·x.
func (z Complex) Scale(x Real, prec int) Complex {
	return Complex{z.Re.Mul(x, prec), z.Im.Mul(x, prec)}
}

// Mul encloses z·w.
func (z Complex) Mul(w Complex, prec int) Complex {
	return Complex{
		z.Re.Mul(w.Re, prec).Sub(z.Im.Mul(w.Im, prec), prec),
		z.Re.Mul(w.Im, prec).Add(z.Im.Mul(w.Re, prec), prec),
	}
}

// Div encloses z/w. It is not finite unless w is clear of 0.
func (z Complex) Div(w Complex, prec int) Complex {
	if w.Im.IsZero() {
		return Complex{z.Re.Div(w.Re, prec), z.Im.Div(w.Re, prec)}
	}
	product, norm := z.Mul(w.Conj(), prec+4), w.Norm(prec+4)
	return Complex{product.Re.Div(norm, prec), product.Im.Div(norm, prec)}
}

// Norm encloses |z|².
func (z Complex) Norm(prec int) Real { return z.Re.Mul(z.Re, prec).Add(z.Im.Mul(z.Im, prec), prec) }

// Abs encloses |z|.
func (z Complex) Abs(prec int) Real {
	if z.Im.IsZero() {
		return z.Re.Abs().Round(prec)
	}
	return z.Mid().Norm(prec + 4).Sqrt(prec).widen(z.radius())
}

// Pow encloses z^n, where 0^0 is 1.
func (z Complex) Pow(n uint64, prec int) Complex {
	if n == 0 || z.Im.IsZero() {
		return Complex{Re: z.Re.Pow(n, prec)}
	}
	length := bits.Len64(n)
	work := prec + length + 4
	base := z.disc()
	power := base
	for i := length - 2; i >= 0; i-- {
		power = power.mul(power, work)
		if n>>uint(i)&1 == 1 {
			power = power.mul(base, work)
		}
	}
	return power.rectangle().Round(prec)
}

// EvalComplex encloses the values on z of the polynomial with the given
// coefficients, lowest degree first.
func EvalComplex(coefficients []*big.Int, z Complex, prec int) Complex {
	if z.Im.IsZero() {
		return Complex{Re: Eval(coefficients, z.Re, prec)}
	}
	point := z.disc()
	var value disc
	for i := len(coefficients) - 1; i >= 0; i-- {
		product := value.mid.Mul(point.mid, prec)
		product.Re = product.Re.Add(FromInt(coefficients[i]), prec)
		value = disc{product.Mid(), product.radius().add(value.spread(point))}
	}
	return value.rectangle()
}

// A disc is the set of points within rad of an exact centre. A rectangle grows
// by up to √2 each time that it is turned and a disc does not, so long chains
// of products use discs.
type disc struct {
	mid Complex
	rad magnitude
}

// radius bounds the distance from the midpoint of z to its corners.
func (z Complex) radius() magnitude { return hypot(z.Re.rad, z.Im.rad) }

func (z Complex) disc() disc { return disc{z.Mid(), z.radius()} }

func (d disc) rectangle() Complex { return Complex{d.mid.Re.widen(d.rad), d.mid.Im.widen(d.rad)} }

func (d disc) mul(e disc, prec int) disc {
	product := d.mid.Mul(e.mid, prec)
	return disc{product.Mid(), product.radius().add(d.spread(e))}
}

// spread bounds the distance of a product of points from that of the centres.
func (d disc) spread(e disc) magnitude {
	left := hypot(d.mid.Re.absAbove(), d.mid.Im.absAbove())
	right := hypot(e.mid.Re.absAbove(), e.mid.Im.absAbove())
	return left.add(d.rad).mul(e.rad).add(right.mul(d.rad))
}
