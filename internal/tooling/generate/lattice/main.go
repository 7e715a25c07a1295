// Command lattice writes the vector kernels of package lattice. Their twins in
// kernel.go state what each one does.
package main

import (
	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

const (
	blockRows   = 4
	vectorBytes = 32
	vectors     = 2 // in a row of a block
	radix       = 1 << 24
)

func main() {
	asm.ConstraintExpr("!purego")
	magnitude := asm.ConstData("magnitudeMask", operand.U64(1<<63-1))
	addMultiple()
	dot()
	sumAbs(magnitude)
	combine(magnitude)
	carryDigits()
	addProduct("addBlockProductAVX2", blockRows, asm.YMM)
	addProduct("addTileProductAVX512", 2*blockRows, asm.ZMM)
	for _, dimensions := range []int{32, 40, 48} {
		separate(dimensions)
	}
	asm.Generate()
}

func begin(name, signature string) {
	asm.TEXT(name+"AVX2", attr.NOSPLIT, signature)
	asm.Pragma("noescape")
}

func end() {
	asm.VZEROUPPER()
	asm.RET()
}

// A slice is the register that points to the elements of an argument.
type slice struct{ base reg.Register }

func sliceOf(name string) slice { return slice{asm.Load(asm.Param(name).Base(), asm.GP64())} }

func broadcast(value operand.Op) reg.VecVirtual {
	v := asm.YMM()
	asm.VBROADCASTSD(value, v)
	return v
}

func scalar(name string) reg.VecVirtual { return broadcast(asm.Load(asm.Param(name), asm.XMM())) }

func load(from operand.Mem) reg.VecVirtual {
	v := asm.YMM()
	asm.VMOVUPD(from, v)
	return v
}

// zeros returns one cleared register for each vector in a row of a block.
func zeros() (sums [vectors]reg.VecVirtual) {
	for i := range sums {
		sums[i] = asm.YMM()
		asm.VXORPD(sums[i], sums[i], sums[i])
	}
	return sums
}

// each runs body for every vector of the named slice. at gives the address of
// that vector in any slice, and lane its place in the block.
func each(name string, body func(at func(slice) operand.Mem, lane int)) {
	length, i := asm.Load(asm.Param(name).Len(), asm.GP64()), asm.GP64()
	asm.XORQ(i, i)
	asm.Label("loop")
	for lane := range vectors {
		body(func(s slice) operand.Mem {
			return operand.Mem{Base: s.base, Index: i, Scale: 8, Disp: lane * vectorBytes}
		}, lane)
	}
	asm.ADDQ(operand.U8(vectors*vectorBytes/8), i)
	asm.CMPQ(i, length)
	asm.JL(operand.LabelRef("loop"))
}

// returnSum returns the sum of all elements of sums.
func returnSum(sums [vectors]reg.VecVirtual) {
	low, high := sums[0].AsX(), asm.XMM()
	asm.VADDPD(sums[1], sums[0], sums[0])
	asm.VEXTRACTF128(operand.U8(1), sums[0], high)
	asm.VADDPD(high, low, low)
	asm.VUNPCKHPD(low, low, high)
	asm.VADDSD(high, low, low)
	asm.VZEROUPPER()
	asm.Store(low, asm.ReturnIndex(0))
	asm.RET()
}

func addMultiple() {
	begin("addMultiple", "func(x, y []float64, c float64)")
	x, y, c := sliceOf("x"), sliceOf("y"), scalar("c")
	each("x", func(at func(slice) operand.Mem, _ int) {
		v := load(at(x))
		asm.VFMADD231PD(at(y), c, v)
		asm.VMOVUPD(v, at(x))
	})
	end()
}

func dot() {
	begin("dot", "func(x, y []float64) float64")
	x, y, sums := sliceOf("x"), sliceOf("y"), zeros()
	each("x", func(at func(slice) operand.Mem, lane int) {
		asm.VFMADD231PD(at(y), load(at(x)), sums[lane])
	})
	returnSum(sums)
}

func sumAbs(magnitude operand.Mem) {
	begin("sumAbs", "func(x []float64) float64")
	x, mask, sums := sliceOf("x"), broadcast(magnitude), zeros()
	each("x", func(at func(slice) operand.Mem, lane int) {
		v := asm.YMM()
		asm.VANDPD(at(x), mask, v)
		asm.VADDPD(v, sums[lane], sums[lane])
	})
	returnSum(sums)
}

func combine(magnitude operand.Mem) {
	begin("combine", "func(z, x, y []float64, c float64) float64")
	z, x, y, c := sliceOf("z"), sliceOf("x"), sliceOf("y"), scalar("c")
	mask, sums := broadcast(magnitude), zeros()
	each("z", func(at func(slice) operand.Mem, lane int) {
		v := load(at(x))
		asm.VFMADD231PD(at(y), c, v)
		asm.VMOVUPD(v, at(z))
		asm.VANDPD(mask, v, v)
		asm.VADDPD(v, sums[lane], sums[lane])
	})
	returnSum(sums)
}

func carryDigits() {
	const toNearest = 8
	base, inverse := asm.ConstData("digitRadix", operand.F64(radix)), asm.ConstData("inverseRadix", operand.F64(1.0/radix))
	begin("carryDigits", "func(x, y []float64)")
	x, y, up, down := sliceOf("x"), sliceOf("y"), broadcast(base), broadcast(inverse)
	each("x", func(at func(slice) operand.Mem, _ int) {
		v, carry := load(at(x)), asm.YMM()
		asm.VMULPD(down, v, carry)
		asm.VROUNDPD(operand.U8(toNearest), carry, carry)
		asm.VFNMADD231PD(up, carry, v)
		asm.VMOVUPD(v, at(x))
		asm.VADDPD(at(y), carry, carry)
		asm.VMOVUPD(carry, at(y))
	})
	end()
}

// addProduct writes the product for a block of so many rows, each of two vectors.
func addProduct(name string, rows int, vector func() reg.VecVirtual) {
	asm.TEXT(name, attr.NOSPLIT, "func(z, a, b []float64, depth, zStride, aStride, bStride int)")
	asm.Pragma("noescape")
	bytes := int(vector().Size())
	zRow := rowAddresses(sliceOf("z").base, "zStride", rows)
	sums := make([][vectors]reg.VecVirtual, rows)
	for i := range sums {
		for lane := range vectors {
			sums[i][lane] = vector()
			asm.VMOVUPD(zRow[i].Offset(lane*bytes), sums[i][lane])
		}
	}
	aRow := rowAddresses(sliceOf("a").base, "aStride", rows)
	b, bStride := sliceOf("b").base, asm.Load(asm.Param("bStride"), asm.GP64())
	depth := asm.Load(asm.Param("depth"), asm.GP64())
	asm.Label("loop")
	var y [vectors]reg.VecVirtual
	for lane := range y {
		y[lane] = vector()
		asm.VMOVUPD(operand.Mem{Base: b, Disp: lane * bytes}, y[lane])
	}
	for i := range sums {
		c := vector()
		asm.VBROADCASTSD(aRow[i], c)
		for lane := range y {
			asm.VFMADD231PD(y[lane], c, sums[i][lane])
		}
	}
	asm.LEAQ(operand.Mem{Base: b, Index: bStride, Scale: 8}, b)
	for i := 0; i < rows; i += blockRows {
		asm.ADDQ(operand.U8(8), aRow[i].Base)
	}
	asm.DECQ(depth)
	asm.JG(operand.LabelRef("loop"))
	for i := range sums {
		for lane := range vectors {
			asm.VMOVUPD(sums[i][lane], zRow[i].Offset(lane*bytes))
		}
	}
	end()
}

// rowAddresses returns the addresses of so many rows. Each four share a base register.
func rowAddresses(base reg.Register, strideName string, count int) (rows []operand.Mem) {
	stride, triple := asm.Load(asm.Param(strideName), asm.GP64()), asm.GP64()
	asm.SHLQ(operand.U8(3), stride)
	asm.LEAQ(operand.Mem{Base: stride, Index: stride, Scale: 2}, triple)
	for {
		rows = append(rows, operand.Mem{Base: base}, operand.Mem{Base: base, Index: stride, Scale: 1},
			operand.Mem{Base: base, Index: stride, Scale: 2}, operand.Mem{Base: base, Index: triple, Scale: 1})
		if len(rows) == count {
			return rows
		}
		next := asm.GP64()
		asm.LEAQ(operand.Mem{Base: base, Index: stride, Scale: 4}, next)
		base = next
	}
}
