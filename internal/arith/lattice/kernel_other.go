//go:build !amd64 || purego

package lattice

func addMultiple(x, y []float64, c float64) { addMultipleGo(x, y, c) }

func dot(x, y []float64) float64 { return dotGo(x, y) }

func sumAbs(x []float64) float64 { return sumAbsGo(x) }

func addBlockProduct(z, a, b []float64, depth, zStride, aStride, bStride int) {
	addBlockProductGo(z, a, b, depth, zStride, aStride, bStride)
}

func carryDigits(x, y []float64) { carryDigitsGo(x, y) }

func combine(z, x, y []float64, c float64) float64 { return combineGo(z, x, y, c) }

func addTileProduct(_, _, _ []float64, _, _, _, _ int) (done bool) { return false }

func separate(child, parent *guide, l *level, n int, y, s float32) (first, gap, slope float32) {
	return separateGo(child, parent, l, n, y, s)
}
