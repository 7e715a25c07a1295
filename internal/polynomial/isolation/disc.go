package isolation

import "math"

// Disc returns a disc in doubles that holds root i, at no cost. Its radius is
// infinite where the root is beyond their range.
func (s *Set) Disc(i int) (centre complex128, radius float64) {
	const rounding, huge = 0x1p-48, 0x1p400
	d, lower := s.disc(i)
	if lo, hi := s.Modulus(i); lo < 1/huge || hi > huge {
		return 0, math.Inf(1)
	}
	centre = d.centre.approx.complex()
	if lower {
		centre = complex(real(centre), -imag(centre))
	}
	return centre, real(d.radius.times(roundingCover).add(d.centre.approx.abs().times(rounding)).complex())
}
