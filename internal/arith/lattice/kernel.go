package lattice

import "math"

// The kernels in plain Go. Every vector has a positive length that is a multiple
// of blockColumns, and y is at least as long as x.

// addMultipleGo adds c·y to x.
func addMultipleGo(x, y []float64, c float64) {
	for i := 0; i+4 <= len(x); i += 4 {
		a, b := (*[4]float64)(x[i:]), (*[4]float64)(y[i:])
		a[0] += c * b[0]
		a[1] += c * b[1]
		a[2] += c * b[2]
		a[3] += c * b[3]
	}
}

// dotGo returns the inner product of x and y.
func dotGo(x, y []float64) float64 {
	var s0, s1, s2, s3 float64
	for i := 0; i+4 <= len(x); i += 4 {
		a, b := (*[4]float64)(x[i:]), (*[4]float64)(y[i:])
		s0 += a[0] * b[0]
		s1 += a[1] * b[1]
		s2 += a[2] * b[2]
		s3 += a[3] * b[3]
	}
	return (s0 + s1) + (s2 + s3)
}

// sumAbsGo returns the sum of the absolute values of x.
func sumAbsGo(x []float64) float64 {
	var s0, s1 float64
	for i := 0; i+4 <= len(x); i += 4 {
		a := (*[4]float64)(x[i:])
		s0 += math.Abs(a[0]) + math.Abs(a[2])
		s1 += math.Abs(a[1]) + math.Abs(a[3])
	}
	return s0 + s1
}

// addBlockProductGo adds to the block at the start of z the product of blockRows
// rows of a and blockColumns columns of b, each of the given depth. The strides are
// the distances between rows.
func addBlockProductGo(z, a, b []float64, depth, zStride, aStride, bStride int) {
	for i := range blockRows {
		s := (*[blockColumns]float64)(z[i*zStride:])
		s0, s1, s2, s3, s4, s5, s6, s7 := s[0], s[1], s[2], s[3], s[4], s[5], s[6], s[7]
		for j, c := range a[i*aStride:][:depth] {
			y := (*[blockColumns]float64)(b[j*bStride:])
			s0, s1, s2, s3 = s0+c*y[0], s1+c*y[1], s2+c*y[2], s3+c*y[3]
			s4, s5, s6, s7 = s4+c*y[4], s5+c*y[5], s6+c*y[6], s7+c*y[7]
		}
		*s = [blockColumns]float64{s0, s1, s2, s3, s4, s5, s6, s7}
	}
}

// carryDigitsGo moves the nearest multiple of radix from each entry of x to y.
func carryDigitsGo(x, y []float64) {
	y = y[:len(x)]
	for i, value := range x {
		carry := math.RoundToEven(value / radix)
		x[i] = value - carry*radix
		y[i] += carry
	}
}

// combineGo sets z to x + c·y and returns the sum of its absolute values.
func combineGo(z, x, y []float64, c float64) float64 {
	var s0, s1 float64
	for i := 0; i+4 <= len(z); i += 4 {
		a, b := (*[4]float64)(x[i:]), (*[4]float64)(y[i:])
		z0, z1, z2, z3 := a[0]+c*b[0], a[1]+c*b[1], a[2]+c*b[2], a[3]+c*b[3]
		*(*[4]float64)(z[i:]) = [4]float64{z0, z1, z2, z3}
		s0 += math.Abs(z0) + math.Abs(z2)
		s1 += math.Abs(z1) + math.Abs(z3)
	}
	return s0 + s1
}
