package main

import (
	"fmt"
	"math"

	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const cellBytes = 8

// instructionSet names one family of kernels.
type instructionSet struct {
	name  string
	lanes int
}

// kernel is a function being written, with its modulus in registers.
type kernel struct {
	instructionSet
	prime, reciprocal, rounder reg.VecVirtual
	loops                      int
}

// begin starts a function, whose last parameter is the prime p.
func (s instructionSet) begin(name, parameters string) *kernel {
	build.TEXT(name+s.name, build.NOSPLIT, "func("+parameters+", p uint64)")
	build.Pragma("noescape")
	k := &kernel{instructionSet: s, prime: s.vector(), reciprocal: s.vector(), rounder: s.float(0x1.8p52)}
	prime, reciprocal := build.XMM(), s.float(1).AsX()
	build.VCVTSI2SDQ(integer("p"), reciprocal, prime)
	build.VDIVSD(prime, reciprocal, reciprocal)
	build.VBROADCASTSD(prime, k.prime)
	build.VBROADCASTSD(reciprocal, k.reciprocal)
	return k
}

func (k *kernel) end() {
	build.VZEROUPPER()
	build.RET()
}

func (s instructionSet) vector() reg.VecVirtual {
	if s.lanes == 8 {
		return build.ZMM()
	}
	return build.YMM()
}

func (s instructionSet) vectorBytes() int { return s.lanes * cellBytes }

// spread returns a vector with the bits of word in every lane.
func (s instructionSet) spread(word reg.Register) reg.VecVirtual {
	v := s.vector()
	build.VMOVQ(word, v.AsX())
	build.VBROADCASTSD(v.AsX(), v)
	return v
}

func (s instructionSet) float(x float64) reg.VecVirtual {
	word := build.GP64()
	build.MOVQ(operand.U64(math.Float64bits(x)), word)
	return s.spread(word)
}

// constant returns the encoded constant that a parameter holds.
func (k *kernel) constant(name string) value { return value{k.spread(integer(name)), constantBound} }

// constantAt returns the encoded constant at an address.
func (k *kernel) constantAt(address operand.Mem) value {
	v := value{k.vector(), constantBound}
	build.VBROADCASTSD(address, v.reg)
	return v
}

// read loads cells that keep a contract's bound.
func (k *kernel) read(address operand.Mem, bound float64) value {
	v := value{k.vector(), bound}
	build.VMOVUPD(address, v.reg)
	return v
}

// write stores cells that must keep a contract's bound.
func (k *kernel) write(address operand.Mem, v value, bound float64) {
	require(v.bound, bound, "a stored cell")
	build.VMOVUPD(v.reg, address)
}

// repeat runs body while count, which starts positive and falls by step, is positive.
func (k *kernel) repeat(count reg.Register, step int, body func()) {
	k.loops++
	label := fmt.Sprint("loop", k.loops)
	build.Label(label)
	body()
	build.SUBQ(operand.U32(step), count)
	build.JG(operand.LabelRef(label))
}

// sweep runs body over count cells, a vector at a time, and moves the pointers along.
func (k *kernel) sweep(count reg.Register, pointers []operand.Mem, body func()) {
	k.repeat(count, k.lanes, func() {
		body()
		for _, pointer := range pointers {
			advance(pointer, k.vectorBytes())
		}
	})
}

func advance(pointer operand.Mem, bytes int) { build.ADDQ(operand.U32(bytes), pointer.Base) }

func integer(name string) reg.Register { return build.Load(build.Param(name), build.GP64()) }

func length(name string) reg.Register { return build.Load(build.Param(name).Len(), build.GP64()) }

// start returns the address of the first cell of a slice parameter.
func start(name string) operand.Mem {
	return operand.Mem{Base: build.Load(build.Param(name).Base(), build.GP64())}
}

// byteCount returns a parameter that counts cells, converted to bytes.
func byteCount(name string) reg.Register {
	count := integer(name)
	build.SHLQ(operand.Imm(3), count)
	return count
}

// address returns a new pointer that holds the address m.
func address(m operand.Mem) operand.Mem {
	pointer := build.GP64()
	build.LEAQ(m, pointer)
	return operand.Mem{Base: pointer}
}
