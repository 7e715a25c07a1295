//go:build !amd64 || purego

package modterm

func (w wordRing) halveNumerator(next, p, mirror []uint64, odd int) {
	w.halveNumeratorGo(next, p, mirror, odd)
}

func (w wordRing) halveDenominator(next, q, mirror []uint64) { w.halveDenominatorGo(next, q, mirror) }

func hasIFMA() bool { return false }

var sumBlock blockSummer = sumBlockGo
