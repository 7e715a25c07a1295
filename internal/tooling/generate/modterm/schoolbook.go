package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The twins of halveNumeratorGo and halveDenominatorGo use only baseline
// instructions, and spend five on a product where the compiler spends thirteen.

// kernel holds the registers of a loop over the coefficients of a half product.
// Coefficient k is a dot product that belongs to degree t = 2k + odd.
type kernel struct {
	next, t, d     reg.Register
	a, b, count    reg.Register // the dot product still to be summed
	top, high, low reg.Register
}

func numerator() {
	build.TEXT("halveNumeratorAsm", build.NOSPLIT, "func(normal, reciprocal uint64, shift uint, next, p, mirror []uint64, odd int)")
	k := start()
	build.Load(build.Param("odd"), k.t)
	k.eachCoefficient(func() {
		length := build.Load(build.Param("p").Len(), build.GP64())
		build.LEAQ(operand.Mem{Base: k.t, Disp: 1}, k.count)
		build.CMPQ(k.count, length)
		build.CMOVQGT(length, k.count)
		k.dot("p")
	})
}

func denominator() {
	build.TEXT("halveDenominatorAsm", build.NOSPLIT, "func(normal, reciprocal uint64, shift uint, next, q, mirror []uint64)")
	k := start()
	build.XORQ(k.t, k.t)
	k.eachCoefficient(func() {
		build.MOVQ(k.t, k.count)
		build.SHRQ(operand.U8(1), k.count)
		k.dot("q")
		build.Comment("Double, then add the middle product.")
		build.ADDQ(k.low, k.low)
		build.ADCQ(k.high, k.high)
		build.ADCQ(k.top, k.top)
		k.accumulate(0)
	})
}

func start() kernel {
	build.Pragma("noescape")
	var k kernel
	for _, r := range []*reg.Register{&k.next, &k.t, &k.d, &k.a, &k.b, &k.count, &k.top, &k.high, &k.low} {
		*r = build.GP64()
	}
	build.Load(build.Param("next").Base(), k.next)
	build.Load(build.Param("mirror").Len(), k.d)
	build.DECQ(k.d)
	return k
}

// eachCoefficient fills next, which is not empty, with the reduced sums.
func (k kernel) eachCoefficient(sum func()) {
	left := build.Load(build.Param("next").Len(), build.GP64())
	normal := build.Load(build.Param("normal"), build.GP64())
	build.Label("coefficient")
	sum()
	build.TESTQ(k.top, k.top)
	build.JNE(operand.LabelRef("three_words"))
	build.CMPQ(k.high, normal)
	build.JCS(operand.LabelRef("two_words"))
	build.Label("three_words")
	remainder(k.top, k.high, normal)
	build.Label("two_words")
	remainder(k.high, k.low, normal)
	build.Load(build.Param("shift"), reg.RCX)
	build.SHRQ(reg.CL, k.low)
	build.MOVQ(k.low, operand.Mem{Base: k.next})
	build.ADDQ(operand.U8(wordBytes), k.next)
	build.ADDQ(operand.U8(2), k.t)
	build.DECQ(left)
	build.JNE(operand.LabelRef("coefficient"))
	build.RET()
}

// dot sums factor[i]·mirror[d−t+i] for max(0, t−d) ≤ i < count, and leaves a and
// b pointing at the pair that follows.
func (k kernel) dot(factor string) {
	first := build.GP64()
	for _, r := range []reg.Register{k.top, k.high, k.low} {
		build.XORQ(r, r)
	}
	build.MOVQ(k.t, first)
	build.MOVQ(k.d, reg.RAX)
	build.SUBQ(k.t, reg.RAX)
	build.SUBQ(k.d, first)
	build.CMOVQLT(k.top, first)
	build.ADDQ(first, reg.RAX)
	build.SUBQ(first, k.count)
	build.Load(build.Param(factor).Base(), k.a)
	build.Load(build.Param("mirror").Base(), k.b)
	build.LEAQ(operand.Mem{Base: k.a, Index: first, Scale: wordBytes}, k.a)
	build.LEAQ(operand.Mem{Base: k.b, Index: reg.RAX, Scale: wordBytes}, k.b)
	for _, run := range []int{1, 2} {
		skip := fmt.Sprint("after_", run)
		build.TESTQ(operand.U32(run), k.count)
		build.JEQ(operand.LabelRef(skip))
		k.run(run)
		build.Label(skip)
	}
	build.SHRQ(operand.U8(2), k.count)
	build.JEQ(operand.LabelRef("summed"))
	build.Label("four")
	k.run(4)
	build.DECQ(k.count)
	build.JNE(operand.LabelRef("four"))
	build.Label("summed")
}

func (k kernel) run(products int) {
	for i := range products {
		k.accumulate(i)
	}
	build.ADDQ(operand.U8(wordBytes*products), k.a)
	build.ADDQ(operand.U8(wordBytes*products), k.b)
}

func (k kernel) accumulate(i int) {
	build.MOVQ(operand.Mem{Base: k.a, Disp: wordBytes * i}, reg.RAX)
	build.MULQ(operand.Mem{Base: k.b, Disp: wordBytes * i})
	build.ADDQ(reg.RAX, k.low)
	build.ADCQ(reg.RDX, k.high)
	build.ADCQ(operand.U8(0), k.top)
}

// remainder is word.Modulus.Remainder, with its result in low.
func remainder(high, low, normal reg.Register) {
	build.Load(build.Param("reciprocal"), reg.RAX)
	build.MULQ(high)
	build.ADDQ(low, reg.RAX)
	build.ADCQ(high, reg.RDX)
	build.INCQ(reg.RDX)
	build.IMULQ(normal, reg.RDX)
	build.SUBQ(reg.RDX, low)
	build.LEAQ(operand.Mem{Base: low, Index: normal, Scale: 1}, reg.RDX)
	build.CMPQ(reg.RAX, low)
	build.CMOVQCS(reg.RDX, low)
	build.MOVQ(low, reg.RDX)
	build.SUBQ(normal, reg.RDX)
	build.CMOVQCC(reg.RDX, low)
}
