package main

import (
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
)

// load splits each word as H + L with L < 2^32. Both parts are exact doubles:
// each is laid into the mantissa of a power of two, which is then taken away.
// H − p·round(H/p) is an integer of at most p/2 + 2^11, so it is exact too.
func (s instructionSet) load(onto bool) {
	var k *kernel
	var c value
	if onto {
		k = s.begin("loadOnto", "x, words []uint64, c uint64")
		c = k.constant("c")
	} else {
		k = s.begin("load", "x, words []uint64")
	}
	x, words := start("x"), start("words")
	lowUnit, highUnit, lowMask := s.float(0x1p52), s.float(0x1p84), s.float((1<<32-1)*0x1p-1074)
	k.sweep(length("x"), []operand.Mem{x, words}, func() {
		low, high := s.vector(), s.vector()
		build.VMOVUPD(words, low)
		build.VPSRLQ(operand.U8(32), low, high)
		build.VANDPD(lowMask, low, low)
		build.VORPD(highUnit, high, high)
		build.VORPD(lowUnit, low, low)
		build.VSUBPD(highUnit, high, high)
		build.VSUBPD(lowUnit, low, low)
		build.VFNMADD231PD(k.prime, k.quotient(high), high)
		cell := k.add(value{high, 0.5 + 0x1p-38}, value{low, 0x1p-17})
		if onto {
			cell = k.add(cell, k.mul(k.read(x, forwardBound), c))
		}
		k.write(x, cell, forwardBound)
	})
	k.end()
}

func (s instructionSet) combine() {
	k := s.begin("combine", "x, y []uint64, alpha, beta uint64")
	x, y, alpha, beta := start("x"), start("y"), k.constant("alpha"), k.constant("beta")
	k.sweep(length("x"), []operand.Mem{x, y}, func() {
		k.write(x, k.add(k.mul(k.read(x, inverseBound), alpha), k.mul(k.read(y, inverseBound), beta)), inverseBound)
	})
	k.end()
}

func (k *kernel) readProduct(a, b operand.Mem) value {
	return k.mul(k.read(a, forwardBound), k.reduce(k.read(b, forwardBound)))
}

func (s instructionSet) product() {
	k := s.begin("product", "x, a, b []uint64")
	x, a, b := start("x"), start("a"), start("b")
	k.sweep(length("x"), []operand.Mem{x, a, b}, func() { k.write(x, k.readProduct(a, b), productBound) })
	k.end()
}

func (s instructionSet) accumulate() {
	k := s.begin("accumulate", "x, a, b []uint64, negate bool")
	x, a, b := start("x"), start("a"), start("b")
	negate := build.Load(build.Param("negate"), build.GP64())
	build.SHLQ(operand.Imm(63), negate)
	sign := s.spread(negate)
	k.sweep(length("x"), []operand.Mem{x, a, b}, func() {
		term := k.readProduct(a, b)
		build.VXORPD(sign, term.reg, term.reg)
		k.write(x, k.reduce(k.add(term, k.read(x, productBound))), productBound)
	})
	k.end()
}

// digit sums at most three earlier digits, each below 2^50, and the cell itself.
func (s instructionSet) digit() {
	const earlierDigits, digitBound = 3, 1.01
	k := s.begin("digit", "x, digits []uint64, stride, earlier int, factors *[4]uint64")
	x, digits, factors := start("x"), start("digits"), operand.Mem{Base: integer("factors")}
	stride, earlier := byteCount("stride"), integer("earlier")
	unit, prime, zero := s.float(0x1p52), s.spread(integer("p")), s.float(0)
	k.sweep(length("x"), []operand.Mem{x, digits}, func() {
		sum, row := k.mul(k.read(x, inverseBound), k.constantAt(factors)), address(digits)
		for i := 1; i <= earlierDigits; i++ {
			build.CMPQ(earlier, operand.U8(i))
			build.JL(operand.LabelRef("summed"))
			term := k.read(row, digitBound)
			build.ADDQ(stride, row.Base)
			build.VORPD(unit, term.reg, term.reg)
			build.VSUBPD(unit, term.reg, term.reg)
			term = k.mul(term, k.constantAt(factors.Offset(i*cellBytes)))
			build.VADDPD(term.reg, sum.reg, sum.reg)
			sum.bound += term.bound
		}
		build.Label("summed")
		// Turn the reduced sum into a signed integer, and add p where it is negative.
		digit, negative := k.reduce(sum).reg, s.vector()
		build.VADDPD(k.rounder, digit, digit)
		build.VPSUBQ(k.rounder, digit, digit)
		if s.lanes == 8 {
			build.VPSRAQ(operand.U8(63), digit, negative)
		} else {
			build.VPCMPGTQ(digit, zero, negative)
		}
		build.VANDPD(prime, negative, negative)
		build.VPADDQ(negative, digit, digit)
		build.VMOVUPD(digit, x)
	})
	k.end()
}
