package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// unroll is that of package modterm. Each limb of a turn has two sums of its own,
// which hides the latency of the products.
const unroll = 4

// sumBlock is the twin of sumBlockGo, on AVX-512 IFMA.
func sumBlock() {
	build.TEXT("sumBlockAsm", build.NOSPLIT, "func(columns, slab []uint64, a, b, count, pairs, stride int)")
	build.Pragma("noescape")
	load := func(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }
	a, b, count, pairs, stride := load("a"), load("b"), load("count"), load("pairs"), load("stride")
	slab := build.Load(build.Param("slab").Base(), build.GP64())
	columns := operand.Mem{Base: build.Load(build.Param("columns").Base(), build.GP64())}
	var sums [2 * unroll]reg.VecVirtual
	var limbs [unroll]reg.VecVirtual
	for i := range sums {
		sums[i], limbs[i/2] = build.ZMM(), build.ZMM()
		build.VPXORQ(sums[i], sums[i], sums[i])
	}
	x, y, left := build.GP64(), build.GP64(), build.GP64()

	build.Label("pair")
	build.LEAQ(operand.Mem{Base: slab, Index: a, Scale: wordBytes}, x)
	build.LEAQ(operand.Mem{Base: slab, Index: b, Scale: wordBytes}, y)
	build.MOVQ(count, left)
	build.VPBROADCASTQ(operand.Mem{Base: x, Disp: -wordBytes}, limbs[unroll-1])
	build.Label("turn")
	for i := range unroll {
		window := build.ZMM()
		build.VMOVDQU64(operand.Mem{Base: y, Disp: -i * wordBytes}, window)
		build.VPMADD52HUQ(limbs[(i+unroll-1)%unroll], window, sums[2*i])
		build.VPBROADCASTQ(operand.Mem{Base: x, Disp: i * wordBytes}, limbs[i])
		build.VPMADD52LUQ(limbs[i], window, sums[2*i+1])
	}
	build.ADDQ(operand.U8(unroll*wordBytes), x)
	build.SUBQ(operand.U8(unroll*wordBytes), y)
	build.SUBQ(operand.U8(unroll), left)
	build.JGT(operand.LabelRef("turn"))
	build.ADDQ(stride, a)
	build.ADDQ(stride, b)
	build.DECQ(pairs)
	build.JGT(operand.LabelRef("pair"))

	for half := unroll; half > 0; half /= 2 {
		for i := range half {
			build.VPADDQ(sums[half+i], sums[i], sums[i])
		}
	}
	build.VPADDQ(columns, sums[0], sums[0])
	build.VMOVDQU64(sums[0], columns)
	build.VZEROUPPER()
	build.RET()
}
