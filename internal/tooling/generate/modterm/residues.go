package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The kernels of rns.go, on AVX2 and FMA. A panel is four vectors of doubles.

const (
	panelVectors = 4
	vectorBytes  = 32
	panelBytes   = panelVectors * vectorBytes
	// toNearest is the mode of VROUNDPD that rounds to nearest and raises nothing.
	toNearest = 8
)

func base(name string) reg.Register { return build.Load(build.Param(name).Base(), build.GP64()) }

func vectorAt(pointer reg.Register, v int) operand.Mem {
	return operand.Mem{Base: pointer, Disp: v * vectorBytes}
}

func zeroVectors(count int) []reg.VecVirtual {
	vectors := make([]reg.VecVirtual, count)
	for i := range vectors {
		vectors[i] = build.YMM()
		build.VXORPD(vectors[i], vectors[i], vectors[i])
	}
	return vectors
}

// balance is the twin of the function of that name.
func balance(sum reg.VecVirtual, prime, inverse operand.Mem) {
	quotient := build.YMM()
	build.VMULPD(inverse, sum, quotient)
	build.VROUNDPD(operand.U8(toNearest), quotient, quotient)
	build.VFNMADD231PD(prime, quotient, sum)
}

// panelProduct is the twin of panelProductGo for so many rows. With three, twelve
// independent sums hide the latency of the products.
func panelProduct(rows int) {
	build.TEXT(fmt.Sprintf("panelProduct%dAsm", rows), build.NOSPLIT, "func(out, x, panel, primes, inverses []float64, stride int)")
	build.Pragma("noescape")
	x, panel := base("x"), base("panel")
	left := build.Load(build.Param("panel").Len(), build.GP64())
	stride := build.Load(build.Param("stride"), build.GP64())
	build.SHLQ(operand.U8(3), stride)
	sums := zeroVectors(rows * panelVectors)

	build.Label("term")
	factors := make([]reg.VecVirtual, rows)
	for r := range factors {
		factors[r] = build.YMM()
		at := operand.Mem{Base: x}
		if r > 0 {
			at = at.Idx(stride, uint8(r))
		}
		build.VBROADCASTSD(at, factors[r])
	}
	for v := range panelVectors {
		entries := build.YMM()
		build.VMOVUPD(vectorAt(panel, v), entries)
		for r, factor := range factors {
			build.VFMADD231PD(entries, factor, sums[r*panelVectors+v])
		}
	}
	build.ADDQ(operand.U8(wordBytes), x)
	build.ADDQ(operand.U32(panelBytes), panel)
	build.SUBQ(operand.U8(panelBytes/wordBytes), left)
	build.JGT(operand.LabelRef("term"))

	out, primes, inverses := base("out"), base("primes"), base("inverses")
	for r := range rows {
		for v, sum := range sums[r*panelVectors:][:panelVectors] {
			balance(sum, vectorAt(primes, v), vectorAt(inverses, v))
			build.VMOVUPD(sum, vectorAt(out, v))
		}
		build.ADDQ(stride, out)
	}
	build.VZEROUPPER()
	build.RET()
}

// sumProducts is the twin of sumProductsGo.
func sumProducts() {
	build.TEXT("sumProductsAsm", build.NOSPLIT, "func(out, slab []float64, twice, once [][2]int, primes, inverses []float64) float64")
	build.Pragma("noescape")
	out, slab, primes, inverses := base("out"), base("slab"), base("primes"), base("inverses")
	columns := build.Load(build.Param("primes").Len(), build.GP64())
	fractions := zeroVectors(panelVectors)

	build.Label("panel")
	sums := zeroVectors(panelVectors)
	addPairs(sums, slab, "twice")
	for _, sum := range sums {
		build.VADDPD(sum, sum, sum)
	}
	build.Label("after_twice")
	addPairs(sums, slab, "once")
	build.Label("after_once")
	for v, sum := range sums {
		balance(sum, vectorAt(primes, v), vectorAt(inverses, v))
		build.VMOVUPD(sum, vectorAt(out, v))
		build.VFMADD231PD(vectorAt(inverses, v), sum, fractions[v])
	}
	for _, pointer := range []reg.Register{out, slab, primes, inverses} {
		build.ADDQ(operand.U32(panelBytes), pointer)
	}
	build.SUBQ(operand.U8(panelBytes/wordBytes), columns)
	build.JGT(operand.LabelRef("panel"))

	total, upper := fractions[0], build.XMM()
	for _, part := range fractions[1:] {
		build.VADDPD(part, total, total)
	}
	build.VEXTRACTF128(operand.U8(1), total, upper)
	build.VADDPD(total.AsX(), upper, upper)
	build.VHADDPD(upper, upper, upper)
	build.VZEROUPPER()
	build.Store(upper, build.ReturnIndex(0))
	build.RET()
}

// addPairs adds the products that a list names. If it is empty, control goes to
// the label "after_" + list.
func addPairs(sums []reg.VecVirtual, slab reg.Register, list string) {
	pair, left := base(list), build.Load(build.Param(list).Len(), build.GP64())
	build.TESTQ(left, left)
	build.JEQ(operand.LabelRef("after_" + list))
	build.Label(list + "_pair")
	a, b := build.GP64(), build.GP64()
	build.MOVQ(operand.Mem{Base: pair}, a)
	build.MOVQ(operand.Mem{Base: pair, Disp: wordBytes}, b)
	for v, sum := range sums {
		factor := build.YMM()
		build.VMOVUPD(vectorAt(slab, v).Idx(a, wordBytes), factor)
		build.VFMADD231PD(vectorAt(slab, v).Idx(b, wordBytes), factor, sum)
	}
	build.ADDQ(operand.U8(2*wordBytes), pair)
	build.DECQ(left)
	build.JGT(operand.LabelRef(list + "_pair"))
}
