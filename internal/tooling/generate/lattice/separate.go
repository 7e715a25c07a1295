package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/attr"
	asm "github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// The layout of a guide and of a level, in bytes, and the numbers in a tuning.
const (
	guideBytes = 48 * 4

	wAt, pointAt                      = 0, guideBytes
	directionAt, discsAt, projectorAt = 0, guideBytes, 2 * guideBytes
	marginAt, shrunkenAt, stepAt      = 0, 4, 8
	oneAt                             = 12
)

// separation writes the twin of separateGo for as many dimensions as count vectors hold.
type separation struct {
	count                        int
	child, parent, level, tuning operand.Mem
	g                            operand.Mem
}

func pointer(name string) operand.Mem {
	return operand.Mem{Base: asm.Load(asm.Param(name), asm.GP64())}
}

func spread(value operand.Op) reg.VecVirtual {
	v := asm.YMM()
	asm.VBROADCASTSS(value, v)
	return v
}

func cleared() reg.VecVirtual {
	v := asm.YMM()
	asm.VXORPS(v, v, v)
	return v
}

// total puts the sum of the elements of v in each of them.
func total(v reg.VecVirtual) {
	const swapHalves, swapPairs, swapNeighbours = 1, 0x4e, 0xb1
	other := asm.YMM()
	asm.VPERM2F128(operand.U8(swapHalves), v, v, other)
	asm.VADDPS(other, v, v)
	for _, order := range []operand.U8{swapPairs, swapNeighbours} {
		asm.VPERMILPS(order, v, other)
		asm.VADDPS(other, v, v)
	}
}

func (s separation) squaredSize(v reg.VecVirtual, offset int) reg.VecVirtual {
	const swapNeighbours = 0xb1
	own, other := asm.YMM(), asm.YMM()
	asm.VMULPS(v, v, own)
	asm.VPERMILPS(operand.U8(swapNeighbours), own, other)
	asm.VSUBPS(own, other, other)
	asm.VFMADD231PS(s.level.Offset(discsAt+offset), other, own)
	return own
}

func (s separation) subtractSize(v, sum reg.VecVirtual, offset int) {
	size := s.squaredSize(v, offset)
	asm.VSQRTPS(size, size)
	asm.VSUBPS(size, sum, sum)
}

func answer(gap, slope reg.VecVirtual) {
	asm.VMOVSS(gap.AsX(), result(1))
	asm.VMOVSS(slope.AsX(), result(2))
	end()
}

// result returns the address of a result. avo would store it with SSE, which is slow
// while wide registers are in use; so is its loading of an argument.
func result(i int) operand.Mem {
	place, err := asm.ReturnIndex(i).Resolve()
	if err != nil {
		panic(err)
	}
	return place.Addr
}

func separate(dimensions int) {
	asm.TEXT(fmt.Sprint("separate", dimensions, "AVX2"), attr.NOSPLIT,
		"func(child, parent *[2][48]float32, level *[50][48]float32, tuning *[4]float32, n int, y, s float32) (first, gap, slope float32)")
	asm.Pragma("noescape")
	s := separation{4 * dimensions / vectorBytes, pointer("child"), pointer("parent"), pointer("level"), pointer("tuning"), asm.AllocLocal(guideBytes)}
	s.excess(s.holder())
	s.verdict(s.project())
}

// holder makes the first cut, and otherwise returns how far the guide must move.
func (s separation) holder() (shift reg.VecVirtual) {
	length := asm.Load(asm.Param("s"), asm.XMM())
	y, gap, along := spread(asm.Load(asm.Param("y"), asm.XMM())), cleared(), cleared()
	for i := range s.count {
		offset := i * vectorBytes
		q, w := load(s.level.Offset(directionAt+offset)), load(s.parent.Offset(wAt+offset))
		asm.VFMADD231PS(y, q, w)
		asm.VMOVUPS(w, s.child.Offset(wAt+offset))
		asm.VFMADD231PS(s.parent.Offset(pointAt+offset), q, along)
		s.subtractSize(w, gap, offset)
	}
	total(gap)
	total(along)
	asm.VSUBSS(s.tuning.Offset(marginAt), length, length)
	asm.VADDSS(length, gap.AsX(), gap.AsX())
	asm.VMOVSS(gap.AsX(), result(0))
	asm.VUCOMISS(cleared().AsX(), gap.AsX())
	asm.JBE(operand.LabelRef("guided"))
	answer(gap, y)
	asm.Label("guided")
	asm.VSUBPS(along, y, y)
	return y
}

// excess moves the guide under the child, and sets g.
func (s separation) excess(shift reg.VecVirtual) {
	shrunken, one, zero := spread(s.tuning.Offset(shrunkenAt)), spread(s.tuning.Offset(oneAt)), cleared()
	for i := range s.count {
		offset := i * vectorBytes
		point := load(s.parent.Offset(pointAt + offset))
		asm.VFMADD231PS(s.level.Offset(directionAt+offset), shift, point)
		asm.VMOVUPS(point, s.child.Offset(pointAt+offset))
		share := s.squaredSize(point, offset)
		asm.VRSQRTPS(share, share)
		asm.VFNMADD213PS(one, shrunken, share)
		asm.VMAXPS(zero, share, share)
		asm.VMULPS(share, point, point)
		asm.VMOVUPS(point, s.g.Offset(offset))
	}
}

// project returns gM. It takes two rows at a time, into sums of their own.
func (s separation) project() []reg.VecVirtual {
	var sums [2][]reg.VecVirtual
	for r := range sums {
		for range s.count {
			sums[r] = append(sums[r], cleared())
		}
	}
	n, entry, row := asm.Load(asm.Param("n"), asm.GP64()), asm.GP64(), asm.GP64()
	asm.LEAQ(s.g, entry)
	asm.LEAQ(s.level.Offset(projectorAt), row)
	asm.Label("rows")
	for r := range sums {
		c := spread(operand.Mem{Base: entry, Disp: 4 * r})
		for i, sum := range sums[r] {
			asm.VFMADD231PS(operand.Mem{Base: row, Disp: r*guideBytes + i*vectorBytes}, c, sum)
		}
	}
	asm.ADDQ(operand.U8(4*len(sums)), entry)
	asm.ADDQ(operand.U32(guideBytes*len(sums)), row)
	asm.SUBQ(operand.U8(len(sums)), n)
	asm.JG(operand.LabelRef("rows"))
	for i, sum := range sums[0] {
		asm.VADDPS(sums[1][i], sum, sum)
	}
	return sums[0]
}

func (s separation) verdict(projected []reg.VecVirtual) {
	gap, squares, slope, step := cleared(), cleared(), cleared(), spread(s.tuning.Offset(stepAt))
	for i, x := range projected {
		offset := i * vectorBytes
		g := load(s.g.Offset(offset))
		asm.VFMADD231PS(s.child.Offset(wAt+offset), x, gap)
		s.subtractSize(x, gap, offset)
		asm.VFMADD231PS(g, g, squares)
		asm.VFMADD231PS(s.level.Offset(directionAt+offset), x, slope)
		asm.VSUBPS(x, g, g)
		asm.VFNMADD213PS(s.child.Offset(pointAt+offset), step, g)
		asm.VMOVUPS(g, s.child.Offset(pointAt+offset))
	}
	margin := spread(s.tuning.Offset(marginAt))
	asm.VFNMADD231PS(margin, squares, gap)
	total(gap)
	total(slope)
	asm.VSUBPS(margin, gap, gap)
	answer(gap, slope)
}
