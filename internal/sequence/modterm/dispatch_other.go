//go:build !amd64 || purego

package modterm

func (w wordRing) halveNumerator(next, p, mirror []uint64, odd int) {
	w.halveNumeratorGo(next, p, mirror, odd)
}

func (w wordRing) halveDenominator(next, q, mirror []uint64) { w.halveDenominatorGo(next, q, mirror) }

func hasIFMA() bool { return false }

var sumBlock blockSummer = sumBlockGo

const hasFMA = false

func panelProduct(out, x, panel, primes, inverses []float64, stride, rows int) {
	panelProductGo(out, x, panel, primes, inverses, stride, rows)
}

func sumProducts(out, slab []float64, twice, once [][2]int, primes, inverses []float64) float64 {
	return sumProductsGo(out, slab, twice, once, primes, inverses)
}
