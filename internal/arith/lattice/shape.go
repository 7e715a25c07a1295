package lattice

import "math"

// A Shape tells how the coordinates of a space fall into intervals and discs, whose
// product is its box. The leading ones are one interval or one disc, and the others
// are intervals |v[j]| ≤ 1 and then discs v[j]² + v[j+1]² ≤ 2.
type Shape struct {
	Lead  int // the number of leading coordinates: 1 or 2
	Discs int // the first coordinate of the discs after them
}

// Size returns the factor by which the leading interval or disc must grow to hold v.
func (s Shape) Size(v []float64) float64 {
	if s.Lead == 1 {
		return math.Abs(v[0])
	}
	return math.Sqrt((v[0]*v[0] + v[1]*v[1]) / 2)
}

// Within reports whether all but the leading coordinates of v lie in the box scaled
// by size.
func (s Shape) Within(v []float64, size float64) bool {
	for _, x := range v[s.Lead:s.Discs] {
		if !(math.Abs(x) <= size) {
			return false
		}
	}
	for j := s.Discs; j < len(v); j += 2 {
		if !(v[j]*v[j]+v[j+1]*v[j+1] <= 2*size*size) {
			return false
		}
	}
	return true
}
