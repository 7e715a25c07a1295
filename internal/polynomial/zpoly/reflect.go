package zpoly

import "math/big"

// Reflect returns the polynomial of the first length coefficients of f in reverse
// order, which is x^(length−1)·f(1/x) for an f that has no more.
func (f Poly) Reflect(length int) Poly {
	coefficients := make([]*big.Int, length)
	for i := range coefficients {
		coefficients[i] = f.At(length - 1 - i)
	}
	return New(coefficients...)
}
