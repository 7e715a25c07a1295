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
