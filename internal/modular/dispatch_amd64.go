//go:build !purego

package modular

import "golang.org/x/sys/cpu"

//go:generate go run -C ../generate ./modular -out ../modular/generated_amd64.s -stubs ../modular/generated_amd64.go -pkg modular

func (w Word) halveNumerator(next, p, mirror []uint64, odd int) {
	halveNumeratorAsm(w.normal, w.reciprocal, w.shift, next, p, mirror, odd)
}

func (w Word) halveDenominator(next, q, mirror []uint64) {
	halveDenominatorAsm(w.normal, w.reciprocal, w.shift, next, q, mirror)
}

func hasIFMA() bool { return cpu.X86.HasAVX512F && cpu.X86.HasAVX512IFMA }

// sumBlock needs hasIFMA.
var sumBlock blockSummer = sumBlockAsm
