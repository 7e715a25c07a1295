//go:build !amd64 || purego

package modular

func (w Word) halveNumerator(next, p, mirror []uint64, odd int) {
	w.halveNumeratorGo(next, p, mirror, odd)
}

func (w Word) halveDenominator(next, q, mirror []uint64) { w.halveDenominatorGo(next, q, mirror) }

func hasIFMA() bool { return false }

var sumBlock blockSummer = sumBlockGo
