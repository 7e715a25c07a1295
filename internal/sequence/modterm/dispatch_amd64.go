//go:build !purego

package modterm

import "golang.org/x/sys/cpu"

//go:generate go run -C ../../tooling/generate ./modterm -out ../../sequence/modterm/generated_amd64.s -stubs ../../sequence/modterm/generated_amd64.go -pkg modterm

func (w wordRing) halveNumerator(next, p, mirror []uint64, odd int) {
	halveNumeratorAsm(w.Normal, w.Reciprocal, w.Shift, next, p, mirror, odd)
}

func (w wordRing) halveDenominator(next, q, mirror []uint64) {
	halveDenominatorAsm(w.Normal, w.Reciprocal, w.Shift, next, q, mirror)
}

func hasIFMA() bool { return cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA }

// sumBlock needs hasIFMA.
var sumBlock blockSummer = sumBlockAsm

var hasFMA = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func panelProduct(out, x, panel, primes, inverses []float64, stride, rows int) {
	switch {
	case hasFMA && rows == 3:
		panelProduct3Asm(out, x, panel, primes, inverses, stride)
	case hasFMA && rows == 2:
		panelProduct2Asm(out, x, panel, primes, inverses, stride)
	default:
		panelProductGo(out, x, panel, primes, inverses, stride, rows)
	}
}

func sumProducts(out, slab []float64, twice, once [][2]int, primes, inverses []float64) float64 {
	if hasFMA {
		return sumProductsAsm(out, slab, twice, once, primes, inverses)
	}
	return sumProductsGo(out, slab, twice, once, primes, inverses)
}
